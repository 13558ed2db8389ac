forbidden <- function(graph, edges) read_edges(edges, as_dispersion_network(graph), "edges")

test_that("an NA among logical values is named", {
  expect_bad_argument(
    disperse(graph_of("1-2 2-3"), 1, forbidden_edges = c(NA, TRUE)), "forbidden_edges",
    "NA in element 1"
  )
})

test_that("a sequence from another graph goes by its ends", {
  graph <- igraph::make_graph(~ a - b, b - c, c - d)
  part <- igraph::induced_subgraph(graph, c("c", "d"))
  expect_identical(forbidden(graph, igraph::E(part)), 3L)
  expect_identical(forbidden(igraph::as_data_frame(graph)[c(1, 3, 2), ], igraph::E(part)), 2L)
  # A sequence that was saved has lost its graph.
  expect_identical(forbidden(graph, unserialize(serialize(igraph::E(part), NULL))), 3L)
  expect_bad_argument(forbidden(part, igraph::E(graph)[1]), "edges", "no edge")

  ring <- igraph::make_ring(5)
  fewer <- igraph::delete_edges(ring, 1:2)
  expect_identical(forbidden(ring, igraph::E(fewer)[1]), 3L)
  path <- igraph::induced_subgraph(ring, 3:5)
  expect_bad_argument(forbidden(ring, igraph::E(path)[1]), "edges", "another graph")
})

test_that("only its own graph's sequence tells parallel edges apart", {
  graph <- graph_of("1-2 2-3 2-3")
  expect_identical(forbidden(graph, igraph::E(graph)[3]), 3L)
  fewer <- igraph::delete_edges(graph, 1)
  expect_bad_argument(forbidden(graph, igraph::E(fewer)[2]), "edges", "parallel")
  arcs <- graph_of("1-2 2-1 2-3", directed = TRUE)
  expect_identical(forbidden(arcs, igraph::E(arcs)[2]), 1L)
})
