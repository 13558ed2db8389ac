# Vertices as callers give them.

# Vertex ids from ids, names, labels or a vertex sequence. `elements` are the caller's numbers for
# them.
read_vertices <- function(vertices, network, argument, elements = seq_along(vertices)) {
  if (is.null(vertices)) {
    return(integer())
  }
  if (inherits(vertices, "igraph.vs")) vertices <- sequence_vertices(vertices, network, argument)
  if (is.factor(vertices) || inherits(vertices, "integer64")) vertices <- as.character(vertices)
  if (!is.character(vertices) && !(is_plain_number(vertices) && is_vertex_like(vertices))) {
    abort_argument(
      argument, "must be vertices, a table of points or spatial points, not ", show_value(vertices),
      "."
    )
  }
  vertices <- as.vector(unclass(vertices))
  ids <- find_vertices(vertices, network, argument)
  if (anyNA(ids) && is.character(vertices)) {
    ids[is.na(ids)] <- match_composed(vertices[is.na(ids)], network$names)
  }
  bad <- which(is.na(ids))[1]
  if (!is.na(bad)) {
    abort_argument(
      argument, "has the vertex ", show_value(vertices[[bad]]), " (element ", elements[bad],
      "), which is not in the graph", or_left_out(network), ". Give ",
      if (isTRUE(network$is_labelled)) {
        "the labels that the table uses."
      } else {
        paste0(
          "ids from 1 to ", show_count(caller_vertex_count(network)), ", or vertex names as text."
        )
      }
    )
  }
  as.integer(ids)
}

# NA for each number or string that is no vertex.
find_vertices <- function(vertices, network, argument) {
  if (isTRUE(network$is_labelled)) {
    return(match_labels(vertices, network$names))
  }
  count <- caller_vertex_count(network)
  is_id <- function(values) is_whole(values) & values >= 1 & values <= count
  is_text <- is.character(vertices)
  ids <- if (is_text) rep(NA, length(vertices)) else ifelse(is_id(vertices), vertices, NA)
  if (!is.null(network$vertex_ids)) ids <- match(ids, network$vertex_ids)
  for (names in Filter(length, list(network$names, network$aliases))) {
    open <- which(is.na(ids) & !is.na(vertices))
    # A number is a name, such as the id of an OpenStreetMap node, only if no name could be an id.
    if (length(open) > 0 && (is_text || !any(is_id(as_numbers(names))))) {
      ids[open] <- match_names(label_text(vertices[open]), label_text(names), argument)
    }
  }
  ids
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

# Text from macOS may hold a letter and its accent as two characters.
match_composed <- function(given, names) {
  if (!is.character(names) || !is_installed("utf8")) {
    return(NA)
  }
  composed <- function(text) utf8::utf8_normalize(readable_text(text))
  names <- composed(names)
  names[names %in% names[duplicated(names)]] <- NA
  match(composed(given), names, incomparables = NA)
}

is_vertex_like <- function(value) {
  !inherits(value, "igraph.es") && length(dim(value)) < 2
}

# A sequence holds the ids of its own graph, which may be another one. Names carry over.
sequence_vertices <- function(sequence, network, argument) {
  ids <- as.integer(unclass(sequence))
  graph <- sequence_graph(sequence)
  names <- names(sequence) %||% if (!is.null(graph)) igraph::vertex_attr(graph, "name")[ids]
  vertices_of_graph(graph, ids, names, network, argument)
}

# NULL if the graph is no longer in memory.
sequence_graph <- function(sequence) {
  graph <- tryCatch(rlang::wref_key(attr(sequence, "env"))$me, error = function(error) NULL)
  if (inherits(graph, "igraph")) graph
}

# The vertices `ids` of `graph` as read_vertices() takes them: by id if that means the same vertex
# in the network, and otherwise by name.
vertices_of_graph <- function(graph, ids, names, network, argument) {
  if (isTRUE(network$is_labelled)) {
    return(names %||% ids)
  }
  if (!is.null(names) && !is.null(network$names)) {
    names <- label_text(names)
    is_same <- identical(names, vertex_labels(network, match(ids, input_vertices(network))))
    return(if (is_same) ids else names)
  }
  if (is.null(graph)) {
    return(ids)
  }
  aliases <- vertex_aliases(graph)
  if (!is.null(aliases) && !is.null(network$aliases)) {
    return(if (identical(aliases, network$aliases)) ids else label_text(aliases[ids]))
  }
  if (igraph::vcount(graph) != caller_vertex_count(network)) {
    abort_argument(
      argument, "is a sequence from another graph, of ",
      count_of(igraph::vcount(graph), "vertex", "vertices"), ", and no names tie the two ",
      "together. Take it from `graph`, or use `as.integer()` if its ids hold there too."
    )
  }
  ids
}
