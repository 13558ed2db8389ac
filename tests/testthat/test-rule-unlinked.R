test_that("all four problems agree with brute force on a table and on straight lines", {
  withr::local_seed(1)
  for (turn in seq_len(case_count(0.005))) {
    homes <- data.frame(x = 1000 * stats::runif(15), y = 1000 * stats::runif(15))
    plots <- data.frame(x = 1000 * stats::runif(7), y = 1000 * stats::runif(7))
    ways <- sqrt(outer(homes$x, plots$x, `-`)^2 + outer(homes$y, plots$y, `-`)^2)
    weights <- sample.int(9, 15, TRUE)
    radius <- 1.1 * max(apply(ways, 1, min))
    fewest <- Position(function(k) least_cost(ways, k, max) <= radius, 1:7)
    inputs <- list(list(as_distance_table(ways)), list(NULL, candidates = plots, demand = homes))
    for (input in inputs) {
      solve <- function(solver, ...) do.call(solver, c(input, list(...)))
      covered <- solve(max_coverage, k = 2, radius = 300, demand_weights = weights)
      expect_equal(covered$total, -least_cost(ways, 2, function(way) -sum(weights[way <= 300])))
      median <- solve(min_mean_distance, k = 2, demand_weights = weights)
      expect_equal(median$total, least_cost(ways, 2, function(way) sum(weights * way)))
      expect_equal(service_table(median)$distance, apply(ways[, median$points$candidate], 1, min))
      expect_equal(solve(min_radius, k = 2)$radius, least_cost(ways, 2, max))
      expect_equal(solve(covering_number, radius = radius), fewest)
      cover <- solve(cover_network, radius = radius)
      expect_true(all(service_table(cover)$covered) && cover$optimal && cover$size == fewest)
    }
  }
})

test_that("a table's sites go by their ids", {
  table <- as_distance_table(
    matrix(c(0, 5, 9, 5, 0, 5, 9, 5, 0), 3, dimnames = list(1:3, c("a", "b", "c")))
  )
  expect_identical(min_mean_distance(table, 1)$points$candidate, "b")
  expect_equal(min_mean_distance(table, 1, candidates = c("c", "a"))$total, 14)
  beside <- min_mean_distance(table, 1, existing = "a", candidates = "c")
  expect_identical(service_table(beside)[c("site", "existing")][-2, ], data.frame(
    site = c("a", "c"), existing = c(TRUE, FALSE), row.names = c(1L, 3L)
  ), ignore_attr = TRUE)
  expect_identical(max_coverage(table, 9, 1)$points$candidate, c("a", "b", "c"))
  expect_equal(cover_network(table, 1, existing = beside)$size, 2)
  expect_error(
    cover_network(table, 1, candidates = "a"), "9 or more", class = "dispergraph_uncoverable"
  )
  skipped <- cover_network(table, 5, candidates = "a", unreachable = "skip")
  expect_identical(skipped$uncovered$demand, "3")
  expect_bad_argument(max_coverage(table, 1, 1, existing = "d"), "existing", "row 1")
  expect_bad_argument(max_coverage(table, 1, 1, demand = 1), "demand")
  expect_bad_argument(max_coverage(table, 1, 1, weights = 1:3), "weights", "demand_weights")
  expect_bad_argument(max_coverage(table, 1, 1, forbidden_edges = 1), "forbidden_edges")
  expect_bad_argument(max_coverage(table, 1, 1, access = "add"), "access")
})

test_that("longitude and latitude are measured on the sphere, across the date line", {
  homes <- data.frame(
    lon = c(179.5, -179.5, 170), lat = 0, people = c(2, 2, 3), name = letters[1:3]
  )
  serve <- function(radius, ...) {
    max_coverage(
      NULL, 1, radius, candidates = homes, demand = homes, demand_weights = "people", ...
    )
  }
  expect_equal(serve("112 km")$total, 4)
  expect_equal(serve("111 km")$total, 3)
  expect_equal(serve("112 km", existing = data.frame(lon = 180, lat = 0))$total, 7)
  path <- write_sites(serve("111 km"), withr::local_tempfile(fileext = ".csv"))
  expect_equal(
    utils::read.csv(path, fileEncoding = "UTF-8-BOM")[c("lon", "name")],
    data.frame(lon = 170, name = "c")
  )
  expect_equal(service_table(NULL, homes[1, ], demand = homes)$distance[2], 6371010 * pi / 180)
  expect_bad_argument(max_coverage(NULL, 1, 1, candidates = homes), "demand", "coordinates")
  expect_bad_argument(max_coverage(NULL, 1, 1, demand = homes), "candidates", "coordinates")
})
