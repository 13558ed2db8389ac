# The labels in a table's columns of ends.

# `from` and `to` as labels of one type. Both are NA in an empty row.
read_ends <- function(table, columns) {
  ends <- lapply(
    c(from = columns[1], to = columns[2]), function(column) read_labels(table, column, "graph")
  )
  if (is.numeric(ends$from) && is.character(ends$to)) {
    ends$from <- labels_like(ends$from, unique(ends$to))
  }
  if (is.character(ends$from) && is.numeric(ends$to)) {
    ends$to <- labels_like(ends$to, unique(ends$from))
  }
  check_not_shifted(table, ends$from, ends$to)
  bad <- which(is.na(ends$from) != is.na(ends$to))[1]
  if (!is.na(bad)) {
    abort_argument(
      "graph", "has no value in row ", bad, " of the column ",
      show_value(names(table)[columns[1 + is.na(ends$to[bad])]]),
      ". Give both ends, or delete the row. ",
      'If `read.csv()` lost a vertex called NA, give it `na.strings = ""`.'
    )
  }
  if (is.character(ends$from)) check_no_header_rows(ends, names(table)[columns])
  ends
}

# Files that were joined end to end repeat their header, and `header = FALSE` makes data of it.
check_no_header_rows <- function(ends, headers) {
  spells <- function(labels, header) {
    labels %in% c(header, plain_header(header), toupper(plain_header(header)))
  }
  is_header <- function(pair) spells(ends$from, pair[1]) & spells(ends$to, pair[2])
  pairs <- if (identical(headers, c("V1", "V2"))) {
    list(c("From", "To"), c("Source", "Target"))
  } else if (plain_header(headers[1]) %in% c("from", "source", "fromid", "fromnode")) {
    # Other headers, such as u and v, are likely names of vertices too.
    list(headers)
  }
  bad <- which(Reduce(`|`, lapply(pairs, is_header), FALSE))[1]
  if (!is.na(bad)) abort_argument("graph", "has a header in row ", bad, ". Delete that row.")
}

read_labels <- function(table, column, argument) {
  values <- table[[column]]
  if (!is.atomic(values) || NCOL(values) != 1) {
    abort_argument(
      argument, "has the column ", show_value(names(table)[column]),
      ", which is no vector. Give one label in each row."
    )
  }
  labels <- clean_labels(values)
  bad <- if (is.double(labels)) which(abs(labels) >= 2^53)[1] else NA
  if (!is.na(bad)) {
    abort_argument(
      argument, "has the id ", show_value(labels[bad]), " in row ", bad,
      ", which is too long for a number to hold. Read the ids as text, with ",
      '`colClasses = "character"`.'
    )
  }
  bad <- if (is.character(labels)) {
    rows <- grep("E+", labels, fixed = TRUE, useBytes = TRUE)
    rows[grep("^[1-9]([.,][0-9]{1,5})?E[+][1-9][0-9]$", labels[rows], useBytes = TRUE)[1]]
  } else {
    NA
  }
  if (!is.na(bad)) {
    abort_argument(
      argument, "has the id ", show_value(labels[bad]), " in row ", bad, ", which a spreadsheet ",
      "has rounded, so that different ids look alike. Export the ids again, as text."
    )
  }
  labels
}
