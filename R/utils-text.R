# Text as files hold it. These work on bytes, so that a wrong encoding is no obstacle.

# Removes spaces, no-break spaces and byte-order marks from both ends.
trim_text <- function(text) {
  core_trim_text(text)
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

# Reads numbers as people write them, with this decimal `mark` and any thousands separator.
read_written <- function(text, mark) {
  spacer <- paste0(
    "(?:[ '", setdiff(c(".", ","), mark), "]|\\xC2\\xA0|\\xE2\\x80[\\xAF\\x89\\x99])"
  )
  # In India, all groups but the last have two digits.
  grouped <- paste0(
    "^[ \t]*+[+-]?[1-9][0-9]{0,2}(?:(?:", spacer, "[0-9]{3})++|(?:,[0-9]{2}(?=,))++", spacer,
    "[0-9]{3})(?:[", mark, "][0-9]*)?[ \t]*$"
  )
  is_grouped <- grepl(grouped, text, perl = TRUE, useBytes = TRUE)
  text[is_grouped] <- gsub(spacer, "", text[is_grouped], perl = TRUE, useBytes = TRUE)
  if (mark == ",") {
    text[grepl(".", text, fixed = TRUE, useBytes = TRUE)] <- NA
    text <- sub(",", ".", text, fixed = TRUE, useBytes = TRUE)
  }
  read_decimal(text)
}

# For text such as "1.210", which either decimal mark can read.
both_readings <- function(text) {
  readings <- sort(c(read_written(text, "."), read_written(text, ",")))
  paste0(
    "That is ", label_text(readings[1]), " with a decimal ",
    if (grepl(",", text, fixed = TRUE)) "comma" else "point", ", or ", label_text(readings[2]),
    " with a thousands separator."
  )
}

# What people, databases and spreadsheets write for a missing value.
missing_marks <- c(
  "NA", "N/A", "n/a", "N.A.", "n.a.", "na", "NaN", "nan", "NULL", "null", "None", "-", "?", "#N/A",
  "\\N"
)
