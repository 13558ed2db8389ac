test_that("a placement prints its answer first", {
  result <- disperse(karate(), 2 / 3)
  expect_output(expect_invisible(print(result)), "^98 points at least 2/3 apart: proven optimal")
  expect_output(print(result), "92 more")
  expect_output(print(disperse(karate(), 1402.6 + 2e-13)), "at least 1402.6 apart")
  expect_output(print(disperse(empty_graph(0), 1)), "^0 points")
  expect_output(print(disperse(hopeless_graph(), 3, time_limit = 1e-9)), "at most .* fit \\(gap")
  expect_identical(as.data.frame(result), result$points)
})

test_that("a summary measures the placement", {
  overview <- summary(disperse(graph_of("1-2:4", n = 3), 2))
  expect_equal(overview[c("on_vertices", "inside_edges", "min_separation", "total_length")], list(
    on_vertices = 3, inside_edges = 1, min_separation = 2, total_length = 4
  ))
  expect_output(print(overview), "3 vertices, 1 edge,")
})

test_that("a decomposition prints and counts its sets", {
  parts <- edmonds_gallai(graph_of("1-2 2-3 2-4 4-5 5-6 6-4 7-8"))
  expect_output(
    expect_invisible(print(parts)), "X \\(5\\): 1 3 4 5 6\nY \\(1\\): 2\nZ \\(2\\): 7 8"
  )
  expect_equal(unlist(summary(parts)$sets["X", ], use.names = FALSE), c(5, 3, 2, 3))
  expect_output(print(summary(parts)), "3 edges and misses 2 vertices")
})

test_that("every kind of graph is drawn, and R's random numbers are left alone", {
  withr::local_seed(1)
  state <- .Random.seed
  for (graph in list(
    karate(), empty_graph(0), empty_graph(2), graph_of("1-1 1-2 1-2 1-1", n = 3)
  )) {
    expect_draws(plot(disperse(graph, "2/3"), cex = 2))
    expect_draws(plot(edmonds_gallai(graph)))
  }
  expect_identical(.Random.seed, state)
  expect_bad_argument(plot(disperse(karate(), 2), layout = diag(2)), "layout")
})

test_that("points are drawn where they lie, and parallel edges apart", {
  graph <- igraph::set_graph_attr(graph_of("1-2:4 1-2:4"), "layout", rbind(c(0, 0), c(8, 0)))
  drawing <- new_drawing(as_network(graph, NULL), NULL)
  positions <- place_positions(
    drawing, list(vertex = c(NA, NA, 2), edge = c(1, 2, NA), offset = c(1, 1, 0))
  )
  expect_equal(positions[, 1], c(2, 2, 8))
  expect_identical(positions[, 2] == 0, c(TRUE, FALSE, TRUE))
})

test_that("stored results of format 1 still open", {
  stored <- readRDS(test_path("fixtures", "format-1.rds"))
  expect_output(print(stored$dispersion), "^30 points at least 1.5 apart: proven optimal")
  expect_equal(summary(stored$dispersion)$min_separation, 1.5)
  expect_true(is_dispersed(karate(), as.data.frame(stored$dispersion), 1.5))
  expect_output(print(stored$edmonds_gallai), "13 edges and misses 8 vertices")
  expect_equal(sum(summary(stored$edmonds_gallai)$sets$vertices), 34)
  expect_output(print(stored$max_separation), "^5 points at least 3 apart: proven optimal")
  expect_identical(stored$dispersion_profile$size, c(20, 5))
  for (result in stored) expect_draws(plot(result))
})
