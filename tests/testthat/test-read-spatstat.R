skip_if_not_installed("spatstat.linnet")

test_that("spatstat measures the same separation in the pattern that it is given", {
  chicago <- spatstat.data::chicago
  result <- disperse(chicago, 1200)
  pattern <- as_lpp(result)
  expect_s3_class(pattern, "lpp")
  distances <- spatstat.linnet::pairdist.lpp(pattern)
  expect_equal(dim(distances), rep(result$size, 2))
  expect_equal(min(distances[upper.tri(distances)]), min_separation(chicago, pattern))
  expect_true(is_dispersed(chicago, pattern, 1200))
  expect_output(print(result), "1200 feet apart")
  expect_bad_argument(
    disperse(town_linnet(), 100, existing = pattern), "existing", "another network"
  )
  expect_bad_argument(as_lpp(disperse(karate(), 2)), "x", "linnet")
})

test_that("the unit of a linnet converts", {
  skip_if_not_installed("units")
  expect_identical(
    dispersion_number(town_linnet(), units::set_units(0.13, "km")),
    dispersion_number(town_edges(), 130)
  )
})

test_that("a point on an isolated vertex is not dropped silently", {
  network <- suppressWarnings(spatstat.linnet::linnet(town_linnet()$vertices, edges = cbind(1, 2)))
  expect_warning(
    pattern <- as_lpp(disperse(network, 300)), "4 points", class = "dispergraph_dropped_points"
  )
  expect_identical(spatstat.geom::coords(pattern)$tp, c(0, 1))
})

test_that("line segments are read as lines, with their unit and marks", {
  skip_if_not_installed("sf")
  segments <- spatstat.geom::as.psp(town_linnet())
  expect_identical(
    expect_silent(dispersion_number(segments, paste(town_deltas / 1000, "km"))),
    dispersion_number(town_edges(), town_deltas)
  )
  network <- as_dispersion_network(segments, junctions = "ends", tolerance = "1 cm")
  expect_town_points(town_positions(), network)
  spatstat.geom::marks(segments) <- data.frame(time = 2 * town_edges()$length, kind = "street")
  expect_identical(
    dispersion_number(segments, 260, weights = "time"), dispersion_number(town_edges(), 130)
  )
})

test_that("a point pattern goes by its coordinates", {
  skip_if_not_installed("sf")
  pattern <- spatstat.geom::as.ppp(town_positions(), spatstat.geom::Window(town_linnet()))
  expect_town_points(pattern, town_linnet())
  expect_town_points(pattern, town_lines())
  expect_town_points(spatstat.linnet::lpp(pattern, town_linnet()), town_lines())
  expect_bad_argument(min_separation(town_edges(), pattern), "points", "no coordinates")
})

test_that("sites of a network without a coordinate system come back from a file", {
  skip_if_not_installed("sf")
  chicago <- spatstat.data::chicago
  result <- disperse(chicago, 1200)
  sites <- sf::st_as_sf(result)
  for (extension in c(".gpkg", ".shp", ".geojson")) {
    expect_true(expect_silent(is_dispersed(chicago, through_file(sites, extension), 1200)))
  }
  bare <- through_file(sf::st_geometry(sites))
  expect_identical(disperse(chicago, 1200, start = bare)$size, result$size)
})
