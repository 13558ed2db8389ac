# Reads and runs the problems that have a budget of sites.

# As read_service_problem(). `k` has one or more values.
read_allocation_problem <- function(graph, k, weights, options, wishes, read_radius) {
  if (identical(options[["engine"]], "highs")) {
    abort_argument("engine", 'cannot be "highs" here, where HiGHS is far slower. Leave it out.')
  }
  problem <- read_service_problem(graph, weights, options, wishes, read_radius)
  problem$settings$engine <- "native"
  check_has_weight(problem)
  check_start_size(problem, max(k))
  found <- start_fault(problem)
  if (!is.null(found)) {
    abort_argument(
      "start", "breaks the site rules: point ", found$point, " ", found$fault, ". Give a result ",
      "for the same network and rules."
    )
  }
  problem
}

# `question` has `k`, and `radius` or `max_distance`. NULL if it is interrupted before it has sites.
solve_allocation <- function(problem, question, status = allocation_status(question)) {
  if (length(problem$rules$start$edge) > question$k) problem$rules$start <- vertex_places(integer())
  run_solver(core_allocate, problem, question, status = status)
}

allocation_status <- function(question) {
  what <- if (is.null(question$radius)) "total distance" else "covered"
  function(total, bound) {
    if (is.na(total)) {
      "looking for sites"
    } else {
      paste0(
        "best ", what, " ", show_length(total), ", bound ", show_length(bound),
        gap_status(total, bound)
      )
    }
  }
}

# At one question, sharing the districts of a city with the workers of the user's plan.
solve_for_budget <- function(problem, question, finish) {
  problem$shares_tiles <- has_plan()
  watched(problem, function(problem) {
    result <- solve_allocation(problem, question)
    check_reaches_all(result, question$k, problem)
    if (!is.null(result$start_fault)) {
      abort_argument("start", "has sites that ", result$start_fault$fault, ". Give fewer, or none.")
    }
    if (!is.null(result)) finish(result, question, problem)
  })
}

# The core's result at each of the `counts`, which rise, or NULL where an interrupt came first. More
# sites never cover less, so they share what they have found.
cover_each <- function(problem, counts, radius) {
  results <- vector("list", length(counts))
  is_settled <- function(result) {
    !is.null(result) &&
      (result$optimal || is_within_gap(result$total, result$total_bound, problem$settings))
  }
  batch <- list(
    is_open = function(row) !is_settled(results[[row]]),
    job = function(row) {
      problem$rules$start <- results[[row]]$places %||% problem$rules$start
      c(new_job(problem, NULL, TRUE), list(question = list(k = counts[row], radius = radius)))
    },
    take = function(row, result) {
      results[[row]] <<- joined_covers(result, results[[row]], results[[row]])
    },
    status = function(row = NULL, ...) {
      paste0(
        sum(vapply(results, is_settled, TRUE)), " of ", length(counts), " proven",
        if (!is.null(row)) {
          paste0(" | k = ", counts[row], ": ", allocation_status(list(radius = radius))(...))
        }
      )
    }
  )
  run_batch(seq_along(counts), batch, problem)
  for (row in seq_along(counts)[-1]) {
    results[row] <- list(joined_covers(results[[row]], fewer = results[[row - 1]]))
  }
  for (row in rev(seq_along(counts))[-1]) {
    results[row] <- list(joined_covers(results[[row]], more = results[[row + 1]]))
  }
  results
}

# With the sites of a result for `fewer` if those cover more, and the bound of one for `more`.
joined_covers <- function(result, fewer = NULL, more = NULL) {
  if (is.null(result)) {
    return(NULL)
  }
  if (isTRUE(fewer$total > result$total)) {
    fields <- c("size", "total", "places", "candidates")
    result[fields] <- fewer[fields]
  }
  result$total_bound <- max(min(result$total_bound, more$total_bound), result$total)
  result$optimal <- result$optimal || result$total_bound <= result$total * (1 + 1e-9)
  result
}

# Each phase keeps the sites of the one before, and adds the best that it can. The bounds stay those
# of the `free` results.
cover_in_phases <- function(problem, counts, radius, free) {
  results <- c(free[1], vector("list", length(counts) - 1))
  deadline <- problem$settings$deadline
  for (row in seq_along(counts)[-1]) {
    before <- results[[row - 1]]
    if (is.null(before) || is.null(free[[row]]) || problem$watcher$is_interrupted()) break
    phase <- problem
    phase$rules$existing <- combine_places(list(problem$rules$existing, before$places))
    phase$rules$start <- vertex_places(integer())
    phase$settings$deadline <- now() + (deadline - now()) / (length(counts) - row + 1)
    result <- solve_allocation(phase, list(k = counts[row] - before$size, radius = radius))
    if (is.null(result)) break
    is_new <- is.na(match_places(result$places, before$places, problem$network))
    result$places <- combine_places(list(before$places, select_places(result$places, is_new)))
    if (length(result$candidates) > 0) result$candidates <- result$candidates[is_new]
    result$candidates <- c(before$candidates, result$candidates)
    result[c("size", "total_bound", "optimal")] <- list(
      before$size + sum(is_new), free[[row]]$total_bound,
      free[[row]]$optimal && result$total >= free[[row]]$total
    )
    results[[row]] <- joined_covers(result)
  }
  results
}
