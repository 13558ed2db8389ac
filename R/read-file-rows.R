# What people add to a table: units, and a row of totals.

# The first row has only units and dashes, above numbers.
is_units_row <- function(cells, is_label) {
  if (nrow(cells) < 2 || all(is.na(cells[1, ]))) {
    return(FALSE)
  }
  is_unit <- plain_header(cells[1, ]) %in% c(names(length_units), "deg", "degrees")
  is_dash <- is.na(cells[1, ]) | grepl("^-+$", cells[1, ])
  has_digit <- function(row) grepl("[0-9]", cells[row, ])
  is_vertex <- function() cells[1, is_label & !is_dash] %in% cells[-1, is_label]
  all(is_dash) || any(is_unit & !is_label & has_digit(2)) && !any(has_digit(1)) && !any(is_vertex())
}

# The unit with which every value ends, as in "12 m", or NA.
common_suffix <- function(text) {
  pattern <- paste0("^.*[0-9]\\h*(", paste(names(length_units), collapse = "|"), ")$")
  text <- text[!is.na(text)]
  if (length(text) == 0 || !grepl(pattern, text[1], perl = TRUE)) {
    return(NA_character_)
  }
  suffixes <- unique(sub(pattern, "\\1", text, perl = TRUE))
  if (length(suffixes) == 1) suffixes else NA_character_
}

# The last row adds up a column, and either says so or has no labels.
is_total_row <- function(table, is_label) {
  last <- length(table[[1]])
  if (last < 2) {
    return(FALSE)
  }
  is_sum <- vapply(Filter(is.numeric, table), function(column) {
    isTRUE(abs(column[last] - sum(column[-last], na.rm = TRUE)) <= 1e-3 * column[last])
  }, TRUE)
  says_total <- vapply(Filter(is.character, table), function(column) {
    words <- c("total", "totals", "grandtotal", "sum", "summe", "gesamt", "totaal", "totale")
    plain_header(column[last]) %in% words
  }, TRUE)
  labels <- vapply(table[is_label], function(column) as.character(column[last]), "")
  is_new <- !labels %in% unlist(lapply(table[is_label], utils::head, -1))
  if (any(says_total)) {
    anyNA(labels) && all(is_new | is.na(labels)) || any(is_sum) && all(is_new)
  } else {
    any(is_sum) && any(is_label) && all(is.na(labels))
  }
}
