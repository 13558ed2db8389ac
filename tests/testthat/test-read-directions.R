test_that("opposite arcs of unequal length warn, and the remedies make one street", {
  table <- data.frame(from = 1:2, to = 2:1, length = c(100, 101))
  for (input in list(graph_of("1-2:100 2-1:101", directed = TRUE), table)) {
    expect_warning(
      expect_identical(covering_number(input, 10), 11), "1 and 2 \\(100 and 101\\).*opposite = ",
      class = "dispergraph_unequal_directions"
    )
    count <- function(choice) covering_number(as_dispersion_network(input, opposite = choice), 10)
    counts <- expect_silent(vapply(c("longer", "shorter", "apart"), count, 0))
    expect_identical(unname(counts), c(6, 5, 11))
    expect_bad_argument(as_dispersion_network(input, opposite = "mean"), "opposite", "shorter")
  }
  expect_silent(as_dispersion_network(table, directed = FALSE))
  expect_silent(as_dispersion_network(cbind(table, oneway = TRUE)))
  expect_silent(as_dispersion_network(graph_of("1-2:100 2-1:101")))
})

test_that("the lines of opposite arcs say whether they are one street", {
  skip_if_not_installed("sfnetworks")
  arcs <- function(back) {
    lines <- sf::st_sf(weight = c(100, 101), geometry = utm_lines("0 0,100 0", back))
    sfnetworks::as_sfnetwork(lines)
  }
  same <- arcs("100 0,0 0")
  expect_warning(as_dispersion_network(same), class = "dispergraph_unequal_directions")
  expect_identical(total_length(same, opposite = "shorter"), 100)
  expect_identical(expect_silent(total_length(arcs("100 0,50 7,0 0"), opposite = "shorter")), 201)
})

test_that("the print counts the edges whose direction was dropped", {
  cover <- cover_network(igraph::make_ring(10, directed = TRUE), 5)
  expect_match(printed(cover), "^1 point .*proven optimal.*10 one-way edges were taken as two-way")
  mixed <- graph_of("1-2 2-1 2-3 3-3 4-5", directed = TRUE)
  expect_match(printed(as_dispersion_network(mixed)), "2 one-way edges")
  expect_match(printed(as_dispersion_network(mixed, components = "largest")), "1 one-way edge was")
  expect_match(printed(as_dispersion_network(town_edges(), directed = TRUE)), "7 one-way edges")
  for (input in list(town_edges(), karate(), graph_of("1-2 2-1", directed = TRUE))) {
    expect_false(grepl("one-way", printed(as_dispersion_network(input))))
  }
})

test_that("a table of distances warns that it is read as a network", {
  costs <- data.frame(from = c(1, 1, 2, 2), to = c(1, 2, 1, 2), length = c(90, 10, 10, 90))
  stores <- cbind(expand.grid(from = c("a", "b", "c"), to = paste("tract", 1:5)), length = 1:15)
  all_pairs <- subset(cbind(expand.grid(from = 1:5, to = 1:5), length = 1:25), from != to)
  for (table in list(costs, stores, stores[-2, ], all_pairs)) {
    expect_warning(as_dispersion_network(table), class = "dispergraph_distance_table")
    expect_silent(as_dispersion_network(table, directed = FALSE))
  }
  complete <- data.frame(t(utils::combn(6, 2)), length = 1:15)
  expect_silent(as_dispersion_network(complete, from = "X1", to = "X2"))
  expect_silent(as_dispersion_network(stores[c("from", "to")]))
  expect_silent(as_dispersion_network(data.frame(from = 1, to = 1:20, length = 1:20)))
})

test_that("a dodgr graph is one whatever the order of its classes", {
  arcs <- data.frame(edge_id = 1:2, from_id = 1:2, to_id = 2:1, d = 1000, d_weighted = 1200)
  for (class in list(c("data.frame", "dodgr_streetnet"), "data.frame")) {
    expect_identical(dispersion_number(structure(arcs, class = class), "500 m"), 3)
  }
})

test_that("a message says what weights are", {
  for (graph in list(town_edges(), as_dispersion_network(town_edges()))) {
    expect_bad_argument(
      cover_network(graph, 100, weights = "population"), "weights", "are the lengths of the edges"
    )
  }
})
