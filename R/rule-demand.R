# What sites are to serve.

# Only the problems that serve have the rule `demand`: that of read_demand(), and whether what is
# out of reach `is_skipped`.
is_covering <- function(problem) {
  !is.null(problem$rules$demand)
}

# `wishes` has the caller's `demand`, `demand_weights` and `access`. The result is empty for every
# place, or has `edges`, or else `places` with their caller's `rows`, perhaps their `weights` and
# `access`, and the `stretches` of R/rule-demand-shapes.R. The caller's own rows are in `table`, and
# there are `count` of them.
read_demand <- function(wishes, graph, network, radius = Inf) {
  given <- wishes[["demand"]]
  adds_access <- check_choice(wishes$access %||% "ignore", c("ignore", "add"), "access") == "add"
  if (is.null(given) || identical(given, "largest")) {
    check_unweighted(wishes$demand_weights)
    has_edges <- !is.null(given) && nrow(network$ends) > 0
    return(if (has_edges) list(edges = largest_component(network)) else list())
  }
  if (is_points_path(given, network, "demand")) {
    given <- read_points_file(given, "demand", kind = "shapes")
  }
  if (inherits(given, "SpatVector")) given <- terra_as_sf(given)
  if (has_shapes(given, "demand")) {
    return(read_demand_shapes(given, wishes$demand_weights, network))
  }
  read <- withCallingHandlers(
    read_rated_places(given, wishes$demand_weights, graph, network, radius, demand_words),
    dispergraph_far_point = function(doubt) {
      # The way is counted, so only a point that seems misplaced is worth a warning.
      if (adds_access && max(doubt$distances) < network_extent(network) / 4) {
        tryInvokeRestart("muffleWarning")
      }
    }
  )
  places <- read$places
  rows <- places$rows
  Filter(Negate(is.null), list(
    places = combine_places(list(places)), rows = rows, count = read$count,
    # The points of one row share its weight.
    weights = if (!is.null(read$values)) read$values / tabulate(rows)[rows],
    access = if (adds_access) access_of(places, network),
    table = if (inherits(read$given, c("data.frame", "sfc"))) read$given
  ))
}

demand_words <- list(places = "demand", values = "demand_weights", noun = "demand point")

check_unweighted <- function(weights) {
  if (!is.null(weights)) {
    abort_argument(
      "demand_weights", "needs `demand`, with one number for each of its rows. Give points, lines ",
      'or polygons, or `demand = "vertices"`. Without it, every stretch weighs its length.'
    )
  }
}

# The straight way from each point to its place, in the unit of the lengths.
access_of <- function(places, network) {
  if (is.null(places$spots)) {
    return(NULL)
  }
  frame <- drawn_unit(network)
  ways <- moves(places, places$spots, network) * frame$scale
  if (is_drawn(network) || !is.null(frame$unit) && !is.null(network$unit)) {
    return(convert_unit(ways, frame$unit, network$unit, "access"))
  }
  drawn <- sum(line_lengths(edge_shapes(network), isTRUE(network$is_longlat))) * frame$scale
  if (!is_within(sum(edge_lengths(network)) / drawn, 0.9, 2)) {
    abort_argument(
      "access", "measures on the map, but the lengths are not in the map's unit. Give the ",
      'lengths and the coordinates in one unit, or use `access = "ignore"`.'
    )
  }
  ways
}

# The rows of the one with the most length.
largest_component <- function(network) {
  found <- measure_components(network)
  which(found$component[network$ends[, 1]] == found$largest)
}

# What core_survey() finds at a radius, or with NULL, at any.
survey <- function(problem, radius = NULL) {
  call_core(core_survey(problem$network, radius, problem$rules), covering_words)
}

# The `distance` and the `place` of the demand that is farthest from the places.
worst_served <- function(network, places, demand) {
  if (is.null(demand$listed)) {
    return(call_core(core_worst_served(network, places, demand)))
  }
  distances <- service_of(network, places, demand)$points$distance
  list(distance = max(distances, 0), place = select_places(demand$places, which.max(distances)))
}

# What core_service() finds.
service_of <- function(network, places, demand, radius = Inf) {
  noise <- offset_noise(network, c(places$edge, demand$places$edge))
  call_core(core_service(network, places, demand, radius, noise))
}
