# Geometry as callers give it, as zones (R/lines-zones.R).

# NULL unless it is a spatial object.
zone_geometry <- function(shapes) {
  if (inherits(shapes, "SpatVector")) shapes <- terra_as_sf(shapes)
  if (!inherits(shapes, c("sf", "sfc", "sfg", "bbox", "owin", "psp"))) {
    return(NULL)
  }
  require_package("sf", "Spatial input")
  if (inherits(shapes, "sfg")) {
    sf::st_sfc(shapes)
  } else if (inherits(shapes, c("sf", "sfc"))) {
    sf::st_geometry(shapes)
  } else if (inherits(shapes, "bbox") && isTRUE(sf::st_is_longlat(sf::st_crs(shapes)))) {
    # The sides of a box follow the parallels, not great circles.
    flat <- sf::st_set_crs(sf::st_as_sfc(shapes), NA)
    step <- max(1e-4, diff(shapes[c("xmin", "xmax")]) / 2000)
    sf::st_set_crs(sf::st_segmentize(flat, step), sf::st_crs(shapes))
  } else {
    sf::st_as_sfc(shapes)
  }
}

# NA for an empty feature.
geometry_kinds <- function(geometry, argument) {
  types <- vapply(geometry, function(shape) class(shape)[2], "")
  kinds <- c(POINT = "points", LINESTRING = "lines", POLYGON = "polygons")[sub("^MULTI", "", types)]
  is_empty <- is_blank(geometry)
  bad <- which(is.na(kinds) & !is_empty)[1]
  if (!is.na(bad)) {
    abort_argument(
      argument, "has a ", types[bad], " in row ", bad, ". Give points, lines or polygons, as from ",
      "`sf::st_collection_extract()` or `sf::st_cast()`."
    )
  }
  unname(replace(kinds, is_empty, NA))
}

# A zone for each kind of geometry.
read_zones <- function(geometry, network, argument) {
  check_has_map(network, argument)
  own <- earth_crs(sf::st_crs(geometry))
  if (length(geometry) > 0) check_both_have_crs(own, earth_crs(network_crs(network)), argument)
  kinds <- geometry_kinds(geometry, argument)
  lapply(unique(kinds[!is.na(kinds)]), function(kind) {
    rows <- which(kinds == kind)
    zone <- zone_of(geometry[rows], kind, argument)
    zone$feature <- rows[zone$feature]
    spot_rows <- zone$feature[line_of_spots(zone$shapes)]
    if (isTRUE(sf::st_is_longlat(own))) check_on_sphere(zone$shapes, spot_rows, argument)
    if (kind == "polygons") check_valid_polygons(geometry[rows], rows, own, argument)
    check_not_swapped(in_network_crs(zone, own, network, argument), zone, own, network, argument)
  })
}

zone_of <- function(geometry, kind, argument) {
  if (kind == "points") {
    points <- read_sf_points(geometry, argument)
    shapes <- straight_shapes(points$spots, points$spots)
    return(list(kind = kind, shapes = shapes, feature = points$feature))
  }
  if (!all(is.finite(unlist(geometry)))) {
    abort_argument(argument, "has a coordinate that is not finite. Mend or delete its row.")
  }
  c(list(kind = kind), if (kind == "lines") read_lines(geometry) else read_rings(geometry))
}

check_on_sphere <- function(shapes, rows, argument) {
  check_degrees(shapes$spots, argument, rows)
  bad <- which(step_lengths(shapes, TRUE) > 100 * degree * earth_radius)[1]
  if (!is.na(bad)) {
    abort_argument(
      argument, "has a side in row ", rows[bad], " that spans over 100 degrees, so its way round ",
      "the Earth is in doubt. Crop the shape to the area of the network."
    )
  }
}

