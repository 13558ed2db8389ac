skip_if_not_installed("sf")

exported <- function(sites) {
  path <- withr::local_tempfile(fileext = ".csv")
  write_sites(sites, path)
  utils::read.csv(path)
}

test_that("a site whose coordinates were changed goes by them, with a warning", {
  lines <- sf::st_transform(town_lines(), 4326)
  sites <- disperse(lines, 130)
  table <- exported(sites)
  expect_true(expect_silent(is_dispersed(lines, table, 130)))
  table[3, c("lon", "lat")] <- table[5, c("lon", "lat")]
  path <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(table, path, row.names = FALSE)
  for (points in list(table, path, sf::st_as_sf(table, coords = c("lon", "lat"), crs = 4326))) {
    expect_warning(
      expect_false(is_dispersed(lines, points, 130)), "1 point .* row 3",
      class = "dispergraph_moved_point"
    )
  }
  expect_warning(
    expect_identical(nrow(thin_records(table, 130, lines)), nrow(table) - 1L),
    class = "dispergraph_moved_point"
  )
})

test_that("rounded coordinates and those of a house beside the site agree with it", {
  lines <- sf::st_transform(town_lines(), 4326)
  table <- exported(disperse(lines, 130))
  for (digits in 4:7) {
    rounded <- replace(table, c("lon", "lat"), round(table[c("lon", "lat")], digits))
    expect_true(expect_silent(is_dispersed(lines, rounded, 130)))
  }
  houses <- cbind(town_points(), town_positions() + data.frame(x = c(0, 9, 0), y = c(-9, 0, 9)))
  expect_town_points(houses)
  houses$offset <- round(houses$offset)
  expect_silent(min_separation(town_lines(), houses))
})

test_that("a tolerance holds for the rules too", {
  lines <- sf::st_transform(town_lines(), 4326)
  zone <- sf::st_buffer(sf::st_sfc(sf::st_point(c(500150, 5000100)), crs = 32633), 233.3)
  well <- sf::st_sfc(sf::st_point(c(500000, 5000000)), crs = 32633)
  rules <- list(
    list(within = zone), list(avoid = zone, avoid_distance = 17.7), list(within = c(2, 7)),
    list(avoid = well, avoid_distance = 211.1), list(forbidden_edges = 1:3),
    list(avoid = well, avoid_metric = "straight"), list(candidates = town_degrees())
  )
  for (rule in rules) {
    with_rule <- function(run, ...) suppressWarnings(do.call(run, c(list(lines, ...), rule)))
    rounded <- round(exported(with_rule(disperse, 100))[c("lon", "lat")], 6)
    expect_true(with_rule(is_dispersed, rounded, 100, tolerance = 1))
  }
  road <- utm_lines("0 0,1000 0")
  at <- function(offset, ...) is_dispersed(road, data.frame(edge = 1, offset), 100, ...)
  half <- sf::st_buffer(utm_lines("0 0,400 0"), 100)
  closed <- list(
    list(within = half), list(candidates = data.frame(edge = 1, offset = 500)),
    list(avoid = 2, avoid_distance = 500)
  )
  for (rule in closed) {
    expect_true(do.call(at, c(500.9, rule, tolerance = 1)))
    expect_false(do.call(at, c(501.1, rule, tolerance = 1)))
    expect_false(do.call(at, c(500.9, rule)))
  }
})

test_that("points may be a list of sets", {
  old <- town_positions()[1, ]
  added <- disperse(town_lines(), 300, existing = old)
  expect_identical(dispersion_number(town_lines(), 300, existing = list(old, added)), 0)
  expect_identical(
    dispersion_number(town_lines(), 300, existing = list(old, NULL), metric = "straight"),
    dispersion_number(town_lines(), 300, existing = old, metric = "straight")
  )
  expect_town_points(list(town_points()[1, ], town_degrees()[2:3, ]), tolerance = 1e-6)
  expect_identical(covering_radius(town_edges(), list(1, 6), demand = list(1, c(5, 6))), 260)
  records <- data.frame(x = 1:3 * 10, y = 0)
  kept <- thin_records(records, 5, existing = list(records[1, ], records[3, ]))
  expect_identical(kept$x, 20)
  expect_bad_argument(
    disperse(town_lines(), 300, existing = list(old, 99)), "existing", "existing\\[\\[2\\]\\]"
  )
})
