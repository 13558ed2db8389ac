skip_if_not_installed("sf")

town_with <- function(nodes = TRUE, lines = TRUE, crs = 32633) {
  graph <- igraph::make_graph(as.vector(t(town_edges()[1:2])), directed = FALSE)
  if (nodes) {
    points <- sf::st_as_sf(town_vertices(), coords = c("x", "y"), crs = 32633)
    igraph::vertex_attr(graph) <- list(geometry = sf::st_transform(points$geometry, crs))
  }
  if (lines) igraph::edge_attr(graph) <- list(geom = sf::st_transform(town_lines()$geometry, crs))
  graph
}

test_that("a plain graph with sf geometry is measured by it", {
  expected <- dispersion_number(town_edges(), town_deltas)
  for (graph in list(town_with(), town_with(nodes = FALSE), town_with(lines = FALSE))) {
    expect_identical(expect_silent(dispersion_number(graph, paste(town_deltas, "m"))), expected)
    expect_identical(dispersion_number(graph, 1, weights = NA), 7)
    expect_identical(dispersion_number(subdivide_edges(graph, 2), 2 * town_deltas), expected)
  }
  expect_on_own_lines(disperse(town_with(), 130), town_lines())
  for (nodes in c(TRUE, FALSE)) {
    expect_warning(
      as_dispersion_network(town_with(nodes, crs = 3395)), class = "dispergraph_doubtful_crs"
    )
  }
})

test_that("the lines of a table of edges survive in its graph", {
  table <- cbind(town_edges()[1:2], geometry = town_lines()$geometry)
  graph <- igraph::graph_from_data_frame(table, directed = FALSE, vertices = town_vertices())
  graph <- igraph::set_graph_attr(graph, "crs", 32633)
  expect_identical(dispersion_number(graph, 130), dispersion_number(town_edges(), 130))
  expect_on_own_lines(disperse(graph, 130), town_lines())
})

test_that("a bare list of lines counts beside sf nodes", {
  graph <- igraph::make_graph(1:2, directed = FALSE)
  igraph::vertex_attr(graph) <- list(geometry = wkt("POINT (0 0)", "POINT (6 0)"))
  igraph::edge_attr(graph) <- list(shape = list(wkt("LINESTRING (0 0, 3 4, 6 0)")[[1]]))
  expect_identical(dispersion_number(graph, 1), 11)
})

test_that("an edge without a line has no length", {
  graph <- igraph::make_graph(c(1, 2, 2, 3), directed = FALSE)
  igraph::edge_attr(graph) <- list(geometry = wkt("LINESTRING (0 0, 4 0)", "LINESTRING EMPTY"))
  expect_bad_argument(disperse(graph, 1), "graph", "empty line on edge 2")
  expect_identical(dispersion_number(graph, 1, weights = c(4, 2)), 7)
})

test_that("a component of an sfnetwork keeps its lengths", {
  skip_if_not_installed("sfnetworks")
  apart <- wkt("LINESTRING (500000 4999000, 500100 4999000)", crs = 32633)
  network <- sfnetworks::as_sfnetwork(c(apart, town_lines()$geometry), directed = FALSE)
  component <- igraph::induced_subgraph(network, 3:8)
  for (graph in list(component, tidygraph::as_tbl_graph(component))) {
    expect_identical(dispersion_number(graph, 130), dispersion_number(town_edges(), 130))
  }
})
