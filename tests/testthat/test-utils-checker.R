samples <- sample_proofs()

# Each field of a proof, as a path for `[[`.
fields_of <- function(proof) {
  unlist(recursive = FALSE, lapply(names(proof), function(name) {
    if (is.list(proof[[name]])) lapply(names(proof[[name]]), function(own) c(name, own)) else name
  }))
}

is_true_bound <- function(bound, optimum, cover) {
  is.na(bound) || if (isTRUE(cover)) bound <= optimum else bound >= optimum
}

# The checker by itself, which is quicker than reading the graph each time.
verifier <- function(claim) {
  options <- claim[!names(claim) %in% c("graph", "delta", "weights", "cover")]
  problem <- read_claim(claim$graph, claim$delta, claim$weights, options, isTRUE(claim$cover))
  statement <- statement_of(problem)
  function(proof) {
    tryCatch(checker()$verify_proof(proof, statement), dispergraph_invalid_proof = function(e) NA)
  }
}

test_that("the samples use every table and rule", {
  steps <- do.call(rbind, lapply(samples, function(sample) sample$proof$steps))
  expect_setequal(steps$rule, 1:3)
  expect_true(any(samples[[4]]$proof$prices$line == 0))
  expect_setequal(unlist(lapply(samples, function(sample) sample$proof$anchors$limit)), 1:2)
})

test_that("no damage to any field gives a false bound", {
  seeded(1, for (sample in samples) {
    verify <- verifier(sample$claim)
    better <- sample$proof$bound + if (isTRUE(sample$claim$cover)) 1 else -1
    bounds <- unlist(lapply(rep(fields_of(sample$proof), rounds(3)), function(field) {
      proof <- unclass(sample$proof)
      values <- proof[[field]]
      if (length(values) == 0) {
        return(NULL)
      }
      hit <- sample.int(length(values), sample(c(1, 1, length(values)), 1))
      values[hit] <- switch(sample(6, 1),
        values[hit] + sample(c(-2, -1, 1, 2), 1), -values[hit], 2 * values[hit], 0,
        values[sample.int(length(values), 1)], sample(c(NA, Inf, 0.5, 2^50, 2^53), 1)
      )
      proof[[field]] <- values
      c(verify(proof), verify(replace(proof, "bound", better)))
    }))
    expect_true(all(bounds %in% c(NA, sample$proof$bound)))
    expect_gt(mean(is.na(bounds)), 0.75)
  })
})

test_that("a proof gives no false bound for other lengths, another delta or other rules", {
  accepted <- 0
  seeded(2, for (round in seq_len(rounds(30))) {
    cover <- round %% 2 == 0
    claim <- ruled_case(cover)
    proof <- call_on(prove_bound, claim, cover = cover, engine = "native")
    others <- list(
      list(delta = claim$delta * sample(c(0.5, 0.9, 0.999, 1.001, 1.1, 2), 1)),
      list(delta = round(claim$delta)), list(avoid_distance = sample(c(0, 0.49, 0.99, 3), 1)),
      list(weights = claim$weights + sample(c(0, 0, 0.01, 1), length(claim$weights), TRUE)),
      list(graph = random_multigraph(igraph::vcount(claim$graph), length(claim$weights))),
      list(existing = NULL), list(candidates = NULL), list(demand = NULL)
    )
    for (other in others) {
      changed <- c(claim[!names(claim) %in% names(other)], Filter(length, other))
      changed <- changed[c("graph", "delta", setdiff(names(changed), c("graph", "delta")))]
      if (identical(changed[names(claim)], claim)) next
      bound <- checked_bound(proof, c(changed, cover = cover))
      accepted <- accepted + !is.na(bound)
      if (!is.na(bound)) expect_true(is_true_bound(bound, optimum_of(changed, cover), cover))
    }
  })
  expect_gt(accepted, 20)
})

# On a path of length 2 at delta = 1, which has spots 1 to 5 and holds 3 points. Its anchors
# have no limit unless the `format` is 2.
forged <- function(bound, anchors = NULL, steps, ranges = NULL, prices = NULL, format = 1, ...) {
  proof <- unclass(prove_bound(graph_of("1-2:2"), 1))
  proof$format <- format
  if (format == 1) proof$anchors$limit <- NULL
  proof[c("bound", "numerator", "denominator")] <- list(bound, 1, 1)
  proof$edges$length <- 2
  given <- list(anchors = anchors, steps = steps, ranges = ranges, prices = prices)
  for (name in names(given)) {
    cells <- matrix(as.numeric(given[[name]]), ncol = ncol(proof[[name]]), byrow = TRUE)
    proof[[name]] <- stats::setNames(as.data.frame(cells), names(proof[[name]]))
  }
  utils::modifyList(proof, list(...))
}

