# Tables from delimited text and spreadsheets, wherever their header stands.
#
# A `layout` says what a reader looks for. `is_header(headers)` gets a row's plain_names(), and
# `wanted(cells)` ends the sentence "has no header with". `roles(headers)` says what each column is
# for: a "label", a "measure" that must be a number beyond doubt, a "number" whose doubts a later
# step can settle, or "other". A file without a header has the `names` of its first columns.

# A data frame of the rows below the header, with NA in empty cells.
read_table <- function(file, layout, choices = list()) {
  choices <- utils::modifyList(as.list(file$dialect), choices)
  layout$names <- file$column_names %||% layout$names
  has_header <- is.null(layout$names)
  find <- function(grid) {
    if (has_header) find_header(grid, layout$is_header) else first_uncommented_row(grid)
  }
  grid <- if (file$format == "text") {
    read_delimited(file, find, choices)
  } else {
    read_sheet(file, find, choices$sheet)
  }
  if (is.na(grid$header)) {
    first <- filled_cells(grid, first_full_row(grid))
    abort_file(
      file, "starts with ", show_names(first), " and has no header with ", layout$wanted(first), "."
    )
  }
  body <- if (file$format == "text") {
    delimited_body(file, grid, has_header, choices$quote)
  } else {
    sheet_body(grid, has_header)
  }
  body$headers <- if (has_header) {
    sub("^[#%]\\s*(?=.)", "", body$headers, perl = TRUE)
  } else {
    columns <- seq_along(body$headers)
    ifelse(columns <= length(layout$names), layout$names[columns], paste0("V", columns))
  }
  has_values <- !vapply(body$columns, function(cells) is.na(cells[1]) && all(is.na(cells)), TRUE)
  used <- which(has_values | nzchar(body$headers) & has_header)
  for (field in c("headers", "columns", "values")) body[[field]] <- body[[field]][used]
  body$sep <- grid$sep
  body$roles <- layout$roles(plain_names(body$headers))
  structure(typed_table(file, body, choices$dec), sheet = grid$sheet)
}

# From flags for the columns of each role, in the order of their precedence.
column_roles <- function(...) {
  flags <- list(...)
  roles <- rep("other", length(flags[[1]]))
  for (role in rev(names(flags))) roles[flags[[role]]] <- role
  roles
}
