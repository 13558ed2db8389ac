# The records of thin_records(): rows with one position each, and their groups.

# The `whole` that rows are taken from, their `count`, and the `table` of their columns and their
# `geometry`, either of which may be NULL.
load_records <- function(records, argument, choices = list()) {
  if (is_path(records)) records <- without_blank_rows(read_points_file(records, argument, choices))
  points <- records
  if (inherits(points, point_classes) && argument != "records") points <- sf_of_result(points)
  if (inherits(points, "SpatVector")) points <- terra_as_sf(points)
  if (is.matrix(points)) points <- matrix_as_table(points, argument)
  if (!inherits(points, c("data.frame", "sfc"))) {
    abort_argument(
      argument, "must be a table with coordinates, sf points or the path of a file, not ",
      show_value(records), ". Convert it with `as.data.frame()` or `sf::st_as_sf()`."
    )
  }
  is_spatial <- inherits(points, "sfc") || any(vapply(points, inherits, TRUE, "sfc"))
  if (is_spatial) require_package("sf", "Spatial input")
  list(
    whole = records, count = NROW(points), table = if (is.data.frame(points)) points,
    geometry = if (is_spatial) {
      sf::st_geometry(if (is.data.frame(points)) sf::st_as_sf(points) else points)
    }
  )
}

is_path <- function(value) {
  is.character(value) && length(value) == 1 && is.null(dim(value))
}

sf_of_result <- function(result) {
  network <- attr(result, "network")
  if (identical(network$space, "straight") && !inherits(network$crs, "crs")) {
    spots <- network$layout[result_places(result)$vertex, , drop = FALSE]
    return(stats::setNames(data.frame(spots), axis_names(network)))
  }
  require_package("sf", "A result that is given as `existing`")
  sf::st_as_sf(result)
}

# The empty lines of a file are no records.
without_blank_rows <- function(table) {
  if (inherits(table, "sf")) {
    return(table)
  }
  blank <- seq_len(nrow(table))
  for (values in table) blank <- blank[is.na(values[blank])]
  if (length(blank) > 0) table[-blank, , drop = FALSE] else table
}

# The `spots`, the `rows` that have one, and their frame as read_crs() gives it. `...` are the
# options of read_coordinates().
record_spots <- function(records, argument, ...) {
  found <- if (is.null(records$geometry)) {
    table_spots(records$table, argument, ...)
  } else {
    geometry_spots(records$geometry, argument)
  }
  lost <- which(tabulate(found$rows, records$count) == 0)
  if (length(lost) > 0) {
    warn(
      "dropped_points", "`", argument, "` has ", count_of(length(lost), "row"),
      " without coordinates, such as row ", lost[1], ", and such rows are left out. Give each ",
      "both its coordinates, or delete it.",
      data = list(argument = argument, points = lost)
    )
  }
  found
}

table_spots <- function(table, argument, ...) {
  pairs <- coordinate_pairs(names(table))
  if (nrow(pairs) == 0) {
    abort_argument(
      argument, "has no columns of coordinates. Name them `lon` and `lat`, or `x` and `y`.",
      if (length(table) > 0) paste0(" It has: ", show_names(names(table)), ".")
    )
  }
  # A row with one coordinate has no position either.
  columns <- as.list(table)
  for (pair in seq_len(nrow(pairs))) {
    both <- c(pairs$x[pair], pairs$y[pair])
    if (!all(vapply(columns[both], function(axis) is.atomic(axis) && NCOL(axis) == 1, TRUE))) next
    lacks <- is_empty_cell(columns[[both[1]]]) | is_empty_cell(columns[[both[2]]])
    columns[both] <- lapply(columns[both], replace, lacks, NA)
  }
  axes <- structure(columns, class = "data.frame", row.names = seq_len(nrow(table)))
  found <- suppressWarnings(
    read_coordinates(axes[sort(unique(c(pairs$x, pairs$y)))], argument, ...),
    classes = "dispergraph_dropped_points"
  )
  c(found, list(scale = 1, unit = if (found$is_longlat) "m"))
}

