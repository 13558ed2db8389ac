# The one internal form of a network: a plain list, which results can store.
#
# `vertex_count`; `ends`, a matrix of vertex ids with a row for each edge; `lengths`, one for each
# edge or one for all; `names` and `layout` of the vertices, or NULL. Where opposite arcs were
# merged, `edge_ids` gives the caller's number of each edge and `edge_rows` the reverse.

as_bare_network <- function(graph, argument = "graph") {
  check_supplied(missing(graph), argument, "an igraph graph")
  if (!inherits(graph, "igraph")) {
    abort_argument(
      argument, "must be an igraph graph, not ", show_value(graph),
      ". Build one with `igraph::graph_from_data_frame()` or `igraph::make_graph()`."
    )
  }
  check_graph_size(igraph::vcount(graph), igraph::ecount(graph), argument)
  list(
    vertex_count = as.integer(igraph::vcount(graph)),
    ends = igraph::as_edgelist(graph, names = FALSE),
    lengths = 1,
    names = igraph::vertex_attr(graph, "name"),
    layout = stored_layout(graph)
  )
}

as_network <- function(graph, weights) {
  network <- as_bare_network(graph)
  network$lengths <- read_lengths(graph, weights, network)
  if (igraph::is_directed(graph)) merge_opposite_arcs(network) else network
}

stored_layout <- function(graph) {
  layout <- igraph::graph_attr(graph, "layout")
  if (!is.matrix(layout)) {
    layout <- cbind(igraph::vertex_attr(graph, "x"), igraph::vertex_attr(graph, "y"))
  }
  if (is_layout(layout, igraph::vcount(graph))) layout[, 1:2, drop = FALSE]
}

edge_lengths <- function(network, rows = seq_len(nrow(network$ends))) {
  if (length(network$lengths) == 1) rep(network$lengths, length(rows)) else network$lengths[rows]
}

caller_edge_count <- function(network) {
  if (is.null(network$edge_rows)) nrow(network$ends) else length(network$edge_rows)
}

caller_edges <- function(network, rows) {
  if (is.null(network$edge_ids)) rows else network$edge_ids[rows]
}

network_rows <- function(network, edges) {
  if (is.null(network$edge_rows)) edges else network$edge_rows[edges]
}

# Two opposite arcs of equal length are one street, which keeps the earlier one's number. Exports
# often differ in the last digits, hence the tolerance.
merge_opposite_arcs <- function(network) {
  from <- network$ends[, 1]
  to <- network$ends[, 2]
  lengths <- edge_lengths(network)
  if (length(from) < 2) {
    return(network)
  }
  arcs <- order(pmin(from, to), pmax(from, to), lengths)
  starts_group <- diff(pmin(from, to)[arcs]) != 0 | diff(pmax(from, to)[arcs]) != 0 |
    diff(lengths[arcs]) > 1e-9 * lengths[arcs][-1]
  group <- integer(length(arcs))
  group[arcs] <- cumsum(c(TRUE, starts_group))

  # The nth arc one way pairs with the nth arc back. Loops pair two by two.
  side <- 2 * group + (from > to)
  turn <- integer(length(arcs))
  turn[order(side)] <- sequence(rle(sort(side))$lengths)
  turn[from == to] <- (turn[from == to] + 1) %/% 2
  street <- complex(real = group, imaginary = turn)
  first_arc <- match(street, street)
  kept <- which(first_arc == seq_along(first_arc))
  if (length(kept) < length(from)) {
    network$ends <- network$ends[kept, , drop = FALSE]
    if (length(network$lengths) > 1) network$lengths <- lengths[kept]
    network$edge_ids <- kept
    network$edge_rows <- match(first_arc, kept)
  }
  network
}

vertex_labels <- function(network, ids) {
  if (is.null(network$names)) format(ids, scientific = FALSE, trim = TRUE) else network$names[ids]
}

# Vertex ids from ids, names or a vertex sequence.
read_vertices <- function(vertices, network, argument) {
  if (is.factor(vertices)) vertices <- as.character(vertices)
  if (is.character(vertices)) {
    ids <- match(vertices, network$names)
    shared <- which(vertices %in% network$names[duplicated(network$names)])[1]
    if (!is.na(shared)) {
      abort_argument(
        argument, "has the name ", show_value(vertices[shared]),
        ", which several vertices share. Give vertex ids instead."
      )
    }
  } else if (is.null(vertices) || (is_plain_number(vertices) && is_vertex_like(vertices))) {
    vertices <- as.numeric(unclass(vertices))
    ids <- ifelse(
      is_whole(vertices) & vertices >= 1 & vertices <= network$vertex_count, vertices, NA
    )
  } else {
    abort_argument(argument, "must be vertex ids or names, not ", show_value(vertices), ".")
  }
  bad <- which(is.na(ids))[1]
  if (!is.na(bad)) {
    abort_argument(
      argument, "has the vertex ", show_value(vertices[[bad]]), " (element ", bad,
      "), which is not ",
      "in the graph. Give ids from 1 to ", show_count(network$vertex_count), ", or vertex names."
    )
  }
  as.integer(ids)
}

is_vertex_like <- function(value) {
  !inherits(value, "igraph.es") && length(dim(value)) < 2
}
