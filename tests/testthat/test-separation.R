test_that("the least distance agrees with igraph's distances", {
  withr::local_seed(1)
  for (trial in 1:200) {
    graph <- igraph::set_edge_attr(random_multigraph(7, 8), "weight", value = stats::runif(8))
    edge <- sample.int(8, 3, replace = TRUE)
    ends <- igraph::as_edgelist(graph)[edge, ]
    share <- sample(c(0, 1, stats::runif(4)), 3)
    points <- data.frame(
      edge, from = ends[, 1], to = ends[, 2], offset = share * igraph::E(graph)$weight[edge]
    )
    expect_equal(min_separation(graph, points), least_distance(graph, points))
  }
})

test_that("points may be given from either end, or as vertices", {
  graph <- igraph::set_vertex_attr(graph_of("1-2:4 2-3:2", n = 4), "name", value = letters[1:4])
  points <- data.frame(edge = 1:2, from = c("b", "b"), to = c("a", "c"), offset = c(1, 0.5))
  expect_identical(min_separation(graph, points), 1.5)
  expect_true(is_dispersed(graph, points, "3/2"))
  expect_false(is_dispersed(graph, points, 1.5 + 1e-9))
  expect_identical(min_separation(graph, c("a", "c")), 6)
  expect_identical(min_separation(graph, igraph::V(graph)[c(1, 4)]), Inf)
  expect_identical(min_separation(graph, c(2, 2)), 0)
  expect_identical(min_separation(graph, points[0, ]), Inf)
})

test_that("a point that is not on the network is refused", {
  graph <- graph_of("1-2 2-3")
  table <- function(edge = 1, from = 1, to = 2, offset = 0.5) data.frame(edge, from, to, offset)
  expect_bad_argument(min_separation(graph, table(edge = c(1, 3))), "points", "row 2.*no edge 3")
  expect_bad_argument(min_separation(graph, table(edge = 2)), "points", "joins 2 and 3")
  expect_bad_argument(min_separation(graph, table(edge = NA)), "points", "must be a vertex")
  for (offset in list(-0.1, 1.1, NA, "half")) {
    expect_bad_argument(min_separation(graph, table(offset = offset)), "points", "offset")
  }
  expect_bad_argument(min_separation(graph, table(from = 9)), "points$from", "vertex 9")
  expect_bad_argument(min_separation(graph, table()[-1]), "points", "column `edge`")
  expect_bad_argument(is_dispersed(graph, c(1, 1.5), 1), "points", "vertex 1.5")
})
