# `within`, as a limit (R/rule-sites.R).

read_within <- function(within, network) {
  if (is.null(within)) {
    return(NULL)
  }
  if (is_points_path(within, network, "within")) {
    within <- read_spatial_file(within, "within", "polygons")
  }
  geometry <- zone_geometry(within)
  if (is.null(geometry)) {
    return(list(region = region_of_rows(read_edges(within, network, "within"), network)))
  }
  zones <- read_zones(geometry, network, "within")
  other <- Find(function(zone) zone$kind != "polygons", zones)
  if (!is.null(other)) {
    abort_argument(
      "within", "has ", other$kind, ", as in row ", other$feature[1], ", which enclose nothing. ",
      "Give polygons, as from `sf::st_buffer()`, or choose edges by TRUE or FALSE for each."
    )
  }
  if (length(zones) == 0) {
    return(list(region = new_region(list())))
  }
  list(region = region_inside(zones[[1]], network), zone = c(zones[[1]], role = "within"))
}
