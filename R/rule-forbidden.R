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

# A point where an open line meets a forbidden one is given on the open one.
on_open_edges <- function(places, network, rows) {
  if (!has_routes(network) || length(rows) == 0) {
    return(places)
  }
  open_ends <- network$ends
  open_ends[rows, ] <- NA
  end <- match(vertices_at(network, places), t(open_ends), incomparables = NA) - 1L
  moved <- which(!is.na(end) & places$edge %in% rows)
  places$edge[moved] <- end[moved] %/% 2L + 1L
  places$offset[moved] <- end[moved] %% 2 * edge_lengths(network, places$edge[moved])
  places
}
