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
  words <- list(places = "candidates", values = "priority", noun = "candidate")
  read <- read_rated_places(given, rules$priority, graph, network, delta, words)
  list(
    candidates = read$places, candidate_columns = read$columns, priority = read$values,
    lists_candidates = !identical(given, "vertices")
  )
}

# The `places` with their `rows` among the `count` that were `given`, the `values` of each place or
# NULL, and the `columns` by the caller's rows. `words` has the names of both arguments, and a noun.
read_rated_places <- function(given, values, graph, network, delta, words) {
  if (identical(given, "vertices")) {
    return(rated_vertices(values, graph, network, words))
  }
  given <- loaded_points(given, network, words$places)
  places <- read_places(given, network, words$places, delta)
  # The points within a bare multi-point have no row of their own.
  has_rows <- is.data.frame(given) || !anyDuplicated(places$rows)
  if (is.null(places$rows) || !has_rows) places$rows <- seq_along(places$edge)
  count <- if (has_rows && inherits(given, c("data.frame", "sfc"))) NROW(given) else
    length(places$edge)
  is_vertices <- is.atomic(given) || inherits(given, "igraph.vs")
  vertices <- if (is_vertices) input_vertices(network, places$vertex)
  if (is_vertices && words$places == "demand" && has_vertex_names(values, network)) {
    found <- match(find_vertices(names(values), network, words$values), places$vertex)
    values <- by_name(values, found, vertex_labels(network, places$vertex), words)
  }
  columns <- plain_columns(candidate_attributes(given, graph, vertices))
  values <- read_priority(values, columns, count, words$noun, places$rows, words$values)
  list(
    places = places, given = if (has_rows) given, count = count, columns = columns,
    values = values[places$rows]
  )
}

has_vertex_names <- function(values, network) {
  is.numeric(values) && !is.null(names(values)) && !is.null(network$names)
}

# Where vertices were left out, values may be given for all or for those that are left.
rated_vertices <- function(values, graph, network, words) {
  rows <- input_vertices(network)
  count <- caller_vertex_count(network)
  if (has_vertex_names(values, network)) values <- values_by_vertex(values, network, words)
  if (is.numeric(values) && length(values) == length(rows) && length(rows) < count) {
    values <- values[positions_in(rows, count)]
  }
  columns <- plain_columns(candidate_attributes(NULL, graph, seq_len(count)))
  list(
    places = c(vertex_places(seq_along(rows)), list(rows = rows)), count = count, columns = columns,
    values = read_priority(values, columns, count, words$noun, rows, words$values)[rows]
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
values_by_vertex <- function(values, network, words) {
  if (is_filtered(network)) {
    values <- values[!is.na(find_vertices(names(values), network, words$values))]
  }
  vertices <- read_vertices(names(values), network, words$values)
  labels <- vertex_labels(network, seq_len(network$vertex_count))
  by_name(values, vertices, labels, replace(words, "noun", "vertex"))
}

# The position among the candidates of each place: of those that share it, the first of the highest
# priority.
chosen_candidates <- function(places, rules, network) {
  ranked <- seq_along(rules$candidates$edge)
  if (!is.null(rules$priority)) ranked <- order(-rules$priority)
  ranked[match_places(places, select_places(rules$candidates, ranked), network)]
}
