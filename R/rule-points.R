# Points tables, and the "places" that the core takes and gives: lists of `vertex`, `edge` (a row of
# the internal network, or NA) and `offset` from that row's first end.

select_places <- function(places, which) {
  lapply(places[c("vertex", "edge", "offset")], `[`, which)
}

# The vertex that each place is on, or NA.
vertices_at <- function(network, places) {
  is_at_end <- places$offset > 0 & places$offset == edge_lengths(network, places$edge)
  vertex <- network$ends[cbind(places$edge, 1 + is_at_end)]
  vertex[which(places$offset > 0 & !is_at_end)] <- NA
  # On an edge of length 0, the offset does not tell the ends apart.
  is_named <- is.na(places$edge) | (edge_lengths(network, places$edge) == 0 & !is.na(places$vertex))
  as.integer(ifelse(is_named, places$vertex, vertex))
}

# For each place, the first of `others` that is the same, or NA.
match_places <- function(places, others, network) {
  vertex <- c(vertices_at(network, others), vertices_at(network, places))
  is_inner <- is.na(vertex)
  first <- first_alike(
    ifelse(is_inner, -c(others$edge, places$edge), vertex),
    is_inner * c(others$offset, places$offset)
  )[length(others$edge) + seq_along(places$edge)]
  replace(first, first > length(others$edge), NA)
}

combine_places <- function(sets) {
  gather <- function(name) unlist(lapply(sets, `[[`, name))
  list(
    vertex = as.integer(gather("vertex")), edge = as.integer(gather("edge")),
    offset = as.numeric(gather("offset"))
  )
}

order_of_places <- function(places) {
  order(places$edge, places$offset, places$vertex, method = "radix")
}

sort_places <- function(places) {
  select_places(places, order_of_places(places))
}

points_table <- function(places, network) {
  places <- sort_places(places)
  alone <- which(is.na(places$edge))
  parts <- parts_of_rows(network, places$edge)
  ends <- part_ends(network, parts)
  end_of <- function(column) {
    caller_vertices(network, replace(as.integer(ends[, column]), alone, places$vertex[alone]))
  }
  table <- list(
    edge = edges_of_parts(network, parts), from = end_of(1), to = end_of(2),
    offset = offsets_on_parts(network, places)
  )
  if (has_multipart_edges(network)) table$part <- part_numbers(network, parts)
  list2DF(table)
}

vertex_places <- function(ids) {
  list(vertex = ids, edge = rep(NA_integer_, length(ids)), offset = numeric(length(ids)))
}

stretch_ends <- function(stretches, network) {
  edge <- rep(stretches$edge, 2)
  list(vertex = network$ends[edge, 1], edge = edge, offset = c(stretches$start, stretches$end))
}

# `points` has the numbers `edge` and `offset`, and perhaps `from`, `to` and `part`. Its attribute
# `rows`, if any, gives the caller's numbers for its rows.
read_points_table <- function(points, network, argument) {
  if (nrow(points) == 0) {
    return(vertex_places(integer()))
  }
  read_end <- function(name) {
    if (name %in% names(points)) read_vertices(points[[name]], network, paste0(argument, "$", name))
  }
  from <- read_end("from")
  to <- read_end("to")
  edge <- as.numeric(points[["edge"]])
  offset <- as.numeric(in_unit(points[["offset"]], network$unit, paste0(argument, "$offset")))
  refuse <- function(is_bad, problem) {
    row <- which(is_bad)[1]
    if (!is.na(row)) {
      number <- attr(points, "rows", exact = TRUE)[row] %||% row
      abort_argument(argument, "has a bad point in row ", number, ": ", problem(row))
    }
  }

  alone <- is.na(edge)
  is_vertex <- if (is.null(from)) FALSE else from == (to %||% from) & (is.na(offset) | offset == 0)
  refuse(alone & !is_vertex, function(row) {
    "with `edge = NA` it must be a vertex. Give the edge, or `from = to` and `offset = 0`."
  })
  edge_count <- caller_edge_count(network)
  refuse(!alone & !(is_whole(edge) & edge >= 1 & edge <= edge_count), function(row) {
    paste0("there is no edge ", show_value(edge[row]), ". Use 1 to ", show_count(edge_count), ".")
  })
  parts <- find_parts(network, as.integer(edge), points[["part"]], cbind(from, to), refuse)
  ends <- part_ends(network, parts)
  is_forward <- (from %||% ends[, 1]) == ends[, 1] & (to %||% ends[, 2]) == ends[, 2]
  is_backward <- (from %||% ends[, 2]) == ends[, 2] & (to %||% ends[, 1]) == ends[, 1]
  refuse(!alone & !is_forward & !is_backward, function(row) {
    paste0(
      "edge ", show_count(edge[row]), " joins ",
      paste(vertex_labels(network, ends[row, ]), collapse = " and "),
      ". Give those as `from` and `to`."
    )
  })
  lengths <- part_lengths(network, parts)
  refuse(!alone & !is_on_edge(offset, lengths), function(row) {
    paste0("`offset` is ", show_value(offset[row]), ". Use 0 to ", show_value(lengths[row]), ".")
  })
  offset <- pmin(pmax(offset, 0), lengths)
  places <- places_on_parts(network, parts, offset, is_forward)
  if (any(alone)) places$vertex[alone] <- from[alone]
  places$offset[alone] <- 0
  places$rows <- attr(points, "rows", exact = TRUE)
  places
}

# A point at the far end may have been saved with fewer digits, and so lie a little past it.
is_on_edge <- function(offset, lengths) {
  is_on <- is.finite(offset) & offset >= -1e-9 * lengths & offset <= (1 + 1e-9) * lengths
  past <- which(!is_on & offset > lengths & offset < 1.005 * lengths + 0.005)
  for (digits in 0:15) is_on[past[round(lengths[past], digits) == offset[past]]] <- TRUE
  is_on
}

# Without a column `part`, the ends may still tell the parts of an edge apart.
find_parts <- function(network, edge, part, ends, refuse) {
  if (is.null(network$input_edges)) {
    return(edge)
  }
  counts <- tabulate(network$input_edges, network$input_count)[edge]
  refuse(counts == 0, function(row) {
    paste0("edge ", edge[row], " is empty", or_left_out(network), ". Give another.")
  })
  if (!has_multipart_edges(network)) {
    return(first_parts(network, edge))
  }
  edges <- network$input_edges
  if (is_plain_number(part)) {
    keys <- paste(edges, part_numbers(network, seq_along(edges)))
    parts <- match(paste(edge, label_text(part)), keys)
  } else if (NCOL(ends) < 2) {
    parts <- ifelse(counts == 1, first_parts(network, edge), NA)
  } else {
    key <- function(edges, ends) {
      paste(edges, pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2]))
    }
    keys <- key(edges, part_ends(network, seq_along(edges)))
    found <- match(key(edge, ends), replace(keys, keys %in% keys[duplicated(keys)], NA))
    parts <- ifelse(counts == 1, first_parts(network, edge), found)
  }
  refuse(!is.na(edge) & is.na(parts), function(row) {
    paste0(
      "edge ", edge[row], " has ", count_of(counts[row], "part"),
      ". Give its number in a column `part`."
    )
  })
  as.integer(parts)
}
