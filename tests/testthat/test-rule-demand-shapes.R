road <- function() utm_lines("0 0,1000 0")

test_that("polygons and lines stand for the stretches in and on them", {
  skip_if_not_installed("sf")
  boxes <- c(utm_box(100, 300), utm_box(700, 800))
  for (demand in list(boxes, utm_lines("100 0,300 0", "800 0,700 0"))) {
    expect_equal(cover_network(road(), 50, demand = demand)$size, 3)
    expect_equal(min_radius(road(), 1, demand = demand)$radius, 350)
    expect_equal(
      covering_radius(road(), utm_points("0 0"), demand = demand), 800, ignore_attr = TRUE
    )
    expect_equal(
      max_coverage(road(), 1, 150, demand = demand)[c("total", "total_weight")],
      list(total = 200, total_weight = 300)
    )
    expect_equal(
      min_mean_distance(road(), 2, demand = demand)$total, 100^2 + 50^2, tolerance = 1e-6
    )
  }
  overlapping <- c(utm_box(100, 300), utm_box(200, 400))
  expect_equal(max_coverage(road(), 1, 500, demand = overlapping)$total, 300)
})

test_that("a tract's weight is spread over its stretches, or put at the nearest place", {
  skip_if_not_installed("sf")
  tracts <- sf::st_sf(people = c(400, 300, 50), geometry = c(
    utm_box(0, 400), utm_box(700, 800), utm_polygon("840 20,860 20,850 40")
  ))
  result <- max_coverage(road(), 1, 100, demand = tracts, demand_weights = "people")
  expect_equal(result[c("total", "total_weight")], list(total = 350, total_weight = 750))
  table <- service_table(result)
  expect_equal(c(tapply(table$demand_weight, table$demand, sum)), tracts$people, ignore_attr = TRUE)
  expect_identical(table$people, tracts$people[table$demand])
  path <- saved_layer(tracts, "tracts.gpkg")
  expect_equal(max_coverage(road(), 2, 100, demand = path, demand_weights = "people")$total, 550)
  expect_bad_argument(
    max_coverage(road(), 1, 9, demand = tracts, demand_weights = c(1, -1, 1)), "demand_weights",
    " 2\\b"
  )
  sf::st_geometry(tracts)[[2]] <- sf::st_polygon()
  expect_bad_argument(
    max_coverage(road(), 1, 9, demand = tracts, demand_weights = "people"), "demand",
    "empty shape in row 2"
  )
})

test_that("a line beside the network warns, and its remedy works", {
  skip_if_not_installed("sf")
  beside <- utm_lines("100 5,500 5")
  expect_warning(
    cover_network(road(), 50, demand = beside), "st_buffer", class = "dispergraph_lone_shape"
  )
  expect_equal(cover_network(road(), 50, demand = sf::st_buffer(beside, 10))$size, 5)
})

test_that("`access` adds the straight way to the line", {
  skip_if_not_installed("sf")
  homes <- utm_points("100 30", "300 -50")
  each <- function(solver, ...) {
    run <- function(access) solver(road(), ..., demand = homes, access = access)
    list(suppressWarnings(run("ignore"), classes = "dispergraph_far_point"), run("add"))
  }
  field <- function(results, name) vapply(results, `[[`, 0, name)
  expect_equal(field(each(cover_network, 110), "size"), 1:2)
  expect_equal(field(each(min_radius, 1), "radius"), c(100, 140))
  expect_equal(field(each(max_coverage, 1, 110), "total"), 2:1)
  expect_equal(field(each(min_mean_distance, 1), "total"), c(200, 280))
  expect_equal(unlist(each(covering_radius, utm_points("0 0"))), c(300, 350))
  expect_equal(each(service_table, utm_points("0 0"))[[2]]$distance, c(130, 350))
  expect_equal(field(each(max_coverage, 2, 40), "total"), 2:1)
  expect_error(each(cover_network, 40), "50 m or more", class = "dispergraph_uncoverable")
})
