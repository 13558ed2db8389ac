test_that("a profile has the numbers of each delta, in the order given", {
  profile <- dispersion_profile(karate(), c("2", "1/2", "3", "2", "3/2"))
  expect_named(profile, c("delta", "size", "upper_bound", "optimal", "method"))
  expect_identical(profile$delta, c(2, 0.5, 3, 2, 1.5))
  expect_identical(profile$size, c(20, 156, 5, 20, 30))
  expect_true(all(profile$optimal & nzchar(profile$method)))
  expect_identical(dispersion_profile(graph_of("1-2:10"), c(1, 5), existing = 1)$size, c(10, 2))
  expect_identical(nrow(dispersion_profile(karate(), numeric())), 0L)
})

test_that("a profile never rises, even without proofs", {
  profile <- dispersion_profile(hopeless_graph(), seq(1.9, 3.1, by = 0.05), time_limit = 0.01)
  expect_false(all(profile$optimal))
  expect_true(all(diff(profile$size) <= 0 & diff(profile$upper_bound) <= 0))
  expect_true(all(profile$size <= profile$upper_bound))
  expect_match(profile$method, "neighbouring", all = FALSE)
  expect_draws(plot(profile, log = "y", main = "Cubic"))
  expect_draws(plot(profile[1, ]))
  expect_bad_argument(plot(profile[0, ]), "x")
})

test_that("the profiles of two networks are not drawn as one staircase", {
  profile <- function(delta, count = 6) dispersion_profile(igraph::make_ring(count), delta)
  draws_line <- function(rows) {
    withr::local_pdf(NULL)
    grDevices::dev.control("enable")
    plot(rows)
    calls <- lapply(grDevices::recordPlot()[[1]], function(entry) as.list(entry[[2]]))
    any(vapply(unlist(calls, recursive = FALSE), identical, TRUE, "S"))
  }
  expect_true(draws_line(rbind(profile(2:3), profile(1:2))))
  expect_false(draws_line(rbind(profile(1:3), profile(1:3, 12))))
  expect_false(draws_line(rbind(profile(1:3, 12), profile(1:3))))
})
