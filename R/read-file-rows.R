# What people add to a table's `body` (R/read-file-delimited.R): empty rows, units, and totals.

without_rows <- function(body, positions) {
  if (length(positions) > 0) {
    body$columns <- lapply(body$columns, replace, positions, NA)
  }
  body
}

# R writes NA in every cell of an empty row. Elsewhere it may be a label.
without_rows_of_na <- function(body) {
  empty <- seq_along(body$rows)
  for (cells in body$columns) {
    empty <- empty[if (is.numeric(cells)) is.na(cells[empty]) else cells[empty] %in% c(NA, "NA")]
  }
  is_a_label <- function(text) "NA" %in% text[-empty]
  if (length(empty) > 0 && any(vapply(body$columns[body$roles == "label"], is_a_label, TRUE))) {
    return(body)
  }
  without_rows(body, empty)
}

# Moves the units of a first row, or of lengths such as "12 m", to `units`.
without_units <- function(file, body) {
  units <- rep(NA_character_, length(body$columns))
  if (is_units_row(body)) {
    first <- first_cells(body)
    tell_of_choice(
      file, "row ", body$rows[1], " (", toString(first[!is.na(first)]),
      ") holds units, and is skipped."
    )
    units <- plain_header(first)
    body <- without_rows(body, 1)
  }
  for (column in which(body$roles == "measure")) {
    suffix <- common_suffix(body$columns[[column]])
    if (is.na(suffix)) next
    units[column] <- suffix
    body$columns[[column]] <- sub("\\h*[a-z]+$", "", body$columns[[column]], perl = TRUE)
  }
  units <- Filter(Negate(is.na), as.list(stats::setNames(length_units[units], body$headers)))
  body$units <- if (length(units) > 0) units
  body
}

first_cells <- function(body) {
  vapply(body$columns, function(cells) as.character(cells[1]), "")
}

# The first row has only dashes, or a unit where a number is needed, and no digit or known vertex.
is_units_row <- function(body) {
  first <- first_cells(body)
  if (length(body$rows) < 2 || all(is.na(first))) {
    return(FALSE)
  }
  is_unit <- plain_header(first) %in% c(names(length_units), "deg", "degrees")
  is_dash <- is.na(first) | grepl("^-+$", first)
  is_label <- body$roles == "label"
  is_vertex <- function() {
    any(first[is_label & !is_dash] %in% unlist(lapply(body$columns[is_label], `[`, -1)))
  }
  is_used <- body$roles != "other"
  all(is_dash) ||
    any(is_unit & is_used & !is_label) && !any(grepl("[0-9]", first[is_used])) && !is_vertex()
}

# The unit with which every value ends, as in "12 m", or NA.
common_suffix <- function(text) {
  pattern <- paste0("^.*[0-9]\\h*(", paste(names(length_units), collapse = "|"), ")$")
  if (!isTRUE(grepl(pattern, text[which.min(is.na(text))], perl = TRUE))) {
    return(NA_character_)
  }
  suffixes <- unique(sub(pattern, "\\1", text[!is.na(text)], perl = TRUE))
  if (length(suffixes) == 1) suffixes else NA_character_
}

# The last row is no edge, since it lacks an end, and it is called a total or adds up a column.
is_total_row <- function(table, is_label) {
  last <- if (sum(is_label) == 2) length(table[[1]]) else 0
  labels <- unlist(lapply(table[is_label], `[`, last))
  if (last < 2 || !anyNA(labels)) {
    return(FALSE)
  }
  words <- c("total", "totals", "grandtotal", "sum", "summe", "gesamt", "totaal", "totale")
  says_total <- function(column) plain_header(column[last]) %in% words
  if (!all(is.na(labels))) {
    label <- labels[!is.na(labels)]
    return(plain_header(label) %in% words && sum(unlist(table[is_label]) %in% label) == 1)
  }
  is_sum <- function(column) {
    isTRUE(abs(column[last] - sum(column[-last], na.rm = TRUE)) <= 1e-3 * column[last])
  }
  any(vapply(Filter(is.character, table), says_total, TRUE)) ||
    any(vapply(Filter(is.numeric, table), is_sum, TRUE))
}
