skip_if_not_installed("sf")

test_that("every class gives the same answer for the same network", {
  expected <- dispersion_number(town_graph(), town_deltas)
  same <- function(network) {
    expect_identical(expect_silent(dispersion_number(network, town_deltas)), expected)
    expect_true(is_dispersed(network, disperse(network, 130), 130))
    expect_identical(edmonds_gallai(network, weights = NA)$matching_size, 3L)
    expect_identical(dispersion_number(subdivide_edges(network, 2), 2 * town_deltas), expected)
  }
  same(town_lines())
  same(sf::st_geometry(town_lines()))
  same(sf::st_combine(town_lines()))
  skip_if_not_installed("tidygraph")
  same(tidygraph::as_tbl_graph(town_graph()))
  skip_if_not_installed("spatstat.linnet")
  same(town_linnet())
  skip_if_not_installed("sfnetworks")
  same(sfnetworks::as_sfnetwork(town_lines()))
  same(sfnetworks::as_sfnetwork(town_lines(), directed = FALSE))
  nodes <- sf::st_as_sf(town_vertices(), coords = c("x", "y"), crs = 32633)
  without_lines <- suppressMessages(sfnetworks::sfnetwork(nodes, town_edges()[1:2]))
  same(without_lines)
})

test_that("a dodgr table has each street twice, in metres", {
  skip_if_not_installed("dodgr")
  dodgr::dodgr_cache_off()
  lines <- sf::st_transform(cbind(town_lines(), osm_id = 1:7, highway = "residential"), 4326)
  streets <- suppressMessages(dodgr::weight_streetnet(lines, wt_profile = "foot"))
  deltas <- c(73, 137, 333)
  expect_identical(nrow(streets), 14L)
  expect_identical(dispersion_number(streets, deltas), dispersion_number(town_graph(), deltas))
  sites <- sf::st_as_sf(disperse(streets, units::set_units(0.137, "km")))
  expect_true(all(sites$from == streets$from_id[sites$edge]))
  expect_lt(max(as.numeric(sf::st_distance(sites, sf::st_combine(lines)))), 1e-3)
})

test_that("sites lie on their lines, as far along as their offsets say", {
  lines <- wkt("LINESTRING (0 0, 3 0, 3 0, 3 4)", "LINESTRING (9 4, 3 4)", crs = 32633)
  expect_equal(coordinates_of(disperse(lines, 13 / 3))[, 1], c(0, 3, 9, 14 / 3))
  expect_equal(coordinates_of(disperse(lines, 13 / 3))[, 2], c(0, 4 / 3, 4, 4))
  expect_on_own_lines(disperse(town_lines(), 70), town_lines())
  stretched <- disperse(lines[1], 35, weights = 70)
  expect_equal(coordinates_of(stretched)[2, ], c(3, 0.5))
  expect_identical(nrow(sf::st_as_sf(disperse(lines, 1, candidates = integer()))), 0L)
})

test_that("sites survive a GeoPackage", {
  file <- withr::local_tempfile(fileext = ".gpkg")
  result <- disperse(town_lines(), 130)
  sf::st_write(sf::st_as_sf(result), file, quiet = TRUE)
  back <- sf::st_read(file, quiet = TRUE)
  expect_equal(sf::st_drop_geometry(back)[names(result$points)], result$points)
  expect_true(is_dispersed(town_lines(), back, 130))
  expect_true(is_dispersed(town_lines(), sf::st_geometry(back), 130))
  expect_false(is_dispersed(town_lines(), sf::st_geometry(back), 130.001))
})

test_that("multi-part lines, heights and empty geometries keep the caller's rows", {
  lines <- wkt(
    "LINESTRING EMPTY", "MULTILINESTRING ((0 0, 4 0), (10 0, 16 0))", "POINT EMPTY",
    "LINESTRING (4 0, 4 2)"
  )
  result <- disperse(lines, 2)
  expect_identical(result$points$edge, c(rep(2L, 7), 4L))
  expect_identical(result$points$part, c(1L, 1L, 1L, 2L, 2L, 2L, 2L, 1L))
  expect_on_own_lines(result, lines)
  expect_identical(min_separation(lines, result$points[1:4]), 2)
  expect_identical(with_open_ends(dispersion_number(lines, 2, forbidden_edges = 2)), 5)
  expect_identical(dispersion_number(lines, 2, weights = c(NA, 20, NA, 2)), 13)
  expect_bad_argument(realize_certificate(lines, 2, NULL, c(0, 1, 0, 0)), "edge_counts", "parts")
  halves <- wkt("MULTILINESTRING ((0 0, 1 1, 2 0), (0 0, 1 -1, 2 0))")
  expect_bad_argument(min_separation(halves, disperse(halves, 1)$points[1:4]), "points", "part")

  heights <- c("Z (0 0 0, 6 8 99)", "M (0 0 5, 6 8 7)", "ZM (0 0 1 2, 6 8 3 4)")
  for (text in paste("LINESTRING", heights)) {
    expect_equal(coordinates_of(disperse(wkt(text), 5))[2, ], c(3, 4))
  }
  for (nothing in list(wkt("LINESTRING EMPTY"), town_lines()[0, ])) {
    expect_warning(count <- dispersion_number(nothing, 1), class = "dispergraph_empty_network")
    expect_identical(count, 0)
  }
  expect_identical(dispersion_number(sf::st_linestring(cbind(1, 1)), 1), 1)
  expect_bad_argument(
    disperse(c(lines, wkt("POLYGON ((0 0, 1 0, 1 1, 0 0))")), 1), "graph", "POLYGON in row 5"
  )
  expect_bad_argument(disperse(sf::st_linestring(cbind(c(0, Inf), 1)), 1), "graph", "row 1")
})

