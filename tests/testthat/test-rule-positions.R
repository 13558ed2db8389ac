skip_if_not_installed("sf")

test_that("a table or a matrix of coordinates gives points", {
  both <- cbind(town_degrees(), town_positions())
  for (points in list(town_positions(), unname(as.matrix(town_positions())), both)) {
    expect_town_points(points)
    expect_town_points(points, town_graph())
  }
  expect_town_points(town_degrees())
  expect_town_points(as.matrix(town_degrees()[2:1]))
  expect_town_points(as.data.frame(sf::st_as_sf(town_degrees(), coords = 1:2, crs = 4326)))
  expect_town_points(town_degrees(), sf::st_transform(town_lines(), 4326), tolerance = 0.01)
  expect_identical(min_separation(town_lines(), town_degrees()[0, ]), Inf)
  for (argument in c("existing", "avoid", "start")) {
    count <- function(points) {
      rule <- stats::setNames(list(points), argument)
      do.call(dispersion_number, c(list(town_lines(), 130), rule))
    }
    expect_identical(count(town_positions()), count(town_points()))
  }
  expect_bad_argument(min_separation(town_edges(), town_positions()), "points", "no coordinates")
  expect_bad_argument(min_separation(town_graph(), town_degrees()), "points", "no coordinate sys")
})

test_that("empty rows among sf points are skipped, and a lost record is named", {
  withr::local_seed(1)
  sampled <- sf::st_sample(town_lines(), 3)
  expect_true(any(sf::st_is_empty(sampled)))
  expect_identical(expect_silent(dispersion_number(town_lines(), 0.01, candidates = sampled)), 3)
  points <- wkt("POINT (500100 5000000)", "POINT EMPTY", "POINT (500200 5000000)", crs = 32633)
  expect_equal(expect_silent(min_separation(town_lines(), points)), 100)
  expect_warning(
    min_separation(town_lines(), sf::st_sf(station = 1:3, points)), "row 2",
    class = "dispergraph_dropped_points"
  )
})

test_that("swapped coordinates, and degrees as x and y, are named", {
  doubts <- function(points, pattern, lines = town_lines()) {
    expect_warning(min_separation(lines, points), pattern, class = "dispergraph_far_point")
  }
  refuses <- function(points, lines = town_lines()) {
    expect_bad_argument(min_separation(lines, points), "points", "row .*swapped")
  }
  swapped <- stats::setNames(town_degrees(), c("lat", "lon"))
  refuses(swapped)
  refuses(sf::st_as_sf(swapped, coords = 2:1, crs = 4326))
  refuses(swapped, sf::st_transform(town_lines(), 4326))
  refuses(stats::setNames(town_positions(), c("y", "x")))
  doubts(stats::setNames(town_degrees(), c("x", "y")), "`lon` and `lat`")
  doubts(data.frame(x = 500100, y = 4999900), "Check its position")

  line <- wkt("LINESTRING (-111.83 33.3, -111.82 33.3)", crs = 4326)
  point <- wkt("POINT (33.3 -111.825)", crs = 4326)
  for (lines in list(line, sf::st_transform(line, 32612))) {
    expect_bad_argument(disperse(lines, 100, existing = point), "existing", "row 1.*swapped")
  }
})

test_that("a result comes back in another projection", {
  result <- disperse(town_lines(), 50, candidates = town_points())
  expect_town_points(result, sf::st_transform(town_lines(), 4326), tolerance = 0.01)
  in_feet <- sf::st_transform(town_lines(), "+proj=utm +zone=33 +datum=WGS84 +units=ft")
  expect_equal(min_separation(in_feet, result), min_separation(town_lines(), result) / 0.3048)
})
