# Which way each row may be used, and how long it then is.
#
# A network that knows has `flows`, one for all of the caller's edges or one for each: 1 if it is
# open only forwards, -1 only backwards, and 0 both ways. Where opposite edges of two lengths became
# one row, all keep their `own_lengths`. For one call it may have a `mode`, and then perhaps the
# `rows` and `vertices` that are `linked`: those that can all reach each other.

travel_directions <- c("all", "out", "in")

# A matrix with a column for each row: its length from its first end, and from its second. That is
# the least that any of its parts offers, and Inf if none is open.
arc_lengths <- function(network) {
  parts <- seq_len(part_count(network))
  edges <- edges_of_parts(network)
  of_parts <- function(values) if (length(values) > 1) values[edges] else rep(values, length(edges))
  flows <- of_parts(network$flows %||% 0)
  paces <- network$paces %||% matrix(1)
  rates <- rbind(
    replace(of_parts(paces[, 1]), flows < 0, Inf),
    replace(of_parts(paces[, ncol(paces)]), flows > 0, Inf)
  )
  at_rates <- function(rates, lengths) replace(rates * rep(lengths, each = 2), rates == Inf, Inf)
  lengths <- edge_lengths(untimed(network))
  if (has_routes(network)) {
    return(at_rates(matrix(call_core(core_least_on_arcs(network, rates)), 2), lengths))
  }
  rows <- rows_of_parts(network, parts)
  offers <- at_rates(rates, network$own_lengths[edges] %||% lengths[rows])
  is_turned <- is_turned_part(network, parts)
  arcs <- rbind(2 * rows - !is_turned, 2 * rows - is_turned)
  longest_first <- order(offers, decreasing = TRUE)
  replace(matrix(Inf, 2, length(lengths)), arcs[longest_first], offers[longest_first])
}

# Those on the way from a site to the demand.
outward_lengths <- function(network) {
  as.vector(arc_lengths(network)[if (identical(network$mode, "in")) 2:1 else 1:2, ])
}

# The longest part in which every place can reach every other. No shortest way leaves it.
linked_part <- function(network) {
  is_open <- t(is.finite(arc_lengths(network)))
  ends <- network$ends
  arcs <- rbind(ends[is_open[, 1], , drop = FALSE], ends[is_open[, 2], 2:1, drop = FALSE])
  graph <- igraph::make_graph(as.numeric(t(arcs)), n = network$vertex_count)
  component <- as.vector(igraph::components(graph, "strong")$membership)
  rows <- which(component[ends[, 1]] == component[ends[, 2]])
  own <- component[ends[rows, 1]]
  lengths <- sum_by(edge_lengths(untimed(network), rows), own, max(component, 0))
  largest <- own[which.max(lengths[own])]
  list(rows = rows[own == largest], vertices = which(component == largest))
}
