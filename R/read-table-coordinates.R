# The coordinates that put a table of edges on a map.

axis_headers <- rbind(
  c("x", "y"), c("lon", "lat"), c("long", "lat"), c("lng", "lat"), c("longitude", "latitude")
)

# `rows` are those of the table that hold edges.
with_table_coordinates <- function(network, table, rows, vertices, crs) {
  if (is.null(vertices)) {
    found <- end_coordinates(table, rows)
    if (is.null(found)) {
      return(network)
    }
    spots <- found$spots[match(seq_len(network$vertex_count), network$ends)]
  } else {
    found <- read_vertex_table(vertices)
    isolated <- found$labels[is.na(match_labels(found$labels, network$names))]
    if (is.character(network$names) || is.character(isolated) && length(isolated) > 0) {
      network$names <- label_text(network$names)
      isolated <- label_text(isolated)
    }
    if (length(isolated) > 0) network$names <- c(network$names, isolated)
    network$vertex_count <- length(network$names)
    spots <- found$spots[match_labels(network$names, found$labels)]
    bad <- which(!is.finite(spots))[1]
    if (!is.na(bad)) {
      abort_argument(
        "vertices", "gives no position for the vertex ", show_value(network$names[bad]),
        ". Give two numbers for every vertex."
      )
    }
  }
  # Coordinates that nobody asked for are no reason to refuse a table.
  if (!all(is.finite(spots))) {
    return(network)
  }
  network$layout <- as_coordinates(spots)
  network$crs <- crs %||% if (found$is_longlat) 4326
  network$is_longlat <- !is.null(network$crs) && is_longlat_crs(network$crs)
  if (network$is_longlat && !is.null(vertices)) check_degrees(spots, "vertices")
  network
}

# The `spots` in the first columns that are named like `pattern` with an axis in place of "#".
find_spots <- function(table, pattern) {
  headers <- plain_header(names(table))
  for (axes in seq_len(nrow(axis_headers))) {
    columns <- match(
      vapply(axis_headers[axes, ], function(axis) sub("#", axis, pattern), ""), headers
    )
    if (!anyNA(columns) && is.atomic(table[[columns[1]]]) && is.atomic(table[[columns[2]]])) {
      spots <- complex(
        real = as_numbers(table[[columns[1]]]), imaginary = as_numbers(table[[columns[2]]])
      )
      return(list(spots = spots, is_longlat = axes > 1))
    }
  }
}

end_coordinate_patterns <- list(
  c("from#", "to#"), c("#from", "#to"), c("start#", "end#"), c("#1", "#2"), c("vx0#", "vx1#")
)

# Which of these plain headers belong to a whole set of coordinates for both ends.
is_end_coordinate <- function(headers) {
  sets <- lapply(end_coordinate_patterns, function(pair) {
    apply(axis_headers, 1, function(axes) c(sub("#", axes[1], pair), sub("#", axes[2], pair)))
  })
  sets <- do.call(cbind, sets)
  headers %in% sets[, colSums(matrix(sets %in% headers, 4)) == 4]
}

end_coordinates <- function(table, rows) {
  for (pair in end_coordinate_patterns) {
    from <- find_spots(table, pair[1])
    to <- find_spots(table, pair[2])
    if (!is.null(from) && !is.null(to)) {
      return(list(spots = c(from$spots[rows], to$spots[rows]), is_longlat = from$is_longlat))
    }
  }
}

label_column <- function(headers) {
  c(stats::na.omit(match(c("id", "name", "node"), headers)), 1)[1]
}

read_vertex_file <- function(path) {
  layout <- list(
    is_header = function(names) any(axis_headers[, 1] %in% names & axis_headers[, 2] %in% names),
    wanted = function(cells) "`id`, `x` and `y`, or `id`, `lon` and `lat`. Name its columns so",
    roles = function(headers) {
      is_label <- seq_along(headers) == label_column(headers)
      column_roles(measure = headers %in% axis_headers, label = is_label)
    }
  )
  with_file(path, "vertices", function(file) {
    if (format_kinds[[file$format]] != "table") {
      abort_file(file, "holds no table. Give delimited text or a spreadsheet.")
    }
    read_table(file, layout)
  })
}

read_vertex_table <- function(vertices) {
  if (is.character(vertices)) vertices <- read_vertex_file(vertices)
  found <- if (is.data.frame(vertices)) find_spots(vertices, "#")
  if (is.null(found)) {
    abort_argument(
      "vertices",
      "must be a data frame with the columns `id`, `x` and `y`, or `id`, `lon` and `lat`."
    )
  }
  labels <- read_labels(vertices, label_column(plain_header(names(vertices))), "vertices")
  if (is.character(labels)) check_not_rounded(list(labels), "vertices")
  repeated <- anyDuplicated(labels, incomparables = NA)
  if (repeated > 0) {
    abort_argument(
      "vertices", "has the vertex ", show_value(labels[repeated]), " twice. Give each once."
    )
  }
  list(
    labels = labels[!is.na(labels)], spots = found$spots[!is.na(labels)],
    is_longlat = found$is_longlat
  )
}
