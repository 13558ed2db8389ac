# Layers of lines, points or polygons in map files.

geometry_patterns <- c(
  lines = "LINE|CURVE|CIRCULAR", points = "POINT", polygons = "POLYGON", shapes = "."
)

read_spatial_file <- function(path, argument, kind, layer = NULL) {
  with_file(path, argument, layer = layer, function(file) {
    if (format_kinds[[file$format]] != "spatial") {
      abort_file(file, "is no map of ", kind, ". Give a GeoPackage, a shapefile or GeoJSON.")
    }
    read_spatial(file, kind, if (!names_member(file, layer)) layer)
  })
}

# An sf object, with the attribute `choice` if the file holds more than that.
read_spatial <- function(file, kind, layer) {
  require_package("sf", "Reading a map file")
  check_self_contained(file)
  if (file$format == "pbf") check_whole_pbf(file)
  if (file$format %in% c("osm", "pbf") && kind == "lines" && is.null(layer)) {
    read_highways(file)
  } else {
    read_chosen_layer(file, kind, layer)
  }
}

read_chosen_layer <- function(file, kind, layer) {
  layers <- list_layers(file)
  names <- if (is.null(layer)) {
    names(layers)[grepl(paste0(geometry_patterns[kind], "|^$|^GEOMETRY"), layers)]
  } else {
    choose_name(layer, names(layers), "layer")
  }
  read <- lapply(stats::setNames(nm = names), read_layer, file = file)
  found <- Filter(function(features) any(has_kind(features, kind)), read)
  if (length(found) > 1) abort_several(file, "layer", names(found))
  if (length(found) == 0) {
    found <- Filter(function(features) inherits(features, "sf") && all(is_blank(features)), read)
    if (length(found) == 0 || length(layers) > length(found) && is.null(layer)) {
      abort_file(
        file, "has no ", kind, if (!is.null(layer)) paste(" in the layer", show_value(names)),
        if (length(layers) > 1) paste0(". Its layers are ", show_names(names(layers))),
        ". Give a file of ", kind, ", or read it with `sf::st_read()` and convert it."
      )
    }
  }
  if (length(layers) == 1) {
    return(found[[1]])
  }
  choice <- paste("layer", show_value(names(found)[1]))
  if (is.null(layer) && !file$format %in% c("gpx", "osm", "pbf")) {
    tell_of_choice(
      file, "only the ", choice, " has ", kind, ", and is read.",
      if (takes_options(file)) " Give `layer` to confirm."
    )
  }
  structure(found[[1]], choice = choice)
}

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
  inherits(sf::st_geometry(features), "sfc_GEOMETRY")
}

# The type of geometry that each layer declares, or "", by its name.
list_layers <- function(file) {
  if (!is.null(file$shapefiles)) {
    return(replace(file$shapefiles, TRUE, ""))
  }
  if (is_single_layer(file)) {
    return(stats::setNames("", stem_of(file$member %||% file$name)))
  }
  layers <- call_gdal(file, sf::st_layers(file$path, options = open_options(file)))
  types <- vapply(layers$geomtype, function(type) toupper(c(type, "")[1]), "")
  # The points of a GPX track are no places of their own.
  types[file$format == "gpx" & endsWith(layers$name, "_points")] <- NA
  stats::setNames(sub("^UNKNOWN.*|^3D UNKNOWN.*", "", types), layers$name)
}

is_single_layer <- function(file) {
  file$format %in% c("shp", "fgb") ||
    file$format == "json" && !grepl('"Topology"', ascii_of(read_bytes(file$path, 2^12)))
}

read_layer <- function(name, file, ...) {
  arguments <- list(
    if (is.null(file$shapefiles)) file$path else file$shapefiles[[name]], ..., quiet = TRUE,
    drivers = spatial_drivers[[file$format]], options = open_options(file), int64_as_string = TRUE,
    stringsAsFactors = FALSE
  )
  if (!is_single_layer(file)) arguments$layer <- name
  call_gdal(file, do.call(sf::st_read, arguments))
}

# A closed way is a line, like a roundabout, unless its tags make it an area, like a square.
read_highways <- function(file) {
  ways <- read_layer(NULL, file, query = "SELECT * FROM lines WHERE highway IS NOT NULL")
  if (nrow(ways) == 0) {
    abort_file(
      file, "has no ways with a `highway` tag, or lacks their nodes, or lists these after them. ",
      'For other ways, choose among the rows of `read_network_file(path, layer = "lines")`.'
    )
  }
  areas <- nrow(read_layer(NULL, file, query = paste(
    "SELECT osm_way_id FROM multipolygons",
    "WHERE osm_way_id IS NOT NULL AND other_tags LIKE '%\"highway\"=>%'"
  )))
  structure(ways, choice = paste0(
    'layer "lines", ways with a highway tag',
    if (areas > 0) paste(", without", count_of(areas, "area"))
  ))
}

# A pbf file is a chain of blocks, whose headers give their sizes. GDAL overlooks a short stump.
check_whole_pbf <- function(file) {
  end <- 0
  while (end < file.size(file$path)) {
    bytes <- read_bytes(file$path, 64, end)
    type <- grepRaw("OSM(Header|Data)\030", bytes, value = TRUE)
    if (length(type) == 0) {
      # Headers with other fields are left to GDAL.
      if (length(bytes) < 64) abort_damaged(file) else return()
    }
    digits <- as.integer(bytes[6 + length(type) + 1:5])
    digits <- digits[seq_len(which.max(digits < 128))] %% 128
    header_size <- sum(as.integer(bytes[1:4]) * 256^(3:0))
    end <- end + 4 + header_size + sum(digits * 128^(seq_along(digits) - 1))
  }
  if (end > file.size(file$path)) abort_damaged(file)
}
