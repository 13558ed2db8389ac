# `within` and `avoid`. Each set gives a limit: a list with any of a `set` of places with a
# `distance` along the network, a `region` that holds the sites, and for pictures the `zone` and the
# places `shown`. A distance of NULL stands for delta.

read_within <- function(within, network) {
  if (is.null(within)) {
    return(NULL)
  }
  if (is.character(within) && length(within) == 1) {
    within <- read_spatial_file(within, "within", "polygons")
  }
  geometry <- zone_geometry(within)
  if (is.null(geometry)) {
    return(list(region = region_of_rows(read_edges(within, network, "within"), network)))
  }
  zones <- read_zones(geometry, network, "within")
  other <- Find(function(zone) zone$kind != "polygons", zones)
  if (!is.null(other)) {
    abort_argument(
      "within", "has ", other$kind, ", as in row ", other$feature[1], ", which enclose nothing. ",
      "Give polygons, as from `sf::st_buffer()`, or choose edges by TRUE or FALSE for each."
    )
  }
  if (length(zones) == 0) {
    return(list(region = new_region(list())))
  }
  list(region = region_inside(zones[[1]], network), zone = c(zones[[1]], role = "within"))
}

read_avoid <- function(rules, network, metric, delta) {
  sets <- rules[["avoid"]]
  is_list <- is.list(sets) && !is.object(sets)
  if (!is_list) sets <- list(sets)
  distances <- for_each_set(rules[["avoid_distance"]], sets, "avoid_distance")
  metrics <- for_each_set(rules$avoid_metric, sets, "avoid_metric")
  unlist(recursive = FALSE, unname(Map(sets, distances, metrics, seq_along(sets), f = function(
    set, distance, own_metric, index
  ) {
    argument <- if (is_list) paste0("avoid[[", index, "]]") else "avoid"
    if (!is.null(own_metric) && !identical(is.na(own_metric), TRUE)) {
      own_metric <- check_choice(own_metric, c("network", "straight"), "avoid_metric")
    } else {
      own_metric <- NULL
    }
    withCallingHandlers(
      read_avoided_set(set, distance, own_metric, network, argument, delta),
      dispergraph_bad_argument = function(error) {
        if (identical(error$argument, argument)) stop(replace(error, "argument", "avoid"))
      }
    )
  })))
}

# One value for all sets, or one for each: in their order, or by their names if both have names.
for_each_set <- function(values, sets, argument) {
  if (length(values) == 0 && !is.null(values) || !length(values) %in% c(0, 1, length(sets))) {
    abort_argument(
      argument, "has ", count_of(length(values), "value"), ", but `avoid` has ",
      count_of(length(sets), "set"), ". Give one for all, or one for each set of a list."
    )
  }
  order <- rep_len(seq_len(max(length(values), 1)), length(sets))
  if (!is.null(names(values)) && !is.null(names(sets))) {
    order <- match(names(sets), names(values))
    if (anyNA(order)) {
      abort_argument(
        argument, "has no value named ", show_value(names(sets)[is.na(order)][1]),
        ". Give it the names of `avoid`, or none."
      )
    }
  }
  lapply(order, function(index) if (is.list(values)) values[[index]] else unname(values[index]))
}

read_avoided_set <- function(set, distance, metric, network, argument, delta) {
  if (is_points_path(set, network, argument) && file_kind(set, argument) == "spatial") {
    set <- read_spatial_file(set, argument, "shapes")
  }
  geometry <- zone_geometry(set)
  if (!is.null(geometry) && !all(geometry_kinds(geometry, argument) %in% c("points", NA))) {
    return(lapply(read_zones(geometry, network, argument), function(zone) {
      is_straight <- (metric %||% if (zone$kind == "points") "network" else "straight") == "straight"
      if (is_straight) straight_from(zone, network, distance) else along_from(zone, network, distance)
    }))
  }
  if (identical(metric, "straight")) {
    check_has_map(network, "avoid_metric")
    places <- read_places(set, network, argument, NA)
    return(list(straight_from_points(places, network, distance, "avoid")))
  }
  places <- combine_places(list(read_places(set, network, argument, delta)))
  list(list(set = with_distance(places, distance, network), shown = places))
}

with_distance <- function(places, distance, network) {
  places$distance <- read_avoid_distance(distance, network$unit)
  places
}

read_avoid_distance <- function(distance, unit) {
  if (!is.null(distance)) read_distance(distance, unit, "avoid_distance")
}

straight_from_points <- function(places, network, distance, role) {
  if (length(places$edge) > 0) {
    spots <- given_spots(places, network)
    zone <- list(kind = "points", shapes = straight_shapes(spots, spots), feature = seq_along(spots))
    straight_from(zone, network, distance, role)
  }
}

straight_from <- function(zone, network, distance, role = "avoid") {
  zone[c("role", "metric")] <- list(role, "straight")
  zone$distance <- read_avoid_distance(distance, drawn_unit(network)$unit)
  region <- if (!is.null(zone$distance)) {
    region_apart(zone, network, zone$distance / drawn_unit(network)$scale)
  }
  list(zone = zone, region = region)
}

# The way to a shape ends where the network first meets it, and for a feature that the network never
# meets, at the nearest place.
along_from <- function(zone, network, distance) {
  met <- region_inside(zone, network)
  places <- combine_places(list(
    list(
      vertex = network$ends[rep(met$edge, 2), 1], edge = rep(met$edge, 2),
      offset = c(met$start, met$end)
    ),
    vertex_places(met$vertices), nearest_places(zone, network)
  ))
  set <- with_distance(places, distance, network)
  zone[c("role", "metric")] <- list("avoid", "network")
  zone$distance <- set$distance
  # Between the ends of a long stretch inside, only this keeps the sites out.
  width <- if (identical(set$distance, 0)) 0 else 3 * zone_canvas(network, zone)$noise
  list(
    set = set, zone = zone, region = region_apart(zone, network, width)
  )
}

nearest_places <- function(zone, network) {
  is_longlat <- isTRUE(network$is_longlat)
  lines <- zone_canvas(network, zone)$shapes
  flat <- function(shapes) {
    as_sf_lines(new_shapes(flatten(shapes$spots, is_longlat, lines$spots[1]), shapes$sizes))
  }
  own <- flat(zone$shapes)
  others <- flat(lines)
  links <- sf::st_nearest_points(own, others[sf::st_nearest_feature(own, others)], pairwise = TRUE)
  links <- read_lines(links)$shapes
  best <- order(zone$feature, line_lengths(links, FALSE))
  best <- best[!duplicated(zone$feature[best])]
  flat_network <- replace(
    network, c("layout", "shapes", "is_longlat"), list(
      as_coordinates(flatten(as_spots(network$layout), is_longlat, lines$spots[1])),
      new_shapes(
        flatten(edge_shapes(network)$spots, is_longlat, lines$spots[1]), edge_shapes(network)$sizes
      ),
      FALSE
    )
  )
  snap_spots(links$spots[last_spots(links)[best]], flat_network)
}
