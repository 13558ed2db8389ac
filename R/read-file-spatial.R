# Layers of lines, points or polygons in map files.

read_spatial_file <- function(path, argument, kind) {
  with_file(path, argument, function(file) {
    if (format_kinds[[file$format]] != "spatial") {
      abort_file(file, "is no map of ", kind, ". Give a GeoPackage, a shapefile or GeoJSON.")
    }
    read_spatial(file, kind, NULL)
  })
}

# An sf object, with the attribute `choice` if the file holds more than that.
read_spatial <- function(file, kind, layer) {
  require_package("sf", "Reading a map file")
  check_self_contained(file)
  if (file$format %in% c("osm", "pbf")) {
    return(read_osm(file, kind, layer))
  }
  if (file$format == "kml") warn_of_lost_attributes(file)
  read_chosen_layer(file, kind, layer)
}

read_chosen_layer <- function(file, kind, layer) {
  layers <- list_layers(file)
  names <- if (is.null(layer)) {
    names(layers)[grepl(paste0(geometry_patterns[kind], "|^$|GEOMETRY"), layers)]
  } else {
    choose_name(layer, names(layers), "layer")
  }
  read <- lapply(stats::setNames(nm = names), function(name) {
    without_labels(read_layer(name, file), kind)
  })
  found <- Filter(function(features) any(has_kind(features, kind)), read)
  # The layers of KML are only the folders of one drawing.
  if (length(found) > 1 && file$format == "kml") {
    return(structure(bind_layers(found), choice = paste("folders", show_names(names(found)))))
  }
  if (length(found) > 1) abort_several(file, "layer", names(found))
  if (length(found) == 0) {
    found <- Filter(function(features) inherits(features, "sf") && all(is_blank(features)), read)
    if (length(found) == 0 || length(layers) > length(found) && is.null(layer)) {
      abort_lacks_kind(file, kind, layer, names(layers))
    }
  }
  if (length(layers) == 1) {
    return(found[[1]])
  }
  choice <- paste("layer", show_value(names(found)[1]))
  if (is.null(layer) && file$format != "gpx") {
    tell_of_choice(
      file, "only the ", choice, " has ", kind, ", and is read. ",
      confirming_call(file, "layer", names(found)[1])
    )
  }
  structure(found[[1]], choice = choice)
}

abort_lacks_kind <- function(file, kind, layer, layers) {
  abort_file(
    file, "has no ", kind, if (!is.null(layer)) paste(" in the layer", show_value(layer)),
    if (length(layers) > 1) paste0(". Its layers are ", show_names(layers)),
    ". Give a file of ", kind, ", or read it with `read_places_file()` and convert it."
  )
}

# GDAL has a full reader of KML, which some builds lack, and a plain one.
warn_of_lost_attributes <- function(file) {
  has_attributes <- length(grepRaw("<(Simple)?Data[ \t\r\n]", read_whole(file))) > 0
  if (has_attributes && !"LIBKML" %in% sf::st_drivers()$name) {
    warn(
      "doubtful_file", "The features of ", show_value(file$name), " have attributes, which this ",
      "copy of sf cannot read from KML. So a `weight` or any other column is missing. To keep ",
      "them, save the file as a GeoPackage in a GIS."
    )
  }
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

read_layer <- function(name, file, ..., options = NULL) {
  arguments <- list(
    if (is.null(file$shapefiles)) file$path else file$shapefiles[[name]], ..., quiet = TRUE,
    drivers = spatial_drivers[[file$format]], options = c(open_options(file), options),
    int64_as_string = TRUE, stringsAsFactors = FALSE
  )
  if (!is_single_layer(file)) arguments$layer <- name
  call_gdal(file, do.call(sf::st_read, arguments))
}
