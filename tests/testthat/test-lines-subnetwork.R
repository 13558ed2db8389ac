largest <- function(graph, ...) as_dispersion_network(graph, ..., components = "largest")

test_that("the largest component is the longest, and keeps the caller's numbers", {
  graph <- graph_of("1-2:1 2-3:1 3-1:1 6-5:10 5-6:4", n = 7)
  network <- largest(graph)
  expect_match(printed(network), "2 vertices, 2 edges, 1 component Left out: 3 smaller components")
  sites <- disperse(network, 7, existing = 6)
  expect_equal(sites$points, data.frame(edge = 4L, from = 5L, to = 6L, offset = 3))
  expect_true(is_dispersed(graph, sites, 7, existing = 6))
  expect_identical(
    dispersion_number(graph, 1, components = "largest", forbidden_edges = c(1, 4)), 5
  )
  expect_bad_argument(disperse(network, 1, existing = 1), "existing", "left out by")
  expect_identical(igraph::V(igraph::as.igraph(network))$name, c("5", "6"))
  expect_identical(max_matching(network, weights = NA)$matching, c("5" = "6", "6" = "5"))
  expect_identical(largest(network), network)
  expect_identical(largest(as_dispersion_network(graph)), network)
  expect_draws(plot(sites, layout = cbind(1:7, 0)))
  expect_identical(dispersion_number(largest(empty_graph(3)), 1), 1)
  expect_identical(dispersion_number(largest(empty_graph(0)), 1), 0)
  expect_bad_argument(as_dispersion_network(graph, components = "big"), "components", "largest")
})

test_that("priorities and demand at vertices go by the caller's vertices", {
  graph <- igraph::set_vertex_attr(graph_of("1-2:1 3-4:5 4-5:5"), "score", value = c(9, 9, 1, 7, 2))
  for (priority in list("score", c(9, 9, 1, 7, 2), c(1, 7, 2))) {
    best <- disperse(graph, 6, components = "largest", candidates = "vertices", priority = priority)
    expect_identical(best$points$candidate, 4L)
    expect_identical(best$total, 7)
  }
  best <- disperse(graph, 6, components = "largest", candidates = c(5, 3), priority = "score")
  expect_identical(best$total, 3)
  cover <- cover_network(
    largest(graph), 1, candidates = 3, demand = "vertices", unreachable = "skip"
  )
  expect_identical(cover$uncovered$demand, 4:5)
})

test_that("the largest component of any graph or table is the graph without the others", {
  for (seed in seq_len(case_count(1 / 100))) {
    withr::local_seed(seed)
    ends <- matrix(sample(12, 14, replace = TRUE), ncol = 2)
    table <- data.frame(from = ends[, 1], to = ends[, 2], weight = stats::runif(7, 1, 3))
    table <- rbind(table, stats::setNames(table[1:3, c(2, 1, 3)], names(table)))
    graph <- igraph::make_graph(as.numeric(t(table[1:2])))
    graph <- igraph::set_edge_attr(graph, "weight", value = table$weight)
    component <- igraph::components(graph)$membership[table$from]
    totals <- tapply(table$weight[1:7], component[1:7], sum)
    kept <- which(component == names(which.max(totals)))
    expected <- as_dispersion_network(table[kept, ], opposite = "apart")
    for (input in list(graph, table)) {
      sites <- disperse(largest(input, opposite = "apart"), 1.3)
      expect_identical(sites$size, dispersion_number(expected, 1.3))
      expect_true(all(sites$points$edge %in% kept))
      expect_equal(sites$points$from, table$from[sites$points$edge])
      expect_true(is_dispersed(as_dispersion_network(input, opposite = "apart"), sites, 1.3))
    }
  }
})

test_that("lines keep their rows, parts and offsets", {
  skip_if_not_installed("sf")
  lines <- wkt(
    "LINESTRING (0 900, 30 900, 60 900)", "LINESTRING (30 900, 30 950)",
    "MULTILINESTRING ((0 700, 40 700), (0 0, 500 0, 1000 0))", "LINESTRING (500 400, 500 0)",
    "LINESTRING (250 0, 500 0, 750 0)", crs = 32633
  )
  for (junctions in c("auto", "shared")) {
    whole <- as_dispersion_network(lines, junctions = junctions)
    sites <- disperse(largest(whole), 130)
    expect_on_own_lines(sites, lines)
    expect_true(all(sites$points$edge >= 3) && all(sites$points$part[sites$points$edge == 3] >= 2))
    expect_equal(min_separation(whole, sites$points), min_separation(largest(whole), sites$points))
  }
  expect_identical(total_length(lines, components = "largest"), 1400)
  expect_identical(dispersion_number(largest(lines), 200, within = c(1, 4)), 3)
})

test_that("a linnet keeps its segments", {
  skip_if_not_installed("spatstat.linnet")
  vertices <- spatstat.geom::ppp(c(0, 10, 0, 100), c(90, 90, 0, 0), c(0, 100), c(0, 100))
  linnet <- spatstat.linnet::linnet(vertices, edges = rbind(1:2, 3:4), warn = FALSE)
  pattern <- as_lpp(disperse(linnet, 50, components = "largest"))
  expect_identical(spatstat.geom::coords(pattern)$seg, rep(2L, 3))
  expect_equal(min_separation(linnet, pattern, components = "largest"), 50)
})
