test_that("each row is the answer for its k, in the order given", {
  counts <- c(3, 1, 2, 3)
  profile <- coverage_profile(karate(), counts, 1, candidates = "vertices", demand = "vertices")
  missed <- function(k) least_cost(igraph::distances(karate()), k, function(way) sum(way > 1))
  expect_named(profile, c("k", "total", "total_upper_bound", "share", "optimal", "sites"))
  expect_equal(profile$k, counts)
  expect_equal(profile$total, 34 - vapply(counts, missed, 0))
  expect_equal(profile$share, profile$total_upper_bound / 34)
  expect_true(all(profile$optimal))
  expect_equal(sum(service_table(profile$sites[[3]])$covered), profile$total[3])
  expect_match(printed(profile), "<3 sites>.*<1 site>")
  expect_draws(plot(profile))
  expect_draws(plot(profile[2, ], main = "One"))
  expect_bad_argument(plot(profile[1:2]), "x", "whole profile")
})

test_that("phases keep their sites, and the bounds of sites that may move", {
  # The best single site is in the middle, and the best two are not.
  phases <- function(nested) {
    coverage_profile(
      igraph::make_lattice(6), 1:3, 1, nested = nested, candidates = "vertices",
      demand = "vertices", demand_weights = c(1, 3, 4, 4, 2, 1)
    )
  }
  nested <- phases(TRUE)
  expect_equal(phases(FALSE)$total, c(11, 15, 15))
  expect_equal(nested$total, c(11, 14, 15))
  expect_equal(nested$total_upper_bound, c(11, 15, 15))
  expect_identical(nested$optimal, c(TRUE, FALSE, TRUE))
  for (row in 2:3) {
    expect_true(all(nested$sites[[row - 1]]$points$from %in% nested$sites[[row]]$points$from))
    expect_equal(sum(summary(nested$sites[[row]])$service$sites$covered), nested$total[row])
  }
})

test_that("more sites never cover less, however short the time", {
  for (nested in c(FALSE, TRUE)) {
    profile <- coverage_profile(
      hopeless_streets(30), c(50, 51, 52, 80), 100, demand = "vertices", nested = nested,
      time_limit = 0.05
    )
    expect_equal(nrow(profile), 4)
    expect_false(is.unsorted(profile$total) || is.unsorted(profile$total_upper_bound))
    expect_true(all(profile$total <= profile$total_upper_bound))
  }
})

test_that("a cluster gives the profile and the districts of one process", {
  run <- function() {
    list(
      coverage_profile(karate(), 1:3, 1, demand = "vertices"),
      max_coverage(hopeless_streets(40), 120, 90, demand = "vertices", gap = 0.02, time_limit = Inf)
    )
  }
  alone <- run()
  local_cluster()
  shared <- run()
  expect_identical(shared[[1]]$total, alone[[1]]$total)
  expect_identical(shared[[2]]$points, alone[[2]]$points)
})

test_that("bad numbers of sites are refused", {
  for (k in list(0:2, c(1, NA), numeric(), "3", list(1, 2))) {
    expect_bad_argument(coverage_profile(karate(), k, 1), "k")
  }
  expect_bad_argument(coverage_profile(karate(), 1:2, 1, nested = "yes"), "nested")
})
