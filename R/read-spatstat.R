# Networks from the linear networks and line segments of spatstat.

#' @export
as_dispersion_network.linnet <- function(graph, weights = NULL, ...) { # nolint: object_name_linter.
  check_no_dots("a linnet", ...)
  network <- new_network(
    graph$vertices$n, cbind(graph$from, graph$to),
    layout = cbind(graph$vertices$x, graph$vertices$y), linnet = graph
  )
  warn_of_missing_nodes(network)
  if (!is.null(weights)) {
    edges <- list(
      count = length(graph$from), noun = "segment", field = "column", show = function(edge) ""
    )
    return(with_lengths(network, read_lengths(weights, edges)))
  }
  lengths <- line_lengths(edge_shapes(network), FALSE)
  unit <- window_unit(graph$vertices$window)
  if (is.null(unit) && any(lengths > 0)) warn_of_degrees(network, lengths)
  with_lengths(network, list(lengths = lengths, source = "the geometry", unit = unit))
}

window_unit <- function(window) {
  unit <- window$units
  if (isTRUE(unit$multiplier == 1 && unit$plural != "units")) unit$plural
}

#' @export
as_dispersion_network.lpp <- function(graph, weights = NULL, ...) { # nolint: object_name_linter.
  as_dispersion_network(graph$domain, weights, ...)
}

#' @export
as_dispersion_network.psp <- function(graph, # nolint: object_name_linter.
                                      weights = NULL, ..., tolerance = NULL) {
  require_package("sf", "Spatial input")
  ends <- as.matrix(graph$ends[c("x0", "y0", "x1", "y1")])
  lines <- as_sf_lines(
    straight_shapes(as_spots(ends[, 1:2, drop = FALSE]), as_spots(ends[, 3:4, drop = FALSE]))
  )
  if (NROW(graph$marks) > 0) {
    marks <- if (is.data.frame(graph$marks)) graph$marks else data.frame(marks = graph$marks)
    lines <- sf::st_set_geometry(marks, lines)
  }
  unit <- window_unit(graph$window)
  network <- as_dispersion_network(
    lines, weights, ..., tolerance = in_unit(tolerance, unit, "tolerance")
  )
  if (identical(network$source, "the geometry")) network$unit <- unit
  network
}
