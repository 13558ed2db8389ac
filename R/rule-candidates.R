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
  is_all <- identical(given, "vertices")
  if (is_all) given <- seq_len(network$vertex_count)
  given <- loaded_points(given, network, "candidates")
  places <- if (is_all) vertex_places(given) else read_places(given, network, "candidates", delta)
  # The points within a bare multi-point have no row of their own.
  has_rows <- is.data.frame(given) || !anyDuplicated(places$rows)
  if (is.null(places$rows) || !has_rows) places$rows <- seq_along(places$edge)
  count <- if (has_rows && inherits(given, c("data.frame", "sfc"))) NROW(given) else
    length(places$edge)
  is_vertices <- is.atomic(given) || inherits(given, "igraph.vs")
  columns <- plain_columns(candidate_attributes(given, graph, if (is_vertices) places$vertex))
  priority <- rules$priority
  if (is_all && is.numeric(priority) && !is.null(names(priority)) && !is.null(network$names)) {
    priority <- priority_by_vertex(priority, network)
  }
  list(
    candidates = places, candidate_columns = columns, lists_candidates = !is_all,
    priority = read_priority(priority, columns, count, "candidate", places$rows)[places$rows]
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
