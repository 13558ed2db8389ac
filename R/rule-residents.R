# The people that sites are to spare.
#
# Residents have their `metric`. Along the network they are a demand (R/rule-demand.R). Lines and
# polygons have `zones`, and so have straight points, whose given `spots` are kept too.

check_residents_supplied <- function(is_missing) {
  check_supplied(is_missing, "residents", 'the homes to keep away from, or `"vertices"`, by name')
}

read_residents <- function(wishes, graph, network) {
  given <- loaded_shapes(wishes$residents, network, "residents")
  metric <- read_avoid_metric(wishes$metric, "resident_metric")
  if (identical(metric, "straight")) check_has_map(network, "resident_metric")
  residents <- if (has_shapes(given, "residents")) {
    read_resident_shapes(given, metric %||% "straight", network, wishes)
  } else {
    read_resident_points(given, metric %||% "network", graph, network, wishes)
  }
  if (length(residents$places$edge) + length(residents$zones) == 0) {
    abort_argument("residents", "has no points. Give some, or use `disperse()`.")
  }
  if (!is.null(wishes$weights) && sum(residents$weights) == 0) {
    abort_argument("resident_weights", "are all 0, so there is nobody to spare. Give some weight.")
  }
  residents
}

read_resident_points <- function(given, metric, graph, network, wishes) {
  read <- read_rated_places(
    given, Filter(Negate(is.null), list(resident_weights = wishes$weights)), graph, network,
    if (metric == "straight") NA else Inf, list(places = "residents", noun = "resident")
  )
  residents <- c(weighted_points(read, read$values$resident_weights), metric = metric)
  if (metric == "straight" && length(residents$rows) > 0) {
    residents$spots <- given_spots(read$places, network)
    residents$zones <- list(zone_of_spots(residents$spots))
  }
  residents
}

read_resident_shapes <- function(given, metric, network, wishes) {
  if (!wishes$may_be_shapes) {
    abort_argument(
      "residents", "must be points for ", wishes$solver, ", but has lines or polygons. Give a ",
      "point for each, such as from `sf::st_point_on_surface()`, or use `max_clearance()`."
    )
  }
  geometry <- zone_geometry(given)
  residents <- if (metric == "network") read_demand_shapes(given, list(), network, "residents")
  residents[c("metric", "zones", "count", "table")] <- list(
    metric, read_zones(geometry, network, "residents"), length(geometry),
    if (is.data.frame(given)) given else geometry
  )
  residents
}

# Along the network, every way to the residents ends at one of these.
resident_places <- function(residents, network) {
  combine_places(list(residents$places, stretch_ends(residents$stretches, network)))
}

# For each of the places, the `distance` to the nearest resident, and where she is: her `place`
# along the network, or else her `spot`.
nearest_residents <- function(places, residents, network) {
  if (residents$metric == "straight") {
    spots <- place_spots(network, places)
    own <- lapply(residents$zones, nearest_in_zone, spots, network)
    nearest <- own[[1]]
    for (other in own[-1]) nearest <- Map(function(best, more) {
      ifelse(other$span < nearest$span, more, best)
    }, nearest, other)
    return(list(distance = nearest$span * drawn_unit(network)$scale, spot = nearest$spot))
  }
  homes <- resident_places(residents, network)
  nearest <- service_of(network, homes, list(places = places))$points
  found <- list(distance = nearest$distance, place = select_places(homes, nearest$site))
  inside <- unique(places_on(places, residents$stretches)$place)
  found$distance[inside] <- 0
  for (name in names(found$place)) found$place[[name]][inside] <- places[[name]][inside]
  found
}

# A data frame of each `place` that lies on a `stretch`, by their positions.
places_on <- function(places, stretches) {
  pairs <- merge(
    data.frame(edge = places$edge, place = seq_along(places$edge)),
    data.frame(edge = as.integer(stretches$edge), stretch = seq_along(stretches$edge))
  )
  offset <- places$offset[pairs$place]
  pairs[offset >= stretches$start[pairs$stretch] & offset <= stretches$end[pairs$stretch], ]
}

# For each resident that is a point, the nearest `site` among the places, and its `distance`.
nearest_sites <- function(places, residents, network) {
  if (residents$metric == "network") {
    return(service_of(network, places, residents["places"])$points[c("site", "distance")])
  }
  is_longlat <- isTRUE(network$is_longlat)
  spots <- place_spots(network, places)
  site <- call_core(core_nearest_feet(residents$spots, straight_shapes(spots, spots), is_longlat))
  span <- spans(residents$spots, spots[site$line], is_longlat)
  list(site = site$line, distance = span * drawn_unit(network)$scale)
}

# One that is the radius away but for the noise of the lengths or the coordinates is spared.
is_exposed <- function(distance, radius, residents, network) {
  noise <- if (residents$metric == "straight") {
    2 * straight_noise(network, 0) * drawn_unit(network)$scale
  } else {
    2 * offset_noise(network, residents$places$edge)
  }
  distance < radius * (1 - 1e-10) - noise
}
