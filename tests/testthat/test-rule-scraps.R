skip_if_not_installed("sf")

scrapped <- function() wkt("LINESTRING (0 0, 1000 0)", "LINESTRING (495 20, 505 20)", crs = 32633)
houses <- function() data.frame(x = c(0, 500, 1000), y = c(5, 15, 5))

expect_stray <- function(code, points) {
  warning <- expect_warning(
    code, '1 point .*`components = "largest"`', class = "dispergraph_stray_point"
  )
  expect_identical(warning$points, points)
}

test_that("demand that lands on a scrap warns, and the remedy serves it from the street", {
  expect_stray(expect_identical(covering_number(scrapped(), 500, demand = houses()), 2), 2L)
  count <- function(choice) covering_number(scrapped(), 500, demand = houses(), components = choice)
  expect_identical(expect_silent(c(count("largest"), count("all"))), c(1, 2))
})

test_that("every rule warns of a point on a scrap", {
  house <- houses()[2, ]
  for (rule in c("existing", "avoid", "candidates")) {
    given <- stats::setNames(list(house), rule)
    expect_stray(do.call(disperse, c(list(scrapped(), 500), given)), 1L)
  }
  expect_stray(thin_records(houses(), 400, scrapped()), 2L)
  expect_stray(min_separation(scrapped(), houses()), 2L)
  pond <- wkt("POLYGON ((499 30, 501 30, 501 35, 499 30))", crs = 32633)
  expect_stray(disperse(scrapped(), 500, avoid = pond, avoid_metric = "network"), 1L)
  sites <- expect_silent(disperse(scrapped(), 500, existing = house, components = "largest"))
  expect_identical(sites$points$offset, c(0, 1000))
})

test_that("the advice for too few points keeps the caller's demand", {
  solve <- function(...) min_radius(scrapped(), 1, demand = houses(), ...)
  error <- expect_error(suppressWarnings(solve()), class = "dispergraph_uncoverable")
  expect_match(conditionMessage(error), 'components = "largest"')
  expect_false(grepl("demand =", conditionMessage(error)))
  expect_identical(expect_silent(solve(components = "largest"))$radius, 500)
})

test_that("islands, straight distances and sites that come back give no warning", {
  island <- wkt("LINESTRING (0 0, 10000 0)", "LINESTRING (0 3000, 900 3000)", crs = 32633)
  expect_silent(cover_network(island, 300, demand = data.frame(x = 5, y = c(5, 3005))))
  expect_silent(disperse(scrapped(), 500, existing = houses(), metric = "straight"))
  sites <- sf::st_as_sf(disperse(scrapped(), 500))
  expect_silent(min_separation(scrapped(), sf::st_geometry(sites)))
  expect_silent(disperse(scrapped(), 100, existing = sites))
})
