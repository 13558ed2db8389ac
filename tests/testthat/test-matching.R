test_that("random multigraphs have a Tutte-Berge certificate", {
  for (seed in 1:40) {
    graph <- seeded(seed, random_multigraph(10 * seed, 5 * seed + sample.int(20 * seed, 1)))
    parts <- edmonds_gallai(graph)
    expect_tutte_berge(graph, parts)
    expect_identical(max_matching(graph), unclass(parts)[c("matching_size", "matching")])
  }
})

test_that("awkward graphs are decomposed rightly", {
  expect_equal(lengths(edmonds_gallai(empty_graph(0))[c("X", "Y", "Z")]), c(X = 0, Y = 0, Z = 0))
  expect_length(edmonds_gallai(empty_graph(3))$X, 3)
  expect_equal(max_matching(graph_of("1-1"))$matching_size, 0)
  expect_equal(max_matching(graph_of("1-2 3-2 3-4", directed = TRUE))$matching_size, 2)
  edges <- c("1-2", "1-3", "2-3", "2-4", "3-4", "3-5", "4-5")
  for (seed in 1:30) {
    parts <- edmonds_gallai(graph_of(paste(seeded(seed, sample(edges)), collapse = " ")))
    expect_equal(c(parts$matching_size, length(parts$X)), c(2, 5))
  }
  hairy <- igraph::add_edges(
    igraph::add_vertices(igraph::make_full_graph(130), 130), rbind(1:130, 131:260)
  )
  expect_equal(max_matching(hairy)$matching_size, 130)
})

test_that("a million vertices overflow no stack", {
  skip_on_cran()
  expect_equal(max_matching(igraph::make_ring(1e6, circular = FALSE))$matching_size, 5e5)
  left <- seq(1, 1e6, by = 2)
  triangles <- igraph::make_graph(
    c(rbind(left, left + 1, left + 1, left + 2, left, left + 2)), directed = FALSE
  )
  parts <- edmonds_gallai(triangles)
  expect_equal(c(parts$matching_size, length(parts$X)), c(5e5, 1e6 + 1))
})

test_that("the matching is shaped as igraph's bipartite one", {
  graph <- igraph::make_bipartite_graph(c(FALSE, TRUE, FALSE), c(1, 2))
  expect_equal(
    max_matching(graph), igraph::max_bipartite_match(graph)[c("matching_size", "matching")]
  )
  named <- igraph::set_vertex_attr(graph, "name", value = c("a", "b", "c"))
  expect_identical(max_matching(named)$matching, igraph::max_bipartite_match(named)$matching)
})

test_that("the sets are vertex sequences, whatever the attributes are called", {
  graph <- igraph::set_vertex_attr(graph_of("1-2 2-3 4-5"), "ids", value = 5:1)
  graph <- igraph::set_vertex_attr(graph, "name", value = letters[1:5])
  parts <- edmonds_gallai(graph)
  expect_s3_class(parts$X, "igraph.vs")
  expect_identical(parts$X$name, c("a", "c"))
  expect_equal(igraph::degree(graph, parts$Y), c(b = 2))
})

test_that("weights are ignored, with one message unless that is confirmed", {
  table <- data.frame(from = 1:3, to = 2:4, Weight = c(1, 10, 1))
  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(table, file, row.names = FALSE)
  weighted <- list(
    graph_of("1-2:1 2-3:10 3-4:1"), table, file, as_dispersion_network(table),
    as_dispersion_network(graph_of("1-2 2-3 3-4"), weights = c(1, 10, 1))
  )
  for (match in list(max_matching, edmonds_gallai)) {
    for (graph in weighted) {
      expect_message(found <- match(graph), "weights = NA", class = "dispergraph_unused_weights")
      expect_identical(found$matching_size, 2L)
      expect_length(capture_messages(match(graph)), 1)
      expect_identical(expect_silent(match(graph, weights = NA))$matching, found$matching)
    }
    expect_silent(match(graph_of("1-2:3 2-3:3")))
    expect_silent(match(data.frame(from = 1:2, to = 2:3, length = 1:2)))
    expect_bad_argument(match(table, weights = "Weight"), "weights", "max_bipartite_match")
  }
  expect_silent(disperse(weighted[[1]], 2))
})
