skip_if_not_installed("sf")
skip_if_not_installed("terra")

test_that("terra's lines and points are read like those of sf", {
  lines <- terra::vect(cbind(town_lines(), time = 2 * town_edges()$length))
  expect_identical(
    dispersion_number(lines, paste(town_deltas, "m")), dispersion_number(town_edges(), town_deltas)
  )
  expect_identical(dispersion_number(lines, 260, "time"), dispersion_number(town_edges(), 130))
  points <- terra::vect(as.matrix(town_degrees()), crs = "EPSG:4326")
  expect_town_points(points, lines)
  expect_identical(min_separation(lines, points[0]), Inf)
  expect_bad_argument(disperse(points, 100), "graph", "`candidates`")
})
