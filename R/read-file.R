# Networks from the paths of files.

file_options <- c("layer", "sheet", "sep", "dec", "encoding", "header", "quote")

#' @rdname as_dispersion_network
#' @section Files:
#' A string is the path of a local file, which may be zipped or compressed. Its content decides how
#' it is read, and the options of that class apply. The printed network names the file and what was
#' chosen from it. [read_network_file()] returns the rows that `edge` numbers refer to.
#' * **Lines**, with sf: OpenStreetMap (`.osm` or `.pbf`), GeoPackage, shapefile, GeoJSON, TopoJSON,
#'   FlatGeobuf, KML, KMZ, GPX and GML. All folders of a KML file are read.
#' * **Graphs**: GraphML, GML, Pajek, DL, `.ncol`, `.lgl`, the formats of the DIMACS and PACE
#'   challenges, and with Matrix also Matrix Market. An OSMnx export has its `length` in metres.
#' * **Tables**: delimited text, and with readxl also xlsx and xls. A table with lines as well-known
#'   text is read as lines, unless it has both ends and lengths.
#'
#' A table's separator, quotes, encoding and header row are recognised. Only the columns that are
#' used as numbers decide the decimal mark, and another column becomes numbers only if that loses
#' nothing. Ids keep their spelling, so `007` and `NA` are labels; whole numbers that were all saved
#' as `1.0`, or some as `1e+05`, are numbers. Row names from [write.table()] and lengths such as
#' `12 m` are understood. A row of units below the header is skipped with a message, and so is a
#' last row of totals that lacks an end.
#'
#' A file that is ambiguous or visibly cut off is an error that names the option to settle it. Plain
#' text that stops within its last field or after a whole row cannot be told from a complete file,
#' nor can a `.pbf` that stops after a whole block. Reading runs no code and opens no connection, so
#' addresses, `.rds` files and formats that refer to other files are refused. For EPANET, GTFS and
#' TNTP files, the error says how to convert them. [dispergraph-package] has the limits on size.
#' @inheritParams read_network_file
#' @export
as_dispersion_network.character <- function(graph, # nolint: object_name_linter.
                                            weights = NULL, ..., layer = NULL, sheet = NULL,
                                            sep = NULL, dec = NULL, encoding = NULL,
                                            header = NULL, quote = NULL) {
  if (length(graph) != 1) {
    return(as_dispersion_network.default(graph))
  }
  network_from_file(graph, "graph", weights, mget(file_options), list(...))
}

#' Read a file as a network's input
#'
#' Returns what [as_dispersion_network()] reads from a path, before it becomes a network. The `edge`
#' of a point is the number of a row or edge of this object, and so are `forbidden_edges` and the
#' order of `weights`. Use it to look up the street of a site, or to choose some of the rows.
#'
#' Rows of a table count from below the header, without blank lines of text. The rows of an
#' OpenStreetMap file are those of `ways[!is.na(ways$highway), ]`, where `ways` is
#' `sf::st_read(path, "lines")`, and then the closed paths that sf takes for areas. They include the
#' ways that a network leaves out.
#'
#' @param path A string: the path of a file in one of the formats of [as_dispersion_network()].
#' @param ... Must be empty.
#' @param layer A string or number that chooses a layer of a map file, or a string that names a file
#'   in a zip archive. `NULL` takes the only one with lines. For OpenStreetMap, `"lines"` gives all
#'   ways, with or without a `highway` tag.
#' @param sheet A string or number that chooses a sheet. `NULL` takes the only one with edges.
#' @param sep The one character between a table's fields, `""` for any spaces, or `NULL` to
#'   recognise it.
#' @param dec A table's decimal mark, `"."` or `","`, or `NULL` to recognise it. The other may
#'   separate thousands.
#' @param encoding A string that names the encoding of a text file, as in [iconv()]. `NULL`
#'   recognises UTF-8 and UTF-16, and takes anything else for Windows-1252.
#' @param header A logical value. `FALSE` says that a table has no header, and that its columns are
#'   `from`, `to` and perhaps `length`. `NULL` assumes that only of `.edges` and `.edgelist` files.
#' @param quote A string: `""` if the quotes in a table are all part of its text, or `'"'` if they
#'   enclose cells. `NULL` recognises which.
#' @param from,to Strings that name the columns of a table's ends, or `NULL` to recognise them.
#' @return An sf object, a data frame or an igraph graph.
#' @examples
#' path <- tempfile(fileext = ".csv")
#' writeLines(c("Survey of pipes", "From;To;Length", "well;tee;120,5", "tee;farm;310"), path)
#' sites <- disperse(path, 200)
#' read_network_file(path)[sites$points$edge, ]
#' unlink(path)
#' @export
read_network_file <- function(path, ..., layer = NULL, sheet = NULL, sep = NULL, dec = NULL,
                              encoding = NULL, header = NULL, from = NULL, to = NULL,
                              quote = NULL) {
  check_supplied(missing(path), "path", "the path of a file")
  check_no_dots("`read_network_file()`", ...)
  read_input(path, "path", NULL, mget(file_options), list(from = from, to = to))$input
}

