# Checks the site rules against a network, and puts them in the form that the core takes.

rule_names <- c("candidates", "forbidden_edges", "existing", "avoid", "avoid_distance")

read_rules <- function(rules, network) {
  candidates <- rules$candidates
  if (identical(candidates, "vertices")) candidates <- seq_len(network$vertex_count)
  list(
    candidates = if (!is.null(candidates)) read_places(candidates, network, "candidates"),
    forbidden_edges = read_edges(rules$forbidden_edges, network, "forbidden_edges"),
    existing = read_places(rules$existing, network, "existing"),
    avoid = read_places(rules[["avoid"]], network, "avoid"),
    avoid_distance = read_avoid_distance(rules[["avoid_distance"]])
  )
}

# NULL stands for delta, whatever that is.
read_avoid_distance <- function(distance) {
  if (is.null(distance)) {
    return(NULL)
  }
  if (is_plain_number(distance) && isTRUE(distance == 0 | distance == Inf)) {
    return(as.numeric(distance))
  }
  read_delta(distance, "avoid_distance")$value
}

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
  network_rows(network, as.integer(edges))
}
