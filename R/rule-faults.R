# Says why points are no placement. The checks that say whether they are one decide: a rule has rows
# only if they refuse it, and then always at least one.

fault_rows <- function(rule, point = integer(), other = NA, distance = NA, needed = NA) {
  each <- function(values) rep_len(values, length(point))
  list2DF(list(
    point = as.integer(point), other = each(as.integer(other)), rule = each(rule),
    distance = each(as.numeric(distance)), needed = each(as.numeric(needed))
  ))
}

# Sorted. A table may have had `rows` without a point.
in_callers_rows <- function(rows, faults) {
  is_pair <- faults$rule == "delta"
  if (!is.null(rows)) {
    faults$point <- as.integer(rows[faults$point])
    faults$other[is_pair] <- as.integer(rows[faults$other[is_pair]])
  }
  list2DF(lapply(faults, `[`, order(faults$point, !is_pair, faults$other)))
}

# Those that fall short by more than the `noise`, or else the worst.
worst_of <- function(shortfall, noise) {
  clear <- which(shortfall > noise)
  if (length(clear) > 0) clear else which.max(shortfall)
}

# `check` has the `network`, the `metric`, the `delta` that was asked for, the `tolerance`, the
# points as `places`, and their `noise`.
spacing_faults <- function(check) {
  network <- check$network
  places <- check$places
  least <- check$delta - check$tolerance
  reach <- rep(least, length(places$edge))
  pairs <- if (check$metric == "straight") {
    spots <- given_spots(places, network)
    straight_pairs(spots, spots, isTRUE(network$is_longlat), reach, drawn_unit(network)$scale)
  } else {
    stops <- stops_at(network, list(places))
    vertices <- stop_vertices(stops, places)
    network_pairs(stops, vertices, vertices, reach)
  }
  pairs <- select_pairs(pairs, pairs$from < pairs$to)
  pairs <- select_pairs(pairs, worst_of(least - pairs$distance, 1e-9 * least + 2 * check$noise))
  fault_rows("delta", pairs$from, pairs$to, pairs$distance, check$delta)
}

# `options` are the caller's site rules. `read(options)` reads some, and `keeps(rules)` checks them.
rule_faults <- function(check, options, read, keeps) {
  faults_of <- function(own, name) {
    rules <- suppressWarnings(read(own), classes = "dispergraph_warning")
    if (!keeps(rules)) measured_faults(check, rules, name)
  }
  rules <- separate_rules(options)
  # With a tolerance, a point may be near a place that each rule allows, but none that all do.
  do.call(rbind, unname(Map(faults_of, rules, names(rules)))) %||% faults_of(options, "site rules")
}

# The options of each rule by itself, under its name.
separate_rules <- function(options) {
  options <- Filter(Negate(is.null), options)
  plain <- intersect(c("candidates", "forbidden_edges", "within", "existing"), names(options))
  rules <- sapply(plain, function(name) options[name], simplify = FALSE)
  if (is.null(options[["avoid"]])) {
    return(rules)
  }
  is_list <- is_plain_list(options$avoid)
  sets <- if (is_list) options$avoid else list(options$avoid)
  each <- function(name) for_each_set(options[[name]], sets, name)
  avoided <- Map(
    list, avoid = sets, avoid_distance = each("avoid_distance"), avoid_metric = each("avoid_metric")
  )
  labels <- set_labels(sets)
  names(avoided) <- ifelse(
    is.na(labels), if (is_list) paste0("avoid[[", seq_along(sets), "]]") else "avoid",
    paste0("avoid$", labels)
  )
  c(rules, avoided)
}

measured_faults <- function(check, rules, name) {
  network <- check$network
  places <- check$places
  along <- check$tolerance * length_per_delta(network, check$metric)
  noise <- 1e-9 * check$delta + 2 * max(check$noise, rules$position_noise)
  sets <- Filter(function(set) length(set$edge) > 0, c(list(rules$existing), rules$avoid_sets))
  zones <- Filter(function(zone) zone$role != "within", rules$zones)
  problem <- list(network = network, rules = rules)
  is_about_places <- name == "site rules" || length(sets) + length(zones) == 0
  ways <- if (is_about_places || length(zones) > 0) {
    ways_to_open_places(places, problem, read_delta(check$delta))
  }
  if (is_about_places) {
    faulty <- worst_of(ways - along, noise)
    return(fault_rows(name, faulty, distance = ways[faulty]))
  }
  of_sets <- lapply(sets, function(set) {
    rows <- distances_from_set(set, check, name, is_points = length(zones) == 0)
    cbind(rows, shortfall = rows$needed - along - rows$distance)
  })
  of_zones <- lapply(zones, function(zone) {
    rows <- distances_from_zone(zone, check, name)
    # A zone of a fixed size closes places, and a tolerance is then a way along the network.
    follows_delta <- zone$metric == "straight" && is.null(zone$distance)
    shortfall <- if (follows_delta) rows$needed - check$tolerance - rows$distance else ways - along
    cbind(rows, shortfall)
  })
  found <- do.call(rbind, c(of_sets, of_zones))
  found <- found[worst_of(found$shortfall, noise), ]
  found <- found[order(found$distance), names(found) != "shortfall"]
  found[!duplicated(found$point), ]
}

# The places of a set are the caller's own only if it `is_points`.
distances_from_set <- function(set, check, name, is_points) {
  nearest <- service_of(check$network, set, list(places = check$places))$points
  other <- if (is_points) set$rows[nearest$site] %||% nearest$site else NA
  fault_rows(name, seq_along(nearest$site), other, nearest$distance, set$distance %||% check$delta)
}

distances_from_zone <- function(zone, check, name) {
  network <- check$network
  spots <- place_spots(network, check$places)
  nearest <- nearest_in_zone(zone, spots, network)
  distance <- nearest$span * drawn_unit(network)$scale
  fault_rows(name, seq_along(spots), nearest$feature, distance, zone$distance %||% check$delta)
}
