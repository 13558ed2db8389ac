# Lines as plain vectors. A "spot" is a position as a complex number. "Shapes" are a list of the
# `spots` of all lines in turn and their `sizes`, which are 2 or more.

new_shapes <- function(spots, sizes) {
  list(spots = spots, sizes = as.integer(sizes))
}

as_spots <- function(coordinates) {
  complex(real = coordinates[, 1], imaginary = coordinates[, 2])
}

as_coordinates <- function(spots) {
  cbind(Re(spots), Im(spots))
}

last_spots <- function(shapes) cumsum(shapes$sizes)
first_spots <- function(shapes) cumsum(shapes$sizes) - shapes$sizes + 1L
line_of_spots <- function(shapes) rep(seq_along(shapes$sizes), shapes$sizes)

spot_ids <- function(shapes, rows, is_reversed = FALSE) {
  is_reversed <- rep_len(is_reversed, length(rows))
  sizes <- shapes$sizes[rows]
  sequence(sizes, first_spots(shapes)[rows] + is_reversed * (sizes - 1L), 1L - 2L * is_reversed)
}

select_shapes <- function(shapes, rows, is_reversed = FALSE) {
  new_shapes(shapes$spots[spot_ids(shapes, rows, is_reversed)], shapes$sizes[rows])
}

join_shapes <- function(first, second) {
  new_shapes(c(first$spots, second$spots), c(first$sizes, second$sizes))
}

# Puts the lines of `others` in the place of those in `rows`.
replace_shapes <- function(shapes, rows, others) {
  source <- replace(seq_along(shapes$sizes), rows, length(shapes$sizes) + seq_along(rows))
  select_shapes(join_shapes(shapes, others), source)
}

straight_shapes <- function(from, to) {
  new_shapes(as.vector(rbind(from, to)), rep(2L, length(from)))
}

# The network's own lines, or straight ones between its vertices.
edge_shapes <- function(network) {
  spots <- as_spots(network$layout)
  network$shapes %||% straight_shapes(spots[network$ends[, 1]], spots[network$ends[, 2]])
}

all_spots <- function(network) {
  c(as_spots(network$layout), network$shapes$spots)
}

# Gives the edges in `rows` these lines, each turned to run from the edge's first end.
with_edge_shapes <- function(network, rows, shapes) {
  spots <- as_spots(network$layout)
  misfit <- function(start, end) {
    Mod(shapes$spots[first_spots(shapes)] - spots[network$ends[rows, start]]) +
      Mod(shapes$spots[last_spots(shapes)] - spots[network$ends[rows, end]])
  }
  turned <- select_shapes(shapes, seq_along(rows), misfit(2, 1) < misfit(1, 2))
  network$shapes <- replace_shapes(edge_shapes(network), rows, turned)
  network
}

# The distance from each spot to the next on its line, and 0 from the last.
step_lengths <- function(shapes, is_longlat) {
  following <- c(shapes$spots[-1], 0)[seq_along(shapes$spots)]
  replace(spans(shapes$spots, following, is_longlat), last_spots(shapes), 0)
}

line_lengths <- function(shapes, is_longlat) {
  call_core(core_line_lengths(shapes, is_longlat))
}

# The `spots` that are `share` of the way along the lines in `rows`, and how many of each line's
# own spots they have `passed`.
locate <- function(shapes, rows, share, is_longlat) {
  used <- unique(rows)
  shapes <- select_shapes(shapes, used)
  rows <- match(rows, used)
  steps <- step_lengths(shapes, is_longlat)
  reached <- c(0, cumsum(steps))
  first <- first_spots(shapes)[rows]
  last <- last_spots(shapes)[rows]
  goal <- reached[first] + share * (reached[last] - reached[first])
  step <- pmax(first, pmin(findInterval(goal, reached), last - 1L))
  along <- ifelse(steps[step] > 0, pmin((goal - reached[step]) / steps[step], 1), 0)
  spots <- between(shapes$spots[step], shapes$spots[step + 1L], along, is_longlat)
  spots[share == 0] <- shapes$spots[first[share == 0]]
  spots[share == 1] <- shapes$spots[last[share == 1]]
  list(spots = spots, passed = step - first + 1L)
}

# The stretch of each line in `rows` from the share `start` to the share `end`.
cut_shapes <- function(shapes, rows, start, end, is_longlat) {
  from <- locate(shapes, rows, start, is_longlat)
  to <- locate(shapes, rows, end, is_longlat)
  sizes <- to$passed - from$passed + 2L
  cut <- new_shapes(
    shapes$spots[sequence(sizes, first_spots(shapes)[rows] + from$passed - 1L)], sizes
  )
  cut$spots[first_spots(cut)] <- from$spots
  cut$spots[last_spots(cut)] <- to$spots
  cut
}

share_of_edge <- function(network, rows, offset) {
  lengths <- edge_lengths(network, rows)
  ifelse(lengths > 0, offset / lengths, 0)
}

place_spots <- function(network, places) {
  spots <- as_spots(network$layout)[places$vertex]
  on_edge <- which(!is.na(places$edge))
  rows <- places$edge[on_edge]
  share <- share_of_edge(network, rows, places$offset[on_edge])
  spots[on_edge] <- locate(edge_shapes(network), rows, share, isTRUE(network$is_longlat))$spots
  spots
}

typical_length <- function(lengths) {
  if (any(lengths > 0)) stats::median(lengths[lengths > 0]) else 0
}
