# Tables from delimited text and spreadsheets, wherever their header stands.

# A data frame of the rows below the header, with NA in empty cells. `is_header` gets a row's
# plain_header() names. `wanted` ends the sentence "has no header with".
read_table_file <- function(path, argument, is_header, ..., wanted = "the needed columns") {
  with_file(path, argument, function(file) {
    if (format_kinds[[file$format]] != "table") {
      abort_file(file, "holds no table. Give delimited text or a spreadsheet.")
    }
    read_table(file, is_header, wanted, ...)
  })
}

# `labels` and `measures` tell by their headers which columns hold ids, and which must be numbers
# beyond doubt. Without a header, the columns get the `names`.
read_table <- function(file, is_header, wanted, sheet = NULL, sep = NULL, dec = NULL,
                       encoding = NULL, names = NULL, labels = is_label_header,
                       measures = is_measure_header) {
  find <- function(grid) {
    if (is.null(names)) find_header(grid, is_header) else first_uncommented_row(grid)
  }
  grid <- if (file$format == "text") {
    read_delimited(file, find, sep, encoding)
  } else {
    read_sheet(file, find, sheet)
  }
  if (is.na(grid$header)) {
    abort_file(
      file, "starts with ", show_names(filled_cells(grid, first_full_row(grid))),
      " and has no header with ", wanted, "."
    )
  }
  width <- grid$widths[grid$header]
  if (!is.null(names)) grid$header <- grid$header - 1
  rows <- seq_len(max(which(rowSums(grid$cells != "") > 0), grid$header))
  rows <- rows[rows > grid$header]
  headers <- if (is.null(names)) {
    sub("^[#%]\\s*(?=.)", "", grid$cells[grid$header, ], perl = TRUE)
  } else {
    c(names, paste0("V", seq_len(ncol(grid$cells)))[-seq_along(names)])[seq_len(ncol(grid$cells))]
  }
  if (file$format == "text" && length(rows) > 0) {
    if (has_row_names(grid, rows, width)) {
      headers <- c("", headers[seq_len(width)])
      width <- width + 1
    }
    check_rows(file, grid, rows, width)
  }
  has_values <- colSums(grid$cells[rows, , drop = FALSE] != "") > 0
  used <- which(has_values | nzchar(headers) & is.null(names))
  table <- typed_table(file, grid, rows, used, headers[used], labels, measures, dec)
  structure(table, sheet = grid$sheet)
}

# The cells by the separator under which `find` gives the widest header.
read_delimited <- function(file, find, sep, encoding) {
  lines <- read_text_lines(file, encoding)
  if (grepl('^"?sep=.', lines[1], ignore.case = TRUE) && length(lines) > 1) {
    sep <- sep %||% sub('^"?sep=([ -~\t]).*|.*', "\\1", lines[1], ignore.case = TRUE)
    lines <- lines[-1]
  }
  start <- substr(utils::head(lines, header_search_rows), 1, 1e4)
  # In "1 2 3,5" the comma is a decimal one.
  is_spaced <- grepl("^ *([^\\s,;|]+ +){2}[0-9,]+ *$", start, perl = TRUE)
  if (any(is_spaced) && all(is_spaced | grepl("^[#%]", start))) sep <- sep %||% ""
  try_sep <- function(sep) {
    grid <- c(split_cells(without_hashes(start, sep), sep), sep = sep)
    c(grid, header = find(grid))
  }
  grids <- lapply(sep %||% c("\t", ";", ",", "|"), try_sep)
  is_split <- function(grid) !is.na(grid$header) && grid$widths[grid$header] > 1
  if (is.null(sep) && !any(vapply(grids, is_split, TRUE))) {
    grids <- c(grids, lapply(c("", ":"), try_sep))
  }
  merits <- vapply(grids, function(grid) {
    row <- if (is.na(grid$header)) first_full_row(grid) else grid$header
    size <- length(filled_cells(grid, row))
    c(is.na(grid$header), size < 2, mean(grid$widths[-seq_len(row)] != grid$widths[row]), -size)
  }, numeric(4))
  best <- grids[[order(merits[1, ], merits[2, ], merits[3, ], merits[4, ])[1]]]
  if (is.na(best$header)) {
    return(best)
  }
  lines[seq_len(best$header)] <- without_hashes(lines[seq_len(best$header)], best$sep)
  c(split_cells(lines, best$sep), best[c("sep", "header")], is_ended = ends_its_line(file))
}

# A header may be written as a comment, whose mark must not count as a column.
without_hashes <- function(lines, sep) {
  if (nzchar(sep)) lines else sub("^([#%])\\s+", "\\1", lines)
}

ends_its_line <- function(file) {
  grepl("[\r\n][ \032]*$", ascii_of(last_bytes(file$path, 64)))
}

# write.table() gives the numbers of the rows no header.
has_row_names <- function(grid, rows, width) {
  numbers <- grid$cells[rows, 1]
  grid$sep != "," && all(grid$widths[rows] == width + 1) && all(grepl("^[0-9]+$", numbers)) &&
    !anyDuplicated(numbers) && any(grid$cells[rows, width + 1] != "")
}

check_rows <- function(file, grid, rows, width) {
  show_row <- function(row) {
    cells <- grid$cells[row, seq_len(grid$widths[row])]
    text <- paste(cells, collapse = if (nzchar(grid$sep)) grid$sep else " ")
    paste0("row ", row - grid$header, " (", shorten(text), ")")
  }
  open <- intersect(grid$open_quotes, rows)
  if (length(open) > 0) {
    abort_file(
      file, "is cut off, or has a quote that never closes, in ", show_row(open[1]),
      ". Mend that row."
    )
  }
  beyond <- grid$cells[rows, -seq_len(width), drop = FALSE]
  bad <- rows[rowSums(beyond != "") > 0 | !nzchar(grid$sep) & grid$widths[rows] %in% 1:(width - 1)]
  if (length(bad) > 0) {
    abort_file(
      file, "has ", count_of(grid$widths[bad[1]], "field"), " in ", show_row(bad[1]), ", but ",
      count_of(width, "column"), ". Put quotes around names that hold the separator and around ",
      "numbers with decimal commas or thousands separators, or give another `sep`."
    )
  }
  last <- nrow(grid$cells)
  is_short <- grid$widths[last] < min(width, grid$widths[rows[rows < last]])
  if (!grid$is_ended && last %in% rows && is_short) {
    abort_damaged(file, paste("it ends within", show_row(last)))
  }
}
