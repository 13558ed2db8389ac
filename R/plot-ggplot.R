#' @rdname plot.dispersion
#' @exportS3Method ggplot2::autoplot
autoplot.dispersion <- function(object, layout = NULL, main = NULL, # nolint: object_name_linter.
                                ..., reach = NULL, xlim = NULL, ylim = NULL, legend = TRUE,
                                labels = NULL, scale_bar = NULL, north = FALSE, numbers = FALSE) {
  require_package("ggplot2", "`autoplot()`", ", or use `plot()`")
  look <- read_look(legend, labels, scale_bar, north, numbers)
  scene <- new_scene(object, layout, reach, xlim, ylim)
  look <- look_on(look, result_network(object), layout)
  crs <- known_crs(scene$network)
  stat <- projecting_stat(crs)
  own <- list(...)
  site <- scene$marks$site
  key <- restyled(
    scene$key, own$shape %||% site$pch, own$fill %||% site$colour,
    own$colour %||% own$color %||% site$border
  )
  key <- shown_key(key, look)
  if (is.null(main)) main <- picture_title(object)
  as_text <- function(text, width) {
    if (length(text) > 0) paste(wrapped(text, width), collapse = "\n")
  }
  each <- function(name) unlist(lapply(scene$marks, `[[`, name))
  ggplot2::ggplot() +
    crs_layer(crs) +
    line_layers(scene, stat) +
    point_layers(scene, stat, own, look$numbers) +
    ggplot2::scale_fill_manual(NULL, values = each("colour"), guide = "none") +
    ggplot2::scale_shape_manual(NULL, values = each("pch"), guide = "none") +
    key_layers(key, look$legend) +
    margin_layers(scene, stat, look) +
    fixed_axes(scene, look) +
    ggplot2::labs(
      title = if (is.character(main)) as_text(main, 64) else main,
      subtitle = as_text(picture_caveats(object), 76)
    ) +
    ggplot2::theme_void() +
    ggplot2::theme(
      legend.position = if (length(key) > 0) look$legend else "none",
      plot.title = ggplot2::element_text(size = 11, hjust = 0.5), plot.title.position = "plot",
      plot.subtitle = ggplot2::element_text(
        size = 9, hjust = 0.5, face = "italic", margin = ggplot2::margin(b = 4)
      ),
      plot.background = ggplot2::element_rect(fill = "white", colour = NA),
      plot.margin = ggplot2::margin(6, 6, 6, 6)
    )
}

on_xy <- function(...) {
  do.call(ggplot2::aes, lapply(c(x = "x", y = "y", ...), as.name))
}

line_layers <- function(scene, stat) {
  path <- function(data, colour, width, ...) {
    if (nrow(data) > 0) {
      ggplot2::geom_path(on_xy(), data, stat, colour = colour, linewidth = width, na.rm = TRUE, ...)
    }
  }
  area <- function(own) {
    mapping <- on_xy(group = "feature", subgroup = "ring")
    ggplot2::geom_polygon(mapping, own, stat, fill = pale(own$shade[1]))
  }
  stretches <- function(own) path(as_path(own$shapes), colours[[own$kind]], 1.5 * own$width)
  dots <- function(own) {
    ggplot2::geom_point(
      on_xy(), data.frame(x = Re(own$spots), y = Im(own$spots)), stat, size = 5 * own$size,
      colour = sheer(colours[own$kind]), stroke = 0
    )
  }
  list(
    lapply(merged_areas(scene$zones$areas), area),
    lapply(scene$zones$outlines, function(own) path(own$path, own$colour, 0.35)),
    path(scene$edges, colours[["edge"]], 0.35 * scene$fineness),
    path(scene$forbidden, colours[["vertex"]], 0.35, linetype = "dotted"),
    lapply(scene$strata, function(own) path(as_path(own$shapes), own$entry$colour, 0.55)),
    lapply(scene$demand$lines, stretches),
    unname(Map(path, scene$reach, names(scene$reach), 0.8 * scene$size)),
    path(scene$uncovered, colours[["unreached"]], 1.1 * scene$size),
    lapply(Filter(NROW, list(scene$demand$points)), dots),
    path(scene$arrows, colours[["vertex"]], 0.25),
    ggplot2::geom_point(on_xy(), scene$vertices, stat, colour = colours[["vertex"]], size = 0.8)
  )
}

# `own` are the caller's parameters of the sites.
point_layers <- function(scene, stat, own, has_numbers) {
  kinds <- names(scene$points)
  layers <- lapply(kinds[drawing_order(kinds)], function(kind) {
    data <- scene$points[[kind]]
    data$kind <- factor(rep(kind, nrow(data)), kinds)
    style <- list(
      colour = scene$marks[[kind]]$border, size = 2 * size_of_kind(kind, scene$size), stroke = 0.4
    )
    if (kind == "site") style <- utils::modifyList(style, own)
    do.call(ggplot2::geom_point, c(list(on_xy(fill = "kind", shape = "kind"), data, stat), style))
  })
  numbers <- if (has_numbers && length(scene$sites) > 0) number_layers(scene, stat)
  append(layers, numbers, length(layers) - 1)
}

# The halo, and then the numbers. Spaces keep a number off its site.
number_layers <- function(scene, stat) {
  sides <- number_sides(scene)
  label <- paste0(c("", "", "", "  ")[sides], seq_along(sides), c("", "  ", "", "")[sides])
  widths <- 0.76 * nchar(seq_along(sides)) + c(0, 0.76, 0, 0.76)[sides]
  Map(list(halo_shifts, 0i), c("white", "black"), f = function(shifts, colour) {
    shift <- rep(shifts, each = length(sides))
    data <- data.frame(x = Re(scene$sites), y = Im(scene$sites), label)
    ggplot2::geom_text(
      on_xy(label = "label"), data[rep(seq_along(sides), length(shifts)), ], stat, colour = colour,
      hjust = c(0.5, 1, 0.5, 0)[sides] + Re(shift) / widths,
      vjust = c(1.8, 0.5, -0.8, 0.5)[sides] + Im(shift), size = 1.9 + 0.6 * scene$size
    )
  })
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

# One table for each colour, since a layer for each polygon would be slow.
merged_areas <- function(areas) {
  rings <- do.call(rbind, Map(areas, seq_along(areas), f = function(area, feature) {
    cbind(area$path, shade = area$colour, feature = feature, ring = cumsum(is.na(area$path$x)))
  }))
  if (!is.null(rings)) unname(split(rings[!is.na(rings$x), ], rings$shade[!is.na(rings$x)]))
}

# A layer of geom_sf() replaces these axes, which needs no message unless a zoom is lost with them.
fixed_axes <- function(scene, look) {
  # A zone may be far larger than the network.
  view <- if (scene$view$is_zoomed || length(scene$zones$outlines) > 0) scene$view
  if (!is.null(view) && !view$is_zoomed) view$y[1] <- view$y[1] - margin_height(scene, look)
  axes <- ggplot2::coord_fixed(aspect_of(scene$network), view$x, view$y)
  axes$default <- !scene$view$is_zoomed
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
