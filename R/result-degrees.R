# Positions in WGS 84, which a GPS and a web map need. A `frame` is a network or sites
# (R/result-sites.R): anything with a `crs` and `is_longlat`.

# The usual names, which need no sf.
is_wgs84 <- function(crs) {
  if (inherits(crs, "crs")) crs <- unclass(crs)$input
  isTRUE(grepl("^((epsg:)?4326|WGS 84|OGC:CRS84)$", label_text(crs), ignore.case = TRUE))
}

is_on_earth <- function(frame) {
  if (is.null(frame$crs) || is_wgs84(frame$crs)) {
    return(isTRUE(frame$is_longlat))
  }
  require_package("sf", "Converting coordinates to longitude and latitude")
  !is.na(earth_crs(network_crs(frame)))
}

# How the input of these sites gets a coordinate system.
crs_remedy <- function(sites) {
  if (isTRUE(sites$lists_spots)) {
    "give the table's true system as `crs`"
  } else if ("record" %in% names(sites$attributes)) {
    "give `x` its true system with `sf::st_set_crs()`"
  } else {
    paste(
      "solve again on a network with its true system: use `sf::st_set_crs()` for lines,",
      "`as_dispersion_network(table, crs = )` for a table, or `graph$crs <-` for a graph"
    )
  }
}

# Longitudes are from -180 up to 180.
in_wgs84 <- function(spots, frame) {
  if (length(spots) > 0 && !is.null(frame$crs) && !is_wgs84(frame$crs)) {
    given <- spots
    spots <- as_spots(sf::sf_project(
      network_crs(frame), sf::st_crs(4326), as_coordinates(spots), keep = TRUE, warn = FALSE,
      authority_compliant = FALSE
    ))
    lost <- which(!is.finite(spots))[1]
    if (!is.na(lost)) {
      abort_argument(
        "x", "has the position (", toString(as_coordinates(given[lost])), "), which its ",
        "coordinate system does not reach. To mend that, ", crs_remedy(frame), "."
      )
    }
  }
  spots - 360 * floor((Re(spots) + 180) / 360)
}
