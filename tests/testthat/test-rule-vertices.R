named_path <- function() igraph::make_graph(~ a - b, b - c, c - d, d - e)

chosen <- function(graph, candidates) {
  points <- disperse(graph, 0.5, candidates = candidates, weights = NA)$points
  sort(ifelse(points$offset == 0, points$from, points$to))
}

test_that("a sequence from another graph goes by its names", {
  graph <- named_path()
  part <- igraph::induced_subgraph(graph, c("d", "e"))
  expect_identical(chosen(graph, igraph::V(part)["e"]), 5L)
  expect_identical(chosen(graph, igraph::V(graph)[2]), 2L)
  expect_identical(chosen(igraph::as_data_frame(graph), igraph::V(part)["e"]), "e")
  expect_bad_argument(disperse(part, 1, avoid = igraph::V(graph)["a"]), "avoid", '"a"')
  twins <- igraph::set_vertex_attr(graph, "name", value = c("a", "a", "b", "b", "c"))
  expect_identical(chosen(twins, igraph::V(twins)[2]), 2L)
})

test_that("a sequence from another graph without names is refused", {
  graph <- igraph::make_ring(6)
  part <- igraph::induced_subgraph(graph, 4:6)
  expect_bad_argument(disperse(graph, 1, avoid = igraph::V(part)[1]), "avoid", "another graph")
  expect_identical(chosen(igraph::delete_edges(graph, 1), igraph::V(graph)[4]), 4L)
})

test_that("the id of an OpenStreetMap node names its vertex", {
  ids <- c("41542771", "5000000000", "41542773")
  for (attribute in c("id", "osmid", "name")) {
    graph <- igraph::set_vertex_attr(graph_of("1-2 2-3"), attribute, value = ids)
    expect_identical(chosen(graph, ids[3]), 3L)
    expect_identical(chosen(graph, c(5e9, 41542771)), 1:2)
    expect_identical(chosen(graph, 3), 3L)
    part <- igraph::induced_subgraph(graph, 2:3)
    expect_identical(chosen(graph, igraph::V(part)[2]), 3L)
    expect_bad_argument(disperse(graph, 1, existing = 41542772), "existing", "41542772")
  }
})

test_that("a number is no name where it could be an id", {
  graph <- igraph::set_vertex_attr(graph_of("1-2 2-3"), "name", value = c("0", "1", "2"))
  expect_identical(chosen(graph, 1), 1L)
  expect_identical(chosen(graph, "1"), 2L)
  expect_bad_argument(disperse(graph, 1, existing = 0:1), "existing", "names as text")
})
