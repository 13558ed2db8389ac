test_that("checked bounds equal the known numbers", {
  for (file in c("simple-graphs.csv", "multigraphs.csv", "covering.csv")) {
    cases <- utils::read.csv(test_path("cases", file), colClasses = "character")
    cases <- cases[seeded(1, sample(nrow(cases), min(rounds(30), nrow(cases)))), ]
    cover <- file == "covering.csv"
    bounds <- vapply(seq_len(nrow(cases)), function(row) {
      claim <- list(graph = case_graph(cases[row, ]), delta = cases$delta[row], cover = cover)
      checked_bound(call_on(prove_bound, claim, engine = "native"), claim)
    }, 0)
    expect_identical(bounds, as.numeric(cases$value))
  }
})

# A cycle that fails by a hair may leave a gap, in about one case of several hundred.
expect_tight_bounds <- function(count, make_claim) {
  gaps <- vapply(seq_len(count), function(round) {
    cover <- round %% 2 == 0
    claim <- make_claim(cover)
    proof <- call_on(prove_bound, claim, cover = cover, engine = "native", time_limit = 10)
    gap <- checked_bound(proof, c(claim, cover = cover)) - optimum_of(claim, cover)
    if (cover) -gap else gap
  }, 0)
  expect_gte(min(gaps), 0)
  expect_gte(mean(gaps == 0), 0.99)
}

test_that("bounds are tight under site rules, in any unit", {
  seeded(2, expect_tight_bounds(rounds(50), function(cover) {
    ruled_case(cover, unit = sample(c(1, 0.1, pi), 1))
  }))
})

test_that("real lengths have tight proofs", {
  seeded(3, expect_tight_bounds(rounds(16), function(cover) {
    list(graph = random_multigraph(7, 10), delta = 1, weights = stats::rexp(10))
  }))
})

test_that("trees and the matching regime need no search", {
  tree <- seeded(4, igraph::sample_tree(2000))
  lengths <- seeded(4, stats::rexp(1999))
  for (cover in c(FALSE, TRUE)) {
    proof <- prove_bound(tree, 1.3, lengths, cover = cover, time_limit = 1e-6)
    expect_identical(proof$bound, optimum_of(list(tree, delta = 1.3, weights = lengths), cover))
    expect_identical(proof$prices$price, rep(1, proof$bound))
  }
  graph <- seeded(4, random_multigraph(1000, 1200))
  for (delta in c("1", "2", "2/3")) {
    proof <- prove_bound(graph, delta, time_limit = 1e-6)
    expect_identical(proof$bound, dispersion_number(graph, delta))
  }
})

test_that("a delta just above a fraction has a proof", {
  graph <- igraph::make_graph("Dodecahedron")
  proof <- prove_bound(graph, 1.001)
  expect_identical(check_proof(proof, graph, 1.001), 19)
  expect_identical(proof$numerator, proof$denominator + 1)
  expect_identical(check_proof(proof, graph, 1 + 1e-6), 19)
  expect_invalid(check_proof(proof, graph, 1), "another delta")
})

test_that("ties on paper count in a bound, as they do in a placement", {
  path <- graph_of("1-2:0.1 2-3:0.7")
  expect_identical(prove_bound(path, 0.8)$bound, 2)
  expect_invalid(check_proof(prove_bound(path, 0.8001), path, 0.8))
  expect_identical(prove_bound(path, 0.4, cover = TRUE)$bound, 1)
  expect_invalid(check_proof(prove_bound(path, 0.3999, cover = TRUE), path, 0.4, cover = TRUE))
})

test_that("a proof that time cuts short is still true", {
  graph <- hopeless_graph()
  for (seconds in c(1e-6, 0.4)) {
    proof <- prove_bound(graph, 3, time_limit = seconds, engine = "native")
    expect_gt(proof$bound, proof$size)
    expect_identical(check_proof(proof, graph, 3), proof$bound)
  }
  expect_output(print(proof), "A longer `time_limit`")
  rough <- prove_bound(hopeless_streets(12), sqrt(2) * 70, time_limit = 1e-6, cover = TRUE)
  expect_lt(rough$bound, rough$size)
})

test_that("a gap ends the search, and a finished proof depends only on the seed", {
  proof <- prove_bound(hopeless_streets(10), 100, gap = 0.2, time_limit = Inf)
  expect_lte(proof$bound, 1.2 * proof$size)
  expect_identical(prove_bound(hopeless_streets(10), 100, gap = 0.2, threads = 1), proof)
})

