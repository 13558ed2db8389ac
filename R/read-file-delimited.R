# The cells of delimited text: its separator, its quotes, and whether its rows fit its header.

separators <- c("\t", ";", ",", "|")

# The first rows as a grid (R/read-file-header.R), by the separator that suits them best.
read_delimited <- function(file, find, choices) {
  bytes <- read_text_bytes(file, choices$encoding)
  lines <- filled_lines(bytes, header_search_rows)
  if (length(lines) == 0) abort_empty(file)
  sep <- choices$sep
  start <- 0
  if (grepl('^"?sep=', lines[1], ignore.case = TRUE) && length(lines) > 1) {
    stated <- grepRaw("sep=[^\r\n]*", bytes, ignore.case = TRUE, value = TRUE)
    sep <- sep %||% ascii_of(stated[5])
    start <- grepRaw(stated, bytes, fixed = TRUE) + length(stated) - 1
  }
  # In "1 2 3,5" the comma is a decimal one.
  is_spaced <- grepl("^([^\\s,;|]+ +){2}[0-9,]+$", lines, perl = TRUE)
  if (any(is_spaced) && all(is_spaced | grepl("^[#%]", lines))) sep <- sep %||% ""
  try_sep <- function(sep) {
    grid <- first_rows(bytes, start, list(sep = sep, is_quoted = !identical(choices$quote, "")))
    if (!is.null(grid)) c(grid, header = find(grid))
  }
  grids <- Filter(length, lapply(sep %||% separators, try_sep))
  is_split <- function(grid) !is.na(grid$header) && grid$widths[grid$header] > 1
  if (is.null(sep) && !any(vapply(grids, is_split, TRUE))) grids <- c(grids, list(try_sep("")))
  grids <- Filter(length, grids)
  if (length(grids) == 0) abort_empty(file)
  faults <- vapply(grids, faults_of_separator, numeric(5))
  c(grids[[do.call(order, asplit(faults, 1))[1]]], list(bytes = bytes))
}

# NULL if no cell is filled. A `sep` of "" is any run of spaces and tabs.
first_rows <- function(bytes, start, dialect) {
  rows <- core_survey_rows(bytes, start, dialect, header_search_rows)
  if (length(rows$width) == 0) {
    return(NULL)
  }
  width <- min(max(rows$width, 2), max_columns)
  cells <- do.call(cbind, core_read_cells(bytes, start, dialect, length(rows$width), width))
  cells[is.na(cells)] <- ""
  # A header may be written as a comment, whose mark must not count as a column.
  marked <- which(!nzchar(dialect$sep) & cells[, 1] %in% c("#", "%") & rows$width > 1)
  cells[marked, 2] <- paste0(cells[marked, 1], cells[marked, 2])
  cells[marked, ] <- cells[marked, c(2:width, 1), drop = FALSE]
  cells[marked, width] <- ""
  rows$width[marked] <- rows$width[marked] - 1L
  list(cells = cells, widths = rows$width, starts = rows$start, sep = dialect$sep)
}

# The gravest first. Notes may hold another separator in every row, but the first cells do not.
faults_of_separator <- function(grid) {
  row <- if (is.na(grid$header)) first_full_row(grid) else grid$header
  size <- length(filled_cells(grid, row))
  c(
    is.na(grid$header), size < 2, mean(c(grid$widths[-seq_len(row)] != grid$widths[row], 0)),
    sum(nchar(gsub("[^\t;,|]", "", grid$cells[row, 1:2]))), -size
  )
}

# The `headers`; the `columns` of the filled rows below, as text or plain whole numbers with NA in
# empty cells; and the number of each of those `rows`, which counts the empty ones too.
delimited_body <- function(file, grid, has_header, quote) {
  rows <- survey_rows(file, grid, quote)
  width <- grid$widths[grid$header]
  check_cell_count(file, length(rows$number), width)
  body <- which(seq_along(rows$number) > has_header)
  read_rows <- function(rows_read, width) {
    start <- c(rows$start[rows_read], 0)[1]
    core_read_cells(grid$bytes, start, rows$dialect, length(rows_read), width, TRUE)
  }
  headers <- grid$cells[grid$header, seq_len(width)]
  if (has_header && length(body) > 0 && all(rows$width[body] == width + 1) &&
    has_row_names(read_rows(body, width + 1), grid$sep, rows$has_quoted_cell[1])) {
    headers <- c("", headers)
  }
  check_rows(file, grid, rows, body, length(headers), has_header)
  list(
    headers = headers, columns = read_rows(body, length(headers)),
    rows = rows$number[body] - has_header
  )
}

