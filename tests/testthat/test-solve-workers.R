# Components that the brief local attempt does not settle, and some that it does.
hard_parts <- function() {
  # igraph's own random graphs differ between its versions.
  cubic <- function(seed) igraph::add_edges(igraph::make_ring(100), seeded(seed, sample(100)))
  igraph::disjoint_union(
    cubic(1), karate(), empty_graph(2), cubic(3), igraph::make_star(5, "undirected")
  )
}

# Counts the jobs that are sent, and may change them first.
local_sent_jobs <- function(change = identity, envir = parent.frame()) {
  sent <- new.env()
  sent$count <- 0
  note <- function(frame) {
    sent$count <- sent$count + 1
    change(sent$count)
  }
  suppressMessages(
    trace("send_to_worker", bquote(.(note)()), where = asNamespace("dispergraph"), print = FALSE)
  )
  withr::defer(
    suppressMessages(untrace("send_to_worker", where = asNamespace("dispergraph"))), envir
  )
  sent
}

test_that("a cluster proves the same numbers as one process", {
  graph <- hard_parts()
  deltas <- c("1/2", "2", "3", "4", "5")
  rules <- list(existing = c(1, 115), avoid = 150, avoid_distance = 1, forbidden_edges = c(3, 300))
  profile <- dispersion_profile(graph, deltas)
  ruled <- do.call(disperse, c(list(graph, 3), rules))

  local_cluster()
  withr::local_seed(1)
  state <- .Random.seed
  sent <- local_sent_jobs()
  expect_identical(dispersion_profile(graph, deltas)[1:4], profile[1:4])
  expect_identical(sent$count, 5)
  expect_true(is_proven_placement(disperse(graph, 3), graph, profile$size[3]))
  expect_identical(sent$count, 7)
  expect_identical(dispersion_number(graph, 3), profile$size[3])
  shared <- do.call(disperse, c(list(graph, 3), rules))
  expect_true(is_proven_placement(shared, graph, ruled$size))
  expect_identical(
    do.call(disperse, c(list(graph, 3, start = shared), rules))$points, shared$points
  )
  expect_identical(.Random.seed, state)
  error <- expect_error(dispersion_number(graph, c(1e-15, 1e-16)), class = "dispergraph_limit")
  expect_identical(conditionCall(error)[[1]], quote(dispersion_number))
})

test_that("a job that is too large to send names the option that lets it through", {
  expected <- dispersion_number(karate(), c(5, 4))
  # Later releases of future read the option when a plan is set.
  withr::local_options(future.globals.maxSize = 2000)
  local_cluster()
  expect_warning(
    numbers <- dispersion_number(karate(), c(5, 4)), "options(future.globals.maxSize = Inf)",
    fixed = TRUE, class = "dispergraph_worker_lost"
  )
  expect_identical(numbers, expected)
  withr::local_options(future.globals.maxSize = Inf)
  future::plan(future::sequential)
  local_cluster()
  expect_identical(expect_silent(dispersion_number(karate(), c(5, 4))), expected)
})

test_that("the work of a lost worker is done again, with a warning", {
  expected <- dispersion_number(karate(), c(5, 4, 3, 1.5))
  local_cluster()
  ids <- future::value(lapply(1:2, function(worker) future::future(Sys.getpid())))
  local_sent_jobs(function(count) if (count == 2) tools::pskill(unlist(ids)))
  warnings <- capture_warnings(numbers <- dispersion_number(karate(), c(5, 4, 3, 1.5)))
  expect_identical(numbers, expected)
  expect_match(warnings, "A worker of .* failed", all = FALSE)
})

test_that("a plan that would run its futures in this process is not used", {
  skip_if_not_installed("future")
  old <- future::plan(future::multisession, workers = 1)
  withr::defer(future::plan(old))
  expect_false(has_plan())
  future::plan(future::multicore, workers = 1)
  expect_false(has_plan())
  withr::local_options(parallelly.fork.enable = FALSE)
  suppressWarnings(future::plan(future::multicore, workers = 2))
  expect_false(has_plan())
})

