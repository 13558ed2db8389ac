in_metres <- data.frame(from = 1, to = 2, length_m = 2000)

test_that("a distance may be text with a unit", {
  spellings <- c("500 m", "0.5km", " .5 KM ", "500 metres", "1/2 kilometer", "5e4\u00a0cm", "500")
  for (delta in spellings) expect_identical(disperse(in_metres, delta)$delta, 500)
  expect_identical(dispersion_number(in_metres, c("1 km", "2000/3", "100 yd")), c(3, 4, 22))
  expect_identical(dispersion_number(in_metres, factor("1 km")), 3)
  expect_identical(disperse(data.frame(from = 1, to = 2, length_ft = 5280), "1 mile")$delta, 5280)
  expect_identical(dispersion_number(in_metres, 500, avoid = 1, avoid_distance = "1 km"), 3)
  expect_identical(dispersion_number(in_metres, 500, avoid = 1, avoid_distance = "0 m"), 5)
  expect_true(is_dispersed(in_metres, 1:2, "2 km"))
  expect_false(is_dispersed(in_metres, 1:2, "2.001 km"))
  expect_bad_argument(disperse(in_metres, "-5 m"), "delta", '"-5 m"')
  expect_bad_argument(disperse(in_metres, "1,500 m"), "delta", '"1,500 m"')
  expect_bad_argument(disperse(in_metres, "5 min"), "delta", "min, which cannot be converted")
  expect_bad_argument(disperse(town_edges(), "500 m"), "delta", "no unit")
})

test_that("a result comes back in any unit of length", {
  in_km <- data.frame(from = 1, to = 2, length_km = 2)
  result <- disperse(in_km, 0.5)
  expect_equal(disperse(in_metres, 500, candidates = result)$points$offset, 0:4 * 500)
  expect_identical(disperse(in_metres, 500, start = result)$size, result$size)
})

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
  expect_bad_argument(disperse(in_metres, in_units(500, "1")), "delta", "no unit")
  expect_bad_argument(dispersion_regime(in_units(1, "m")), "delta")
})

test_that("a coordinate system in feet has lengths in feet", {
  skip_if_not_installed("sf")
  line <- wkt("LINESTRING (0 0, 1000 0)", crs = 2263)
  expect_identical(dispersion_number(line, 100), 11)
  expect_identical(dispersion_number(line, in_units(100, "m")), 4)
})

test_that("a tolerance may be text with a unit", {
  skip_if_not_installed("sf")
  lines <- wkt("LINESTRING (0 0, 1000 0)", "LINESTRING (1000.05 0, 2000.05 0)", crs = 32633)
  expect_identical(dispersion_number(as_dispersion_network(lines, tolerance = "6 cm"), 500), 5)
})

test_that("the spellings of a unit are one unit, and a time is no length", {
  along <- function(unit) as_dispersion_network(graph_of("1-2"), weights = in_units(90, unit))
  result <- disperse(along("foot"), 30)
  expect_identical(min_separation(along("ft"), result), 30)
  expect_bad_argument(min_separation(along("s"), result), "points", "result in f")
  expect_identical(dispersion_number(along("s"), "0.5 min"), 4)
})
