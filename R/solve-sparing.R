# Reads a problem that has residents (R/rule-residents.R), and runs the core on it.

# As read_problem(), with the rule `residents`. `wishes` has the caller's `residents`, `weights`
# and `metric`, whether they `may_be_shapes`, and the `solver` that asks. `delta` may be NULL for
# one site, and is then any that binds nothing.
read_sparing_problem <- function(graph, k, delta, weights, options, wishes) {
  check_no_priority(options, wishes$solver)
  check_delta_supplied(is.null(delta) && k > 1)
  problem <- read_problem(graph, weights, options, function(unit) {
    if (!is.null(delta)) read_delta(delta, unit)
  })
  if (is.null(delta)) problem <- without_delta(problem)
  check_start_is_enough(problem, k)
  problem$rules$residents <- read_residents(wishes, graph, problem$network)
  if (problem$settings$metric == "straight" && problem$rules$residents$metric == "network") {
    problem$doubts <- find_doubts(graph, problem$network, problem$rules)
  }
  problem
}

without_delta <- function(problem) {
  rules <- problem$rules
  follows_delta <- c(
    existing = length(rules$shown$existing$edge) > 0,
    avoid = length(moving_zones(rules)) > 0 ||
      any(vapply(rules$avoid_sets, function(set) is.null(set$distance) && length(set$edge) > 0, NA))
  )
  if (any(follows_delta)) {
    abort_argument(
      names(which(follows_delta))[1], "needs a distance to keep. Give ",
      if (!is.null(user_argument("delta"))) "`delta`, or ",
      if (follows_delta[["existing"]]) "those points as `avoid` with ", "an `avoid_distance`."
    )
  }
  problem$settings$metric <- "network"
  longest <- max(edge_lengths(problem$network), 0)
  problem$deltas <- as_question(if (longest > 0) longest else 1)
  problem$lacks_delta <- TRUE
  problem
}

# Returns `finish(result, problem)` for the result of `solve(problem)`, once k sites are found.
solve_sparing <- function(problem, k, solve, finish) {
  problem$shares_tiles <- has_plan()
  watched(problem, function(problem) {
    result <- solve(problem)
    if (!is.null(result$room)) {
      problem$rules$start <- find_room(problem, k)
      result <- if (!is.null(problem$rules$start)) solve(problem)
    }
    if (!is.null(result)) finish(result, problem)
  })
}

# The places of k sites that keep delta, or an error that says how many can. NULL if interrupted.
find_room <- function(problem, k) {
  problem$settings$wanted <- k
  room <- if (!problem$watcher$is_interrupted()) try_to_fit(problem, problem$deltas)
  if (isTRUE(room$size < room$upper_bound && room$upper_bound < k)) {
    # The error should not wait for the last site.
    problem$settings[c("wanted", "max_work")] <- list(NULL, 5e8)
    most <- solve_once(problem, problem$deltas, list_points = TRUE)
    room[c("size", "upper_bound")] <- list(
      max(room$size, most$size), min(room$upper_bound, most$upper_bound)
    )
  }
  if (is.null(room) || problem$watcher$is_interrupted()) {
    return(NULL)
  }
  if (room$size < k) abort_too_little_room(room, k, problem)
  select_places(room$places, seq_len(k))
}

abort_too_little_room <- function(room, k, problem) {
  kinds <- c("no_room", "bad_argument")
  data <- list(argument = "k", size = room$size, upper_bound = room$upper_bound)
  if (room$upper_bound == 0) {
    abort(kinds, "The site rules leave no place for a site. Relax them.", data = data)
  }
  abort(
    kinds, "`k` is ", show_count(k), ", but ",
    if (room$size == room$upper_bound) "there is room" else "room was found",
    " for only ", count_of(room$size, "site"), " at this `delta`",
    if (room$size < room$upper_bound) paste(", and at most", show_count(room$upper_bound), "fit"),
    ". Ask for fewer, or lower `delta`",
    if (room$upper_bound >= k) ", or give a longer `time_limit`", ".", data = data
  )
}

