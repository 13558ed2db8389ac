# Finds the header in a `grid`, whose `cells` are a matrix of the first rows that hold any text.

header_search_rows <- 100

# Headers in other scripts have no plain form, so their own spelling goes along.
plain_names <- function(headers) {
  stats::setNames(plain_header(headers), headers)
}

filled_cells <- function(grid, row) {
  Filter(nzchar, grid$cells[row, ])
}

# The row that is the header, or NA. A title may use the same words, but has fewer cells.
find_header <- function(grid, is_header) {
  rows <- seq_len(min(nrow(grid$cells), header_search_rows))
  fits <- function(row) {
    cells <- filled_cells(grid, row)
    if (length(cells) == 0 || !isTRUE(is_header(plain_names(cells)))) {
      return(FALSE)
    }
    is_last <- row == nrow(grid$cells)
    # Any sentence splits at its spaces.
    if (identical(grid$sep, "") && !is_last && !(grid$widths[row + 1] - length(cells)) %in% 0:1) {
      return(FALSE)
    }
    "from" %in% plain_header(cells) || !is_like_data(grid, row)
  }
  rows <- Filter(fits, rows)
  has_numbers <- vapply(rows, function(row) any(number_cells(grid, row)), TRUE)
  rows[order(has_numbers, -rowSums(grid$cells[rows, , drop = FALSE] != ""))][1]
}

number_cells <- function(grid, row) {
  !is.na(read_decimal(chartr(",", ".", filled_cells(grid, row))))
}

# A file may lack a header, and have vertices that are called "start" and "end".
is_like_data <- function(grid, row) {
  beside <- if (row > 1) row - 1 else min(2, nrow(grid$cells))
  is_number <- number_cells(grid, row)
  if (!identical(is_number, number_cells(grid, beside))) {
    return(FALSE)
  }
  any(is_number) || row > 1 && any(filled_cells(grid, beside) %in% grid$cells[-seq_len(row - 1), ])
}

# Where a file without a header starts. A label may begin like a comment, as "#4" does.
first_uncommented_row <- function(grid) {
  firsts <- grid$cells[, 1]
  is_comment <- grepl("^[#%](?![0-9])", firsts, perl = TRUE) & !firsts %in% grid$cells[, -1]
  which.min(is_comment)
}

# The first row that is neither a comment nor a title of one cell.
first_full_row <- function(grid) {
  start <- utils::head(grid$cells, header_search_rows)
  sizes <- rowSums(start != "") * !grepl("^[#%]", start[, 1])
  which.max(pmin(sizes, 2))
}
