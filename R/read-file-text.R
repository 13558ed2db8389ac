# Text files in any encoding, and their cells.

# The lines that are not blank, in UTF-8.
read_text_lines <- function(file, encoding = NULL) {
  if (file.size(file$path) >= 2^31) abort_file(file, "has over 2 GB of text. Use a part of it.")
  bytes <- read_bytes(file$path)
  encoding <- encoding %||% wide_encoding(bytes)
  if (!is.null(encoding)) bytes <- decode_bytes(file, bytes, encoding)
  lines <- split_lines(without_nuls(file, bytes))
  is_foreign <- !validUTF8(lines)
  if (any(is_foreign) && !is.null(encoding)) abort_encoding(file, encoding)
  # Western languages rarely have three accented letters in a row.
  if (any(grepl("[\\x80-\\xff]{3}", lines[is_foreign], perl = TRUE, useBytes = TRUE))) {
    tell_of_choice(
      file, "the text is read as Windows-1252. If names look wrong, give its `encoding`, such as ",
      '"CP1251" or "CP932", or save it as UTF-8.'
    )
  }
  lines <- as_utf8(lines)
  is_marked <- startsWith(lines, "\ufeff")
  lines[is_marked] <- sub("^\ufeff+", "", lines[is_marked])
  # The end-of-file mark of DOS, and the fence around text that was copied from Markdown.
  lines <- lines[!grepl("^(?:[ \\x1a]*|```\\w*)$", lines, perl = TRUE, useBytes = TRUE)]
  if (length(lines) == 0) abort_file(file, "is empty. Download or save it again.")
  lines
}

split_lines <- function(bytes) {
  connection <- rawConnection(bytes)
  on.exit(close(connection))
  readLines(connection, warn = FALSE)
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
    file, "is cut off, or is not text in ", encoding, ". Save it again, or give its `encoding`."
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

# A matrix of `cells`, the `widths` of its rows, and the rows with `open_quotes` that never close.
# A `sep` of "" is any run of spaces and tabs.
split_cells <- function(lines, sep) {
  stand_in <- "\001"
  text <- paste0(paste(lines, collapse = "\n"), "\n")
  # scan() lets the inch mark in `12" pipe` swallow all rows up to the next one.
  edge <- if (nzchar(sep)) sprintf("\\x%02x\\n", utf8ToInt(sep)) else " \\t\\n"
  quoted <- paste0("(?<![^", edge, ']) *+"[^"]*+(?:""[^"]*+)*+" *(?=[', edge, "])")
  if (grepl('"', text, fixed = TRUE, useBytes = TRUE)) {
    text <- gsub(paste0(quoted, '(*SKIP)(*F)|"'), stand_in, text, perl = TRUE, useBytes = TRUE)
  }
  parse <- function(reader, ...) {
    connection <- rawConnection(charToRaw(text))
    on.exit(close(connection))
    reader(connection, sep = sep, quote = '"', comment.char = "", blank.lines.skip = FALSE, ...)
  }
  # A line that ends within quotes has no count.
  counts <- parse(utils::count.fields)
  widths <- counts[!is.na(counts)]
  columns <- parse(
    scan, what = rep(list(""), max(widths, 1)), fill = TRUE, multi.line = FALSE, quiet = TRUE,
    na.strings = character(), encoding = "UTF-8"
  )
  cells <- matrix(unlist(columns), ncol = length(columns))
  if (grepl("[ \\t\\xa0\\xbf]", text, perl = TRUE, useBytes = TRUE) || anyNA(counts)) {
    cells[] <- trim_text(cells)
  }
  stray <- grep(stand_in, cells, fixed = TRUE, useBytes = TRUE)
  open <- stray[grepl(paste0("^", stand_in, "[^", stand_in, "]*$"), cells[stray])]
  cells[stray] <- gsub(stand_in, '"', cells[stray], fixed = TRUE)
  list(cells = cells, widths = widths, open_quotes = sort((open - 1) %% nrow(cells) + 1))
}
