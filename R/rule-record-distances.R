# What distance means for records (R/rule-records.R): in their own frame, or along a network.

# In the unit of the `frame`'s spots, and in metres for longitude and latitude.
read_record_delta <- function(delta, frame) {
  has_unit <- inherits(delta, "units") ||
    is.character(delta) && any(grepl("[0-9.][^0-9./]*[A-Za-z]\\s*$", delta, useBytes = TRUE))
  if (is.null(frame$unit) && has_unit) {
    abort_argument(
      "delta", "has a unit, but the coordinates of `records` have none. Give a plain number in ",
      "their unit. If they are degrees, name them `lon` and `lat`, or give sf points with a ",
      "coordinate system."
    )
  }
  read_delta(delta, frame$unit)$value / frame$scale
}

# `span` is delta.
warn_of_false_plane <- function(frame, span, argument = "records") {
  spots <- frame$spots
  if (frame$is_longlat || length(spots) < 2) {
    return()
  }
  if (!is.null(frame$crs) && !is.na(earth_crs(frame$crs))) {
    # The warning is worded for lines.
    tryCatch(warn_of_distortion(frame, spots), dispergraph_doubtful_crs = function(doubt) {
      text <- sub("`graph`", paste0("`", argument, "`"), conditionMessage(doubt), fixed = TRUE)
      warn("doubtful_crs", sub("(lines,", paste0("(", argument, ","), text, fixed = TRUE))
    })
  } else if (is.null(frame$unit) && all(is_in_degrees(spots)) && !all(is_whole(Re(spots))) &&
    span >= 100 && span > 2 * extent_of(spots)) {
    warn(
      "doubtful_crs", "`", argument, "` all lie within `", distance_argument(dispersion_words),
      "` of each other, and their `x` and `y` look like degrees. If so, name them `lon` and ",
      "`lat`, or use `sf::st_set_crs(", argument, ", 4326)`."
    )
  }
}

# Places (R/rule-points.R), with the `rows` that have one. A table may also list them by edge.
record_places <- function(records, network, delta) {
  is_listed <- is.null(records$geometry) &&
    !anyNA(find_point_columns(records$table, "records")[c("edge", "offset")])
  if (is_listed) {
    places <- read_table_places(records$table, network, "records", delta)
    return(c(select_places(places, seq_along(places$edge)), list(rows = places$rows)))
  }
  found <- record_spots(records, "records", prefers_longlat = !is.null(network$crs))
  check_has_layout(network, "records", "given by coordinates")
  crs <- if (!is.null(records$geometry)) {
    earth_crs(sf::st_crs(records$geometry))
  } else if (found$is_longlat) {
    crs_of_degrees(network, "records")
  }
  places <- snap_positions(new_positions(found$spots, crs, found$rows), network, "records", delta)
  c(select_places(places, seq_along(found$rows)), list(rows = found$rows))
}
