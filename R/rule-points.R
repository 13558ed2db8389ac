# Points tables, and the "places" that the core takes and gives: lists of `vertex`, `edge` (a row of
# the internal network, or NA) and `offset` from that row's first end.

select_places <- function(places, which) {
  lapply(places[c("vertex", "edge", "offset")], `[`, which)
}

points_table <- function(places, network) {
  places <- select_places(
    places, order(places$edge, places$offset, places$vertex, method = "radix")
  )
  alone <- which(is.na(places$edge))
  end_of <- function(column) {
    caller_vertices(
      network, replace(as.integer(network$ends[places$edge, column]), alone, places$vertex[alone])
    )
  }
  parts <- parts_of_rows(network, places$edge)
  table <- list(
    edge = edges_of_parts(network, parts), from = end_of(1), to = end_of(2), offset = places$offset
  )
  if (has_multipart_edges(network)) table$part <- parts - first_parts(network, table$edge) + 1L
  list2DF(table)
}

vertex_places <- function(ids) {
  list(vertex = ids, edge = rep(NA_integer_, length(ids)), offset = numeric(length(ids)))
}

read_points_table <- function(points, network, argument) {
  check_point_columns(points, argument)
  if (nrow(points) == 0) {
    return(vertex_places(integer()))
  }
  from <- read_vertices(points[["from"]], network, paste0(argument, "$from"))
  to <- read_vertices(points[["to"]], network, paste0(argument, "$to"))
  edge <- as.numeric(points[["edge"]])
  offset <- as.numeric(in_unit(points[["offset"]], network$unit, paste0(argument, "$offset")))
  refuse <- function(is_bad, problem) {
    row <- which(is_bad)[1]
    if (!is.na(row)) abort_argument(argument, "has a bad point in row ", row, ": ", problem(row))
  }

  alone <- is.na(edge)
  refuse(alone & (from != to | (!is.na(offset) & offset != 0)), function(row) {
    "with `edge = NA` it must be a vertex. Give the edge, or `from = to` and `offset = 0`."
  })
  edge_count <- caller_edge_count(network)
  refuse(!alone & !(is_whole(edge) & edge >= 1 & edge <= edge_count), function(row) {
    paste0("there is no edge ", show_value(edge[row]), ". Use 1 to ", show_count(edge_count), ".")
  })
  parts <- find_parts(network, as.integer(edge), points[["part"]], cbind(from, to), refuse)
  rows <- rows_of_parts(network, parts)
  first <- network$ends[rows, 1]
  second <- network$ends[rows, 2]
  forward <- from == first & to == second
  refuse(!alone & !forward & !(from == second & to == first), function(row) {
    paste0(
      "edge ", show_count(edge[row]), " joins ", vertex_labels(network, first[row]), " and ",
      vertex_labels(network, second[row]), ". Give those as `from` and `to`."
    )
  })
  lengths <- edge_lengths(network, rows)
  is_on_edge <- is.finite(offset) & offset >= -1e-9 * lengths & offset <= (1 + 1e-9) * lengths
  refuse(!alone & !is_on_edge, function(row) {
    paste0("`offset` is ", show_value(offset[row]), ". Use 0 to ", show_value(lengths[row]), ".")
  })
  # The ends of a merged loop do not show which way round it runs.
  forward <- forward &
    (first != second | parts_of_rows(network, rows) == parts | parts %in% network$same_way)
  offset <- pmin(pmax(ifelse(forward, offset, lengths - offset), 0), lengths)
  list(vertex = from, edge = rows, offset = ifelse(alone, 0, offset))
}

# Without a column `part`, the ends may still tell the parts of an edge apart.
find_parts <- function(network, edge, part, ends, refuse) {
  if (is.null(network$input_edges)) {
    return(edge)
  }
  counts <- tabulate(network$input_edges, network$input_count)[edge]
  refuse(counts == 0, function(row) paste0("edge ", edge[row], " is empty. Give another."))
  if (!has_multipart_edges(network)) {
    return(first_parts(network, edge))
  }
  if (!is_plain_number(part)) {
    key <- function(edges, ends) {
      paste(edges, pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2]))
    }
    keys <- key(
      network$input_edges,
      network$ends[rows_of_parts(network, seq_along(network$input_edges)), , drop = FALSE]
    )
    found <- match(key(edge, ends), replace(keys, keys %in% keys[duplicated(keys)], NA))
    part <- ifelse(counts == 1, 1, found - first_parts(network, edge) + 1)
  }
  refuse(!is.na(edge) & !(is_whole(part) & part >= 1 & part <= counts), function(row) {
    paste0(
      "edge ", edge[row], " has ", count_of(counts[row], "part"),
      ". Give its number in a column `part`."
    )
  })
  first_parts(network, edge) + as.integer(part) - 1L
}
