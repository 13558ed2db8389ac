skip_if_not_installed("sf")

test_that("sf points are snapped to the nearest place, from any coordinate system", {
  line <- wkt("LINESTRING (500000 0, 500400 0, 500400 600)", crs = 32633)
  points <- wkt("POINT (500100 3)", "POINT (500398 250)", "POINT (499998 -1)", crs = 32633)
  for (given in list(points, sf::st_sf(sf::st_transform(points, 4326)), sf::st_combine(points))) {
    expect_equal(
      expect_silent(disperse(line, 50, candidates = given))$points$offset, c(0, 100, 650),
      tolerance = 1e-8
    )
  }
  expect_identical(dispersion_number(line, 300, existing = points[1]), 3)
  expect_identical(dispersion_number(line, 300, avoid = points[2], avoid_distance = 400), 1)
  in_degrees <- disperse(sf::st_transform(line, 4326), 50, candidates = points)
  expect_equal(in_degrees$points$offset, c(0, 100, 650), tolerance = 0.01)
})

test_that("snapping agrees with sf on random lines", {
  withr::local_seed(2)
  lines <- sf::st_sfc(
    replicate(20, sf::st_linestring(matrix(stats::runif(8, 0, 100), 4)), simplify = FALSE)
  )
  points <- sf::st_cast(
    sf::st_sfc(sf::st_multipoint(matrix(stats::runif(100, 0, 100), 50))), "POINT"
  )
  network <- as_dispersion_network(lines)
  spots <- place_spots(network, suppressWarnings(read_places(points, network)))
  expect_equal(
    Mod(spots - as_spots(sf::st_coordinates(points))), apply(sf::st_distance(points, lines), 1, min)
  )
})

test_that("a far point is named, and a mistaken one refused", {
  points <- wkt("POINT (500100 5000001)", "POINT (500100 4999000)", crs = 32633)
  warning <- expect_warning(
    disperse(town_lines(), 130, avoid = points), "Point 2 was moved by 1,000 m",
    class = "dispergraph_far_point"
  )
  expect_identical(warning$argument, "avoid")
  expect_bad_argument(
    disperse(town_lines(), 130, existing = sf::st_set_crs(points, NA)), "existing",
    "coordinate system"
  )
  expect_bad_argument(
    disperse(town_lines(), 130, existing = town_lines()), "existing", "LINESTRING"
  )
  expect_bad_argument(
    disperse(town_lines(), 130, existing = wkt("POINT EMPTY", crs = 32633)), "existing", "empty"
  )
  expect_bad_argument(disperse(town_edges(), 130, existing = points), "existing", "no coordinates")
})

test_that("exported sites go by their position if their columns are of another network", {
  sites <- sf::st_as_sf(disperse(town_lines(), 130))
  expect_equal(min_separation(town_lines()[7:1, ], sites), min_separation(town_lines(), sites))
})

test_that("a point can be snapped to an isolated vertex", {
  graph <- igraph::set_graph_attr(graph_of("1-2", n = 3), "layout", cbind(c(0, 1, 5), 0))
  expect_identical(disperse(graph, 1, candidates = wkt("POINT (5 0.1)"))$points$from, 3L)
})

test_that("points that are delta apart on paper stay so through their coordinates", {
  slanted <- wkt("LINESTRING (500000.1 6000000.2, 502345.6 6001987.3)", crs = 32633)
  count <- floor(as.numeric(sf::st_length(slanted)) / 30) + 1
  for (line in list(slanted, sf::st_transform(slanted, 4326))) {
    result <- disperse(line, 30)
    sites <- sf::st_geometry(sf::st_as_sf(result))
    again <- disperse(line, 30, candidates = sites)
    expect_identical(again$size, result$size)
    expect_true(is_dispersed(line, again$points, 30))
    expect_identical(disperse(line, 30, start = sites)$size, result$size)
    expect_identical(disperse(line, 30, start = again)$size, result$size)
    expect_identical(dispersion_number(line, 30, candidates = again$points), result$size)
    expect_identical(dispersion_number(line, 30, existing = sites[1:20 * 3]), result$size - 20)
  }
  shares <- (1:count - 1) * 30 / as.numeric(sf::st_length(slanted))
  sampled <- sf::st_line_sample(slanted, sample = shares)
  expect_identical(dispersion_number(slanted, 90, candidates = sampled), ceiling(count / 3))
})
