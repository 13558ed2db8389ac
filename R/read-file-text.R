# Text files in any encoding.

# The text as bytes of UTF-8.
read_text_bytes <- function(file, encoding = NULL) {
  bytes <- read_whole(file)
  encoding <- encoding %||% wide_encoding(bytes)
  if (!is.null(encoding)) bytes <- decode_bytes(file, bytes, encoding)
  check_text_size(file, length(bytes))
  bytes <- without_nuls(file, bytes)
  text <- rawToChar(bytes)
  if (validUTF8(text)) {
    return(bytes)
  }
  if (!is.null(encoding)) abort_encoding(file, encoding)
  # Files that were joined may each have an encoding of their own.
  lines <- strsplit(paste0(text, "\n"), "\n", fixed = TRUE, useBytes = TRUE)[[1]]
  # Western languages rarely have three accented letters in a row.
  if (any(grepl("[\\x80-\\xff]{3}", lines[!validUTF8(lines)], perl = TRUE, useBytes = TRUE))) {
    tell_of_choice(
      file, "the text is read as Windows-1252. If names look wrong, give its encoding, as in ",
      reading_call(file, 'encoding = "CP1251"'), ", or save it as UTF-8."
    )
  }
  charToRaw(paste(as_utf8(lines), collapse = "\n"))
}

read_text_lines <- function(file, encoding = NULL) {
  lines <- filled_lines(read_text_bytes(file, encoding))
  if (length(lines) == 0) abort_empty(file)
  lines
}

# The first lines that are not blank, without their padding.
filled_lines <- function(bytes, limit = Inf) {
  unsplit <- list(sep = "\n", is_quoted = FALSE)
  count <- length(core_survey_rows(bytes, 0, unsplit, limit)$number)
  core_read_cells(bytes, 0, unsplit, count, 1L)[[1]]
}

as_utf8 <- function(text) {
  foreign <- which(!validUTF8(text))
  decoded <- iconv(text[foreign], "CP1252", "UTF-8")
  text[foreign] <- ifelse(is.na(decoded), iconv(text[foreign], "ISO-8859-1", "UTF-8"), decoded)
  Encoding(text) <- "UTF-8"
  text
}

# Without a byte-order mark, UTF-16 shows in the zeros beside its digits and separators.
wide_encoding <- function(bytes) {
  marks <- list(
    "UTF-32LE" = c(0xff, 0xfe, 0, 0), "UTF-32BE" = c(0, 0, 0xfe, 0xff),
    "UTF-16LE" = c(0xff, 0xfe), "UTF-16BE" = c(0xfe, 0xff)
  )
  marked <- Filter(function(mark) starts_with_bytes(bytes, mark), marks)
  if (length(marked) > 0) {
    return(names(marked)[1])
  }
  zeros <- rowMeans(matrix(bytes[seq_len(min(length(bytes) %/% 2 * 2, 4096))] == 0, nrow = 2))
  if (isTRUE(max(zeros) > 0.2 && min(zeros) < max(zeros) / 4)) {
    c("UTF-16BE", "UTF-16LE")[which.max(zeros)]
  }
}

decode_bytes <- function(file, bytes, encoding) {
  decode <- function(stand_in) iconv(list(bytes), encoding, "UTF-8", stand_in, toRaw = TRUE)[[1]]
  decoded <- tryCatch(decode("?"), error = function(error) {
    abort_argument(
      "encoding", 'must be one of `iconvlist()`, such as "CP1252", not ', show_value(encoding), "."
    )
  })
  # Some versions of R return raw input as it is when they cannot convert it.
  if (!identical(decoded, decode("!"))) abort_encoding(file, encoding)
  decoded
}

abort_encoding <- function(file, encoding) {
  abort_file(
    file, "is cut off, or is not text in ", encoding, ". Save it again, or give its ",
    "encoding, as in ", reading_call(file, 'encoding = "CP1252"'), "."
  )
}

# Some exports pad their text with NUL. A run of them at the end is a download that stopped.
without_nuls <- function(file, bytes) {
  start <- utils::head(bytes, 4096)
  if (mean(start < 32 & !start %in% as.raw(c(0, 9:13, 26:31))) > 0.01 && any(start == 0)) {
    abort_file(
      file, "is in none of the formats that `?as_dispersion_network` lists. Save it as csv or ",
      "GeoPackage, or read it yourself and give the object."
    )
  }
  if (length(grepRaw(as.raw(0), bytes, fixed = TRUE)) == 0) {
    return(bytes)
  }
  if (all(utils::tail(bytes, 8) == 0)) abort_damaged(file, "it ends in zero bytes")
  bytes[bytes != 0]
}
