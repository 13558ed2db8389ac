# For each set of the columns of `reaches`, its `cost`, its `size` and the weight that it `covers`.
every_set <- function(reaches, cost, weights, times) {
  sets <- unname(t(as.matrix(expand.grid(rep(list(0:1), ncol(reaches))))))
  list(
    cost = colSums(sets * cost), size = colSums(sets),
    covers = colSums((reaches %*% sets >= times) * weights)
  )
}

test_that("costs, shares, times and direction agree with brute force, alone and together", {
  withr::local_seed(1)
  for (turn in seq_len(case_count(0.04))) {
    graph <- igraph::set_edge_attr(
      igraph::make_graph(as.numeric(c(rbind(1:7, c(2:7, 1)), sample.int(7, 10, TRUE)))), "weight",
      value = sample.int(4, 12, TRUE)
    )
    mode <- sample(c("all", "out", "in"), 1)
    between <- t(igraph::distances(graph, mode = mode))
    radius <- sample(3:6, 1)
    weights <- sample(1:9, 7, TRUE)
    asked <- list(
      cost = sample(9, 7, TRUE) / 10, times = sample(2, 7, TRUE), share = stats::runif(1)
    )[stats::runif(3) < 0.6]
    sets <- every_set(between <= radius, asked$cost %||% 1, weights, asked$times %||% 1)
    given <- if (turn %% 3 == 0) {
      list(as_distance_table(unname(between)))
    } else {
      network <- as_dispersion_network(graph, opposite = "apart")
      list(network, candidates = "vertices", demand = "vertices", mode = mode)
    }
    given <- c(given, list(radius = radius, demand_weights = weights))
    is_enough <- sets$covers >= (asked$share %||% 1) * sum(weights)
    if (any(is_enough)) {
      cover <- do.call(cover_network, c(given, asked))
      expect_true(cover$optimal)
      expect_equal(cover$total %||% cover$size, min(sets$cost[is_enough]))
      expect_equal(sum(weights[service_table(cover)$covered]), (cover$share %||% 1) * sum(weights))
    } else {
      expect_error(do.call(cover_network, c(given, asked)), class = "dispergraph_uncoverable")
    }
    asked$share <- NULL
    asked$budget <- if (!is.null(asked$cost)) 1.2
    best <- do.call(max_coverage, c(given, asked, k = 3))
    expect_true(best$optimal)
    is_allowed <- sets$size <= 3 & sets$cost <= (asked$budget %||% Inf) + 1e-9
    expect_equal(best$total, max(sets$covers[is_allowed]))
    if (!is.null(asked$cost)) expect_equal(best$spent, sum(asked$cost[best$points$candidate]))
  }
})

on_villages <- function(solve, ...) {
  solve(villages(), ..., candidates = "vertices", demand = "vertices")
}
land <- c(Cedar = 1, Birch = 5, Ash = 2)

test_that("a result says what it costs and whom it reaches", {
  cheapest <- on_villages(cover_network, 7, cost = land)
  expect_equal(
    cheapest[c("size", "total", "total_lower_bound")],
    list(size = 2, total = 3, total_lower_bound = 3)
  )
  expect_match(printed(cheapest), "^2 points with a radius of 7 km, at a cost of 3: proven optimal")
  most <- on_villages(cover_network, 4, share = 0.5, times = 2, demand_weights = villagers)
  expect_equal(most$share, 1050 / 1950)
  expect_match(printed(most), "^2 points .* 4 km, reaching 53.8 % of the demand twice: proven")
  expect_identical(service_table(most)$reached_by, c(0L, 2L, 2L))
  bought <- on_villages(
    max_coverage, radius = 4, cost = land, budget = 2, demand_weights = villagers
  )
  expect_equal(bought[c("k", "total", "spent")], list(k = Inf, total = 1050, spent = 1))
  expect_match(
    printed(bought), "^1 new site, at a cost of 1, puts .*; no sites within 2 can do better"
  )
  expect_equal(on_villages(max_coverage, radius = 4, cost = land, budget = 0.5)$size, 0)
  for (result in list(cheapest, most, bought)) {
    expect_output(print(summary(result)), "proven|better")
    expect_draws(plot(result, reach = TRUE))
  }
})

test_that("a share is of the length, with sites anywhere, and nine of ten are 0.9", {
  road <- graph_of("1-2:100")
  expect_equal(covering_number(road, c(5, 10, 45), share = 0.9), c(9, 5, 1))
  expect_equal(cover_network(road, 5, share = 0.9)$share, 0.9, tolerance = 1e-5)
  expect_equal(cover_network(empty_graph(10), 1, demand = "vertices", share = 0.9)$size, 9)
  expect_equal(cover_network(road, 1, demand = 1:2, demand_weights = c(0, 4))$size, 1)
})

test_that("conditions hold for straight lines, and with existing sites and zones", {
  skip_if_not_installed("sf")
  homes <- sf::st_sf(need = c(2, 1), geometry = utm_points("0 0", "1000 0"))
  plots <- sf::st_sf(
    price = c(4, 3, 9, 1), geometry = utm_points("50 0", "100 0", "150 0", "900 0")
  )
  for (graph in list(NULL, utm_lines("0 0,1000 0"))) {
    cover <- function(...) {
      cover_network(
        graph, 200, candidates = plots, demand = homes, cost = "price", times = "need", ...
      )
    }
    expect_equal(cover()$total, 8)
    expect_setequal(sf::st_as_sf(cover())$price, c(4, 3, 1))
    expect_equal(cover(existing = utm_points("10 0"))$total, 4)
  }
  expect_equal(cover(avoid = utm_points("40 0"), avoid_distance = 20)$total, 13)
})

