# Each round solves and proves many calls, so a long run has only ten times as many.
slow_rounds <- function(count) max(count, rounds(count) / 10)

# A small network with whole lengths, points on it, and all distances among them by igraph.
listed_case <- function() {
  n <- sample(4:7, 1)
  tree <- cbind(2:n, vapply(2:n - 1, sample.int, 0L, size = 1))
  ends <- rbind(tree, replicate(2, sample(n, 3, TRUE)))
  roads <- data.frame(from = ends[, 1], to = ends[, 2], length = sample(1:6, nrow(ends), TRUE))
  list(graph = roads, weights = sample(0:9, n, TRUE) + c(1, numeric(n - 1)), count = n)
}

# The bound of a proof that has been through a file, by each of the three ways to check it.
proven <- function(result) {
  proof <- prove_bound(result, time_limit = 20)
  file <- withr::local_tempfile(fileext = ".txt")
  write_proof(proof, file)
  expect_equal(read_proof(file), proof, tolerance = 0)
  expect_identical(check_proof(file, result), proof$bound)
  if (inherits(proof, "table_proof")) {
    expect_identical(table_checker()$verify_table_proof(read_proof(file)), proof$bound)
  }
  proof$bound
}

# Each kind of call, with the side on which its bound lies.
listed_calls <- function(case) {
  graph <- case$graph
  people <- list(demand = "vertices", demand_weights = case$weights)
  vertices <- list(candidates = "vertices")
  both <- c(people, vertices)
  cost <- c(vertices, list(cost = sample(1:9, case$count, TRUE)))
  radius <- sample(2:9, 1) / 2
  k <- sample(1:2, 1)
  arrows <- as_dispersion_network(graph, directed = TRUE, opposite = "apart")
  closed <- list(forbidden_edges = 1, avoid = 1, avoid_distance = 1)
  calls <- list(
    list(1, disperse, list(graph, 2 * radius, priority = case$weights), vertices),
    list(1, disperse, list(graph, radius, priority = case$weights / 7, existing = 1), vertices),
    list(1, max_coverage, list(graph, k, radius), people, vertices),
    list(1, max_coverage, list(graph, k, radius, existing = 2), people),
    list(1, max_coverage, list(graph, k, radius), closed, people),
    list(1, max_coverage, list(graph, NULL, radius, budget = 8), people, cost),
    list(1, max_coverage, list(graph, 3, radius, times = 2, existing = 1), people, vertices),
    list(1, max_coverage, list(arrows, k, radius, mode = "out"), people),
    list(1, max_coverage, list(arrows, k, radius, mode = "in"), people),
    list(-1, min_mean_distance, list(graph, k), people),
    list(-1, min_mean_distance, list(graph, k, existing = 1, max_distance = radius), both),
    list(-1, min_mean_distance, list(arrows, k, mode = "out", max_distance = 9), people),
    list(-1, cover_network, list(graph, radius), people, cost),
    list(-1, cover_network, list(graph, radius + 3, existing = 1), cost),
    list(-1, cover_network, list(graph, radius, unreachable = "skip"), cost),
    list(-1, cover_network, list(graph, radius, share = 0.7), people, cost),
    list(-1, cover_network, list(graph, radius, share = 0.7), people),
    list(-1, cover_network, list(graph, radius + 2, times = 2, unreachable = "skip"), both)
  )
  lapply(calls, function(call) {
    list(side = call[[1]], result = suppressWarnings(do.call(call[[2]], do.call(c, call[-(1:2)]))))
  })
}

best_of <- function(result) result[["total"]] %||% result$size

test_that("no proof of a result passes its optimum, and most meet it", {
  skip_on_cran()
  gaps <- seeded(1, replicate(slow_rounds(6), vapply(listed_calls(listed_case()), function(call) {
    expect_true(call$result$optimal)
    best <- best_of(call$result)
    call$side * (proven(call$result) - best) / max(best, 1)
  }, 0)))
  expect_gte(min(gaps), -1e-12)
  # Each kind is tight in some case, and a share or a budget may leave a gap in others.
  expect_lt(max(apply(gaps, 1, min)), 1e-4)
  expect_gt(mean(gaps < 1e-4), 0.7)
})

