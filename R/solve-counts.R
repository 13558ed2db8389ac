# Counts at several values of delta, or of the radius, within one time limit.

# The `lower` and `upper` end of the optimum and the `method` at each, and the `warnings` for
# raise_doubts().
count_each <- function(problem) {
  deltas <- problem$deltas
  count <- nrow(deltas)
  counts <- list(lower = numeric(count), upper = rep(Inf, count), method = character(count))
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
    return(c(range_of(result), list(method = result$method, warnings = warnings)))
  }
  batch <- list(
    is_open = function(row) !is_within_gap(counts$lower[row], counts$upper[row], problem$settings),
    job = function(row) {
      problem <- at_delta(problem, deltas[row, ])
      is_unfit <- if (has_conditions(problem)) {
        deltas$value[row] < max(deltas$value)
      } else {
        !is.null(start_fault(problem, deltas[row, ]))
      }
      if (is_unfit) problem$rules$start <- vertex_places(integer())
      new_job(problem, deltas[row, ], lists_points[row])
    },
    take = function(row, result) {
      counts <<- share_result(counts, checked_cover(result, problem, deltas[row, ]), row, problem)
      note_doubts(row, result)
    },
    status = function(row = NULL, ...) {
      paste0(
        sum(counts$lower >= counts$upper), " of ", count, " proven",
        if (!is.null(row)) {
          paste0(
            " | ", words_of(problem)$distance, " ", show_delta(deltas$value[row]), ": ",
            count_status(...)
          )
        }
      )
    }
  )
  # Under conditions, only solving shows whether the least radius reaches the demand.
  run_batch(order(deltas$value, decreasing = !has_conditions(problem)), batch, problem)
  c(counts, list(warnings = warnings))
}

most_points <- function(network, delta) {
  sum(edge_lengths(network)) / delta + nrow(network$ends) + network$vertex_count
}

# The optimum never rises with the distance, unless a cover then has more to reach. Two fractions
# can round to one double, so only the same fraction counts as equal.
share_result <- function(counts, result, row, problem) {
  deltas <- problem$deltas
  range <- range_of(result)
  same <- deltas$numerator == deltas$numerator[row] & deltas$denominator == deltas$denominator[row]
  is_shared <- !isTRUE(problem$rules$demand$is_skipped)
  gains <- (same | is_shared & deltas$value < deltas$value[row]) & counts$lower < range$lower
  tightens <- (same | is_shared & deltas$value > deltas$value[row]) & counts$upper > range$upper
  counts$lower[gains] <- range$lower
  counts$upper[tightens] <- range$upper
  counts$method[same] <- result$method
  borrowed <- !same & (gains | tightens) & nzchar(counts$method)
  counts$method[borrowed] <- paste0(
    sub(", a neighbouring delta$", "", counts$method[borrowed]), ", a neighbouring delta"
  )
  is_inferred <- !nzchar(counts$method) & counts$lower == counts$upper
  counts$method[is_inferred] <- "a neighbouring delta"
  counts
}

# `figures` has the distances, the `size` and the bound at each, by the names of a result. The
# numbers that they leave open are NA, with a warning.
proven_numbers <- function(figures, words, has_gap) {
  range <- range_of(figures)
  open <- which(range$lower < range$upper)
  if (length(open) > 0) {
    ranges <- paste0(
      "at `", words$distance, "` = ", vapply(figures[[1]][open], show_delta, ""),
      " the number is from ", show_count(range$lower[open]), " to ", show_count(range$upper[open])
    )
    warn(
      "unproven", "No proof within ", if (has_gap) "`gap` or ",
      "`time_limit`, so the result is NA: ", paste(ranges, collapse = "; "),
      if (has_gap) ". Leave out `gap`, raise" else ". Raise", " `time_limit`, or use `",
      words$solve, "()` for the best placement and its bound.",
      data = lapply(figures, `[`, open)
    )
  }
  replace(figures$size, open, NA_real_)
}
