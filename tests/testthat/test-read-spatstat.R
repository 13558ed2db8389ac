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
