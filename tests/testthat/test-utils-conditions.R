expect_limit <- function(code, pattern) expect_error(code, pattern, class = "dispergraph_limit")

test_that("the advice on a limit names the distance as the user's function does", {
  graph <- graph_of("1-2:1.123456789 2-3:2.7 3-1:3.1")
  expect_limit(disperse(graph, 1e-15), "as delta. Use a larger `delta`")
  expect_limit(cover_network(graph, 1e-15), "as radius. Use a larger `radius`")
  expect_limit(prove_bound(graph, 1e-15, cover = TRUE), "as delta. Use a larger `delta`")
  expect_limit(cover_network(graph, 1e-8), "^`radius` gives.*`covering_number")
  expect_bad_argument(cover_network(graph, 0.1, start = 1), "start", "at this `radius`")
  expect_bad_argument(prove_bound(graph, 0.1, cover = TRUE, start = 1), "start", "at this `delta`")
})

test_that("a problem is made smaller by the arguments that the user's function takes", {
  advice_in <- function(exported) {
    body(exported) <- quote(smaller_problem(dispersion_words))
    exported()
  }
  expect_identical(advice_in(max_separation), "a smaller `k` or a smaller network")
  expect_identical(advice_in(dispersion_steps), "a larger `from` or a smaller network")
  expect_identical(advice_in(thin_records), "a larger `delta` or fewer `records`")
  expect_identical(advice_in(min_separation), "a smaller network")
  expect_identical(advice_in(work_on), "a larger `delta` or a smaller network")
})

test_that("a limit that no larger distance lifts has its own advice", {
  expect_limit(thin_records(data.frame(x = 1:2, y = 1), 1e200), "in a unit that")
})
