# Edges as callers give them.

# Rows of the internal network from edge ids, an edge sequence, or one logical value for each edge.
read_edges <- function(edges, network, argument) {
  edge_count <- caller_edge_count(network)
  if (inherits(edges, "igraph.es")) edges <- sequence_edges(edges, network, argument)
  if (is.logical(edges) && anyNA(edges)) {
    abort_argument(
      argument, "has NA in element ", which(is.na(edges))[1], ". Give TRUE or FALSE for each ",
      "edge, or use `which()` to count NA as FALSE."
    )
  }
  if (is.logical(edges) && length(edges) == edge_count) edges <- which(edges)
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

# A sequence holds the ids of its own graph, which may be another one. Then the ends decide.
sequence_edges <- function(sequence, network, argument) {
  ids <- as.integer(unclass(sequence))
  graph <- sequence_graph(sequence)
  ends <- sequence_ends(sequence, graph, network, argument)
  if (is.null(ends) || length(ids) == 0) {
    return(ids)
  }
  key <- function(ends) {
    complex(real = pmin(ends[, 1], ends[, 2]), imaginary = pmax(ends[, 1], ends[, 2]))
  }
  given <- key(ends)
  is_as_large <- is.null(graph) || igraph::ecount(graph) == caller_edge_count(network)
  parts <- seq_len(part_count(network))
  keys <- key(part_ends(network, parts))
  if (is_as_large && isTRUE(all(keys[first_parts(network, ids)] == given))) {
    return(ids)
  }
  streets <- keys[!duplicated(rows_of_parts(network, parts))]
  found <- match(given, keys)
  bad <- which(is.na(found) | given %in% streets[duplicated(streets)])[1]
  if (!is.na(bad)) {
    abort_argument(
      argument, "is a sequence from another graph, and its element ", bad, " matches ",
      if (is.na(found[bad])) "no edge" else "several parallel edges",
      " of `graph`. Take it from `graph`, or give edge ids."
    )
  }
  edges_of_parts(network, found)
}

# The ends as vertex ids of the network, with NA for those that it lacks. NULL if they are unknown.
sequence_ends <- function(sequence, graph, network, argument) {
  if (is.null(graph)) {
    # The sequence of a graph with names keeps its ends as "from|to".
    ends <- strsplit(as.character(attr(sequence, "vnames")), "|", fixed = TRUE)
    if (length(ends) == 0 || any(lengths(ends) != 2) || is.null(network$names)) {
      return(NULL)
    }
    return(matrix(find_vertices(unlist(ends), network, argument), ncol = 2, byrow = TRUE))
  }
  ids <- as.integer(igraph::as_edgelist(graph, names = FALSE)[as.integer(unclass(sequence)), ])
  ends <- vertices_of_graph(graph, ids, igraph::vertex_attr(graph, "name")[ids], network, argument)
  matrix(find_vertices(ends, network, argument), ncol = 2)
}
