skip_if_not_installed("sf")

test_that("points as a graph get advice that works", {
  points <- sf::st_as_sf(town_positions(), coords = 1:2, crs = 32633)
  expect_bad_argument(disperse(points, 100), "graph", "points as `candidates`")
  mixed <- c(sf::st_geometry(town_lines()), sf::st_geometry(points))
  expect_bad_argument(disperse(mixed, 100), "graph", "st_collection_extract")
  expect_town_points(points, sf::st_collection_extract(mixed, "LINESTRING"))
})

test_that("points are read with heights, in groups, and among empty rows", {
  found <- read_sf_points(
    wkt("POINT Z (1 2 9)", "MULTIPOINT Z ((3 4 9), (5 6 9))", "POINT Z (7 8 9)"), "points"
  )
  expect_identical(found$spots, c(1 + 2i, 3 + 4i, 5 + 6i, 7 + 8i))
  found <- read_sf_points(
    wkt("MULTIPOINT EMPTY", "POINT EMPTY", "GEOMETRYCOLLECTION EMPTY", "POINT (1 2)"), "points"
  )
  expect_identical(found, list(spots = 1 + 2i, feature = 4L, lack = 2L))
})
