skip_if_not_installed("sf")

town_in_degrees <- function() sf::st_transform(town_lines(), 4326)
town_points <- function() sf::st_as_sf(town_vertices(), coords = 2:3, crs = 32633)

files_beside <- function(path) {
  paths <- list.files(dirname(path), full.names = TRUE)
  stats::setNames(lapply(paths, bytes_of), basename(paths))
}

osm_text <- function() {
  way <- function(id, nodes, tags) {
    paste0(
      '<way id="', id, '">', paste0('<nd ref="', nodes, '"/>', collapse = ""),
      paste0('<tag k="', names(tags), '" v="', tags, '"/>', collapse = ""), "</way>"
    )
  }
  c(
    '<?xml version="1.0"?>', '<osm version="0.6">',
    sprintf('<node id="%d" lat="%f" lon="%f"/>', 4:1, c(0, 0, 1, 1) / 1e3, c(0, 1, 1, 0) / 1e3),
    way(1, 1:2, c(waterway = "stream")), way(2, c(1, 4), c(highway = "path")),
    way(3, c(2:4, 2), c(highway = "primary", junction = "roundabout")),
    way(4, c(1:3, 1), c(highway = "pedestrian", area = "yes")), "</osm>"
  )
}

test_that("each format gives the same lines, and is refused when cut off", {
  lines <- town_in_degrees()
  expected <- dispersion_number(lines, c(73, 137))
  for (format in c("gpkg", "shp", "geojson", "fgb", "kml", "gml", "gpx")) {
    path <- saved_layer(if (format == "gpx") lines[0] else lines, paste0("town.", format))
    before <- files_beside(path)
    expect_identical(expect_silent(dispersion_number(path, c(73, 137))), expected)
    expect_identical(files_beside(path), before)
    bytes <- bytes_of(path)
    for (share in c(0.1, 0.5, 0.8, 0.9, 0.99)) {
      writeBin(bytes[seq_len(share * length(bytes))], path)
      expect_bad_argument(disperse(path, 100), "graph", "cut off")
    }
  }
})

test_that("options reach the lines, and edges are the rows of the file", {
  cross <- wkt("LINESTRING (0 5, 10 5)", "LINESTRING (5 0, 5 10)", crs = 32633)
  path <- saved_layer(cross, "cross.gpkg")
  expect_identical(as_dispersion_network(path, junctions = "crossings")$vertex_count, 5L)
  expect_identical(as_dispersion_network(path, crs = 2263)$crs$epsg, 2263L)
  expect_bad_argument(as_dispersion_network(path, sep = ";"), "sep", "cross.gpkg")
  mixed <- saved_layer(c(town_points()$geometry[1], town_lines()$geometry), "a.gpkg")
  expect_message(sites <- disperse(mixed, 70), "1 point", class = "dispergraph_file_choice")
  expect_on_own_lines(sites, suppressMessages(read_network_file(mixed)))
  expect_setequal(sites$points$edge, 2:8)
})

test_that("a layer is chosen only if no other could be meant", {
  path <- saved_layer(town_points(), "town.gpkg", layer = "wells")
  expect_bad_argument(disperse(path, 100), "graph", "no lines")
  sf::st_write(town_lines(), path, "streets", quiet = TRUE)
  expect_message(
    network <- as_dispersion_network(path), "streets", class = "dispergraph_file_choice"
  )
  expect_identical(network$origin, 'town.gpkg, layer "streets"')
  expect_identical(nrow(suppressMessages(read_spatial_file(path, "avoid", "points"))), 6L)
  sf::st_write(town_lines()[1:2, ], path, "rivers", quiet = TRUE)
  expect_bad_argument(disperse(path, 100), "graph", '"streets", "rivers".*layer =')
  expect_identical(nrow(expect_silent(read_network_file(path, layer = "rivers"))), 2L)
  expect_bad_argument(read_network_file(path, layer = "roads"), "layer", "rivers")
  expect_bad_argument(read_network_file(path, layer = "wells"), "path", "no lines")
})

