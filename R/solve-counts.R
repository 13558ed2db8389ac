# Counts at several values of delta within one time limit.

# The `size`, `upper_bound` and `method` at each, and the `warnings` for raise_doubts().
count_each <- function(problem) {
  deltas <- problem$deltas
  count <- nrow(deltas)
  counts <- list(size = numeric(count), upper_bound = rep(Inf, count), method = character(count))
  # Whether a doubt matters shows only in the points.
  lists_points <- logical(count)
  if (!is.null(problem$doubts)) lists_points <- most_points(problem$network, deltas$value) <= 5e6
  warnings <- list()
  note_doubts <- function(row, result) {
    if (!is.null(problem$doubts) && !problem$watcher$is_interrupted()) {
      found <- doubts_about(if (lists_points[row]) result$places, deltas$value[row], problem)
      warnings[names(found)] <<- found
    }
  }
  if (count == 1) {
    result <- solve_parts(problem, deltas, lists_points)
    if (is.null(result)) {
      return(NULL)
    }
    note_doubts(1, result)
    return(c(result[names(counts)], list(warnings = warnings)))
  }
  batch <- list(
    is_open = function(row) {
      !is_within_gap(counts$size[row], counts$upper_bound[row], problem$settings)
    },
    job = function(row) {
      problem <- at_delta(problem, deltas[row, ])
      if (!is.null(start_fault(problem, deltas[row, ]))) {
        problem$rules$start <- vertex_places(integer())
      }
      new_job(problem, deltas[row, ], lists_points[row])
    },
    take = function(row, result) {
      counts <<- share_result(counts, result, row, deltas)
      note_doubts(row, result)
    },
    status = function(row = NULL, ...) {
      paste0(
        sum(counts$size >= counts$upper_bound), " of ", count, " proven",
        if (!is.null(row)) {
          paste0(" | delta ", show_delta(deltas$value[row]), ": ", count_status(...))
        }
      )
    }
  )
  run_batch(order(deltas$value, decreasing = TRUE), batch, problem)
  c(counts, list(warnings = warnings))
}

most_points <- function(network, delta) {
  sum(edge_lengths(network)) / delta + nrow(network$ends) + network$vertex_count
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
  is_inferred <- !nzchar(counts$method) & counts$size == counts$upper_bound
  counts$method[is_inferred] <- "a neighbouring delta"
  counts
}
