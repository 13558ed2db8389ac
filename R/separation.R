#' Measure a placement
#'
#' `min_separation()` gives the least distance between two of the points. `is_dispersed()` says
#' whether they all keep `delta`, and any site rules that you give. With `explain = TRUE` it says
#' which do not. Use them on sites that you have moved by hand, or that came from elsewhere.
#'
#' With `metric = "straight"`, points that are given by their coordinates are measured where they
#' are, and not on the nearest line.
#'
#' @inheritParams disperse
#' @param points A result, a data frame, or any other [form of points][site_rules]. In a points
#'   table, `from` and `to` may be in either order, and `offset` is measured from `from`.
#' @param ... By name, the [options for reading][reading_options], and for `is_dispersed()` the
#'   [site rules][site_rules] but `priority`.
#' @param tolerance How much closer than `delta` two points may be, as after a GPS or a spreadsheet
#'   has rounded them: a number, 0 or more, or a string or `units` value like `delta`. It also eases
#'   the site rules: a point may be that far outside a zone, or that much closer to what it avoids.
#' @param explain A logical value: whether to list the faults, in place of `TRUE` or `FALSE`.
#' @return `min_separation()` returns a number, which is `Inf` if no two points are connected.
#'
#'   `is_dispersed()` returns `TRUE` or `FALSE`. With `explain`, it returns a data frame with a row
#'   for each fault, and so with no rows if all is well:
#'   * `point`: its row among the `points`.
#'   * `other`: the point that it is too close to. For `existing` and `avoid`, that is the row
#'     of the nearest one in that set. Otherwise `NA`.
#'   * `rule`: `"delta"`, or the site rule that it breaks, such as `"within"` or `"avoid$schools"`.
#'   * `distance`: how far it is from the other point, or from what it must avoid. For the other
#'     rules, how far it must move along the network.
#'   * `needed`: the distance that it should keep, or `NA`.
#' @examples
#' ring <- igraph::make_ring(6)
#' points <- data.frame(edge = c(1, 3), from = c(1, 3), to = c(2, 4), offset = c(0.25, 0.5))
#' min_separation(ring, points)
#' is_dispersed(ring, points, delta = 2)
#' is_dispersed(ring, points, delta = 2.3, tolerance = 0.1)
#' is_dispersed(ring, points, delta = 3, within = 1:2, explain = TRUE)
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
                         metric = c("network", "straight"), tolerance = 0, explain = FALSE) {
  options <- list(...)
  own_rules <- setdiff(rule_names, c("start", "priority"))
  check_option_names(options, c(own_rules, "metric", "tolerance", "explain"))
  explain <- check_flag(explain, "explain")
  metric <- check_choice(metric, metrics, "metric")
  network <- as_network(graph, weights, options)
  unit <- delta_unit(network, metric)
  delta <- read_delta(delta, unit)
  check <- list(network = network, metric = metric, delta = delta$value)
  read <- function(options) read_rules(options, graph, network, metric, check$delta)
  rules <- read(options)
  places <- read_places(points, network, delta = if (metric == "network") delta$value else NA)
  tolerance <- read_distance(tolerance, unit, "tolerance")
  if (tolerance >= delta$value) abort_argument("tolerance", "must be less than `delta`.")
  if (tolerance > 0) delta <- read_delta(delta$value - tolerance)
  noise <- offset_noise(network, places$edge)
  # The core forgives only a sliver of delta, which is too little for coordinates at a tiny one.
  if (metric == "network" && isTRUE(places$is_snapped)) {
    delta <- read_delta(max(delta$value - 2 * noise, delta$value / 2))
  }
  check <- c(check, list(places = places, tolerance = tolerance, noise = noise))
  keeps <- function(rules) {
    rules$position_noise <- max(rules$position_noise, noise)
    problem <- list(network = network, rules = rules, settings = list(metric = metric))
    keeps_rules(places, problem, delta, tolerance)
  }
  is_spaced <- keeps_spacing(check, delta)
  if (!is_spaced && !explain) {
    return(FALSE)
  }
  is_ruled <- !any(names(options) %in% rule_names) || keeps(rules)
  if (is_spaced && is_ruled && metric == "network") {
    warn_of_shortcuts(graph, network, places, delta$value, rules)
  }
  if (!explain) {
    return(is_ruled)
  }
  in_callers_rows(places$rows, rbind(
    fault_rows("delta"), if (!is_spaced) spacing_faults(check),
    if (!is_ruled) rule_faults(check, options, read, keeps)
  ))
}

keeps_spacing <- function(check, delta) {
  network <- check$network
  if (check$metric == "network") {
    return(call_core(core_is_dispersed(network, check$places, delta, check$noise)))
  }
  span <- straight_delta(delta$value, network, "straight")
  keeps_straight_distance(given_spots(check$places, network), span, network)
}

warn_of_shortcuts <- function(graph, network, places, delta, rules = list()) {
  problem <- list(network = network, rules = rules, doubts = find_doubts(graph, network))
  raise_doubts(doubts_about(places, delta, problem))
}
