# The stretches of the network within a radius of each point.

# A data frame of `row`, `start` and `end` (offsets on that row) and `point`, sorted.
reach_of <- function(network, places, radius) {
  nearest <- call_core(core_nearest(network, places))
  lengths <- edge_lengths(network)
  from <- network$ends[, 1]
  to <- network$ends[, 2]
  inner <- which(!is.na(places$edge))
  reach <- data.frame(
    row = c(seq_along(lengths), seq_along(lengths), places$edge[inner]),
    centre = c(-nearest$distance[from], lengths + nearest$distance[to], places$offset[inner]),
    point = c(nearest$place[from], nearest$place[to], inner)
  )
  reach$start <- pmax(reach$centre - radius, 0)
  reach$end <- pmin(reach$centre + radius, lengths[reach$row])
  # What a point reaches of its own edge by way of the ends, it mostly reaches directly.
  is_repeat <- seq_len(nrow(reach)) <= 2 * length(lengths) &
    (places$edge[reach$point] == reach$row) %in% TRUE &
    reach$start >= places$offset[reach$point] - radius & reach$end <= places$offset[reach$point] +
      radius
  reach <- reach[!is.na(reach$point) & reach$start < reach$end & !is_repeat, ]
  reach[order(reach$row, reach$start), c("row", "start", "end", "point")]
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
