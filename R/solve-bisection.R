# max_separation() where the core cannot bisect by itself, because distances are straight or a zone
# grows with delta. Effort is counted, so that a finished run does not depend on the clock.

# As run_solver() with core_max_separation().
#
# A search has its `best` result. k points fit at `low` and are proven not to at `high`. With this
# much `work`, none were found at `ceiling`, and `floor` was not ruled out.
bisect_separation <- function(problem, k) {
  problem$settings$wanted <- k
  problem$network <- with_map_unit(problem$network)
  if (problem$settings$engine == "auto") problem$settings$engine <- "native"
  search <- first_placement(problem)
  is_within <- function(share) search$high - search$low <= share * search$high
  is_close <- function() is_within(1e-9) || is_within_gap(search$low, search$high, problem$settings)
  while (search$low > 0 && !is_close() && has_time(problem)) {
    below <- max(search$ceiling - search$low, 0)
    above <- search$high - max(search$floor, search$low)
    if (max(below, above) > (search$high - search$low) / 8) {
      delta <- if (below >= above) search$low + below / 2 else search$high - above / 2
      search <- probe(search, delta, problem)
    } else if (is_within(1e-4) && is.null(problem$rules$candidates)) {
      break
    } else {
      search$work <- min(3 * search$work, 1e18)
      search[c("floor", "ceiling")] <- search[c("low", "high")]
    }
  }
  if (search$low > 0 || !problem$watcher$is_interrupted()) {
    bisected(search, search$low == 0 || is_within(1e-9), problem)
  }
}

first_placement <- function(problem) {
  delta <- endless_delta(problem)
  least <- 1e-9 * delta
  search <- list(low = 0, high = delta, floor = 0, ceiling = delta, work = 2e7)
  if (length(problem$rules$start$edge) > 0) {
    start <- select_places(problem$rules$start, seq_len(problem$settings$wanted))
    reached <- min(reached_separation(start, problem), delta)
    if (reached > least) search <- probe(search, reached, problem, start)
  }
  while (search$low == 0 && delta > least && !problem$watcher$is_interrupted()) {
    search <- probe(search, delta, problem)
    delta <- delta / 4
  }
  search
}

probe <- function(search, delta, problem, start = vertex_places(integer())) {
  k <- problem$settings$wanted
  question <- list(numerator = delta, denominator = 1, value = delta)
  trial <- at_delta(problem, question)
  trial$rules$start <- start
  trial$settings$max_work <- search$work
  status <- function(...) separation_status(if (search$low > 0) search$low else NA, search$high)
  result <- solve_once(trial, question, list_points = TRUE, status)
  if (is.null(result)) {
    return(search)
  }
  if (result$size >= k || search$low == 0) search$best <- result
  if (result$size >= k) {
    search$best$places <- select_places(result$places, seq_len(k))
    search$low <- max(delta, reached_separation(search$best$places, problem))
    return(search)
  }
  search$ceiling <- min(search$ceiling, delta)
  if (result$upper_bound < k) {
    search$high <- min(search$high, delta)
  } else {
    search$floor <- max(search$floor, delta)
  }
  search
}

has_time <- function(problem) {
  now() < problem$settings$deadline && !problem$watcher$is_interrupted()
}

bisected <- function(search, is_proven, problem) {
  best <- search$best
  best$size <- as.numeric(length(best$places$edge))
  best$delta <- if (search$low > 0) reached_separation(best$places, problem) else 0
  best$optimal <- is_proven
  best$delta_upper_bound <- if (is_proven) best$delta else max(search$high, best$delta)
  best
}

# No finite separation is as large as this.
endless_delta <- function(problem) {
  network <- problem$network
  zone_spots <- lapply(moving_zones(problem$rules), function(zone) zone$shapes$spots)
  spots <- c(all_spots(network), unlist(zone_spots))
  across <- 2 * extent_of(flatten(spots, isTRUE(network$is_longlat))) + 1
  along <- if (problem$settings$metric == "network") 2 * sum(edge_lengths(network))
  max(across / straight_delta(1, network, problem$settings$metric), along)
}

# The largest delta at which the places are a placement.
reached_separation <- function(places, problem) {
  network <- problem$network
  metric <- problem$settings$metric
  spots <- place_spots(network, places)
  spans <- c(
    if (metric == "straight") least_span(spots, network),
    vapply(moving_zones(problem$rules), span_to_zone, 0, spots, network)
  )
  along <- if (metric == "network" || length(problem$rules$avoid_sets) > 0) {
    call_core(core_ruled_separation(network, places, problem$rules, metric == "network"))
  }
  min(spans / straight_delta(1, network, metric), along, Inf)
}
