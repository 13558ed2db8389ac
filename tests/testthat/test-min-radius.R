test_that("the least radius is exact on simple lengths", {
  result <- min_radius(graph_of("1-2:10"), 3)
  expect_identical(result[c("radius", "radius_lower_bound", "optimal")], list(
    radius = 5 / 3, radius_lower_bound = 5 / 3, optimal = TRUE
  ))
  expect_output(print(result), "^3 points with a radius of 5/3: proven optimal")
  expect_identical(min_radius(igraph::make_ring(7), 2)$radius, 1.75)
  expect_identical(min_radius(graph_of("1-2:10"), 1, existing = 1)$radius, 10 / 3)
})

test_that("the vertex p-centre agrees with trying every set of vertices", {
  for (seed in 1:25) {
    graph <- seeded(seed, igraph::add_edges(igraph::make_ring(9), sample.int(9, 8, TRUE)))
    lengths <- seeded(seed, if (seed %% 2 == 0) sample.int(30, 13) else stats::runif(13, 1, 30))
    between <- igraph::distances(graph, weights = lengths)
    k <- 1 + seed %% 4
    radius_of <- function(set) max(apply(between[set, , drop = FALSE], 2, min))
    result <- min_radius(graph, k, lengths, candidates = "vertices", demand = "vertices")
    expect_true(result$optimal)
    expect_equal(result$radius, min(utils::combn(9, k, radius_of)))
    expect_equal(covering_radius(graph, result, lengths, "vertices"), result$radius)
  }
})

test_that("real lengths agree to eleven digits", {
  tree <- graph_of("1-2 2-3 2-4")
  result <- min_radius(tree, 1, sqrt(c(2, 3, 5)))
  expect_true(result$optimal)
  expect_equal(result$radius_lower_bound, (sqrt(3) + sqrt(5)) / 2, tolerance = 1e-11)
})

test_that("enough points for all demand have a radius of 0", {
  result <- min_radius(karate(), 5, demand = c(3, 9))
  expect_identical(c(result$radius, result$radius_lower_bound, result$size), c(0, 0, 2))
  expect_draws(plot(result))
  expect_identical(min_radius(empty_graph(2), 2)$radius, 0)
  expect_identical(min_radius(empty_graph(0), 1)$size, 0)
})

test_that("a point for every candidate vertex leaves half of the longest edge", {
  expect_half <- function(graph, k, lengths = NULL, ...) {
    result <- min_radius(graph, k, lengths, candidates = "vertices", ...)
    expect_true(result$optimal)
    expect_equal(c(result$radius, result$radius_lower_bound), rep(max(lengths %||% 1) / 2, 2))
  }
  expect_half(graph_of("1-2"), 2)
  expect_half(graph_of("1-2"), 3, pi)
  expect_half(graph_of("1-2 2-3"), 2, existing = 2)
  expect_half(karate(), 34)
  expect_half(karate(), 1000, rep(0.1, 78))
  expect_half(karate(), 34, rep(1:3, 26))
  expect_half(karate(), 34, sqrt(1:78))
})

test_that("components need a point each, unless they are left out", {
  graph <- graph_of("1-2:100 3-4:5 5-6:8")
  error <- expect_error(min_radius(graph, 2), "3 parts.*largest", class = "dispergraph_uncoverable")
  expect_identical(error$k, 3L)
  expect_identical(min_radius(graph, 2, demand = "largest")$radius, 25)
  expect_error(min_radius(graph, 4, within = 1), "No radius", class = "dispergraph_uncoverable")
  skipped <- min_radius(graph, 2, within = 1, unreachable = "skip")
  expect_identical(skipped$radius, 25)
  expect_identical(skipped$uncovered$edge, 2:3)
})

test_that("a search that is cut short has both bounds, and goes on from a start", {
  streets <- hopeless_streets(20)
  first <- min_radius(streets, 60, gap = 0.3)
  expect_false(first$optimal)
  expect_lte(first$radius, 1.3 * first$radius_lower_bound)
  expect_output(print(first), "is needed \\(gap")
  again <- min_radius(streets, 60, start = first, time_limit = 1e-3)
  expect_lte(again$radius, first$radius * (1 + 1e-11))
  expect_bad_argument(min_radius(streets, 3, start = first), "start")
  expect_bad_argument(min_radius(streets), "k")
  expect_bad_argument(min_radius(streets, 0), "k")
})

test_that("one site for a large grid, whose probes only refine, is the most central vertex", {
  skip_on_cran()
  grid <- igraph::make_lattice(c(75, 75))
  igraph::E(grid)$weight <- seeded(1, sample(50:150, igraph::ecount(grid), replace = TRUE))
  rows <- split(seq_len(75^2), rep(1:75, each = 75))
  farthest <- unlist(lapply(rows, \(row) apply(igraph::distances(grid, row), 1, max)))

  result <- min_radius(grid, 1, candidates = "vertices", demand = "vertices")
  expect_true(result$optimal)
  expect_equal(result$radius, min(farthest))
})
