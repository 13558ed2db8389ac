# Given sites and their demand, for the functions that only measure.

# The `network`, the `demand`, the `places` of all sites with their `labels` and which of them
# `are_existing`, and the `problem` for doubts_about().
read_served <- function(graph, points, weights, options, wishes, existing) {
  check_option_names(options, input_options)
  if (!missing(graph) && is_unlinked(graph)) {
    given <- c(options, list(candidates = if (is.null(graph)) points, existing = existing))
    read <- read_unlinked(graph, weights, given, wishes)
    vertices <- read$rules$candidates$vertex
    if (!is.null(graph)) vertices <- find_sites(points, read$network, "points")
    places <- c(vertex_places(vertices), list(rows = read$network$site_ids[vertices]))
    return(served_by(read$network, places, read$rules$existing, read$rules$demand))
  }
  read <- read_directed_network(graph, weights, options, wishes$mode)
  network <- read$network
  served <- served_by(
    network, read_places(points, network), read_places(existing, network, "existing"),
    read_demand(wishes, graph, network)
  )
  raise_held_doubt(read, list(served$places, served$demand$places))
  served$problem$doubts <- find_doubts(graph, network)
  served
}

served_by <- function(network, places, existing, demand) {
  all <- combine_places(list(places, existing))
  labels <- places$rows %||% seq_along(places$edge)
  list(
    network = network, demand = demand, places = all,
    are_existing = seq_along(all$edge) > length(labels),
    labels = if (identical(network$space, "table")) {
      network$site_ids[all$vertex]
    } else {
      c(labels, max(labels, 0L) + seq_along(existing$edge))
    },
    problem = list(network = network, rules = list(demand = demand))
  )
}
