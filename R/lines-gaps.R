# Where the lines of a network nearly meet, or meet without a junction. Widths and offsets here are
# those of the drawing, in the unit of spans(), whatever the network's lengths are.

# Only these were joined by their coordinates, or could have been.
is_drawn_network <- function(network) {
  !is.null(network$junctions %||% network$linnet) && nrow(network$ends) > 0
}

has_own_topology <- function(network) {
  identical(network$junctions, "own") || !is.null(network$linnet)
}

# The network with the lengths of its lines, and the `reach` within which a gap looks like a slip:
# 1 unit on streets, more among long lines, and less where lines are too short for that to be small.
as_drawing <- function(network) {
  network$shapes <- edge_shapes(network)
  network$is_longlat <- isTRUE(network$is_longlat)
  network$lengths <- line_lengths(network$shapes, network$is_longlat)
  typical <- typical_length(network$lengths)
  network$reach <- min(10, max(typical / 100, min(1, typical / 20)))
  network$tolerance <- network$tolerance %||% default_tolerance(typical)
  network
}

# A data frame, narrowest first, of each gap's `kind`, `width` and `spot`, and of its two sides: a
# place (`vertex`, `edge`, `offset`), and an `other_edge` with its `other_offset`. One
# gap at each place `is_first`.
find_gaps <- function(drawing) {
  probes <- rbind(vertex_probes(drawing), coordinate_probes(drawing))
  gaps <- gaps_at(probes, drawing)
  gaps$kind <- c("near miss", "missing node")[1 + (gaps$width <= touching_width(drawing))]
  gaps <- rbind(gaps, doubled_lines(drawing))
  if (!is.null(drawing$ways)) gaps <- gaps[!is_between_levels(gaps, drawing), ]
  gaps <- gaps[order(gaps$width), names(gaps) != "probe"]
  gaps$is_first <- is_first_at_place(gaps, drawing)
  gaps
}

# Ways pass over and under each other. Only a dead end may have been meant to change its level.
is_between_levels <- function(gaps, drawing) {
  level <- function(rows) way_levels(drawing$columns[edges_of_rows(drawing, rows), , drop = FALSE])
  end <- drawing$ends[cbind(gaps$edge, 1 + (gaps$offset > 0))]
  is_dead_end <- gaps$kind != "doubled line" & tabulate(drawing$ends)[end] == 1
  !is_dead_end & level(gaps$edge) != level(gaps$other_edge)
}

# Under the default rule whatever touches is joined, so what is left apart needs more `tolerance`.
touching_width <- function(drawing) {
  if (identical(drawing$junctions, "auto")) -1 else max(drawing$tolerance, spot_noise(drawing))
}

new_probes <- function(drawing, edge, offset, spot, reach) {
  list2DF(list(
    vertex = as.integer(drawing$ends[edge, 1]), edge = edge, offset = offset, spot = spot,
    reach = rep_len(reach, length(edge))
  ))
}

# A junction may stand on a bridge, so it must come closer than a dead end to be doubted.
vertex_probes <- function(drawing) {
  degrees <- tabulate(drawing$ends, drawing$vertex_count)
  vertices <- which(degrees > 0)
  end <- match(vertices, t(drawing$ends)) - 1L
  edge <- end %/% 2L + 1L
  new_probes(
    drawing, edge, end %% 2 * drawing$lengths[edge], as_spots(drawing$layout)[vertices],
    drawing$reach / ifelse(degrees[vertices] == 1, 1, 10)
  )
}

# The inner coordinates that recur, unless the rule has already joined the lines there.
coordinate_probes <- function(drawing) {
  shapes <- drawing$shapes
  if (isTRUE(drawing$junctions %in% c("auto", "shared", "crossings"))) {
    return(NULL)
  }
  first <- first_alike(Re(shapes$spots), Im(shapes$spots))
  is_inner <- replace(first != seq_along(first), c(first_spots(shapes), last_spots(shapes)), FALSE)
  spots <- which(is_inner)
  new_probes(
    drawing, line_of_spots(shapes)[spots], offsets_of_spots(drawing, spots), shapes$spots[spots],
    spot_noise(drawing)
  )
}

