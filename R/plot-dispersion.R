#' Draw sites on their network
#'
#' Both functions draw the network on its own coordinates, with the new points, the `existing` and
#' `avoid` points, and the zones. Stretches that `forbidden_edges` or a zone close are dotted.
#' The colours are safe for colour-blind readers,
#' and each kind of point has its own shape.
#'
#' Layers of [ggplot2::geom_sf()] that are added to `autoplot()` of a map are drawn in the network's
#' coordinate system. They bring their own axes, so add [ggplot2::coord_sf()] after them to zoom, or
#' to draw everything in another system.
#'
#' A cover also shows its `demand` if that is points, what it left out as `unreached`, and the
#' `farthest` demand from any point: the worst-served place, or one of several that tie.
#'
#' Sites for a budget or for a `share` show their demand as `served` or `unserved`. The area of a
#' dot follows its weight, and the width of a line its weight by length. A result for a table of
#' distances has no map, so `plot()` draws how much of the demand is within each distance.
#'
#' Sites that spare residents show them, as `spared` or `exposed` if there is a `radius`, and mark
#' the `nearest home`.
#'
#' With a `mode`, the reach follows the one-way edges, and arrowheads mark those.
#'
#' @param x,object A `dispersion` object, as from [disperse()], a `covering` object, as from
#'   [cover_network()], or an `allocation` object, as from [max_coverage()].
#' @param layout A numeric matrix with the two coordinates of each vertex; for a table of edges, its
#'   row names are the labels. `NULL` takes the network's coordinates, and otherwise computes some.
#' @param main A string, the title of the plot.
#' @param reach A logical value: whether to colour the stretches within `delta / 2` of each point.
#'   These never overlap, and what they leave uncoloured is the slack in the placement. For a
#'   cover or a budget, each place that is served has the colour of the nearest point. With
#'   `times`, those are the places that so many points reach. For sites that spare residents, it
#'   is the `radius` or the clearance, and `NULL` shows only that.
#' @param xlim,ylim Two numbers each, in the coordinates of the network: the part to zoom in on.
#'   Both axes keep one scale. With only one of them, the view is a square.
#' @param ... Graphical parameters of the new points: for `plot()` such as `cex` or `bg`, and for
#'   `autoplot()` such as `size` or `fill`.
#' @return `plot()` returns `x`, invisibly, and `autoplot()` a ggplot object.
#' @examples
#' sites <- disperse(igraph::make_lattice(c(6, 4)), "5/2", existing = 1)
#' plot(sites, reach = TRUE)
#' plot(sites, layout = expand.grid(1:6, 1:4), xlim = c(1, 3), ylim = c(1, 3))
#'
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' ggplot2::autoplot(sites)
#' @export
plot.dispersion <- function(x, layout = NULL, main = NULL, ..., reach = NULL, xlim = NULL,
                            ylim = NULL) {
  if (identical(result_network(x)$space, "table")) {
    return(plot_distances(x, main, ...))
  }
  scene <- new_scene(x, layout, reach, xlim, ylim)
  new_canvas(scene$network, main %||% picture_title(x), xlim, ylim, scene$nuisance)
  draw_zones(scene$zones)
  graphics::lines(scene$edges, col = colours[["edge"]])
  graphics::lines(scene$forbidden, col = colours[["vertex"]], lty = "dotted")
  draw_demand(scene$demand)
  for (shade in names(scene$reach)) graphics::lines(
    scene$reach[[shade]], col = shade, lwd = 2.2 * scene$size, lend = "butt"
  )
  graphics::lines(
    scene$uncovered, col = colours[["unreached"]], lwd = 3 * scene$size, lend = "butt"
  )
  graphics::lines(scene$arrows, col = colours[["vertex"]], lwd = 0.7)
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
      own, list(pch = markers[[kind]], bg = colours[[kind]], cex = size_of_kind(kind, scene$size))
    )
  })
  for (kind in drawing_order(names(scene$points))) do.call(
    graphics::points, c(scene$points[kind][[1]], styles[[kind]])
  )
  roles <- zone_roles(scene$zones)
  if (length(styles) + length(roles) > 1) {
    each <- function(name) unlist(lapply(styles, function(style) style[[name]][1]))
    draw_legend(
      c(names(scene$points), zone_labels[roles]), pch = c(each("pch"), rep(22, length(roles))),
      pt.bg = c(each("bg"), pale(zone_colours[roles])[seq_along(roles)]), pt.cex = 1.5,
      col = c(each("col"), zone_colours[roles])
    )
  }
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

markers <- c(
  site = 21, existing = 22, avoided = 24, demand = 21, unreached = 22, farthest = 23, served = 21,
  unserved = 21, resident = 21, spared = 21, exposed = 21, `nearest home` = 23
)

# These would hide a site.
drawing_order <- function(kinds) {
  order(!kinds %in% c("demand", "nearest home"))
}

