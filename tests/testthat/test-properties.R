# The R interface and both engines on random problems. tests/cpp/test_properties.cpp does the same
# for the core, on many more.

# With whole lengths and distances, some optimum lies on the half units (Lemma 2.3).
brute_force <- function(graph, delta, rules) {
  ends <- igraph::as_edgelist(graph)
  inner <- (2 * igraph::E(graph)$weight - 1) * !(seq_len(nrow(ends)) %in% rules$forbidden_edges)
  edge <- rep(seq_len(nrow(ends)), inner)
  at <- function(ids) {
    data.frame(edge = rep(NA_integer_, length(ids)), from = ids, to = ids, offset = 0 * ids)
  }
  sites <- at(rules$candidates %||% seq_len(igraph::vcount(graph)))
  if (is.null(rules$candidates)) {
    sites <- rbind(
      sites,
      data.frame(edge, from = ends[edge, 1], to = ends[edge, 2], offset = sequence(inner) / 2)
    )
  }
  keeps <- function(ids, distance) {
    rowSums(point_distances(graph, sites, at(as.integer(ids))) < distance) == 0
  }
  sites <- sites[keeps(rules$existing, delta) & keeps(rules[["avoid"]], rules$avoid_distance), ]
  heaviest_choice(point_distances(graph, sites) < delta)
}

test_that("every engine and input agrees with brute force under random rules", {
  withr::local_seed(1)
  sometimes <- function(value) if (stats::runif(1) < 0.3) value
  for (case in seq_len(case_count(1 / 40))) {
    graph <- igraph::set_edge_attr(
      random_multigraph(5, 6), "weight", value = sample(2, 6, replace = TRUE)
    )
    delta <- sample(2:5, 1)
    rules <- list(
      candidates = sometimes(sample(5, 4)), forbidden_edges = sometimes(sample(6, 2)),
      existing = sometimes(sample(5, 1)), avoid = sometimes(sample(5, 1)),
      avoid_distance = sample(0:2, 1)
    )
    expected <- brute_force(graph, delta, rules)
    for (engine in c("native", "auto", if (has_highs()) "highs")) {
      expect_true(
        is_proven_placement(
          with_open_ends(do.call(disperse, c(list(graph, delta, engine = engine), rules))), graph,
          expected
        )
      )
    }
    table <- as_dispersion_network(
      igraph::as_data_frame(graph), directed = FALSE, vertices = data.frame(id = 1:5, x = 0, y = 0)
    )
    count <- with_open_ends(do.call(dispersion_number, c(list(table, delta), rules)))
    expect_identical(count, expected)
  }
})

test_that("a hardness gadget holds its surplus and the independence number", {
  withr::local_seed(2)
  for (case in seq_len(case_count(1 / 40) %/% 5)) {
    cubic <- igraph::sample_k_regular(sample(c(4, 6, 8, 10), 1), 3)
    delta <- sample(c("3", "4", "5", "3/2", "4/3", "5/2", "5/3", "3/4", "7/2"), 1)
    gadget <- hardness_instance(cubic, delta)
    engine <- if (case %% 5 == 0 && has_highs()) "highs" else "native"
    expect_identical(
      dispersion_number(gadget, delta, engine = engine) - gadget$surplus,
      heaviest_choice(igraph::distances(cubic) < 2)
    )
  }
})
