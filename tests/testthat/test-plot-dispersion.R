test_that("every kind of graph is drawn, and R's random numbers are left alone", {
  withr::local_seed(1)
  state <- .Random.seed
  for (graph in list(
    karate(), empty_graph(0), empty_graph(2), graph_of("1-1 1-2 1-2 1-1", n = 3)
  )) {
    expect_draws(plot(disperse(graph, "2/3"), cex = 2))
    expect_draws(plot(disperse(graph, "2/3"), reach = TRUE))
    expect_draws(plot(edmonds_gallai(graph)))
  }
  expect_identical(.Random.seed, state)
  expect_bad_argument(plot(disperse(karate(), 2), layout = diag(2)), "layout")
})

test_that("points are drawn where they lie, and parallel edges apart", {
  graph <- igraph::set_graph_attr(graph_of("1-2:4 1-2:4"), "layout", rbind(c(0, 0), c(8, 0)))
  middles <- data.frame(edge = 1:2, from = 1, to = 2, offset = 2)
  scene <- new_scene(disperse(graph, 1, candidates = middles, existing = 1, avoid = 2), NULL, FALSE)
  expect_equal(scene$points$site$x, c(4, 4))
  expect_identical(scene$points$site$y == 0, c(TRUE, FALSE))
  expect_equal(c(scene$points$existing$x, scene$points$avoided$x), c(0, 8))
  labelled <- rbind(b = c(5, 0), a = c(1, 0))
  expect_equal(
    new_scene(disperse(data.frame(from = "a", to = "b"), 1), labelled, FALSE)$points$site$x, c(1, 5)
  )
})

test_that("a reach is the ball of radius delta / 2, in another colour than its neighbours", {
  graph <- igraph::set_graph_attr(
    graph_of("1-2:10 2-3:10 2-4:10"), "layout", cbind(c(-10, 0, 10, 0), c(0, 0, 0, 10))
  )
  sites <- data.frame(edge = 1:2, from = 1:2, to = 2:3, offset = c(9, 7))
  reach <- new_scene(disperse(graph, 8, candidates = sites), NULL, TRUE)$reach
  drawn <- vapply(reach, function(path) sum(sqrt(diff(path$x)^2 + diff(path$y)^2), na.rm = TRUE), 0)
  expect_equal(sort(unname(drawn)), c(7, 11))
  expect_bad_argument(plot(disperse(graph, 8), reach = "yes"), "reach")
})

test_that("a large network without coordinates gets its rough shape", {
  graph <- igraph::disjoint_union(
    igraph::make_lattice(c(60, 40)), igraph::make_ring(20), empty_graph(3)
  )
  layout <- automatic_layout(as_network(graph, NULL))
  expect_gt(abs(stats::cor(layout[1:2400, 1], rep(1:60, 40))), 0.95)
  expect_identical(anyDuplicated(round(layout, 6)), 0L)
})

test_that("a computed layout is the same each time, and neither uses nor makes a seed", {
  withr::local_preserve_seed()
  for (graph in list(karate(), igraph::make_tree(150, 5, "undirected"))) {
    network <- as_network(graph, NULL)
    first <- seeded(1, automatic_layout(network))
    expect_identical(seeded(2, automatic_layout(network)), first)
    expect_identical(anyDuplicated(round(first, 3)), 0L)
  }
  suppressWarnings(rm(".Random.seed", envir = globalenv()))
  automatic_layout(network)
  expect_false(exists(".Random.seed", globalenv()))
})

test_that("xlim and ylim zoom, together or alone", {
  withr::local_pdf(NULL)
  grid <- igraph::set_graph_attr(
    igraph::make_lattice(c(21, 21)), "layout", as.matrix(expand.grid(0:20, 0:20))
  )
  diagonal <- igraph::set_graph_attr(igraph::make_lattice(21), "layout", cbind(0:20, 0:20))
  expect_shows <- function(picture, x, y) {
    expect_silent(picture)
    shown <- graphics::par("usr")
    expect_equal(c(mean(shown[1:2]), mean(shown[3:4])), c(mean(x), mean(y)))
    expect_equal(min(diff(shown)[c(1, 3)]), 1.08 * diff(x))
  }
  for (solve in list(function(graph) disperse(graph, 2), edmonds_gallai)) {
    expect_shows(plot(solve(grid), xlim = c(2, 6), ylim = c(10, 14)), c(2, 6), c(10, 14))
    expect_shows(plot(solve(grid), xlim = c(2, 6)), c(2, 6), c(8, 12))
    expect_shows(plot(solve(diagonal), xlim = c(2, 6)), c(2, 6), c(2, 6))
    expect_shows(plot(solve(diagonal), ylim = c(2.2, 2.4)), c(1.9, 2.1), c(2.2, 2.4))
    expect_bad_argument(plot(solve(grid), xlim = 3), "xlim")
    expect_bad_argument(plot(solve(grid), ylim = c(1, NA)), "ylim")
  }
})
