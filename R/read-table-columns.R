# Recognises the columns of a table of edges, and the signs of a file that was read wrongly.

end_headers <- local({
  stems <- rbind(
    c("from", "to"), c("source", "target"), c("start", "end"), c("origin", "destination"),
    c("src", "dst"), c("src", "dest"), c("tail", "head")
  )
  endings <- rep(c("", "id", "node", "nodeid", "vertex"), each = nrow(stems))
  rbind(
    cbind(paste0(stems[, 1], endings), paste0(stems[, 2], endings)),
    c("u", "v"), c("node1", "node2"), c("nodea", "nodeb"), c("vertex1", "vertex2"), c("v1", "v2"),
    c("id1", "id2"), c("fnode", "tnode"), c("vx0", "vx1")
  )
})

length_units <- c(
  m = "m", metres = "m", meters = "m", km = "km", ft = "ft", feet = "ft", mi = "mi", miles = "mi"
)

length_pattern <- paste0(
  "^(d|(edge|shape|segment)?(length|leng|len|distance|dist)(in)?(",
  paste(names(length_units), collapse = "|"), ")?)$"
)

# The position of the column with this plain header, or NA.
find_column <- function(table, header, argument = "graph") {
  found <- which(plain_header(names(table)) == header)
  if (length(found) > 1) {
    abort_argument(
      argument, "has the columns ", show_names(names(table)[found]), ", which read as the same ",
      "header. Rename or delete all but one."
    )
  }
  found[1]
}

show_names <- function(names) {
  toString(vapply(names, show_value, ""), 200)
}

# The rows of `end_headers` that are among these plain headers.
end_pairs <- function(headers) {
  which(end_headers[, 1] %in% headers & end_headers[, 2] %in% headers)
}

has_ends <- function(headers) {
  length(end_pairs(headers)) > 0
}

# The positions of the two columns of ends.
find_ends <- function(table, from, to) {
  if (!is.null(from) || !is.null(to)) {
    ends <- c(named_column(table, from, "from"), named_column(table, to, "to"))
    if (ends[1] == ends[2]) abort_argument("to", "names the same column as `from`. Give another.")
    return(ends)
  }
  headers <- plain_header(names(table))
  pairs <- end_pairs(headers)
  if (length(pairs) == 0) refuse_headers(table)
  if (length(pairs) > 1 && pairs[1] != 1) {
    abort_argument(
      "graph", "has several pairs of ends: ",
      show_names(names(table)[match(t(end_headers[pairs, ]), headers)]),
      ". Choose one with `as_dispersion_network(table, from = , to = )`."
    )
  }
  vapply(end_headers[pairs[1], ], find_column, 0L, table = table, USE.NAMES = FALSE)
}

named_column <- function(table, name, argument) {
  found <- find_field(name, names(table))
  if (is.na(found)) {
    abort_argument(
      argument, "must name one of the columns ", show_names(names(table)), ", not ",
      show_value(name), "."
    )
  }
  match(found, names(table))
}

refuse_headers <- function(table) {
  start <- lapply(
    utils::head(table, 20), function(column) if (is.atomic(column)) as.character(column)
  )
  first_fields <- c(names(table), start[1][[1]], utils::head(rownames(table)))
  has <- function(mark) any(grepl(mark, first_fields, fixed = TRUE, useBytes = TRUE))
  lines_call <- call_for_lines(table)
  remedy <- if (!is.null(lines_call)) {
    paste0("It holds lines: use `", lines_call, "`.")
  } else if (has(";")) {
    "The file seems to use semicolons: give its path, or read it with `read.csv2()`."
  } else if (has("\t")) {
    "The file seems to use tabs: give its path, or read it with `read.delim()`."
  } else if (any(plain_header(unlist(start)) %in% c("from", "source"))) {
    "Its header seems to be further down: give the path of the file, or read it with `skip`."
  } else if (ncol(table) == 1) {
    "A file that is read as one column needs another `sep` or `fileEncoding`."
  } else {
    paste(
      "Name the ends with `as_dispersion_network(table, from = , to = )`. If the file has no",
      "header, read it with `header = FALSE`."
    )
  }
  abort_argument(
    "graph", "has no columns `from` and `to`, or a like pair. It has: ", show_names(names(table)),
    ". ", remedy
  )
}

