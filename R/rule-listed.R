# Points that have both a position and an `edge` with an `offset`, as exported sites do. The edge
# says which line is meant where two touch. The position is what people see, and edit in a GIS.

# NULL unless the table lists the same rows as the `positions`, on edges of this network.
listed_places <- function(table, positions, network, argument) {
  tryCatch(
    {
      points <- suppressWarnings(tidy_points_table(table, network, argument))
      if (identical(attr(points, "rows"), positions$rows)) {
        read_points_table(points, network, argument)
      }
    },
    dispergraph_error = function(error) NULL
  )
}

# The `listed` places, but by its position each one that disagrees with that.
reconciled_places <- function(listed, positions, network, argument, delta) {
  # A file may have lost the coordinate system, or made one up.
  crs <- earth_crs(network_crs(network))
  own <- positions$crs %||% crs
  in_network <- function(spots) {
    if (is.na(crs) || is.na(own)) spots else transform_spots(spots, own, crs)
  }
  spots <- in_network(positions$spots)
  placed <- match(positions$rows, listed$rows)
  places <- select_places(listed, placed)
  apart <- moves(places, spots, network)
  doubtful <- which(!is.na(placed) & (is.na(apart) | apart > 1e-6 * network_extent(network)))
  if (length(doubtful) > 0 && !anyNA(spots)) {
    # A position may be rounded, or be that of a house beside its listed place.
    is_longlat <- if (is.na(own)) isTRUE(network$is_longlat) else isTRUE(sf::st_is_longlat(own))
    coarsest <- if (is_longlat) 1e-4 else min(1, 10^floor(log10(network_extent(network) / 100)))
    step <- last_digit(as_coordinates(positions$spots), coarsest)
    blur <- spans(
      spots[doubtful], in_network(positions$spots[doubtful] + step * (1 + 1i)),
      isTRUE(network$is_longlat)
    )
    snapped <- place_spots(network, snap_spots(spots[doubtful], network))
    aside <- spans(snapped, spots[doubtful], isTRUE(network$is_longlat))
    slack <- blur + offset_blur(listed, network)
    doubtful <- doubtful[apart[doubtful] > 1.01 * aside + slack]
  }
  if (length(doubtful) == 0) {
    return(listed)
  }
  rows <- positions$rows[doubtful]
  moved <- snap_positions(
    new_positions(positions$spots[doubtful], positions$crs, rows), network, argument, delta
  )
  warn(
    "moved_point", "`", argument, "` has ", count_of(length(rows), "point"), " whose coordinates ",
    "are not where `edge` and `offset` say, such as the one in row ", rows[1], ". The coordinates ",
    "are used. Delete the columns that are out of date, or check that `graph` is their network.",
    data = list(argument = argument, points = rows)
  )
  for (field in c("vertex", "edge", "offset")) listed[[field]][placed[doubtful]] <- moved[[field]]
  c(listed, is_snapped = TRUE)
}

# The largest power of ten, up to `most`, to which all the values are rounded, or else 0.
last_digit <- function(values, most) {
  max(0, Filter(function(step) is_rounded_to(values, step), most / 10^(0:6)))
}

# How far the rounding of the caller's offsets may have moved the places, in the unit of spans().
offset_blur <- function(listed, network) {
  total <- sum(edge_lengths(network))
  drawn <- sum(line_lengths(edge_shapes(network), isTRUE(network$is_longlat)))
  typical <- typical_length(edge_lengths(network))
  if (total == 0) {
    return(0)
  }
  offsets <- offsets_on_parts(network, listed)
  last_digit(offsets, 10^floor(log10(typical / 20))) * drawn / total
}