test_that("networks with no edge, no length or no site have proofs", {
  expect_identical(prove_bound(empty_graph(0), 1)$bound, 0)
  expect_identical(prove_bound(empty_graph(3), 1)$bound, 3)
  expect_identical(prove_bound(empty_graph(3), 1, cover = TRUE)$bound, 3)
  expect_identical(prove_bound(graph_of("1-2:0 2-1:0"), 1)$bound, 1)
  expect_identical(prove_bound(graph_of("1-2:0"), 1, avoid = 1, avoid_distance = 0.5)$bound, 0)
  far <- graph_of("1-2:0 1-3:3 3-3:1")
  skipped <- prove_bound(far, 1, cover = TRUE, within = 3, demand = 2, unreachable = "skip")
  expect_identical(skipped$bound, 0)
  expect_identical(prove_bound(karate(), 9, existing = 1)$bound, 0)
  expect_identical(prove_bound(karate(), 9, existing = 1, cover = TRUE)$bound, 0)
  expect_identical(prove_bound(karate(), 1, avoid = 1, avoid_distance = Inf)$bound, 0)
})

test_that("lines, units and zones are read as by the solver", {
  skip_if_not_installed("sf")
  lines <- town_lines()
  zone <- sf::st_buffer(sf::st_centroid(sf::st_combine(lines)), 60)
  for (rule in list(list(), list(avoid = zone, avoid_distance = 20), list(within = zone))) {
    claim <- c(list(graph = lines, delta = "0.05 km"), rule)
    expect_identical(checked_bound(call_on(prove_bound, claim), claim), optimum_of(claim))
  }
})

test_that("a proof holds only with its own site rules and problem", {
  ruled <- prove_bound(karate(), 1, candidates = "vertices")
  expect_identical(check_proof(ruled, karate(), 1, candidates = "vertices"), 34)
  expect_invalid(check_proof(ruled, karate(), 1), "other site rules")
  cover <- prove_bound(karate(), 1, cover = TRUE)
  expect_invalid(check_proof(cover, karate(), 1), "about covering")
  expect_invalid(check_proof(ruled, karate(), 1, cover = TRUE), "about dispersion")
  expect_invalid(check_proof(cover, karate(), 1, cover = TRUE, demand = "vertices"))
})

test_that("the order and the direction of the edges do not matter", {
  proof <- prove_bound(graph_of("1-2:3 2-3:4 1-2:5"), 2)
  expect_identical(check_proof(proof, graph_of("3-2:4 2-1:5 2-1:3", directed = TRUE), 2), 6)
  expect_invalid(check_proof(proof, graph_of("3-2:5 2-1:4 1-2:3"), 2), "other lengths")
  expect_invalid(check_proof(proof, graph_of("1-2:3 2-3:4 1-3:5"), 2), "another network")
})

test_that("bad arguments are refused by name", {
  expect_bad_argument(prove_bound(karate()), "delta")
  expect_bad_argument(prove_bound(karate(), 2, cover = NA), "cover")
  expect_bad_argument(prove_bound(karate(), 2, demand = "vertices"), "demand", "cover = TRUE")
  expect_bad_argument(prove_bound(karate(), 2, priority = 1:34), "priority")
  expect_bad_argument(prove_bound(karate(), 2, metric = "straight"), "metric")
  expect_bad_argument(prove_bound(karate(), 2, NULL, 5), "...")
  expect_bad_argument(check_proof(graph = karate(), delta = 2), "proof")
  expect_bad_argument(check_proof(list(), karate(), 2, max_work = 0), "max_work")
  expect_error(prove_bound(karate(), 1e-7), "for a proof", class = "dispergraph_limit")
})

test_that("proofs confirm the ends of a staircase's steps", {
  seeded(5, for (round in seq_len(rounds(3))) {
    graph <- random_multigraph(7, 10)
    steps <- dispersion_steps(graph, 1)
    after <- (1 + 1e-6) * utils::head(steps$delta, -1)
    bounds <- vapply(after, function(delta) prove_bound(graph, delta)$bound, 0)
    expect_identical(bounds, steps$size[-1])
  })
})

test_that("a closed edge between two open ones has no part in a case", {
  loops <- graph_of("1-1:1 2-2:2 2-2:4")
  expect_identical(prove_bound(loops, sqrt(2), forbidden_edges = 2)$bound, 3)
})

test_that("a search by cases goes on while any kind of pass finds a witness", {
  graph <- graph_of("5-7:1 3-7:1 3-3:1 3-5:1 5-7:1 6-7:1 3-6:1 1-4:1 1-4:1 4-4:1")
  expect_identical(prove_bound(graph, 1.5 + 1e-6)$bound, dispersion_number(graph, 1.5 + 1e-6))
})
