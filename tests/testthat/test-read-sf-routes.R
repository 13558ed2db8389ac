# The default rule, under which the caller's lines run along several edges and share them.
skip_if_not_installed("sf")

tee <- function() utm_lines("0 0,100 0,200 0", "100 0,100 100")

test_that("lines join where one ends on another or they share a coordinate, and overlap once", {
  count <- function(delta, ...) expect_silent(dispersion_number(utm_lines(...), delta))
  expect_identical(count(100, "0 0,100 0,200 0", "100 0,100 100"), 4)
  expect_identical(max_separation(tee(), 2)$delta, 200)
  expect_identical(count(100, "0 0,200 0", "100 0,100 100"), 4)
  expect_identical(count(100, "0 0,100 0,200 0", "0 0,0 100,100 100,100 0"), 5)
  expect_identical(count(250, "0 0,1000 0,1000 500", "0 0,1000 0,1000 -500"), 9)
  expect_identical(count(100, "0 0,600 0", "900 0,300 0", "400 0,450 0"), 10)
  expect_identical(count(100, "0 0,500 0,200 0"), 6)
  expect_identical(count(100, "0 0,300 0,300 100,200 100,200 0"), 6)
  expect_identical(count(1000, "0 5,5 5,10 5", "5 0,5 5,5 10"), 1)
})

test_that("lines that only cross stay apart, also where one has a coordinate", {
  for (other in c("5 0,5 10", "5 0,5 5,5 10")) {
    expect_identical(expect_silent(dispersion_number(utm_lines("0 5,10 5", other), 1000)), 2)
  }
})

test_that("a named rule keeps its meaning", {
  network <- function(rule) as_dispersion_network(tee(), junctions = rule)
  expect_identical(expect_silent(dispersion_number(network("ends"), 100)), 5)
  expect_identical(network(c("ends", "shared", "crossings")), network("ends"))
  expect_identical(disperse(network("shared"), 100)$points$part, c(1L, 1L, 2L, 1L))
})

test_that("a point has the caller's row, its ends, and its distance along all of it", {
  lines <- utm_lines("0 0,100 0,300 0", "100 100,100 0", "250 0,200 0")
  result <- disperse(lines, 100)
  expect_equal(result$points, data.frame(
    edge = c(1L, 1L, 1L, 1L, 2L), from = c(1L, 1L, 1L, 1L, 3L), to = c(2L, 2L, 2L, 2L, 4L),
    offset = c(0, 100, 200, 300, 0)
  ))
  expect_output(print(result), "Cut at their junctions: 1 line\n.*overlap: 50 m")
  apart <- function(...) min_separation(lines, data.frame(...))
  expect_equal(apart(edge = 2:3, from = c(3, 5), to = c(4, 6), offset = c(30, 10)), 210)
  expect_equal(apart(edge = 1:2, from = c(2, 3), to = c(1, 4), offset = c(20, 0)), 280)
  expect_bad_argument(apart(edge = 1, from = 1, to = 4, offset = 0), "points", "joins 1 and 2")
  expect_bad_argument(apart(edge = 3, from = 5, to = 6, offset = 51), "points", "0 to 50")
  expect_identical(igraph::E(insert_sites(result))$edge, c(1L, 1L, 1L, 1L, 2L))
})

test_that("points from lines that were joined at their ends keep their places", {
  old <- disperse(as_dispersion_network(tee(), junctions = "ends"), 100)
  expect_identical(min_separation(tee(), old), 0)
  expect_equal(
    coordinates_of(disperse(tee(), 1, candidates = old$points[5, ])),
    coordinates_of(old)[5, , drop = FALSE]
  )
})

test_that("a weight is shared among the pieces of its row", {
  weighted <- function(weights, ...) as_dispersion_network(utm_lines(...), weights = weights)
  network <- weighted(c(8, 5), "0 0,400 0", "100 0,100 100")
  expect_identical(igraph::E(igraph::as.igraph(network))$weight, c(2, 6, 5))
  expect_identical(min_separation(network, c(2, 4)), 11)
  expect_identical(dispersion_number(tee(), 1, weights = NA), 4)
  expect_silent(weighted(c(8, 4), "0 0,400 0", "300 0,100 0"))
  expect_warning(
    network <- weighted(c(8, 1), "0 0,400 0", "300 0,100 0"), "Rows 2 and 1",
    class = "dispergraph_doubtful_lengths"
  )
  expect_identical(min_separation(network, 1:2), 5)
})

