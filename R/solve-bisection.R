# max_separation() where the core cannot bisect by itself, because distances are straight or a zone
# grows with delta. Effort is counted, so that a finished run does not depend on the clock.

# As run_solver() with core_max_separation().
bisect_separation <- function(problem, k) {
  network <- problem$network
  problem$settings[c("wanted", "max_work")] <- list(k, 2e7)
  if (problem$settings$engine == "auto") problem$settings$engine <- "native"
  start <- problem$rules$start
  problem$rules$start <- vertex_places(integer())
  endless <- endless_delta(problem)
  range <- list(low = 0, high = endless, floor = 0, ceiling = endless)
  best <- NULL

  probe <- function(delta, from = problem$rules$start) {
    delta <- list(numerator = delta, denominator = 1, value = delta)
    trial <- at_delta(problem, delta)
    trial$rules$start <- from
    trial$watcher$show <- function(status) {
      problem$watcher$show(separation_status(if (range$low > 0) range$low else NA, range$high))
    }
    result <- solve_once(trial, delta, list_points = TRUE)
    if (is.null(result)) {
      return()
    }
    if (result$size >= k) {
      result$places <- select_places(result$places, seq_len(k))
      range$low <<- max(delta$value, reached_separation(result$places, problem))
      best <<- result
    } else {
      if (range$low == 0) best <<- result
      if (result$upper_bound < k) range$high <<- min(range$high, delta$value)
      range$ceiling <<- min(range$ceiling, delta$value)
      if (result$upper_bound >= k) range$floor <<- max(range$floor, delta$value)
    }
  }

  if (length(start$edge) > 0) {
    start <- select_places(start, seq_len(k))
    probe(min(max(reached_separation(start, problem), 1e-9 * endless), endless), start)
  }
  delta <- endless
  while (range$low == 0 && delta > 1e-9 * endless && !problem$watcher$is_interrupted()) {
    probe(delta)
    delta <- delta / 4
  }
  is_within <- function(share) range$high - range$low <= share * range$high
  while (range$low > 0 && !is_within(1e-9) && has_time(problem)) {
    below <- max(range$ceiling - range$low, 0)
    above <- range$high - max(range$floor, range$low)
    if (max(below, above) > (range$high - range$low) / 8) {
      probe(if (below >= above) range$low + below / 2 else range$high - above / 2)
    } else if (is_within(1e-4) && is.null(problem$rules$candidates)) {
      break
    } else {
      problem$settings$max_work <- min(3 * problem$settings$max_work, 1e18)
      range[c("floor", "ceiling")] <- range[c("low", "high")]
    }
  }
  if (is.null(best) || (range$low == 0 && problem$watcher$is_interrupted())) {
    return(NULL)
  }
  bisected(best, range, is_within(1e-9), problem)
}

has_time <- function(problem) {
  now() < problem$settings$deadline && !problem$watcher$is_interrupted()
}

bisected <- function(best, range, is_proven, problem) {
  best$size <- length(best$places$edge)
  best$upper_bound <- max(best$upper_bound, best$size)
  best$delta <- if (range$low > 0) reached_separation(best$places, problem) else 0
  best$optimal <- range$low == 0 || is_proven
  best$delta_upper_bound <- if (best$optimal) best$delta else max(range$high, best$delta)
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
