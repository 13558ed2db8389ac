# Tables of edges in files, which may hold their lines as well-known text.

line_headers <- c("wkt", "geometry", "geom", "thegeom", "wktgeom", "geometrywkt", "shape", "linestring")

read_edge_table <- function(file, weights, choices, options) {
  ends <- Filter(is.character, options[intersect(c("from", "to"), names(options))])
  is_named <- function(headers, names) {
    names(headers) %in% vapply(names, function(name) as.character(find_field(name, names(headers))), "")
  }
  is_header <- function(headers) {
    has_ends(headers) || any(headers %in% line_headers) && length(ends) == 0 ||
      length(ends) > 0 && sum(is_named(headers, ends)) == length(unique(ends))
  }
  is_length <- function(headers) {
    if (!is.null(weights)) {
      return(is_named(headers, list(weights)))
    }
    is_weight <- headers %in% c("weight", "weights")
    Find(any, list(is_weight, headers == "length"), nomatch = grepl(length_pattern, headers))
  }
  read <- function(names) {
    read_table(
      file, is_header, wanted = paste(
        "`from` and `to`, or a like pair. Name the ends with `as_dispersion_network(path, from = ,",
        "to = )`, or if the file has no header, use `header = FALSE`"
      ),
      sheet = choices$sheet, sep = choices$sep, dec = choices$dec, encoding = choices$encoding,
      names = names, measures = is_length,
      labels = function(headers) {
        if (length(ends) > 0) is_named(headers, ends) else headers %in% end_headers[end_pairs(headers), ]
      }
    )
  }
  has_header <- choices$header %||% (!file$extension %in% c("edges", "edgelist") || {
    first <- read_text_lines(file, choices$encoding)[1]
    is_header(plain_names(strsplit(first, "[\\s,;|]+", perl = TRUE)[[1]]))
  })
  table <- read(if (!has_header) c("from", "to", "length"))
  choice <- if (!is.null(attr(table, "sheet"))) paste("sheet", show_value(attr(table, "sheet")))
  attr(table, "sheet") <- NULL

  headers <- plain_names(names(table))
  column <- which(vapply(table, starts_like, TRUE, "(SRID=[0-9]+;)?(MULTI)?LINESTRING"))[1]
  is_complete <- (has_ends(headers) || length(ends) > 0) &&
    (any(is_length(headers)) || !is.null(weights))
  if (!is.na(column) && (!is_complete || any(c("junctions", "tolerance") %in% names(options)))) {
    choice <- c(choice, paste("lines of the column", show_value(names(table)[column])))
    table <- with_text_lines(file, table, column)
  }
  structure(table, choice = choice)
}

with_text_lines <- function(file, table, column) {
  require_package("sf", "Reading lines from text")
  text <- replace(table[[column]], table[[column]] %in% c(NA, "NA"), "LINESTRING EMPTY")
  systems <- unique(regmatches(text, regexpr("(?<=^SRID=)[0-9]+", text, perl = TRUE)))
  if (length(systems) > 1) {
    abort_file(file, "has lines in the systems ", toString(systems), ". Transform them to one.")
  }
  text <- sub("^SRID=[0-9]+;", "", text)
  parse <- function(rows) {
    utils::capture.output(shapes <- tryCatch(sf::st_as_sfc(text[rows]), error = function(error) NULL))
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
