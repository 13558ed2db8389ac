#' Draw a placement
#'
#' Both functions draw the network on its own coordinates, with the new points, the `existing` and
#' `avoid` points, and the `forbidden_edges` dotted. The colours are safe for colour-blind readers,
#' and each kind of point has its own shape.
#'
#' @param x,object A `dispersion` object, from [disperse()] or [max_separation()].
#' @param layout A numeric matrix with the two coordinates of each vertex; for a table of edges, its
#'   row names are the labels. `NULL` takes the network's coordinates, and otherwise computes some.
#' @param main A string, the title of the plot.
#' @param reach A logical value: whether to colour the stretches within `delta / 2` of each point.
#'   These never overlap, and what they leave uncoloured is the slack in the placement.
#' @param ... Graphical parameters of the new points: for `plot()` such as `cex` or `bg`, and for
#'   `autoplot()` such as `size` or `fill`.
#' @return `plot()` returns `x`, invisibly, and `autoplot()` a ggplot object.
#' @examples
#' sites <- disperse(igraph::make_lattice(c(6, 4)), "5/2", existing = 1)
#' plot(sites, reach = TRUE)
#'
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' ggplot2::autoplot(sites)
#' @export
plot.dispersion <- function(x, layout = NULL, main = NULL, ..., reach = FALSE) {
  scene <- new_scene(x, layout, reach)
  new_canvas(scene$network, main %||% headline(x))
  graphics::lines(scene$edges, col = colours[["edge"]])
  graphics::lines(scene$forbidden, col = colours[["vertex"]], lty = "dotted")
  for (shade in names(scene$reach)) graphics::lines(
    scene$reach[[shade]], col = shade, lwd = 2.2 * scene$size, lend = "butt"
  )
  graphics::points(scene$vertices, pch = 16, cex = 0.6, col = colours[["vertex"]])
  own <- list(
    pch = markers[["site"]], bg = colours[["site"]], col = "white", cex = scene$size,
    lwd = min(scene$size, 1)
  )
  styles <- lapply(names(scene$points), function(kind) {
    if (kind == "site") {
      return(utils::modifyList(own, list(...)))
    }
    utils::modifyList(
      own, list(pch = markers[[kind]], bg = colours[[kind]], cex = max(scene$size, 1.1))
    )
  })
  for (kind in seq_along(styles)) do.call(
    graphics::points, c(scene$points[kind][[1]], styles[[kind]])
  )
  if (length(styles) > 1) {
    each <- function(name) unlist(lapply(styles, function(style) style[[name]][1]))
    draw_legend(
      names(scene$points), pch = each("pch"), pt.bg = each("bg"), col = each("col"), pt.cex = 1.5
    )
  }
  invisible(x)
}

#' @rdname plot.dispersion
#' @exportS3Method ggplot2::autoplot
autoplot.dispersion <- function(object, layout = NULL, main = NULL, # nolint: object_name_linter.
                                ..., reach = FALSE) {
  scene <- new_scene(object, layout, reach)
  mapping <- function(...) do.call(ggplot2::aes, lapply(c(x = "x", y = "y", ...), as.name))
  path <- function(data, colour, width, ...) {
    if (nrow(data) > 0) {
      ggplot2::geom_path(mapping(), data, colour = colour, linewidth = width, na.rm = TRUE, ...)
    }
  }
  points <- function(data, kind) {
    data$kind <- factor(rep(kind, nrow(data)), names(scene$points))
    style <- list(
      colour = "white", size = 2 * max(scene$size, if (kind != "site") 1.1), stroke = 0.3
    )
    if (kind == "site") style <- utils::modifyList(style, list(...))
    do.call(ggplot2::geom_point, c(list(mapping(fill = "kind", shape = "kind"), data), style))
  }
  kinds <- names(scene$points)
  ggplot2::ggplot() +
    path(scene$edges, colours[["edge"]], 0.35) +
    path(scene$forbidden, colours[["vertex"]], 0.35, linetype = "dotted") +
    unname(Map(path, scene$reach, names(scene$reach), 0.8 * scene$size)) +
    ggplot2::geom_point(mapping(), scene$vertices, colour = colours[["vertex"]], size = 0.8) +
    unname(Map(points, scene$points, kinds)) +
    ggplot2::scale_fill_manual(NULL, values = colours[kinds], limits = kinds) +
    ggplot2::scale_shape_manual(NULL, values = markers[kinds], limits = kinds) +
    ggplot2::coord_fixed(aspect_of(scene$network)) +
    ggplot2::labs(title = main %||% headline(object)) +
    ggplot2::theme_void() +
    ggplot2::theme(
      legend.position = if (length(kinds) > 1) "bottom" else "none",
      plot.title = ggplot2::element_text(size = 11, hjust = 0.5), plot.title.position = "plot",
      plot.background = ggplot2::element_rect(fill = "white", colour = NA),
      plot.margin = ggplot2::margin(6, 6, 6, 6)
    )
}

markers <- c(site = 21, existing = 22, avoided = 24)

# All that a picture shows, as data frames of `x` and `y`.
new_scene <- function(x, layout, reach) {
  check_flag(reach, "reach")
  network <- drawable(result_network(x), layout)
  rules <- attr(x, "rules")
  places <- list(
    site = read_places(x$points, network), existing = rules$existing, avoided = rules$avoid
  )
  places <- places[c(TRUE, length(rules$existing$edge) > 0, length(rules$avoid$edge) > 0)]
  as_table <- function(spots) data.frame(x = Re(spots), y = Im(spots))
  is_forbidden <- seq_len(nrow(network$ends)) %in% rules$forbidden_edges
  # On a map, only a vertex without edges needs a mark.
  is_marked <- tabulate(network$ends, network$vertex_count) == 0 |
    (network$vertex_count <= 500 && !is_map(attr(x, "network")))
  list(
    network = network, size = marker_size(x$size),
    edges = as_path(select_shapes(network$shapes, which(!is_forbidden))),
    forbidden = as_path(select_shapes(network$shapes, which(is_forbidden))),
    vertices = as_table(as_spots(network$layout)[is_marked]),
    points = lapply(places, function(own) as_table(place_spots(network, own))),
    reach = if (reach) reach_paths(network, places$site, x$delta / 2) else list()
  )
}

# A path for each colour, by its name.
reach_paths <- function(network, places, radius) {
  reach <- reach_of(network, places, radius)
  shade <- reach_shades(reach, network, length(places$edge), length(reach_colours))
  lapply(split(reach, reach_colours[shade[reach$point]]), function(own) {
    share <- function(offset) share_of_edge(network, own$row, offset)
    as_path(
      cut_shapes(
        network$shapes, own$row, share(own$start), share(own$end), isTRUE(network$is_longlat)
      )
    )
  })
}
