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
    isTRUE(tryCatch(sf::st_is_longlat(earth_crs(sf::st_crs(crs))), error = function(error) FALSE))
}

# A GeoPackage has to name a system, so writers give it a stand-in where there is none.
is_undefined_crs <- function(crs) {
  stand_in <- '^(ENGCRS|LOCAL_CS)\\["(undefined|unknown|unnamed)|^GEOGC(RS|S)\\["(GCS_)?undefined'
  is.na(crs) || grepl(stand_in, crs$wkt, ignore.case = TRUE, useBytes = TRUE)
}

# The system if it ties coordinates to the Earth, and otherwise none. A local grid only has a unit.
earth_crs <- function(crs) {
  is_local <- is_undefined_crs(crs) || grepl("^(ENGCRS|LOCAL_CS)", crs$wkt, useBytes = TRUE)
  if (is_local) sf::NA_crs_ else crs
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
  if (is_undefined_crs(crs)) {
    return(list(is_longlat = FALSE, scale = 1))
  }
  if (isTRUE(sf::st_is_longlat(crs))) {
    check_degrees(spots, "graph")
    return(list(crs = crs, is_longlat = TRUE, scale = 1, unit = "m"))
  }
  yardstick <- sf::st_length(sf::st_sfc(sf::st_linestring(cbind(c(0, 1), 0)), crs = crs))
  list(crs = crs, is_longlat = FALSE, scale = as.numeric(yardstick), unit = unit_of(yardstick))
}

is_in_degrees <- function(spots) {
  abs(Re(spots)) <= 360 & abs(Im(spots)) <= 90
}

swap_axes <- function(spots) {
  complex(real = Im(spots), imaginary = Re(spots))
}

# `rows` are the caller's numbers for the spots, if each has one.
check_degrees <- function(spots, argument, rows = NULL, remedy = NULL) {
  bad <- which(!is_in_degrees(spots))[1]
  if (!is.na(bad)) {
    abort_argument(
      argument, "is marked as longitude and latitude, but has the position (",
      toString(as_coordinates(spots[bad])), ")", if (!is.null(rows)) paste(" in row", rows[bad]),
      ". ",
      if (all(is_in_degrees(swap_axes(spots[!is_in_degrees(spots)])))) {
        "The two look swapped: exchange them, so that x is the longitude."
      } else {
        remedy %||% if (argument %in% c("graph", "vertices")) {
          "Give its true coordinate system, as in `as_dispersion_network(graph, crs = 32633)`."
        } else {
          "Give it its true coordinate system, with `sf::st_set_crs()`."
        }
      }
    )
  }
}

# The network's coordinate system, if it has one that sf knows.
known_crs <- function(network) {
  if (!is.null(network$crs) && is_installed("sf")) {
    crs <- tryCatch(network_crs(network), dispergraph_error = function(error) NA)
    if (!is.na(crs)) crs
  }
}
