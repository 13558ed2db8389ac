formats <- c("csv", "gpx", "gpkg", "geojson", "kml", "shp")

written <- function(x, format, ..., envir = parent.frame()) {
  write_sites(x, file.path(withr::local_tempdir(.local_envir = envir), paste0("a.", format)), ...)
}

read_back <- function(file) {
  if (endsWith(file, "csv")) {
    lines <- sub("^\uFEFF", "", readLines(file, encoding = "UTF-8"))
    table <- utils::read.csv(text = lines, check.names = FALSE, na.strings = "", encoding = "UTF-8")
    return(table)
  }
  sf::st_read(file, sf::st_layers(file)$name[1], quiet = TRUE, optional = TRUE)
}

# GDAL's other reader of KML skips attributes.
readable_formats <- function() {
  skip_if_not_installed("sf")
  setdiff(formats, if (!"LIBKML" %in% sf::st_drivers()$name) "kml")
}

degrees_in <- function(file) {
  back <- read_back(file)
  if (!inherits(back, "sf")) back <- sf::st_as_sf(back, coords = c("lon", "lat"), crs = 4326)
  unname(sf::st_coordinates(sf::st_transform(back, 4326))[, 1:2, drop = FALSE])
}

one_record <- function(...) list2DF(list(lon = 10, lat = 50, ...))

test_that("every format reads back with the same positions and attributes", {
  for (format in readable_formats()) {
    lines <- town_lines()
    lines$street <- c("Stra\u00dfe", "\u6771\u4eac", 'a "b", c', "<b>&amp;", "two\nlines", NA, "g")
    if (format == "gpx") lines$street[5] <- "one line"
    lines$width <- c(-1.5, 1 / 3, NA, 4e9, 5, 6, 7)
    lines$lanes <- c(1:6, NA)
    result <- disperse(lines, 130)
    file <- expect_silent(written(result, format))
    back <- read_back(file)
    expect_equal(back$site, seq_len(result$size))
    for (name in names(result$points)) expect_equal(back[[name]], result$points[[name]])
    for (name in c("street", "width", "lanes")) {
      expect_equal(back[[name]], lines[[name]][back$edge], label = paste(format, name))
    }
    expected <- sf::st_coordinates(sf::st_transform(sf::st_as_sf(result), 4326))
    expect_equal(degrees_in(file), unname(expected), tolerance = 1e-12)
  }
})

test_that("every format can be given back", {
  skip_if_not_installed("sf")
  lines <- town_lines()
  lines[c("part", "Edge", "offset_m", "lon", "lat", "x", "y", "from_id")] <- "text"
  result <- disperse(lines, 130)
  for (format in formats) {
    file <- suppressWarnings(written(result, format))
    expect_identical(expect_silent(disperse(lines, 130, existing = file))$size, 0)
    expect_equal(expect_silent(disperse(lines, 130, start = file))$size, result$size)
    again <- expect_silent(disperse(lines, 130, candidates = file))
    expect_equal(coordinates_of(again), coordinates_of(result), tolerance = 1e-12)
  }
})

test_that("names that clash lose nothing", {
  names <- c("edge", "FROM", "site", "fid", "geom", "name", "lon", "time", "id", "a", "A")
  for (format in readable_formats()) {
    lines <- town_lines()
    lines[c(names, "line_edge")] <- as.list(paste("line", c(names, "line_edge")))
    candidates <- town_points()
    candidates[c("name", "site")] <- list("own name", "own site")
    result <- disperse(lines, 50, candidates = candidates)
    back <- read_back(suppressWarnings(written(result, format), classes = "dispergraph_warning"))
    values <- c(paste("line", c(names, "line_edge")), "own name", "own site")
    expect_identical(setdiff(values, unlist(lapply(back, as.character))), character())
    expect_equal(back$edge, result$points$edge)
    expect_equal(back$site, 1:3)
  }
})

test_that("features have ids of their own, so that GDAL converts the file", {
  for (format in setdiff(readable_formats(), "csv")) {
    for (id in list(7L, "seven")) {
      line <- sf::st_sf(
        id = id, fid = 8L, ogc_fid = 9L, OBJECTID = 10L,
        geometry = wkt("LINESTRING (500000 0, 501000 0)", crs = 32633)
      )
      file <- suppressWarnings(written(disperse(line, 500), format), "dispergraph_lossy_format")
      copy <- withr::local_tempfile(fileext = ".gpkg")
      expect_silent(sf::gdal_utils("vectortranslate", file, copy))
      back <- read_back(copy)
      expect_equal(back[[if (format == "kml") "line_id" else "id"]], rep(id, 3), label = format)
      kept <- sf::st_drop_geometry(back)[grep("^line_(fid|ogc|OBJ)", names(back))]
      expect_equal(unlist(kept, use.names = FALSE), rep(8:10, each = 3), label = format)
    }
  }
  numbered <- data.frame(lon = 10, lat = 50, fid = c(5L, 3L))
  expect_equal(read_back(written(numbered, "geojson"))$fid, c(5, 3))
  expect_identical(read_back(written(numbered[c(1, 1), ], "csv"))$fid, c(5L, 5L))
})

