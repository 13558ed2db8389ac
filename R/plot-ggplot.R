#' @rdname plot.dispersion
#' @exportS3Method ggplot2::autoplot
autoplot.dispersion <- function(object, layout = NULL, main = NULL, # nolint: object_name_linter.
                                ..., reach = NULL, xlim = NULL, ylim = NULL) {
  require_package("ggplot2", "`autoplot()`", ", or use `plot()`")
  scene <- new_scene(object, layout, reach, xlim, ylim)
  crs <- known_crs(scene$network)
  stat <- projecting_stat(crs)
  mapping <- function(...) do.call(ggplot2::aes, lapply(c(x = "x", y = "y", ...), as.name))
  path <- function(data, colour, width, ...) {
    if (nrow(data) > 0) {
      ggplot2::geom_path(
        mapping(), data, stat, colour = colour, linewidth = width, na.rm = TRUE, ...
      )
    }
  }
  points <- function(data, kind) {
    data$kind <- factor(rep(kind, nrow(data)), names(scene$points))
    style <- list(colour = "white", size = 2 * size_of_kind(kind, scene$size), stroke = 0.3)
    if (kind == "site") style <- utils::modifyList(style, list(...))
    do.call(ggplot2::geom_point, c(list(mapping(fill = "kind", shape = "kind"), data, stat), style))
  }
  area <- function(own) {
    ggplot2::geom_polygon(
      mapping(group = "feature", subgroup = "ring"), own, stat,
      fill = pale(zone_colours[[own$role[1]]])
    )
  }
  outline <- function(own) path(own$path, zone_colours[[own$role]], 0.35)
  stretches <- function(own) path(as_path(own$shapes), colours[[own$kind]], 1.5 * own$width)
  dots <- function(own) {
    ggplot2::geom_point(
      mapping(), data.frame(x = Re(own$spots), y = Im(own$spots)), stat, size = 5 * own$size,
      colour = sheer(colours[own$kind]), stroke = 0
    )
  }
  kinds <- names(scene$points)
  ggplot2::ggplot() +
    crs_layer(crs) +
    lapply(merged_areas(scene$zones$areas), area) +
    lapply(scene$zones$outlines, outline) +
    path(scene$edges, colours[["edge"]], 0.35) +
    path(scene$forbidden, colours[["vertex"]], 0.35, linetype = "dotted") +
    lapply(scene$demand$lines, stretches) +
    lapply(Filter(NROW, list(scene$demand$points)), dots) +
    unname(Map(path, scene$reach, names(scene$reach), 0.8 * scene$size)) +
    path(scene$uncovered, colours[["unreached"]], 1.1 * scene$size) +
    path(scene$arrows, colours[["vertex"]], 0.25) +
    ggplot2::geom_point(mapping(), scene$vertices, stat, colour = colours[["vertex"]], size = 0.8) +
    unname(Map(points, scene$points, kinds))[drawing_order(kinds)] +
    ggplot2::scale_fill_manual(NULL, values = colours[kinds], limits = kinds) +
    ggplot2::scale_shape_manual(NULL, values = markers[kinds], limits = kinds) +
    fixed_axes(scene) +
    ggplot2::labs(title = main %||% picture_title(object)) +
    ggplot2::theme_void() +
    ggplot2::theme(
      legend.position = if (length(kinds) > 1) "bottom" else "none",
      plot.title = ggplot2::element_text(size = 11, hjust = 0.5), plot.title.position = "plot",
      plot.background = ggplot2::element_rect(fill = "white", colour = NA),
      plot.margin = ggplot2::margin(6, 6, 6, 6)
    )
}

#' @rdname plot.dispersion
#' @exportS3Method ggplot2::autoplot
autoplot.covering <- function(object, ..., reach = TRUE) { # nolint: object_name_linter.
  autoplot.dispersion(object, ..., reach = reach)
}

#' @rdname plot.dispersion
#' @exportS3Method ggplot2::autoplot
autoplot.allocation <- function(object, ...) { # nolint: object_name_linter.
  autoplot.dispersion(object, ...)
}

# One table for each role, since a layer for each polygon would be slow.
merged_areas <- function(areas) {
  rings <- do.call(rbind, Map(areas, seq_along(areas), f = function(area, feature) {
    cbind(area$path, role = area$role, feature = feature, ring = cumsum(is.na(area$path$x)))
  }))
  if (!is.null(rings)) unname(split(rings[!is.na(rings$x), ], rings$role[!is.na(rings$x)]))
}

# A layer of geom_sf() replaces these axes, which needs no message unless a zoom is lost with them.
fixed_axes <- function(scene) {
  # A zone may be far larger than the network.
  spots <- if (length(scene$zones$outlines) > 0) all_spots(scene$network)
  view <- scene$view %||% if (length(spots) > 0) list(x = range(Re(spots)), y = range(Im(spots)))
  axes <- ggplot2::coord_fixed(aspect_of(scene$network), view$x, view$y)
  axes$default <- is.null(scene$view)
  axes
}

# coord_sf() takes the system of the first layer that has one.
crs_layer <- function(crs) {
  if (!is.null(crs)) ggplot2::geom_blank(data = sf::st_sf(geometry = sf::st_sfc(crs = crs)))
}

# Moves `x` and `y` from `crs` into the system in which coord_sf() reads them. Unlike layers of
# geom_sf(), these also work with any other axes.
projecting_stat <- function(crs) {
  project <- function(self, data, params, layout) {
    target <- layout$coord_params$default_crs %||% layout$coord_params$crs
    if (is.null(crs) || is.null(target) || is.na(target) || sf::st_crs(target) == crs) {
      return(data)
    }
    known <- !is.na(data$x)
    if (any(known)) {
      data[known, c("x", "y")] <- sf::sf_project(
        crs, sf::st_crs(target), cbind(data$x, data$y)[known, , drop = FALSE], keep = TRUE
      )
    }
    data
  }
  ggplot2::ggproto("StatProjected", ggplot2::StatIdentity, compute_layer = project)
}
