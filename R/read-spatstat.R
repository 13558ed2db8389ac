# Networks from the linear networks of spatstat.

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
  unit <- graph$vertices$window$units
  with_lengths(network, list(
    lengths = line_lengths(edge_shapes(network), FALSE), source = "the geometry",
    unit = if (isTRUE(unit$multiplier == 1 && unit$plural != "units")) unit$plural
  ))
}

#' @export
as_dispersion_network.lpp <- function(graph, weights = NULL, ...) { # nolint: object_name_linter.
  as_dispersion_network(graph$domain, weights, ...)
}
