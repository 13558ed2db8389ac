seconds_to <- function(graph, ...) service_table(graph, "Ash", demand = "vertices", ...)$distance

test_that("a speed is one value, one for each edge, or a column, in any usual unit", {
  for (speed in c("36 km/h", "36km/h", "36 KPH", "10 m/s", "600 m/min")) {
    expect_equal(seconds_to(villages(), speed = speed), c(0, 700, 1100))
  }
  expect_equal(seconds_to(villages(), speed = "10 mph")[2], 7000 / 4.4704)
  expect_equal(seconds_to(villages(), speed = c("36 km/h", "1 m/s")), c(0, 700, 4700))
  roads <- cbind(villages(), speed_kph = c(36, 72), limit = c(36, 72))
  expect_equal(seconds_to(roads, speed = "speed_kph"), c(0, 700, 900))
  for (speed in list("limit", roads$limit)) {
    expect_warning(own <- seconds_to(roads, speed = speed), class = "dispergraph_doubtful_speed")
    expect_equal(own, c(0, 700, 900))
  }
  skip_if_not_installed("units")
  expect_equal(seconds_to(roads, speed = units::set_units(10, "m/s")), c(0, 700, 1100))
})

test_that("distances are then times, and the print says so", {
  network <- as_dispersion_network(villages(), speed = "60 km/h")
  expect_match(printed(network), "Length: 11 km in all.*Speed: 60 km/h.*are seconds")
  for (radius in list("5.5 min", "330 s", 330, as.difftime(5.5, units = "mins"))) {
    expect_equal(cover_network(network, radius)$points$offset, 330)
  }
  expect_match(printed(cover_network(network, "5.5 min")), "radius of 330 s.*are seconds")
  expect_equal(dispersion_number(network, "1 min"), 12)
  expect_equal(seconds_to(network, speed = "30 km/h"), c(0, 840, 1320))
  expect_equal(seconds_to(network, weights = NA), 0:2)
  expect_bad_argument(cover_network(network, "500 m"), "radius", "4 min")
  expect_bad_argument(cover_network(villages(), "4 min"), "radius", "`speed")
})

test_that("a stretch still weighs its length, and a site keeps its place at another speed", {
  speeds <- c("7 km/h", "40 km/h")
  result <- max_coverage(villages(), 1, "3 min", speed = speeds)
  expect_equal(result[c("total", "total_weight")], list(total = 4, total_weight = 11))
  expect_equal(summary(service_table(result))$total_weight, 11)
  expect_equal(seconds_to(villages())[3], 11)
  expect_equal(service_table(villages(), result, demand = "vertices")$distance, c(9, 2, 2))
  expect_equal(covering_radius(villages(), result, speed = "60 km/h"), 540)
})

test_that("the map stays in metres, and the way to the street is walked", {
  skip_if_not_installed("sf")
  road <- utm_lines("0 0,1000 0")
  timed <- function(solve, ...) solve(road, ..., speed = "36 km/h")
  expect_equal(coordinates_of(timed(cover_network, "50 s")), cbind(5e5 + 500, 5e6))
  kept <- timed(
    disperse, "10 s", avoid = utm_box(-10, 0), avoid_distance = "500 m", avoid_metric = "straight"
  )
  expect_equal(kept$size, 6)
  expect_equal(timed(disperse, "250 m", metric = "straight")$size, 5)
  way <- function(...) {
    home <- utm_points("500 50")
    timed(service_table, utm_points("0 0"), demand = home, access = "add", ...)$distance
  }
  expect_equal(c(way(), way(access_speed = "1 m/s")), c(86, 100))
})

test_that("a speed that cannot be used says why", {
  bad <- list("0 km/h", "-5 km/h", "5 km", "fast", NA, c("1 m/s", NA), rep("1 m/s", 3), list(1))
  for (speed in bad) {
    expect_bad_argument(as_dispersion_network(villages(), speed = speed), "speed")
  }
  expect_bad_argument(as_dispersion_network(karate(), speed = "5 km/h"), "speed", "known unit")
  minutes <- data.frame(from = 1, to = 2, minutes = 3)
  expect_bad_argument(
    as_dispersion_network(minutes, "minutes", speed = "5 km/h"), "speed", "already"
  )
  expect_bad_argument(as_dispersion_network(villages(), access_speed = "4 km/h"), "access_speed")
})
