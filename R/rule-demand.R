# What sites are to serve.

# Only the problems that serve have the rule `demand`: that of read_demand(), and whether what is
# out of reach `is_skipped`.
is_covering <- function(problem) {
  !is.null(problem$rules$demand)
}

# `wishes` has the caller's `demand`, `demand_weights`, `access` and conditions. The result has the
# last as in R/rule-conditions.R, and where the lengths are times, each row's `densities` of length.
# Beyond that, it has nothing for every place, or `edges`, or else `places` with their caller's
# `rows`, perhaps their `weights` and `access`, and the `stretches` of R/rule-demand-shapes.R. The
# caller's own rows are in `table`, and there are `count` of them.
read_demand <- function(wishes, graph, network, radius = Inf) {
  if (!is.null(network$mode)) wishes$demand <- wishes[["demand"]] %||% "vertices"
  demand <- read_places_in_demand(wishes, graph, network, radius)
  if (!is.null(network$untimed) && !is_of_points(demand)) demand$densities <- densities_of(network)
  with_conditions(demand, wishes, network)
}

is_of_points <- function(demand) {
  !is.null(demand$places) && is.null(demand$stretches)
}

densities_of <- function(network) {
  times <- edge_lengths(network)
  ifelse(times > 0, edge_lengths(untimed(network)) / times, 0)
}

read_places_in_demand <- function(wishes, graph, network, radius) {
  given <- wishes[["demand"]]
  adds_access <- check_choice(wishes$access %||% "ignore", c("ignore", "add"), "access") == "add"
  if (is.null(given) || identical(given, "largest")) {
    check_unrated(demand_values(wishes))
    has_edges <- !is.null(given) && nrow(network$ends) > 0
    return(if (has_edges) list(edges = largest_component(network)) else list())
  }
  given <- loaded_shapes(given, network, "demand")
  if (has_shapes(given, "demand")) {
    return(read_demand_shapes(given, demand_values(wishes), network))
  }
  read <- withCallingHandlers(
    read_rated_places(
      given, demand_values(wishes), graph, network, radius,
      list(places = "demand", noun = "demand point")
    ),
    dispergraph_far_point = function(doubt) {
      # The way is counted, so only a point that seems misplaced is worth a warning.
      if (adds_access && max(doubt$distances) < network_extent(network) / 4) {
        tryInvokeRestart("muffleWarning")
      }
    }
  )
  c(weighted_points(read, read$values$demand_weights), Filter(Negate(is.null), list(
    times = read$values$times, access = if (adds_access) access_of(read$places, network)
  )))
}

loaded_shapes <- function(given, network, argument) {
  if (is_points_path(given, network, argument)) {
    given <- read_points_file(given, argument, kind = "shapes")
  }
  if (inherits(given, "SpatVector")) terra_as_sf(given) else given
}

# `read` is from read_rated_places().
weighted_points <- function(read, weights) {
  rows <- read$places$rows
  Filter(Negate(is.null), list(
    places = combine_places(list(read$places)), rows = rows, count = read$count,
    # The points of one row share its weight.
    weights = if (!is.null(weights)) weights / tabulate(rows)[rows],
    table = if (inherits(read$given, c("data.frame", "sfc"))) read$given
  ))
}

# The arguments that have a value for each row of the demand.
demand_values <- function(wishes) {
  times <- wishes$times
  is_one <- length(times) == 1 && !is.character(times) && is.null(names(times))
  Filter(Negate(is.null), list(demand_weights = wishes$demand_weights, times = if (!is_one) times))
}

check_unrated <- function(values) {
  if (length(values) > 0) {
    abort_argument(
      names(values)[1], "needs `demand`, with one number for each of its rows. Give points, lines ",
      'or polygons, or `demand = "vertices"`. Without it, ',
      if (names(values)[1] == "times") "give one number." else "every stretch weighs its length."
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
  if (is_time_unit(network$unit)) {
    metres <- convert_unit(ways, frame$unit %||% abort_unknown_map(), "m", "access")
    seconds <- metres / (network$access_speed %||% walking_speed)
    return(convert_unit(seconds, "s", network$unit, "access"))
  }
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

abort_unknown_map <- function() {
  abort_argument(
    "access", "is walked on the map, whose unit is not known. Give the network its coordinate ",
    'system, or use `access = "ignore"`.'
  )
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
  if (is.null(demand$listed) && is.null(demand$arc_lengths)) {
    return(call_core(core_worst_served(network, places, demand)))
  }
  demand$times <- NULL
  distances <- service_of(network, places, demand)$points$distance
  list(distance = max(distances, 0), place = select_places(demand$places, which.max(distances)))
}

# What core_service() finds.
service_of <- function(network, places, demand, radius = Inf) {
  noise <- offset_noise(network, c(places$edge, demand$places$edge))
  service <- call_core(core_service(network, places, demand, radius, noise))
  if (is.null(demand$times) || !is_of_points(demand)) service$points$reached_by <- NULL
  service
}

check_has_weight <- function(problem) {
  demand <- problem$rules$demand
  stretches <- demand$stretches
  weight <- if (is.null(demand$places)) {
    sum(edge_lengths(problem$network, demand$edges %||% seq_len(nrow(problem$network$ends))))
  } else {
    sum(
      demand$weights %||% length(demand$rows),
      stretches$weights %||% (stretches$end - stretches$start)
    )
  }
  if (weight == 0) {
    is_weighted <- length(demand$weights) > 0 && is.null(stretches) || !is.null(stretches$weights)
    abort_argument(
      if (is_weighted) "demand_weights" else "demand", "leaves nothing to serve, since ",
      if (is_weighted) "all are 0" else "it has no point and no length", ". Give some demand."
    )
  }
}