test_that("a GPS gets names that sort, and the attributes in the description", {
  skip_if_not_installed("sf")
  result <- disperse(town_lines(), 130)
  back <- read_back(written(result, "gpx"))
  expect_identical(back$name, sprintf("Site %02d", seq_len(result$size)))
  expect_match(back$desc[1], "street: a")
  expect_identical(read_back(written(result, "kml"))$Name, back$name)
})

test_that("a CSV file has the coordinates that the network allows", {
  edges <- data.frame(from = "a", to = "b", length = 10)
  header <- function(graph) names(read_back(written(disperse(graph, 5), "csv")))
  expect_identical(header(edges), c("site", "edge", "from", "to", "offset", "length"))
  expect_identical(header(town_graph())[6:7], c("x", "y"))
  for (format in formats[-1]) expect_bad_argument(written(disperse(edges, 5), format), "x")
  for (format in c("gpx", "kml", "geojson")) {
    expect_bad_argument(written(disperse(town_graph(), 300), format), "x", "coordinate system")
  }
  skip_if_not_installed("sf")
  result <- disperse(town_graph(), 300)
  for (format in c("csv", "gpkg", "shp")) {
    file <- expect_silent(written(result, format))
    expect_equal(disperse(town_graph(), 300, candidates = file)$size, result$size)
  }
})

test_that("the advice on a missing coordinate system fits the input, and works", {
  skip_if_not_installed("sf")
  expect_mended <- function(x, advice, mended, ...) {
    error <- expect_error(written(x, "gpx"), advice, fixed = TRUE)
    expect_identical(grepl("`crs`", conditionMessage(error)), ...length() > 0)
    expect_gt(nrow(read_back(written(mended, "gpx", ...))), 0)
  }
  table <- data.frame(x = 5e5, y = 100)
  expect_mended(table, "as `crs`", table, crs = 32633)
  points <- sf::st_as_sf(table, coords = 1:2)
  expect_mended(points, "`x` its true system", sf::st_set_crs(points, 32633))
  graph <- town_graph()
  graph$crs <- 32633
  expect_mended(disperse(town_graph(), 300), "graph$crs <-", disperse(graph, 300))
  edges <- data.frame(from = 1, to = 2, length = 9, from_x = 0, from_y = 0, to_x = 9, to_y = 0)
  placed <- as_dispersion_network(edges, crs = 32633)
  expect_mended(disperse(edges, 3), "(table, crs = )", disperse(placed, 3))
  expect_bad_argument(written(table * 1e9, "gpx", crs = 32633), "x", "true system as `crs`")
})

test_that("longitudes past the date line come back into range", {
  skip_if_not_installed("sf")
  result <- disperse(wkt("LINESTRING (179.5 0, 180.5 0)", crs = 4326), 111195)
  for (format in c("csv", "gpx", "kml", "geojson")) {
    expect_equal(degrees_in(written(result, format))[, 1], c(179.5, -179.5), tolerance = 1e-6)
  }
})

test_that("a CSV file is UTF-8 in which no text is a formula", {
  withr::local_options(OutDec = ",", scipen = -9)
  texts <- c("=1+1", "+1", "-a", "@a", "\ta", " =1", "-1+1", "-12.5", "a=b", "caf\xe9")
  Encoding(texts) <- "latin1"
  records <- data.frame(lon = -1.5, lat = 0.1 + 0.2, text = texts, level = factor(texts), n = -3L)
  names(records)[5] <- "=n"
  file <- expect_silent(written(records, "csv"))
  expect_identical(readBin(file, "raw", 3), as.raw(c(0xef, 0xbb, 0xbf)))
  back <- read_back(file)
  expect_identical(names(back), c("site", "lon", "lat", "text", "level", "'=n"))
  expect_identical(back$text, c(paste0("'", texts[1:7]), "-12.5", "a=b", "caf\u00e9"))
  expect_identical(back$level, back$text)
  expect_identical(list(back$lon[1], back$lat[1], back[[6]][1]), list(-1.5, 0.1 + 0.2, -3L))
})

