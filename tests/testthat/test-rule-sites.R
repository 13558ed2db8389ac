test_that("candidates limit the sites", {
  path <- igraph::make_ring(100, circular = FALSE)
  expect_optimum(path, 2, 50, candidates = "vertices")
  expect_optimum(path, 1.5, 50, candidates = "vertices")
  expect_optimum(path, 2, 2, candidates = igraph::V(path)[c(1, 2, 3)])
  expect_optimum(karate(), 2, igraph::ivs_size(karate()), candidates = "vertices")
  sites <- data.frame(edge = 1, from = 1, to = 2, offset = 1e6 + c(0.1, 0.2, 0.3, 0.4, 0.5))
  result <- disperse(graph_of("1-2:2000000"), 0.2, candidates = sites)
  expect_identical(result$points$offset, sites$offset[c(1, 3, 5)])
})

test_that("a forbidden edge carries distance, and its ends take points", {
  path <- graph_of("1-2:4 2-3:10 3-4:4")
  expect_optimum(path, 2, 6, forbidden_edges = 2)
  expect_optimum(path, 2, 6, forbidden_edges = c(FALSE, TRUE, FALSE))
  with_open_ends({
    expect_optimum(path, 12, 2, forbidden_edges = igraph::E(path))
    expect_optimum(graph_of("1-2:9 2-1:9", directed = TRUE), 1, 2, forbidden_edges = 2)
  })
  expect_identical(dispersion_number(path, 1e-9, forbidden_edges = 2), 8e9 + 2)
})

test_that("new points keep their distance from existing and avoided ones", {
  path <- igraph::set_vertex_attr(graph_of("1-2:10"), "name", value = c("a", "b"))
  middle <- data.frame(edge = 1, from = 1, to = 2, offset = c(5, 5.1))
  expect_identical(disperse(path, 5, existing = c("a", "b"))$points$offset, 5)
  expect_identical(disperse(path, 5, existing = middle)$points$offset, 0)
  expect_optimum(path, 2, 5, avoid = "a")
  expect_optimum(path, 2, 2, avoid = "a", avoid_distance = 8)
  expect_optimum(path, 2, 6, avoid = "a", avoid_distance = 0)
  expect_optimum(path, 2, 0, avoid = "a", avoid_distance = Inf)
  expect_identical(dispersion_number(path, c(1, 5), avoid = "a"), c(10, 2))
  expect_identical(disperse(karate(), 2, existing = disperse(karate(), 2))$size, 0)
})

test_that("a rule that leaves no room gives no points", {
  for (delta in c(1 / 2, 2, 3, pi)) {
    expect_optimum(karate(), delta, 0, candidates = integer())
    expect_optimum(karate(), delta, 0, candidates = 1, existing = 1)
  }
  expect_optimum(empty_graph(3), 1, 2, existing = 2)
})

test_that("rules on real lengths agree with a search over the candidates", {
  skip_on_cran()
  withr::local_seed(1)
  for (trial in 1:100) {
    graph <- igraph::set_edge_attr(random_multigraph(8, 11), "weight", value = stats::rexp(11))
    random_points <- function(count) {
      edge <- sample.int(11, count, replace = TRUE)
      ends <- igraph::as_edgelist(graph)[edge, , drop = FALSE]
      offset <- stats::runif(count) * igraph::E(graph)$weight[edge]
      data.frame(edge, from = ends[, 1], to = ends[, 2], offset)
    }
    sites <- random_points(25)
    existing <- random_points(1)
    avoid <- random_points(2)
    allowed <- sites[sites$edge != 1 & point_distances(graph, sites, existing)[, 1] >= 0.7 &
      rowSums(point_distances(graph, sites, avoid) < 0.3) == 0, ]
    is_close <- (point_distances(graph, allowed) < 0.7) & !diag(nrow(allowed))
    conflicts <- igraph::graph_from_adjacency_matrix(is_close * upper.tri(is_close), "max")
    expect_optimum(
      graph, 0.7, as.numeric(igraph::ivs_size(conflicts)),
      candidates = sites, forbidden_edges = 1, existing = existing, avoid = avoid,
      avoid_distance = 0.3
    )
  }
})

test_that("a vertex, edge or point that does not exist is named", {
  graph <- graph_of("1-2 2-3")
  off <- data.frame(edge = 1, from = 1, to = 2, offset = 7)
  expect_bad_argument(disperse(graph, 1, candidates = c(1, 9)), "candidates", "vertex 9")
  expect_bad_argument(disperse(graph, 1, candidates = "edges"), "candidates", "edges")
  expect_bad_argument(disperse(graph, 1, existing = off), "existing", "row 1")
  expect_bad_argument(dispersion_number(graph, 1, avoid = "x"), "avoid", '"x"')
  expect_bad_argument(disperse(graph, 1, forbidden_edges = 3), "forbidden_edges", "edge 3")
  for (edges in list("1", TRUE, c(TRUE, NA), igraph::V(graph)[1], -1)) {
    expect_bad_argument(disperse(graph, 1, forbidden_edges = edges), "forbidden_edges")
  }
  for (distance in list(-1, NA, "far", 1:2)) {
    expect_bad_argument(disperse(graph, 1, avoid = 1, avoid_distance = distance), "avoid_distance")
  }
})

test_that("a result's own points still fit when they come back in a rule", {
  withr::local_seed(1)
  for (trial in 1:20) {
    weights <- town_edges()$length * stats::runif(7, 0.5, 3)
    count <- function(...) dispersion_number(town_edges(), 130, weights, ...)
    points <- disperse(town_edges(), 130, weights)$points
    kept <- points[sample(nrow(points), 4), ]
    expect_equal(count(candidates = points), nrow(points))
    expect_equal(count(existing = kept), nrow(points) - 4)
    expect_equal(count(avoid = kept, avoid_distance = 130), nrow(points) - 4)
  }
})

test_that("the leeway of a given point is far below any real difference", {
  line <- data.frame(from = 1, to = 2, length = pi)
  at <- function(offset) data.frame(edge = 1, from = 1, to = 2, offset = offset)
  count <- function(short) dispersion_number(line, 1, candidates = at(c(1, 2 - short)))
  expect_identical(c(count(0), count(3e-12), count(1e-10)), c(2, 2, 1))
  expect_identical(dispersion_number(line, 1, existing = at(1 - 1e-10)), 2)
})
