# Between sf geometry and spots (R/lines-shapes.R).

# The `shapes` of all parts that are not empty, and the `feature` of each.
read_lines <- function(geometry) {
  parts <- unclass(geometry)
  feature <- seq_along(parts)
  if (!inherits(geometry, "sfc_LINESTRING")) {
    kinds <- vapply(parts, function(shape) class(shape)[2], "")
    others <- which(!kinds %in% c("LINESTRING", "MULTILINESTRING"))
    bad <- others[!vapply(parts[others], function(shape) all(is.na(unlist(shape))), TRUE)][1]
    if (!is.na(bad)) {
      abort_argument(
        "graph", "has a ", kinds[bad], " in row ", bad, ", but a network is made of lines. ",
        remedy_for_geometry(kinds[bad], has_lines = length(others) < length(kinds))
      )
    }
    parts <- lapply(parts, function(shape) if (is.list(shape)) unclass(shape) else list(shape))
    parts[others] <- list(list())
    feature <- rep(feature, lengths(parts))
    parts <- unlist(parts, recursive = FALSE)
  }
  sides <- vapply(parts, attr, integer(2), "dim", USE.NAMES = FALSE)
  is_kept <- sides[1, ] > 0
  sizes <- sides[1, is_kept]
  counts <- sizes * sides[2, is_kept]
  # A line of one coordinate gets it twice.
  x <- sequence(pmax(sizes, 2L), cumsum(counts) - counts + 1L, as.integer(sizes > 1))
  values <- as.numeric(unlist(parts, use.names = FALSE))
  spots <- complex(real = values[x], imaginary = values[x + rep(sizes, pmax(sizes, 2L))])
  lines <- list(shapes = new_shapes(spots, pmax(sizes, 2L)), feature = feature[is_kept])
  if (!all(is.finite(spots))) {
    bad <- lines$feature[line_of_spots(lines$shapes)[!is.finite(spots)][1]]
    abort_argument(
      "graph", "has a coordinate in row ", bad, " that is not finite. Mend or delete it."
    )
  }
  lines
}

remedy_for_geometry <- function(kind, has_lines) {
  if (!has_lines && kind %in% c("POINT", "MULTIPOINT")) {
    return(paste(
      "To choose among the points, use `thin_records()`. Or give the lines that join them as",
      "`graph`, and the points as `candidates`."
    ))
  }
  switch(kind,
    MULTICURVE = 'Turn curves into lines with `sf::st_cast(x, "MULTILINESTRING")`.',
    CIRCULARSTRING = 'Turn curves into lines with `sf::st_cast(x, "LINESTRING")`.',
    # sf casts these only from a column of mixed types.
    COMPOUNDCURVE = 'Use `sf::st_cast(sf::st_cast(x, "GEOMETRY"), "LINESTRING")`.',
    POLYGON = ,
    MULTIPOLYGON = "Take outlines with `sf::st_boundary()`, or delete that row.",
    'Pick them with `sf::st_collection_extract(x, "LINESTRING")`.'
  )
}

# The `spots` of all points that are not empty, the `feature` of each, and the features that are a
# single point but `lack` its position.
read_sf_points <- function(geometry, argument) {
  shapes <- unclass(geometry)
  kinds <- if (inherits(geometry, "sfc_POINT")) {
    rep("POINT", length(shapes))
  } else {
    vapply(shapes, function(shape) class(shape)[2], "")
  }
  others <- which(!kinds %in% c("POINT", "MULTIPOINT"))
  bad <- others[lengths(shapes[others]) > 0][1]
  if (!is.na(bad)) {
    abort_argument(
      argument, "has a ", kinds[bad], " in row ", bad,
      ". Give points, as from `sf::st_centroid()` or `sf::st_sample()`."
    )
  }
  counts <- as.integer(kinds == "POINT")
  counts[kinds == "MULTIPOINT"] <- vapply(shapes[kinds == "MULTIPOINT"], nrow, 0L)
  x <- sequence(counts, cumsum(lengths(shapes)) - lengths(shapes) + 1L)
  values <- as.numeric(unlist(shapes, use.names = FALSE))
  spots <- complex(real = values[x], imaginary = values[x + rep(counts, counts)])
  feature <- rep(seq_along(counts), counts)
  is_placed <- is.finite(spots)
  list(spots = spots[is_placed], feature = feature[is_placed], lack = unique(feature[!is_placed]))
}

# For vertices, each of which needs a position.
read_point_spots <- function(geometry, argument) {
  points <- read_sf_points(geometry, argument)
  bad <- setdiff(seq_along(geometry), points$feature)[1]
  if (!is.na(bad)) abort_argument(argument, "has an empty point in row ", bad, ". Delete that row.")
  points$spots
}

# The rings of polygons as `shapes`, with the `feature` of each.
read_rings <- function(geometry) {
  rings <- lapply(unclass(geometry), function(shape) {
    if (inherits(shape, "MULTIPOLYGON")) unlist(shape, recursive = FALSE) else unclass(shape)
  })
  feature <- rep(seq_along(rings), lengths(rings))
  lines <- read_lines(structure(unlist(rings, recursive = FALSE), class = "sfc_LINESTRING"))
  list(shapes = lines$shapes, feature = feature[lines$feature])
}

as_sf_points <- function(spots, crs = sf::NA_crs_) {
  if (length(spots) == 0) {
    return(sf::st_sfc(sf::st_point(), crs = crs)[0])
  }
  sf::st_geometry(sf::st_as_sf(data.frame(x = Re(spots), y = Im(spots)), coords = 1:2, crs = crs))
}

as_sf_lines <- function(shapes) {
  sf::st_sfc(lapply(unname(split(shapes$spots, line_of_spots(shapes))), function(spots) {
    structure(as_coordinates(spots), class = c("XY", "LINESTRING", "sfg"))
  }))
}
