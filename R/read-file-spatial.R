# Layers of lines or points, through GDAL. Only drivers that read the file itself are allowed.

spatial_drivers <- list(
  shp = "ESRI Shapefile", gpkg = "GPKG", fgb = "FlatGeobuf", pbf = "OSM", osm = "OSM",
  json = c("GeoJSON", "GeoJSONSeq", "ESRIJSON", "TopoJSON"), kml = c("LIBKML", "KML"), gpx = "GPX",
  gml = "GML"
)

geometry_patterns <- c(lines = "LINE|CURVE|CIRCULAR", points = "POINT")

read_spatial_file <- function(path, argument, kind = c("lines", "points"), layer = NULL) {
  kind <- match.arg(kind)
  with_file(path, argument, layer = layer, function(file) {
    if (format_kinds[[file$format]] != "spatial") {
      abort_file(file, "is no map of ", kind, ". Give a GeoPackage, a shapefile or GeoJSON.")
    }
    read_spatial(file, kind, layer)
  })
}

# An sf object, with the attribute `choice` if the file holds more than that.
read_spatial <- function(file, kind, layer) {
  require_package("sf", "Reading a map file")
  check_self_contained(file)
  if (!is.null(file$member) && isTRUE(layer %in% c(file$member, stem_of(file$member)))) layer <- NULL
  if (file$format %in% c("osm", "pbf") && kind == "lines" && is.null(layer)) {
    return(read_highways(file))
  }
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
      if (file$argument == "graph") " Give `layer` to confirm."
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
  is_topology <- grepl('"Topology"', ascii_of(read_bytes(file$path, 2^12)), fixed = TRUE)
  if (file$format %in% c("shp", "fgb", "json") && !is_topology) {
    return(stats::setNames("", stem_of(file$member %||% file$name)))
  }
  layers <- call_gdal(file, sf::st_layers(file$path, options = open_options(file)))
  types <- vapply(layers$geomtype, function(type) toupper(c(type, "")[1]), "")
  # The points of a GPX track are no places of their own.
  types[file$format == "gpx" & endsWith(layers$name, "_points")] <- NA
  stats::setNames(sub("^UNKNOWN.*|^3D UNKNOWN.*", "", types), layers$name)
}

read_layer <- function(name, file, ...) {
  is_own_file <- !is.null(file$shapefiles) || identical(name, stem_of(file$member %||% file$name)) &&
    file$format %in% c("shp", "fgb", "json")
  arguments <- list(
    if (is.null(file$shapefiles)) file$path else file$shapefiles[[name]], ..., quiet = TRUE,
    drivers = spatial_drivers[[file$format]], options = open_options(file), int64_as_string = TRUE,
    stringsAsFactors = FALSE
  )
  if (!is_own_file) arguments$layer <- name
  call_gdal(file, do.call(sf::st_read, arguments))
}

open_options <- function(file) {
  if (file$format == "gml") {
    # GDAL's own registry of schemas has addresses in it.
    registry <- file.path(file$folder, "registry.xml")
    writeLines("<gml_registry/>", registry)
    return(c("DOWNLOAD_SCHEMA=NO", paste0("REGISTRY=", registry)))
  }
  # Editors save nodes in any order.
  if (file$format == "osm") "USE_CUSTOM_INDEXING=NO" else character()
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

check_self_contained <- function(file) {
  refers_to <- function(what) {
    abort_file(
      file, "refers to ", what, " outside itself. If you trust it, read it with `sf::st_read()`."
    )
  }
  if (file$format == "json") {
    bytes <- read_bytes(file$path)
    for (start in grepRaw('"crs"', bytes, fixed = TRUE, all = TRUE)) {
      member <- sub("}.*", "", ascii_of(bytes[start + 0:1000]))
      if (grepl('^"crs"\\s*:\\s*[{].*"(href|url|link)"', member, ignore.case = TRUE)) {
        refers_to("a coordinate system")
      }
    }
  }
  if (file$format == "gpkg") {
    tables <- read_layer(NULL, file, query = "SELECT sql FROM sqlite_master WHERE rootpage = 0")
    if (any(grepl("(?is)^create virtual table.*\\bVirtual(?!SpatialIndex|Elementary|KNN)\\w", tables$sql, perl = TRUE))) {
      refers_to("tables")
    }
  }
}

# GDAL reports its errors as warnings, and goes on with what it has. A proxy of no known kind makes
# any request fail before it opens a connection, should a file still manage to ask for one.
call_gdal <- function(file, code) {
  offline <- c(
    GDAL_HTTP_PROXY = "offline://", GDAL_HTTPS_PROXY = "offline://", no_proxy = "", NO_PROXY = ""
  )
  before <- Sys.getenv(names(offline), NA)
  on.exit({
    Sys.unsetenv(names(offline))
    if (!all(is.na(before))) do.call(Sys.setenv, as.list(before[!is.na(before)]))
  })
  do.call(Sys.setenv, as.list(offline))
  notes <- character()
  note <- function(condition) {
    notes <<- c(notes, conditionMessage(condition))
    tryInvokeRestart("muffleWarning")
  }
  utils::capture.output(
    result <- tryCatch(withCallingHandlers(code, warning = note), error = identity)
  )
  faults <- c(grep("^GDAL Error", notes, value = TRUE), if (inherits(result, "error")) result$message)
  if (length(faults) > 0) abort_damaged(file, faults[1])
  warn_of_notes(file, grep("^GDAL Message", notes, value = TRUE))
  result
}

warn_of_notes <- function(file, notes) {
  if (length(notes) > 0) {
    warn(
      "doubtful_file", "The reader of ", show_value(file$name), " reports: ", trimws(notes[1]),
      " Check that nothing is missing, with `read_network_file()`."
    )
  }
}
