# Between the parts of the caller's edges and the rows of the internal network (R/utils-network.R).

# `edges` gives the caller's edge for each row so far.
with_input_edges <- function(network, edges, count) {
  if (length(edges) != count || any(edges != seq_len(count))) {
    network$input_edges <- edges
    network$input_count <- count
  }
  network
}

part_count <- function(network) {
  if (is.null(network$edge_rows)) nrow(network$ends) else length(network$edge_rows)
}

caller_edge_count <- function(network) {
  network$input_count %||% part_count(network)
}

parts_of_rows <- function(network, rows) {
  if (is.null(network$edge_ids)) rows else network$edge_ids[rows]
}

rows_of_parts <- function(network, parts) {
  if (is.null(network$edge_rows)) parts else network$edge_rows[parts]
}

edges_of_parts <- function(network, parts = seq_len(part_count(network))) {
  if (is.null(network$input_edges)) parts else network$input_edges[parts]
}

parts_of_edges <- function(network, edges) {
  which(edges_of_parts(network) %in% edges)
}

rows_under <- function(network, parts) {
  unique(rows_of_parts(network, parts))
}

first_parts <- function(network, edges) {
  if (is.null(network$input_edges)) edges else match(edges, network$input_edges)
}

has_multipart_edges <- function(network) {
  is.unsorted(network$input_edges, strictly = TRUE)
}

# Whether each part runs against the row that stands for it.
is_turned_part <- function(network, parts) {
  parts_of_rows(network, rows_of_parts(network, parts)) != parts & !parts %in% network$same_way
}

# The first and last vertex of each part, in the caller's direction.
part_ends <- function(network, parts) {
  ends <- network$ends[rows_of_parts(network, parts), , drop = FALSE]
  turned <- which(is_turned_part(network, parts))
  ends[turned, ] <- ends[turned, 2:1]
  ends
}

part_lengths <- function(network, parts) {
  edge_lengths(network, rows_of_parts(network, parts))
}

# Places (R/rule-points.R) at an `offset` from the first end of each part, or else from its last.
places_on_parts <- function(network, parts, offset, is_forward) {
  rows <- rows_of_parts(network, parts)
  is_along <- is_forward != is_turned_part(network, parts)
  list(
    vertex = as.integer(network$ends[rows, 1]), edge = rows,
    offset = as.numeric(ifelse(is_along, offset, edge_lengths(network, rows) - offset))
  )
}