# Degrees are judged in a plane around each feature, where the date line does not tear it.
check_valid_polygons <- function(geometry, rows, crs, argument) {
  geometry <- sf::st_set_crs(sf::st_zm(geometry), NA)
  if (isTRUE(sf::st_is_longlat(crs))) {
    geometry <- sf::st_sfc(lapply(geometry, function(shape) {
      rings <- rapply(shape, as_spots, "matrix", how = "unlist")
      flat <- function(ring) as_coordinates(flatten(as_spots(ring), TRUE, rings[1]))
      rapply(shape, flat, "matrix", how = "replace")
    }))
  }
  reasons <- sf::st_is_valid(geometry, reason = TRUE)
  bad <- which(is.na(reasons) | reasons != "Valid Geometry")[1]
  if (!is.na(bad)) {
    abort_argument(
      argument, "has an invalid polygon in row ", rows[bad],
      if (!is.na(reasons[bad])) paste0(" (", tolower(sub("\\[.*", "", reasons[bad])), ")"),
      ", so its inside is not defined. Mend it with `sf::st_make_valid()`."
    )
  }
}

# A side that is straight in one system is curved in another, so long ones are cut up first.
in_network_crs <- function(zone, own, network, argument) {
  crs <- earth_crs(network_crs(network))
  if (is.na(crs) || own == crs) {
    return(zone)
  }
  is_longlat <- isTRUE(sf::st_is_longlat(own))
  frame <- read_crs(own, complex())
  metre <- 1 / (frame$scale * convert_unit(1, frame$unit %||% "m", "m", argument))
  shapes <- densified(zone$shapes, 25 * metre, is_longlat)
  shapes$spots <- transform_spots(shapes$spots, own, crs)
  lost <- which(is.na(shapes$spots))[1]
  if (!is.na(lost)) {
    abort_argument(
      argument, "has a shape in row ", zone$feature[line_of_spots(shapes)[lost]], " that the ",
      "network's coordinate system does not reach. Crop it, or check that longitude and latitude ",
      "are not swapped."
    )
  }
  frame <- drawn_unit(network)
  zone$shapes <- shapes
  zone$noise <- convert_unit(1e-6, "m", frame$unit %||% "m", argument) / frame$scale
  zone
}

# Steps of at most `step`, or of what keeps the added spots to about a million.
densified <- function(shapes, step, is_longlat) {
  spans <- step_lengths(shapes, is_longlat)
  counts <- pmax(ceiling(spans / max(step, sum(spans) / 1e6)), 1)
  from <- rep(seq_along(counts), counts)
  share <- (sequence(counts) - 1) / counts[from]
  spots <- shapes$spots[from]
  inner <- which(share > 0)
  spots[inner] <- between(spots[inner], shapes$spots[from[inner] + 1], share[inner], is_longlat)
  new_shapes(spots, sum_by(counts, line_of_spots(shapes), length(shapes$sizes)))
}

# A zone that misses the network would be silently ignored. `given` is the same in its `own` system.
check_not_swapped <- function(zone, given, own, network, argument) {
  box <- function(spots) rbind(range(Re(spots)), range(Im(spots)))
  around <- box(all_spots(network))
  around <- around + outer(rep(max(around[, 2] - around[, 1]), 2), c(-1, 1))
  meets <- function(spots) {
    spots <- spots[!is.na(spots)]
    length(spots) > 0 && all(box(spots)[, 1] <= around[, 2] & box(spots)[, 2] >= around[, 1])
  }
  if (network$vertex_count == 0 || meets(zone$shapes$spots)) {
    return(zone)
  }
  swapped <- swap_axes(given$shapes$spots[first_spots(given$shapes)])
  if (isTRUE(sf::st_is_longlat(own))) swapped <- swapped[is_in_degrees(swapped)]
  if (!is.na(own)) swapped <- transform_spots(swapped, own, network_crs(network))
  if (any(vapply(utils::head(swapped, 100), meets, TRUE))) {
    abort_argument(
      argument, "lies far from the network, as in row ", zone$feature[1], ". ", swapped_advice
    )
  }
  zone
}
