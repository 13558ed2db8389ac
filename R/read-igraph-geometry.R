# Graphs that hold sf geometry. Most functions of igraph and tidygraph drop the class of an
# sfnetwork, and keep its attributes.

has_sf_geometry <- function(graph) {
  has_sf_nodes(graph) || !is.null(sf_edge_lines(graph))
}

has_sf_nodes <- function(graph) {
  nodes <- Find(function(values) inherits(values, "sfc"), igraph::vertex_attr(graph))
  inherits(graph, "sfnetwork") || (inherits(nodes, "sfc_POINT") && !anyNA(unlist(nodes)))
}

# NULL, or the edges' lines. igraph::graph_from_data_frame() leaves a bare list of them.
sf_edge_lines <- function(graph) {
  is_line <- function(shape) inherits(shape, c("LINESTRING", "MULTILINESTRING"))
  lines <- Find(
    function(values) is.list(values) && length(values) > 0 && all(vapply(values, is_line, TRUE)),
    igraph::edge_attr(graph)
  )
  if (is.null(lines) || inherits(lines, "sfc")) {
    return(lines)
  }
  require_package("sf", "Spatial input")
  sf::st_sfc(unname(lines), crs = network_crs(list(crs = igraph::graph_attr(graph, "crs"))))
}

# Beside sf nodes, a bare list of lines is in their coordinate system.
with_sf_column <- function(graph) {
  lines <- if (!any(vapply(igraph::edge_attr(graph), inherits, TRUE, "sfc"))) sf_edge_lines(graph)
  if (!is.null(lines)) igraph::edge_attr(graph)$geometry <- lines
  graph
}

# For a graph whose vertices have no geometry. It is on a map only if it has a layout.
with_sf_edges <- function(network, geometry, weights, edges) {
  require_package("sf", "Spatial input")
  lines <- read_lines(geometry)
  frame <- read_crs(sf::st_crs(geometry), lines$shapes$spots)
  empty <- setdiff(seq_len(edges$count), lines$feature)[1]
  if (is.null(weights) && !"weight" %in% edges$names && !is.na(empty)) {
    abort_argument(
      "graph", "has an empty line on edge ", empty, edges$show(empty),
      ". Draw or delete that edge, or give `weights`."
    )
  }
  if (is.na(empty)) {
    measured <- measure_lines(loose_lines(lines, frame, edges$count), weights, edges, frame)
    if (length(measured$lengths) > edges$count) {
      measured$lengths <- sum_by(measured$lengths, lines$feature, edges$count)
    }
  } else {
    measured <- read_lengths(weights %||% "weight", edges)
  }
  network <- with_lengths(network, measured)
  if (is_drawn_on_layout(network, lines)) {
    network <- with_edge_shapes(network, lines$feature, lines$shapes)
    network$crs <- frame$crs %||% network$crs
    network$is_longlat <- frame$is_longlat || isTRUE(network$is_longlat)
  }
  network
}

# A network in which each line has two vertices of its own.
loose_lines <- function(lines, frame, count) {
  ends <- c(first_spots(lines$shapes), last_spots(lines$shapes))
  network <- new_network(
    length(ends), matrix(seq_along(ends), ncol = 2), shapes = lines$shapes,
    layout = as_coordinates(lines$shapes$spots[ends]), crs = frame$crs,
    is_longlat = frame$is_longlat
  )
  with_input_edges(network, lines$feature, count)
}

# A layout may also be a drawing that has nothing to do with the lines.
is_drawn_on_layout <- function(network, lines) {
  if (is.null(network$layout) || anyDuplicated(lines$feature) > 0) {
    return(FALSE)
  }
  starts <- lines$shapes$spots[first_spots(lines$shapes)]
  misfit <- function(end) Mod(as_spots(network$layout)[network$ends[lines$feature, end]] - starts)
  all(pmin(misfit(1), misfit(2)) <= 1e-3 * extent_of(lines$shapes$spots))
}
