# Coordinate systems, and the mistakes in them that would make every length wrong.

is_crs <- function(crs) {
  inherits(crs, "crs") || ((is.character(crs) || is.numeric(crs)) && length(crs) == 1)
}

# Without sf, only the usual names of WGS 84 are known.
is_longlat_crs <- function(crs) {
  if (is.atomic(crs) && grepl("^(epsg:)?4326$|[+]proj=longlat", crs, ignore.case = TRUE)) {
    return(TRUE)
  }
  is_installed("sf") &&
    isTRUE(tryCatch(sf::st_is_longlat(sf::st_crs(crs)), error = function(error) FALSE))
}

network_crs <- function(network) {
  tryCatch(sf::st_crs(network$crs %||% NA), error = function(error) {
    abort_argument(
      "crs", "of the network is ", show_value(network$crs), ", which sf does not know. Give one ",
      "that `sf::st_crs()` takes."
    )
  })
}

# `crs` (NULL if there is none), `is_longlat`, and the `scale` that turns spans() into `unit`.
read_crs <- function(crs, spots) {
  if (is.na(crs)) {
    return(list(is_longlat = FALSE, scale = 1))
  }
  if (isTRUE(sf::st_is_longlat(crs))) {
    check_degrees(spots, "graph")
    return(list(crs = crs, is_longlat = TRUE, scale = 1, unit = "m"))
  }
  yardstick <- sf::st_length(sf::st_sfc(sf::st_linestring(cbind(c(0, 1), 0)), crs = crs))
  list(crs = crs, is_longlat = FALSE, scale = as.numeric(yardstick), unit = unit_of(yardstick))
}

check_degrees <- function(spots, argument) {
  bad <- which(abs(Re(spots)) > 360 | abs(Im(spots)) > 90)[1]
  if (!is.na(bad)) {
    abort_argument(
      argument, "is marked as longitude and latitude, but has the position (",
      toString(as_coordinates(spots[bad])), "). Give it its true coordinate system, with ",
      "`sf::st_set_crs()` or `crs`."
    )
  }
}

warn_of_false_scale <- function(network, lengths) {
  spots <- as_spots(network$layout)
  if (!any(lengths > 0)) {
    return()
  }
  if (is.null(network$crs)) {
    # Degrees are small numbers that vary little.
    is_in_range <- all(abs(Re(spots)) <= 180 & abs(Im(spots)) <= 90)
    if (is_in_range && typical_length(lengths) < 0.1 && min(Mod(spots)) > 5 * extent_of(spots)) {
      warn(
        "doubtful_crs",
        "`graph` has no coordinate system, and looks like longitude and latitude, so ",
        "its lengths may be in degrees. Give it one with `sf::st_set_crs()`."
      )
    }
  } else if (grepl("Pseudo.Mercator", network$crs$wkt)) {
    stretch <- cosh(mean(Im(spots)) / 6378137)
    if (stretch > 1.02) {
      warn(
        "doubtful_crs", "`graph` is in Web Mercator, whose lengths here are ",
        round(100 * (stretch - 1)),
        " % longer than on the ground. Use `sf::st_transform(lines, 4326)` for true ones."
      )
    }
  }
}
