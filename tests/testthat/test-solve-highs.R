test_that("the highs engine names the package that it lacks", {
  skip_if(has_highs())
  expect_error(
    disperse(karate(), 3, engine = "highs"), "install.packages",
    class = "dispergraph_missing_package"
  )
})

test_that("both engines prove the same numbers", {
  skip_on_cran()
  skip_if_not(has_highs())
  for (graph in list(stubborn_graph(), seeded(3, igraph::sample_k_regular(40, 3)))) {
    result <- disperse(graph, 3, engine = "highs")
    expect_match(result$method, "HiGHS")
    expect_true(is_proven_placement(result, graph, dispersion_number(graph, 3, engine = "native")))
  }
})

test_that("a HiGHS run that is cut short leaves a true bound, and nothing behind", {
  skip_on_cran()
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

answer_of <- function(worker) {
  skip_on_cran()
  force(worker)
  withr::defer(stop_worker(worker))
  send_job(worker, list())
  while (is.null(answer <- receive_answer(worker))) Sys.sleep(0.05)
  answer
}

test_that("a worker that ended before its job is stopped without a word", {
  skip_on_cran()
  worker <- start_worker(rscript = tempfile("absent"))
  while (is.null(receive_answer(worker))) Sys.sleep(0.05)
  send_job(worker, list())
  expect_silent(stop_worker(worker))
})

test_that("a worker that dies, quits or never starts is reported", {
  running <- function(code) answer_of(start_worker(withr::local_tempfile(lines = code)))
  expect_match(running('stop("no solver here")'), "no solver here")
  expect_match(running("quit(status = 0)"), "its process ended")
  expect_match(answer_of(start_worker(rscript = tempfile("absent"))), "its process ended.*absent")
  expect_match(receive_answer(list(folder = tempfile())), "folder was removed")
  expect_match(receive_answer(list(folder = withr::local_tempdir(), started = -Inf)), "not start")
})

test_that("paths reach the worker as text, and the environment stays as it was", {
  name <- paste0("a&b%PATH%!PATH!$HOME'(x);", if (.Platform$OS.type == "unix") '"`id`')
  home <- withr::local_tempdir()
  script <- file.path(home, "my worker & its 100%.R")
  writeLines('cat(basename(Sys.getenv("DISPERGRAPH_FOLDER")))', script)
  withr::local_envvar(R_TESTS = "absent.R")
  before <- Sys.getenv()
  answer <- answer_of(start_worker(script, folder = file.path(home, name)))
  expect_identical(answer, paste("its process ended:", name))
  expect_identical(Sys.getenv(), before)
})

test_that("the outer shell of Windows finds no operator, and no quote to strip", {
  pieces <- strsplit(worker_command(is_windows = TRUE), '"')[[1]]
  expect_match(pieces[1], "^cmd.exe ")
  expect_no_match(pieces[c(TRUE, FALSE)], "[<>&|%]")
})

test_that("a process that cannot be opened is reported at the first look", {
  skip_on_cran()
  held <- list()
  withr::defer(for (connection in held) close(connection))
  highs <- highs_process(Inf, required = TRUE)
  while (!inherits(opened <- try(rawConnection(raw()), silent = TRUE), "try-error")) {
    held <- c(held, list(opened))
  }
  highs$submit(rows = 1L, columns = 1L, column_count = 1L)
  for (connection in held) close(connection)
  held <- list()
  expect_error(highs$poll(), class = "dispergraph_highs_failed")
  highs$cancel()
  expect_length(list.files(tempdir(), "^highs"), 0)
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
  expect_identical(answer$upper_bound, Inf)
})

test_that("both engines prove the same total of priorities, small, huge or not whole", {
  skip_on_cran()
  skip_if_not(has_highs())
  graph <- seeded(3, igraph::sample_k_regular(60, 6))
  whole <- seeded(4, 50 + sample.int(20, 60, replace = TRUE))
  prioritise <- function(priority, engine) {
    disperse(graph, 2, candidates = "vertices", priority = priority, engine = engine)
  }
  for (priority in list(whole, whole * 1e9 + 1, sqrt(whole))) {
    result <- prioritise(priority, "highs")
    expect_match(result$method, "HiGHS")
    expect_true(result$optimal)
    expect_equal(result$total, prioritise(priority, "native")$total, tolerance = 1e-14)
  }
})