network_from_file <- function(path, argument, weights, choices = list(), options = list()) {
  read <- read_input(path, argument, weights, choices, options)
  input <- read$input
  if (inherits(input, "sf") && read$kind == "table") options[c("from", "to")] <- NULL
  if (read$kind == "graph" && is.null(weights) && has_osmnx_lengths(input)) weights <- "length"
  convert <- function(...) as_dispersion_network(input, weights = weights, ...)
  network <- do.call(convert, options, quote = TRUE)
  network$origin <- read$origin
  network
}

# The `input`, its `kind` and its `origin`.
read_input <- function(path, argument, weights, choices, options) {
  with_chosen_file(path, argument, choices, function(file, choices) {
    kind <- format_kinds[[file$format]]
    input <- switch(kind,
      spatial = read_spatial(file, "lines", choices$layer),
      graph = read_graph_file(file, choices$encoding),
      table = read_edge_table(file, weights, choices, options)
    )
    origin <- toString(c(readable_text(file$name), file$member, attr(input, "choice")))
    attr(input, "choice") <- NULL
    if (kind == "spatial") input <- without_points(file, input)
    if (inherits(input, "sf") && has_osm_tags(input)) {
      attr(input, "osm") <- as.list(attr(input, "osm", exact = TRUE))
    }
    list(input = input, kind = kind, origin = origin)
  })
}

# Calls `read(file, choices)` with those of the `choices` that are given and still open.
with_chosen_file <- function(path, argument, choices, read) {
  choices <- Filter(Negate(is.null), choices)
  check_file_choices(choices)
  with_file(path, argument, layer = choices$layer, function(file) {
    if (names_member(file, choices$layer)) choices$layer <- NULL
    check_choices_apply(file, names(choices))
    read(file, choices)
  })
}

is_separator <- function(sep) {
  grepl("^[\t !#-~]?$", sep, perl = TRUE, useBytes = TRUE)
}

check_file_choices <- function(choices) {
  if (!is.null(choices$header)) check_flag(choices$header, "header")
  if (!is.null(choices$dec)) check_choice(choices$dec[1], c(".", ","), "dec")
  if (!is.null(choices$quote) && !isTRUE(choices$quote %in% c("", '"'))) {
    abort_argument("quote", "must be `'\"'` or `\"\"`, not ", show_value(choices$quote), ".")
  }
  for (name in setdiff(names(choices), "header")) {
    value <- choices[[name]]
    is_position <- name %in% c("layer", "sheet") && is_plain_number(value)
    if (length(value) != 1 || !(is.character(value) || is_position) || is.na(value)) {
      abort_argument(name, "must be one string, not ", show_value(value), ".")
    }
  }
  if (!all(is_separator(choices$sep))) {
    abort_argument("sep", 'must be one character, such as ";", not ', show_value(choices$sep), ".")
  }
}

check_choices_apply <- function(file, given) {
  allowed <- switch(format_kinds[[file$format]],
    spatial = "layer",
    graph = if (file$format != "graphml") "encoding",
    table = c(
      "dec", "header", if (file$format == "text") c("sep", "encoding", "quote") else "sheet"
    )
  )
  bad <- setdiff(given, allowed)
  if (length(bad) > 0) {
    abort_argument(bad[1], "is not an option for ", show_value(file$name), ". Leave it out.")
  }
}

has_osmnx_lengths <- function(graph) {
  names <- igraph::edge_attr_names(graph)
  is_osmnx <- isTRUE(grepl("^OSMnx", igraph::graph_attr(graph, "created_with")))
  is_osmnx && "length" %in% names && !"weight" %in% names
}

with_stated_crs <- function(lines, crs) {
  stated <- tryCatch(sf::st_crs(crs), error = function(error) NA, warning = function(warning) NA)
  if (!is_crs(crs) || is.na(stated)) {
    abort_argument("crs", "must be a system that `sf::st_crs()` knows, not ", show_value(crs), ".")
  }
  sf::st_set_crs(sf::st_set_crs(lines, NA), stated)
}
