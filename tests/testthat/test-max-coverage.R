test_that("the most weight of points is proven, with sites anywhere or under rules", {
  withr::local_seed(1)
  for (turn in seq_len(case_count(0.02))) {
    graph <- random_roads()
    places <- places_every(graph, 1)
    demand <- places[sample.int(nrow(places), 7, TRUE), ]
    weights <- sample(0:9, 7) / if (turn %% 2 == 0) 1 else 7
    k <- sample.int(2, 1)
    radius <- sample.int(3, 1)
    rules <- list(list(), list(candidates = "vertices"), list(existing = 1))[[turn %% 3 + 1]]
    sites <- if (is.null(rules$candidates)) places else places_every(graph)
    missed <- least_cost(
      point_distances(graph, demand, sites), k, function(way) sum(weights[way > radius]),
      rules$existing
    )
    result <- do.call(max_coverage, c(
      list(graph, k, radius, demand = demand, demand_weights = weights), rules
    ))
    expect_true(result$optimal && result$size <= k)
    expect_equal(c(result$total, result$total_upper_bound), rep(sum(weights) - missed, 2))
    expect_equal(result$share, result$total / sum(weights))
    ways <- point_distances(
      graph, demand, rbind(result$points[names(sites)], sites[rules$existing, ])
    )
    expect_equal(sum(weights[apply(ways, 1, min) <= radius + 1e-9]), result$total)
  }
})

test_that("a site inside an edge beats every vertex", {
  serve <- function(...) {
    max_coverage(villages(), 1, "3500 m", demand = "vertices", demand_weights = villagers, ...)
  }
  expect_equal(serve()$total, 1300)
  expect_equal(serve()$points$offset, 3.5)
  expect_equal(serve(candidates = "vertices")$total, 900)
  expect_equal(serve(forbidden_edges = 1, avoid = "Ash", avoid_distance = 1)$total, 1050)
  expect_equal(serve(existing = "Ash")[c("size", "total")], list(size = 1, total = 1950))
})

test_that("stretches weigh their length", {
  star <- graph_of("1-2:4 1-3:4 1-4:1")
  expect_equal(max_coverage(star, 1, 2)[c("total", "share")], list(total = 5, share = 5 / 9))
  result <- max_coverage(star, 2, sqrt(2))
  expect_true(result$optimal)
  expect_equal(result$total, 4 * sqrt(2) + 1, tolerance = 1e-6)
  expect_equal(max_coverage(graph_of("1-2:3 3-4:2"), 2, 9, demand = "largest")$total, 3)
})

test_that("zones hold the sites, and what none reaches is not covered", {
  skip_if_not_installed("sf")
  homes <- sf::st_sf(people = c(1, 5, 20), geometry = utm_points("0 0", "250 0", "1000 0"))
  serve <- function(k, ...) {
    max_coverage(
      utm_lines("0 0,1000 0"), k, "100 m", demand = homes, demand_weights = "people", ...
    )
  }
  expect_equal(serve(1)$total, 20)
  inside <- serve(3, within = utm_box(50, 200))
  expect_equal(
    inside[c("size", "total", "total_weight")], list(size = 2, total = 6, total_weight = 26)
  )
  expect_true(all(inside$points$offset >= 50 & inside$points$offset <= 200))
  expect_equal(serve(1, avoid = utm_points("900 0"), avoid_distance = 250)$total, 5)
})

test_that("weights come by position, by name or from an attribute", {
  graph <- igraph::graph_from_data_frame(villages(), directed = FALSE)
  graph <- igraph::set_vertex_attr(graph, "people", value = villagers)
  for (weights in list(unname(villagers), rev(villagers), "people")) {
    result <- max_coverage(graph, 1, 2, "length_km", demand = "vertices", demand_weights = weights)
    expect_equal(result$total, 1050)
  }
  expect_equal(max_coverage(villages(), 1, 2, demand = "vertices")$total, 2)
})

test_that("a k above the number of candidates takes them all", {
  result <- max_coverage(villages(), 9, 20, candidates = c("Cedar", "Ash"))
  expect_setequal(result$points$candidate, 1:2)
  expect_true(result$optimal)
})

test_that("a search that is cut short has a true bound, and goes on from its start", {
  streets <- hopeless_streets(40)
  serve <- function(...) max_coverage(streets, 100, 100, demand = "vertices", ...)
  first <- serve(time_limit = 0.01)
  close <- serve(gap = 0.05, start = first, time_limit = Inf)
  expect_gte(close$total, first$total)
  expect_gte(first$total_upper_bound, close$total)
  expect_lte(close$total_upper_bound, 1.05 * close$total)
  expect_equal(sum(service_table(close)$covered), close$total)
  expect_identical(serve(gap = 0.05, threads = 1)$points, serve(gap = 0.05, threads = 2)$points)
})

test_that("bad input names its row and the remedy", {
  serve <- function(k = 1, radius = 2, demand = "vertices", ...) {
    max_coverage(villages(), k, radius, demand = demand, ...)
  }
  for (k in list(0, -1, 1.5, NA, "2", 1:2)) expect_bad_argument(serve(k), "k")
  expect_bad_argument(max_coverage(villages(), radius = 1), "k")
  expect_bad_argument(max_coverage(villages(), 1), "radius")
  expect_bad_argument(serve(radius = 0), "radius")
  for (weight in c(-1, NA, Inf)) {
    expect_bad_argument(serve(demand_weights = c(1, weight, 3)), "demand_weights", " 2\\b.*Give")
  }
  expect_bad_argument(serve(demand_weights = 1:2), "demand_weights")
  expect_bad_argument(
    serve(demand_weights = c(Ash = 1, Birch = 1, Elm = 1)), "demand_weights", "Elm"
  )
  expect_bad_argument(serve(demand_weights = "people"), "demand_weights", "people")
  expect_bad_argument(serve(demand_weights = c(0, 0, 0)), "demand_weights", "all are 0")
  expect_bad_argument(
    serve(demand = NULL, demand_weights = 1:3), "demand_weights", "needs `demand`"
  )
  expect_bad_argument(serve(engine = "highs"), "engine")
  expect_bad_argument(serve(access = "walk"), "access")
  expect_bad_argument(serve(start = c("Ash", "Birch")), "start")
  expect_bad_argument(serve(start = "Ash", candidates = "Birch"), "start", "site rules")
  expect_bad_argument(serve(priority = 1:3), "priority")
})