test_that("curves are refused with a remedy that works", {
  arc <- "CIRCULARSTRING (0 0, 1 1, 2 0)"
  for (text in c(arc, sprintf("%s (%s, (2 0, 2.5 0))", c("COMPOUNDCURVE", "MULTICURVE"), arc))) {
    error <- expect_error(disperse(wkt(text), 1), "st_cast", class = "dispergraph_bad_argument")
    remedy <- str2lang(sub(".*`(sf::st_cast.*)`.*", "\\1", conditionMessage(error)))
    expect_identical(dispersion_number(eval(remedy, list(x = wkt(text))), 1), 4)
  }
})

test_that("sites past the date line stay in the range of longitudes that the lines use", {
  longitudes <- function(from, to) {
    line <- wkt(sprintf("LINESTRING (%s 0, %s 0)", from, to), crs = 4326)
    sort(coordinates_of(max_separation(line, 4))[, 1])
  }
  expect_equal(longitudes(177, -177), c(-179, -177, 177, 179))
  expect_equal(longitudes(-177, 177), c(-179, -177, 177, 179))
  expect_equal(longitudes(177, 183), c(177, 179, 181, 183))
  expect_equal(longitudes(357, 3), c(1, 3, 357, 359))
})

test_that("longitude and latitude give metres, also across the date line", {
  lines <- wkt(
    "LINESTRING (179.9 60, -179.8 60.1, -179.8 60.3)", "LINESTRING (10 -5, 40 30)", crs = 4326
  )
  expect_equal(summary(disperse(lines, 1e6))$total_length, sum(as.numeric(sf::st_length(lines))))
  expect_output(print(disperse(lines, 1e4)), "10000 m apart")
  expect_on_own_lines(disperse(lines, 1e4), lines)
  sites <- sf::st_as_sf(disperse(lines[2], 1e6, existing = 1))
  expect_equal(
    as.numeric(sf::st_distance(sites[-1, ], sites[-nrow(sites), ], by_element = TRUE)),
    diff(sites$offset)
  )
  expect_true(is_dispersed(lines[2], sf::st_geometry(sites), 1e6))
})

test_that("a coordinate system that would falsify the lengths is named", {
  degrees <- sf::st_transform(town_lines(), 4326)
  expect_warning(
    disperse(sf::st_set_crs(degrees, NA), 100), "degrees", class = "dispergraph_doubtful_crs"
  )
  expect_warning(
    disperse(sf::st_transform(degrees, 3857), 100), "42 %", class = "dispergraph_doubtful_crs"
  )
  mislabelled <- suppressWarnings(sf::st_set_crs(town_lines(), 4326))
  expect_bad_argument(suppressWarnings(disperse(mislabelled, 100)), "graph", "longitude")
  expect_warning(
    disperse(cbind(town_lines(), Length = 1:7), 100), class = "dispergraph_unused_length"
  )
  expect_silent(disperse(cbind(town_lines(), Length = town_edges()$length), 100))
})

test_that("an edge that is stored against its line puts points at the right end", {
  text <- "LINESTRING (10 0, 10 5, 0 5, 0 0)"
  graph <- igraph::make_graph(1:2, directed = FALSE)
  igraph::vertex_attr(graph) <- list(x = c("0", "10"), y = c("0", "0"))
  igraph::edge_attr(graph) <- list(weight = "20", geometry = text)
  near_first <- data.frame(edge = 1, from = 1, to = 2, offset = 2)
  expect_equal(coordinates_of(disperse(graph, 50, candidates = near_first)), cbind(0, 2))
  skip_if_not_installed("sfnetworks")
  network <- sfnetworks::sfnetwork(
    sf::st_sf(geometry = wkt("POINT (0 0)", "POINT (10 0)")),
    sf::st_sf(from = 2, to = 1, geometry = wkt(text)),
    directed = FALSE, force = TRUE
  )
  expect_equal(coordinates_of(disperse(network, 50, candidates = near_first)), cbind(0, 2))
})

test_that("an OSMnx export is in metres and on the map", {
  graph <- graph_of("1-2 2-1", directed = TRUE)
  igraph::graph_attr(graph) <- list(created_with = "OSMnx 1.3.0", crs = "epsg:4326")
  igraph::vertex_attr(graph) <- list(x = c("8.0", "8.0"), y = c("50.0", "50.001"))
  igraph::edge_attr(graph) <- list(length = c("111.2", "111.2"), geometry = c("", ""))
  sites <- sf::st_as_sf(disperse(graph, units::set_units(0.0556, "km"), weights = "length"))
  expect_true(sf::st_is_longlat(sites))
  expect_equal(unname(sf::st_coordinates(sites)[, 2]), c(50, 50.0005, 50.001))
})