test_that("tables and straight lines have proofs", {
  seeded(2, for (round in seq_len(slow_rounds(3))) {
    spots <- data.frame(lon = stats::runif(12, 7, 7.1), lat = stats::runif(12, 50, 50.1))
    spots$people <- 1:12
    apart <- matrix(sample(c(1:9, Inf), 60, TRUE), 12, dimnames = list(NULL, letters[1:5]))
    apart[, 1] <- 9
    long <- data.frame(demand = c(row(apart)), site = c(col(apart)), distance = c(apart))
    long <- long[apart < Inf, ]
    for (result in list(
      max_coverage(
        NULL, 2, 3000, candidates = spots[1:8, ], demand = spots, demand_weights = "people",
        existing = spots[9, ]
      ),
      min_mean_distance(NULL, 3, candidates = spots, demand = spots),
      cover_network(NULL, 4000, candidates = spots, demand = spots, cost = 1:12),
      min_mean_distance(as_distance_table(apart), 2), max_coverage(as_distance_table(long), 1, 4),
      cover_network(as_distance_table(apart), 5, unreachable = "skip", existing = "b")
    )) {
      side <- if (is.null(result[["total_upper_bound"]])) -1 else 1
      expect_true(is_within(side * (proven(result) - best_of(result)), 0, 0.2 * best_of(result)))
    }
  })
})

test_that("sites that keep a straight distance, and demand off the network, have proofs", {
  skip_if_not_installed("sf")
  lines <- town_lines()
  apart <- disperse(lines, "120 m", candidates = "vertices", metric = "straight")
  expect_identical(proven(apart), apart$size + 0)
  anywhere <- disperse(lines, 300, metric = "straight", gap = 0.5)
  expect_bad_argument(prove_bound(anywhere), "graph", "candidates")
  homes <- seeded(3, sf::st_jitter(sf::st_centroid(sf::st_geometry(lines)), 20))
  served <- max_coverage(lines, 1, 90, demand = homes, access = "add")
  expect_identical(proven(served), served$total)
})

test_that("a plain result has the proof of its network, under the rules that it records", {
  seeded(4, for (round in seq_len(slow_rounds(10))) {
    cover <- round %% 2 == 0
    claim <- ruled_case(cover)
    arguments <- stats::setNames(claim, replace(names(claim), 2, ""))
    result <- call_on(if (cover) cover_network else disperse, arguments)
    proof <- prove_bound(unserialize(serialize(result, NULL)), time_limit = 10)
    expect_identical(proof$size, result$size + 0)
    expect_identical(check_proof(proof, result), checked_bound(proof, c(claim, cover = cover)))
    expect_lte(abs(proof$bound - result$size), 1)
  })
})

test_that("a damaged table proof is refused, or else its bound is true", {
  seeded(5, for (call in listed_calls(listed_case())) {
    proof <- unclass(prove_bound(call$result))
    best <- best_of(call$result)
    for (trial in seq_len(slow_rounds(12))) {
      damaged <- proof
      table <- sample(c("demand", "cliques", "sites", "distances"), 1)
      column <- sample(names(proof[[table]]), 1)
      values <- proof[[table]][[column]]
      damaged[[table]][[column]] <- sample(list(
        values * stats::runif(length(values), 0, 2), rev(values), values + 1, 0 * values, -values
      ), 1)[[1]]
      damaged$rate <- proof$rate * sample(c(0, 1, 1, 3), 1)
      damaged$bound <- max(best - call$side * sample(c(0, 1e-6, 1), 1), 0)
      bound <- tryCatch(
        check_proof(damaged, call$result), dispergraph_invalid_proof = function(error) best
      )
      expect_gte(call$side * (bound - best), 0)
    }
  })
})

