test_that("the least weighted distance of points is proven, with sites anywhere or under rules", {
  withr::local_seed(1)
  for (turn in seq_len(case_count(0.02))) {
    graph <- random_roads()
    places <- places_every(graph, 1)
    demand <- places[sample.int(nrow(places), 7, TRUE), ]
    weights <- sample(0:9, 7) / if (turn %% 2 == 0) 1 else 7
    k <- sample.int(2, 1)
    far <- sample(c(2, Inf), 1)
    rules <- list(list(), list(candidates = "vertices"), list(existing = 1))[[turn %% 3 + 1]]
    sites <- if (is.null(rules$candidates)) places else places_every(graph)
    cost <- function(way) sum(weights * pmin(way, far))
    least <- least_cost(point_distances(graph, demand, sites), k, cost, rules$existing)
    result <- do.call(min_mean_distance, c(
      list(graph, k, demand = demand, demand_weights = weights, max_distance = far), rules
    ))
    expect_true(result$optimal && result$size <= k)
    expect_equal(c(result$total, result$total_lower_bound), c(least, least))
    expect_equal(result$mean_distance, least / sum(weights))
    ways <- point_distances(
      graph, demand, rbind(result$points[names(sites)], sites[rules$existing, ])
    )
    expect_equal(cost(apply(ways, 1, min)), least)
  }
})

test_that("the mean over stretches is their exact integral", {
  road <- graph_of("1-2:5 2-3:7")
  for (k in 1:3) {
    result <- min_mean_distance(road, k)
    expect_true(result$optimal)
    expect_equal(result$mean_distance, 12 / (4 * k), tolerance = 1e-6)
    expect_lte(result$total_lower_bound, 144 / (4 * k))
  }
  expect_equal(min_mean_distance(road, 1, candidates = "vertices")$total, (25 + 49) / 2)
})

test_that("demand out of reach is an error whose remedies work", {
  apart <- graph_of("1-2:2 2-3:2 4-5:1")
  serve <- function(...) min_mean_distance(apart, 1, demand = "vertices", ...)
  expect_error(serve(), "`components = .*max_distance", class = "dispergraph_uncoverable")
  expect_equal(serve(components = "largest")$total, 4)
  expect_equal(serve(max_distance = 10)$total, 24)
  expect_equal(serve(demand_weights = c(1, 1, 1, 0, 0))$total, 4)
  expect_error(serve(candidates = 1:3), "skip.*max_distance", class = "dispergraph_uncoverable")
  skipped <- serve(candidates = 1:3, unreachable = "skip")
  expect_equal(skipped[c("total", "total_weight")], list(total = 4, total_weight = 3))
  expect_identical(skipped$uncovered$demand, 4:5)
  expect_match(printed(skipped), "Out of reach")
  for (far in list(0, -1, NA, "far")) expect_bad_argument(serve(max_distance = far), "max_distance")
})

test_that("`max_distance` takes a unit", {
  result <- min_mean_distance(
    villages(), 1, demand = "vertices", demand_weights = villagers, max_distance = "5000 m"
  )
  expect_equal(result[c("total", "max_distance")], list(total = 5 * 1050, max_distance = 5))
})

test_that("a search that is cut short has a true bound, and goes on from its start", {
  streets <- hopeless_streets(30)
  serve <- function(...) min_mean_distance(streets, 40, demand = "vertices", ...)
  first <- serve(time_limit = 0.001)
  close <- serve(gap = 0.01, start = first, time_limit = Inf)
  expect_lte(close$total, first$total)
  expect_lte(first$total_lower_bound, close$total)
  expect_lte(close$total, 1.01 * close$total_lower_bound)
  expect_equal(sum(service_table(close)$distance), close$total)
})
