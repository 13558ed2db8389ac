#' What each further site buys
#'
#' Solves [max_coverage()] for several numbers of sites, within one `time_limit`, to show a council
#' where more money stops paying.
#'
#' The best 10 sites are seldom the best 5 and five more. If sites are built in phases and stay
#' where they are, use `nested = TRUE`: each set then holds the one before, and adds the best that
#' it can. The bounds are still those of sites that are free to move, so the gap shows the most that
#' building in phases costs.
#'
#' `plot()` draws the share that is covered, and shades what is not ruled out. Under a
#' [future::plan()], workers share the values of `k`.
#'
#' @inheritParams max_coverage
#' @param k A vector of whole numbers of new sites, each 1 or more.
#' @param ... For `coverage_profile()`, the options of [max_coverage()], which has no `cost` here.
#'   For `plot()`, graphical parameters such as `main` or `ylim`.
#' @param nested A logical value: whether each set of sites must hold all smaller ones.
#' @param x A `coverage_profile` object.
#' @return A data frame of class `coverage_profile`, with a row for each value in the order given:
#'   `k`, `total`, `total_upper_bound`, `share` and `optimal` as in [max_coverage()], and that whole
#'   result in the list column `sites`. `plot()` returns `x`, invisibly.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' profile <- coverage_profile(karate, 1:4, 1, candidates = "vertices", demand = "vertices")
#' profile
#' plot(profile)
#' profile$sites[[2]]
#' @export
coverage_profile <- function(graph, k, radius, weights = NULL, ..., nested = FALSE, demand = NULL,
                             demand_weights = NULL, access = c("ignore", "add"), times = 1,
                             mode = "all") {
  check_supplied(missing(k), "k", "the numbers of sites, such as `1:10`")
  if (length(k) == 0 || !is_plain_number(k)) check_site_count(k)
  k <- vapply(as.vector(k), check_site_count, 0)
  check_radius_supplied(missing(radius))
  check_flag(nested, "nested")
  wishes <- list(
    demand = demand, demand_weights = demand_weights, access = access, times = times, mode = mode
  )
  problem <- read_allocation_problem(graph, k, weights, list(...), wishes, function(unit) {
    read_delta(radius, unit, "radius")
  })
  radius <- problem$deltas$value
  counts <- sort(unique(k))
  profile <- watched(problem, function(problem) {
    first <- problem
    if (nested) first$settings$deadline <- (now() + problem$settings$deadline) / 2
    results <- cover_each(first, counts, radius)
    if (nested) results <- cover_in_phases(problem, counts, radius, results)
    sites <- Map(function(result, count) {
      if (!is.null(result)) new_allocation(result, list(k = count, radius = radius), problem)
    }, results, counts)
    sites <- Filter(Negate(is.null), sites[match(k, counts)])
    if (length(sites) > 0) new_coverage_profile(sites)
  })
  warn_of_doubts(profile$sites[[which.max(k)]], problem)
  profile
}

new_coverage_profile <- function(sites) {
  fields <- c("k", "total", "total_upper_bound", "share", "optimal")
  columns <- lapply(stats::setNames(nm = fields), function(name) unlist(lapply(sites, `[[`, name)))
  structure(
    list2DF(c(columns, list(sites = sites))), format_version = format_version,
    class = c("coverage_profile", "data.frame")
  )
}

#' @export
print.coverage_profile <- function(x, ...) {
  shown <- as.data.frame(x)
  if (is.list(shown[["sites"]])) {
    shown$sites <- vapply(
      shown$sites, function(own) paste0("<", count_of(own$size, "site"), ">"), ""
    )
  }
  print(shown, ...)
  invisible(x)
}

#' @rdname coverage_profile
#' @export
plot.coverage_profile <- function(x, ...) {
  needed <- c("k", "total_upper_bound", "share", "optimal", "sites")
  if (nrow(x) == 0 || !all(needed %in% names(x))) {
    abort_argument("x", "has no rows, or lacks columns. Plot a whole profile, or some of its rows.")
  }
  rows <- x[order(x$k), ]
  first <- rows$sites[[1]]
  covered <- 100 * rows$share
  limit <- 100 * rows$total_upper_bound / vapply(rows$sites, `[[`, 0, "total_weight")
  radius <- with_unit(show_delta(first$radius), result_unit(first))
  new_chart(given = list(...), list(
    x = rows$k, y = covered, type = "n", xlim = c(0, max(rows$k)), ylim = c(0, max(limit)),
    xaxt = "n", xlab = "new sites", ylab = "% of the demand",
    main = paste("The demand within", radius, "for each number of sites")
  ))
  graphics::axis(1, Filter(is_whole, graphics::axTicks(1)))
  graphics::polygon(
    c(rows$k, rev(rows$k)), c(covered, rev(limit)), col = colours[["gap"]], border = NA
  )
  graphics::segments(rows$k, covered, y1 = limit, col = colours[["site"]], lwd = 3)
  graphics::lines(rows$k, covered)
  graphics::points(rows$k, covered, pch = 21, bg = ifelse(rows$optimal, "black", "white"))
  draw_chart_legend("bottomright", rows$optimal, has_band = !all(rows$optimal))
  invisible(x)
}
