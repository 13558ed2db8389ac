#' Show sites on an interactive map
#'
#' Draws the network, the sites, the zones of `within` and `avoid`, and the `existing` and avoided
#' points, with a legend and a switch for each layer. A click on a site shows its number and
#' attributes, always as plain text. Save the map with [htmlwidgets::saveWidget()]. A cover also
#' shows each point's reach, its demand, what is out of reach, and the worst-served place. Sites
#' that spare residents show them, each site's nuisance, and the nearest home.
#'
#' The map needs no internet connection. Only with `tiles` does the browser fetch a background,
#' whose provider then learns which area is viewed. OpenStreetMap's servers may refuse a saved page
#' that is opened from disk, since it comes from no web site. Then put the page on a web server, or
#' choose another provider. Each has its own terms of use, and some ask for a key.
#'
#' The map is flat, in the network's own coordinates, if these have no coordinate system. It is also
#' flat, and in metres, beyond 85 degrees of latitude. A network without coordinates is laid out as
#' by [plot.dispersion()].
#'
#' @inheritParams write_sites
#' @param tiles A logical value or a string: the background under the network. A flat map has none.
#'   * `FALSE` is none, and `TRUE` is OpenStreetMap.
#'   * A name from `names(leaflet::providers)`, such as `"CartoDB.Positron"`, is that provider.
#'   * A URL template, such as `"https://example.org/{z}/{x}/{y}.png"`, is any other. The browser
#'     fills in the zoom, column and row of each tile. A key in the URL is saved with the page.
#' @param attribution A string with the credit for a URL template, which needs one. It is shown in
#'   the corner of the map, as plain text.
#' @return A leaflet widget, to which leaflet's functions can add layers.
#' @seealso [write_sites()], which also describes the attributes.
#' @examplesIf requireNamespace("leaflet", quietly = TRUE)
#' map <- map_sites(disperse(igraph::make_lattice(c(6, 4)), "5/2", existing = 1))
#' if (interactive()) map
#' @export
map_sites <- function(x, ..., tiles = FALSE, attribution = NULL, crs = NULL) {
  check_no_dots("`map_sites()`", ...)
  sites <- read_sites(x, crs)
  require_package("leaflet", "`map_sites()`", ", or use `plot()`")
  add_background <- read_background(tiles, attribution)
  network <- if (inherits(x, point_classes)) drawn_network(x)
  if (!is.null(network)) sites$spots <- place_spots(network, result_places(x, network))
  shown <- c(sites$spots, if (!is.null(network)) all_spots(network))
  view <- web_view(sites, shown)
  if (!is.null(add_background) && view$is_flat && length(shown) > 0) abort_flat_map(sites)
  layers <- c(
    if (!is.null(network)) {
      rule_layers(network, attr(x, "rules"), c(cover_layers(x, network), demand_layers(x, network)))
    },
    list(list(group = "Sites", colour = colours[["site"]], spots = sites$spots))
  )
  layers <- Filter(function(layer) length(layer$spots %||% layer$shapes$spots) > 0, layers)
  frame <- web_frame(view$place(shown), view$is_flat)
  map <- empty_web_map(frame, view$is_flat)
  if (!is.null(add_background) && !view$is_flat) map <- add_background(map)
  longest_step <- extent_of(flatten(shown, sites$is_longlat)) / 100
  for (layer in layers) {
    map <- if (is.null(layer$shapes)) {
      add_points(map, layer, view$place(layer$spots), if (layer$group == "Sites") sites)
    } else {
      shapes <- layer$shapes
      if (is_on_earth(sites)) shapes <- with_short_steps(shapes, sites$is_longlat, longest_step)
      add_shapes(map, layer, placed_shapes(shapes, view), frame$decimals)
    }
  }
  htmlwidgets::onRender(add_controls(map, layers, view$is_flat), map_script)
}

abort_flat_map <- function(sites) {
  if (is_on_earth(sites)) {
    abort_argument("tiles", "end at 85 degrees of latitude, and `x` goes beyond. Leave it out.")
  }
  abort_argument("tiles", "needs a coordinate system. Leave it out, or ", crs_remedy(sites), ".")
}

