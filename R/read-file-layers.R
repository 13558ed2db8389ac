# Layers and features as one set of rows of the kind of shape that is wanted.

geometry_patterns <- c(
  lines = "LINE|CURVE|CIRCULAR", points = "POINT", polygons = "POLYGON", shapes = "."
)

is_blank <- function(features) {
  vapply(sf::st_geometry(features), function(shape) all(is.na(unlist(shape))), TRUE)
}

has_kind <- function(features, kind) {
  if (!inherits(features, "sf") || nrow(features) == 0) {
    return(FALSE)
  }
  grepl(geometry_patterns[kind], sf::st_geometry_type(features, is_mixed(features)))
}

is_mixed <- function(features) {
  inherits(sf::st_geometry(features), c("sfc_GEOMETRY", "sfc_GEOMETRYCOLLECTION"))
}

with_shapes <- function(features, shapes) {
  sf::st_geometry(features) <- sf::st_sfc(lapply(shapes, sf::st_zm), crs = sf::st_crs(features))
  features
}

# The rows of all in turn, with every column that any of them has.
bind_layers <- function(layers) {
  filled <- Filter(nrow, layers)
  if (length(filled) < 2) {
    return(c(filled, layers)[[1]])
  }
  layers <- filled
  tables <- lapply(unname(layers), sf::st_drop_geometry)
  names <- unique(unlist(lapply(tables, names)))
  columns <- lapply(stats::setNames(nm = names), function(name) {
    given <- Filter(Negate(is.null), lapply(tables, `[[`, name))
    is_alike <- length(unique(lapply(given, class))) == 1 || all(vapply(given, is.numeric, TRUE))
    do.call(c, lapply(tables, function(table) {
      values <- table[[name]] %||% given[[1]][rep(NA_integer_, nrow(table))]
      if (is_alike) values else as.character(values)
    }))
  })
  shapes <- do.call(c, lapply(unname(layers), function(layer) unclass(sf::st_geometry(layer))))
  has_one_form <- length(unique(vapply(shapes, function(shape) class(shape)[1], ""))) == 1
  if (!has_one_form) shapes <- lapply(shapes, sf::st_zm)
  geometry <- sf::st_sfc(shapes, crs = sf::st_crs(layers[[1]]))
  sf::st_sf(list2DF(c(columns, list(geometry = geometry))), sf_column_name = "geometry")
}

# A map program keeps a line and the point of its label as one feature. A mixed feature stands for
# its members of the `kind`, or for a rule, those of the most dimensions.
without_labels <- function(features, kind) {
  is_collection <- function(shape) inherits(shape, "GEOMETRYCOLLECTION")
  if (!inherits(features, "sf") || !is_mixed(features)) {
    return(features)
  }
  shapes <- unclass(sf::st_geometry(features))
  mixed <- which(vapply(shapes, is_collection, TRUE))
  leaves <- function(shape) {
    if (is_collection(shape)) do.call(c, lapply(unclass(shape), leaves)) else list(shape)
  }
  shapes[mixed] <- lapply(shapes[mixed], function(shape) {
    members <- lapply(leaves(shape), sf::st_zm)
    types <- sub("^MULTI", "", vapply(members, function(member) class(member)[2], ""))
    if (kind == "shapes") types[types == "POINT" & any(types != "POINT")] <- NA
    type <- unique(grep(geometry_patterns[kind], types, value = TRUE))
    if (length(type) == 1) do.call(c, members[types %in% type]) else shape
  })
  if (length(mixed) > 0) with_shapes(features, shapes) else features
}

# Map programs keep markers in the same layer as lines. Their rows stay, for the numbering.
without_points <- function(file, lines) {
  points <- if (is_mixed(lines)) which(has_kind(lines, "points"))
  if (length(points) == 0) {
    return(lines)
  }
  tell_of_choice(
    file, "the lines are read without ", count_of(length(points), "point"), ", as in row ",
    points[1], "."
  )
  with_shapes(lines, replace(unclass(sf::st_geometry(lines)), points, list(sf::st_linestring())))
}
