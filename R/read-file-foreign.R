# Formats that the package knows and does not read, each with the way to convert it.

# `text` is the start of the file.
check_not_foreign <- function(file, text) {
  has <- function(pattern) grepl(pattern, text, perl = TRUE)
  refuse <- function(format, ...) abort_file(file, "is ", format, ". ", ...)
  if (has("^(RD[ABX][23]\n|X\n\003|X\n\002)") || file$extension %in% c("rds", "rda", "rdata")) {
    abort_file(
      file, "holds R objects, and loading those can run code. If you trust it, load it yourself ",
      "and give the object."
    )
  }
  if (has("OGRVRTDataSource|OGRWFSDataSource|WFS_Capabilities|gdal_streamed_alg")) {
    abort_file(
      file, "points to other files or servers. If you trust it, read it with `sf::st_read()`."
    )
  }
  if (has("(?i)^(?:\\s|;.*+)*+\\[(TITLE|JUNCTIONS|RESERVOIRS|TANKS|PIPES|OPTIONS)\\]\\h*[\r\n;]")) {
    if (has("(?im)^\\h*(\\[(CONDUITS|SUBCATCHMENTS|OUTFALLS)\\]|FLOW_ROUTING)")) {
      refuse(
        "a SWMM model", "Save its section [CONDUITS] as csv, with the headers `from`, `to` and ",
        "`length` over its two nodes and its length."
      )
    }
    refuse(
      "an EPANET model", "Give its table of pipes, `epanetReader::read.inp(path)$Pipes`, with a ",
      "row of length 0 for each pump and valve. Or export its links from a GIS as a GeoPackage."
    )
  }
  if (has("^(?:\\s|~.*+)*+<(NUMBER OF (ZONES|NODES|LINKS)|FIRST THRU NODE)>")) {
    skipped <- grep("^\\s*~.*init.node", strsplit(text, "\r\n?|\n")[[1]], ignore.case = TRUE) - 1
    if (length(skipped) == 0) refuse("a TNTP file without links", "Give the one with `_net`.")
    refuse(
      "a TNTP network", "Read its links with `links <- read.delim(path, skip = ",
      skipped[length(skipped)], ")[-1]`, and give `as_dispersion_network(links, from = ",
      '"init_node", to = "term_node", directed = TRUE)`.'
    )
  }
  check_not_benchmark(file, has, refuse)
}

# Their rows of numbers would pass for edges under `header = FALSE`.
check_not_benchmark <- function(file, has, refuse) {
  as_csv <- "as csv, with the headers "
  if (has("^\\s*33[Dd]32945")) {
    refuse("a SteinLib file", "Save its lines with E ", as_csv, "`from`, `to` and `length`.")
  }
  if (has("^\\s*(NAME|TYPE|COMMENT)\\h*:") && has("(?m)^\\h*DIMENSION\\h*:")) {
    refuse("a TSPLIB file", "Save its nodes ", as_csv, "`x` and `y`, for `thin_records()`.")
  }
  is_metis <- file$extension %in% c("graph", "metis") &&
    has("^(?:\\s|%.*+)*+\\d+(\\h+\\d+)+\\h*[\r\n]")
  if (is_metis) {
    refuse(
      "a METIS graph, which lists each vertex's neighbours",
      "Save its edges ", as_csv, "`from` and `to`."
    )
  }
}

# `members` are the names of the files in a zip archive.
check_not_foreign_archive <- function(file, members) {
  if (all(c("stops.txt", "routes.txt") %in% members) || "stop_times.txt" %in% members) {
    abort_file(
      file, "is a GTFS feed, which holds timetables. For the lines of its routes, give ",
      "`tidytransit::shapes_as_sf(tidytransit::read_gtfs(path)$shapes)`. For its stops as points, ",
      'give `read_places_file(path, layer = "stops.txt")`.'
    )
  }
}