test_that("a shapefile needs its parts, loose or zipped", {
  path <- saved_layer(town_lines(), "town.shp")
  parts <- files_beside(path)
  upper <- stats::setNames(parts, paste0("DATA/", toupper(names(parts))))
  expect_identical(read_network_file(saved_file(zipped(upper), "a.zip"))$street, letters[1:7])
  both <- c(parts, files_beside(saved_layer(town_lines()[1, ], "main.shp")))
  both <- saved_file(zipped(both), "a.zip")
  expect_bad_argument(disperse(both, 100), "graph", "several layers")
  expect_identical(nrow(read_network_file(both, layer = "main")), 1L)
  for (name in c("town.dbf", "town.shx", "town.prj")) {
    part <- file.path(dirname(path), name)
    expect_bad_argument(disperse(part, 100), "graph", "ends in .shp")
    writeBin(utils::head(parts[[name]], -16), part)
    expect_bad_argument(disperse(path, 100), "graph", "cut off")
    writeBin(parts[[name]], part)
  }
  unlink(file.path(dirname(path), "town.shx"))
  expect_bad_argument(disperse(path, 100), "graph", "lacks its .shx")
})

test_that("of OpenStreetMap, the highways are read, with roundabouts and without squares", {
  path <- saved_file(osm_text(), "town.osm")
  expect_identical(expect_silent(read_network_file(path))$osm_id, c("2", "3"))
  expect_match(as_dispersion_network(path)$origin, "highway tag, without 1 area")
  expect_identical(read_network_file(path, layer = "lines")$osm_id, c("1", "2", "3"))
  expect_bad_argument(disperse(saved_file(osm_text()[-(8:9)], "a.osm"), 1), "graph", "no ways")
  expect_bad_argument(disperse(saved_file(osm_text()[1:9], "a.osm"), 1), "graph", "cut off")
})

test_that("a pbf file is refused if it stops within a block", {
  varint <- function(n) if (n < 128) as.raw(n) else c(as.raw(128 + n %% 128), varint(n %/% 128))
  number <- function(key, n) c(as.raw(8 * key), varint(n))
  field <- function(key, ...) {
    bytes <- unlist(lapply(list(...), function(part) if (is.raw(part)) part else charToRaw(part)))
    c(as.raw(8 * key + 2), varint(length(bytes)), bytes)
  }
  block <- function(type, content) {
    header <- c(field(1, type), number(3, length(field(1, content))))
    c(as.raw(c(0, 0, 0, length(header))), header, field(1, content))
  }
  data <- function(...) {
    words <- field(1, field(1, ""), field(1, "highway"), field(1, strrep("path", 40)))
    block("OSMData", c(words, field(2, ...)))
  }
  node <- function(id) field(1, number(1, 2 * id), number(8, 2e4 * id), number(9, 0))
  way <- function(id) {
    tags <- c(field(2, as.raw(1)), field(3, as.raw(2)))
    field(3, number(1, id), tags, field(8, as.raw(c(2 * id, 2))))
  }
  start <- c(
    block("OSMHeader", field(4, "OsmSchema-V0.6")), data(node(1), node(2), node(3)), data(way(1))
  )
  last <- data(way(2))
  expect_identical(read_network_file(saved_file(c(start, last), "a.osm.pbf"))$osm_id, c("1", "2"))
  for (size in c(1, 3, 10, 100, length(last) - 1)) {
    expect_bad_argument(disperse(saved_file(c(start, last[1:size])), 50), "graph", "cut off")
  }
})

test_that("a file that names an address opens no connection", {
  skip_on_cran()
  for (port in 39000:39100) {
    server <- tryCatch(serverSocket(port), error = function(error) NULL)
    if (!is.null(server)) break
  }
  withr::defer(close(server))
  withr::local_envvar(GDAL_HTTP_TIMEOUT = "1", no_proxy = "127.0.0.1")
  address <- paste0("http://127.0.0.1:", port, "/a")
  linked <- function(key) {
    saved_file(name = "a.geojson", frame = parent.frame(), paste0(
      '{"type": "FeatureCollection", "', key, '": {"type": "link", "properties": {"href": "',
      address, '"}}, "features": [{"type": "Feature", "properties": {}, "geometry": ',
      '{"type": "LineString", "coordinates": [[0, 0], [1, 1]]}}]}'
    ))
  }
  expect_bad_argument(disperse(linked("crs"), 1e5), "graph", "refers to a coordinate system")
  expect_bad_argument(disperse(linked("\\u0063rs"), 1e5), "graph")
  schema <- paste0(address, "?SERVICE=WFS&amp;REQUEST=DescribeFeatureType&amp;TYPENAME=town")
  text <- readLines(saved_layer(town_lines(), "town.gml"))
  text <- gsub("ogr:FeatureCollection", "wfs:FeatureCollection", text, fixed = TRUE)
  text <- sub("town.xsd", schema, text, fixed = TRUE)
  expect_identical(nrow(read_network_file(saved_file(text, "a.gml"))), 7L)
  expect_false(socketSelect(list(server), timeout = 0))
  expect_identical(Sys.getenv("no_proxy"), "127.0.0.1")
})
