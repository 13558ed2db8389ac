# The caller's own attributes, which exports carry and which rules may name.

# NULL, or a data frame of those of the `columns` that hold one plain value in each row.
plain_columns <- function(columns) {
  columns <- Filter(function(column) is.atomic(column) && is.null(dim(column)), as.list(columns))
  if (length(columns) > 0) list2DF(columns)
}

with_columns <- function(network, columns) {
  network$columns <- plain_columns(columns)
  network
}

# Lines as well-known text are geometry, not an attribute.
graph_columns <- function(graph) {
  columns <- igraph::edge_attr(graph)
  columns[names(columns) != "geometry"]
}
