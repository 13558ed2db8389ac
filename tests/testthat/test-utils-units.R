skip_if_not_installed("units")

in_units <- function(value, unit) units::set_units(value, unit, mode = "standard")

test_that("lengths, delta and avoid_distance are converted", {
  table <- transform(town_edges(), length = in_units(length, "m"))
  expect_identical(
    dispersion_number(table, in_units(town_deltas / 1000, "km")),
    dispersion_number(town_edges(), town_deltas)
  )
  result <- disperse(table, in_units(0.13, "km"), avoid = 1, avoid_distance = in_units(0.5, "km"))
  expect_identical(
    result$points, disperse(town_edges(), 130, avoid = 1, avoid_distance = 500)$points
  )
  expect_equal(result$delta, 130)
  expect_output(print(result), "130 m apart")
  expect_true(
    is_dispersed(
      table, transform(result$points, offset = in_units(offset / 1000, "km")), in_units(13000, "cm")
    )
  )
  expect_identical(
    dispersion_number(graph_of("1-2"), in_units(3.048, "m"), weights = in_units(100, "ft")), 11
  )
  expect_identical(
    dispersion_number(data.frame(from = 1, to = 2, length_km = 2), in_units(500, "m")), 5
  )
})

test_that("a unit that cannot be converted is refused", {
  expect_bad_argument(disperse(town_edges(), in_units(1, "km")), "delta", "no unit")
  expect_bad_argument(
    disperse(graph_of("1-2"), in_units(1, "h"), weights = in_units(1, "m")), "delta", "converted"
  )
  expect_bad_argument(dispersion_regime(in_units(1, "m")), "delta")
})

test_that("a coordinate system in feet has lengths in feet", {
  skip_if_not_installed("sf")
  line <- wkt("LINESTRING (0 0, 1000 0)", crs = 2263)
  expect_identical(dispersion_number(line, 100), 11)
  expect_identical(dispersion_number(line, in_units(100, "m")), 4)
})
