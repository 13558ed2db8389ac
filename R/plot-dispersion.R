#' Draw sites on their network
#'
#' `plot()` draws a map for a report, and `autoplot()` the same as a ggplot that you can add to. The
#' title gives the answer, and below it anything that a reader must know, such as streets that were
#' skipped. The legend explains all that is drawn, in colours that are safe for colour-blind
#' readers. For a map to click on, see [map_sites()].
#'
#' To get your own words into the legend, name the sets of a site rule, as in
#' `avoid = list(schools = ...)` or `existing = list(clinics = ...)`. `labels` renames any entry.
#'
#' @section What is drawn:
#' * Always: the sites, the `existing` and avoided points, and the zones. Stretches where no site
#'   may stand are dotted.
#' * For a cover: its `demand` if that is points, what is out of reach, and the place that is
#'   farthest from a site, or one of several that tie.
#' * For a budget or a `share`: the demand, as served or unserved. The area of a dot follows its
#'   weight, and the width of a line its weight by length.
#' * For sites that spare residents: the residents, as spared or exposed if there is a `radius`, and
#'   the nearest home.
#' * For a survey: its spare sites, and its strata if there are at most 12.
#' * With a `mode`: arrowheads on the one-way edges.
#'
#' A table of distances has no map, so `plot()` draws how much of the demand is within each
#' distance.
#'
#' @section Adding to a ggplot:
#' Layers of [ggplot2::geom_sf()] are drawn in the network's coordinate system. They bring their own
#' axes, so add [ggplot2::coord_sf()] after them to zoom, or to draw everything in another system.
#' The scale bar follows.
#'
#' @param x,object A result with sites: a `dispersion`, `covering` or `allocation` object.
#' @param layout A numeric matrix with the two coordinates of each vertex; for a table of edges, its
#'   row names are the labels. `NULL` takes the network's coordinates, and otherwise computes some.
#' @param main A string, the title of the plot.
#' @param reach A logical value: whether to colour what lies near each site. For [disperse()] that
#'   is the stretch within `delta / 2`, and no two overlap. For a cover or a budget, each place that
#'   is served has the colour of its nearest site. For sites that spare residents, it is the
#'   `radius` or the clearance. `NULL` shows only that last kind.
#' @param xlim,ylim Two numbers each, in the coordinates of the network: the part to zoom in on.
#'   Both axes keep one scale. With only one of them, the view is a square.
#' @param legend A string that says where the legend goes: `"bottom"`, `"top"`, `"left"` or
#'   `"right"`. `TRUE` is the bottom, and `FALSE` leaves it out.
#' @param labels A character vector that renames entries of the legend, such as
#'   `c(site = "new clinic", network = "footpath")`. `NA` leaves an entry out.
#' @param scale_bar A logical value: whether to draw one. `NULL` does if the network has its own
#'   coordinates.
#' @param north A logical value: whether to draw an arrow that points to true north.
#' @param numbers A logical value: whether to write each site's number beside it. That is its row
#'   in `x$points`, and its `site` in an export.
#' @param ... Graphical parameters of the new points: for `plot()` such as `cex` or `bg`, and for
#'   `autoplot()` such as `size` or `fill`.
#' @return `plot()` returns `x`, invisibly, and `autoplot()` a ggplot object.
#' @examples
#' sites <- disperse(igraph::make_lattice(c(6, 4)), "5/2", existing = 1)
#' plot(sites, reach = TRUE)
#' plot(sites, layout = expand.grid(1:6, 1:4), xlim = c(1, 3), ylim = c(1, 3))
#'
#' @examplesIf requireNamespace("sf", quietly = TRUE)
#' shops <- disperse(town_file("streets"), "500 m", avoid = list(schools = town_file("schools")),
#'                   avoid_distance = "300 m")
#' plot(shops, labels = c(site = "shop"), legend = "right", north = TRUE, numbers = TRUE)
#'
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' ggplot2::autoplot(sites)
#' @export
plot.dispersion <- function(x, layout = NULL, main = NULL, ..., reach = NULL, xlim = NULL,
                            ylim = NULL, legend = TRUE, labels = NULL, scale_bar = NULL,
                            north = FALSE, numbers = FALSE) {
  look <- read_look(legend, labels, scale_bar, north, numbers)
  if (identical(result_network(x)$space, "table")) {
    return(plot_distances(x, main, ...))
  }
  look <- look_on(look, result_network(x), layout)
  scene <- new_scene(x, layout, reach, xlim, ylim)
  styles <- lapply(scene$marks, function(mark) {
    list(
      pch = mark$pch, bg = mark$colour, col = mark$border, cex = size_of_kind(mark$id, scene$size),
      lwd = min(scene$size, 1)
    )
  })
  styles$site <- utils::modifyList(styles$site, list(...))
  key <- restyled(scene$key, styles$site$pch, styles$site$bg, styles$site$col)
  words <- list(main = main %||% picture_title(x), caveats = picture_caveats(x))
  on_canvas(scene$network, scene$view, words, key, look, {
    draw_lines(scene)
    kinds <- names(styles)[drawing_order(names(styles))]
    for (kind in kinds) {
      if (kind == "site" && look$numbers) draw_numbers(scene)
      do.call(graphics::points, c(scene$points[[kind]], styles[[kind]]))
    }
  })
  invisible(x)
}

#' @rdname plot.dispersion
#' @export
plot.covering <- function(x, ..., reach = TRUE) {
  plot.dispersion(x, ..., reach = reach)
}

#' @rdname plot.dispersion
#' @export
plot.allocation <- function(x, ...) {
  plot.dispersion(x, ...)
}

# The sites come first in a key. A mark that cannot be filled has the colour of its border.
restyled <- function(key, pch, fill, border) {
  if (!is.numeric(pch)) pch <- 16
  key[[1]][c("pch", "colour", "border")] <- list(
    pch[1], if (pch[1] > 20) fill[1] else border[1], border[1]
  )
  key
}

draw_lines <- function(scene) {
  thick <- function(path, colour, width) {
    graphics::lines(path, col = colour, lwd = width, lend = "butt")
  }
  draw_zones(scene$zones)
  graphics::lines(scene$edges, col = colours[["edge"]], lwd = scene$fineness)
  graphics::lines(scene$forbidden, col = colours[["vertex"]], lty = "dotted")
  for (own in scene$strata) thick(as_path(own$shapes), own$entry$colour, max(scene$size, 1))
  for (own in scene$demand$lines) thick(as_path(own$shapes), colours[[own$kind]], 4 * own$width)
  for (shade in names(scene$reach)) thick(scene$reach[[shade]], shade, 2.2 * scene$size)
  thick(scene$uncovered, colours[["unreached"]], 3 * scene$size)
  dots <- scene$demand$points
  if (NROW(dots) > 0) {
    graphics::points(dots$spots, pch = 16, cex = 2.4 * dots$size, col = sheer(colours[dots$kind]))
  }
  graphics::lines(scene$arrows, col = colours[["vertex"]], lwd = 0.7)
  graphics::points(scene$vertices, pch = 16, cex = 0.6, col = colours[["vertex"]])
}

draw_numbers <- function(scene) {
  size <- 0.45 + 0.17 * scene$size
  sides <- number_sides(scene)
  write <- function(shift, colour) {
    graphics::text(
      scene$sites + diff(at_inches(c(0, shift * graphics::strheight("1", "inches", size)))),
      labels = seq_along(sides), cex = size, col = colour, pos = sides, offset = 0.3 * scene$size
    )
  }
  if (length(sides) > 0) {
    for (shift in halo_shifts) write(shift, "white")
    write(0i, "black")
  }
}
