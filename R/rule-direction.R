# Reads a network for a call that may obey its one-way edges.

read_mode <- function(mode) {
  check_choice(mode %||% "all", travel_directions, "mode")
}

# Reads the network, and gives it the `mode` if that is a direction. Opposite edges that stay apart
# matter then only to points inside them, so that `doubt` is held back.
read_directed_network <- function(graph, weights, options, mode) {
  if (read_mode(mode) == "all") {
    return(list(network = as_network(graph, weights, options)))
  }
  doubt <- NULL
  network <- withCallingHandlers(
    as_network(graph, weights, options), dispergraph_unequal_directions = function(warning) {
      doubt <<- warning
      tryInvokeRestart("muffleWarning")
    }
  )
  check_has_direction(network)
  network$mode <- read_mode(mode)
  if (is_largest_only(network) && nrow(network$ends) > 0) network$linked <- linked_part(network)
  if (identical(network$linked$rows, integer())) {
    abort_argument(
      "components", 'is "largest", but by these one-way edges no two places can reach each ',
      'other. Use `components = "all"`.'
    )
  }
  list(network = network, doubt = doubt)
}

raise_held_doubt <- function(read, sets) {
  if (!is.null(read$doubt) && anyNA(vertices_at(read$network, combine_places(sets)))) {
    warning(read$doubt)
  }
}

check_has_direction <- function(network) {
  has_tags <- has_osm_tags(network$columns)
  if (is.null(network$flows)) {
    abort_argument(
      "mode", "needs one-way edges, but `graph` has no direction. ",
      if (!is.null(network$one_way)) {
        "An earlier release dropped it: read the network again from your data."
      } else if (has_tags) {
        'Give lines or a table `travel = "drive"` or `"bike"`, which reads their `oneway` tags.'
      } else {
        paste(
          "Give a directed graph or sfnetwork, a table with `as_dispersion_network(table, directed",
          '= TRUE)`, or streets of OpenStreetMap with `travel = "drive"` or `"bike"`.'
        )
      }
    )
  }
  is_drawn_only <- identical(network$flows, 1L) && has_tags && !is.null(network$shapes) &&
    length(network$one_way) > 0.95 * nrow(network$ends)
  if (is_drawn_only && mean(tagged_flows(network$columns, "drive") != 0) < 0.9) {
    warn(
      "all_one_way", "`graph` is directed, so nearly every street counts as one-way in the ",
      "direction in which it was drawn, whatever its tags say. To go by the tags, give its lines ",
      'with `travel = "drive"` or `"bike"`.'
    )
  }
}
