# Networks from sf lines and from sfnetworks.

#' @rdname as_dispersion_network
#' @export
as_dispersion_network.sf <- function(graph, # nolint: object_name_linter.
                                     weights = NULL, ...,
                                     junctions = c("ends", "shared", "crossings"),
                                     tolerance = NULL) {
  require_package("sf", "Spatial input")
  check_no_dots("lines", ...)
  junctions <- check_choice(junctions, junction_rules, "junctions")
  geometry <- sf::st_geometry(graph)
  check_graph_size(0, length(geometry), "graph")
  lines <- read_lines(geometry)
  frame <- read_crs(sf::st_crs(geometry), lines$shapes$spots)
  tolerance <- read_tolerance(tolerance, lines$shapes, frame)
  joined <- join_lines(lines$shapes, junctions, tolerance, frame$is_longlat)
  network <- new_network(
    nrow(joined$layout), joined$ends, layout = joined$layout, shapes = joined$shapes,
    crs = frame$crs, is_longlat = frame$is_longlat, junctions = junctions
  )
  network <- with_input_edges(network, lines$feature[joined$line], length(geometry))
  columns <- if (is.data.frame(graph)) graph else list()
  edges <- list(
    count = length(geometry), noun = "row", field = "column", used = unique(lines$feature),
    names = setdiff(names(columns), attr(graph, "sf_column")), get = function(name) columns[[name]],
    show = function(edge) ""
  )
  merge_coincident_lines(with_lengths(network, measure_lines(network, weights, edges, frame)))
}

#' @export
as_dispersion_network.sfc <- function(graph, weights = NULL, ...) { # nolint: object_name_linter.
  as_dispersion_network.sf(graph, weights, ...)
}

#' @export
as_dispersion_network.sfg <- function(graph, weights = NULL, ...) { # nolint: object_name_linter.
  require_package("sf", "Spatial input")
  as_dispersion_network(sf::st_sfc(graph), weights, ...)
}

#' @export
as_dispersion_network.sfnetwork <- function(graph, # nolint: object_name_linter.
                                            weights = NULL, ...) {
  require_package("sf", "Spatial input")
  check_no_dots("an sfnetwork", ...)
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
    is_longlat = frame$is_longlat
  )
  geometry <- geometry_in(igraph::edge_attr(graph))
  if (!is.null(geometry)) {
    lines <- read_lines(geometry)
    network <- with_edge_shapes(network, lines$feature, lines$shapes)
  }
  network <- with_lengths(
    network, measure_lines(network, weights, igraph_edges(graph, network), frame)
  )
  if (!is.null(geometry)) {
    merge_coincident_lines(network)
  } else if (igraph::is_directed(graph)) {
    merge_opposite_arcs(network)
  } else {
    network
  }
}

read_tolerance <- function(tolerance, shapes, frame) {
  if (is.null(tolerance)) {
    return(min(0.01, typical_length(line_lengths(shapes, frame$is_longlat)) / 1e4))
  }
  tolerance <- in_unit(tolerance, frame$unit, "tolerance")
  if (!is_plain_number(tolerance) || !isTRUE(is.finite(tolerance) & tolerance >= 0)) {
    abort_argument(
      "tolerance", "must be one finite number, 0 or more, not ", show_value(tolerance), "."
    )
  }
  as.vector(tolerance) / frame$scale
}
