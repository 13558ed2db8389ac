# Networks from tables of edges.

#' @rdname as_dispersion_network
#' @export
as_dispersion_network.data.frame <- function(graph, # nolint: object_name_linter.
                                             weights = NULL, ..., from = NULL, to = NULL,
                                             directed = NULL, vertices = NULL, crs = NULL) {
  check_no_dots("a table", ...)
  check_graph_size(0, nrow(graph), "graph")
  if (!is.null(directed)) check_flag(directed, "directed")
  if (!is.null(crs) && !is_crs(crs)) {
    abort_argument(
      "crs", "must be one number, string or `sf::st_crs()`, not ", show_value(crs), "."
    )
  }
  # Subclasses differ in what `[` does.
  table <- structure(as.list(graph), class = "data.frame", row.names = .row_names_info(graph, 0L))
  columns <- find_ends(table, from, to)
  ends <- read_ends(table, columns)
  edges <- list(
    count = nrow(table), noun = "row", field = "column", names = names(table),
    used = which(!is.na(ends$from)), get = function(name) table[[name]],
    show = function(row) show_ends(label_text(c(ends$from[row], ends$to[row])))
  )
  if (is.null(weights)) weights <- find_lengths(table, columns, edges)
  measured <- read_lengths(weights, edges)
  name <- find_field(weights, names(table))
  if (!is.na(name)) {
    check_no_loose_lengths(table[[name]], is.na(ends$from))
    warn_of_dropped_marks(attr(graph, "spec")$cols[[name]], name)
    measured$unit <- measured$unit %||% attr(graph, "column_units")[[name]] %||%
      unit_in_header(name)
  }

  used <- c(ends$from[edges$used], ends$to[edges$used])
  labels <- unique(used)
  network <- new_network(
    length(labels), matrix(match(used, labels), ncol = 2), names = labels, is_labelled = TRUE
  )
  network <- with_lengths(with_input_edges(network, edges$used, nrow(table)), measured)
  network <- with_table_coordinates(network, table, edges$used, vertices, crs)
  network <- with_columns(network, as.list(table)[-columns])
  check_graph_size(network$vertex_count, 0, "graph")
  warn_of_similar_labels(network)
  warn_of_missing_labels(network$names)
  if (network$vertex_count == 0) {
    warn("empty_network", "`graph` has no rows with ends, so it is empty. Check its source.")
  }
  if (isFALSE(directed)) {
    network
  } else if (is_dodgr_table(graph)) {
    merge_repeated_segments(network)
  } else {
    merge_opposite_rows(network, is_stated = isTRUE(directed))
  }
}

#' @export
as_dispersion_network.dodgr_streetnet <- function(graph, # nolint: object_name_linter.
                                                  weights = NULL, ..., directed = TRUE,
                                                  crs = 4326) {
  if (inherits(graph, "dodgr_contracted")) {
    warn(
      "contracted_network", "`graph` is a contracted dodgr graph, which has lost bends and ",
      "parallel streets. Give the uncontracted one, from `dodgr::dodgr_uncontract_graph()`."
    )
  }
  weights <- weights %||% "d"
  network <- as_dispersion_network.data.frame(graph, weights, ..., directed = directed, crs = crs)
  if (identical(weights, "d")) network$unit <- "m"
  network
}

# Saving a table, and many verbs on it, drop its class.
is_dodgr_table <- function(table) {
  inherits(table, "dodgr_streetnet") || all(c("edge_id", "d", "d_weighted") %in% names(table))
}

# dodgr's rows are straight, so ways that overlap give the same segment several times.
merge_repeated_segments <- function(network) {
  group <- twin_groups(network)
  first <- match(group, group)
  same_way <- which(first != seq_along(first) & network$ends[, 1] == network$ends[first, 1])
  if (length(same_way) > 0) network$same_way <- same_way
  merge_streets(network, first)
}

check_no_loose_lengths <- function(lengths, lacks_ends) {
  bad <- which(lacks_ends)[!is.na(clean_labels(lengths[lacks_ends]))][1]
  if (!is.na(bad)) {
    abort_argument(
      "graph", "has a length but no ends in row ", bad, ". Give its ends, or delete the row."
    )
  }
}

# A table does not say whether its rows are arcs. Those that are have mostly opposite ones.
merge_opposite_rows <- function(network, is_stated) {
  first <- opposite_arcs(network)
  returns <- which(first != seq_along(first) & network$ends[, 1] != network$ends[, 2])
  if (!is_stated && length(returns) == 0) {
    return(network)
  }
  if (!is_stated && 4 * length(returns) < length(first)) {
    warn(
      "opposite_rows", "`graph` has ", count_of(length(returns), "pair"),
      " of opposite rows of equal length, such as ",
      paste(edges_of_parts(network, c(first[returns[1]], returns[1])), collapse = " and "),
      ", and each counts as one street. Use `as_dispersion_network(table, directed = FALSE)` for ",
      "parallel edges, or `directed = TRUE` to confirm."
    )
  }
  merge_streets(network, first)
}
