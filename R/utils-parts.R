# Between the parts of the caller's edges and the rows of the internal network (R/utils-network.R).

# `edges` gives the caller's edge for each part.
with_input_edges <- function(network, edges, count) {
  if (length(edges) != count || any(edges != seq_len(count))) {
    network$input_edges <- edges
    network$input_count <- count
  }
  network
}

has_routes <- function(network) {
  !is.null(network$routes)
}

part_count <- function(network) {
  parts <- network$routes$of_parts %||% network$edge_rows
  if (is.null(parts)) nrow(network$ends) else length(parts)
}

caller_edge_count <- function(network) {
  network$input_count %||% part_count(network)
}

parts_of_rows <- function(network, rows) {
  if (is.null(network$edge_ids)) rows else network$edge_ids[rows]
}

edges_of_rows <- function(network, rows) {
  edges_of_parts(network, parts_of_rows(network, rows))
}

# NA for a part that runs along several rows.
rows_of_parts <- function(network, parts) {
  if (has_routes(network)) {
    routes <- (network$routes$of_parts[parts] + 1L) %/% 2L
    return(replace(routes, routes > nrow(network$ends), NA))
  }
  if (is.null(network$edge_rows)) parts else network$edge_rows[parts]
}

edges_of_parts <- function(network, parts = seq_len(part_count(network))) {
  if (is.null(network$input_edges)) parts else network$input_edges[parts]
}

parts_of_edges <- function(network, edges) {
  which(edges_of_parts(network) %in% edges)
}

rows_under <- function(network, parts) {
  if (has_routes(network)) {
    return(which(!is.na(visit_routes(network, parts)$part)))
  }
  unique(rows_of_parts(network, parts))
}

# For each row, the first `part` of these that runs along it, or NA, and how far along that part it
# has its `start`; and the vertices `inside` the parts.
visit_routes <- function(network, parts = seq_len(part_count(network))) {
  call_core(core_visit_routes(network, parts))
}

first_parts <- function(network, edges) {
  if (is.null(network$input_edges)) edges else match(edges, network$input_edges)
}

has_multipart_edges <- function(network) {
  !is.null(network$part_numbers) || is.unsorted(network$input_edges, strictly = TRUE)
}

# Within the caller's edge.
part_numbers <- function(network, parts) {
  network$part_numbers[parts] %||%
    (parts - first_parts(network, edges_of_parts(network, parts)) + 1L)
}

# Whether each part runs against the row that stands for it.
is_turned_part <- function(network, parts) {
  parts_of_rows(network, rows_of_parts(network, parts)) != parts & !parts %in% network$same_way
}

# The first and last vertex of each part, in the caller's direction.
part_ends <- function(network, parts) {
  if (has_routes(network)) {
    measured <- call_core(core_measure_routes(network))
    return(cbind(measured$first[parts], measured$last[parts]))
  }
  ends <- network$ends[rows_of_parts(network, parts), , drop = FALSE]
  if (!is.null(network$edge_rows)) {
    turned <- which(is_turned_part(network, parts))
    ends[turned, ] <- ends[turned, 2:1]
  }
  ends
}

part_lengths <- function(network, parts = seq_len(part_count(network))) {
  if (has_routes(network)) {
    return(call_core(core_measure_routes(network))$length[parts])
  }
  edge_lengths(network, rows_of_parts(network, parts))
}

# Places (R/rule-points.R) at an `offset` from the first end of each part, or else from its last.
places_on_parts <- function(network, parts, offset, is_forward) {
  if (!has_routes(network)) is_forward <- is_forward != is_turned_part(network, parts)
  offset <- as.numeric(ifelse(is_forward, offset, part_lengths(network, parts) - offset))
  places <- if (has_routes(network)) {
    call_core(core_locate_on_routes(network, parts, offset))
  } else {
    list(edge = rows_of_parts(network, parts), offset = offset)
  }
  c(list(vertex = as.integer(network$ends[places$edge, 1])), places)
}

# How far each place lies along the first part that runs through it.
offsets_on_parts <- function(network, places) {
  if (!has_routes(network)) {
    return(places$offset)
  }
  whole <- part_lengths(network, parts_of_rows(network, places$edge))
  offset <- visit_routes(network)$start[places$edge] + places$offset
  # The sums differ in their last digits, and a point at the end should say so.
  as.numeric(ifelse(is.na(offset), 0, ifelse(offset >= (1 - 2^-50) * whole, whole, offset)))
}
