# Points that are given by their position, or as a spatstat pattern.

# Places (R/rule-points.R), marked `is_snapped` if their offsets come from coordinates.
read_sf_places <- function(points, network, argument, delta) {
  require_package("sf", "Spatial input")
  geometry <- if (inherits(points, "sfg")) sf::st_sfc(points) else sf::st_geometry(points)
  has_columns <- is.data.frame(points) && all(point_columns %in% names(points))
  if (length(geometry) == 0) {
    return(read_places(NULL, network, argument))
  }
  if (is.null(network$layout) || network$vertex_count == 0) {
    if (has_columns) {
      return(read_points_table(points, network, argument))
    }
    abort_argument(
      argument, "is sf points, but the network has no coordinates. Give vertices or a points table."
    )
  }
  spots <- spots_in_network(geometry, network, argument)
  is_longlat <- isTRUE(network$is_longlat)
  extent <- extent_of(flatten(all_spots(network), is_longlat))
  # Exported sites say which line they are on, which a position does not where two lines touch.
  listed <- if (has_columns && nrow(points) == length(spots)) {
    tryCatch(read_points_table(points, network, argument), dispergraph_error = function(error) NULL)
  }
  if (!is.null(listed) &&
    all(spans(place_spots(network, listed), spots, is_longlat) <= 1e-6 * extent)) {
    return(listed)
  }
  places <- snap_spots(spots, network)
  is_drawn <- identical(network$source, "the geometry")
  is_metric <- is_longlat || (is_drawn && identical(network$unit, "m"))
  warn_of_far_points(
    spans(place_spots(network, places), spots, is_longlat), argument,
    if (is_longlat) "m" else if (is_drawn) network$unit,
    far = min(extent / 10, if (is_metric) 100, if (is_drawn) delta)
  )
  places
}

warn_of_far_points <- function(distances, argument, unit, far) {
  rows <- which(distances > far)
  if (length(rows) > 0) {
    warn(
      "far_point", "`", argument, "` has ", count_of(length(rows), "point"),
      " far from the network. Point ",
      rows[1], " was moved by ", with_unit(show_length(signif(distances[rows[1]], 3)), unit),
      " to the nearest line. Check its position and coordinate system.",
      data = list(argument = argument, points = rows, distances = distances[rows])
    )
  }
}

read_lpp_places <- function(points, network, argument) {
  outline <- function(linnet) list(linnet$from, linnet$to, linnet$vertices$x, linnet$vertices$y)
  if (!isTRUE(all.equal(outline(points$domain), outline(network$linnet)))) {
    abort_argument(
      argument, "is a point pattern on another network. Give one on `graph`, or sf points."
    )
  }
  require_package("spatstat.geom", "A point pattern")
  local <- spatstat.geom::coords(points)
  rows <- as.integer(local$seg)
  list(
    vertex = network$ends[rows, 1], edge = rows,
    offset = local$tp * edge_lengths(network, rows)
  )
}
