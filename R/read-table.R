# Networks from tables of edges.

#' @rdname as_dispersion_network
#' @export
as_dispersion_network.data.frame <- function(graph, # nolint: object_name_linter.
                                             weights = NULL, ..., from = NULL, to = NULL,
                                             directed = NULL, vertices = NULL, crs = NULL,
                                             opposite = NULL, travel = "all") {
  check_no_dots("a table", ...)
  check_graph_size(0, nrow(graph), "graph")
  if (!is.null(directed)) check_flag(directed, "directed")
  if (!is.null(crs) && !is_crs(crs)) {
    abort_argument(
      "crs", "must be one number, string or `sf::st_crs()`, not ", show_value(crs), "."
    )
  }
  opposite <- check_opposite(opposite)
  is_dodgr <- is_dodgr_table(graph)
  if (inherits(graph, "dodgr_contracted")) {
    warn(
      "contracted_network", "`graph` is a contracted dodgr graph, which has lost bends and ",
      "parallel streets. Give the uncontracted one, from `dodgr::dodgr_uncontract_graph()`."
    )
    opposite <- opposite %||% "apart"
  }
  if (inherits(graph, "dodgr_streetnet")) {
    weights <- weights %||% "d"
    crs <- crs %||% 4326
  }
  # Subclasses differ in what `[` does.
  table <- structure(as.list(graph), class = "data.frame", row.names = .row_names_info(graph, 0L))
  columns <- find_ends(table, from, to)
  ends <- read_ends(table, columns)
  edges <- list(
    count = nrow(table), noun = "row", field = "column", names = names(table),
    used = ends$used, get = function(name) table[[name]],
    show = function(row) show_ends(label_text(c(ends$from[row], ends$to[row])))
  )
  measured <- table_lengths(graph, weights %||% find_lengths(table, columns, edges), edges)
  network <- new_network(
    length(ends$labels), ends$positions, names = ends$labels, is_labelled = TRUE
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
  if (!isFALSE(directed)) {
    network <- if (is_dodgr) {
      merge_repeated_segments(network, opposite)
    } else {
      merge_opposite_rows(network, is_stated = isTRUE(directed), opposite)
    }
  }
  with_travel(network, travel, has_ordered_ends = TRUE)
}

# As from read_lengths(), in the unit that the table gives their column.
table_lengths <- function(table, weights, edges) {
  measured <- read_lengths(weights, edges)
  name <- find_field(weights, names(table))
  if (!is.na(name)) {
    check_no_loose_lengths(edges$get(name), edges$used)
    warn_of_dropped_marks(attr(table, "spec")$cols[[name]], name)
    measured$unit <- measured$unit %||% attr(table, "column_units")[[name]] %||%
      unit_in_header(name) %||% if (is_dodgr_table(table)) switch(name, d = "m", time = "s")
  }
  measured
}

# Saving a table, and many verbs on it, drop its class. That of a railway comes after "data.frame".
is_dodgr_table <- function(table) {
  inherits(table, "dodgr_streetnet") || all(c("edge_id", "d", "d_weighted") %in% names(table))
}

# `used` are the rows that have ends.
check_no_loose_lengths <- function(lengths, used) {
  lacking <- if (length(used) < length(lengths)) setdiff(which(!is.na(lengths)), used)
  bad <- lacking[!is.na(clean_labels(lengths[lacking]))][1]
  if (isTRUE(bad > 0)) {
    abort_argument(
      "graph", "has a length but no ends in row ", bad, ". Give its ends, or delete the row."
    )
  }
}
