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
    measured$unit <- measured$unit %||% unit_in_header(name)
  }

  used <- c(ends$from[edges$used], ends$to[edges$used])
  labels <- unique(used)
  network <- new_network(
    length(labels), matrix(match(used, labels), ncol = 2), names = labels, is_labelled = TRUE
  )
  network <- with_lengths(with_input_edges(network, edges$used, nrow(table)), measured)
  network <- with_table_coordinates(network, table, edges$used, vertices, crs)
  check_graph_size(network$vertex_count, 0, "graph")
  if (isFALSE(directed)) network else merge_opposite_rows(network, is_stated = isTRUE(directed))
}

#' @export
as_dispersion_network.dodgr_streetnet <- function(graph, # nolint: object_name_linter.
                                                  weights = NULL, ..., directed = TRUE,
                                                  crs = 4326) {
  weights <- weights %||% "d"
  network <- as_dispersion_network.data.frame(graph, weights, ..., directed = directed, crs = crs)
  if (identical(weights, "d")) network$unit <- "m"
  network
}

# `from` and `to` as labels of one type. Both are NA in an empty row.
read_ends <- function(table, columns) {
  ends <- lapply(
    c(from = columns[1], to = columns[2]), function(column) read_labels(table, column, "graph")
  )
  if (is.numeric(ends$from) && is.character(ends$to)) {
    ends$from <- labels_like(ends$from, unique(ends$to))
  }
  if (is.character(ends$from) && is.numeric(ends$to)) {
    ends$to <- labels_like(ends$to, unique(ends$from))
  }
  check_not_shifted(table, ends$from, ends$to)
  bad <- which(is.na(ends$from) != is.na(ends$to))[1]
  if (!is.na(bad)) {
    abort_argument(
      "graph", "has no value in row ", bad, " of the column ",
      show_value(names(table)[columns[1 + is.na(ends$to[bad])]]),
      ". Give both ends, or delete the row. ",
      'If a vertex is called NA, read the file with `na.strings = ""`.'
    )
  }
  if (is.character(ends$from)) check_no_header_rows(ends, names(table)[columns])
  ends
}

# Files that were joined end to end repeat their header, and `header = FALSE` makes data of it.
check_no_header_rows <- function(ends, headers) {
  spells <- function(labels, header) {
    labels %in% c(header, plain_header(header), toupper(plain_header(header)))
  }
  is_header <- function(pair) spells(ends$from, pair[1]) & spells(ends$to, pair[2])
  pairs <- if (identical(headers, c("V1", "V2"))) {
    list(c("From", "To"), c("Source", "Target"))
  } else if (plain_header(headers[1]) %in% c("from", "source", "fromid", "fromnode")) {
    # Other headers, such as u and v, are likely names of vertices too.
    list(headers)
  }
  bad <- which(Reduce(`|`, lapply(pairs, is_header), FALSE))[1]
  if (!is.na(bad)) abort_argument("graph", "has a header in row ", bad, ". Delete that row.")
}

read_labels <- function(table, column, argument) {
  values <- table[[column]]
  if (!is.atomic(values) || NCOL(values) != 1) {
    abort_argument(
      argument, "has the column ", show_value(names(table)[column]),
      ", which is no vector. Give one label in each row."
    )
  }
  labels <- clean_labels(values)
  bad <- if (is.double(labels)) which(abs(labels) >= 2^53)[1] else NA
  if (!is.na(bad)) {
    abort_argument(
      argument, "has the id ", show_value(labels[bad]), " in row ", bad,
      ", which is too long for a number to hold. Read the ids as text, with ",
      '`colClasses = "character"`.'
    )
  }
  labels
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
