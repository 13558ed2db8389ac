# The unit of a network's map, which need not be that of its lengths.

# The `scale` that turns spans() into the `unit` of `tolerance`, if that is known.
drawn_unit <- function(network) {
  network$map_unit %||% look_up_unit(network)
}

# For work that asks many times, or on a worker that need not load sf.
with_map_unit <- function(network) {
  network$map_unit <- list(scale = drawn_unit(network)$scale, unit = drawn_unit(network)$unit)
  network
}

look_up_unit <- function(network) {
  crs <- known_crs(network)
  network <- untimed(network)
  if (!is.null(crs)) {
    read_crs(crs, complex())
  } else if (isTRUE(network$is_longlat)) {
    list(scale = 1, unit = "m")
  } else {
    list(scale = 1, unit = if (identical(network$source, "the geometry")) network$unit)
  }
}
