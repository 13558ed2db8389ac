# Text as files hold it. These work on bytes, so that a wrong encoding is no obstacle.

# Removes spaces, no-break spaces and byte-order marks from both ends.
trim_text <- function(text) {
  text <- as.vector(text)
  is_latin1 <- Encoding(text) == "latin1"
  text[is_latin1] <- enc2utf8(text[is_latin1])
  blank <- "(?:[ \\t\\r\\n]|\\xC2\\xA0|\\xEF\\xBB\\xBF)"
  pattern <- paste0("^", blank, "++|", blank, "++(*SKIP)$")
  padded <- grep(pattern, text, perl = TRUE, useBytes = TRUE)
  if (length(padded) > 0) {
    trimmed <- gsub(pattern, "", text[padded], perl = TRUE, useBytes = TRUE)
    Encoding(trimmed) <- Encoding(text[padded])
    text[padded] <- trimmed
  }
  text
}

# Reads text as the decimal number that it spells, and anything else as NA. as.numeric() alone
# would also accept hexadecimal and "1e", and loses its way in thousands of digits.
read_decimal <- function(text) {
  text <- trim_text(text)
  pattern <- "^\\s*+[+-]?([0-9]++[.]?[0-9]*+|[.][0-9]++)([eE][+-]?[0-9]++)?\\s*+$"
  is_decimal <- nchar(text, "bytes") <= max_number_text &
    grepl(pattern, text, perl = TRUE, useBytes = TRUE)
  number <- rep(NA_real_, length(text))
  number[is_decimal] <- as.numeric(text[is_decimal])
  number
}

as_numbers <- function(values) {
  if (is.character(values) || is.factor(values)) {
    read_decimal(as.character(values))
  } else {
    as.numeric(values)
  }
}

# Lower-case letters and digits only, without what read.csv() makes of a byte-order mark or padding.
plain_header <- function(names) {
  names <- sub("^X[.]+(U[.]FEFF[.])?(?=.)", "", as.character(names), perl = TRUE, useBytes = TRUE)
  tolower(gsub("[^A-Za-z0-9]", "", names, perl = TRUE, useBytes = TRUE))
}
