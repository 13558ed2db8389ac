# A network, its zones and its sites in the coordinates of a web map, and as GeoJSON.

# `place()` takes spots of the `frame` (R/result-degrees.R) to the map, which `is_flat` or in WGS
# 84. `spots` span what the map opens on.
web_view <- function(frame, spots) {
  if (length(spots) == 0 || !is_on_earth(frame)) {
    return(list(is_flat = TRUE, place = identity))
  }
  degrees <- in_wgs84(spots, frame)
  # Web Mercator ends at this latitude.
  if (any(abs(Im(degrees)) > 85)) {
    centre <- degrees[which.max(abs(Im(degrees)))]
    return(list(is_flat = TRUE, place = function(own) flatten(in_wgs84(own, frame), TRUE, centre)))
  }
  # The map is cut in the middle of the widest gap between longitudes, not at the date line.
  longitudes <- sort(Re(degrees))
  gaps <- diff(c(longitudes[length(longitudes)] - 360, longitudes))
  middle <- longitudes[which.max(gaps)] + (360 - max(gaps)) / 2
  list(is_flat = FALSE, place = function(own) {
    own <- in_wgs84(own, frame)
    own - 360 * round((Re(own) - middle) / 360)
  })
}

# A line that is straight in the network's coordinates bends on the map, and its sites with it.
with_short_steps <- function(shapes, is_longlat, longest) {
  steps <- step_lengths(shapes, is_longlat)
  counts <- pmin(pmax(ceiling(steps / longest), 1, na.rm = TRUE), 64)
  from <- rep(seq_along(steps), counts)
  share <- (sequence(counts) - 1) / counts[from]
  spots <- shapes$spots[from]
  new <- which(share > 0)
  spots[new] <- between(spots[new], shapes$spots[from[new] + 1], share[new], is_longlat)
  new_shapes(spots, tabulate(line_of_spots(shapes)[from], length(shapes$sizes)))
}

# A line that crosses the map's cut goes on past it.
placed_shapes <- function(shapes, view) {
  spots <- view$place(shapes$spots)
  if (!view$is_flat) {
    turns <- cumsum(c(0, round(diff(Re(spots)) / 360)))
    spots <- spots - 360 * (turns - turns[first_spots(shapes)][line_of_spots(shapes)])
  }
  new_shapes(spots, shapes$sizes)
}

# All lines make one layer, written as one string: a layer for each takes R and the browser minutes
# on a city. With the `feature` of each, the lines are the rings of polygons.
shapes_geojson <- function(shapes, decimals, feature = NULL) {
  rounded <- round(as_coordinates(shapes$spots), decimals)
  text <- sprintf("[%.15g,%.15g]", rounded[, 1], rounded[, 2])
  enclose <- function(first, last) {
    text[first] <<- paste0("[", text[first])
    text[last] <<- paste0(text[last], "]")
  }
  enclose(first_spots(shapes), last_spots(shapes))
  if (is.null(feature)) {
    return(paste0('{"type":"MultiLineString","coordinates":[', paste(text, collapse = ","), "]}"))
  }
  # Leaflet fills a layer even-odd, so polygons that overlap need one each.
  rings <- vapply(split(text, feature[line_of_spots(shapes)]), paste, "", collapse = ",")
  polygons <- paste0('{"type":"Polygon","coordinates":[', rings, "]}", collapse = ",")
  paste0('{"type":"GeometryCollection","geometries":[', polygons, "]}")
}

site_popups <- function(table) {
  if (is_plain_number(table[["offset"]])) table$offset <- signif(table$offset, 7)
  rows <- joined_cells(
    table, sprintf('<tr><th align="left">%s</th><td>', escape_markup(names(table))), "</td></tr>"
  )
  paste0("<table>", rows, "</table>", recycle0 = TRUE)
}
