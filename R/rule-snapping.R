# Moves positions (R/rule-positions.R) onto the network, and says when they seem to be mistaken.

# Places (R/rule-points.R), marked `is_snapped` because their offsets come from coordinates, with
# the caller's `rows` and the `spots` that were given. A `delta` of NA says that those are what
# counts, so that they may lie anywhere.
snap_positions <- function(positions, network, argument, delta) {
  if (length(positions$spots) == 0) {
    return(vertex_places(integer()))
  }
  crs <- earth_crs(network_crs(network))
  own <- positions$crs %||% crs
  check_both_have_crs(own, crs, argument)
  if (isTRUE(sf::st_is_longlat(own))) {
    check_degrees(
      positions$spots, argument, positions$rows,
      "Give sf points in their true coordinate system, with `sf::st_as_sf()` or `sf::st_set_crs()`."
    )
  }
  in_network <- function(spots, from = own) {
    if (is.na(crs)) spots else transform_spots(spots, from, crs)
  }
  extent <- network_extent(network)
  doubt <- function(point, distance = distances[point]) {
    doubt_about(
      positions$spots[point], distance, in_network, is.null(positions$crs), network, extent
    )
  }
  spots <- in_network(positions$spots)
  lost <- which(is.na(spots))[1]
  if (!is.na(lost)) {
    abort_argument(
      argument, "has a point in row ", positions$rows[lost], " that the network's coordinate ",
      "system does not reach. ", doubt(lost, Inf)
    )
  }
  places <- snap_spots(spots, network)
  distances <- moves(places, spots, network)
  moved <- which(distances > far_distance(network, if (is.na(delta)) Inf else delta, extent))
  advice <- if (length(moved) > 0) doubt(moved[which.max(distances[moved])])
  if (identical(advice, swapped_advice)) {
    row <- positions$rows[moved[which.max(distances[moved])]]
    abort_argument(argument, "has a point far from the network in row ", row, ". ", advice)
  }
  if (length(moved) > 0 && !is.na(delta)) {
    warn_of_far_points(positions$rows[moved], distances[moved], doubt(moved[1]), network, argument)
  }
  if (!is.na(delta)) warn_of_scraps(places, spots, positions$rows, network, argument, delta)
  c(places, list(rows = positions$rows, spots = spots))
}

check_both_have_crs <- function(own, crs, argument) {
  if (is.na(crs) != is.na(own)) {
    abort_argument(
      argument, if (is.na(crs)) "has a coordinate system, but the network has none" else
        "has no coordinate system, but the network has one",
      ". Give it one, with ",
      if (is.na(crs)) "`as_dispersion_network(graph, crs = )`." else "`sf::st_set_crs()`."
    )
  }
}

swapped_advice <-
  "Its coordinates look swapped: x is the longitude or easting, and y the latitude or northing."

# Where the points were before they were moved to the network.
given_spots <- function(places, network) {
  places$spots %||% place_spots(network, places)
}

moves <- function(places, spots, network) {
  spans(place_spots(network, places), spots, isTRUE(network$is_longlat))
}

network_extent <- function(network) {
  extent_of(flatten(all_spots(network), isTRUE(network$is_longlat)))
}

# The unit of moves(), if it is known.
move_unit <- function(network) {
  if (isTRUE(network$is_longlat)) "m" else if (is_drawn(untimed(network))) untimed(network)$unit
}

is_drawn <- function(network) {
  identical(network$source, "the geometry")
}

far_distance <- function(network, delta, extent = network_extent(network)) {
  min(extent / 10, if (identical(move_unit(network), "m")) 100, if (is_drawn(network)) delta)
}

# Advice on a spot that is `distance` off, from the usual mistakes that would explain it.
doubt_about <- function(spot, distance, in_network, has_no_crs, network, extent) {
  is_near <- function(spot) {
    !is.na(spot) && isTRUE(moves(snap_spots(spot, network), spot, network) <= extent / 2)
  }
  is_projected <- !is.na(earth_crs(network_crs(network))) && !isTRUE(network$is_longlat)
  if (!isTRUE(distance <= extent / 2) && is_near(in_network(swap_axes(spot)))) {
    swapped_advice
  } else if (has_no_crs && is_projected && is_near(in_network(spot, sf::st_crs(4326)))) {
    "Its coordinates look like degrees: give them as the columns `lon` and `lat`."
  } else {
    "Check its position and coordinate system."
  }
}

warn_of_far_points <- function(rows, distances, advice, network, argument) {
  warn(
    "far_point", "`", argument, "` has ", count_of(length(rows), "point"),
    " far from the network. Point ", rows[1], " was moved by ",
    with_unit(show_length(signif(distances[1], 3)), move_unit(network)), " to the nearest line. ",
    advice,
    if (argument == "demand" && !is.null(user_argument("access"))) {
      ' If it is right, `access = "add"` counts that way too.'
    },
    data = list(argument = argument, points = rows, distances = distances)
  )
}