# Holds a worker until `release()`.
hold_worker <- function(envir = parent.frame()) {
  signal <- tempfile()
  future <- future::future(while (!file.exists(signal)) Sys.sleep(0.02))
  release <- function() {
    file.create(signal)
    future::value(future)
  }
  withr::defer(release(), envir)
  list(future = future, signal = signal, release = release)
}

test_that("no call waits for the workers that the user's own futures hold", {
  expected <- dispersion_number(karate(), c(5, 4, 3, 1.5))
  local_cluster()
  sent <- local_sent_jobs()
  holders <- list(hold_worker(), hold_worker())
  expect_identical(dispersion_number(karate(), c(5, 4, 3, 1.5)), expected)
  expect_true(disperse(hard_parts(), 3)$optimal)
  expect_identical(sent$count, 0)
  holders[[1]]$release()
  expect_identical(dispersion_number(karate(), c(5, 4, 3, 1.5)), expected)
  expect_gt(sent$count, 0)
  expect_false(future::resolved(holders[[2]]$future))
})

test_that("a worker that an interrupted call left running is used again once it is done", {
  local_cluster()
  holder <- hold_worker()
  kept$stragglers <- list(holder$future)
  release_stragglers()
  expect_equal(free_workers(), 1)
  file.create(holder$signal)
  while (length(kept$stragglers) > 0) release_stragglers()
  expect_equal(free_workers(), 2)
})

test_that("the regions of one network give the same result on a cluster that loses a worker", {
  skip_on_cran()
  streets <- hopeless_streets(70)
  solve <- function() disperse(streets, 100, gap = 0.04, time_limit = Inf, threads = 1)
  alone <- disperse(streets, 100, gap = 0.04, time_limit = Inf)
  local_cluster()
  ids <- future::value(lapply(1:2, function(worker) future::future(Sys.getpid())))
  sent <- local_sent_jobs(function(count) if (count == 4) tools::pskill(ids[[1]]))
  warnings <- capture_warnings(shared <- solve())
  expect_gte(sent$count, 4)
  expect_match(warnings, "A worker of .* failed", all = FALSE)
  expect_identical(shared, alone)
})

test_that("the regions of one network give the same cover on a cluster", {
  skip_on_cran()
  streets <- hopeless_streets(70)
  solve <- function(...) cover_network(streets, 60, gap = 0.07, time_limit = Inf, ...)
  alone <- solve()
  local_cluster()
  sent <- local_sent_jobs()
  expect_identical(solve(threads = 1), alone)
  expect_gt(sent$count, 0)
})

test_that("regions on workers end at the time limit with a true result", {
  local_cluster()
  streets <- hopeless_streets(70)
  expect_silent(sites <- disperse(streets, 100, time_limit = 4, threads = 1))
  expect_true(is_dispersed(streets, sites$points, 100))
  expect_gt(sites$upper_bound, sites$size)
})

test_that("a cluster proves the same covers as one process", {
  skip_on_cran()
  streets <- hopeless_streets(7)
  twins <- rbind(streets, transform(streets, from = from + 49, to = to + 49))
  rules <- list(existing = 1, within = 10:160, unreachable = "skip")
  counts <- covering_number(twins, c(90, 150))
  ruled <- do.call(cover_network, c(list(twins, 90), rules))
  some <- covering_number(twins, 90, demand = 40:70)

  local_cluster()
  sent <- local_sent_jobs()
  expect_identical(covering_number(twins, c(90, 150)), counts)
  expect_identical(sent$count, 2)
  shared <- cover_network(twins, 90)
  expect_identical(c(shared$size, shared$lower_bound), counts[c(1, 1)])
  expect_lte(covering_radius(twins, shared), 90)
  expect_gt(sent$count, 2)
  expect_identical(covering_number(twins, 90, demand = 40:70), some)
  expect_identical(covering_number(twins, 90, demand = "largest"), counts[1] / 2)
  fields <- c("size", "lower_bound", "uncovered")
  expect_identical(do.call(cover_network, c(list(twins, 90), rules))[fields], ruled[fields])
})