test_that("shapes in demand have their own times, and the most counts where they overlap", {
  skip_if_not_installed("sf")
  districts <- sf::st_sf(need = 1:2, geometry = c(utm_box(0, 1000), utm_box(400, 600)))
  result <- cover_network(
    utm_lines("0 0,1000 0"), 500, candidates = utm_points("0 0", "500 0", "700 0"),
    demand = districts, times = "need"
  )
  expect_setequal(result$points$candidate, 2:3)
  expect_identical(result$times, 1:2)
  expect_true(all(service_table(result)$covered))
})

test_that("what too few candidates reach is an error, or is covered as often as it can be", {
  error <- expect_error(
    on_villages(cover_network, 4, times = 2),
    'Fewer allowed sites than `times`.*vertex Ash.*"skip"', class = "dispergraph_uncoverable"
  )
  expect_identical(nrow(error$uncovered), 1L)
  skipped <- on_villages(cover_network, 4, times = 2, unreachable = "skip")
  expect_equal(skipped$size, 3)
  expect_match(printed(skipped), "Reached by too few candidates: 1 ")
  error <- expect_error(
    on_villages(cover_network, 4, times = 2, share = 0.7), "only 66.66 %",
    class = "dispergraph_uncoverable"
  )
  expect_equal(error$share, 2 / 3)
})

test_that("two candidates at one place count as two, with a warning", {
  expect_warning(
    result <- cover_network(villages(), 11, candidates = c("Ash", "Ash"), times = 2),
    "candidates 1 and 2", class = "dispergraph_shared_place"
  )
  expect_setequal(result$points$candidate, 1:2)
  cheaper <- cover_network(villages(), 11, candidates = c("Ash", "Ash"), cost = c(5, 2))
  expect_identical(cheaper$points$candidate, 2L)
})

test_that("a start must meet the conditions, and a profile takes times", {
  expect_equal(on_villages(cover_network, 7, cost = land, start = "Birch")$total, 3)
  expect_bad_argument(on_villages(cover_network, 7, times = 2, start = "Birch"), "start")
  expect_bad_argument(
    on_villages(max_coverage, radius = 7, cost = land, budget = 4, start = "Birch"),
    "start", "budget"
  )
  for (nested in c(FALSE, TRUE)) {
    profile <- on_villages(coverage_profile, 2:3, 7, times = 2, nested = nested)
    expect_equal(profile$total, c(2, 3))
  }
})

test_that("conditions that have no meaning say so", {
  cover <- function(...) on_villages(cover_network, 7, ...)
  for (share in list(0, 90, NA, "90%", c(0.5, 0.9))) {
    expect_bad_argument(cover(share = share), "share")
  }
  for (times in list(0, 1.5, NA, "need", 1:2, c(1, 0, 1))) {
    expect_bad_argument(cover(times = times), "times")
  }
  for (cost in list(-land, 1:2, c(1, NA, 2), "price", c(Ash = 1, Birch = 2, Elm = 3))) {
    expect_bad_argument(cover(cost = cost), "cost")
  }
  expect_bad_argument(cover(budget = 3), "budget")
  expect_bad_argument(cover(share = 0.5, demand_weights = c(0, 0, 0)), "demand_weights")
  expect_bad_argument(cover_network(villages(), 7, cost = land), "cost", "needs `candidates`")
  expect_bad_argument(cover_network(villages(), 7, times = 2), "times", "different `candidates`")
  expect_bad_argument(on_villages(max_coverage, 1, 7, budget = 3), "budget", "needs a `cost`")
  expect_bad_argument(on_villages(max_coverage, radius = 7, cost = land), "k", "`budget`")
  expect_bad_argument(on_villages(max_coverage, radius = 7, cost = land, budget = -1), "budget")
  expect_bad_argument(on_villages(max_coverage, 1, 7, share = 0.5), "share")
  expect_bad_argument(on_villages(min_mean_distance, 1, times = 2), "times")
  expect_bad_argument(on_villages(min_radius, 1, cost = land), "cost")
  expect_bad_argument(service_table(villages(), "Ash", times = 2), "times", "`radius`")
  skip_if_not_installed("highs")
  expect_bad_argument(cover(cost = land, engine = "highs"), "engine")
})

test_that("a search with conditions that is cut short has a true bound", {
  streets <- hopeless_streets(30)
  cost <- seeded(2, sample.int(10, 900, TRUE))
  cover <- function(...) {
    cover_network(streets, 120, candidates = "vertices", demand = "vertices", cost = cost, ...)
  }
  for (asked in list(list(), list(times = 2, unreachable = "skip"), list(share = 0.8))) {
    first <- do.call(cover, c(asked, time_limit = 0.01))
    close <- do.call(cover, c(asked, list(gap = 0.05, start = first, time_limit = Inf)))
    expect_lte(close$total, min(first$total, 1.05 * close$total_lower_bound))
    expect_lte(first$total_lower_bound, close$total)
    expect_equal(sum(cost[close$points$candidate]), close$total)
  }
})
