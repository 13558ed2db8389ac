expect_separation <- function(graph, k, delta, ..., tolerance = 1e-15) {
  result <- max_separation(graph, k, ...)
  expect_true(result$optimal)
  expect_equal(c(result$size, nrow(result$points)), c(k, k))
  expect_equal(c(result$delta, result$delta_upper_bound), c(delta, delta), tolerance = tolerance)
  expect_gte(least_distance(graph, result$points), delta * (1 - 1e-10))
  invisible(result)
}

test_that("known optima are found exactly", {
  for (k in 2:9) {
    expect_separation(graph_of("1-2:3 2-3:7"), k, 10 / (k - 1))
    expect_separation(igraph::make_ring(7), k, 7 / k)
  }
  expect_separation(igraph::make_star(6, "undirected"), 5, 2)
  expect_separation(igraph::make_star(6, "undirected"), 6, 1)
  expect_separation(graph_of("1-2:0.1 2-3:0.7"), 3, 0.4)
  ring <- igraph::set_edge_attr(igraph::make_ring(3), "weight", value = c(pi, 1, sqrt(2)))
  expect_separation(ring, 4, (pi + 1 + sqrt(2)) / 4, tolerance = 1e-10)
})

test_that("it is the inverse of the dispersion number", {
  for (k in c(2, 5, 6, 20, 30)) {
    result <- max_separation(karate(), k)
    expect_true(result$optimal)
    expect_equal(min_separation(karate(), result), result$delta)
    numbers <- dispersion_number(karate(), result$delta * c(1, 1.001))
    expect_true(numbers[1] >= k && numbers[2] < k && result$upper_bound >= numbers[1])
  }
})

test_that("an unlimited separation is Inf", {
  expect_separation(karate(), 1, Inf)
  expect_separation(empty_graph(3), 3, Inf)
  expect_separation(graph_of("1-2 3-4"), 2, Inf)
  expect_separation(graph_of("1-2 3-4"), 1, Inf, existing = 1)
  expect_output(print(max_separation(karate(), 1)), "^1 point at least Inf apart: proven")
})

test_that("the site rules hold", {
  path <- graph_of("1-2:3 2-3:7")
  expect_identical(expect_separation(path, 1, 5, existing = c(1, 3))$points$offset, 2)
  expect_separation(path, 2, 5, existing = 1)
  expect_separation(path, 2, 5, avoid = 1)
  expect_separation(path, 2, 8, avoid = 1, avoid_distance = 2)
  expect_separation(path, 3, 3, candidates = "vertices")
  with_open_ends(expect_separation(path, 4, 1.5, forbidden_edges = 2))
  expect_identical(max_separation(path, 2, candidates = integer())$size, 0)
  expect_bad_argument(max_separation(path, 4, candidates = "vertices"), "k", "only 3 points")
  for (k in list(0, 1.5, NA, "2", 1:2)) expect_bad_argument(max_separation(path, k), "k")
})

test_that("a run that is cut short reports both separations", {
  result <- max_separation(hopeless_graph(), 500, time_limit = 0.5)
  expect_false(result$optimal)
  expect_gt(result$delta_upper_bound, result$delta)
  expect_equal(min_separation(hopeless_graph(), result), result$delta)
  expect_output(print(result), "^500 points at least .* at most .* apart \\(gap")
})