solve_clearance <- function(problem, k) {
  residents <- problem$rules$residents
  network <- with_map_unit(problem$network)
  if (problem$settings$metric == "network" && residents$metric == "network") {
    question <- list(k = k, delta = problem$deltas)
    return(run_solver(core_max_clearance, problem, question, status = clearance_status))
  }
  measure <- function(places) {
    distances <- nearest_residents(places, residents, network)$distance
    clearest <- order(-distances)[seq_len(k)]
    list(places = select_places(places, clearest), value = min(distances[clearest]))
  }
  at <- function(problem, value) {
    list(problem = if (value > 0) at_clearance(problem, value) else problem, delta = problem$deltas)
  }
  endless <- endless_clearance(residents, network)
  search_by_probes(core_search_clearance, problem, k, at, measure, endless, clearance_status)
}

# No finite clearance is as large: every place is within the longest edge of a vertex.
endless_clearance <- function(residents, network) {
  vertices <- vertex_places(seq_len(network$vertex_count))
  away <- nearest_residents(vertices, residents, network)$distance
  lengths <- if (residents$metric == "straight") {
    line_lengths(edge_shapes(network), isTRUE(network$is_longlat)) * drawn_unit(network)$scale
  } else {
    edge_lengths(network)
  }
  endless <- 1.01 * max(away[is.finite(away)], 0) + max(lengths, 0)
  if (endless > 0) endless else 1
}

# With the residents as something to avoid.
at_clearance <- function(problem, clearance) {
  residents <- problem$rules$residents
  network <- problem$network
  if (residents$metric == "straight") {
    open <- lapply(residents$zones, region_apart, network, clearance / drawn_unit(network)$scale)
  } else {
    homes <- c(resident_places(residents, network), distance = clearance)
    problem$rules$avoid_sets <- c(problem$rules$avoid_sets, list(homes))
    open <- if (length(residents$stretches$edge) > 0) {
      rest <- other_stretches(united(residents$stretches), list(lengths = edge_lengths(network)))
      list(new_region(rest, seq_len(network$vertex_count)))
    }
  }
  problem$rules$regions <- c(problem$rules$regions, open)
  problem$rules$fixed_regions <- c(problem$rules$fixed_regions, open)
  problem
}

solve_exposure <- function(problem, k, radius) {
  residents <- problem$rules$residents
  question <- list(
    k = k, delta = problem$deltas, radius = radius,
    weights = residents$weights %||% rep(1, length(residents$rows)),
    map = exposure_map(problem, radius)
  )
  run_solver(core_min_exposure, problem, question, status = exposure_status)
}

# NULL if all distances are along the network. Otherwise what core_min_exposure() needs.
exposure_map <- function(problem, radius) {
  network <- problem$network
  residents <- problem$rules$residents
  delta <- problem$deltas$value
  is_straight <- c(sites = problem$settings$metric, homes = residents$metric) == "straight"
  if (!any(is_straight)) {
    return(NULL)
  }
  scale <- drawn_unit(network)$scale
  # No way along drawn lines is shorter than the straight one.
  is_drawn_in_unit <- is_drawn(network) && identical(drawn_unit(network)$unit, network$unit)
  list(
    shapes = edge_shapes(network), vertices = as_spots(network$layout),
    is_longlat = isTRUE(network$is_longlat),
    noise = straight_noise(network, max(c(delta, radius)[is_straight]) / scale),
    is_additive = all(is_straight) && 2 * radius <= delta ||
      is_straight[["sites"]] && is_drawn_in_unit && 2.001 * radius <= delta,
    spacing = if (is_straight[["sites"]]) delta / scale, homes = residents$spots,
    reach = radius / scale
  )
}

solve_maxian <- function(problem) {
  core <- function(network, question, rules, settings) {
    core_max_mean_distance(network, rules, settings)
  }
  result <- run_solver(core, problem, NULL, status = mean_distance_status)
  if (!is.null(result$apart)) {
    row <- problem$rules$residents$rows[result$apart]
    abort_argument(
      "residents", "lie in several components, so every mean distance is infinite: no way leads ",
      "from the first to the one in row ", row, '. Use `components = "largest"` to put them all ',
      "on the main network."
    )
  }
  result
}
