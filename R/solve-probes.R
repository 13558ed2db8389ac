# The core's search on a distance, where a probe needs the map: distances are straight, or a zone
# grows with the value. R answers the probes, and the core chooses them.

# As run_solver() with `core`. `at(value)` gives the problem and the delta of a probe, and
# `measure(places)` the k `places` of an answer and their `value`. None is as large as `endless`.
search_by_probes <- function(core, problem, k, at, measure, endless, status) {
  problem$network <- with_map_unit(problem$network)
  is_straight <- problem$settings$metric == "straight"
  methods <- character()
  probe <- function(value, work, seed, hints) {
    found <- run_probe(at(problem, value), k, work, seed, hints)
    methods <<- union(methods, unlist(strsplit(found$method %||% "", ", ", fixed = TRUE)))
    found
  }
  question <- list(
    k = k, probe = probe, measure = measure, endless = endless, least = 1e-9 * endless,
    # Points that may lie anywhere along the lines are only ever approached.
    hopeless_gap = if (is_straight && is.null(problem$rules$candidates)) 1e-4 else 0
  )
  searching <- problem
  searching$settings$engine <- "native"
  searching$shares_tiles <- FALSE
  result <- run_solver(core, searching, question, status = status)
  if (!is.null(result$method)) {
    result$method <- toString(setdiff(methods, "the given start"))
    if (!nzchar(result$method)) result$method <- "greedy placement"
  }
  result
}

run_probe <- function(trial, k, work, seed, hints) {
  problem <- trial$problem
  problem$settings[c("wanted", "max_work", "seed")] <- list(k, work, seed)
  # HiGHS would answer at no fixed round.
  if (problem$settings$engine == "auto") problem$settings$engine <- "native"
  problem$watcher$show <- function(status) NULL
  takes_hints <- problem$settings$metric == "network"
  problem$rules$start <- if (takes_hints) hints else vertex_places(integer())
  found <- try_to_fit(problem, trial$delta)
  # The probe was interrupted before it had any points.
  found <- found %||% list(size = 0, upper_bound = Inf, places = vertex_places(integer()))
  found$work <- found$work %||% if (found$size < k && found$upper_bound >= k) work else work / 4
  found
}

# As solve_once(), but it ends once it knows whether the `wanted` number of the settings fits.
try_to_fit <- function(problem, delta) {
  if (problem$settings$metric == "network") {
    run_solver(core_try_to_fit, problem, delta)
  } else {
    solve_straight(problem, delta, count_status)
  }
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

# As run_solver() with core_max_separation().
separate_on_map <- function(problem, k) {
  metric <- problem$settings$metric
  measure <- function(places) {
    places <- select_places(places, seq_len(k))
    list(places = places, value = reached_separation(places, problem))
  }
  at <- function(problem, value) {
    list(problem = at_delta(problem, as_question(value)), delta = as_question(value))
  }
  endless <- endless_delta(problem)
  starts <- Filter(function(own) length(own$edge) >= k, list(
    problem$rules$start, if (metric == "straight") farthest_first(problem, k, 1e-9 * endless)
  ))
  if (length(starts) > 0) {
    values <- vapply(starts, function(own) measure(own)$value, 0)
    problem$rules$start <- starts[[which.max(values)]]
  }
  result <- search_by_probes(
    core_search_separation, problem, k, at, measure, endless, separation_status
  )
  if (is.null(result) || result$delta == 0) {
    return(if (!problem$watcher$is_interrupted()) result)
  }
  result$delta <- reached_separation(result$places, problem)
  result$delta_upper_bound <- max(result$delta, if (!result$optimal) result$delta_upper_bound)
  result
}

# NULL, or k places that the rules leave at the `least` delta, each as far as possible from those
# before it in a straight line.
farthest_first <- function(problem, k, least) {
  network <- problem$network
  sites <- open_sites(problem, as_question(least))
  places <- combine_places(list(sites$places, stretch_ends(sites$stretches, network)))
  if (length(places$edge) < k || k * length(places$edge) > 5e7) {
    return(NULL)
  }
  spots <- place_spots(network, places)
  flat <- flatten(spots, isTRUE(network$is_longlat))
  away <- spans_to_zones(moving_zones(problem$rules), spots, network)
  chosen <- integer(k)
  for (turn in seq_len(k)) {
    chosen[turn] <- which.max(away)
    away <- pmin(away, Mod(flat - flat[chosen[turn]]))
  }
  select_places(places, chosen)
}

spans_to_zones <- function(zones, spots, network) {
  own <- lapply(zones, function(zone) nearest_in_zone(zone, spots, network)$span)
  Reduce(pmin, own, rep(Inf, length(spots)))
}

# The largest delta at which the places are a placement.
reached_separation <- function(places, problem) {
  network <- problem$network
  metric <- problem$settings$metric
  spots <- place_spots(network, places)
  spans <- c(
    if (metric == "straight") least_span(spots, network),
    spans_to_zones(moving_zones(problem$rules), spots, network)
  )
  along <- if (metric == "network" || length(problem$rules$avoid_sets) > 0) {
    call_core(core_ruled_separation(network, places, problem$rules, metric == "network"))
  }
  min(spans / straight_delta(1, network, metric), along, Inf)
}
