# A network without some of its rows and vertices. What is left keeps the caller's numbers.

# Both are sorted, the `vertices` hold all ends of the `rows`, and no part is left in halves.
subnetwork <- function(network, rows, vertices) {
  if (length(rows) == nrow(network$ends) && length(vertices) == network$vertex_count) {
    return(network)
  }
  network <- with_parts_of_rows(network, rows)
  network$input_vertex_count <- caller_vertex_count(network)
  network$vertex_ids <- input_vertices(network, vertices)
  positions <- positions_in(vertices, network$vertex_count)
  network$ends <- matrix(positions[network$ends[rows, ]], ncol = 2)
  network$vertex_count <- length(vertices)
  if (length(network$lengths) > 1) network$lengths <- network$lengths[rows]
  if (length(network$untimed$lengths) > 1) network$untimed$lengths <- network$untimed$lengths[rows]
  if (!is.null(network$shapes)) network$shapes <- select_shapes(network$shapes, rows)
  network$layout <- network$layout[vertices, , drop = FALSE]
  network$names <- network$names[vertices]
  network$aliases <- network$aliases[vertices]
  network
}

# For each of `count` things, its position among those `kept`, or NA.
positions_in <- function(kept, count) {
  replace(rep(NA_integer_, count), kept, seq_along(kept))
}

with_parts_of_rows <- function(network, rows) {
  all_parts <- seq_len(part_count(network))
  edges <- edges_of_parts(network)
  edge_count <- caller_edge_count(network)
  numbers <- if (has_multipart_edges(network)) part_numbers(network, all_parts)
  new_row <- positions_in(rows, nrow(network$ends))
  if (has_routes(network)) {
    new_arc <- kept_arcs(network$routes, new_row)
    parts <- which(!is.na(new_arc[network$routes$of_parts]))
    renumbered <- function(arcs) as.vector(stats::na.omit(new_arc[arcs]))
    network$routes <- lapply(network$routes, renumbered)
  } else {
    parts <- which(!is.na(new_row[rows_of_parts(network, all_parts)]))
    if (!is.null(network$edge_rows)) network$edge_rows <- new_row[network$edge_rows[parts]]
  }
  new_part <- positions_in(parts, length(all_parts))
  if (!is.null(network$edge_ids)) network$edge_ids <- new_part[network$edge_ids[rows]]
  if (!is.null(network$same_way)) network$same_way <- setdiff(new_part[network$same_way], NA)
  network[c("input_edges", "input_count")] <- list(edges[parts], edge_count)
  network$part_numbers <- numbers[parts]
  network
}

# The new number of each arc (R/utils-network.R), or NA. A route goes with its first row.
kept_arcs <- function(routes, new_row) {
  first <- c(seq_along(new_row), (routes$halves[seq_along(routes$halves) %% 2 == 1] + 1L) %/% 2L)
  while (any(first > length(new_row))) first <- first[first]
  route <- positions_in(which(!is.na(new_row[first])), length(first))
  as.vector(rbind(2L * route - 1L, 2L * route))
}

# Each vertex's `component`, the `lengths` of these, and the `largest`: the longest, or of several
# the one with the earliest row.
measure_components <- function(network) {
  component <- component_of(network)
  of_rows <- component[network$ends[, 1]]
  lengths <- sum_by(edge_lengths(untimed(network)), of_rows, max(component, 0))
  ranked <- unique(c(of_rows, component))
  list(component = component, lengths = lengths, largest = ranked[which.max(lengths[ranked])])
}

with_components <- function(network, components) {
  if (components == "all") {
    network$components <- network$components %||% list(choice = "all")
    return(network)
  }
  found <- measure_components(network)
  if (length(found$lengths) < 2) {
    if (!is_largest_only(network)) network$components <- list(choice = "largest", count = 0)
    return(network)
  }
  is_kept <- found$component == found$largest
  network$components <- list(
    choice = "largest", count = length(found$lengths) - 1,
    length = sum(found$lengths[-found$largest])
  )
  subnetwork(network, which(is_kept[network$ends[, 1]]), which(is_kept))
}

is_largest_only <- function(network) {
  identical(network$components$choice, "largest")
}

# Whether `travel` or `components` has taken rows or vertices out.
is_filtered <- function(network) {
  facts <- network$ways
  !is.null(network$vertex_ids) || isTRUE(facts$closed + facts$unbuilt * facts$drops_unbuilt > 0)
}

or_left_out <- function(network) {
  if (is_filtered(network)) ", or was left out by `travel` or `components`"
}
