test_that("subdividing scales delta", {
  for (seed in 1:20) {
    graph <- seeded(
      seed, igraph::set_edge_attr(random_multigraph(5, 6), "weight", value = sample(3, 6, TRUE))
    )
    fine <- subdivide_edges(graph, 3)
    expect_equal(c(igraph::vcount(fine), igraph::ecount(fine)), c(17, 18))
    expect_identical(
      dispersion_number(fine, 3 * c(1, 2, 2.5)), dispersion_number(graph, c(1, 2, 2.5))
    )
  }
  expect_equal(igraph::vcount(subdivide_edges(empty_graph(2), 5)), 2)
})

test_that("subdividing keeps names, attributes and two-way streets", {
  graph <- igraph::set_vertex_attr(
    graph_of("1-2:5 2-1:5", directed = TRUE), "name", value = c("3", "b")
  )
  fine <- subdivide_edges(graph, 3)
  expect_identical(igraph::V(fine)$name, c("3", "b", "3.1", "4"))
  expect_identical(igraph::E(fine)$weight, rep(5, 6))
  expect_identical(dispersion_number(fine, 3), dispersion_number(graph, 1))
  for (parts in list(0, 1.5, NA, "2", 1:2)) {
    expect_bad_argument(subdivide_edges(graph, parts), "parts")
  }
  expect_error(subdivide_edges(graph, 2e9), class = "dispergraph_limit")
})

test_that("the gadgets give the independence number plus the surplus", {
  for (cubic in list(igraph::make_full_graph(4), igraph::make_graph("Petersen"))) {
    for (delta in c("3", "4", "5", "6", "3/2", "4/3", "5/2", "5/3", "3/4", "4/7", "7/4", "8/3")) {
      gadget <- hardness_instance(cubic, delta)
      expect_true(igraph::is_simple(gadget))
      expect_equal(dispersion_number(gadget, delta), igraph::ivs_size(cubic) + gadget$surplus)
    }
  }
})

test_that("a gadget needs a cubic graph and a hard delta", {
  k4 <- igraph::make_full_graph(4)
  expect_bad_argument(hardness_instance(k4, "2/3"), "delta")
  expect_bad_argument(hardness_instance(karate(), 3), "cubic_graph", "vertex 1")
  expect_bad_argument(hardness_instance(graph_of("1-2 1-2 1-2"), 3), "cubic_graph", "edge 2")
  expect_error(hardness_instance(k4, pi), class = "dispergraph_limit")
})

test_that("the certificate of an optimum is realised, and one more point is not", {
  for (seed in 1:40) {
    graph <- seeded(seed, random_multigraph(6, 8))
    delta <- c(2 / 3, 3 / 4, 3 / 2, 2 / 5, 3)[seed %% 5 + 1]
    points <- disperse(graph, delta)$points
    inside <- points$offset > 0 & points$offset < 1
    vertices <- ifelse(points$offset == 0, points$from, points$to)[!inside]
    counts <- tabulate(points$edge[inside], 8)
    realised <- realize_certificate(graph, delta, vertices, counts)
    expect_identical(nrow(realised), nrow(points))
    expect_identical(tabulate(realised$edge[realised$offset > 0 & realised$offset < 1], 8), counts)
    expect_gte(least_distance(graph, realised), delta - 1e-12)
    expect_null(realize_certificate(graph, delta, vertices, counts + (1:8 == seed %% 8 + 1)))
  }
})

test_that("an edge's points are not held against themselves", {
  expect_identical(nrow(realize_certificate(graph_of("1-2"), 3, NULL, 1)), 1L)
  expect_identical(nrow(realize_certificate(graph_of("1-1"), 3, NULL, 1)), 1L)
  expect_identical(nrow(realize_certificate(empty_graph(2), 3, 1:2, NULL)), 2L)
})

test_that("a bad certificate is refused", {
  graph <- graph_of("1-2 2-3")
  expect_bad_argument(realize_certificate(graph, 1, 4, c(0, 0)), "vertices")
  expect_bad_argument(realize_certificate(graph, 1, c(1, 1), c(0, 0)), "vertices")
  expect_bad_argument(realize_certificate(graph, 1, 1, 0), "edge_counts")
  expect_bad_argument(realize_certificate(graph, 1, 1, c(0, -1)), "edge_counts", "edge 2")
  expect_null(realize_certificate(graph, 1, NULL, c(0, 1e300)))
})
