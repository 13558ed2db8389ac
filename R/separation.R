#' Measure a placement
#'
#' `min_separation()` gives the least distance between two of the points. `is_dispersed()` says
#' whether that is at least `delta`, under the solver's own rounding rule, and whether the points
#' keep any site rules that you give.
#'
#' With `metric = "straight"`, points that are given by their coordinates are measured where they
#' are, and not on the nearest line.
#'
#' @inheritParams disperse
#' @param points A points table (a data frame, see [disperse()]), a `dispersion` object, or any
#'   other form under Points. In a table, `from` and `to` may be in either order, and `offset` is
#'   measured from `from`.
#' @param ... For `is_dispersed()`, any of the site rules of [disperse()], by name: `candidates`,
#'   `forbidden_edges`, `within`, `existing`, `avoid`, `avoid_distance` and `avoid_metric`. For
#'   both, the options under Reading in [disperse()].
#' @param tolerance How much closer than `delta` two points may be, as after a GPS or a spreadsheet
#'   has rounded them: a number, 0 or more, or a string or `units` value like `delta`. It also eases
#'   the site rules: a point may be that far outside a zone, or that much closer to what it avoids.
#' @inheritSection disperse Points
#' @inheritSection disperse Rounding
#' @return `min_separation()` returns a number, which is `Inf` if no two points are connected.
#'   `is_dispersed()` returns `TRUE` or `FALSE`.
#' @examples
#' ring <- igraph::make_ring(6)
#' points <- data.frame(edge = c(1, 3), from = c(1, 3), to = c(2, 4), offset = c(0.25, 0.5))
#' min_separation(ring, points)
#' is_dispersed(ring, points, delta = 2)
#' is_dispersed(ring, points, delta = 2.3, tolerance = 0.1)
#' is_dispersed(ring, points, delta = 2, within = 1:2)
#' @export
min_separation <- function(graph, points, weights = NULL, metric = c("network", "straight"),
                           ...) {
  metric <- check_choice(metric, metrics, "metric")
  network <- as_network(graph, weights, only_input_options(...))
  if (metric == "straight") {
    check_has_map(network, "metric")
    spots <- given_spots(read_places(points, network, delta = NA), network)
    return(least_span(spots, network) * drawn_unit(network)$scale)
  }
  places <- read_places(points, network)
  least <- call_core(core_min_separation(network, places))
  warn_of_shortcuts(graph, network, places, least)
  least
}

#' @rdname min_separation
#' @export
is_dispersed <- function(graph, points, delta, weights = NULL, ...,
                         metric = c("network", "straight"), tolerance = 0) {
  check_option_names(
    list(...), c(setdiff(rule_names, c("start", "priority")), "metric", "tolerance")
  )
  metric <- check_choice(metric, metrics, "metric")
  network <- as_network(graph, weights, list(...))
  unit <- delta_unit(network, metric)
  delta <- read_delta(delta, unit)
  rules <- read_rules(list(...), graph, network, metric, delta$value)
  places <- read_places(points, network, delta = if (metric == "network") delta$value else NA)
  tolerance <- read_distance(tolerance, unit, "tolerance")
  if (tolerance >= delta$value) abort_argument("tolerance", "must be less than `delta`.")
  if (tolerance > 0) delta <- read_delta(delta$value - tolerance)
  noise <- offset_noise(network, places$edge)
  holds <- if (metric == "straight") {
    span <- straight_delta(delta$value, network, metric)
    keeps_straight_distance(given_spots(places, network), span, network)
  } else {
    # The core forgives only a sliver of delta, which is too little for coordinates at a tiny one.
    if (isTRUE(places$is_snapped)) {
      delta <- read_delta(max(delta$value - 2 * noise, delta$value / 2))
    }
    call_core(core_is_dispersed(network, places, delta, noise))
  }
  if (holds && any(names(list(...)) %in% rule_names)) {
    rules$position_noise <- max(rules$position_noise, noise)
    problem <- list(network = network, rules = rules, settings = list(metric = metric))
    holds <- keeps_rules(places, problem, delta, tolerance)
  }
  if (holds && metric == "network") warn_of_shortcuts(graph, network, places, delta$value, rules)
  holds
}

warn_of_shortcuts <- function(graph, network, places, delta, rules = list()) {
  problem <- list(network = network, rules = rules, doubts = find_doubts(graph, network))
  raise_doubts(doubts_about(places, delta, problem))
}
