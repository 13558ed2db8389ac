# Networks from sf lines.

#' @rdname as_dispersion_network
#' @export
as_dispersion_network.sf <- function(graph, # nolint: object_name_linter.
                                     weights = NULL, ...,
                                     junctions = c("auto", "ends", "shared", "crossings"),
                                     tolerance = NULL, crs = NULL, travel = "all") {
  require_package("sf", "Spatial input")
  check_no_dots("lines", ...)
  junctions <- check_junctions(junctions)
  geometry <- sf::st_geometry(graph)
  if (!is.null(crs)) geometry <- with_stated_crs(geometry, crs)
  check_graph_size(0, length(geometry), "graph")
  lines <- read_lines(geometry)
  if (length(lines$feature) == 0) {
    warn(
      "empty_network", "`graph` has no lines", if (length(geometry) > 0) " but empty ones",
      ", so no point fits. Check the file, layer or filter that it came from."
    )
  }
  columns <- if (is.data.frame(graph)) graph else list()
  ways <- choose_ways(columns, travel, is_from_file = !is.null(attr(graph, "osm", exact = TRUE)))
  if (!is.null(ways)) lines <- lines_of_ways(lines, ways)
  nodes <- stated_nodes(graph, lines, has_own_tolerance = !is.null(tolerance))
  frame <- read_crs(sf::st_crs(geometry), lines$shapes$spots)
  tolerance <- read_tolerance(tolerance, lines$shapes, frame)
  edges <- list(
    count = length(geometry), noun = "row", field = "column", used = unique(lines$feature),
    names = setdiff(names(columns), attr(graph, "sf_column")), get = function(name) columns[[name]],
    show = function(edge) ""
  )
  joined <- join_lines(lines$shapes, junctions, tolerance, frame$is_longlat, nodes)
  network <- new_network(
    nrow(joined$layout), joined$ends, layout = joined$layout, shapes = joined$shapes,
    crs = frame$crs, is_longlat = frame$is_longlat, junctions = junctions, tolerance = tolerance,
    ways = ways$facts
  )
  network <- with_flows(network, ways$flows)
  network <- with_input_edges(network, lines$feature[joined$line], length(geometry))
  network <- with_columns(network, columns)
  if (junctions != "auto") {
    return(merge_coincident_lines(
      with_lengths(network, measure_lines(network, weights, edges, frame))
    ))
  }
  network <- with_routes(network, joined$routes)
  whole <- replace(network, "shapes", list(lines$shapes))
  share_lengths(network, measure_lines(whole, weights, edges, frame), lines$shapes, frame)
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

# A program may pass on the whole list of the three rules that do not depend on the drawing.
check_junctions <- function(junctions) {
  if (identical(junctions, junction_rules[-1])) junctions <- junctions[1]
  check_choice(junctions, junction_rules, "junctions")
}

read_tolerance <- function(tolerance, shapes, frame) {
  typical <- typical_length(line_lengths(shapes, frame$is_longlat))
  if (is.null(tolerance)) {
    return(default_tolerance(typical))
  }
  tolerance <- in_unit(tolerance, frame$unit, "tolerance")
  if (!is_plain_number(tolerance) || !isTRUE(is.finite(tolerance) & tolerance >= 0)) {
    abort_argument(
      "tolerance", "must be one finite number, 0 or more, not ", show_value(tolerance), "."
    )
  }
  if (typical > 0 && tolerance / frame$scale >= typical) {
    warn(
      "doubtful_tolerance", "`tolerance` is ", with_unit(show_length(tolerance), frame$unit),
      ", which shrinks most lines to a point: the median line is ",
      with_unit(show_length(typical * frame$scale), frame$unit),
      " long. Use one just above the widest gap that `network_problems()` lists."
    )
  }
  as.vector(tolerance) / frame$scale
}

# Lines that already meet only at their ends need none.
with_routes <- function(network, routes) {
  if (!identical(routes$of_parts, 2L * seq_len(nrow(network$ends)) - 1L)) {
    network$routes <- routes
    network$edge_ids <- visit_routes(network)$part
  }
  network
}

# Shares what was `measured` for each of the whole `lines` among the rows that it runs along. A row
# under several lines is as short as any of them makes it, since each offers that way.
share_lengths <- function(network, measured, lines, frame) {
  if (!has_routes(network) || is.null(measured$source)) {
    return(with_lengths(network, measured))
  }
  drawn <- line_lengths(network$shapes, frame$is_longlat)
  if (identical(measured$source, "the geometry")) {
    return(with_lengths(network, replace(measured, "lengths", list(frame$scale * drawn))))
  }
  whole <- line_lengths(lines, frame$is_longlat)
  rate <- ifelse(whole > 0, measured$lengths / whole, Inf)
  shortest <- visit_routes(network, order(rate))$part
  longest <- visit_routes(network, order(-rate))$part
  differs <- which(drawn > 0 & rate[longest] > 1.01 * rate[shortest])[1]
  if (!is.na(differs)) {
    warn(
      "doubtful_lengths", "Rows ", edges_of_parts(network, shortest[differs]), " and ",
      edges_of_parts(network, longest[differs]), " of `graph` share a stretch, but ",
      measured$source, " gives it two lengths. It counts once, with the shorter. Make them agree, ",
      'or keep both with `as_dispersion_network(graph, junctions = "shared")`.'
    )
  }
  share <- ifelse(whole[shortest] > 0, drawn / whole[shortest], 1)
  with_lengths(network, replace(measured, "lengths", list(measured$lengths[shortest] * share)))
}
