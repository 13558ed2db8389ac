# The stretches of the network within a radius of each point, and nearer to it than to any other.

# A data frame of `row`, `start` and `end` (offsets on that row) and `point`, sorted. The `arcs` are
# the arc lengths of a demand, or NULL.
reach_of <- function(network, places, radius, arcs = NULL) {
  vertices <- list(places = vertex_places(seq_len(network$vertex_count)))
  vertices$arc_lengths <- arcs
  nearest <- service_of(network, places, vertices)$points
  lengths <- edge_lengths(network)
  ends <- as.vector(network$ends)
  inner <- which(!is.na(places$edge))
  # Ways into a row start at its ends, and at the points on it.
  starts <- data.frame(
    row = c(seq_along(lengths), seq_along(lengths), places$edge[inner]),
    offset = c(0 * lengths, lengths, places$offset[inner]),
    distance = c(nearest$distance[ends], 0 * inner), point = c(nearest$site[ends], inner)
  )
  side <- rep(c(1, 3, 2), c(length(lengths), length(lengths), length(inner)))
  starts <- starts[order(starts$row, starts$offset, side), ]
  before <- which(diff(starts$row) == 0)
  rows <- starts$row[before]
  gap <- starts$offset[before + 1] - starts$offset[before]
  ahead <- if (is.null(arcs)) 1 else arcs[2 * rows - 1] / lengths[rows]
  behind <- if (is.null(arcs)) 1 else arcs[2 * rows] / lengths[rows]
  extent <- function(from, pace) {
    own <- (radius - starts$distance[from]) / pace
    pmin(pmax(replace(own, is.na(own), 0), 0), gap)
  }
  on <- extent(before, ahead)
  back <- extent(before + 1, behind)
  # Neighbours on an edge share what they both reach.
  border <- (diff(starts$distance)[before] + behind * gap) / (ahead + behind)
  shared <- which(on + back > gap)
  on[shared] <- pmin(pmax(border, gap - back), on, na.rm = TRUE)[shared]
  back[shared] <- (gap - on)[shared]
  starts$start <- replace(starts$offset, before + 1, starts$offset[before + 1] - back)
  starts$end <- replace(starts$offset, before, starts$offset[before] + on)
  starts[starts$end - starts$start > 1e-12 * lengths[starts$row], c("row", "start", "end", "point")]
}

# The parts of the `reach` that have enough places within the radius, to a fiftieth of it.
reached_often <- function(reach, network, places, radius, demand) {
  lengths <- reach$end - reach$start
  counts <- ceiling(lengths / max(radius / 50, sum(lengths) / 2e5))
  step <- rep(lengths / counts, counts)
  reach <- list2DF(lapply(reach, rep, counts))
  reach$start <- reach$start + (sequence(counts) - 1) * step
  reach$end <- pmin(reach$start + step, reach$end)
  middles <- list(times = min(demand$times), places = list(
    vertex = network$ends[reach$row, 1], edge = reach$row, offset = reach$start + step / 2
  ))
  middles$arc_lengths <- demand$arc_lengths
  reach[service_of(network, places, middles, radius)$points$covered, ]
}

# A number from 1 to `count` for each point, which differs from those of its neighbours if it can.
reach_shades <- function(reach, network, point_count, count) {
  next_on_row <- which(diff(reach$row) == 0)
  at_start <- reach$start == 0
  at_end <- reach$end == edge_lengths(network, reach$row)
  # Reaches also meet at a vertex that is exactly the radius from both points.
  vertex <- c(network$ends[reach$row[at_start], 1], network$ends[reach$row[at_end], 2])
  owner <- c(reach$point[at_start], reach$point[at_end])[order(vertex)]
  next_at_vertex <- which(diff(sort(vertex)) == 0)
  first <- c(reach$point[next_on_row], owner[next_at_vertex])
  second <- c(reach$point[next_on_row + 1], owner[next_at_vertex + 1])
  earlier <- split(pmin(first, second), factor(pmax(first, second), seq_len(point_count)))
  shade <- integer(point_count)
  for (point in seq_len(point_count)) shade[point] <- which.min(
    tabulate(shade[earlier[[point]]], count)
  )
  shade
}

# The lines of each colour, by its name.
reach_shapes <- function(network, places, radius, demand = NULL, shades = reach_colours) {
  reach <- reach_of(network, places, radius, demand$arc_lengths)
  shade <- reach_shades(reach, network, length(places$edge), length(shades))
  if (min(demand$times %||% 1) > 1) reach <- reached_often(reach, network, places, radius, demand)
  lapply(split(reach, shades[shade[reach$point]]), function(own) {
    stretch_shapes(list(edge = own$row, start = own$start, end = own$end), network)
  })
}

# An arrowhead in the middle of each one-way row, if the result obeyed them.
one_way_marks <- function(network) {
  is_open <- if (!is.null(network$mode)) is.finite(arc_lengths(network)) else matrix(TRUE, 2, 0)
  rows <- which(is_open[1, ] != is_open[2, ])
  is_longlat <- isTRUE(network$is_longlat)
  if (length(rows) == 0) {
    return(new_shapes(complex(), integer()))
  }
  drawn <- line_lengths(network$shapes, is_longlat)
  size <- pmin(0.1, typical_length(drawn) / 15 / drawn[rows]) * ifelse(is_open[1, rows], 1, -1)
  at <- function(share) locate(network$shapes, rows, share, is_longlat)$spots
  tip <- at(0.5 + size / 2)
  back <- at(0.5 - size / 2) - tip
  squeeze <- if (is_longlat) cos(Im(tip) * degree) else 1
  aside <- 0.6 * complex(real = -Im(back) / squeeze, imaginary = Re(back) * squeeze)
  new_shapes(as.vector(rbind(tip + back + aside, tip, tip + back - aside)), rep(3, length(rows)))
}
