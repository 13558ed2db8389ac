# Runs the core on spots that keep a distance in a straight line.

# `problem` has `settings` and the `watcher` that watched() gives it. `delta` is a number in the
# unit of the spots, or in metres if they are longitude and latitude. `start` and the result's
# `chosen` are positions in `spots`. The result also has `size`, `upper_bound`, `optimal` and
# `method`, and with a `priority`, `total` and `total_upper_bound`. It is NULL if the search is
# interrupted before it has a choice.
choose_spots <- function(problem, spots, is_longlat, delta, priority = NULL, start = NULL,
                         status = count_status) {
  core <- function(network, delta, rules, settings) {
    core_choose_spots(spots, is_longlat, delta, as.numeric(priority), as.integer(start), settings)
  }
  # The spots get the time for checking that as many edges would.
  problem$network <- list(ends = matrix(0, length(spots), 0))
  result <- run_solver(core, problem, delta, status = status)
  if (is.null(priority)) result[c("total", "total_upper_bound")] <- NULL
  result
}
