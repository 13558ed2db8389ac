# Points tables, and the "places" that the core takes and gives: lists of `vertex`, `edge` (a row of
# the internal network, or NA) and `offset` from that row's first end.

points_table <- function(places, network) {
  rows <- order(places$edge, places$offset, places$vertex, method = "radix")
  edge <- places$edge[rows]
  end_of <- function(column) {
    ids <- as.integer(network$ends[edge, column])
    ids[is.na(edge)] <- places$vertex[rows[is.na(edge)]]
    ids
  }
  list2DF(list(
    edge = caller_edges(network, edge), from = end_of(1), to = end_of(2),
    offset = places$offset[rows]
  ))
}

# From a points table, a result of disperse(), or vertices.
read_places <- function(points, network, argument = "points") {
  check_supplied(missing(points), argument, "a points table, such as `disperse(...)$points`")
  if (inherits(points, "dispersion")) points <- points$points
  if (!is.data.frame(points)) {
    vertex <- read_vertices(points, network, argument)
    return(list(vertex = vertex, edge = rep(NA_integer_, length(vertex)), offset = 0 * vertex))
  }
  check_point_columns(points, argument)
  if (nrow(points) == 0) {
    return(read_places(NULL, network, argument))
  }
  from <- read_vertices(points[["from"]], network, paste0(argument, "$from"))
  to <- read_vertices(points[["to"]], network, paste0(argument, "$to"))
  edge <- as.numeric(points[["edge"]])
  offset <- as.numeric(points[["offset"]])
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
  rows <- network_rows(network, as.integer(edge))
  first <- network$ends[rows, 1]
  second <- network$ends[rows, 2]
  forward <- from == first & to == second
  refuse(!alone & !forward & !(from == second & to == first), function(row) {
    paste0(
      "edge ", show_count(edge[row]), " joins ", show_count(first[row]), " and ",
      show_count(second[row]), ". Give those as `from` and `to`."
    )
  })
  lengths <- edge_lengths(network, rows)
  is_on_edge <- is.finite(offset) & offset >= -1e-9 * lengths & offset <= (1 + 1e-9) * lengths
  refuse(!alone & !is_on_edge, function(row) {
    paste0("`offset` is ", show_value(offset[row]), ". Use 0 to ", show_value(lengths[row]), ".")
  })
  # The second arc of a merged loop runs the other way round.
  forward <- forward & (first != second | caller_edges(network, rows) == edge)
  offset <- pmin(pmax(ifelse(forward, offset, lengths - offset), 0), lengths)
  list(vertex = from, edge = rows, offset = ifelse(alone, 0, offset))
}

check_point_columns <- function(points, argument) {
  lacking <- setdiff(c("edge", "from", "to", "offset"), names(points))
  if (length(lacking) > 0) {
    abort_argument(
      argument, "lacks the column `", lacking[1],
      "`. A points table has `edge`, `from`, `to` and `offset`."
    )
  }
  for (column in c("edge", "offset")) {
    if (!is_plain_number(points[[column]]) && !all_missing(points[[column]])) {
      abort_argument(
        argument, "has a column `", column, "` of class ", class(points[[column]])[1],
        ". Convert it to plain numbers."
      )
    }
  }
}