# Sites that are small so as not to hide a city's streets grow as the view closes in.
map_script <- "function(element) {
  var map = this, sites = map.layerManager.getLayerGroup('Sites');
  element.style.background = 'white';
  if (!sites) return;
  var least = sites.getLayers()[0].getRadius(), bounds = sites.getBounds();
  map.on('zoomend', function() {
    var growth = Math.pow(2, (map.getZoom() - map.getBoundsZoom(bounds)) * 0.75);
    var radius = Math.max(least, Math.min(6, least * growth));
    sites.eachLayer(function(site) { if (site.getRadius() != radius) site.setRadius(radius); });
  });
}"

point_layer <- function(group, colour, places, network, radius = NULL) {
  spots <- if (length(places$edge) > 0) place_spots(network, places)
  list(group = group, colour = colours[[colour]], spots = spots, radius = radius)
}

cover_layers <- function(x, network) {
  if (!inherits(x, "covering")) {
    return(NULL)
  }
  rules <- attr(x, "rules")
  places <- list(site = result_places(x, network), existing = rules$existing)
  marks <- cover_marks(x, places)
  c(
    reach_layers(x, network, "Reach"),
    list(
      point_layer("Demand", "demand", marks$demand, network, 2),
      list(
        group = "Out of reach", colour = colours[["unreached"]],
        shapes = stretch_shapes(rules$uncovered$stretches, network)
      ),
      point_layer("Out of reach", "unreached", marks$unreached, network, 3),
      point_layer("Worst-served place", "farthest", marks$farthest, network, 8)
    )
  )
}

reach_layers <- function(x, network, group) {
  reach <- reach_of_result(x, network)
  lapply(names(reach), function(own) list(group = group, colour = own, shapes = reach[[own]]))
}

demand_layers <- function(x, network) {
  marks <- demand_marks(x, network)
  spares <- spares_people(x)
  layer <- function(kind, ...) {
    group <- paste(if (spares) "Residents" else "Demand", kind)
    list(group = sub(" resident$", "", group), colour = colours[[kind]], ...)
  }
  c(
    if (spares) reach_layers(x, network, "Nuisance"),
    lapply(marks$lines, function(own) layer(own$kind, shapes = own$shapes, width = 5 * own$width)),
    lapply(unique(marks$points$kind), function(kind) {
      own <- marks$points[marks$points$kind == kind, ]
      layer(kind, spots = own$spots, radius = 1 + 9 * own$size, opacity = 0.7)
    }),
    if (spares) {
      list(list(
        group = "Nearest home", colour = colours[["nearest home"]],
        spots = nearest_home(x, network), radius = 8
      ))
    }
  )
}

# From the bottom up, with `more` under the points. Each layer has `spots` or `shapes`.
rule_layers <- function(network, rules, more = NULL) {
  open <- c(rules$regions, open_edges(rules$forbidden_edges, network))
  lines <- function(is_open) shapes_in(open, network, is_open)
  zones <- lapply(drawn_zones(rules), zone_layer, network)
  is_area <- vapply(zones, function(layer) !is.null(layer$feature), TRUE)
  c(
    zones[is_area],
    list(
      list(group = "Network", colour = "#737373", shapes = lines(TRUE)),
      list(
        group = if (is.null(network$space)) "Network" else "Candidates", colour = "#737373",
        spots = marked_vertices(network), radius = 2
      ),
      list(
        group = "Closed to sites", colour = "#AAAAAA", shapes = lines(FALSE), dashes = "2,6"
      )
    ),
    zones[!is_area], more,
    list(
      list(group = "One-way", colour = "#404040", shapes = one_way_marks(network), width = 1),
      point_layer("Avoided", "avoided", rules$avoid, network),
      point_layer("Existing", "existing", rules$existing, network)
    )
  )
}

