skip_if_not_installed("sf")

straight <- function(graph, delta, ...) disperse(graph, delta, metric = "straight", ...)

least_span_by_sf <- function(result) {
  distances <- unclass(sf::st_distance(sf::st_as_sf(result)))
  min(Inf, distances[upper.tri(distances)])
}

test_that("straight spacing is proven anywhere along the lines", {
  proves <- function(size, delta, lines, ...) {
    result <- straight(lines, delta, ...)
    expect_identical(c(result$size, result$upper_bound), c(size, size))
    expect_gte(least_span_by_sf(result), result$delta * (1 - 1e-9))
    expect_true(is_dispersed(lines, result, delta, metric = "straight", ...))
  }
  proves(11, 100, utm_lines("0 0,130 0", "1000 0,130 0"))
  proves(11, "0.1 km", utm_lines("0 0,600 800"))
  proves(2, 250, utm_lines("0 0,300 0,300 10,0 10"))
  proves(4, 100, utm_lines("0 0,100 0,100 100,0 100,0 0"))
  proves(2, 130, utm_lines("0 0,100 0,100 100,0 100,0 0"))
  proves(5, 100, utm_lines("0 0,250 0", "0 80,250 80"))
  proves(12, 1e4, wkt("LINESTRING (179.5 0, -179.5 0)", crs = 4326))
  proves(7, 100, utm_lines("0 0,1000 0"), within = utm_box(150, 750))
  proves(10, 100, utm_lines("0 0,1000 0"), existing = utm_points("0 60"))
  expect_output(
    print(straight(utm_lines("0 0,90 0"), 100)), "100 m apart in a straight line: proven"
  )
  expect_bad_argument(straight(town_edges(), 100), "metric", "coordinates")
})

test_that("on candidates it agrees with brute force, also with priorities and zones", {
  skip_on_cran()
  withr::local_seed(1)
  for (trial in 1:25) {
    lines <- redrawn(random_streets(3))
    if (trial %% 2 == 0) lines <- sf::st_transform(lines, 4326)
    places <- sf::st_as_sf(disperse(lines, 25, time_limit = 1e-3))
    places <- sf::st_geometry(places)[sample(nrow(places), 15)]
    distances <- unclass(sf::st_distance(places))
    priority <- if (trial %% 3 > 0) sample(0:9, 14, TRUE)
    allowed <- which(distances[15, 1:14] >= 70)
    result <- straight(
      lines, 70, candidates = places[1:14], existing = places[15], priority = priority
    )
    best <- heaviest_choice(
      distances[allowed, allowed, drop = FALSE] < 70, (priority %||% rep(1, 14))[allowed]
    )
    expect_true(result$optimal)
    expect_equal(result[["total"]] %||% result$size, best)
    expect_equal(sum((priority %||% rep(1, 14))[result$points$candidate]), best)
  }
})

test_that("every function measures in a straight line", {
  corner <- utm_lines("0 0,300 0,300 400")
  expect_identical(dispersion_number(corner, c(500, 501), metric = "straight"), c(2, 1))
  expect_identical(min_separation(corner, 1:2, metric = "straight"), 500)
  expect_identical(min_separation(corner, utm_points("0 500", "0 530"), metric = "straight"), 30)
  expect_false(is_dispersed(corner, 1:2, 501, metric = "straight"))
  expect_true(is_dispersed(corner, 1:2, 501, metric = "straight", tolerance = "1 m"))
  expect_true(is_dispersed(corner, 1:2, 701, tolerance = 1))
  expect_bad_argument(is_dispersed(corner, 1:2, 5, tolerance = -1), "tolerance")
  expect_identical(summary(straight(corner, 500))$min_separation, 500)
  expect_draws(plot(straight(corner, 200), reach = TRUE))
  expect_bad_argument(straight(corner, 600, start = 1:2), "start", "only 500 apart")
  expect_identical(straight(corner, 500, start = 1:2)$size, 2)

  widest <- function(k, ...) max_separation(corner, k, metric = "straight", ...)
  on_places <- widest(3, candidates = utm_points("0 0", "200 0", "300 0", "300 90", "300 400"))
  expect_true(on_places$optimal)
  expect_equal(on_places$delta, 310)
  expect_identical(widest(1)$delta, Inf)
  expect_gte(widest(3, start = on_places, time_limit = 1e-3)$delta, 310 - 1e-6)
  expect_bad_argument(widest(3, candidates = 1:2), "k", "only 2")
  # The middle point is as far from both ends.
  anywhere <- widest(3, time_limit = 1)
  expect_lte(anywhere$delta, 312.5 + 1e-6)
  expect_gte(anywhere$delta_upper_bound, 312.5)
  expect_equal(least_span_by_sf(anywhere), anywhere$delta)
})
