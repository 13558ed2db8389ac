test_that("progress shows the best size, the bound and the time, and scripts are silent", {
  skip_on_cran()
  withr::local_options(cli.progress_show_after = 0, cli.dynamic = TRUE)
  shown <- function(code) paste(capture_messages(code), collapse = "")
  limit <- list(time_limit = 1.5, engine = "native", progress = TRUE)
  call <- function(solver, question) {
    shown(do.call(solver, c(list(hopeless_graph(), question), limit)))
  }
  expect_match(call(disperse, 3), "best [0-9]+ points, bound [0-9,]+, gap [0-9.]+ % [|] [0-9]+ s")
  expect_match(call(dispersion_profile, 2:3), "of 2 proven")
  expect_match(call(max_separation, 500), "best .* apart, bound")
  expect_match(call(cover_network, 2), "best [0-9]+ points, bound [0-9,]+, gap [0-9.]+ %")
  expect_match(call(min_radius, 100), "best radius .*, bound")
  expect_match(call(min_mean_distance, 100), "best total distance .*, bound .*, gap")
  expect_bad_argument(disperse(karate(), 2, progress = NA), "progress")
  skip_if(interactive())
  expect_silent(disperse(hopeless_graph(), 3, time_limit = 0.3))
})

# Interrupts `call` once its progress shows a placement.
interrupted <- function(call, handled = TRUE, setup = NULL, cue = "best (radius |covered )?[0-9]") {
  skip_on_os("windows")
  session <- start_session(bquote({
    .(setup)
    set.seed(1)
    graph <- igraph::sample_k_regular(2000, 3)
    if (!.(handled)) .(call)
    caught <- tryCatch(.(call), interrupt = identity)
    result <- caught$result
    cat(
      "\ncaught", class(caught)[1], class(result)[1], identical(result, last_interrupted()),
      max(result$size) > 0
    )
    if (inherits(result, "dispersion")) {
      cat(" valid", !result$optimal, is_dispersed(graph, result, result$delta))
    }
    if (inherits(result, "covering")) {
      cat(" valid", !result$optimal, covering_radius(graph, result) <= result$radius + 1e-9)
    }
    if (inherits(result, "allocation")) {
      cat(" valid", !result$optimal, abs(summary(result)$service$share - result$share) < 1e-9)
    }
    cat(" left", length(list.files(tempdir(), "^highs")), "done\n")
    Sys.sleep(0.5)
  }))
  read_until(session, cue)
  session$interrupt()
  list(output = read_until(session, "done"), session = session)
}

test_that("an interrupt reaches the script, with the best result so far", {
  expect_match(
    interrupted(quote(disperse(graph, 3, time_limit = Inf, progress = TRUE)))$output,
    "caught dispergraph_interrupt dispersion TRUE TRUE valid TRUE TRUE"
  )
  expect_match(
    interrupted(quote(max_separation(graph, 450, time_limit = Inf, progress = TRUE)))$output,
    "caught dispergraph_interrupt dispersion TRUE TRUE valid TRUE TRUE"
  )
  expect_match(
    interrupted(quote(dispersion_number(graph, 2:3, time_limit = Inf, progress = TRUE)))$output,
    "caught dispergraph_interrupt dispersion_profile TRUE TRUE"
  )
  expect_match(
    interrupted(quote(cover_network(graph, 2, time_limit = Inf, progress = TRUE)))$output,
    "caught dispergraph_interrupt covering TRUE TRUE valid TRUE TRUE"
  )
  expect_match(
    interrupted(quote(min_radius(graph, 150, time_limit = Inf, progress = TRUE)))$output,
    "caught dispergraph_interrupt covering TRUE TRUE valid TRUE TRUE"
  )
  expect_match(
    interrupted(quote(
      max_coverage(graph, 220, 2, demand = "vertices", time_limit = Inf, progress = TRUE)
    ))$output,
    "caught dispergraph_interrupt allocation TRUE TRUE valid TRUE TRUE"
  )
})

test_that("an interrupt that nobody catches ends a script", {
  run <- interrupted(quote(disperse(graph, 3, time_limit = Inf, progress = TRUE)), handled = FALSE)
  run$session$wait()
  expect_match(run$output, "last_interrupted")
  expect_false(run$session$get_exit_status() == 0)
})

test_that("an interrupt ends HiGHS too", {
  skip_if_not(has_highs())
  run <- interrupted(
    quote(disperse(graph, 3, time_limit = Inf, progress = TRUE, engine = "highs")), cue = "[2-9] s"
  )
  expect_match(run$output, "dispersion TRUE TRUE valid TRUE TRUE left 0")
  run$session$wait()
  expect_length(run$session$kill_tree(), 0)
})

test_that("an interrupt stops the workers of a plan, and collects what they have", {
  skip_if_not_installed("future")
  run <- interrupted(
    quote(dispersion_profile(graph, 3:4, time_limit = Inf, progress = TRUE)),
    setup = quote(future::plan(future::multisession, workers = 2)), cue = "2 workers [|] [3-9] s"
  )
  expect_match(run$output, "caught dispergraph_interrupt dispersion_profile TRUE TRUE")
})

test_that("an interrupt stops a call under a plan that has no other process", {
  skip_if_not_installed("future")
  for (setup in expression(future::plan(future::multisession, workers = 1), {
    options(parallelly.fork.enable = FALSE)
    future::plan(future::multicore, workers = 2)
  })) {
    run <- interrupted(
      quote(dispersion_profile(graph, 3:4, time_limit = Inf, progress = TRUE)), setup = setup
    )
    expect_match(run$output, "caught dispergraph_interrupt dispersion_profile TRUE TRUE")
  }
})

test_that("calls leave the input and the session as they were", {
  withr::local_pdf(NULL)
  withr::local_seed(1)
  graph <- town_graph()
  exercise <- function() {
    plot(disperse(graph, 130, existing = 1), reach = TRUE)
    plot(dispersion_profile(graph, town_deltas))
    plot(edmonds_gallai(karate()))
    max_separation(graph, 3)
  }
  # Any plot sets the coordinates and the ticks.
  state <- function() {
    settings <- graphics::par(no.readonly = TRUE)
    list(
      .Random.seed, options(), settings[!names(settings) %in% c("usr", "xaxp", "yaxp")],
      igraph::as_data_frame(graph, "both")
    )
  }
  before <- state()
  exercise()
  expect_identical(state(), before)
})

test_that("calls work in forked processes", {
  skip_on_os("windows")
  sizes <- parallel::mclapply(
    c("3/2", "3"), function(delta) disperse(karate(), delta)$size, mc.cores = 2
  )
  expect_identical(unlist(sizes), c(30, 5))
})
