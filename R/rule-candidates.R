# The candidates, with the caller's own row and attributes for each.

# `candidates` (NULL, or places with their `rows`), their `priority` or `cost`, the
# `candidate_columns` by the caller's rows, and whether the caller `lists_candidates` one by one.
read_candidates <- function(rules, graph, network, delta) {
  given <- rules$candidates
  values <- Filter(Negate(is.null), list(priority = rules$priority, cost = rules$cost))
  if (is.null(given)) {
    if (length(values) > 0) {
      abort_argument(
        names(values)[1], "needs `candidates`, with one number for each. Give the places to ",
        'choose among, or `candidates = "vertices"`.'
      )
    }
    return(list(candidates = NULL, priority = NULL))
  }
  words <- list(places = "candidates", noun = "candidate")
  read <- read_rated_places(given, values, graph, network, delta, words)
  list(
    candidates = read$places, candidate_columns = read$columns, priority = read$values$priority,
    cost = read$values$cost, lists_candidates = !identical(given, "vertices")
  )
}

# The `places` with their `rows` among the `count` that were `given`, and the `columns` by the
# caller's rows. `values` has what some arguments give for the rows, by their names, and comes back
# with the numbers of each place. `words` has the argument of the `places`, and a `noun`.
read_rated_places <- function(given, values, graph, network, delta, words) {
  if (identical(given, "vertices")) {
    return(rated_vertices(values, graph, network, words$noun))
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
  columns <- plain_columns(candidate_attributes(given, graph, vertices))
  rate <- function(own, argument) {
    if (is_vertices && argument != "priority" && has_vertex_names(own, network)) {
      found <- match(find_vertices(names(own), network, argument), places$vertex)
      own <- by_name(own, found, vertex_labels(network, places$vertex), argument, words$noun)
    }
    read_priority(own, columns, count, words$noun, places$rows, argument)[places$rows]
  }
  list(
    places = places, given = if (has_rows) given, count = count, columns = columns,
    values = Map(rate, values, names(values))
  )
}

has_vertex_names <- function(values, network) {
  is.numeric(values) && !is.null(names(values)) && !is.null(network$names)
}

# Where vertices were left out, values may be given for all or for those that are left.
rated_vertices <- function(values, graph, network, noun) {
  vertices <- network$linked$vertices %||% seq_len(network$vertex_count)
  rows <- input_vertices(network, vertices)
  count <- caller_vertex_count(network)
  columns <- plain_columns(candidate_attributes(NULL, graph, seq_len(count)))
  rate <- function(own, argument) {
    if (has_vertex_names(own, network)) own <- values_by_vertex(own, network, argument)
    for (left in list(input_vertices(network), rows)) {
      if (is.numeric(own) && length(own) == length(left)) own <- own[positions_in(left, count)]
    }
    read_priority(own, columns, count, noun, rows, argument)[rows]
  }
  list(
    places = c(vertex_places(vertices), list(rows = rows)), count = count, columns = columns,
    values = Map(rate, values, names(values))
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
values_by_vertex <- function(values, network, argument) {
  if (is_filtered(network)) {
    values <- values[!is.na(find_vertices(names(values), network, argument))]
  }
  vertices <- read_vertices(names(values), network, argument)
  labels <- vertex_labels(network, seq_len(network$vertex_count))
  by_name(values, vertices, labels, argument, "vertex")
}

# The position among the candidates of each place: of those that share it, the first of the highest
# priority.
chosen_candidates <- function(places, rules, network) {
  ranked <- seq_along(rules$candidates$edge)
  if (!is.null(rules$priority)) ranked <- order(-rules$priority)
  ranked[match_places(places, select_places(rules$candidates, ranked), network)]
}
