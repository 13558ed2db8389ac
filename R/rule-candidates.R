# The candidates, with the caller's own row and attributes for each.

# `candidates` (NULL, or places with their `rows`), their `priority`, the `candidate_columns` by the
# caller's rows, and whether the caller `lists_candidates` one by one.
read_candidates <- function(rules, graph, network, delta) {
  given <- rules$candidates
  if (is.null(given)) {
    if (!is.null(rules$priority)) {
      abort_argument(
        "priority", "needs `candidates`, with one number for each. Give the places to choose ",
        'among, or `candidates = "vertices"`.'
      )
    }
    return(list(candidates = NULL, priority = NULL))
  }
  if (identical(given, "vertices")) {
    return(vertex_candidates(rules$priority, graph, network))
  }
  given <- loaded_points(given, network, "candidates")
  places <- read_places(given, network, "candidates", delta)
  # The points within a bare multi-point have no row of their own.
  has_rows <- is.data.frame(given) || !anyDuplicated(places$rows)
  if (is.null(places$rows) || !has_rows) places$rows <- seq_along(places$edge)
  count <- if (has_rows && inherits(given, c("data.frame", "sfc"))) NROW(given) else
    length(places$edge)
  is_vertices <- is.atomic(given) || inherits(given, "igraph.vs")
  vertices <- if (is_vertices) input_vertices(network, places$vertex)
  columns <- plain_columns(candidate_attributes(given, graph, vertices))
  list(
    candidates = places, candidate_columns = columns, lists_candidates = TRUE,
    priority = read_priority(rules$priority, columns, count, "candidate", places$rows)[places$rows]
  )
}

# Where vertices were left out, priorities may be given for all or for those that are left.
vertex_candidates <- function(priority, graph, network) {
  rows <- input_vertices(network)
  count <- caller_vertex_count(network)
  if (is.numeric(priority) && !is.null(names(priority)) && !is.null(network$names)) {
    priority <- priority_by_vertex(priority, network)
  }
  if (is.numeric(priority) && length(priority) == length(rows) && length(rows) < count) {
    priority <- priority[positions_in(rows, count)]
  }
  columns <- plain_columns(candidate_attributes(NULL, graph, seq_len(count)))
  list(
    candidates = c(vertex_places(seq_along(rows)), list(rows = rows)), candidate_columns = columns,
    lists_candidates = FALSE,
    priority = read_priority(priority, columns, count, "candidate", rows)[rows]
  )
}

candidate_attributes <- function(given, graph, vertices) {
  if (is.data.frame(given)) {
    given
  } else if (inherits(given, c("ppp", "lpp"))) {
    marks <- spatstat.geom::marks(given)
    if (is.data.frame(marks)) marks else if (!is.null(marks)) list(marks = marks)
  } else if (!is.null(vertices) && inherits(graph, "igraph")) {
    lapply(Filter(is.atomic, igraph::vertex_attr(graph)), `[`, vertices)
  }
}

# The user of a table does not know the order of its vertices.
priority_by_vertex <- function(priority, network) {
  if (is_filtered(network)) {
    priority <- priority[!is.na(find_vertices(names(priority), network, "priority"))]
  }
  vertices <- read_vertices(names(priority), network, "priority")
  bad <- which(tabulate(vertices, network$vertex_count) != 1)[1]
  if (!is.na(bad)) {
    abort_argument(
      "priority", "must name each vertex once, which fails for ",
      show_value(vertex_labels(network, bad)),
      ". Give 0 for a vertex that is worth nothing."
    )
  }
  unname(priority)[order(vertices)]
}

# The position among the candidates of each place: of those that share it, the first of the highest
# priority.
chosen_candidates <- function(places, rules, network) {
  ranked <- seq_along(rules$candidates$edge)
  if (!is.null(rules$priority)) ranked <- order(-rules$priority)
  ranked[match_places(places, select_places(rules$candidates, ranked), network)]
}
