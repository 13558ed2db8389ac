# Points tables as people keep them, in the form that read_points_table() takes.

point_headers <- c(
  edge = "^edge(id)?$", from = "^from(id|node)?$", to = "^to(id|node)?$", part = "^part$",
  offset = "^offset(in)?(m|metres|meters|km|ft|feet|mi|miles)?$"
)

# Whether these headers are those of a table of points, by edge or by coordinates.
is_points_header <- function(names) {
  has <- function(column) any(grepl(point_headers[[column]], plain_header(names)))
  (has("edge") && has("offset")) || nrow(coordinate_pairs(names)) > 0
}

# The position of each column, or NA.
find_point_columns <- function(table, argument) {
  headers <- plain_header(names(table))
  vapply(names(point_headers), function(column) {
    found <- grep(point_headers[[column]], headers)
    if (length(found) > 1 && sum(names(table) == column) == 1) found <- match(column, names(table))
    if (length(found) > 1) {
      abort_argument(
        argument, "has the columns ", show_names(names(table)[found]), ", which all read as `",
        column, "`. Rename or delete all but one."
      )
    }
    found[1]
  }, 0L)
}

# NULL if the table has no `edge` and `offset`.
tidy_points_table <- function(table, network, argument) {
  columns <- find_point_columns(table, argument)
  if (anyNA(columns[c("edge", "offset")])) {
    return(NULL)
  }
  columns <- columns[!is.na(columns)]
  points <- lapply(columns, function(column) table[[column]])
  for (name in intersect(c("edge", "part"), names(columns))) {
    points[[name]] <- read_count_column(table, columns[[name]], argument)
  }
  points$offset <- read_offsets(table, columns[["offset"]], network, argument)
  rows <- rows_with_points(table, columns, argument)
  points <- lapply(points, `[`, rows)
  for (name in intersect(c("from", "to"), names(columns))) {
    points[[name]] <- tidy_ends(points[[name]], network, paste0(argument, "$", name), rows)
  }
  structure(list2DF(Filter(Negate(is.null), points), length(rows)), rows = rows)
}

# Spreadsheets write the edge 1210 as "1,210" or "1.210".
read_count_column <- function(table, column, argument) {
  values <- table[[column]]
  if (is.character(values) || is.factor(values)) {
    grouped <- grep("^[1-9][0-9]{0,2}([.,][0-9]{3})+$", values, useBytes = TRUE)
    values <- as.character(values)
    values[grouped] <- gsub("[.,]", "", values[grouped])
  }
  read_number_column(stats::setNames(list(values), names(table)[column]), 1, argument)
}

read_offsets <- function(table, column, network, argument) {
  field <- paste0(argument, "$offset")
  if (inherits(table[[column]], "units")) {
    return(in_unit(table[[column]], network$unit, field))
  }
  unit <- sub(point_headers[["offset"]], "\\2", plain_header(names(table)[column]))
  if (!nzchar(unit) || is.null(network$unit)) unit <- network$unit
  offsets <- read_number_column(
    table, column, argument,
    largest = convert_unit(longest_part(network), network$unit, unit, field)
  )
  convert_unit(offsets, unit, network$unit, field)
}

# With room for rounding.
longest_part <- function(network) {
  1.01 * max(part_lengths(network, seq_len(part_count(network))), 0)
}

# NULL for a column that was left empty. A graph's vertex ids may come as text.
tidy_ends <- function(ends, network, argument, rows) {
  if (!is_plain_number(ends) && is.atomic(ends)) {
    ends <- as.character(ends)
    # write_sites() keeps a label from running as a formula.
    is_guarded <- !ends %in% network$names & grepl("(^|[;\t\r\n])'", ends, useBytes = TRUE)
    ends[is_guarded] <- gsub("(^|[;\t\r\n])'", "\\1", ends[is_guarded])
    if (!isTRUE(network$is_labelled) && !all(ends %in% network$names)) {
      ends <- clean_labels(ends)
      if (!all(ends %in% network$names) && !anyNA(read_decimal(ends))) ends <- read_decimal(ends)
    }
  }
  if (all(is.na(ends)) || is.character(ends) && all(ends %in% c(NA, ""))) {
    return(NULL)
  }
  # Once rows were skipped, only here can a message give the caller's number.
  if (max(rows) > length(rows)) read_vertices(ends, network, argument, rows)
  ends
}