# The rows from the header on, as core_survey_rows() gives them, and their `dialect`. Programs that
# never quote, as GBIF's, write a quote in the text as it is, and two of those can look like one
# quoted cell that spans many rows. Then each line by itself is as wide as the header.
survey_rows <- function(file, grid, quote) {
  survey <- function(is_quoted) {
    dialect <- list(sep = grid$sep, is_quoted = is_quoted)
    c(core_survey_rows(grid$bytes, grid$starts[grid$header], dialect, Inf), list(dialect = dialect))
  }
  rows <- survey(!identical(quote, ""))
  is_doubtful <- rows$has_open_quote | rows$has_joining_quotes |
    rows$has_quoted_cell & "gbifID" %in% grid$cells[grid$header, ]
  if (!is.null(quote) || rows$has_quoted_cell[1] || !any(is_doubtful)) {
    return(rows)
  }
  bare <- survey(FALSE)
  # An editor may have trimmed empty cells from the ends of lines.
  if (!is_within(bare$width, 0.75 * bare$width[1], bare$width[1])) {
    return(rows)
  }
  is_cut <- utils::tail(rows$has_open_quote, 1) && !ends_its_line(grid$bytes)
  if (grid$sep == "\t" && !is_cut || !any(rows$has_quoted_cell) && !is_cut) {
    return(bare)
  }
  if (length(bare$number) > length(rows$number)) warn_of_joined_lines(file, rows, bare)
  rows
}

warn_of_joined_lines <- function(file, rows, bare) {
  first <- which(!bare$start %in% rows$start)[1] - 1
  warn(
    "doubtful_file", "In ", show_value(file$name), ", the quotes in row ", rows$number[first] - 1,
    " join lines that each look like a whole row, and they are read as one. If the quotes are ",
    "part of the text, use ", reading_call(file, 'quote = ""'), ". `quote = '\"'` confirms them."
  )
}

ends_its_line <- function(bytes) {
  grepl("[\r\n][ \032]*$", ascii_of(utils::tail(bytes, 64)))
}

# write.table() gives the numbers of the rows no header. Without quotes, those look like the first
# ends of edges whose last column lacks its header, and the reading that links more edges wins.
has_row_names <- function(columns, sep, is_quoted) {
  numbers <- columns[[1]]
  linked <- function(column) mean(columns[[column + 1]] %in% columns[[column]])
  sep != "," && is.numeric(numbers) && !anyNA(numbers) && !anyDuplicated(numbers) &&
    !all(is.na(columns[[length(columns)]])) &&
    (is_quoted || length(columns) < 3 || linked(1) < 0.5 || linked(2) >= 0.25)
}

# `body` are the positions of the rows below any header.
check_rows <- function(file, grid, rows, body, width, has_header) {
  show_row <- function(row) {
    size <- min(length(grid$bytes) - rows$start[row], 200)
    text <- as_utf8(filled_lines(grid$bytes[rows$start[row] + seq_len(size)], 1))
    paste0("row ", rows$number[row] - has_header, " (", shorten(text), ")")
  }
  open <- body[rows$has_open_quote[body]][1]
  if (!is.na(open)) {
    abort_file(
      file, "is cut off, or has a quote that never closes, in ", show_row(open), ". Mend that ",
      "row. If the file's quotes are all part of its text, use ", reading_call(file, 'quote = ""'),
      "."
    )
  }
  bad <- body[rows$reach[body] > width | !nzchar(grid$sep) & rows$width[body] < width][1]
  if (!is.na(bad)) {
    abort_file(
      file, "has ", count_of(rows$width[bad], "field"), " in ", show_row(bad), ", but ",
      count_of(width, "column"), ". Give each column a header, and put quotes around names that ",
      "hold the separator and around numbers with decimal commas or thousands separators. Or ",
      "name the separator, as in ", reading_call(file, 'sep = ";"'), "."
    )
  }
  last <- length(rows$width)
  is_short <- length(body) > 0 && rows$width[last] < min(width, rows$width[body[body < last]])
  if (is_short && !ends_its_line(grid$bytes)) {
    abort_damaged(file, paste("it ends within", show_row(last)))
  }
}
