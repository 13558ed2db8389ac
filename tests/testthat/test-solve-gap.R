reached_gap <- function(result) summary(result)$gap

test_that("a gap ends the search, at the same point on any number of threads", {
  streets <- hopeless_streets(25)
  sites <- disperse(streets, 100, gap = 0.1, time_limit = Inf)
  expect_gt(reached_gap(sites), 0)
  expect_lte(reached_gap(sites), 0.1)
  expect_true(is_dispersed(streets, sites$points, 100))
  expect_output(print(sites), "at most [0-9]+ fit [(]gap [0-9.]+ %[)]")
  expect_identical(disperse(streets, 100, gap = 0.1, time_limit = Inf, threads = 1), sites)
  expect_lte(reached_gap(disperse(hopeless_graph(), 3, gap = 0.3, time_limit = Inf)), 0.3)
})

test_that("every search that takes options stops at a gap", {
  graph <- hopeless_graph()
  to_gap <- function(solver, ...) solver(..., gap = 0.3, time_limit = Inf)
  profile <- to_gap(dispersion_profile, graph, c(3, 2))
  expect_identical(sort(profile$optimal), c(FALSE, TRUE))
  expect_lte(max(profile$upper_bound / profile$size), 1.3)
  expect_warning(
    to_gap(dispersion_number, graph, 3), "Leave out `gap`",
    class = "dispergraph_unproven"
  )
  expect_lte(reached_gap(to_gap(max_separation, hopeless_streets(25), 100)), 0.3)
  best <- to_gap(disperse, graph, 3, candidates = "vertices", priority = rep(1:4, 500))
  expect_lte(best$total_upper_bound / best$total, 1.3)

  records <- seeded(1, data.frame(x = runif(4000), y = runif(4000)))
  expect_silent(kept <- to_gap(thin_records, records, 0.04))
  expect_false(attr(kept, "optimal"))
  expect_lte(attr(kept, "upper_bound") / nrow(kept), 1.3)
})

test_that("a gap is a share, and a random draw has none", {
  for (gap in list(1, 5, -0.1, NA, "1 %", c(0.1, 0.2), NULL)) {
    expect_bad_argument(disperse(karate(), 3, gap = gap), "gap")
  }
  expect_bad_argument(sample_sites(karate(), 3, 1, gap = 0.1), "gap")
})
