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
  expect_identical(count("1-2:10 2-1:11"), 21)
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
