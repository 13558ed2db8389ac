# Runs the core on a checked problem.

# `options` are those of disperse(), by name. They are read first, since that starts the clock.
read_problem <- function(graph, weights, options) {
  settings <- read_settings(options)
  network <- as_network(graph, weights)
  list(settings = settings, network = network, rules = read_rules(settings$rules, network))
}

# `core` is core_disperse() with a delta for `question`, or core_max_separation() with a count.
run_solver <- function(core, problem, question, list_points = TRUE) {
  settings <- problem$settings
  # Lifting, checking and tabling the points come after the search, and take about this long.
  deadline <- settings$deadline - 1.5e-6 * nrow(problem$network$ends)
  highs <- NULL
  if (settings$engine != "native") {
    highs <- highs_process(deadline, required = settings$engine == "highs")
    on.exit(highs$cancel())
  }
  call_core(core(problem$network, question, problem$rules, list(
    seconds = deadline - now(), list_points = list_points, threads = settings$threads,
    seed = settings$seed, prefer_highs = settings$engine == "highs", highs = highs
  )))
}

# Counts at several values of delta within one time limit. Each gets an equal share of the time that
# is left, and those cut short try again if the others leave them clearly more.
count_each <- function(problem, deltas) {
  deadline <- problem$settings$deadline
  count <- nrow(deltas)
  counts <- list(size = numeric(count), upper_bound = rep(Inf, count), method = character(count))
  allowed <- rep(-Inf, count)
  open <- order(deltas$value, decreasing = TRUE)
  while (length(open) > 0) {
    for (turn in seq_along(open)) {
      row <- open[turn]
      if (counts$size[row] == counts$upper_bound[row]) next
      allowed[row] <- (deadline - now()) / (length(open) - turn + 1)
      problem$settings$deadline <- now() + allowed[row]
      result <- run_solver(core_disperse, problem, deltas[row, ], list_points = FALSE)
      # A run that ended early without a proof would only do the same again.
      if (problem$settings$deadline - now() >= allowed[row] / 2) allowed[row] <- Inf
      counts <- share_result(counts, result, row, deltas)
    }
    open <- open[counts$size[open] < counts$upper_bound[open]]
    open <- open[(deadline - now()) / length(open) > 1.5 * pmax(allowed[open], 0.01)]
  }
  list2DF(counts)
}

# A placement also serves every smaller delta, and a bound every larger one. Two fractions can round
# to one double, so only the same fraction counts as equal.
share_result <- function(counts, result, row, deltas) {
  same <- deltas$numerator == deltas$numerator[row] & deltas$denominator == deltas$denominator[row]
  gains <- (same | deltas$value < deltas$value[row]) & counts$size < result$size
  tightens <- (same | deltas$value > deltas$value[row]) & counts$upper_bound > result$upper_bound
  counts$size[gains] <- result$size
  counts$upper_bound[tightens] <- result$upper_bound
  counts$method[same] <- result$method
  borrowed <- !same & (gains | tightens) & nzchar(counts$method)
  counts$method[borrowed] <- paste0(
    sub(", a neighbouring delta$", "", counts$method[borrowed]), ", a neighbouring delta"
  )
  counts$method[!nzchar(
    counts$method
  ) & counts$size == counts$upper_bound] <- "a neighbouring delta"
  counts
}
