# What is allowed but probably not meant: gaps in the lines, and vertices that only forbidden edges
# reach. A call warns only if its points make use of one. Otherwise they are also a placement on the
# mended network, and the bound holds there too, since mending only shortens ways and closes places.
# A cover's bound need not survive shorter ways, so it warns of any gap that is below its radius.

# NULL, or the `gaps` and the `stranded` vertices. `graph` is the caller's own input.
find_doubts <- function(graph, network, rules = list(), metric = "network") {
  doubts <- list(
    gaps = if (metric == "network") doubtful_gaps(graph, network),
    stranded = stranded_vertices(network, rules)
  )
  if (NROW(doubts$gaps) > 0 || length(doubts$stranded) > 0) doubts
}

# With offsets and a `length` in the unit of the network's lengths.
doubtful_gaps <- function(graph, network) {
  if (!is_drawn_network(network)) {
    return(NULL)
  }
  drawing <- as_drawing(network)
  gaps <- find_gaps(drawing)
  # Lines that touch stay apart by the caller's own rule, or the conversion has just said so.
  if (!has_own_topology(network) || !inherits(graph, "dispersion_network")) {
    gaps <- gaps[gaps$width > touching_width(drawing), ]
  }
  stretched <- function(rows, offset) {
    share_of_edge(drawing, rows, offset) * edge_lengths(network, rows)
  }
  gaps$offset <- stretched(gaps$edge, gaps$offset)
  gaps$other_offset <- stretched(gaps$other_edge, gaps$other_offset)
  gaps$length <- gaps$width * sum(edge_lengths(network)) / sum(drawing$lengths)
  gaps
}

stranded_vertices <- function(network, rules) {
  setdiff(enclosed_vertices(network, rules$forbidden_edges), rules$forbidden_vertices)
}

# Each warning that the `places` call for, as the arguments of warn(). Without places, all that
# might apply.
doubts_about <- function(places, delta, problem) {
  Filter(length, list(
    gap = shortcut_warning(places, delta, problem), stranded = stranded_warning(places, problem)
  ))
}

raise_doubts <- function(warnings) {
  for (arguments in warnings) do.call(warn, arguments)
}

# `result` is a placement of the `problem`, with its `points`.
warn_of_doubts <- function(result, problem) {
  if (!is.null(problem$doubts)) {
    places <- read_points_table(result$points, problem$network, "points")
    distance <- result[["delta"]] %||% result[["radius"]] %||% result$mean_distance
    raise_doubts(doubts_about(places, distance, problem))
  }
  result
}

shortcut_warning <- function(places, delta, problem) {
  gaps <- problem$doubts$gaps
  if (NROW(gaps) == 0) {
    return(NULL)
  }
  counts_every_gap <- is_covering(problem) || isTRUE(problem$counts_every_gap)
  ways <- if (is.null(places) || counts_every_gap) {
    ifelse(gaps$length < delta, gaps$length, Inf)
  } else {
    shortcuts(gaps, places, delta, problem)
  }
  if (all(ways == Inf)) {
    return(NULL)
  }
  network <- problem$network
  worst <- which.min(ways)
  way <- with_unit(show_length(signif(ways[worst], 3)), network$unit)
  effect <- paste("two points are only", way, "apart")
  if (counts_every_gap) effect <- "points reach farther"
  count <- max(sum(gaps$is_first), 1)
  list(
    "gap", "`graph` has ", show_gap(gaps[worst, ], network), ". If the lines meet there, ",
    effect, ", and the answer is for the wrong network. `network_problems(graph)` shows ",
    if (count == 1) "the place" else paste("all", show_count(count), "such places"), ", and ",
    closing_call(gaps[ways < Inf | gaps$width <= gaps$width[worst], ], network), " closes ",
    if (sum(ways < Inf) == 1) "it." else "those that matter here.",
    data = list(
      position = as.vector(as_coordinates(gaps$spot[worst])),
      distance = gaps$width[worst] * drawn_unit(network)$scale, separation = ways[worst]
    )
  )
}

shortcuts <- function(gaps, places, delta, problem) {
  rules <- problem$rules
  # Points are often exactly as far apart as they must be.
  eased <- function(distance) (1 - 1e-9) * distance
  others <- lapply(c(list(rules$existing), rules$avoid_sets), function(set) {
    replace(as.list(set), "distance", eased(set$distance %||% delta))
  })
  sides <- list(
    from = gaps, length = gaps$length,
    to = list(vertex = gaps$vertex, edge = gaps$other_edge, offset = gaps$other_offset)
  )
  others <- Filter(function(other) length(other$edge) > 0, others)
  call_core(core_shortcuts(problem$network, sides, places, eased(delta), others))
}

stranded_warning <- function(places, problem) {
  network <- problem$network
  used <- problem$doubts$stranded
  if (!is.null(places)) used <- intersect(used, vertices_at(network, places))
  # Candidates that were listed one by one are meant.
  if (length(used) > 0 && !isTRUE(problem$rules$lists_candidates)) {
    list(
      "forbidden_ends", "`forbidden_edges` leave their ends open, so the answer has ",
      count_of(length(used), "point"), " that only forbidden edges lead to, such as at the vertex ",
      vertex_labels(network, used[1]), ". To keep points off those too, give the other edges as ",
      "`within`.",
      data = list(vertices = caller_vertices(network, used))
    )
  }
}
