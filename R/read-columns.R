# The caller's own attributes, which exports carry and which rules may name.

# NULL, or a data frame of those of the `columns` that hold plain values in each row.
plain_columns <- function(columns) {
  is_vector <- function(values) is.null(values) || (is.atomic(values) && is.null(dim(values)))
  is_list <- function(column) {
    inherits(column, c("list", "AsIs")) && is.list(column) && all(vapply(column, is_vector, TRUE))
  }
  columns <- Filter(function(column) is_vector(column) || is_list(column), as.list(columns))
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
