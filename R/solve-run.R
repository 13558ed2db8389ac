# Runs the core on a checked problem.

# Settings for a short try. The effort is fixed, so that the clock does not choose the answer.
brief_effort <- list(engine = "native", max_work = 2e7)

# `options` are those of disperse(), by name. They are read first, since that starts the clock.
# `read_question(unit)` gives the values of delta, or NULL.
read_problem <- function(graph, weights, options, read_question) {
  settings <- read_settings(options)
  network <- as_network(graph, weights, options)
  deltas <- read_question(delta_unit(network, settings$metric))
  least <- if (NROW(deltas) > 0) deltas[which.min(deltas$value), ]
  problem <- list(
    settings = settings, network = network, deltas = deltas,
    rules = read_rules(settings$rules, graph, network, settings$metric, least$value %||% Inf)
  )
  if (!is.null(least)) problem <- at_delta(problem, least)
  check_start(problem, least)
  problem$doubts <- find_doubts(graph, network, problem$rules, settings$metric)
  problem
}

words_of <- function(problem) {
  if (is_covering(problem)) covering_words else dispersion_words
}

# One placement at one delta, or one cover at that radius, in this process.
solve_once <- function(problem, delta, list_points, status = count_status) {
  if (has_conditions(problem)) {
    return(solve_with_conditions(problem, delta, status))
  }
  if (is_covering(problem)) {
    return(run_solver(core_cover, problem, delta, list_points, status))
  }
  if (!is.null(problem$rules$priority)) status <- total_status
  if (problem$settings$metric == "straight") {
    return(solve_straight(problem, delta, status))
  }
  core <- if (is.null(problem$rules$priority)) core_disperse else core_prioritise
  run_solver(core, problem, delta, list_points, status)
}

# The result may be that of no cover, as in checked_cover().
solve_with_conditions <- function(problem, radius, status) {
  demand <- problem$rules$demand
  is_unweighted <- !is.null(demand$stretches) && is.null(demand$stretches$weights)
  if (is_unweighted && is.null(demand$share)) problem$rules$demand$weights <- NULL
  if (!is.null(problem$rules$cost)) status <- total_status
  run_solver(core_cheapest_cover, problem, radius, status = status)
}

# `core` is one like core_disperse() with a delta for `question`, or core_min_radius() with a count.
# NULL if it is interrupted before it has a placement.
run_solver <- function(core, problem, question, list_points = TRUE, status = count_status) {
  settings <- problem$settings
  watcher <- problem$watcher
  # Lifting, checking and tabling the points come after the search, and take about this long.
  deadline <- settings$deadline - 1.5e-6 * nrow(problem$network$ends)
  highs <- NULL
  if (settings$engine == "highs" || (settings$engine == "auto" && has_highs())) {
    highs <- highs_process(deadline, required = settings$engine == "highs", watcher$is_interrupted)
    on.exit(highs$cancel())
  }
  workers <- NULL
  if (isTRUE(problem$shares_tiles)) {
    workers <- tile_workers(problem, deadline)
    on.exit(workers$dismiss(), add = TRUE)
  }
  watch <- function(best, bound) {
    watcher$show(status(best, bound))
    watcher$is_interrupted()
  }
  call_core(words = words_of(problem), core(problem$network, question, problem$rules, list(
    seconds = deadline - now(), list_points = list_points, threads = settings$threads,
    seed = settings$seed, prefer_highs = settings$engine == "highs", highs = highs,
    max_work = settings$max_work, wanted = settings$wanted, watch = watch, workers = workers,
    gap = if (is.null(settings$wanted)) settings$gap else 0
  )))
}

# One of several questions, with nothing that a worker does not need.
new_job <- function(problem, delta, list_points) {
  problem$settings$rules <- NULL
  problem$rules[c("candidate_columns", "shown", "zones", "fixed_regions")] <- NULL
  if (is_covering(problem)) problem$rules$demand$table <- NULL
  needed <- c("vertex_count", "ends", "lengths")
  if (problem$settings$metric == "straight") {
    problem$network <- with_map_unit(problem$network)
    needed <- c(needed, "layout", "shapes", "is_longlat", "map_unit")
  }
  list(
    settings = problem$settings,
    network = unclass(problem$network)[intersect(needed, names(problem$network))],
    rules = problem$rules, delta = delta, list_points = list_points
  )
}

# The result also says how many `seconds` it had, and how many it `used`.
run_job <- function(job, seconds, watcher, status = count_status) {
  started <- now()
  job$settings$deadline <- started + seconds
  job$watcher <- watcher
  result <- if (!is.null(job$tiles)) {
    run_tiles(job)
  } else if (!is.null(job$question)) {
    solve_allocation(job, job$question, status)
  } else {
    solve_once(job, job$delta, job$list_points, status)
  }
  if (!is.null(result)) c(result, list(seconds = seconds, used = now() - started))
}

is_within_gap <- function(lower, upper, settings) {
  upper - lower <= settings$gap * lower
}

# The `lower` and `upper` end of what a placement or a cover says of the optimum.
range_of <- function(result) {
  list(lower = result$lower_bound %||% result$size, upper = result$upper_bound %||% result$size)
}

is_settled_result <- function(result, settings) {
  range <- range_of(result)
  is_within_gap(range$lower, range$upper, settings)
}

# Runs a batch within the problem's time limit, on the user's plan if there is one. Each job gets an
# equal share of the time that is left, and those cut short try again if the others leave them
# clearly more.
#
# `batch$is_open(key)` says whether a job is still needed, `batch$job(key)` gives it, and
# `batch$take(key, result)` gets its result. `batch$status(key, best, bound)` words the progress,
# with no key for the whole batch. The keys are the numbers from 1 up, in any order.
run_batch <- function(keys, batch, problem) {
  deadline <- problem$settings$deadline
  allowed <- rep(-Inf, length(keys))
  take <- batch$take
  batch$take <- function(key, result) {
    # A run that ended early without a proof would only do the same again.
    allowed[key] <<- if (result$used <= result$seconds / 2) Inf else result$seconds
    take(key, result)
  }
  keys <- Filter(batch$is_open, keys)
  while (length(keys) > 0 && !problem$watcher$is_interrupted()) {
    is_shared <- length(keys) > 1 && now() < deadline && has_plan()
    left <- if (is_shared) run_on_workers(keys, batch, problem) else keys
    for (turn in seq_along(left)) {
      if (problem$watcher$is_interrupted()) break
      run_here(left[turn], batch, problem, (deadline - now()) / (length(left) - turn + 1))
    }
    keys <- Filter(batch$is_open, keys)
    share <- (deadline - now()) / ceiling(length(keys) / worker_count())
    keys <- keys[share > 1.5 * pmax(allowed[keys], 0.01)]
  }
}

run_here <- function(key, batch, problem, seconds) {
  job <- if (batch$is_open(key)) batch$job(key)
  problem$watcher$show(batch$status())
  status <- function(best, bound) batch$status(key, best, bound)
  result <- if (!is.null(job)) run_job(job, seconds, problem$watcher, status)
  if (!is.null(result)) batch$take(key, result)
}
