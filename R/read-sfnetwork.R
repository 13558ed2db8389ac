# Networks from sfnetworks.

#' @export
as_dispersion_network.sfnetwork <- function(graph, # nolint: object_name_linter.
                                            weights = NULL, ..., junctions = NULL,
                                            opposite = NULL, travel = "all") {
  require_package("sf", "Spatial input")
  if (is.null(junctions)) check_no_dots("an sfnetwork without `junctions`", ...)
  geometry_in <- function(columns) {
    is_geometry <- vapply(columns, inherits, TRUE, "sfc")
    if (any(is_geometry)) columns[[attr(columns, "sf_column") %||% which(is_geometry)[1]]]
  }
  nodes <- geometry_in(igraph::vertex_attr(graph))
  spots <- read_point_spots(nodes, "graph")
  frame <- read_crs(sf::st_crs(nodes), spots)
  network <- new_network(
    igraph::vcount(graph), igraph::as_edgelist(graph, names = FALSE),
    names = igraph::vertex_attr(graph, "name"), layout = as_coordinates(spots), crs = frame$crs,
    is_longlat = frame$is_longlat, junctions = "own"
  )
  network <- with_columns(network, graph_columns(graph))
  geometry <- geometry_in(igraph::edge_attr(graph))
  if (!is.null(junctions)) {
    geometry <- geometry %||% sf::st_set_crs(as_sf_lines(edge_shapes(network)), sf::st_crs(nodes))
    lines <- sf::st_sf(geometry = geometry)
    lines[names(network$columns)] <- network$columns
    return(as_dispersion_network(lines, weights, ..., junctions = junctions, travel = travel))
  }
  if (!is.null(geometry)) {
    lines <- read_lines(geometry)
    network <- with_edge_shapes(network, lines$feature, lines$shapes)
  }
  network <- with_lengths(
    network, measure_lines(network, weights, igraph_edges(graph, network), frame)
  )
  opposite <- check_opposite(opposite)
  merge_arcs <- function(...) merge_directions(..., opposite = opposite)
  is_directed <- igraph::is_directed(graph)
  if (!is.null(geometry)) {
    network <- merge_coincident_lines(network, if (is_directed) merge_arcs else merge_streets)
  } else if (is_directed) {
    network <- merge_arcs(network)
  }
  warn_of_missing_nodes(with_travel(network, travel))
}
