# Vertices as callers give them.

# Vertex ids from ids, names, labels or a vertex sequence.
read_vertices <- function(vertices, network, argument) {
  if (is.null(vertices)) {
    return(integer())
  }
  is_labelled <- isTRUE(network$is_labelled)
  if (is_labelled && inherits(vertices, "igraph.vs")) vertices <- igraph::as_ids(vertices)
  if (is.factor(vertices) || inherits(vertices, "integer64")) vertices <- as.character(vertices)
  if (!is.character(vertices) && !(is_plain_number(vertices) && is_vertex_like(vertices))) {
    abort_argument(
      argument, "must be vertices, a points table or sf points, not ", show_value(vertices), "."
    )
  }
  vertices <- as.vector(unclass(vertices))
  ids <- if (is_labelled) {
    match_labels(vertices, network$names)
  } else if (is.character(vertices)) {
    match_names(vertices, network$names, argument)
  } else {
    ifelse(is_whole(vertices) & vertices >= 1 & vertices <= network$vertex_count, vertices, NA)
  }
  bad <- which(is.na(ids))[1]
  if (!is.na(bad)) {
    abort_argument(
      argument, "has the vertex ", show_value(vertices[[bad]]), " (element ", bad,
      "), which is not in the graph. Give ",
      if (is_labelled) {
        "the labels that the table uses."
      } else {
        paste0("ids from 1 to ", show_count(network$vertex_count), ", or vertex names.")
      }
    )
  }
  as.integer(ids)
}

match_names <- function(given, names, argument) {
  shared <- which(given %in% names[duplicated(names)])[1]
  if (!is.na(shared)) {
    abort_argument(
      argument, "has the name ", show_value(given[shared]),
      ", which several vertices share. Give vertex ids instead."
    )
  }
  match(given, names)
}

is_vertex_like <- function(value) {
  !inherits(value, "igraph.es") && length(dim(value)) < 2
}