zone_layer <- function(zone, network) {
  layer <- if (zone$role != "avoid") {
    group <- c(within = "Within", residents = "Residents")[[zone$role]]
    list(group = group, colour = zone_colours[[zone$role]])
  } else {
    unit <- delta_unit(network, zone$metric)
    distance <- if (isTRUE(zone$distance > 0)) with_unit(show_length(zone$distance), unit)
    list(
      group = paste(c(paste("Avoided", zone$kind), distance), collapse = " by "),
      colour = if (zone$kind == "points") colours[["avoided"]] else zone_colours[["avoid"]]
    )
  }
  if (zone$kind == "points") {
    c(layer, list(spots = zone$shapes$spots[first_spots(zone$shapes)]))
  } else {
    c(layer, list(shapes = zone$shapes, feature = if (zone$kind == "polygons") zone$feature))
  }
}

# The `corners` of the first view, its `size`, and the `decimals` that positions need.
web_frame <- function(spots, is_flat) {
  if (length(spots) == 0) spots <- 0i
  size <- extent_of(spots)
  if (size == 0) size <- if (is_flat) 1 else 0.1
  corners <- complex(real = range(Re(spots)), imaginary = range(Im(spots)))
  list(
    corners = corners + c(-1, 1) * (1 + 1i) * size / 50, size = size,
    decimals = if (is_flat) 7 - floor(log10(size)) else 7
  )
}

empty_web_map <- function(frame, is_flat) {
  # On a flat map, a unit is a pixel at zoom 0.
  zooms <- if (is_flat) round(log2(512 / frame$size)) + c(-4, 14) else c(0, 22)
  map <- leaflet::leaflet(options = leaflet::leafletOptions(
    minZoom = zooms[1], maxZoom = zooms[2], preferCanvas = TRUE, zoomSnap = 0.25,
    crs = leaflet::leafletCRS(if (is_flat) "L.CRS.Simple" else "L.CRS.EPSG3857")
  ))
  corners <- frame$corners
  leaflet::fitBounds(map, Re(corners[1]), Im(corners[1]), Re(corners[2]), Im(corners[2]))
}

add_shapes <- function(map, layer, shapes, decimals) {
  leaflet::addGeoJSON(
    map, shapes_geojson(shapes, decimals, layer$feature), group = escape_markup(layer$group),
    color = layer$colour, weight = layer$width %||% if (length(shapes$sizes) > 5000) 1 else 2,
    opacity = 0.9,
    fill = !is.null(layer$feature), fillOpacity = 0.15, dashArray = layer$dashes,
    options = leaflet::pathOptions(interactive = FALSE)
  )
}

# Leaflet escapes labels itself, but takes pop-ups, legends and the names of groups as markup.
add_points <- function(map, layer, spots, sites) {
  if (!is.null(sites)) sites$own <- sites$own[order(names(sites$own) != "site")]
  radius <- layer$radius %||% min(6, max(1.5, 120 / sqrt(length(spots))))
  leaflet::addCircleMarkers(
    map, Re(spots), Im(spots), group = escape_markup(layer$group), radius = radius, color = "white",
    weight = radius / 6, opacity = 1, fillColor = layer$colour, fillOpacity = layer$opacity %||% 1,
    label = if (is.null(sites)) layer$group else waypoint_names(sites$own),
    popup = if (!is.null(sites)) site_popups(site_table(sites)),
    popupOptions = leaflet::popupOptions(maxHeight = 300)
  )
}

add_controls <- function(map, layers, is_flat) {
  if (length(layers) == 0) {
    return(map)
  }
  groups <- escape_markup(rev(vapply(layers, `[[`, "", "group")))
  shades <- rev(vapply(layers, `[[`, "", "colour"))[!duplicated(groups)]
  groups <- unique(groups)
  map <- leaflet::addLegend(map, "bottomright", colors = shades, labels = groups, opacity = 1)
  map <- leaflet::addLayersControl(map, overlayGroups = groups)
  if (is_flat) map else leaflet::addScaleBar(map, "bottomleft")
}
