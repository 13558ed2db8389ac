# From cells of text to labels and numbers. What is neither stays text.

is_label_header <- function(headers) {
  headers %in% c(end_headers, "id", "name", "node", "nodeid", "vertex", "label", "osmid")
}

is_measure_header <- function(headers) {
  headers %in% c("offset", axis_headers)
}

typed_table <- function(file, grid, rows, columns, headers, labels, measures, dec) {
  plain <- plain_names(headers)
  is_label <- labels(plain)
  is_measure <- measures(plain) & !is_label
  cells <- grid$cells[rows, columns, drop = FALSE]
  cells[cells == ""] <- NA
  # R writes NA in every cell of an empty row. Elsewhere it may be a label.
  is_empty <- rowSums(cells != "NA", na.rm = TRUE) == 0
  if (!"NA" %in% cells[!is_empty, is_label]) cells[is_empty, ] <- NA
  units <- rep(NA_character_, length(columns))
  if (is_units_row(cells, is_label)) {
    tell_of_choice(
      file, "row 1 (", toString(filled_cells(grid, rows[1])), ") holds units, and is skipped."
    )
    units <- plain_header(cells[1, ])
    cells[1, ] <- NA
  }
  table <- lapply(seq_along(columns), function(column) cells[, column])
  for (column in which(is_measure & grepl(length_pattern, plain))) {
    suffix <- common_suffix(table[[column]])
    if (is.na(suffix)) next
    units[column] <- suffix
    table[[column]] <- sub("\\h*[a-z]+$", "", table[[column]], perl = TRUE)
  }
  readings <- lapply(which(!is_label), function(column) {
    number_readings(table[[column]], grid$numbers[rows, columns[column]])
  })
  shown <- unique(unlist(lapply(readings, function(own) if (length(own) == 1) names(own))))
  table[!is_label] <- Map(function(column, own) {
    marks <- dec %||% likely_marks(table[[column]], own, shown, grid$sep, plain[column])
    own <- own[!nzchar(names(own)) | names(own) %in% marks]
    if (length(own) == 1) {
      return(own[[1]])
    }
    if (is_measure[column]) check_marks(file, table[[column]], headers[column], own, dec)
    table[[column]]
  }, which(!is_label), readings)
  if (is_total_row(table, is_label)) {
    tell_of_choice(file, "row ", length(rows), " holds totals, and is skipped.")
    table <- lapply(table, utils::head, -1)
  }
  is_end <- is_label & (plain %in% end_headers | sum(is_label) == 2)
  for (group in c(list(which(is_end)), which(is_label & !is_end))) {
    table[group] <- typed_labels(table[group])
  }
  units <- Filter(Negate(is.na), as.list(stats::setNames(length_units[units], headers)))
  structure(list2DF(table), names = headers, column_units = if (length(units) > 0) units)
}

# The numbers under each decimal mark that fits all of `text`, named by that mark, or by "" if the
# mark makes no difference. `known` are those that a spreadsheet holds as numbers.
number_readings <- function(text, known = NULL) {
  is_text <- !is.na(text) & text != "NA"
  if (!is.null(known)) is_text <- is_text & is.na(known)
  numbers <- replace(known %||% rep(NA_real_, length(text)), is.na(text), NA)
  is_plain <- grepl("^-?[0-9]{1,15}$", text, perl = TRUE, useBytes = TRUE) & is_text
  numbers[is_plain] <- as.numeric(text[is_plain])
  is_text <- is_text & !is_plain
  readings <- lapply(c("." = ".", "," = ","), function(mark) {
    if (anyNA(read_written(utils::head(text[is_text], 20), mark))) {
      return(NULL)
    }
    read <- read_written(text[is_text], mark)
    if (!anyNA(read)) replace(numbers, is_text, read)
  })
  if (!is.null(readings[[1]]) && identical(readings[[1]], readings[[2]])) {
    return(stats::setNames(readings[1], ""))
  }
  Filter(Negate(is.null), readings)
}

# "1.210" is settled by the marks that other columns have `shown`, and by the separator: semicolons
# go with decimal commas, and programs that separate by commas or spaces write points.
likely_marks <- function(text, readings, shown, sep, header) {
  if (length(readings) < 2) {
    return(names(readings))
  }
  used <- if (any(grepl(",", text, fixed = TRUE))) "," else "."
  is_usual <- isTRUE(sep %in% if (used == ",") ";" else c(",", "", " ", "|"))
  if (grepl("(lon|lng|long|lat|longitude|latitude)$", header)) {
    return(used)
  }
  marks <- c(shown[nzchar(shown)], if (is_usual) used)
  if (length(marks) > 0) marks else c(".", ",")
}

check_marks <- function(file, text, header, readings, dec) {
  show_cell <- function(row) {
    paste0("has ", show_value(text[row]), " in row ", row, " of the column ", show_value(header))
  }
  if (length(readings) == 2) {
    row <- which(readings[[1]] != readings[[2]])[1]
    abort_file(
      file, show_cell(row), ". ", both_readings(text[row]), " Give its decimal mark, as in ",
      if (takes_options(file)) "`as_dispersion_network(path, " else "`read.table(path, ",
      'dec = ",")`.'
    )
  }
  unread <- lapply(dec %||% c(".", ","), function(mark) {
    which(is.na(read_written(text, mark)) & !is.na(text) & text != "NA")
  })
  row <- unread[[which.min(lengths(unread))]][1]
  abort_file(
    file, show_cell(row), ", which is no number",
    if (grepl("^[0-9.,]+$", text[row])) {
      if (is.null(dec)) " with the decimal mark of the other rows" else " under this `dec`"
    },
    ". Mend or delete that row."
  )
}

# Ids become numbers only if that loses nothing in any of the columns: 007 is not 7.
typed_labels <- function(columns) {
  plain <- lapply(columns, function(text) {
    # A column with gaps comes from pandas as 1.0, 2.0.
    is_padded <- function(text) all(grepl("^-?[0-9]+[.,]0+$", text[!is.na(text)], perl = TRUE))
    if (is_padded(utils::head(text, 20)) && is_padded(text)) sub("[.,]0+$", "", text) else text
  })
  pattern <- "^(0|-?[1-9][0-9]{0,14}|-?[0-9]([.][0-9]+)?(e[+](0[0-9]|1[0-4])|E[+]0[0-9]))$"
  spells_numbers <- function(text) all(grepl(pattern, text, perl = TRUE) | is.na(text))
  if (!all(vapply(plain, spells_numbers, TRUE))) {
    return(columns)
  }
  numbers <- lapply(plain, as.numeric)
  all_numbers <- stats::na.omit(as.numeric(unlist(numbers)))
  if (!all(is_whole(all_numbers))) {
    return(columns)
  }
  if (all(abs(all_numbers) <= .Machine$integer.max)) lapply(numbers, as.integer) else numbers
}
