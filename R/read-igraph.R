# Networks from igraph graphs and their subclasses, and back.

#' @rdname as_dispersion_network
#' @export
as_dispersion_network.igraph <- function(graph, # nolint: object_name_linter.
                                         weights = NULL, ..., opposite = NULL, travel = "all") {
  if (has_sf_nodes(graph)) {
    return(as_dispersion_network.sfnetwork(
      with_sf_column(graph), weights, ..., opposite = opposite, travel = travel
    ))
  }
  check_no_dots("a graph", ...)
  opposite <- check_opposite(opposite)
  network <- with_columns(igraph_network(graph), graph_columns(graph))
  edges <- igraph_edges(graph, network)
  lines <- sf_edge_lines(graph)
  network <- if (is.null(lines)) {
    with_graph_lengths(network, graph, weights, edges)
  } else {
    with_sf_edges(network, lines, weights, edges)
  }
  if (igraph::is_directed(graph)) network <- merge_directions(network, opposite = opposite)
  with_travel(network, travel)
}

with_graph_lengths <- function(network, graph, weights, edges) {
  if (is.null(weights)) {
    weights <- if ("weight" %in% edges$names) "weight" else NA
    unused <- edges$names[plain_header(edges$names) == "length"]
    if (is.na(weights) && length(unused) > 0 && edges$count > 0) {
      warn_of_unused_length(unused[1], edges)
    }
  }
  network <- with_lengths(network, read_lengths(weights, edges))
  is_osmnx <- isTRUE(grepl("^OSMnx", igraph::graph_attr(graph, "created_with")))
  if (is_osmnx && is.character(weights) && length(weights) == 1) {
    network$unit <- network$unit %||% switch(weights, length = "m", travel_time = "s")
  }
  network
}

igraph_network <- function(graph, argument = "graph") {
  check_graph_size(igraph::vcount(graph), igraph::ecount(graph), argument)
  network <- new_network(
    igraph::vcount(graph), igraph::as_edgelist(graph, names = FALSE),
    names = igraph::vertex_attr(graph, "name"), aliases = vertex_aliases(graph),
    layout = stored_layout(graph)
  )
  if (is.null(network$layout)) {
    return(network)
  }
  crs <- igraph::graph_attr(graph, "crs")
  if (is_crs(crs)) {
    network$crs <- crs
    network$is_longlat <- is_longlat_crs(crs)
  }
  geometry <- igraph::edge_attr(graph, "geometry")
  if (is.character(geometry)) with_wkt_shapes(network, geometry) else network
}

# igraph puts the ids of a file's nodes, such as those of OSMnx, here and not in `name`.
vertex_aliases <- function(graph) {
  ids <- igraph::vertex_attr(graph, "id") %||% igraph::vertex_attr(graph, "osmid")
  if (is.atomic(ids) && length(ids) > 0) clean_labels(ids)
}

igraph_edges <- function(graph, network) {
  list(
    count = nrow(network$ends), noun = "edge", field = "edge attribute",
    names = igraph::edge_attr_names(graph), get = function(name) igraph::edge_attr(graph, name),
    show = function(edge) show_ends(vertex_labels(network, network$ends[edge, ]))
  )
}

show_ends <- function(labels) {
  paste0(" (", labels[1], " - ", labels[2], ")")
}

stored_layout <- function(graph) {
  layout <- igraph::graph_attr(graph, "layout")
  if (!is.matrix(layout)) {
    axes <- lapply(c("x", "y"), function(name) igraph::vertex_attr(graph, name))
    layout <- do.call(
      cbind, lapply(Filter(function(axis) is.atomic(axis) && length(axis) > 0, axes), as_numbers)
    )
  }
  if (is_layout(layout, igraph::vcount(graph))) layout[, 1:2, drop = FALSE]
}

# OSMnx gives each curved street as text, and no straight one. Drawing it should not need sf.
with_wkt_shapes <- function(network, text) {
  pair <- "[-+.0-9eE]++ [-+.0-9eE]++"
  rows <- grep(
    paste0("^LINESTRING ?\\(", pair, "(?:, ?", pair, ")++\\)$"), text, perl = TRUE, useBytes = TRUE
  )
  numbers <- strsplit(gsub("^LINESTRING ?\\(|\\)$", "", text[rows]), "[, ]+")
  coordinates <- matrix(read_decimal(as.character(unlist(numbers))), ncol = 2, byrow = TRUE)
  if (length(rows) == 0 || !all(is.finite(coordinates))) {
    return(network)
  }
  with_edge_shapes(network, rows, new_shapes(as_spots(coordinates), lengths(numbers) / 2))
}

#' @rawNamespace S3method(igraph::as.igraph, dispersion_network)
as.igraph.dispersion_network <- function(x, ...) { # nolint: object_name_linter.
  graph <- igraph::make_graph(as.numeric(t(x$ends)), n = x$vertex_count, directed = FALSE)
  igraph::vertex_attr(graph) <- Filter(length, list(
    name = if (!is.null(vertex_names(x))) label_text(vertex_names(x)), x = x$layout[, 1],
    y = x$layout[, 2]
  ))
  rows <- seq_len(nrow(x$ends))
  igraph::edge_attr(graph) <- list(
    weight = edge_lengths(x), edge = edges_of_parts(x, parts_of_rows(x, rows))
  )
  if (!is.null(x$crs)) graph <- igraph::set_graph_attr(graph, "crs", x$crs)
  graph
}

as_plain_igraph <- function(graph, weights, options, argument = "graph") {
  is_plain <- !missing(graph) && inherits(graph, "igraph") && !has_sf_geometry(graph)
  if (is_plain && length(options) == 0) {
    return(graph)
  }
  igraph::as.igraph(as_network(graph, weights, options, argument))
}

is_layout <- function(layout, vertex_count) {
  is.matrix(layout) && is.numeric(layout) && nrow(layout) == vertex_count && ncol(layout) >= 2 &&
    all(is.finite(layout))
}
