# Points that are given by their position: sf points, coordinates and spatstat's patterns.

# `crs` is NULL for the network's own. `rows` are the caller's numbers for the spots.
new_positions <- function(spots, crs = NULL, rows = seq_along(spots)) {
  list(spots = spots, crs = crs, rows = rows)
}

read_sf_places <- function(points, network, argument, delta) {
  require_package("sf", "Spatial input")
  geometry <- if (inherits(points, "sfg")) sf::st_sfc(points) else sf::st_geometry(points)
  table <- if (is.data.frame(points)) sf::st_drop_geometry(points)
  if (length(geometry) == 0) {
    return(vertex_places(integer()))
  }
  if (!has_layout(network)) {
    listed <- tidy_points_table(table, network, argument)
    if (is.null(listed)) check_has_layout(network, argument, "spatial points")
    return(read_points_table(listed, network, argument))
  }
  found <- read_sf_points(geometry, argument)
  if (length(found$spots) == 0 && length(found$lack) > 0) {
    abort_argument(argument, "has only empty points. Give them positions, or leave it out.")
  }
  check_skipped_rows(table, found$lack, argument)
  positions <- new_positions(found$spots, earth_crs(sf::st_crs(geometry)), found$feature)
  listed <- listed_places(table, positions, network, argument)
  if (is.null(listed)) {
    snap_positions(positions, network, argument, delta)
  } else {
    reconciled_places(listed, positions, network, argument, delta)
  }
}

read_pattern_places <- function(points, network, argument, delta) {
  require_package("spatstat.geom", "A point pattern")
  local <- spatstat.geom::coords(points)
  if (!inherits(points, "lpp") || is.null(network$linnet)) {
    check_has_layout(network, argument, "a point pattern")
    spots <- complex(real = local$x, imaginary = local$y)
    return(snap_positions(new_positions(spots), network, argument, delta))
  }
  outline <- function(linnet) list(linnet$from, linnet$to, linnet$vertices$x, linnet$vertices$y)
  if (!isTRUE(all.equal(outline(points$domain), outline(network$linnet)))) {
    abort_argument(
      argument, "is a point pattern on another network. Give one on `graph`, or use ",
      "`spatstat.geom::as.ppp()` to go by its coordinates."
    )
  }
  lengths <- part_lengths(network, first_parts(network, as.integer(local$seg)))
  if (anyNA(lengths)) {
    return(read_pattern_places(spatstat.geom::as.ppp(points), network, argument, delta))
  }
  read_points_table(data.frame(edge = local$seg, offset = local$tp * lengths), network, argument)
}

has_layout <- function(network) {
  !is.null(network$layout) && network$vertex_count > 0
}

check_has_layout <- function(network, argument, what) {
  if (!has_layout(network)) {
    abort_argument(
      argument, "is ", what, ", but the network has no coordinates. Give vertices, or a table ",
      "with `edge` and `offset`."
    )
  }
  require_package("sf", "A point that is given by its coordinates")
}
