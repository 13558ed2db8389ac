# The cells of a table of points.

is_empty_cell <- function(values) {
  if (is.character(values) || is.factor(values)) {
    is.na(values) | trim_text(as.character(values)) %in% c("", missing_marks)
  } else {
    is.na(values)
  }
}

# The rows that have a value in one of these columns.
rows_with_points <- function(table, columns, argument) {
  empty <- seq_len(nrow(table))
  for (column in columns) empty <- empty[is_empty_cell(table[[column]][empty])]
  check_skipped_rows(table, empty, argument)
  if (length(empty) > 0) seq_len(nrow(table))[-empty] else seq_len(nrow(table))
}

# A row without a place is no loss if it holds nothing else. `table` may be NULL.
check_skipped_rows <- function(table, rows, argument) {
  # write.csv() adds a column of row numbers.
  is_numbering <- seq_along(table) == 1 & plain_header(names(table)) %in% c("", "x", "1")
  holds_more <- lapply(Filter(is.atomic, as.list(table)[!is_numbering]), function(values) {
    !is_empty_cell(values[rows])
  })
  lost <- rows[Reduce(`|`, holds_more, logical(length(rows)))]
  if (length(lost) > 0) {
    warn(
      "dropped_points", "`", argument, "` has ", count_of(length(lost), "row"),
      " without a position, such as row ", lost[1], ", and such rows are left out. Give each its ",
      "position, or delete it.",
      data = list(argument = argument, points = lost)
    )
  }
}

# Numbers, also from text. None should be above `largest`, which often tells whether "1,210" has a
# decimal mark or a thousands separator.
read_number_column <- function(table, column, argument, largest = Inf) {
  values <- table[[column]]
  name <- show_value(names(table)[column])
  if (NCOL(values) == 1 && (is.numeric(values) || all_missing(values))) {
    return(as.numeric(values))
  }
  if (NCOL(values) != 1 || !(is.character(values) || is.factor(values))) {
    abort_argument(
      argument, "has the column ", name, " of class ", class(values)[1],
      ". Convert it to plain numbers."
    )
  }
  text <- replace(trim_text(as.character(values)), is_empty_cell(values), NA)
  refuse <- function(row, ...) {
    abort_argument(
      argument, "has ", show_value(text[row]), " in row ", row, " of the column ", name, ...
    )
  }
  readings <- number_readings(text)
  if (length(readings) == 0) {
    check_number_text(text, argument, function(row) paste("row", row, "of the column", name))
    unread <- lapply(c(".", ","), function(mark) {
      which(is.na(read_written(text, mark)) & !is.na(text))
    })
    refuse(
      unread[[which.min(lengths(unread))]][1],
      ", which is no number, or not written like the others. Mend or delete that row."
    )
  }
  sizes <- vapply(readings, function(numbers) max(abs(numbers), 0, na.rm = TRUE), 0)
  if (length(readings) == 2 && max(sizes) <= largest) {
    row <- which(readings[[1]] != readings[[2]])[1]
    refuse(
      row, ". ", both_readings(text[row]), " Give its file's decimal mark, as in ",
      if (argument == "records") "`thin_records(path, delta, " else "`read_places_file(path, ",
      'dec = ",")`, or convert the column to numbers.'
    )
  }
  readings[[which.min(sizes)]]
}
