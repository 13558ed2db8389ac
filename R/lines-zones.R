# The parts of a network that lie inside, near or away from a zone.
#
# A zone has a `kind` ("points", "lines" or "polygons"), its `shapes` in the network's coordinates
# with the `feature` of each, and the `noise` of their positions. A region has the stretches `edge`,
# `start` and `end`, in the network's lengths and with both ends, and further `vertices`.

new_region <- function(stretches, vertices = integer()) {
  list(
    edge = as.integer(stretches$edge), start = as.numeric(stretches$start),
    end = as.numeric(stretches$end), vertices = as.integer(vertices)
  )
}

region_of_rows <- function(rows, network) {
  new_region(list(edge = rows, start = 0 * rows, end = edge_lengths(network, rows)))
}

# The lines of the edges, and then a line of no length for each isolated vertex. Every border is
# moved by the `noise` in favour of the sites, so that ties on paper survive and bounds stay true.
zone_canvas <- function(network, zone) {
  isolated <- which(tabulate(network$ends, network$vertex_count) == 0)
  spots <- as_spots(network$layout)[isolated]
  shapes <- join_shapes(edge_shapes(network), straight_shapes(spots, spots))
  is_longlat <- isTRUE(network$is_longlat)
  noise <- spot_noise(list(layout = as_coordinates(zone$shapes$spots), is_longlat = is_longlat))
  list(
    network = network, isolated = isolated, shapes = shapes, is_longlat = is_longlat,
    lengths = line_lengths(shapes, is_longlat),
    noise = max(2 * spot_noise(network), 2 * noise, zone$noise)
  )
}

stretches_within <- function(canvas, zone, radius) {
  list2DF(call_core(core_stretches_within(canvas$shapes, zone$shapes, canvas$is_longlat, radius)))
}

# What the sorted and disjoint `stretches` leave of the lines.
other_stretches <- function(stretches, canvas) {
  lines <- seq_along(canvas$lengths)
  starts <- order(c(lines, stretches$edge), method = "radix")
  ends <- order(c(stretches$edge, lines), method = "radix")
  others <- list2DF(list(
    edge = c(lines, stretches$edge)[starts], start = c(0 * lines, stretches$end)[starts],
    end = c(stretches$start, canvas$lengths)[ends]
  ))
  others[others$start < others$end | !others$edge %in% stretches$edge, ]
}

# The stretches on the `border` of polygons, `inside` and `outside` them, when the border is this
# wide.
sides_of <- function(canvas, zone, radius) {
  border <- stretches_within(canvas, zone, radius)
  rest <- other_stretches(border, canvas)
  is_inside <- logical(nrow(rest))
  if (zone$kind == "polygons" && nrow(rest) > 0) {
    lengths <- canvas$lengths[rest$edge]
    middles <- ifelse(lengths > 0, (rest$start + rest$end) / (2 * lengths), 0)
    spots <- locate(canvas$shapes, rest$edge, middles, canvas$is_longlat)$spots
    is_inside <- call_core(core_in_polygons(spots, zone$shapes, zone$feature, canvas$is_longlat))
  }
  list(border = border, inside = rest[is_inside, ], outside = rest[!is_inside, ])
}

region_inside <- function(zone, network) {
  canvas <- zone_canvas(network, zone)
  sides <- sides_of(canvas, zone, canvas$noise)
  as_region(united(rbind(sides$border, sides$inside)), canvas)
}

# `distance` is in the unit of spans().
region_apart <- function(zone, network, distance) {
  canvas <- zone_canvas(network, zone)
  radius <- distance - canvas$noise
  if (radius > canvas$noise) {
    # No two places are farther apart than this.
    whole <- 2 * extent_of(flatten(c(canvas$shapes$spots, zone$shapes$spots), canvas$is_longlat))
    return(as_region(sides_of(canvas, zone, min(radius, whole + 1))$outside, canvas))
  }
  sides <- sides_of(canvas, zone, canvas$noise)
  as_region(united(rbind(sides$border, sides$outside)), canvas)
}

