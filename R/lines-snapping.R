# Puts points on the network.

# Spots in another coordinate system, and NA where it does not reach.
transform_spots <- function(spots, from, to) {
  if (length(spots) == 0 || from == to) {
    return(spots)
  }
  moved <- read_sf_points(sf::st_transform(as_sf_points(spots, from), to), "points")
  moved$spots[match(seq_along(spots), moved$feature)]
}

snap_spots <- function(spots, network) {
  is_longlat <- isTRUE(network$is_longlat)
  rows <- network$linked$rows
  isolated <- if (is.null(rows)) which(tabulate(network$ends, network$vertex_count) == 0)
  lone_spots <- as_spots(network$layout)[isolated]
  shapes <- join_shapes(edge_shapes(network), straight_shapes(lone_spots, lone_spots))
  if (!is.null(rows)) shapes <- select_shapes(shapes, rows)
  feet <- call_core(core_nearest_feet(spots, shapes, is_longlat))
  reached <- feet$reached
  total <- line_lengths(shapes, is_longlat)[feet$line]
  noise <- spot_noise(network)
  share <- ifelse(reached <= noise, 0, ifelse(reached >= total - noise, 1, reached / total))
  line <- rows[feet$line] %||% feet$line
  edge <- replace(line, line > nrow(network$ends), NA)
  lengths <- replace(edge_lengths(network, edge), is.na(edge), 0)
  list(
    vertex = c(network$ends[, 1], isolated)[line], edge = edge, offset = share * lengths,
    is_snapped = TRUE
  )
}

# How far rounding may move a spot, in the unit of spans().
spot_noise <- function(network) {
  2^-48 * if (isTRUE(network$is_longlat)) earth_radius else max(Mod(all_spots(network)), 0)
}

# The same along the edges in `rows`, in the unit of the lengths.
offset_noise <- function(network, rows) {
  rows <- unique(rows[!is.na(rows)])
  if (is.null(network$layout) || length(rows) == 0) {
    return(0)
  }
  drawn <- line_lengths(select_shapes(edge_shapes(network), rows), isTRUE(network$is_longlat))
  along_line <- if (has_routes(network)) max(part_lengths(network, parts_of_rows(network, rows)))
  spot_noise(network) * max(0, (edge_lengths(network, rows) / drawn)[drawn > 0]) +
    2^-49 * (along_line %||% 0)
}