test_that("each way to cheat is refused for its own reason", {
  check <- function(..., delta = 1) check_proof(forged(...), graph_of("1-2:2"), delta)
  three <- c(1, 0, 1, 1, 1, 2, 0, 1, 5, 1, 3, 2, 0, 0, 0)
  add <- function(step, lines) c(rbind(step, lines, 1))
  expect_identical(check(3, three, c(2, 1), prices = add(1, 1:3)), 3)
  expect_invalid(check(2, three, c(2, 1), prices = add(1, 1:2)), "does not end in its bound")
  expect_invalid(check(1, three, c(2, 2), prices = add(1, 1:3)), "does not end in its bound")
  expect_invalid(check(3, three, c(2, 1), prices = add(1, 1:3), delta = 2 / 3), "another delta")
  expect_invalid(check(1, c(1, 0, 1, 4, 4), c(2, 1), prices = add(1, 1)), "two points")
  # Exactly delta apart, along the edge and by way of its end.
  expect_invalid(check(1, c(1, 0, 1, 1, 1, 1, 0, 1, 3, 1), c(2, 1)), "two points")
  expect_invalid(check(1, c(1, 1, 0, 0, 0, 1, 0, 1, 3, 1), c(2, 1)), "two points")
  expect_invalid(check(2, three, c(2, 1), prices = c(add(1, 1:3), 1, 3, -1)), "negative price")
  expect_invalid(check(3, three, c(2, -1), prices = add(1, 1:3)), "no positive number")
  expect_invalid(check(3, three, c(2, 1), prices = add(1, 1:4)), "does not hold")
  expect_invalid(check(2, NULL, c(1, 2), c(1, 1, 5, 1)), "leaves a case open")
  expect_invalid(check(2, three, c(1, -3, 3, 0), c(1, 1, 5, -1), add(2, 1:4)), "refutes nothing")
  expect_invalid(check(2, NULL, c(1, -3, 3, 0), c(1, 1, 5, -1), add(2, 1)), "refutes nothing")
  # What an absurd case supposed, or derived, is gone once it is closed.
  for (line in 1:2) {
    steps <- c(1, -1, 2, 1, 3, 0, 2, 1)
    prices <- c(add(2, 1), add(3, 2), add(4, line))
    expect_invalid(check(2, NULL, steps, c(1, 1, 5, 1), prices), "does not hold in step 4")
  }
})

test_that("a witness with a limit of 2 has no three balls that are all apart", {
  check <- function(bound, anchors, ...) {
    proof <- forged(bound, anchors, c(2, 1), ..., format = 2)
    check_proof(proof, graph_of("1-2:2"), 1)
  }
  ball <- function(offset, radius = 1, limit = 2, witness = 1) {
    c(witness, 0, 1, offset, radius, limit)
  }
  both <- c(1, 1, 1, 1, 2, 1)
  expect_identical(check(3, c(ball(1), ball(5), ball(8, 0, 1, 2)), prices = both), 3)
  expect_invalid(check(2, c(ball(1), ball(5), ball(8, 0)), prices = c(1, 1, 1)), "three points")
  expect_invalid(check(2, c(ball(8, 0), ball(1), ball(5)), prices = c(1, 1, 1)), "three points")
  expect_invalid(check(2, c(ball(4, 4), ball(0, 0)), prices = c(1, 1, 1)), "two points")
  expect_invalid(check(2, c(ball(1, 1, 1), ball(5), ball(8, 0, 1, 2)), prices = both), "two limits")
  unlimited <- c(ball(1, 1, 0), ball(5, 1, 0), ball(8, 0, 1, 2))
  expect_invalid(check(1, unlimited, prices = both), "no limit")
  cover <- prove_bound(graph_of("1-2:4"), 1, cover = TRUE)
  cover$anchors$limit[] <- 2
  expect_invalid(check_proof(replace(cover, "bound", 4), graph_of("1-2:4"), 1, cover = TRUE))
})

test_that("the checker accepts random witnesses exactly if they hold no more than their limit", {
  skip_on_cran()
  verdicts <- seeded(3, replicate(rounds(150), {
    graph <- random_multigraph(4, 5)
    lengths <- sample(1:3, 5, replace = TRUE)
    proof <- checker()$plain_proof(prove_bound(graph, 3, lengths, time_limit = 1e-6))
    net <- checker()$lay_out(proof)
    count <- sample(2:5, 1)
    edge <- sample(5, count, replace = TRUE)
    offset <- floor(stats::runif(count) * (net$length[edge] + 1))
    radius <- sample(0:2, count, replace = TRUE)
    limit <- sample(1:2, 1)
    proof$anchors <- list(
      witness = 0 * edge + 1, vertex = 0 * edge, edge = edge, offset = offset, radius = radius,
      limit = 0 * edge + limit
    )
    between <- igraph::distances(graph, weights = net$length)
    ends <- cbind(net$from[edge], net$to[edge])
    ways <- cbind(offset, net$length[edge] - offset)
    distance <- ifelse(outer(edge, edge, `==`), abs(outer(offset, offset, `-`)), Inf)
    for (one in 1:2) for (other in 1:2) {
      way <- between[ends[, one], ends[, other]] + outer(ways[, one], ways[, other], `+`)
      distance <- pmin(distance, way)
    }
    apart <- distance + outer(radius, radius, `+`) >= net$delta & !diag(count)
    most <- igraph::clique_num(igraph::graph_from_adjacency_matrix(apart, "undirected"))
    lines <- tryCatch(checker()$first_lines(proof, net, identity), error = function(error) NULL)
    c(holds = most <= limit && all(2 * radius < net$delta), is_accepted = !is.null(lines))
  }))
  expect_identical(verdicts["is_accepted", ], verdicts["holds", ])
  expect_true(is_within(mean(verdicts["holds", ]), 0.2, 0.9))
})