offsets_of_spots <- function(drawing, spots) {
  if (length(spots) == 0) {
    return(numeric())
  }
  reached <- c(0, cumsum(step_lengths(drawing$shapes, drawing$is_longlat)))
  edge <- line_of_spots(drawing$shapes)[spots]
  pmin(reached[spots] - reached[first_spots(drawing$shapes)[edge]], drawing$lengths[edge])
}

gaps_at <- function(probes, drawing) {
  found <- call_core(core_find_gaps(
    drawing, drawing$is_longlat, probes, least_detour = 10 * drawing$reach, detour_factor = 20
  ))
  list2DF(c(
    lapply(probes[c("vertex", "edge", "offset", "spot")], `[`, found$probe),
    list(
      other_edge = found$edge, other_offset = found$offset, width = found$width, probe = found$probe
    )
  ))
}

# Edges that have another close beside them at each of their quarters.
doubled_lines <- function(drawing) {
  beside <- function(edge, share) {
    spots <- locate(drawing$shapes, edge, share, drawing$is_longlat)$spots
    gaps <- gaps_at(
      new_probes(drawing, edge, share * drawing$lengths[edge], spots, drawing$reach / 2), drawing
    )
    gaps[!duplicated(gaps$probe), ]
  }
  gaps <- NULL
  edges <- which(drawing$lengths > 10 * drawing$reach)
  for (share in c(0.5, 0.25, 0.75)) {
    found <- beside(edges, rep(share, length(edges)))
    edges <- found$edge
    gaps <- rbind(gaps, found)
  }
  gaps <- gaps[gaps$edge %in% edges, ]
  gaps$kind <- rep("doubled line", nrow(gaps))
  gaps
}

# Marks one gap at each place. Two dead ends see the same gap from both sides, one end may be near
# several lines, and a doubled line has gaps all along.
is_first_at_place <- function(gaps, drawing) {
  specks <- straight_shapes(gaps$spot, gaps$spot)
  place <- join_lines(specks, "auto", drawing$reach, drawing$is_longlat)$routes$of_parts
  pair <- first_alike(pmin(gaps$edge, gaps$other_edge), pmax(gaps$edge, gaps$other_edge))
  !duplicated(ifelse(gaps$kind == "doubled line", -pair, place))
}

distinct_gaps <- function(drawing) {
  gaps <- find_gaps(drawing)
  gaps[gaps$is_first, ]
}

# Where two edges cross, away from their ends: `edge`, `other_edge` and `spot`.
find_crossings <- function(drawing) {
  shapes <- drawing$shapes
  found <- call_core(core_crossings(shapes, drawing$is_longlat, spot_noise(drawing)))
  side <- function(step) {
    edge <- line_of_spots(shapes)[step]
    offset <- offsets_of_spots(drawing, step) +
      spans(shapes$spots[step], found$spot, drawing$is_longlat)
    is_inner <- pmin(offset, drawing$lengths[edge] - offset) > drawing$reach / 10
    list(edge = edge, offset = offset, is_inner = is_inner)
  }
  own <- side(found$step)
  other <- side(found$other_step)
  is_kink <- own$edge == other$edge & abs(own$offset - other$offset) < 10 * drawing$reach
  crossings <- list2DF(list(
    edge = pmin(own$edge, other$edge), other_edge = pmax(own$edge, other$edge), spot = found$spot
  ))[own$is_inner & other$is_inner & !is_kink, ]
  first <- first_alike(
    crossings$edge, crossings$other_edge, Re(crossings$spot), Im(crossings$spot)
  )
  crossings[first == seq_along(first), ]
}
