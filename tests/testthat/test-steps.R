petersen <- function() igraph::make_graph("Petersen")

size_at <- function(steps, delta) {
  vapply(delta, function(value) steps$size[steps$delta >= value * (1 - 1e-12)][1], 0)
}

test_that("a delta just above a fraction is rounded up, and reported as it was given", {
  sites <- disperse(karate(), 1.001)
  expect_true(is_proven_placement(sites, karate(), 33))
  expect_identical(sites$delta, 1.001)
  expect_match(sites$method, "delta rounded up")
  expect_true(is_proven_placement(disperse(karate(), 1.001, start = sites), karate(), 33))
  expect_identical(dispersion_number(petersen(), c(0.5003, 1.001, sqrt(2), 2.001)), c(24, 9, 7, 3))
})

test_that("a `from` beyond every distance gives one row, up to the largest double", {
  for (from in c(100, 1e300, .Machine$double.xmax)) {
    for (lengths in list(c(1, 2), sqrt(2:3), c(0, 0))) {
      steps <- dispersion_steps(graph_of("1-2 3-4"), from, lengths, placements = TRUE)
      expect_identical(c(steps$size, steps$delta, steps$delta_from), c(2, Inf, from))
      expect_true(steps$optimal)
    }
    expect_identical(dispersion_steps(graph_of("1-2 3-4"), from, existing = 1)$size, 1)
  }
})

test_that("the steps are exact fractions, each with its placement", {
  steps <- dispersion_steps(petersen(), 1, placements = TRUE)
  expect_named(steps[1:5], c("size", "delta", "numerator", "denominator", "optimal"))
  expect_identical(steps$size, c(15, 9, 8, 7, 6, 5, 3, 1))
  expect_identical(steps$numerator, c(1, 5, 9, 3, 5, 2, 3, NA))
  expect_identical(steps$denominator, c(1, 4, 7, 2, 3, 1, 1, NA))
  expect_identical(steps$delta, c(1, 5 / 4, 9 / 7, 3 / 2, 5 / 3, 2, 3, Inf))
  expect_true(all(steps$optimal))
  for (row in 1:7) {
    expect_true(is_proven_placement(steps$placement[[row]], petersen(), steps$size[row]))
  }
  expect_output(print(steps$placement[[3]]), "8 points at least 9/7 apart: proven optimal")
  expect_draws(plot(steps$placement[[8]]))
  expect_identical(as.data.frame(steps), as.data.frame(dispersion_steps(petersen(), "1")))
})

test_that("the steps agree with the known values", {
  cases <- rbind(
    utils::read.csv(test_path("cases", "simple-graphs.csv"), colClasses = "character"),
    utils::read.csv(test_path("cases", "multigraphs.csv"), colClasses = "character")
  )
  groups <- split(cases, do.call(paste, cases[c("vertices", "edges", "lengths")]))
  count <- min(as.integer(Sys.getenv("DISPERGRAPH_CASES", "2000")) %/% 50, length(groups))
  for (group in seeded(1, sample(groups[order(names(groups), method = "radix")], count))) {
    steps <- dispersion_steps(case_graph(group[1, ]), "2/5")
    expect_true(all(steps$optimal))
    expect_identical(size_at(steps, read_deltas(group$delta)$value), as.numeric(group$value))
  }
})

test_that("fractions are in the unit of the lengths, where those have one", {
  expect_identical(dispersion_steps(graph_of("1-2:0.3"), 0.1)$denominator, c(10, 20, 10, NA))
  expect_identical(dispersion_steps(graph_of("1-2:6 2-3:4"), 4)$numerator, c(5, 10, NA))
  for (lengths in list(c(pi, pi), c(pi, exp(1)))) {
    steps <- dispersion_steps(graph_of("1-2 2-3"), 1.5, weights = lengths)
    expect_equal(steps$delta[steps$size <= 4], sum(lengths) / 3:0, tolerance = 1e-11)
    expect_true(all(is.na(steps$numerator) & steps$optimal))
  }
  skip_if_not_installed("units")
  steps <- dispersion_steps(graph_of("1-2"), "0.5 km", weights = units::set_units(1200, "m"))
  expect_identical(steps$delta, c(600, 1200, Inf))
  expect_output(print(steps), "from a delta of 500 m")
})

