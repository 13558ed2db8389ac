skip_if_not_installed("sf")

test_that("every class gives the same answer for the same network", {
  expected <- dispersion_number(town_graph(), town_deltas)
  same <- function(network) {
    expect_identical(expect_silent(dispersion_number(network, town_deltas)), expected)
    expect_true(is_dispersed(network, disperse(network, 130), 130))
    expect_identical(edmonds_gallai(network)$matching_size, 3L)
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
  same(sfnetworks::as_sfnetwork(town_lines(), edges_as_lines = FALSE))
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
  expect_equal(sf::st_drop_geometry(back), result$points)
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
  expect_identical(dispersion_number(lines, 2, forbidden_edges = 2), 5)
  expect_identical(dispersion_number(lines, 2, weights = c(NA, 20, NA, 2)), 13)
  expect_bad_argument(realize_certificate(lines, 2, NULL, c(0, 1, 0, 0)), "edge_counts", "parts")
  halves <- wkt("MULTILINESTRING ((0 0, 1 1, 2 0), (0 0, 1 -1, 2 0))")
  expect_bad_argument(min_separation(halves, disperse(halves, 1)$points[1:4]), "points", "part")

  heights <- c("Z (0 0 0, 6 8 99)", "M (0 0 5, 6 8 7)", "ZM (0 0 1 2, 6 8 3 4)")
  for (text in paste("LINESTRING", heights)) {
    expect_equal(coordinates_of(disperse(wkt(text), 5))[2, ], c(3, 4))
  }
  expect_identical(dispersion_number(wkt("LINESTRING EMPTY"), 1), 0)
  expect_identical(dispersion_number(town_lines()[0, ], 1), 0)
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

test_that("ends that differ by rounding are one vertex, wherever they fall", {
  for (x in c(100, 100.01, 100.02, 0, 5e5)) {
    line <- function(from, to) sf::st_linestring(cbind(x + c(from, to), 0))
    count <- function(gap, ...) {
      as_dispersion_network(sf::st_sfc(line(-200, -gap), line(gap, 200)), ...)$vertex_count
    }
    expect_identical(c(count(1e-9), count(0.004), count(0.006)), c(3L, 3L, 4L))
    expect_identical(c(count(1e-9, tolerance = 0), count(0.4, tolerance = 1)), c(4L, 3L))
  }
  expect_bad_argument(as_dispersion_network(town_lines(), tolerance = -1), "tolerance")
  expect_bad_argument(as_dispersion_network(town_lines(), junction = "ends"), "junction")
})

test_that("lines join at their ends, at shared coordinates or at crossings", {
  lines <- wkt(
    "LINESTRING (0 0, 100 0, 400 0)", "LINESTRING (100 -50, 100 0, 100 50)",
    "LINESTRING (200 -50, 200 50)", "LINESTRING (300 0.000001, 300 50)", crs = 32633
  )
  for (given in list(lines, sf::st_transform(lines, 4326))) {
    network <- function(rule) as_dispersion_network(given, junctions = rule)
    expect_output(print(disperse(given, 1000)), "4 components.*junctions")
    expect_output(print(network("shared")), "9 vertices, 6 edges, 3 components")
    expect_output(print(network("crossings")), "10 vertices, 9 edges, 1 component")
  }
  expect_on_own_lines(disperse(as_dispersion_network(lines, junctions = "crossings"), 30), lines)
})

test_that("crossings agree with the noding of sf, on random lines", {
  withr::local_seed(1)
  for (trial in 1:15) {
    lines <- sf::st_sfc(
      replicate(6, sf::st_linestring(matrix(stats::runif(6, 0, 100), 3)), simplify = FALSE)
    )
    noded <- sf::st_cast(sf::st_node(sf::st_combine(lines)), "LINESTRING")
    ours <- igraph::as.igraph(
      as_dispersion_network(lines, junctions = "crossings", tolerance = 1e-9)
    )
    expect_equal(sort(igraph::E(ours)$weight), sort(sf::st_length(noded)))
  }
})

test_that("crossings count each stretch once where lines overlap or turn back", {
  withr::local_seed(1)
  for (trial in 1:40) {
    # Walks along the axes and diagonals, whose unit steps can be counted.
    walks <- replicate(4, simplify = FALSE, {
      ways <- sample(c(1, -1, 1i, -1i, 1 + 1i, -1 - 1i), 4, TRUE)
      counts <- sample(3, 4, TRUE)
      start <- sample(0:2, 1)
      list(corners = cumsum(c(start, ways * counts)), steps = cumsum(c(start, rep(ways, counts))))
    })
    middles <- unique(unlist(lapply(walks, function(walk) walk$steps[-1] - diff(walk$steps) / 2)))
    total <- sum(ifelse(Re(middles) %% 1 != 0 & Im(middles) %% 1 != 0, sqrt(2), 1))
    lines <- sf::st_sfc(lapply(walks, function(walk) {
      sf::st_linestring(5e6 * trial %% 2 + 37.3 * cbind(Re(walk$corners), Im(walk$corners)))
    }))
    network <- igraph::as.igraph(as_dispersion_network(lines, junctions = "crossings"))
    expect_equal(sum(igraph::E(network)$weight), 37.3 * total)
  }
})

test_that("a line that is drawn twice is one street, and two halves of a ring are two", {
  count <- function(...) dispersion_number(wkt(...), 1)
  expect_identical(count("LINESTRING (0 0, 3 4, 6 0)", "LINESTRING (6 0, 3 4, 0 0)"), 11)
  expect_identical(count("LINESTRING (0 0, 3 4, 6 0)", "LINESTRING (0 0, 3 4, 6 0)"), 11)
  expect_identical(count("LINESTRING (0 0, 3 4, 6 0)", "LINESTRING (6 0, 3 4, 3 4, 0 0)"), 11)
  expect_identical(count("LINESTRING (0 0, 10 0)", "LINESTRING (0 0, 3 0, 10 0)"), 11)
  expect_identical(count("LINESTRING (0 0, 3 4, 6 0)", "LINESTRING (6 0, 3 -4, 0 0)"), 20)
  detour <- wkt("LINESTRING (0 0, 3 4, 6 0)", "LINESTRING (0 0, 6 0)")
  expect_identical(dispersion_number(detour, 1, weights = c(10, 10)), 20)
  loops <- wkt(
    "LINESTRING (0 0, 3 0, 3 4, 0 0)", "LINESTRING (0 0, 3 0, 3 4, 0 0)",
    "LINESTRING (0 0, 3 4, 3 0, 0 0)"
  )
  apart <- function(edge) {
    min_separation(loops, data.frame(edge = c(1, edge), from = 1, to = 1, offset = 1))
  }
  expect_identical(c(apart(2), apart(3)), c(0, 2))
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
