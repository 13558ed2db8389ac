# What `forbidden_edges` mean for the vertices on them.

# The vertices that have edges, and all of them among `rows`.
enclosed_vertices <- function(network, rows) {
  if (length(rows) > 0) setdiff(network$ends[rows, ], network$ends[-rows, ]) else integer()
}

# A forbidden line takes no point between its ends, not even where it was cut, unless an open line
# passes there.
forbidden_vertices <- function(network, rows) {
  if (!has_routes(network) || length(rows) == 0) {
    return(integer())
  }
  open <- replace(network, "lengths", list(replace(rep(1, nrow(network$ends)), rows, 0)))
  inside <- visit_routes(network, which(part_lengths(open) == 0))$inside
  intersect(inside, enclosed_vertices(network, rows))
}

# A point on a vertex is given on an edge that the rules leave open there, if it has one.
on_open_edges <- function(places, network, rules) {
  # Unless its line was cut there, a point on a forbidden edge is at an end, which is open.
  if (length(rules$regions) == 0 && !(has_routes(network) && length(rules$forbidden_edges) > 0)) {
    return(places)
  }
  is_open <- matrix(TRUE, nrow(network$ends), 2)
  is_open[rules$forbidden_edges, ] <- FALSE
  for (region in rules$regions) {
    reaches_end <- region$end == edge_lengths(network, region$edge)
    is_open[, 1] <- is_open[, 1] & seq_len(nrow(is_open)) %in% region$edge[region$start == 0]
    is_open[, 2] <- is_open[, 2] & seq_len(nrow(is_open)) %in% region$edge[reaches_end]
  }
  open_ends <- t(replace(network$ends, !is_open, NA))
  end <- match(vertices_at(network, places), open_ends, incomparables = NA) - 1L
  moved <- which(!is.na(end))
  places$edge[moved] <- end[moved] %/% 2L + 1L
  places$offset[moved] <- end[moved] %% 2 * edge_lengths(network, places$edge[moved])
  places
}