geometry_spots <- function(geometry, argument) {
  found <- read_sf_points(geometry, argument)
  repeated <- anyDuplicated(found$feature)
  if (repeated > 0 && argument == "records") {
    abort_argument(
      argument, "has several points in row ", found$feature[repeated],
      '. Give each a row of its own, with `sf::st_cast(x, "POINT")`.'
    )
  }
  crs <- sf::st_crs(geometry)
  if (isTRUE(sf::st_is_longlat(earth_crs(crs)))) {
    check_degrees(found$spots, argument, found$feature)
  }
  c(list(spots = found$spots, rows = found$feature), read_crs(crs, found$spots))
}

# The spots of `existing`, in the frame of the records.
existing_spots <- function(existing, frame, argument = "existing") {
  if (is_plain_list(existing)) {
    given <- Filter(Negate(is.null), existing)
    sets <- read_each_set(given, argument, existing_spots, frame = frame)
    return(as.complex(unlist(sets)))
  }
  spots_in_frame(load_records(existing, argument), frame, argument)$spots
}

# As record_spots(), but in the `frame` of the records, or of its own `argument`.
spots_in_frame <- function(records, frame, argument) {
  found <- record_spots(records, argument, prefers_longlat = frame$is_longlat)
  owner <- frame$argument %||% "records"
  system_of <- function(own) {
    if (!is.null(own$crs) && !is.na(earth_crs(own$crs))) own$crs else if (own$is_longlat) 4326
  }
  from <- system_of(found)
  to <- system_of(frame)
  is_bare <- is.null(found$crs) && found$is_longlat == frame$is_longlat
  if (is_bare || identical(from, to) || length(found$spots) == 0) {
    return(found)
  }
  if (is.null(from) || is.null(to)) {
    abort_argument(
      argument, "and `", owner, "` have different kinds of coordinates, and `",
      if (is.null(to)) owner else argument, "` has no coordinate system. Give both as `lon` ",
      "and `lat`, as `x` and `y`, or as sf points with a system."
    )
  }
  found$spots <- transform_spots(found$spots, sf::st_crs(from), sf::st_crs(to))
  if (anyNA(found$spots)) {
    abort_argument(
      argument, "has a point in row ", found$rows[is.na(found$spots)][1], " that the coordinate ",
      "system of `", owner, "` does not reach. Check its position and coordinate system."
    )
  }
  found
}

# For each group, the positions in `rows` of its members. Missing values form a group too.
read_groups <- function(by, table, rows) {
  if (inherits(table, "grouped_df") && (is.null(by) || is.character(by))) {
    by <- union(setdiff(names(attr(table, "groups")), ".rows"), by)
  }
  if (length(by) == 0 || length(rows) == 0) {
    return(list(seq_along(rows)))
  }
  if (!is.character(by) || anyNA(by)) {
    abort_argument("by", "must be names of columns of `records`, not ", show_value(by), ".")
  }
  keys <- lapply(by, function(given) {
    name <- find_field(given, names(table))
    if (is.na(name)) {
      abort_argument(
        "by", "names the column ", show_value(given), ", which `records` lacks. ",
        if (length(table) > 0) paste0("Give some of: ", show_names(names(table)), ".") else
          "Give records that have it."
      )
    }
    values <- table[[name]]
    if (!is.atomic(values) || NCOL(values) > 1) {
      abort_argument(
        "by", "names the column ", show_value(name), " of class ", class(values)[1],
        ". Give one with a plain value in each row."
      )
    }
    warn_of_alike_groups(unique(values[rows]), name)
    match(values[rows], values[rows])
  })
  unname(split(seq_along(rows), do.call(first_alike, keys)))
}

warn_of_alike_groups <- function(labels, name) {
  if (!is.character(labels) && !is.factor(labels)) {
    return()
  }
  labels <- as.character(labels)
  plain <- label_keys(trim_text(labels))
  second <- anyDuplicated(plain)
  if (second > 0) {
    warn(
      "doubtful_groups", "`by` names the column ", show_value(name), ", whose values ",
      show_value(labels[match(plain[second], plain)]), " and ", show_value(labels[second]),
      " are thinned as two groups. If they are one, spell them alike."
    )
  }
}
