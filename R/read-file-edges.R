# Tables of edges in files, which may hold their lines as well-known text.

read_edge_table <- function(file, weights, choices, options) {
  ends <- Filter(is.character, options[intersect(c("from", "to"), names(options))])
  is_end <- function(headers) {
    recognised <- end_headers[end_pairs(headers), ]
    if (length(ends) > 0) is_named(headers, ends) else headers %in% recognised
  }
  is_header <- function(headers) {
    has_ends(headers) || sum(is_end(headers)) >= max(1, length(ends)) ||
      length(ends) == 0 && any(is_line_header(headers))
  }
  is_length <- function(headers) is_length_header(headers, weights)
  wanted <- function(cells) {
    paste0("`from` and `to`, or a like pair. ", if (nrow(coordinate_pairs(cells)) > 0) {
      "It holds points: give it to `thin_records()`, or with a network as `candidates` or `demand`"
    } else {
      paste0(
        "Name the ends, as in ", reading_call(file, "from = , to = "), ", or if the file has no ",
        "header, use ", reading_call(file, "header = FALSE")
      )
    })
  }
  roles <- function(headers) {
    column_roles(
      label = is_end(headers), measure = is_length(headers), number = is_end_coordinate(headers)
    )
  }
  names <- if (!has_header(file, choices, is_header)) c("from", "to", "length")
  table <- read_table(
    file, list(is_header = is_header, wanted = wanted, roles = roles, names = names), choices
  )
  choice <- if (!is.null(attr(table, "sheet"))) paste("sheet", show_value(attr(table, "sheet")))
  attr(table, "sheet") <- NULL

  headers <- plain_names(names(table))
  column <- line_column(table)
  is_complete <- any(is_end(headers)) && (any(is_length(headers)) || !is.null(weights))
  if (!is.na(column) && (!is_complete || any(c("junctions", "tolerance") %in% names(options)))) {
    choice <- c(choice, paste("lines of the column", show_value(names(table)[column])))
    table <- with_text_lines(file, table, column)
  }
  structure(table, choice = choice)
}

# Which of the plain_names() `headers` the caller's `names` stand for.
is_named <- function(headers, names) {
  names(headers) %in% unlist(lapply(names, find_field, names = names(headers)))
}

is_length_header <- function(headers, weights) {
  if (!is.null(weights)) {
    return(is_named(headers, list(weights)))
  }
  preferred <- list(headers %in% c("weight", "weights"), headers == "length")
  Find(any, preferred, nomatch = grepl(length_pattern, headers))
}

is_line_header <- function(headers) {
  grepl("^(the|wkt|st|line)?(wkt|geom|geometr(y|ie|ia)|shape|linestring)(wkt)?$", headers)
}

has_header <- function(file, choices, is_header) {
  if (!is.null(choices$header) || !file$extension %in% c("edges", "edgelist")) {
    return(!isFALSE(choices$header))
  }
  first <- c(filled_lines(read_text_bytes(file, choices$encoding), 1), "")[1]
  is_header(plain_names(strsplit(first, "[\\s,;|]+", perl = TRUE)[[1]]))
}

# The position of the first column of lines, or NA.
line_column <- function(table) {
  if (nrow(table) == 0) {
    return(which(is_line_header(plain_header(names(table))))[1])
  }
  which(vapply(table, starts_like, TRUE, "(SRID=[0-9]+;)?(MULTI)?LINESTRING"))[1]
}

with_text_lines <- function(file, table, column) {
  require_package("sf", "Reading lines from text")
  text <- as.character(table[[column]])
  text[text %in% c(NA, "NA")] <- "LINESTRING EMPTY"
  systems <- unique(regmatches(text, regexpr("(?<=^SRID=)[0-9]+", text, perl = TRUE)))
  if (length(systems) > 1) {
    abort_file(file, "has lines in the systems ", toString(systems), ". Transform them to one.")
  }
  text <- sub("^SRID=[0-9]+;", "", text)
  parse <- function(rows) {
    utils::capture.output(
      shapes <- tryCatch(sf::st_as_sfc(text[rows]), error = function(error) NULL)
    )
    shapes
  }
  geometry <- parse(seq_along(text))
  if (is.null(geometry)) {
    bad <- Position(function(row) is.null(parse(row)), seq_along(text))
    abort_file(
      file, "has ", show_value(text[bad]), " in row ", bad, ", which is cut off or no well-known ",
      "text. Mend or delete that row."
    )
  }
  table[[column]] <- geometry
  names(table) <- make.unique(replace(names(table), !nzchar(names(table)), "X"))
  lines <- sf::st_sf(table, sf_column_name = names(table)[column])
  if (length(systems) == 1) with_stated_crs(lines, as.integer(systems)) else lines
}