# A long answer has its bound on a line of its own.
picture_title <- function(x) {
  title <- headline(x)
  if (nchar(title) > 80) sub(": ", ":\n", title, fixed = TRUE) else title
}

size_of_kind <- function(kind, size) {
  switch(kind,
    site = size, demand = , unreached = 0.6 * size, farthest = 1.8,
    `nearest home` = size + 0.9, max(size, 1.1)
  )
}

drawn_network <- function(x, layout = NULL) {
  network <- result_network(x)
  if (identical(network$space, "table")) {
    abort_argument("x", "is for a table of distances, which has no map. Use `plot(x)`.")
  }
  drawable(network, layout)
}

# On a map, only a vertex without edges needs a mark. Without a network, those are the candidates.
marked_vertices <- function(network, marks_all = FALSE) {
  is_marked <- marks_all | tabulate(network$ends, network$vertex_count) == 0
  as_spots(network$layout)[if (is.null(network$space)) is_marked else seq_along(network$site_ids)]
}

# All that a picture shows, as data frames of `x` and `y`.
new_scene <- function(x, layout, reach, xlim = NULL, ylim = NULL) {
  reach <- check_flag(reach %||% spares_people(x), "reach")
  network <- drawn_network(x, layout)
  rules <- attr(x, "rules")
  places <- list(
    site = result_places(x, network), existing = rules$existing, avoided = rules$avoid
  )
  if (inherits(x, "covering")) places <- c(places, cover_marks(x, places))
  # Zones lie on the network's own map.
  zones <- zone_scene(if (is.null(layout)) drawn_zones(rules))
  open <- c(rules$regions, open_edges(rules$forbidden_edges, network))
  as_table <- function(spots) data.frame(x = Re(spots), y = Im(spots))
  demand <- demand_marks(x, network)
  marks_all <- network$vertex_count <= 500 && !is_map(attr(x, "network"))
  spots <- lapply(Filter(length, places), function(own) place_spots(network, own))
  spots$avoided <- c(spots$avoided, zones$points)
  if (spares_people(x)) spots$`nearest home` <- nearest_home(x, network)
  # The legend also explains the stretches that are out of reach.
  spots <- spots[names(spots) %in% c("site", "unreached") | lengths(spots) > 0]
  spots[kinds_of_demand(demand)] <- list(complex())
  view <- if (!is.null(xlim %||% ylim)) view_of(network, xlim, ylim)
  reached <- if (reach) reach_of_result(x, network)
  list(
    network = network, view = view,
    nuisance = if (spares_people(x)) reached[[reach_colours[1]]]$spots,
    size = marker_size(if (is.null(view)) x$size else count_in_view(spots$site, view)),
    zones = zones, edges = as_path(shapes_in(open, network, is_inside = TRUE)),
    forbidden = as_path(shapes_in(open, network, is_inside = FALSE)),
    vertices = as_table(marked_vertices(network, marks_all)), demand = demand,
    points = lapply(spots, as_table), arrows = as_path(one_way_marks(network)),
    uncovered = as_path(stretch_shapes(rules$uncovered$stretches, network)),
    reach = lapply(reached, as_path)
  )
}

# The lines of each colour, by its name.
reach_of_result <- function(x, network) {
  rules <- attr(x, "rules")
  serves <- !inherits(x, "dispersion")
  places <- combine_places(list(result_places(x, network), if (serves) rules$existing))
  radius <- if (serves) x[["radius"]] %||% x$max_distance else x$delta / 2
  if (spares_people(x)) radius <- x[["radius"]] %||% x[["clearance"]] %||% 0
  if (is.null(network$space) && !identical(rules$residents$metric %||% rules$metric, "straight")) {
    # The other colours would be taken for those of the residents.
    shades <- if (spares_people(x)) reach_colours[1] else reach_colours
    return(reach_shapes(network, places, radius, rules$demand, shades))
  }
  if (is.finite(radius)) {
    centres <- place_spots(network, places)
    reach_circles(centres, radius / drawn_unit(network)$scale, isTRUE(network$is_longlat))
  }
}

reach_circles <- function(centres, radius, is_longlat) {
  turns <- rep(exp(2i * pi * 0:48 / 48), length(centres)) * radius
  centres <- rep(centres, each = 49)
  if (is_longlat) {
    turns <- complex(real = Re(turns) / cos(Im(centres) * degree), imaginary = Im(turns)) /
      (earth_radius * degree)
  }
  circles <- new_shapes(centres + turns, rep(49, length(centres) / 49))
  stats::setNames(list(circles), reach_colours[1])
}

# What a picture of a cover shows beside the `places` of its sites and existing points.
cover_marks <- function(x, places) {
  rules <- attr(x, "rules")
  centres <- combine_places(places[c("site", "existing")])
  list(
    demand = if (!shows_service(x)) rules$demand$places, unreached = rules$uncovered$places,
    farthest = worst_served(attr(x, "network"), centres, rules$demand)$place
  )
}
