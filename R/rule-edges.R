# Edges as callers give them.

# Rows of the internal network from edge ids, an edge sequence, or one logical value for each edge.
read_edges <- function(edges, network, argument) {
  edge_count <- caller_edge_count(network)
  if (is.logical(edges) && length(edges) == edge_count && !anyNA(edges)) edges <- which(edges)
  is_ids <- is_plain_number(edges) && !inherits(edges, "igraph.vs") && length(dim(edges)) < 2
  if (!is.null(edges) && !is_ids) {
    abort_argument(
      argument, "must be edge ids, an edge sequence, or TRUE or FALSE for each of the ",
      count_of(edge_count, "edge"), ", not ", show_value(edges), "."
    )
  }
  edges <- as.numeric(unclass(edges))
  bad <- which(!(is_whole(edges) & edges >= 1 & edges <= edge_count))[1]
  if (!is.na(bad)) {
    abort_argument(
      argument, "has the edge ", show_value(edges[bad]), " (element ", bad, "), which is not in ",
      "the graph. Give ids from 1 to ", show_count(edge_count), "."
    )
  }
  if (length(edges) == 0) integer() else rows_under(network, parts_of_edges(network, edges))
}
