# `avoid`, as a list of limits (R/rule-sites.R).

read_avoid <- function(rules, network, delta) {
  sets <- rules[["avoid"]]
  is_list <- is_plain_list(sets)
  if (!is_list) sets <- list(sets)
  distances <- for_each_set(rules[["avoid_distance"]], sets, "avoid_distance")
  own_metrics <- for_each_set(rules$avoid_metric, sets, "avoid_metric")
  limits <- lapply(seq_along(sets), function(index) {
    metric <- read_avoid_metric(own_metrics[[index]])
    read <- function(argument) {
      read_avoided_set(sets[[index]], distances[[index]], metric, network, argument, delta)
    }
    own <- if (is_list) as_set_of("avoid", index, read) else read("avoid")
    lapply(own, with_label, set_labels(sets)[index])
  })
  unlist(limits, recursive = FALSE)
}

# Pictures call a set what the caller did.
with_label <- function(limit, label) {
  if (!is.na(label)) {
    if (!is.null(limit$zone)) limit$zone$label <- label
    if (!is.null(limit$shown)) limit$shown$labels <- rep(label, length(limit$shown$edge))
  }
  limit
}

# NULL leaves it to the kind of shape.
read_avoid_metric <- function(metric, argument = "avoid_metric") {
  if (!is.null(metric) && !isTRUE(is.na(metric))) check_choice(metric, metrics, argument)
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
  set <- loaded_shapes(set, network, argument)
  geometry <- zone_geometry(set)
  if (!is.null(geometry) && !all(geometry_kinds(geometry, argument) %in% c("points", NA))) {
    return(lapply(read_zones(geometry, network, argument), function(zone) {
      is_along <- if (is.null(metric)) zone$kind == "points" else metric == "network"
      if (is_along) {
        along_from(zone, network, distance, argument)
      } else {
        straight_from(zone, network, distance)
      }
    }))
  }
  if (identical(metric, "straight")) {
    check_has_map(network, "avoid_metric")
    places <- read_places(set, network, argument, NA)
    return(list(straight_from_points(places, network, distance, "avoid")))
  }
  given <- read_places(set, network, argument, delta)
  places <- combine_places(list(given))
  set <- with_distance(places, distance, network)
  set$rows <- given$rows
  list(list(set = set, shown = places))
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
    zone <- zone_of_spots(given_spots(places, network))
    zone$feature <- places$rows %||% zone$feature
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
along_from <- function(zone, network, distance, argument) {
  met <- region_inside(zone, network)
  nearest <- nearest_places(zone, network)
  if (length(met$edge) == 0 || zone$kind == "points") {
    rows <- sort(unique(zone$feature))
    warn_of_scraps(nearest, place_spots(network, nearest), rows, network, argument)
  }
  places <- combine_places(list(stretch_ends(met, network), vertex_places(met$vertices), nearest))
  set <- with_distance(places, distance, network)
  zone[c("role", "metric")] <- list("avoid", "network")
  zone$distance <- set$distance
  # Between the ends of a long stretch inside, only this keeps the sites out.
  width <- if (identical(set$distance, 0)) 0 else 3 * zone_canvas(network, zone)$noise
  list(
    set = set, zone = zone, region = region_apart(zone, network, width)
  )
}
