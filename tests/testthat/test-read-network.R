test_that("anything but a graph is refused", {
  for (graph in list(NULL, 1, matrix(1:4, 2), list())) {
    expect_bad_argument(disperse(graph, 1), "graph")
    expect_bad_argument(edmonds_gallai(graph), "graph")
  }
  expect_bad_argument(max_matching(), "graph")
})

test_that("opposite arcs of equal length are one street, and other arcs are edges", {
  count <- function(text) dispersion_number(graph_of(text, directed = TRUE), 1)
  expect_identical(count("1-2:10 2-1:10"), 11)
  expect_identical(count("1-2:10 2-1:10.000000000001"), 11)
  expect_warning(
    expect_identical(count("1-2:10 2-1:11"), 21), class = "dispergraph_unequal_directions"
  )
  expect_identical(count("1-2:10 1-2:10"), 20)
  expect_identical(count("1-2:10 1-2:10 2-1:10"), 20)
  expect_identical(count("1-2:10 1-2:7 2-1:7 2-1:10"), 17)
  expect_identical(count("1-1:10 1-1:10"), 10)
})

test_that("points on a merged street keep the caller's edge numbers", {
  graph <- graph_of("2-1:2 1-2:2 2-3:2", directed = TRUE)
  points <- disperse(graph, 1)$points
  expect_setequal(points$edge, c(1, 3))
  expect_true(all(points$from == 2))
  on_both_arcs <- data.frame(edge = 1:2, from = 2:1, to = 1:2, offset = c(0.5, 1))
  expect_identical(min_separation(graph, on_both_arcs), 0.5)
})

test_that("another package can add a class", {
  method <- function(graph, weights = NULL, ...) as_dispersion_network(graph$edges, weights, ...)
  registerS3method("as_dispersion_network", "test_town", method, asNamespace("dispergraph"))
  town <- structure(list(edges = town_edges()), class = "test_town")
  expect_identical(dispersion_number(town, 130), dispersion_number(town_edges(), 130))
  expect_identical(max_matching(town)$matching_size, 3L)
  registerS3method(
    "as_dispersion_network", "test_wrong", function(...) 1, asNamespace("dispergraph")
  )
  expect_bad_argument(disperse(structure(1, class = "test_wrong"), 1), "graph", "method")
})

test_that("a converted network serves many calls, and takes no new lengths", {
  network <- as_dispersion_network(town_edges())
  expect_output(
    expect_invisible(print(network)), "6 vertices, 7 edges, 1 component\nLength: 2,290"
  )
  expect_identical(dispersion_number(network, 130), dispersion_number(town_edges(), 130))
  expect_identical(dispersion_number(network, 1, weights = NA), 7)
  expect_bad_argument(disperse(network, 130, weights = 1:7), "weights")
})
