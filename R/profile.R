#' The number of points over a range of distances
#'
#' Shows how many sites fit at each `delta`, to help you choose one. All values share one
#' `time_limit`. No count rises with `delta`, even if time runs out.
#'
#' `plot()` draws the staircase. The line is the number of points that is known to fit, and the
#' shading is what is not ruled out: between two values of `delta`, and at one without a proof.
#' Rows that contradict each other, as after binding the profiles of two networks, are not joined.
#'
#' @inheritParams disperse
#' @param delta A vector of positive numbers, of strings such as `"2/3"`, or of `units` values.
#' @param ... For `dispersion_profile()`, any of the named options of [disperse()], including its
#'   site rules. For `plot()`, graphical parameters such as `log` or `main`.
#' @param x A `dispersion_profile` object.
#' @return A data frame of class `dispersion_profile`, with a row for each value in the order given:
#'   `delta`, `size`, `upper_bound`, `optimal` and `method`, as in [disperse()]. `plot()` returns
#'   `x`, invisibly.
#' @seealso [dispersion_steps()] for every `delta` at once.
#' @examples
#' profile <- dispersion_profile(igraph::make_graph("Zachary"), seq(1, 5, by = 0.25))
#' profile
#' plot(profile)
#' @export
dispersion_profile <- function(graph, delta, weights = NULL, ...) {
  check_delta_supplied(missing(delta))
  check_no_priority(list(...), "a count")
  problem <- read_problem(graph, weights, list(...), function(unit) read_deltas(delta, unit))
  counts <- NULL
  profile <- watched(problem, function(problem) {
    counts <<- count_each(problem)
    if (!is.null(counts)) new_profile(counts, problem)
  })
  raise_doubts(counts$warnings)
  profile
}

new_profile <- function(counts, problem) {
  profile <- list2DF(list(
    delta = problem$deltas$value, size = counts$lower, upper_bound = counts$upper,
    optimal = counts$lower == counts$upper, method = counts$method
  ))
  structure(
    profile, unit = delta_unit(problem$network, problem$settings$metric),
    format_version = format_version, class = c("dispersion_profile", "data.frame")
  )
}

#' @rdname dispersion_profile
#' @export
plot.dispersion_profile <- function(x, ...) {
  if (nrow(x) == 0 || !all(c("delta", "size", "upper_bound", "optimal") %in% names(x))) {
    abort_argument("x", "has no rows, or lacks columns. Plot a whole profile, or some of its rows.")
  }
  rows <- x[order(x$delta), ]
  is_joined <- is_one_profile(rows)
  new_count_chart(x, range(rows$delta), list(...))
  # An interrupted profile may have no bound yet.
  rows$upper_bound <- pmin(rows$upper_bound, graphics::grconvertY(1, "npc"))
  before <- if (is_joined) seq_len(nrow(rows) - 1) else integer()
  graphics::rect(
    rows$delta[before], rows$size[before + 1], rows$delta[before + 1], rows$upper_bound[before],
    col = colours[["gap"]], border = NA
  )
  graphics::segments(rows$delta, rows$size, y1 = rows$upper_bound, col = colours[["site"]], lwd = 3)
  if (is_joined) graphics::lines(rows$delta, rows$size, type = "S")
  graphics::points(rows$delta, rows$size, pch = 21, bg = ifelse(rows$optimal, "black", "white"))
  draw_chart_legend("topright", rows$optimal, any(rows$upper_bound[before] > rows$size[before + 1]))
  invisible(x)
}

# Within one problem, no count is above the bound at the same `delta` or a smaller one.
is_one_profile <- function(rows) {
  rows <- rows[order(rows$delta, rows$upper_bound), ]
  isTRUE(all(rows$size <= cummin(rows$upper_bound), na.rm = TRUE))
}