test_that("text is no formula where a spreadsheet splits on semicolons or tabs", {
  guarded <- c(
    "a;'=1+1;b", "a\t'+b", "'\t'=1", "a\n'@b", "a\r\n'-b", "a;' =1", 'a;\'"=1";b', "a;;'-1+1",
    "a;'\uFF1D1", "a;b", "1; -2.5;-3", "a,=1"
  )
  records <- data.frame(lon = 10, lat = 50, text = gsub("'", "", guarded), other = "b")
  names(records)[4] <- "n;=1"
  expect_warning(
    file <- written(records, "csv"), '"text" gets an apostrophe', class = "dispergraph_lossy_format"
  )
  back <- read_back(file)
  expect_identical(back$text, sub("\r", "", guarded))
  expect_identical(names(back)[5], "n;'=1")
  cells <- unlist(strsplit(readLines(file, encoding = "UTF-8"), "[;\t]"))
  signed <- grep('^[ "]*[-=+@\uFF1D]', cells, value = TRUE)
  expect_identical(signed, c(" -2.5", '-3","b"'))
})

test_that("a shapefile warns of what other programs would not get from it", {
  skip_if_not_installed("sf")
  expect_lossy <- function(records, pattern, format = "shp") {
    envir <- environment()
    expect_warning(
      file <- written(records, format, envir = envir), pattern, class = "dispergraph_lossy_format"
    )
    read_back(file)
  }
  wide <- cbind(one_record(), matrix(1, 1, 253, dimnames = list(NULL, paste0("c", 1:253))))
  expect_identical(expect_lossy(wide, "256 columns.*255")$c253, 1)
  expect_silent(written(wide[-3], "shp"))
  expect_silent(written(wide, "gpkg"))
  expect_identical(expect_lossy(one_record(note = " a "), "spaces")$note, "a")
  expect_identical(expect_lossy(one_record(note = ""), "was empty")$note, NA_character_)
  for (format in c("shp", "geojson")) {
    expect_lossy(one_record(day = .Date(3e6)), '"day" is written as text', format)
  }
  long <- list2DF(rep(list(rep(strrep("a", 254), 4e4)), 220))
  expect_match(shapefile_excess(long), "2 GB")
  expect_null(shapefile_excess(long[1:200]))
})

test_that("a GeoPackage is advised only where it would help", {
  advice <- function(x) conditionMessage(expect_warning(written(x, "csv")))
  expect_match(advice(one_record(note = "a;=1")), "GeoPackage")
  expect_false(grepl("GeoPackage", advice(one_record(tags = list(1:2)))))
  unplaced <- disperse(data.frame(from = "a", to = "b", length = 1, note = "a;=1"), 1)
  expect_false(grepl("GeoPackage", advice(unplaced)))
})

test_that("a warning names what a format cannot hold", {
  lossy <- function(records, format, pattern) {
    file <- withr::local_tempfile(fileext = paste0(".", format))
    expect_warning(write_sites(records, file), pattern, class = "dispergraph_lossy_format")
    on.exit(unlink(Sys.glob(sub("shp$", "*", file))))
    read_back(file)
  }
  for (format in readable_formats()) {
    expect_identical(lossy(one_record(tags = list(c("a", "b"))), format, "tags")$tags, "a; b")
  }
  back <- lossy(one_record(population_2020 = 1, population_2021 = 2), "shp", "populati_2")
  expect_equal(c(back$population, back$populati_2), 1:2)
  back <- lossy(one_record(note = strrep("\u6771", 100)), "shp", "254 bytes, as in row 1")
  expect_identical(back$note, strrep("\u6771", 84))
  expect_identical(lossy(one_record(tiny = 1e-30), "shp", "tiny")$tiny, "1e-30")
  expect_identical(lossy(one_record(most = Inf), "geojson", "most")$most, "Inf")
  expect_identical(lossy(one_record(`1 <a>` = "b\nc\001"), "gpx", "control")$`_1__a_`, "b c")

  dated <- one_record(day = as.Date("2020-02-29"), at = as.POSIXct("2020-02-29 12:00", "Etc/GMT-2"))
  expect_identical(lossy(dated, "gpx", "day")$day, "2020-02-29")
  expect_identical(lossy(dated, "shp", '"at"')$at, "2020-02-29T10:00:00Z")
  withr::local_timezone("UTC")
  for (format in c("gpkg", "geojson")) {
    back <- read_back(expect_silent(written(dated, format)))
    expect_equal(back$day, dated$day)
    expect_identical(as.numeric(back$at), as.numeric(dated$at))
  }
})

