no_room <- function(code, pattern) {
  error <- expect_error(seeded(1, code), pattern, class = "dispergraph_no_room")
  error[c("size", "upper_bound", "stratum")]
}

test_that("the error says how many sites fit", {
  path <- graph_of("1-2:10")
  expect_equal(
    no_room(sample_sites(path, 12, 1), "only 11 fit"),
    list(size = 11, upper_bound = 11, stratum = NULL)
  )
  no_room(sample_sites(path, 5e7, 1), "only 11 fit")
  no_room(sample_sites(path, 3, 1, candidates = "vertices"), "only 2 fit")
  no_room(sample_sites(path, 1, 20, existing = 1), "leave no place")
  no_room(sample_sites(empty_graph(0), 1, 1), "leave no place")
})

test_that("without a proof, the error gives both bounds", {
  graph <- hopeless_graph()
  found <- no_room(sample_sites(graph, 1500, 3, time_limit = 0.3), "from [0-9,]+ to [0-9,]+")
  expect_lt(found$size, found$upper_bound)
  expect_lt(found$upper_bound, 1500)
})

test_that("the error names a stratum that is too small, or speaks of all", {
  draw <- function(...) sample_sites(graph_of("1-2:10 2-3:4"), c(...), 1, strata = c("a", "b"))
  expect_equal(
    no_room(draw(a = 2, b = 6), 'stratum "b", but only 5 fit'),
    list(size = 5, upper_bound = 5, stratum = "b")
  )
  no_room(draw(a = 11, b = 5), "16 sites in all, but only 15 fit")
})

test_that("strata that fit alone and in sum, but not as asked, claim no proof", {
  graph <- graph_of("1-2:0.2 2-3:0.2 3-4:10")
  found <- no_room(
    sample_sites(graph, c(a = 1, b = 1, c = 1), 1, strata = c("a", "b", "c")), "found for only 2"
  )
  expect_equal(found$upper_bound, 11)
})

test_that("the very most that fit are placed, with a warning", {
  crowded <- function(...) {
    expect_warning(sites <- seeded(1, sample_sites(...)), "crowded", class = "dispergraph_unmixed")
    expect_match(sites$method, "not shown to be uniform")
    sites$points
  }
  expect_equal(crowded(graph_of("1-2:0.1 2-3:0.7"), 2, 0.8)$offset, c(0, 0.7))
  expect_equal(crowded(graph_of("1-2:10"), 11, 1)$offset, 0:10)
  expect_identical(crowded(graph_of("1-2:1", n = 3), 2, 5)$edge, c(1L, NA))
  points <- crowded(graph_of("1-2:10 2-3:4"), c(a = 10, b = 5), 1, strata = c("a", "b"))
  expect_identical(points$stratum, rep(c("a", "b"), c(10, 5)))
})

test_that("a start from the solver does not depend on the threads", {
  most <- disperse(karate(), 1.5)$size
  draw <- function(threads) {
    suppressWarnings(
      seeded(1, sample_sites(karate(), most, 1.5, threads = threads, sweeps = 50)),
      classes = "dispergraph_unmixed"
    )
  }
  expect_identical(draw(1)$points, draw(2)$points)
  expect_gte(least_distance(karate(), draw(1)$points), 1.5 - 1e-9)
})
