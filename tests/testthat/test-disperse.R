test_that("the karate club has its known numbers in all three regimes", {
  sizes <- c("1/2" = 156, "2" = 20, "2/3" = 98, "3" = 5, "3/2" = 30)
  for (delta in names(sizes)) expect_optimum(karate(), delta, sizes[[delta]])
  expect_identical(dispersion_number(karate(), names(sizes)), unname(sizes))
  expect_identical(disperse(karate(), 1 / 2)$method, "closed form")
  expect_identical(disperse(karate(), 2 / 3)$method, "maximum matching")
})

test_that("all small cases have their exact answers", {
  cases <- rbind(read_cases("simple-graphs.csv"), read_cases("multigraphs.csv"))
  is_right <- mapply(cases$graph, cases$delta, cases$value, FUN = function(graph, delta, size) {
    is_proven_placement(disperse(graph, delta), graph, as.numeric(size))
  })
  expect_length(is_right, 3072)
  expect_identical(which(!is_right), integer())
})

test_that("awkward graphs are answered rightly", {
  for (delta in c("1", "2", "3", "3/7")) {
    expect_optimum(empty_graph(0), delta, 0)
    expect_optimum(empty_graph(3), delta, 3)
  }
  expect_optimum(graph_of("1-1"), 2, 1)
  expect_optimum(graph_of("1-1"), "2/3", 1)
  expect_optimum(graph_of("1-1 1-2 2-2"), 2, 2)
  expect_optimum(graph_of("1-2 1-2"), "3/4", 2)
  expect_optimum(graph_of("1-2 1-2"), 3, 1)
  expect_optimum(graph_of("1-2:10"), 20, 1)
  expect_optimum(graph_of("1-2:5 2-3:0 3-4:5"), 5, 3)
  expect_optimum(graph_of("1-2:0 2-2:0"), 1, 1)
  expect_identical(
    disperse(empty_graph(2), 1)$points,
    data.frame(edge = NA_integer_, from = 1:2, to = 1:2, offset = 0)
  )
})

test_that("a million vertices overflow no stack", {
  skip_on_cran()
  expect_identical(dispersion_number(igraph::make_star(1e6 + 1, "undirected"), c(2, 3)), c(1e6, 1))
  path <- igraph::make_ring(1e6, circular = FALSE)
  expect_identical(dispersion_number(path, c(1, 2, 3)), c(1e6, 5e5, 333334))
})

test_that("huge numbers are counted but not listed", {
  petersen <- igraph::make_graph("Petersen")
  expect_identical(dispersion_number(petersen, 1e-9), 15e9)
  expect_identical(dispersion_number(petersen, "2/1000000001"), 5 + 15 * 5e8)
  expect_error(disperse(petersen, 1e-9), "dispersion_number", class = "dispergraph_limit")
  expect_error(dispersion_number(petersen, 1e-15), "delta", class = "dispergraph_limit")
  expect_error(dispersion_number(petersen, 1e-300), "delta", class = "dispergraph_limit")
  expect_identical(dispersion_number(petersen, 1e300), 1)
})

test_that("shortening by delta adds one point for each edge", {
  graph <- stubborn_graph()
  edges <- igraph::ecount(graph)
  expect_identical(dispersion_number(graph, "3/5"), dispersion_number(graph, "3/2") + edges)
  expect_identical(disperse(graph, "3/100")$size, dispersion_number(graph, 3) + 33 * edges)
  expect_identical(dispersion_number(igraph::make_ring(3), c("4", "4/5")), c(1, 3))
})

test_that("the 2-dispersion number follows from the bipartite double cover", {
  for (seed in 1:30) {
    graph <- seeded(seed, igraph::sample_gnm(200, 100 + 10 * seed))
    ends <- igraph::as_edgelist(graph)
    cover <- igraph::make_bipartite_graph(
      rep(c(FALSE, TRUE), each = 200),
      c(rbind(ends[, 1], ends[, 2] + 200, ends[, 2], ends[, 1] + 200))
    )
    cover_size <- igraph::max_bipartite_match(cover)$matching_size
    expected <- max_matching(graph)$matching_size + 200 - cover_size
    expect_identical(disperse(graph, 2)$size, expected)
  }
})

test_that("a run that is cut short has a placement and a true bound", {
  graph <- hopeless_graph()
  result <- disperse(graph, 3, time_limit = 0.3)
  expect_false(result$optimal)
  expect_gt(result$upper_bound, result$size)
  expect_true(is_dispersed(graph, result, 3))
  instant <- disperse(graph, 3, time_limit = 1e-9)
  expect_gt(instant$size, 0)
  expect_gte(instant$upper_bound, result$size)

  warning <- expect_warning(
    numbers <- dispersion_number(graph, c(3, 1), time_limit = 0.2), "from [0-9]+ to [0-9,]+. Raise",
    class = "dispergraph_unproven"
  )
  expect_s3_class(warning, "dispergraph_warning")
  expect_identical(numbers, c(NA, 3000))
})

test_that("the answer depends only on the input and the seed", {
  graph <- seeded(2, igraph::sample_k_regular(60, 3))
  withr::local_seed(1)
  state <- .Random.seed
  result <- disperse(graph, 3, threads = 1, seed = 5)
  expect_true(result$optimal)
  expect_identical(disperse(graph, 3, threads = 2, seed = 5), result)
  expect_identical(disperse(graph, 3, seed = -6)$size, result$size)
  expect_identical(.Random.seed, state)
})
