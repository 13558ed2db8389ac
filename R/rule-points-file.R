# Points that are given by the path of a file.

# The name of a vertex comes first, whatever it looks like.
is_points_path <- function(points, network, argument) {
  if (!is.character(points) || length(points) != 1 || is.na(points) || is.matrix(points)) {
    return(FALSE)
  }
  extensions <- c(names(format_kinds), "csv", "tsv", "txt", "geojson", "kmz", "zip", "gz")
  is.na(find_vertices(as.vector(points), network, argument)) &&
    (extension_of(points) %in% extensions || suppressWarnings(utils::file_test("-f", points)))
}

# A data frame or an sf object.
read_points_file <- function(path, argument) {
  points <- switch(file_kind(path, argument),
    spatial = read_spatial_file(path, argument, "points"),
    table = read_table_file(
      path, argument, is_points_header,
      wanted = "`edge` and `offset`, `lon` and `lat`, or `x` and `y`. Name its columns so",
      labels = function(headers) {
        grepl(point_headers[["from"]], headers) | grepl(point_headers[["to"]], headers)
      },
      # What the file leaves in doubt stays text, for the network to settle.
      measures = function(headers) logical(length(headers))
    ),
    abort_argument(
      argument, "names the file ", show_value(basename(path)),
      ", which holds a graph. Give a table or a map of points."
    )
  )
  if (nrow(points) == 0) {
    warn(
      "doubtful_file", "`", argument, "` names the file ", show_value(basename(path)),
      ", which holds no points. Check that it is the right one, and whole."
    )
  }
  points
}
