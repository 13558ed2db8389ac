# The cells of spreadsheets.

# The sheet that is named, or else the only one in which `find` finds a header.
read_sheet <- function(file, find, sheet) {
  require_package("readxl", "Reading a spreadsheet", ", or save the sheet as csv")
  sheets <- read_or_abort(file, readxl::excel_sheets(file$path))
  chosen <- if (is.null(sheet)) sheets else choose_name(sheet, sheets, "sheet")
  grids <- Filter(length, lapply(chosen, sheet_cells, file = file))
  if (length(grids) == 0) {
    abort_file(
      file, "has no cells to read. Give another ", if (is.null(sheet)) "file." else "`sheet`."
    )
  }
  grids <- lapply(grids, function(grid) c(grid, header = find(grid)))
  tables <- Filter(function(grid) !is.na(grid$header), grids)
  if (length(tables) > 1) {
    abort_several(file, "sheet", vapply(tables, function(grid) grid$sheet, ""))
  }
  if (length(tables) == 1 && length(grids) > 1) {
    tell_of_choice(
      file, "only the sheet ", show_value(tables[[1]]$sheet), " has the right columns, and is ",
      "read. ", confirming_call(file, "sheet", tables[[1]]$sheet)
    )
  }
  c(tables, grids)[[1]]
}

# The filled rows as a grid (R/read-file-header.R), with the `number` of each, and in `values` the
# cells that the sheet holds as numbers.
sheet_cells <- function(sheet, file) {
  read <- if (file$format == "xls") readxl::read_xls else readxl::read_xlsx
  columns <- read_or_abort(file, read(
    file$path, sheet, col_names = FALSE, col_types = "list", progress = FALSE,
    .name_repair = "minimal"
  ))
  values <- unlist(columns, recursive = FALSE, use.names = FALSE)
  if (length(values) == 0) {
    return(NULL)
  }
  # A date is no number: it is what a spreadsheet makes of "1.5" in some languages.
  is_date <- vapply(values, is.object, TRUE)
  is_number <- vapply(values, is.double, TRUE) & !is_date
  numbers <- replace(rep(NA_real_, length(values)), is_number, unlist(values[is_number]))
  values[is_date] <- lapply(values[is_date], format)
  values[is_number] <- label_text(numbers[is_number])
  cells <- trim_text(vapply(values, as.character, ""))
  cells <- matrix(replace(cells, is.na(cells), ""), ncol = length(columns))
  filled <- which(rowSums(cells != "") > 0)
  if (length(filled) > 0) {
    list(
      cells = cells[filled, , drop = FALSE], number = filled, sheet = sheet,
      values = matrix(numbers, ncol = length(columns))[filled, , drop = FALSE]
    )
  }
}

# As in delimited_body().
sheet_body <- function(grid, has_header) {
  rows <- which(seq_along(grid$number) >= grid$header + has_header)
  columns <- function(cells) lapply(seq_len(ncol(cells)), function(column) cells[rows, column])
  list(
    headers = grid$cells[grid$header, ],
    columns = columns(replace(grid$cells, grid$cells == "", NA)),
    rows = grid$number[rows] - grid$number[grid$header] + !has_header, values = columns(grid$values)
  )
}

# A sheet or a layer, by its name or number.
choose_name <- function(choice, names, argument) {
  is_position <- is_plain_number(choice) && isTRUE(choice %in% seq_along(names))
  name <- if (is_position) names[choice] else find_field(choice, names)
  if (is.na(name)) {
    abort_argument(
      argument, "must be one of ", show_names(names), ", not ", show_value(choice), "."
    )
  }
  name
}

abort_several <- function(file, option, names) {
  abort_file(
    file, "has several ", option, "s that could be meant: ", show_names(names), ". Choose one, ",
    "as in ", reading_call(file, paste(option, "=", deparse(names[1]))), "."
  )
}

confirming_call <- function(file, option, name) {
  paste0(reading_call(file, paste(option, "=", deparse(name))), " confirms that.")
}
