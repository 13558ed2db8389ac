test_that("a start is never lost, however short the time", {
  rough <- igraph::set_edge_attr(
    hopeless_graph(), "weight", value = seeded(1, stats::runif(3000, 0.5, 1.5))
  )
  for (graph in list(hopeless_graph(), rough)) {
    first <- disperse(graph, 3, time_limit = 1, engine = "native")
    greedy <- disperse(graph, 3, time_limit = 1e-9)
    for (start in list(first, first$points, greedy)) {
      again <- disperse(graph, 3, time_limit = 1e-9, start = start)
      expect_gte(again$size, nrow(as.data.frame(start)))
      expect_gte(again$upper_bound, first$size)
      expect_true(is_dispersed(graph, again, 3))
    }
  }
})

test_that("a start leads to the optimum, and is kept if it is one", {
  best <- disperse(town_graph(), 130, seed = 5, existing = 1, forbidden_edges = 2)
  again <- disperse(town_graph(), 130, start = best, existing = 1, forbidden_edges = 2)
  expect_identical(again[c("points", "optimal")], best[c("points", "optimal")])
  expect_match(again$method, "start")
  expect_optimum(karate(), "3/2", 30, start = c(1, 34))
  expect_optimum(karate(), 2, 20, start = disperse(karate(), 3))
  expect_identical(
    dispersion_number(karate(), c(3, 1.5, 2), start = disperse(karate(), 2)), c(5, 30, 20)
  )
})

test_that("max_separation() goes on from a start", {
  best <- max_separation(town_graph(), 5)
  expect_gte(
    max_separation(town_graph(), 5, start = best, time_limit = 1e-9)$delta, best$delta * (1 - 1e-11)
  )
  expect_equal(max_separation(town_graph(), 5, start = 1:6)$delta, best$delta)
  expect_bad_argument(max_separation(town_graph(), 5, start = 1:2), "start", "2 points")
})

test_that("a start that is no placement is refused", {
  refuses <- function(cause, ...) {
    expect_bad_argument(disperse(town_graph(), 350, ...), "start", cause)
  }
  refuses("only 300 apart", start = 1:2)
  refuses("point 2 is no candidate", start = c(1, 3), candidates = 1:2)
  refuses(
    "point 1 .* forbidden", start = data.frame(edge = 1, from = 1, to = 2, offset = 9),
    forbidden_edges = 1
  )
  refuses("point 1 is too near", start = 1, existing = 2)
  refuses("point 1 is too near", start = 1, avoid = 3, avoid_distance = 501)
  expect_true(disperse(town_graph(), 350, start = 1, avoid = 3, avoid_distance = 500)$optimal)
})
