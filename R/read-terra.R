# Networks from the vectors of terra.

#' @export
as_dispersion_network.SpatVector <- function(graph, # nolint: object_name_linter.
                                             weights = NULL, ...) {
  as_dispersion_network(terra_as_sf(graph), weights, ...)
}

terra_as_sf <- function(vector) {
  require_package("sf", "Spatial input")
  require_package("terra", "A `SpatVector`")
  if (terra::nrow(vector) == 0) sf::st_sfc() else sf::st_as_sf(vector)
}
