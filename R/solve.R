# Runs the core on a checked network.

run_solver <- function(network, delta, settings, list_points) {
  # Lifting, checking and tabling the points come after the search, and take about this long.
  deadline <- settings$deadline - 1e-6 * nrow(network$ends)
  highs <- NULL
  if (settings$engine != "native") {
    highs <- highs_process(deadline, required = settings$engine == "highs")
    on.exit(highs$cancel())
  }
  call_core(core_disperse(network, delta, list(
    seconds = deadline - now(), list_points = list_points, threads = settings$threads,
    seed = settings$seed, prefer_highs = settings$engine == "highs"
  ), highs))
}

# Counts at several values of delta within one time limit. Each gets an equal share of the time that
# is left, and those cut short try again if the others leave them clearly more.
count_each <- function(network, deltas, settings) {
  count <- nrow(deltas)
  counts <- data.frame(
    size = numeric(count), upper_bound = rep(Inf, count), method = character(count)
  )
  allowed <- rep(-Inf, count)
  open <- seq_len(count)
  while (length(open) > 0) {
    for (turn in seq_along(open)) {
      row <- open[turn]
      allowed[row] <- (settings$deadline - now()) / (length(open) - turn + 1)
      share <- utils::modifyList(settings, list(deadline = now() + allowed[row]))
      result <- run_solver(network, deltas[row, ], share, list_points = FALSE)
      # A run that ended early without a proof would only do the same again.
      if (share$deadline - now() >= allowed[row] / 2) allowed[row] <- Inf
      counts[row, ] <- list(
        max(counts$size[row], result$size), min(counts$upper_bound[row], result$upper_bound),
        result$method
      )
    }
    open <- which(counts$size < counts$upper_bound)
    open <- open[(settings$deadline - now()) / length(open) > 1.5 * pmax(allowed[open], 0.01)]
  }
  counts
}