# The name of the column of lengths, or NA for unit lengths.
find_lengths <- function(table, ends, edges) {
  headers <- replace(plain_header(names(table)), ends, "")
  found <- grep(length_pattern, headers)
  if ("length" %in% headers) found <- find_column(table, "length")
  if (any(headers %in% c("weight", "weights"))) {
    weight <- find_column(table, intersect(c("weight", "weights"), headers)[1])
    differs <- function(column) {
      !isTRUE(all.equal(table[[column]], table[[weight]], check.attributes = FALSE))
    }
    if (length(found) > 0 && differs(found[1])) {
      name <- names(table)[weight]
      warn_of_unused_length(
        names(table)[found[1]], edges, paste0("`", name, "` is"), paste0('"', name, '"')
      )
    }
    found <- weight
  }
  if (length(found) > 1) {
    abort_argument(
      "weights", "must choose among the columns ", show_names(names(table)[found]),
      ". Give its name."
    )
  }
  if (length(found) == 0) {
    warn_of_unit_lengths(table, ends, edges)
    return(NA)
  }
  names(table)[found]
}

warn_of_unit_lengths <- function(table, ends, edges) {
  # write.csv() adds a column of row numbers.
  is_id <- plain_header(names(table)) %in% c("", "x", "1", "id", "edgeid", "fid")
  holds_numbers <- function(column) starts_like(table[[column]], "[0-9.]")
  others <- Filter(holds_numbers, setdiff(which(!is_id), ends))
  lines_call <- call_for_lines(table)
  if (!is.null(lines_call)) {
    warn(
      "unused_length", "The lines in `graph` are not used, and every edge counts as 1 long. Use `",
      lines_call, "` for their lengths, or `weights = NA` to confirm."
    )
  } else if (length(others) > 0) {
    warn_of_unused_length(names(table)[others[1]], edges)
  }
}

# Looks at the first values of a column that are not missing.
starts_like <- function(column, pattern) {
  values <- if (is.list(column)) unlist(utils::head(column, 100)) else column
  given <- function(values) {
    is_text <- is.character(values) || is.factor(values)
    values[!is.na(values) & if (is_text) values != "" else TRUE]
  }
  first <- given(utils::head(values, 100))
  values <- as.character(if (length(first) == 100) first else utils::head(given(values), 100))
  any(grepl(paste0("^\\s*", pattern), values, useBytes = TRUE))
}

# NULL, or the call that turns a table with a column of lines into an sf object.
call_for_lines <- function(table) {
  if (any(vapply(table, inherits, TRUE, "sfc"))) {
    return("sf::st_as_sf(table)")
  }
  is_text <- vapply(table, starts_like, TRUE, "(MULTI)?LINESTRING")
  if (any(is_text)) {
    paste0("sf::st_as_sf(table, wkt = ", show_value(names(table)[is_text][1]), ", crs = )")
  }
}

unit_in_header <- function(name) {
  header <- plain_header(name)
  unit <- length_units[sub(length_pattern, "\\5", header)]
  time_words <- "^(travel|drive|driving|walk|walking)?(time|duration)?(in)?"
  time <- unit_seconds[sub(time_words, "", header)]
  if (grepl(length_pattern, header) && !is.na(unit)) {
    unname(unit)
  } else if (!is.na(time) && nchar(header) > 3) {
    names(unit_seconds)[match(time, unit_seconds)]
  }
}

# If the rows have one more field than the header, as with unquoted decimal commas, read.csv() makes
# row names of the first, and every header lands on the wrong column.
check_not_shifted <- function(table, from, to) {
  first_fields <- attr(table, "row.names")
  if (!is.character(first_fields) || nrow(table) == 0) {
    return()
  }
  linked <- function(values) mean(!is.na(match_labels(values, from)))
  is_numbering <- all(grepl("^[0-9]+([.][0-9]+)?$", first_fields, useBytes = TRUE)) &&
    length(intersect(from, to)) > length(unique(to)) / 2
  if (!is_numbering && (linked(first_fields) > linked(to) || all(is.na(table[[ncol(table)]])))) {
    abort_argument(
      "graph", "has row names such as ", show_value(first_fields[1]),
      " that look like its first column, ",
      "as when a file's rows have more fields than its header, through decimal commas or a ",
      "comma at their end. Mend the file, or if the table is right, use `rownames(table) <- NULL`."
    )
  }
}

# readr takes "1,5" for 15, and leaves only this trace.
warn_of_dropped_marks <- function(collector, name) {
  if (inherits(collector, "collector_number")) {
    warn(
      "doubtful_lengths", "readr dropped commas or points as thousands marks from the column ",
      show_value(name), ". If they were decimal marks, read the file with another `locale`."
    )
  }
}
