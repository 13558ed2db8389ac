# Keeps GDAL to the file itself, and turns its complaints into conditions.

spatial_drivers <- list(
  shp = "ESRI Shapefile", gpkg = "GPKG", fgb = "FlatGeobuf", pbf = "OSM", osm = "OSM",
  json = c("GeoJSON", "GeoJSONSeq", "ESRIJSON", "TopoJSON"), kml = c("LIBKML", "KML"), gpx = "GPX",
  gml = "GML"
)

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

check_self_contained <- function(file) {
  refers_to <- function(what) {
    abort_file(
      file, "refers to ", what, " outside itself. If you trust it, read it with `sf::st_read()`."
    )
  }
  if (file$format == "json") {
    bytes <- read_whole(file)
    for (start in grepRaw('"crs"', bytes, fixed = TRUE, all = TRUE)) {
      member <- sub("}.*", "", ascii_of(bytes[start + 0:1000]))
      if (grepl('^"crs"\\s*:\\s*[{].*"(href|url|link)"', member, ignore.case = TRUE)) {
        refers_to("a coordinate system")
      }
    }
  }
  if (file$format == "gpkg") {
    tables <- read_layer(NULL, file, query = "SELECT sql FROM sqlite_master WHERE rootpage = 0")
    outward <- "(?is)^create virtual table.*\\bVirtual(?!SpatialIndex|Elementary|KNN)\\w"
    if (any(grepl(outward, tables$sql, perl = TRUE))) refers_to("tables")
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
  faults <- grep("^GDAL Error", notes, value = TRUE)
  if (inherits(result, "error")) faults <- c(faults, conditionMessage(result))
  if (length(faults) > 0) abort_damaged(file, faults[1])
  warn_of_notes(file, grep("^GDAL Message", notes, value = TRUE))
  result
}