test_that("a rule on a row holds for all its pieces", {
  lines <- utm_lines("0 0,100 0,200 0,300 0", "100 0,100 100", "200 -100,200 0,200 100")
  sites <- function(rows) with_open_ends(disperse(lines, 50, forbidden_edges = rows))$points
  expect_identical(sites(1)$offset[sites(1)$edge == 1], c(0, 300))
  expect_identical(nrow(sites(1)), 10L)
  expect_identical(nrow(sites(1:3)), 5L)
  expect_identical(
    with_open_ends(disperse(lines, 50, forbidden_edges = 1:3, start = sites(1:3)))$size, 5
  )
  twice <- utm_lines("0 0,300 0", "200 0,100 0")
  expect_identical(dispersion_number(twice, 50, forbidden_edges = 2), 6)
  expect_bad_argument(realize_certificate(twice, 50, NULL, 1:0), "edge_counts", "cut")
  expect_identical(realize_certificate(twice, 50, NULL, 0:1)$edge, 1L)
})

test_that("a tolerance closes gaps, and does not shrink a finely drawn line", {
  fine <- sf::st_segmentize(utm_lines("0 0,300 0", "100 0.8,100 100", "200 -0.8,200 -100"), 0.3)
  for (lines in list(fine, utm_lines("0 0,300 0", "100 0.8,100 100", "200 -0.8,200 -100"))) {
    network <- as_dispersion_network(lines, tolerance = 1)
    expect_output(print(network), "6 vertices, 5 edges, 1 component\nLength: 498.4 m")
    expect_equal(min_separation(network, c(4, 6)), 298.4, tolerance = 1e-3)
  }
  twins <- utm_lines("0 0,150 0.2,300 0", "300 0.3,100 -0.2,0 0.1")
  expect_identical(dispersion_number(as_dispersion_network(twins, tolerance = 1), 100), 4)
})

test_that("in degrees, an end may lie on the great circle or on a map editor's line", {
  road <- "LINESTRING (10 60, 10.2 60)"
  middle <- coordinates_of(max_separation(wkt(road, crs = 4326), 3))[2, 2]
  for (latitude in c(60, middle)) {
    lines <- wkt(road, sprintf("LINESTRING (10.1 %.12f, 10.1 59.9)", latitude), crs = 4326)
    expect_identical(dispersion_number(lines, 1e5), 1)
  }
  lines <- wkt("LINESTRING (179.99 1, -179.99 1)", "LINESTRING (-180 1, 180 1.01)", crs = 4326)
  expect_identical(dispersion_number(lines, 1e5), 1)
})

test_that("the answer does not depend on how a network is drawn", {
  skip_on_cran()
  withr::local_seed(1)
  for (trial in seq_len(case_count(1 / 50))) {
    streets <- random_streets()
    deltas <- stats::runif(2, c(40, 120), c(120, 300))
    expected <- dispersion_number(streets$graph, deltas)
    lines <- redrawn(streets)
    expect_identical(expect_silent(dispersion_number(lines, deltas)), expected)
    # A short street may have lost all its neighbours.
    allowed <- if (!igraph::is_connected(streets$graph)) "tiny island"
    expect_length(setdiff(network_problems(lines)$problem, allowed), 0)
    result <- disperse(lines, deltas[1])
    expect_on_own_lines(result, lines)
    expect_identical(dispersion_number(lines, deltas[1], candidates = result$points), expected[1])

    # The sphere measures up to 0.4 % differently, so the streets are measured on it too.
    ends <- igraph::as_edgelist(streets$graph)
    corners <- sf::st_as_sf(
      data.frame(Re(streets$spots), Im(streets$spots)), coords = 1:2, crs = 32633
    )
    system <- sample(c(4326, 4326, 32632, 3035), 1)
    corners <- sf::st_transform(corners, system)
    lengths <- sf::st_distance(corners[ends[, 1], ], corners[ends[, 2], ], by_element = TRUE)
    expect_identical(
      expect_silent(dispersion_number(sf::st_transform(lines, system), deltas)),
      dispersion_number(streets$graph, deltas, weights = as.numeric(lengths))
    )
  }
})
