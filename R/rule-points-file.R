# Points and zones that are given by the path of a file.

#' Read a file of points or zones
#'
#' Returns what `demand`, `existing`, `candidates`, `within`, `avoid` and [thin_records()] read from
#' a path. Use it to look at the rows, to choose some of them, or to say how the file is written
#' when a message asks for that. Then give the result in place of the path.
#'
#' A table needs the columns `lon` and `lat`, `x` and `y`, or `edge` and `offset`, in their usual
#' spellings. It may be delimited text, a spreadsheet or a Darwin Core archive, such as a download
#' from GBIF. Map files are those of [as_dispersion_network()].
#'
#' @inheritParams read_network_file
#' @param path A string: the path of a table or a map file.
#' @param layer A string or number that chooses a layer of a map file, or a string that names a file
#'   in a zip archive. `NULL` takes the only one, or all the shapes of a KML or OpenStreetMap file.
#' @param sheet A string or number that chooses a sheet. `NULL` takes the only one with points.
#' @param header Must be `NULL` or `TRUE`, since only a header says which coordinate is which.
#' @return A data frame or an sf object.
#' @examples
#' path <- tempfile(fileext = ".csv")
#' writeLines(c("well;x;y", "007;1.210;830", "008;2.450;910"), path)
#' read_places_file(path, dec = ",")
#' unlink(path)
#' @export
read_places_file <- function(path, ..., layer = NULL, sheet = NULL, sep = NULL, dec = NULL,
                             encoding = NULL, header = NULL, quote = NULL) {
  check_supplied(missing(path), "path", "the path of a file")
  check_no_dots("`read_places_file()`", ...)
  read_points_file(path, "path", mget(file_options), "shapes")
}

# The name of a vertex comes first, whatever it looks like.
is_points_path <- function(points, network, argument) {
  if (!is.character(points) || length(points) != 1 || is.na(points) || is.matrix(points)) {
    return(FALSE)
  }
  extensions <- c(names(format_kinds), "csv", "tsv", "txt", "geojson", "kmz", "zip", "gz")
  is.na(find_vertices(as.vector(points), network, argument)) &&
    (extension_of(points) %in% extensions || suppressWarnings(utils::file_test("-f", points)))
}

# A data frame, or an sf object with this `kind` of shape.
read_points_file <- function(path, argument, choices = list(), kind = "points") {
  if (isFALSE(choices$header)) {
    abort_argument(
      "header", "cannot be FALSE for points. Give the file a first row such as `lon,lat` or `x,y`."
    )
  }
  points <- with_chosen_file(path, argument, choices, function(file, choices) {
    switch(format_kinds[[file$format]],
      spatial = read_spatial(file, kind, choices$layer),
      table = read_table(file, points_layout, choices),
      abort_file(file, "holds a graph. Give a table or a map of points.")
    )
  })
  if (nrow(points) == 0) {
    warn(
      "doubtful_file", "`", argument, "` names the file ", show_value(basename(path)),
      ", which holds no ", kind, ". Check that it is the right one, and whole."
    )
  }
  structure(points, choice = NULL)
}

# As in R/read-file-table.R. What the file leaves in doubt stays text, for the network to settle.
points_layout <- list(
  is_header = function(headers) is_points_header(headers),
  wanted = function(cells) {
    "`edge` and `offset`, `lon` and `lat`, or `x` and `y`. Name its columns so"
  },
  roles = function(headers) {
    matches <- function(columns) grepl(paste(point_headers[columns], collapse = "|"), headers)
    pairs <- coordinate_pairs(names(headers))
    is_listed <- any(matches("edge")) && any(matches("offset"))
    column_roles(
      label = is_listed & matches(c("from", "to")),
      number = is_listed & matches("offset") | seq_along(headers) %in% c(pairs$x, pairs$y)
    )
  }
)
