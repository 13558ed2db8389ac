#' Show a placement
#'
#' `print()` gives the answer and its first points, `summary()` adds the network and the measured
#' separation, `as.data.frame()` gives the points table, and `plot()` draws the points on the
#' network.
#'
#' @param x,object A `dispersion` object, from [disperse()].
#' @param layout A numeric matrix with the two coordinates of each vertex. `NULL` takes the graph's
#'   `layout` attribute or its vertices' `x` and `y`, and otherwise computes one.
#' @param main A string, the title of the plot.
#' @param ... For `plot()`, graphical parameters of the points, such as `cex` or `bg`. For
#'   `as.data.frame()`, passed on. Otherwise unused.
#' @return `summary()` returns a list of class `summary.dispersion`, and `as.data.frame()` a data
#'   frame. The others return `x`, invisibly.
#' @examples
#' sites <- disperse(igraph::make_graph("Petersen"), "3/2")
#' summary(sites)
#' head(as.data.frame(sites))
#' plot(sites)
#' @export
plot.dispersion <- function(x, layout = NULL, main = NULL, ...) {
  network <- attr(x, "network")
  drawing <- new_drawing(network, layout)
  draw_edges(drawing, main = if (is.null(main)) headline(x) else main)
  if (network$vertex_count <= 500) {
    graphics::points(drawing$layout, pch = 16, cex = 0.6, col = colours[["vertex"]])
  }
  style <- list(pch = 21, bg = colours[["site"]], col = "white", cex = marker_size(x$size))
  positions <- place_positions(drawing, read_places(x$points, network))
  do.call(graphics::points, c(list(positions), utils::modifyList(style, list(...))))
  invisible(x)
}

headline <- function(x) {
  proof <- if (x$optimal) {
    "proven optimal"
  } else if (!is.null(x$delta_upper_bound)) {
    sprintf("at most %s apart (gap %.2f %%)", format(x$delta_upper_bound), 100 * gap(x))
  } else {
    sprintf("at most %s fit (gap %.2f %%)", show_count(x$upper_bound), 100 * gap(x))
  }
  paste0(count_of(x$size, "point"), " at least ", show_delta(x$delta), " apart: ", proof)
}

gap <- function(x) {
  if (x$optimal) {
    return(0)
  }
  if (is.null(
    x$delta_upper_bound
  )) x$upper_bound / x$size - 1 else x$delta_upper_bound / x$delta - 1
}

#' @rdname plot.dispersion
#' @export
print.dispersion <- function(x, ...) {
  shown <- 6
  writeLines(c(headline(x), strwrap(paste("Method:", x$method), exdent = 2)))
  if (!x$optimal) writeLines("A longer `time_limit` may narrow the gap.")
  if (x$size > 0) print(utils::head(x$points, shown), row.names = FALSE)
  if (x$size > shown) {
    writeLines(paste0("... and ", show_count(x$size - shown), " more in `$points`"))
  }
  invisible(x)
}

#' @rdname plot.dispersion
#' @export
summary.dispersion <- function(object, ...) {
  network <- attr(object, "network")
  places <- read_places(object$points, network)
  on_vertex <- is.na(places$edge) | places$offset == 0 |
    places$offset == edge_lengths(network, places$edge)
  structure(class = "summary.dispersion", c(
    unclass(object)[names(object) != "points"],
    list(
      gap = gap(object), min_separation = call_core(core_min_separation(network, places)),
      on_vertices = sum(on_vertex), inside_edges = sum(!on_vertex),
      vertex_count = network$vertex_count, edge_count = nrow(network$ends),
      total_length = sum(edge_lengths(network))
    )
  ))
}

#' @rdname plot.dispersion
#' @export
print.summary.dispersion <- function(x, ...) {
  writeLines(c(
    headline(x),
    paste("Method: ", x$method),
    paste0(
      "Network: ", count_of(x$vertex_count, "vertex", "vertices"), ", ",
      count_of(x$edge_count, "edge"), ", total length ", format(x$total_length)
    ),
    paste0(
      "Points:  ", show_count(x$on_vertices), " on vertices, ", show_count(x$inside_edges),
      " inside edges, least separation ", format(x$min_separation)
    )
  ))
  invisible(x)
}

#' @rdname plot.dispersion
#' @export
as.data.frame.dispersion <- function(x, ...) {
  as.data.frame(x$points, ...)
}
