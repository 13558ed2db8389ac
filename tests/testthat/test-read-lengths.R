test_that("weights are read as igraph::distances() reads them", {
  graph <- igraph::set_edge_attr(graph_of("1-2:4 2-3:6"), "metres", value = c(10, 20))
  expect_identical(dispersion_number(graph, 1), 11)
  expect_identical(dispersion_number(graph, 1, weights = NA), 3)
  expect_identical(dispersion_number(graph, 1, weights = "metres"), 31)
  expect_identical(dispersion_number(graph, 1, weights = 1:2), 4)
  expect_identical(dispersion_number(graph, 1, weights = c("10", " 2.0")), 13)
  expect_identical(dispersion_number(graph, 1, weights = factor(c("10", "20"))), 31)
  expect_identical(dispersion_number(graph_of("1-2"), 1, weights = 5), 6)
})

test_that("a bad length is refused, and its edge is named", {
  graph <- igraph::set_vertex_attr(graph_of("1-2 2-3"), "name", value = c("a", "b", "%s"))
  for (length in list(-1, NA, NaN, Inf, "1,5")) {
    expect_bad_argument(disperse(graph, 1, c(1, length)), "weights", "edge 2 \\(b - %s\\)")
  }
  expect_bad_argument(
    disperse(igraph::set_edge_attr(graph, "weight", value = c(1, NA)), 1), "weights", "edge 2"
  )
  expect_bad_argument(disperse(graph, 1, 1), "weights", "one length for each edge")
  expect_bad_argument(disperse(graph, 1, "metres"), "weights", "metres")
  expect_bad_argument(disperse(graph, 1, c(TRUE, TRUE)), "weights")
})

test_that("an unused length attribute is never passed over in silence", {
  graph <- igraph::set_edge_attr(graph_of("1-2"), "length", value = 10)
  expect_warning(disperse(graph, 1), 'weights = "length"', class = "dispergraph_unused_length")
  expect_silent(disperse(graph, 1, weights = NA))
})

test_that("floating-point noise does not lose a point", {
  expect_optimum(graph_of("1-2:0.1 2-3:0.7"), 0.8, 2)
  expect_optimum(igraph::set_edge_attr(graph_of("1-2 2-3 3-4"), "weight", value = 1 / 3), 1, 2)
  expect_optimum(igraph::set_edge_attr(graph_of("1-2 2-3"), "weight", value = c(pi, 1)), pi + 1, 2)
  expect_optimum(graph_of("1-2:0.9999999999"), 1, 1)
})

test_that("equal lengths reach the polynomial methods in any unit", {
  feet <- igraph::set_edge_attr(karate(), "weight", value = 0.3048)
  expect_identical(disperse(feet, 0.3048 / 2)$method, "closed form")
  expect_identical(disperse(feet, 0.3048 * 2 / 3)$method, "maximum matching")
  expect_identical(dispersion_number(feet, 0.3048 * c(1 / 2, 2 / 3, 3 / 2)), c(156, 98, 30))
})

test_that("the answer is the same in any unit, and with noise in the lengths' favour", {
  withr::local_seed(1)
  cases <- read_cases("multigraphs.csv")[seq(1, 800, by = 2), ]
  is_right <- mapply(cases$graph, cases$delta, cases$value, FUN = function(graph, delta, size) {
    lengths <- edge_lengths(as_network(graph, NULL))
    is_solved <- function(factor, unit) {
      scaled <- igraph::set_edge_attr(graph, "weight", value = lengths * factor * unit)
      result <- disperse(scaled, read_delta(delta)$value * unit)
      is_proven_placement(result, scaled, as.numeric(size))
    }
    is_solved(1, 0.3048) && is_solved(stats::runif(length(lengths), 1, 1 + 1e-6), pi)
  })
  expect_identical(which(!is_right), integer())
})

test_that("any delta is answered", {
  expect_optimum(igraph::make_ring(10), sqrt(2), 7)
  expect_optimum(igraph::make_ring(10, circular = FALSE), pi, 3)
  expect_optimum(igraph::make_ring(10), 0.3333, 30)
  expect_optimum(karate(), 0.3333, dispersion_number(karate(), 1 / 3))
  expect_optimum(igraph::make_full_graph(4), "1000003/1000002", 3)
})

test_that("lengths may span many orders of magnitude", {
  graph <- graph_of("1-2:0.000000001 2-3:1000000000.5 3-1:0.25 3-4:0.000001")
  expect_identical(dispersion_number(graph, c(1, 1e8, 1e10)), c(1e9, 10, 1))
  expect_optimum(graph, 1e8, 10)
})
