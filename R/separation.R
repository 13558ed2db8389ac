#' Measure a placement
#'
#' `min_separation()` gives the least distance along the network between two of the points.
#' `is_dispersed()` says whether that is at least `delta`, under the solver's own rounding rule.
#'
#' @inheritParams disperse
#' @param points A points table (a data frame, see [disperse()]), a `dispersion` object, or any
#'   other form under Points. In a table, `from` and `to` may be in either order, and `offset` is
#'   measured from `from`.
#' @inheritSection disperse Points
#' @inheritSection disperse Rounding
#' @return `min_separation()` returns a number, which is `Inf` if no two points are connected.
#'   `is_dispersed()` returns `TRUE` or `FALSE`.
#' @examples
#' ring <- igraph::make_ring(6)
#' points <- data.frame(edge = c(1, 3), from = c(1, 3), to = c(2, 4), offset = c(0.25, 0.5))
#' min_separation(ring, points)
#' is_dispersed(ring, points, delta = 2)
#' is_dispersed(ring, c(1, 2), delta = 2)
#' @export
min_separation <- function(graph, points, weights = NULL) {
  network <- as_network(graph, weights)
  places <- read_places(points, network)
  least <- call_core(core_min_separation(network, places))
  warn_of_shortcuts(graph, network, places, least)
  least
}

#' @rdname min_separation
#' @export
is_dispersed <- function(graph, points, delta, weights = NULL) {
  network <- as_network(graph, weights)
  delta <- read_delta(delta, network$unit)
  places <- read_places(points, network, delta = delta$value)
  noise <- offset_noise(network, places$edge)
  # The core forgives only a sliver of delta, which is too little for coordinates at a tiny one.
  if (isTRUE(places$is_snapped)) delta <- read_delta(max(delta$value - 2 * noise, delta$value / 2))
  holds <- call_core(core_is_dispersed(network, places, delta, noise))
  if (holds) warn_of_shortcuts(graph, network, places, delta$value)
  holds
}

warn_of_shortcuts <- function(graph, network, places, delta) {
  problem <- list(network = network, doubts = find_doubts(graph, network))
  raise_doubts(doubts_about(places, delta, problem))
}