# Sorted, with those that meet as one.
united <- function(stretches) {
  count <- length(stretches$edge)
  edge <- rep(stretches$edge, 2)
  offset <- c(stretches$start, stretches$end)
  events <- order(edge, offset, method = "radix")
  depth <- cumsum(ifelse(events <= count, 1, -1))
  starts <- events[depth == 1 & events <= count]
  list2DF(list(edge = edge[starts], start = offset[starts], end = offset[events[depth == 0]]))
}

as_region <- function(stretches, canvas) {
  edge_count <- nrow(canvas$network$ends)
  vertices <- canvas$isolated[stretches$edge[stretches$edge > edge_count] - edge_count]
  stretches <- stretches[stretches$edge <= edge_count, ]
  drawn <- canvas$lengths[stretches$edge]
  lengths <- edge_lengths(canvas$network, stretches$edge)
  offsets <- function(along, on_speck) {
    along <- pmin(tidy_offsets(along, drawn, 4 * canvas$noise), drawn)
    offsets <- ifelse(along == drawn, lengths, pmin(along * (lengths / drawn), lengths))
    ifelse(drawn > 0, offsets, on_speck)
  }
  start <- offsets(stretches$start, 0)
  new_region(
    list(edge = stretches$edge, start = start, end = pmax(start, offsets(stretches$end, lengths))),
    vertices
  )
}

# A border that is within its noise of an end or of a round number is there, so that whole lengths
# stay whole.
tidy_offsets <- function(offsets, lengths, noise) {
  rounded <- round(offsets, -ceiling(log10(noise * 1e4)))
  offsets <- ifelse(abs(rounded - offsets) <= noise, rounded, offsets)
  ifelse(offsets <= noise, 0, ifelse(offsets >= lengths - noise, lengths, offsets))
}

# For each of the spots, the nearest `spot` of the zone, the `span` to it, and the `feature` whose
# outline is nearest.
nearest_in_zone <- function(zone, spots, network) {
  is_longlat <- isTRUE(network$is_longlat)
  nearest <- call_core(core_nearest_feet(spots, zone$shapes, is_longlat))
  feet <- nearest$spots
  if (zone$kind == "polygons") {
    is_inside <- call_core(core_in_polygons(spots, zone$shapes, zone$feature, is_longlat))
    feet[is_inside] <- spots[is_inside]
  }
  list(spot = feet, span = spans(spots, feet, is_longlat), feature = zone$feature[nearest$line])
}

zone_of_spots <- function(spots) {
  list(kind = "points", shapes = straight_shapes(spots, spots), feature = seq_along(spots))
}

# For each feature. They are found in a plane around the network.
nearest_places <- function(zone, network) {
  flat <- function(spots) flatten(spots, isTRUE(network$is_longlat), all_spots(network)[1])
  flat_shapes <- function(shapes) new_shapes(flat(shapes$spots), shapes$sizes)
  own <- as_sf_lines(flat_shapes(zone$shapes))
  others <- as_sf_lines(flat_shapes(zone_canvas(network, zone)$shapes))
  links <- sf::st_nearest_points(own, others[sf::st_nearest_feature(own, others)], pairwise = TRUE)
  links <- read_lines(links)$shapes
  best <- order(zone$feature, line_lengths(links, FALSE))
  plane <- new_network(
    network$vertex_count, network$ends, lengths = network$lengths,
    layout = as_coordinates(flat(as_spots(network$layout))),
    shapes = flat_shapes(edge_shapes(network))
  )
  snap_spots(links$spots[last_spots(links)[best[!duplicated(zone$feature[best])]]], plane)
}

stretch_shapes <- function(stretches, network) {
  if (length(stretches$edge) == 0) {
    return(new_shapes(complex(), integer()))
  }
  lengths <- edge_lengths(network, stretches$edge)
  cut_shapes(
    network$shapes, stretches$edge, share_of_edge(network, stretches$edge, stretches$start),
    ifelse(lengths > 0, stretches$end / lengths, 1), isTRUE(network$is_longlat)
  )
}
