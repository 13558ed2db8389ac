test_that("the highs engine names the package that it lacks", {
  skip_if(has_highs())
  expect_error(
    disperse(karate(), 3, engine = "highs"), "install.packages",
    class = "dispergraph_missing_package"
  )
})

test_that("both engines prove the same numbers", {
  skip_if_not(has_highs())
  for (graph in list(stubborn_graph(), seeded(3, igraph::sample_k_regular(40, 3)))) {
    result <- disperse(graph, 3, engine = "highs")
    expect_match(result$method, "HiGHS")
    expect_true(is_proven_placement(result, graph, dispersion_number(graph, 3, engine = "native")))
  }
})

test_that("a HiGHS run that is cut short leaves a true bound, and nothing behind", {
  skip_if_not(has_highs())
  connections <- nrow(showConnections())
  native <- disperse(hopeless_graph(), 3, engine = "native", time_limit = 0.5)
  for (seconds in c(0.1, 4)) {
    result <- disperse(hopeless_graph(), 3, engine = "highs", time_limit = seconds)
    expect_false(result$optimal)
    expect_gte(result$upper_bound, native$size)
  }
  expect_identical(nrow(showConnections()), connections)
  expect_length(list.files(tempdir(), "^highs"), 0)
})

test_that("a worker that dies is reported", {
  skip_on_cran()
  script <- withr::local_tempfile(lines = 'stop("no solver here")')
  worker <- start_worker(script)
  withr::defer(stop_worker(worker))
  send_job(worker, list())
  while (is.null(answer <- receive_answer(worker))) Sys.sleep(0.05)
  expect_match(answer, "no solver here")
})

test_that("a failure inside HiGHS is an error if it was asked for, and otherwise a warning", {
  skip_on_cran()
  submit_nonsense <- function(required) {
    highs <- highs_process(Inf, required)
    on.exit(highs$cancel())
    highs$submit(rows = 1L, columns = 1L, column_count = -1L)
    while (is.null(answer <- highs$poll())) Sys.sleep(0.05)
    answer
  }
  expect_error(submit_nonsense(TRUE), class = "dispergraph_highs_failed")
  expect_warning(answer <- submit_nonsense(FALSE), class = "dispergraph_highs_failed")
  expect_identical(answer$upper_bound, .Machine$integer.max)
})
