#' Draw random sites that are all at least `delta` apart
#'
#' Draws `n` sites for a survey. Every placement that keeps `delta` and the site rules is equally
#' likely: by length along the lines, or by count among `candidates`. The draw takes its seed from
#' R's random numbers, so [set.seed()] repeats it, whatever the number of threads.
#'
#' Equally likely placements are not equally likely places. A site near a dead end, or near the
#' border of a zone, has fewer neighbours to keep away from, so such places are still likelier than
#' others, and the more so the more crowded the sites are. Where an estimate needs each site's
#' chance of inclusion, take it from repeated draws.
#'
#' @section Methods:
#' The result's `method` says which of two methods ran, and `exact` is `TRUE` for the first.
#' * **Rejection** draws all sites at once, until they happen to keep `delta`. This is exactly
#'   uniform, and succeeds while a draw has up to about ten pairs that are too close.
#' * Otherwise a **Markov chain** moves one site at a time, close by or to anywhere in its stratum.
#'   It tends to the uniform distribution. It runs until the sites have jumped to free places many
#'   times each, at a steady rate, and then half as long again. That is evidence, not a proof:
#'   it can miss placements that are reached only by moving many sites at once.
#'
#' Close to the most that fit, sites can hardly jump. The draw then still keeps all rules, but may
#' resemble the chain's start, and a warning of class `dispergraph_unmixed` says so. The same holds
#' if `time_limit` ends the chain early.
#'
#' Single places beside stretches of line, such as an isolated vertex, have no length and so no
#' chance. Nor have placements that need sites exactly `delta` apart along the lines, as when `n` is
#' the very most that fit. Either is used, with that warning, only if no other placement is reached.
#'
#' If `n` sites do not fit, or no way to fit them is found, the error has the class
#' `dispergraph_no_room`. Its fields are `size`, a number that does fit, the proven `upper_bound`,
#' and the `stratum` that they speak of, which is `NULL` for all together.
#'
#' @section Strata:
#' Each stratum gets its number of sites, and `delta` also holds between strata. Edges whose value
#' is `NA`, or is not named in `n`, take no site but carry distance. A candidate on a junction, and
#' a stretch that several lines share, go with the edge that the points table gives for them, which
#' is the first.
#'
#' @inheritParams disperse
#' @param n A whole number of sites. With `strata`, a vector of them, named by stratum.
#' @param delta The least distance between two sites: a positive number in the unit of the lengths,
#'   a string such as `"500 m"`, or a `units` value.
#' @param ... Options of [disperse()], by name: the site rules `candidates`, `forbidden_edges`,
#'   `within`, `existing`, `avoid`, `avoid_distance` and `avoid_metric`; `metric` and `time_limit`;
#'   and `threads`, `engine` and `progress`, for the solver that finds a start for crowded sites.
#' @param strata A vector with a value for each edge, or a string that names such a column or edge
#'   attribute of `graph`. `NULL` for none.
#' @param sweeps A whole number: how many moves the chain tries for each site, if it runs. With
#'   `NULL` it decides for itself.
#' @return A list of the classes `dispersion_sample` and `dispersion`, which prints, plots and
#'   exports like a result of [disperse()]. It has `size`, `delta`, `method`, `exact`, the `sweeps`
#'   that the chain ran, and `points`, with the column `stratum` if there are strata. It claims no
#'   maximum: `optimal` is `FALSE` and `upper_bound` is `NA`.
#' @seealso [disperse()] for the most sites that fit.
#' @examples
#' river <- data.frame(
#'   from = c("mouth", "ford", "fork", "fork"), to = c("ford", "fork", "north", "south"),
#'   length = c(1210.5, 830.2, 1975, 640), reach = c("lower", "lower", "upper", "upper")
#' )
#' set.seed(1)
#' sample_sites(river, 5, delta = 300)
#' sample_sites(river, c(lower = 2, upper = 4), delta = 300, strata = "reach", existing = "mouth")
#' @export
sample_sites <- function(graph, n, delta, weights = NULL, ..., strata = NULL, sweeps = NULL) {
  check_supplied(missing(n), "n", "the number of sites, such as 30")
  check_delta_supplied(missing(delta))
  options <- check_sample_options(list(...))
  if (!is.null(sweeps)) sweeps <- check_whole_number(sweeps, "sweeps", 1)
  problem <- read_problem(graph, weights, options, function(unit) read_delta(delta, unit))
  design <- read_design(n, strata, problem$network)
  drawn <- draw_sample(problem, design, sweeps)
  result <- new_sample(drawn, design, problem)
  if (drawn$outcome == "unsettled") warn_unmixed(drawn, sweeps)
  warn_of_doubts(result, problem)
}

check_sample_options <- function(options) {
  refusals <- c(
    priority = "all placements are equally likely. Use `strata`, or `disperse()` for the best.",
    gap = "it searches for no optimum. Leave it out.",
    seed = "it uses R's random numbers. Call `set.seed()` first.",
    start = "each one is new. To add sites to earlier ones, give those as `existing`."
  )
  for (name in names(refusals)) {
    if (!is.null(options[[name]])) {
      abort_argument(name, "does not apply to a random draw: ", refusals[[name]])
    }
  }
  options[names(refusals)] <- NULL
  known <- setdiff(names(formals(disperse)), c("graph", "delta", "weights", "...", names(refusals)))
  check_option_names(options, c(known, "strata", "sweeps"))
  options
}

new_sample <- function(drawn, design, problem) {
  is_exact <- drawn$outcome == "exact"
  method <- if (is_exact) {
    "rejection sampling, exactly uniform"
  } else {
    paste0(
      "Markov chain of ", count_of(drawn$sweeps, "sweep"),
      if (drawn$outcome == "settled") ", close to uniform" else ", not shown to be uniform"
    )
  }
  places <- on_open_edges(drawn$places, problem$network, problem$rules)
  result <- new_dispersion(list(
    size = sum(design$wanted), upper_bound = NA_real_, optimal = FALSE, method = method,
    places = places
  ), problem$deltas$value, problem)
  if (!is.null(design$labels)) {
    rows <- order(places$edge, places$offset, places$vertex, method = "radix")
    result$points$stratum <- design$labels[drawn$stratum[rows]]
  }
  result[c("exact", "sweeps")] <- list(is_exact, drawn$sweeps)
  class(result) <- c("dispersion_sample", class(result))
  result
}

warn_unmixed <- function(drawn, sweeps) {
  warn(
    "unmixed", "The sites keep all rules, but may not be uniformly random: ",
    if (drawn$is_stopped) {
      "`time_limit` ended the chain before it had settled. Raise `time_limit`, or lower `n`."
    } else if (!is.null(sweeps)) {
      "the chain had not settled after its `sweeps`. Raise `sweeps`, or lower `n` or `delta`."
    } else {
      "they are so crowded that few could move far from the chain's start. Lower `n` or `delta`."
    },
    data = list(sweeps = drawn$sweeps)
  )
}

#' @rdname print.dispersion
#' @export
summary.dispersion_sample <- function(object, ...) {
  summary <- NextMethod()
  class(summary) <- c(class(summary), "dispersion_sample")
  summary
}
