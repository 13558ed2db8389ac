skip_if_not_installed("sf")

# Lines end to end, with these lengths and weights.
weighted_path <- function(lengths, weight) {
  stops <- cumsum(c(4e5, lengths))
  text <- sprintf("LINESTRING (%.6f 0, %.6f 0)", utils::head(stops, -1), stops[-1])
  sf::st_sf(weight = weight, geometry = wkt(text, crs = 32633))
}

test_that("a weight that was copied to both halves of a line is found among many", {
  lengths <- c(rep(80, 500), 30, 50, rep(80, 500))
  lines <- weighted_path(lengths, rep(80, 1002))
  warning <- expect_warning(
    count <- dispersion_number(lines, 80), "2 rows: row 501 has 80, and is drawn 30 m",
    class = "dispergraph_doubtful_lengths"
  )
  expect_identical(warning$edges, 501:502)
  expect_identical(count, 1003)
  expect_identical(expect_silent(dispersion_number(lines, 80, weights = "weight")), 1003)
})

test_that("a weight that is no length is named", {
  for (weight in list(c(0.2, 0.5, 0.3), c(1, 1, 1), units::set_units(1:3, "min"))) {
    expect_warning(
      as_dispersion_network(weighted_path(c(0.7, 1.4, 1.2), weight)),
      class = "dispergraph_doubtful_lengths"
    )
  }
})

test_that("weights that are rounded, converted or measured on another Earth are no news", {
  lengths <- c(0.4, 7.5, 123.456, 88.8, 2041.3, 64.9)
  weights <- list(
    round(lengths), ceiling(lengths), round(lengths, -1), lengths * 1.006, signif(lengths, 3),
    units::set_units(round(lengths / 1000, 2), "km")
  )
  for (weight in weights) expect_silent(as_dispersion_network(weighted_path(lengths, weight)))
  expect_silent(as_dispersion_network(weighted_path(c(9.5, 12.5, 3.5), c(10, 12, 4))))
})