test_that("any prices give a true bound", {
  seeded(6, for (turn in 1:slow_rounds(2)) for (call in listed_calls(listed_case())[-(1:2)]) {
    proof <- table_checker()$plain_table_proof(prove_bound(call$result))
    count <- length(proof$demand$id)
    listing <- listing_of(recorded_claim(call$result, list(), "x"), proof$kind)
    pairs <- listing$measure(rep(100, count))
    bounds <- replicate(20, {
      proof$demand$price <- (proof$demand$price + stats::rexp(1)) * stats::runif(count, 0, 2)
      proof$rate <- proof$rate * stats::runif(1, 0, 2)
      table_checker()$derived_bound(proof, pairs)
    })
    expect_gte(min(call$side * (bounds - best_of(call$result))), 0)
  })
})

test_that("a table proof holds only for its own problem, whatever distances it lists", {
  cover <- function(...) max_coverage(karate(), ..., demand = "vertices", candidates = "vertices")
  proof <- prove_bound(cover(2, 1))
  expect_identical(check_proof(proof, cover(2, 1)), 31)
  expect_invalid(check_proof(proof, cover(3, 1)), "another `k`")
  expect_invalid(check_proof(proof, cover(2, 2)), "another `distance`")
  expect_invalid(check_proof(proof, cover(2, 1, existing = 5)), "other sites")
  expect_invalid(check_proof(proof, cover(2, 1, demand_weights = 1:34)), "other demand")
  expect_invalid(check_proof(proof, disperse(karate(), 2)), "another kind")
  expect_invalid(check_proof(proof, karate(), 2), "another kind")
  expect_invalid(check_proof(prove_bound(karate(), 2), cover(2, 1)), "another kind")
  short <- proof
  short$distances <- proof$distances[0, ]
  short$bound <- 30
  expect_invalid(check_proof(short, cover(2, 1)), "does not end in its bound")
  apart <- disperse(karate(), 2, candidates = "vertices", priority = 1:34)
  wide <- prove_bound(apart)
  wide$cliques$site[1:2] <- c(1, 34)
  expect_invalid(check_proof(wide, apart), "could hold two sites")
})

test_that("a table proof says what it claims, and its text is refused once it is damaged", {
  proof <- prove_bound(max_coverage(karate(), 2, 1, demand = "vertices", candidates = "vertices"))
  expect_output(print(proof), "Proof that 2 new sites can bring a demand of at most 31 within 1")
  expect_invalid(print(replace(proof, "bound", 30)), "does not end")
  expect_bad_argument(plot(proof), "x", "no picture")
  file <- withr::local_tempfile(fileext = ".txt")
  write_proof(proof, file)
  lines <- readLines(file)
  read <- function(lines, sep = "\n") {
    writeLines(lines, file, sep = sep)
    read_proof(file)
  }
  expect_identical(read(lines, "\r\n")$bound, 31)
  for (line in c(which(!startsWith(lines, "#"))[2:13], length(lines) - 0:1)) {
    expect_invalid(read(lines[-line]))
    expect_invalid(read(replace(lines, line, "a b")))
  }
})

test_that("results that have no proof say why", {
  expect_bad_argument(prove_bound(max_separation(karate(), 3)), "graph", "has no proof")
  expect_bad_argument(prove_bound(max_coverage(karate(), 1, 1)), "graph", "along stretches")
  plain <- disperse(karate(), 3)
  expect_bad_argument(prove_bound(plain, existing = 1), "existing", "records its problem")
  expect_bad_argument(prove_bound(plain, cover = TRUE), "cover")
  attr(plain, "rules")$stated <- NULL
  attr(plain, "format_version") <- 9L
  expect_bad_argument(prove_bound(plain), "graph", "earlier release")
})
