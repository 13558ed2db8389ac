# Arcs. The two directions of a street become one edge, whose parts keep their direction.

# `first` gives for each row the earliest that is the same street at the same length. `opposite` is
# NULL, or says what becomes of opposite arcs whose lengths differ.
merge_directions <- function(network, first = opposite_arcs(network), opposite = NULL) {
  is_lone <- tabulate(first, length(first))[first] == 1 & network$ends[, 1] != network$ends[, 2]
  pairs <- unequal_pairs(network, which(is_lone))
  if (is.null(opposite) && nrow(pairs) > 0) warn_of_unequal_arcs(network, pairs)
  if (isTRUE(opposite %in% c("shorter", "longer")) && nrow(pairs) > 0) {
    network$own_lengths <- replace(
      rep(NA_real_, caller_edge_count(network)), edges_of_parts(network), network$lengths
    )
    choose <- if (opposite == "shorter") pmin else pmax
    network$lengths[pairs[, 1]] <- choose(network$lengths[pairs[, 1]], network$lengths[pairs[, 2]])
    first[pairs[, 2]] <- pairs[, 1]
    is_lone[pairs] <- FALSE
  }
  if (any(is_lone)) network$one_way <- edges_of_parts(network, which(is_lone))
  network$flows <- 1L
  merge_streets(network, first)
}

check_opposite <- function(opposite) {
  if (!is.null(opposite)) check_choice(opposite[1], c("shorter", "longer", "apart"), "opposite")
}

# A row for each two of the `arcs` that run against each other, the earlier one first. Two one-way
# streets between the same junctions show by their lines or their tags, if they have any.
unequal_pairs <- function(network, arcs) {
  if (length(network$lengths) == 1 || length(arcs) < 2) {
    return(matrix(integer(), 0, 2))
  }
  arcs <- arcs[order(network$lengths[arcs])]
  from <- network$ends[arcs, 1]
  to <- network$ends[arcs, 2]
  group <- first_alike(pmin(from, to), pmax(from, to))
  partner <- arcs[first_alike(group, rank_in_group(2 * group + (from > to)))]
  pairs <- cbind(pmin(arcs, partner), pmax(arcs, partner))[arcs != partner, , drop = FALSE]
  is_tagged <- has_tag(network$columns, "oneway", one_way_values)
  is_apart <- if (any(is_tagged)) is_tagged[edges_of_parts(network, pairs[, 1])] else FALSE
  if (!is.null(network$shapes) && nrow(pairs) > 0) {
    is_apart <- !shared_ways(network$shapes, pairs[, 2], pairs[, 1])$backward
  }
  pairs <- pairs[rep_len(!is_apart, nrow(pairs)), , drop = FALSE]
  pairs[order(pairs[, 1]), , drop = FALSE]
}

warn_of_unequal_arcs <- function(network, pairs) {
  lengths <- vapply(network$lengths[pairs[1, ]], show_length, "")
  warn(
    "unequal_directions", "`graph` has ", count_of(nrow(pairs), "pair"), " of opposite edges ",
    "whose lengths differ, such as ",
    paste(edges_of_parts(network, pairs[1, ]), collapse = " and "),
    " (", lengths[1], " and ", lengths[2], "). Each pair counts as two streets, with points on ",
    'both. If it is one street, use `as_dispersion_network(graph, opposite = "longer")` or ',
    '`"shorter"`. `opposite = "apart"` confirms two.',
    data = list(edges = matrix(edges_of_parts(network, as.vector(pairs)), ncol = 2))
  )
}

# A table does not say whether its rows are arcs. Those that are have mostly opposite ones.
merge_opposite_rows <- function(network, is_stated, opposite) {
  if (is_stated || !is.null(opposite)) {
    return(merge_directions(network, opposite = opposite))
  }
  is_distance_table <- warn_of_distance_table(network)
  paired <- count_paired_rows(network)
  if (paired == 0) {
    return(network)
  }
  first <- opposite_arcs(network)
  returns <- which(first != seq_along(first) & network$ends[, 1] != network$ends[, 2])
  if (4 * length(returns) >= length(first) || paired >= 0.75 * length(first)) {
    return(merge_directions(network, first, if (is_distance_table) "apart"))
  }
  if (length(returns) == 0) {
    return(network)
  }
  warn(
    "opposite_rows", "`graph` has ", count_of(length(returns), "pair"),
    " of opposite rows of equal length, such as ",
    paste(edges_of_parts(network, c(first[returns[1]], returns[1])), collapse = " and "),
    ", and each counts as one street. Use `as_dispersion_network(graph, directed = FALSE)` for ",
    "parallel edges, or `directed = TRUE` to confirm."
  )
  merge_streets(network, first)
}

# Those that have an opposite one, of any length. Most tables have none, and need no sorting.
count_paired_rows <- function(network) {
  key <- function(from, to) (from * (network$vertex_count + 1) + to)[from < to]
  ups <- key(network$ends[, 1], network$ends[, 2])
  downs <- key(network$ends[, 2], network$ends[, 1])
  2 * sum(unique(downs) %in% ups)
}

# Such a table has a row from nearly every origin to nearly every destination. A few rows may do so
# by chance, unless they lead from a place to itself. Says whether it warned.
warn_of_distance_table <- function(network) {
  from <- network$ends[, 1]
  to <- network$ends[, 2]
  counts <- c(sum(tabulate(from) > 0), sum(tabulate(to) > 0))
  loops <- sum(from == to)
  shared <- sum(counts) - network$vertex_count
  expected <- prod(counts) - if (loops == 0) shared else 0
  is_table <- min(counts) > 1 && length(from) >= 0.9 * expected &&
    (loops == min(counts) || length(from) >= 12 && length(network$lengths) > 1) &&
    all(first_alike(from, to) == seq_along(from))
  if (is_table) {
    warn(
      "distance_table", "`graph` looks like a table of distances, with a row from each of ",
      count_of(counts[1], "place"), " to each of ", show_count(counts[2]), ". It is read as a ",
      "network, so points lie along its rows, and ways chain several of them. To choose among its ",
      "sites, give it to `as_distance_table()` first. If the rows are edges, confirm with ",
      "`as_dispersion_network(graph, directed = TRUE)`."
    )
  }
  is_table
}

# NULL, or a line for the printed network.
describe_one_way <- function(network) {
  count <- sum(unique(network$one_way) %in% edges_of_parts(network))
  if (!is.null(network$mode)) {
    paste0(
      "Direction: ", if (network$mode == "out") "from" else "to", " the sites, keeping to ",
      count_of(count, "one-way edge"), describe_unlinked(network)
    )
  } else if (count > 0) {
    paste(
      "Direction:", count_of(count, "one-way edge was", "one-way edges were"), "taken as two-way"
    )
  }
}

describe_unlinked <- function(network) {
  count <- network$vertex_count - length(network$linked$vertices)
  if (!is.null(network$linked) && count > 0) {
    paste0(". Left out: ", count_of(count, "vertex", "vertices"), " with no way in or no way out")
  }
}
