test_that("inserted sites are as far apart in igraph as in the placement", {
  withr::local_seed(1)
  for (trial in 1:30) {
    graph <- igraph::set_edge_attr(
      random_multigraph(6, 7), "weight", value = sample(0:4, 7, replace = TRUE)
    )
    result <- disperse(graph, sample(c(1, 1.5, 2.7), 1))
    split <- insert_sites(result)
    at <- match(seq_len(result$size), igraph::V(split)$point)
    expect_identical(which(igraph::V(split)$site), sort(at))
    expect_equal(igraph::distances(split, at, at), point_distances(graph, result$points))
    expect_equal(igraph::distances(split, 1:6, 1:6), igraph::distances(graph))
    expect_equal(
      as.vector(rowsum(igraph::E(split)$weight, igraph::E(split)$edge)), igraph::E(graph)$weight
    )
  }
})

test_that("inserted sites get names of their own and coordinates", {
  table <- data.frame(from = "site 2", to = "b", length = 10, x1 = 0, y1 = 0, x2 = 4, y2 = 2)
  graph <- insert_sites(disperse(table, 5))
  expect_identical(igraph::V(graph)$name, c("site 2", "b", "site 2.1"))
  expect_identical(igraph::V(graph)$x, c(0, 4, 2))
  expect_equal(igraph::vcount(insert_sites(disperse(empty_graph(0), 1))), 0)
  expect_bad_argument(insert_sites(table), "x")
})
