# Results that spare residents: they are dispersions, with the rule `residents`.

spares_people <- function(x) {
  any(c("clearance", "total_lower_bound", "mean_distance") %in% names(x)) &&
    inherits(x, c("dispersion", "summary.dispersion"))
}

# `figures` are the fields that the problem adds.
new_sparing <- function(result, problem, figures) {
  residents <- problem$rules$residents
  delta <- if (isTRUE(problem$lacks_delta)) 0 else problem$deltas$value
  if (delta == 0) result$upper_bound <- Inf
  sites <- new_dispersion(result[names(result) != "total"], delta, problem)
  sites[names(figures)] <- figures
  attr(sites, "rules")$residents <- residents
  sites
}

# `distance` is what the sites keep from the residents that they spare.
warn_of_sparing_doubts <- function(sites, problem, distance) {
  network <- problem$network
  residents <- problem$rules$residents
  places <- result_places(sites)
  if (residents$metric == "network") {
    warn_of_empty_components(places, residents, network)
    homes <- resident_places(residents, network)
    ways <- service_of(network, places, list(places = homes))$points$distance
    spared <- select_places(homes, !is_exposed(ways, distance, residents, network))
    if (is.finite(distance) && distance > 0) {
      problem$rules$avoid_sets <- c(problem$rules$avoid_sets, list(c(spared, distance = distance)))
    }
  }
  problem$counts_every_gap <- !is.null(sites[["mean_distance"]])
  apart <- if (problem$settings$metric == "network" && sites$delta > 0) sites$delta else 1e-300
  raise_doubts(doubts_about(places, if (problem$counts_every_gap) Inf else apart, problem))
  sites
}

warn_of_empty_components <- function(places, residents, network) {
  lost <- which(is.infinite(nearest_residents(places, residents, network)$distance))
  if (length(lost) > 0 && is.null(network$components)) {
    warn(
      "empty_component", "The answer has ", count_of(length(lost), "site"), " in a component ",
      "with no resident, such as site ", lost[1], ", which is infinitely far from them along the ",
      "network. That is often a stray scrap of street. Use ",
      '`components = "largest"` to keep to the main network, or `components = "all"` to confirm.',
      data = list(points = lost)
    )
  }
}

# The answer, and then its bound.
sparing_headline <- function(x, unit, metric, residents, gap) {
  distance <- function(value, rounded = round) {
    with_unit(show_decimals(value, decimals_for(value, 5), rounded), residents$unit)
  }
  sites <- paste0(
    count_of(x$size, "site"),
    if (x$delta > 0 && x$size > 1) paste0(", ", apart_words(x$delta, unit, metric), ",")
  )
  straight <- if (residents$metric == "straight") " in a straight line"
  verb <- function(plural, singular) paste0(" ", if (x$size == 1) singular else plural, " ")
  if (Inf %in% c(x[["clearance"]], x[["mean_distance"]])) {
    paste0(sites, verb("lie", "lies"), "where no resident can come", verdict(x, gap))
  } else if (!is.null(x[["clearance"]])) {
    paste0(
      sites, verb("keep", "keeps"), distance(x$clearance, floor), " from every resident", straight,
      verdict(x, gap, "at most ", distance(x$clearance_upper_bound, ceiling), " is possible")
    )
  } else if (!is.null(x[["total"]])) {
    paste0(
      sites, verb("expose", "exposes"), show_length(x$total), " of ", show_length(x$total_weight),
      " residents within ", distance(x$radius), straight,
      verdict(x, gap, "at least ", show_length(x$total_lower_bound), " must be")
    )
  } else {
    paste0(
      "1 site at a mean distance of ", distance(x$mean_distance), " from the residents",
      verdict(x, gap, "at most ", distance(x$mean_distance_upper_bound, ceiling), " is possible")
    )
  }
}

# The `metric` and the `unit` of the distances to a result's residents.
resident_words <- function(x) {
  metric <- attr(x, "rules")$residents$metric
  if (!is.null(metric)) list(metric = metric, unit = delta_unit(attr(x, "network"), metric))
}

# As served_points(), for the residents of a result.
nearest_nuisance <- function(served, radius) {
  residents <- served$demand
  network <- served$network
  are_points <- length(residents$spots) > 0 || is.null(residents$zones)
  nearest <- if (are_points) {
    nearest_sites(served$places, residents, network)
  } else {
    nearest_sites_of_shapes(served$places, residents, network)
  }
  if (!is.null(radius)) nearest$exposed <- is_exposed(nearest$distance, radius, residents, network)
  if (!are_points) served$demand[c("rows", "weights")] <- list(seq_len(residents$count), NULL)
  served_points(nearest, served)
}

# For each feature, by its nearest place.
nearest_sites_of_shapes <- function(places, residents, network) {
  found <- if (residents$metric == "straight") {
    spots <- place_spots(network, places)
    do.call(rbind, lapply(residents$zones, function(zone) {
      rows <- unique(zone$feature)
      own <- vapply(rows, function(row) {
        spans <- nearest_in_zone(select_features(zone, zone$feature == row), spots, network)$span
        c(which.min(spans), min(spans))
      }, numeric(2))
      data.frame(row = rows, site = own[1, ], distance = own[2, ] * drawn_unit(network)$scale)
    }))
  } else {
    stretches <- residents$stretches
    inside <- places_on(places, stretches)
    ends <- service_of(network, places, list(places = resident_places(residents, network)))$points
    data.frame(
      row = c(residents$rows, rep(stretches$rows, 2), stretches$rows[inside$stretch]),
      site = c(ends$site, inside$place), distance = c(ends$distance, 0 * inside$place)
    )
  }
  found <- found[order(found$distance), ]
  as.list(found[match(seq_len(residents$count), found$row), c("site", "distance")])
}