test_that("the last step has a point for each component that the rules leave", {
  expect_identical(dispersion_steps(empty_graph(0), 1)$size, 0)
  expect_identical(dispersion_steps(empty_graph(3), 1)$size, 3)
  expect_identical(dispersion_steps(graph_of("1-2 3-3", 4), 1)$size, c(4, 3))
  expect_identical(dispersion_steps(petersen(), 100)$delta, Inf)
  path <- graph_of("1-2:4 2-3:2")
  ends <- function(...) with(dispersion_steps(path, 2, ...), stats::setNames(delta, size))
  expect_identical(ends(existing = 1), c(`3` = 2, `2` = 3, `1` = 6, `0` = Inf))
  expect_identical(ends(avoid = 1, avoid_distance = 1), c(`3` = 2.5, `2` = 5, `1` = Inf))
  expect_identical(ends(candidates = "vertices"), c(`3` = 2, `2` = 6, `1` = Inf))
  expect_identical(ends(within = 2), c(`2` = 2, `1` = Inf))
  expect_identical(ends(start = c(1, 3)), ends())
})

test_that("steps that time leaves open are marked, with their bounds", {
  steps <- dispersion_steps(hopeless_graph(), 3, time_limit = 0.05, placements = TRUE)
  expect_false(steps$optimal[1])
  expect_false(steps$placement[[1]]$optimal)
  expect_true(all(steps$size <= steps$upper_bound & steps$delta <= steps$delta_upper_bound))
  expect_identical(
    steps$optimal, steps$size == steps$upper_bound & steps$delta == steps$delta_upper_bound
  )
  expect_output(print(steps), "not proven.*not ruled out.*Steps may be missing")
  expect_draws(plot(steps, log = "xy"))
})

test_that("progress counts the steps", {
  withr::local_options(cli.progress_show_after = 0, cli.dynamic = TRUE)
  grid <- igraph::make_lattice(c(8, 8))
  shown <- capture_messages(dispersion_steps(grid, 1, time_limit = 0.4, progress = TRUE))
  expect_match(shown, "steps found, [0-9]+ proven|looking for a placement", all = FALSE)
})

test_that("a staircase prints and plots, also in part", {
  steps <- dispersion_steps(petersen(), 1)
  expect_output(print(steps), "8 steps from a delta of 1: all proven.* 9/7 ")
  expect_output(print(steps, n = 2), "and 6 more")
  expect_output(print(steps[1:2]), "size +delta")
  expect_draws(plot(steps, main = "Petersen"))
  expect_draws(plot(steps[8, ]))
  expect_bad_argument(plot(steps[0, ]), "x")
})

test_that("what a staircase cannot do is refused", {
  expect_bad_argument(dispersion_steps(petersen()), "from")
  expect_bad_argument(dispersion_steps(petersen(), 0), "from")
  expect_bad_argument(dispersion_steps(petersen(), 1:2), "from")
  expect_bad_argument(dispersion_steps(petersen(), 1, placements = NA), "placements")
  expect_bad_argument(dispersion_steps(petersen(), 1, priority = 1:10), "priority")
  expect_bad_argument(dispersion_steps(petersen(), 1, gap = 0.1), "gap")
  expect_bad_argument(dispersion_steps(petersen(), 2, start = 1:2), "start")
  drawn <- igraph::set_vertex_attr(graph_of("1-2"), "x", value = 0:1)
  drawn <- igraph::set_vertex_attr(drawn, "y", value = c(0, 0))
  expect_bad_argument(dispersion_steps(drawn, 1, metric = "straight"), "metric")
  expect_bad_argument(
    dispersion_steps(drawn, 1, avoid = 1, avoid_metric = "straight"), "avoid_distance"
  )
  expect_error(dispersion_steps(petersen(), 1e-4), "`from`.*5,000", class = "dispergraph_limit")
  expect_identical(dispersion_steps(petersen(), 1e-11, candidates = 1:2)$size, c(2, 1))
  expect_warning(
    dispersion_steps(graph_of("1-2 2-3"), 1, forbidden_edges = 1),
    class = "dispergraph_forbidden_ends"
  )
})