test_that("records are written from tables and from sf points", {
  records <- data.frame(decimalLongitude = c(10, 11), decimalLatitude = 50, taxon = c("a", "b"))
  expect_equal(read_back(written(records, "csv")), cbind(site = 1:2, records))
  for (format in readable_formats()) {
    points <- sf::st_transform(sf::st_as_sf(records, coords = 1:2, crs = 4326), 32632)
    planar <- data.frame(sf::st_coordinates(points), taxon = records$taxon)
    files <- suppressWarnings(list(written(points, format), written(planar, format, crs = 32632)))
    if (format != "csv") files <- c(files, suppressWarnings(written(records, format)))
    for (file in files) {
      expect_equal(degrees_in(file), cbind(c(10, 11), 50))
      expect_identical(read_back(file)$taxon, records$taxon)
    }
  }
  chosen <- sf::st_as_sf(disperse(town_lines(), 130))[c(5, 2), ]
  expect_identical(read_back(written(chosen, "gpx"))$name, c("Site 5", "Site 2"))
  expect_identical(read_back(written(wkt("POINT Z (1 2 3)"), "csv"))$z, 3L)
})

test_that("no sites make a file without rows", {
  skip_if_not_installed("sf")
  result <- disperse(town_lines(), 5000, existing = town_points())
  for (format in formats) {
    file <- expect_silent(written(result, format))
    if (format != "kml") expect_identical(nrow(read_back(file)), 0L)
  }
})

test_that("a file is replaced only on request, with its side files", {
  skip_if_not_installed("sf")
  for (format in formats) {
    file <- written(disperse(town_lines(), 130), format)
    before <- tools::md5sum(list.files(dirname(file), full.names = TRUE))
    expect_error(write_sites(one_record(), file), "overwrite", class = "dispergraph_file_exists")
    expect_identical(tools::md5sum(names(before)), before)
    write_sites(one_record(), file, overwrite = TRUE)
    expect_identical(nrow(read_back(file)), 1L)
    expect_setequal(dir(dirname(file), all.files = TRUE, no.. = TRUE), basename(names(before)))
  }
  write_sites(data.frame(x = 1, y = 2), file, overwrite = TRUE)
  # Newer versions of sf write a stand-in for a missing system.
  expect_true(is_undefined_crs(sf::st_crs(read_back(file))))
  unlink(file)
  expect_error(write_sites(one_record(), file), class = "dispergraph_file_exists")
})

test_that("a failed write leaves the old files whole", {
  skip_if_not_installed("sf")
  file <- written(one_record(), "shp")
  state <- function() {
    tools::md5sum(dir(dirname(file), all.files = TRUE, full.names = TRUE, no.. = TRUE))
  }
  before <- state()
  # More columns than a shapefile has room for.
  wide <- cbind(one_record(), matrix("a", 1, 2100, dimnames = list(NULL, paste0("c", 1:2100))))
  expect_error(
    suppressWarnings(write_sites(wide, file, overwrite = TRUE), "dispergraph_lossy_format"),
    "2,103 columns are too many for it, write a CSV", class = "dispergraph_write_failed"
  )
  expect_length(read_back(written(wide, "csv")), 2103)
  expect_identical(state(), before)
  moved <- paste0(names(before), c(rep(".old", length(before) - 1), "/no/folder"))
  expect_false(rename_all(names(before), moved))
  expect_identical(state(), before)
})

test_that("odd paths are only paths, and bad arguments are named", {
  folder <- withr::local_tempdir()
  file <- file.path(folder, "my [sites] $(a) %s.v2.CSV")
  expect_identical(expect_invisible(write_sites(one_record(), file)), file)
  expect_identical(dir(folder, all.files = TRUE, no.. = TRUE), basename(file))
  for (bad in list(NA, c("a.csv", "b.csv"), folder, file.path(folder, "a.xlsx"), "no/no/a.csv")) {
    expect_bad_argument(write_sites(one_record(), bad), "file")
  }
  expect_bad_argument(write_sites(one_record()), "file")
  expect_bad_argument(write_sites(one_record(), file, overwrite = NA), "overwrite")
  expect_bad_argument(write_sites(one_record(), file, append = TRUE), "append")
  expect_bad_argument(write_sites(disperse(town_graph(), 300), file, crs = 4326), "crs")
  expect_bad_argument(write_sites(town_points(), file), "x", "without coordinates")
  expect_bad_argument(write_sites(town_graph(), file), "x")
})

test_that("labels that look like formulas come back, and lists of a line are not lost", {
  table <- data.frame(from = "=a", to = "-b", length = 10)
  file <- withr::local_tempfile(fileext = ".csv")
  write_sites(disperse(table, 5), file)
  expect_identical(min_separation(table, file), 5)
  table$tags <- list(c("lit", "paved"))
  expect_warning(
    write_sites(disperse(table, 5), file, overwrite = TRUE), class = "dispergraph_lossy_format"
  )
  expect_match(readLines(file)[2], "lit.*paved")
})
