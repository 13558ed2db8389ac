# Warns where lengths in the plane of a map are not those on the ground.

# `lengths` are those of the network's lines in the `frame` from read_crs().
warn_of_false_scale <- function(network, lengths, frame) {
  if (!any(lengths > 0) || frame$is_longlat) {
    return()
  }
  if (is.null(frame$crs) || is.na(earth_crs(frame$crs))) {
    warn_of_degrees(network, lengths)
  } else {
    warn_of_distortion(frame, all_spots(network))
  }
}

# Degrees are small numbers that vary little.
warn_of_degrees <- function(network, lengths) {
  spots <- as_spots(network$layout)
  is_in_range <- all(abs(Re(spots)) <= 180 & abs(Im(spots)) <= 90)
  if (is_in_range && typical_length(lengths) < 0.1 && min(Mod(spots)) > 5 * extent_of(spots)) {
    warn(
      "doubtful_crs", "`graph` has no coordinate system, and looks like longitude and latitude, ",
      "so its lengths may be in degrees. If so, use `as_dispersion_network(graph, crs = 4326)`."
    )
  }
}

# National grids and the equal-area systems of continents stay within this.
max_distortion <- 0.02

warn_of_distortion <- function(frame, spots) {
  outermost <- c(
    which.min(Re(spots)), which.max(Re(spots)), which.min(Im(spots)), which.max(Im(spots))
  )
  spread <- round(seq(1, length(spots), length.out = 60))
  errors <- map_scales(frame, spots[unique(c(outermost, spread))]) - 1
  worst <- errors[which.max(abs(errors))]
  if (isTRUE(abs(worst) > max_distortion)) {
    warn(
      "doubtful_crs", "`graph` is in a coordinate system (", shorten(frame$crs$Name),
      ") whose lengths here are up to ", round(100 * abs(worst)),
      if (worst > 0) " % longer" else " % shorter",
      with_reader(
        " than on the ground. Use `sf::st_transform(lines, 4326)` for true ones.", "graph"
      )
    )
  }
}

# The least and the greatest ratio of a length on the map to that on the ground, over all
# directions, at each spot that the projection covers: the axes of Tissot's ellipse.
map_scales <- function(frame, spots) {
  crs <- frame$crs
  metres <- tryCatch(
    convert_unit(frame$scale, frame$unit, "m", "graph"), dispergraph_error = function(error) NA
  )
  axes <- as.numeric(c(crs$SemiMajor, crs$SemiMinor))
  # On the system's own ellipsoid, so that no change of datum is looked up.
  degrees <- tryCatch(
    as_spots(suppressWarnings(sf::sf_project(
      crs, sprintf("+proj=longlat +a=%.17g +b=%.17g", axes[1], axes[2]),
      as_coordinates(c(spots, spots + 10 / metres, spots + 10i / metres)), keep = TRUE
    ))),
    error = function(error) rep(NA_complex_, 3 * length(spots))
  )
  latitude <- Im(degrees) * degree
  radius <- axes[1]^2 / sqrt((axes[1] * cos(latitude))^2 + (axes[2] * sin(latitude))^2)
  in_space <- radius * cbind(
    as_coordinates(cos(latitude) * exp(1i * Re(degrees) * degree)),
    (axes[2] / axes[1])^2 * sin(latitude)
  )
  at <- function(block) in_space[block * length(spots) + seq_along(spots), , drop = FALSE]
  east <- (at(1) - at(0)) / 10
  north <- (at(2) - at(0)) / 10
  middle <- rowSums(east^2 + north^2) / 2
  spread <- sqrt((rowSums(east^2 - north^2) / 2)^2 + rowSums(east * north)^2)
  scales <- 1 / sqrt(pmax(c(middle + spread, middle - spread), 0))
  scales[is.finite(scales)]
}
