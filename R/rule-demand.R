# What a cover must reach.

# Only a covering problem has the rule `demand`: that of read_demand(), and whether what is out of
# reach `is_skipped`.
is_covering <- function(problem) {
  !is.null(problem$rules$demand)
}

# A list with `places` and their caller's `rows`, or with `edges`, or with neither for every place.
read_demand <- function(demand, network, radius = Inf) {
  if (is.null(demand)) {
    return(list())
  }
  if (identical(demand, "largest")) {
    return(if (nrow(network$ends) > 0) list(edges = largest_component(network)) else list())
  }
  places <- if (identical(demand, "vertices")) {
    c(vertex_places(seq_len(network$vertex_count)), list(rows = input_vertices(network)))
  } else {
    read_places(demand, network, "demand", radius)
  }
  list(places = combine_places(list(places)), rows = places$rows %||% seq_along(places$edge))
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
  call_core(core_worst_served(network, places, demand))
}