test_that("a witness of a cover must be in demand, and beyond the existing points", {
  path <- graph_of("1-2:4 2-3:4")
  proof <- prove_bound(path, 1, cover = TRUE)
  check <- function(proof, ...) check_proof(proof, path, 1, cover = TRUE, ...)
  smaller <- proof
  smaller$anchors$radius <- smaller$anchors$radius - 1
  expect_invalid(check(smaller), "needs no point")
  served <- proof
  served$vertices$existing[2] <- 1
  expect_invalid(check(served, existing = 2), "needs no point")
  proof$edges$demand[] <- 0
  expect_invalid(check(proof, demand = "vertices"), "needs no point")
})

test_that("what is no proof is refused, and nothing in it runs", {
  proof <- unclass(samples[[1]]$proof)
  check <- function(proof) check_proof(proof, igraph::make_ring(5), 2)
  trap <- new.env()
  makeActiveBinding("rule", function() stop("ran"), trap)
  strangers <- list(NULL, 5, letters, sum, quote(stop("ran")), trap, list(), karate(), iris, TRUE)
  for (stranger in strangers) {
    expect_invalid(check(stranger))
    for (name in c("format", "bound", "steps", "anchors")) {
      expect_invalid(check(replace(proof, name, list(stranger))))
    }
  }
  proof$steps$rule <- factor(proof$steps$rule)
  expect_invalid(check(proof), "misshapen")
  expect_invalid(check(replace(proof, "format", 3)), "format")
})

test_that("numbers and proofs that are too large are refused as such", {
  proof <- unclass(samples[[1]]$proof)
  check <- function(proof, ...) check_proof(proof, igraph::make_ring(5), 2, ...)
  expect_invalid(check(replace(proof, "bound", 1e12)), "too large", is_limit = TRUE)
  expect_invalid(check(replace(proof, "denominator", 2^60)), "exactly", is_limit = TRUE)
  expect_invalid(check(proof, max_work = 100), "max_work", is_limit = TRUE)
  endless <- list(rule = 1:2e9, number = 1:2e9)
  expect_invalid(check(replace(proof, "steps", list(endless))), "too large", is_limit = TRUE)
  proof$prices$price[] <- 2^49
  expect_invalid(check(proof), "exactly", is_limit = TRUE)
})

test_that("a referee's rules are never recycled, or taken for vertex numbers", {
  state <- function(...) checker()$state_problem(1:3, c(2, 3, 4), 1, 2, ...)
  expect_identical(state(existing = 1:4 == 2)$vertices$existing, c(0, 1, 0, 0))
  expect_error(state(existing = 1), "is.logical")
  expect_error(state(open_vertices = c(TRUE, FALSE)), "one for each")
})

test_that("the checker runs in a session without the package", {
  file <- withr::local_tempfile()
  write_proof(samples[[1]]$proof, file)
  script <- withr::local_tempfile(lines = c(
    "paths <- commandArgs(TRUE)", "source(paths[1])", "proof <- read_proof_text(paths[2])",
    "cat(verify_proof(proof, state_problem(1:5, c(2:5, 1), 1, 2)), verify_proof(proof))",
    "cat('', 'dispergraph' %in% loadedNamespaces())"
  ))
  arguments <- c("--vanilla", "--default-packages=base", shQuote(c(script, checker_file(), file)))
  expect_identical(system2(file.path(R.home("bin"), "Rscript"), arguments, TRUE), "2 2 FALSE")
})

test_that("the checker of table proofs runs in a session without the package", {
  file <- withr::local_tempfile()
  write_proof(prove_bound(max_coverage(karate(), 2, 1, demand = "vertices")), file)
  script <- withr::local_tempfile(lines = c(
    "paths <- commandArgs(TRUE)", "source(paths[1])",
    "cat(verify_table_proof(read_table_proof_text(paths[2])), isNamespaceLoaded('dispergraph'))"
  ))
  paths <- shQuote(c(script, checker_file("check-table-proof.R"), file))
  arguments <- c("--vanilla", "--default-packages=base", paths)
  expect_identical(system2(file.path(R.home("bin"), "Rscript"), arguments, TRUE), "31 FALSE")
})
