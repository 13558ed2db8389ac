# The labels in a table's columns of ends.

# `from` and `to` as labels of one type, which are both NA in an empty row. Also the rows that are
# `used`, the different `labels`, and the `positions` among those of the used rows' ends.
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
  used <- which(!is.na(ends$from))
  all <- c(ends$from[used], ends$to[used])
  labels <- unique(all)
  if (is.character(labels)) {
    check_not_rounded(ends, "graph", labels)
    check_no_header_rows(ends, names(table)[columns], labels)
  }
  c(ends, list(used = used, labels = labels, positions = matrix(match(all, labels), ncol = 2)))
}

# Files that were joined end to end repeat their header, and `header = FALSE` makes data of it.
check_no_header_rows <- function(ends, headers, labels) {
  spells <- function(labels, header) {
    labels %in% c(header, plain_header(header), toupper(plain_header(header)))
  }
  header_rows <- function(pair) {
    rows <- if (any(spells(labels, pair[1]))) which(spells(ends$from, pair[1]))
    rows[spells(ends$to[rows], pair[2])]
  }
  pairs <- if (identical(headers, c("V1", "V2"))) {
    list(c("From", "To"), c("Source", "Target"))
  } else if (plain_header(headers[1]) %in% c("from", "source", "fromid", "fromnode")) {
    # Other headers, such as u and v, are likely names of vertices too.
    list(headers)
  }
  bad <- sort(as.integer(unlist(lapply(pairs, header_rows))))[1]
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
  labels
}

# `columns` is a list of labels, of which far fewer are `different`.
check_not_rounded <- function(columns, argument, different = columns[[1]]) {
  rounded <- grep("E+", different, fixed = TRUE, useBytes = TRUE, value = TRUE)
  rounded <- grep("^[1-9]([.,][0-9]{1,5})?E[+][1-9][0-9]$", rounded, useBytes = TRUE, value = TRUE)
  for (labels in if (length(rounded) > 0) columns) {
    bad <- which(labels %in% rounded)[1]
    if (is.na(bad)) next
    abort_argument(
      argument, "has the id ", show_value(labels[bad]), " in row ", bad, ", which a spreadsheet ",
      "has rounded, so that different ids look alike. Export the ids again, as text."
    )
  }
}
