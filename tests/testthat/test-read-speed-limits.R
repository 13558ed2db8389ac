# In km/h, along each of some ways of 1 km from one place.
limits_of <- function(maxspeed, highway = "residential", mode = "out", ...) {
  ways <- data.frame(from = 0, maxspeed, highway, length_m = 1000, ..., check.names = FALSE)
  ways$to <- seq_len(nrow(ways))
  network <- as_dispersion_network(ways, travel = "drive", speed = "maxspeed")
  3600 / service_table(network, "0", demand = as.character(ways$to), mode = mode)$distance
}

test_that("the usual spellings of maxspeed are read", {
  spellings <- c(
    "50" = 50, "50 km/h" = 50, "50kmh" = 50, " 50.5 " = 50.5, "30 mph" = 48.28032,
    "30mph" = 48.28032, "10 knots" = 18.52, "walk" = 5, "DE:zone20" = 20, "DE:zone:20" = 20,
    "GB:zone20" = 32.18688, "50;70" = 60, "['40', '60']" = 50, "80|60" = 70
  )
  expect_equal(limits_of(names(spellings)), unname(spellings))
  expect_equal(limits_of(c(50, NA)), c(50, 30))
})

test_that("a way without a figure has the speed of its class", {
  classes <- c("motorway", "trunk_link", "primary", "living_street", "road", "['primary', 'trunk']")
  expect_equal(limits_of(NA, classes), c(100, 50, 60, 10, 30, 60))
  expect_equal(limits_of(c("none", "signals", "BR:urban", ""), "secondary"), rep(50, 4))
  expect_warning(
    own <- limits_of(c("60", "fast", "0")), '2 ways .* "fast" in row 2',
    class = "dispergraph_doubtful_speed"
  )
  expect_equal(own, c(60, 30, 30))
})

test_that("the two directions of a way may have their own limits", {
  expect_equal(limits_of("50", "maxspeed:backward" = "20"), 50)
  expect_equal(limits_of("50", mode = "in", "maxspeed:backward" = "20"), 20)
  expect_equal(limits_of("50", mode = "all", "maxspeed:forward" = "20"), 50)
})

test_that("maxspeed comes from a file too, and only for cars", {
  skip_if_not_installed("sf")
  paths <- osm_files(
    c(0, 1000i, 2000i), osm_way(1:2, highway = "primary", maxspeed = "36"),
    osm_way(2:3, highway = "primary")
  )
  for (path in paths) {
    result <- min_radius(path, 1, travel = "drive", speed = "maxspeed")
    expect_equal(result$radius, 80, tolerance = 1e-4)
    expect_match(printed(result), "their class for the 1 way without one")
  }
  expect_bad_argument(min_radius(path, 1, travel = "walk", speed = "maxspeed"), "speed", "cars")
})
