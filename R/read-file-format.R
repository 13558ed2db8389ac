# What a file holds. Its content decides, because extensions mislead.

format_kinds <- c(
  text = "table", xlsx = "table", xls = "table",
  shp = "spatial", gpkg = "spatial", fgb = "spatial", pbf = "spatial", osm = "spatial",
  json = "spatial", kml = "spatial", gpx = "spatial", gml = "spatial",
  graphml = "graph", graphgml = "graph", pajek = "graph", dl = "graph", ncol = "graph",
  lgl = "graph", mtx = "graph", dimacs = "graph"
)

# Text under one of these is no table. Many programs do call their delimited text .xls.
signed_extensions <- c(
  "xlsx", "shp", "gpkg", "fgb", "pbf", "osm", "geojson", "kml", "kmz", "gpx", "gml", "graphml",
  "zip"
)

find_format <- function(file) {
  if (!is.null(file$format)) {
    return(file$format)
  }
  if (file$extension %in% c("shx", "dbf", "prj", "cpg")) {
    abort_file(file, "is a part of a shapefile. Give the file that ends in .shp.")
  }
  start <- read_bytes(file$path, 2^16)
  signatures <- list(
    gpkg = "SQLite format 3", fgb = "fgb\003", shp = c(0, 0, 0x27, 0x0a),
    xls = c(0xd0, 0xcf, 0x11, 0xe0)
  )
  format <- names(Filter(function(signature) starts_with_bytes(start, signature), signatures))
  if (identical(format, "gpkg") && !starts_with_bytes(start[-(1:68)], "GP") &&
    file$extension != "gpkg") {
    abort_file(file, "is a database, but no GeoPackage. Read it with `sf::st_read()`.")
  }
  if (length(format) > 0) {
    return(format)
  }
  text <- ascii_of(start)
  if (start[1] == 0 && grepl("OSMHeader", substr(text, 1, 20), fixed = TRUE)) {
    return("pbf")
  }
  check_not_foreign(file, text)
  text_format(file, text)
}

text_format <- function(file, text) {
  opens_with <- function(pattern) {
    grepl(paste0("(?i)^(?:\\s|[#%].*+)*+", pattern), text, perl = TRUE)
  }
  if (grepl("^\\s*<([?!]|[\\w:.-]+(\\s|>\\s*<))", text, perl = TRUE)) {
    xml_format(file, text)
  } else if (grepl('^[\\s\036]*[{]\\s*"', text, perl = TRUE)) {
    if (!grepl('"(type|features)"', text)) abort_foreign_json(file)
    "json"
  } else if (file$extension == "json") {
    abort_foreign_json(file)
  } else if (grepl("^\\s*%%?MatrixMarket\\s", text, ignore.case = TRUE)) {
    "mtx"
  } else if (grepl("^(?:\\s|c.*+)*+p\\h+([a-z]+\\h+)+[0-9]+\\s", text, perl = TRUE)) {
    "dimacs"
  } else if (opens_with("[*](vertices|network)\\b")) {
    "pajek"
  } else if (opens_with("(?:(?:creator|version)\\b.*+\\s*+)*+graph\\s*\\[")) {
    "graphgml"
  } else if (opens_with("dl[\\s,]+n\\s*=")) {
    "dl"
  } else if (file$extension %in% c("ncol", "lgl")) {
    file$extension
  } else if (file$extension %in% signed_extensions) {
    abort_damaged(file, paste0("it does not begin like a .", file$extension, " file"))
  } else {
    "text"
  }
}

abort_foreign_json <- function(file) {
  abort_file(file, "is no GeoJSON. Save it as that or as csv, or read it yourself.")
}

check_no_doctype <- function(file, text) {
  if (grepl("<!DOCTYPE(?! html)", text, perl = TRUE, ignore.case = TRUE)) {
    abort_file(file, "has a DOCTYPE, which can refer to other files. Delete that declaration.")
  }
}

xml_format <- function(file, text) {
  body <- sub("(?s)^(?:\\s|<[?].*?[?]>|<!--.*?-->)*+", "", text, perl = TRUE)
  check_no_doctype(file, substr(body, 1, 20))
  root <- regmatches(body, regexpr("(?<=^<)[\\w:.-]+", body, perl = TRUE))
  format <- intersect(sub(".*:", "", root), c("graphml", "osm", "kml", "gpx"))
  if (length(root) == 1 && length(format) == 0 && grepl("opengis.net/gml", body, fixed = TRUE)) {
    format <- "gml"
  }
  if (length(format) == 0) {
    abort_file(
      file, "is a web page, or XML other than GraphML, OSM, KML, GPX and GML. Download it again, ",
      "or save it in one of those formats."
    )
  }
  if (!grepl(paste0("</", root, "\\s*>"), ascii_of(last_bytes(file$path, 2^14)))) {
    abort_damaged(file, paste0("it does not end with </", root, ">"))
  }
  format
}
