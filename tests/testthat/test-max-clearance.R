test_that("the clearance anywhere is that of brute force on half units", {
  withr::local_seed(1)
  for (turn in seq_len(case_count(0.01))) {
    graph <- random_roads(5, 1)
    places <- places_every(graph, 0.5)
    homes <- sample(5, 2)
    k <- 1 + turn %% 3
    apart <- point_distances(graph, places)
    best <- -least_spaced_cost(apart, k, 2, function(rows) -min(apart[rows, homes]))
    if (best == -Inf) next
    sites <- max_clearance(graph, k, 2, residents = homes)
    expect_identical(c(sites$clearance, sites$clearance_upper_bound, sites$size), c(best, best, k))
    expect_true(sites$optimal)
    expect_gte(least_distance(graph, sites$points), 2)
    expect_equal(min(point_distances(graph, sites$points, places[homes, ])), best)
    expect_equal(min(service_table(sites)$distance), best)
  }
})

test_that("the clearance on candidates is that of brute force, in every pair of metrics", {
  skip_if_not_installed("sf")
  withr::local_seed(2)
  for (turn in seq_len(case_count(0.006))) {
    case <- sparing_case()
    own <- both_metrics[1 + turn %% 4, ]
    away <- case$away[[own$homes]]
    best <- -least_spaced_cost(case$apart[[own$sites]], 2, 150, function(rows) -min(away[rows, ]))
    sites <- max_clearance(
      case$graph, 2, 150, candidates = "vertices", residents = case$homes, metric = own$sites,
      resident_metric = own$homes, components = "all"
    )
    expect_equal(sites$clearance, best)
    expect_true(sites$optimal)
    expect_equal(min(service_table(sites)$distance), best)
  }
})

test_that("lines and polygons are residents, straight or along the network", {
  skip_if_not_installed("sf")
  road <- utm_lines("0 0,1000 0")
  estate <- sf::st_sf(name = c("a", "b"), geometry = c(utm_box(100, 300), utm_box(900, 1100)))
  for (metric in list(NULL, "network")) {
    site <- max_clearance(road, 1, residents = estate, resident_metric = metric)
    expect_equal(c(site$clearance, site$points$offset), c(300, 600))
    two <- max_clearance(road, 2, 200, residents = estate, resident_metric = metric)
    expect_equal(two$clearance, 200)
    expect_true(two$optimal)
    expect_equal(service_table(two)$distance, c(200, 200))
    expect_identical(service_table(two)$name, c("a", "b"))
    expect_draws(plot(two))
  }
  row_of_houses <- utm_lines("0 400,700 400")
  expect_equal(max_clearance(road, 1, residents = row_of_houses)$clearance, 500)
  # Eleven sites fill the road, so some are inside.
  expect_identical(max_clearance(road, 11, 100, residents = estate)$clearance, 0)
})

test_that("the site rules hold, and a start is never lost", {
  road <- graph_of("1-2:10 2-3:10")
  expect_identical(max_clearance(road, 1, 4, residents = 1, existing = 3)$clearance, 16)
  expect_identical(max_clearance(road, 1, residents = 1, within = 1)$clearance, 10)
  expect_identical(
    max_clearance(road, 1, residents = 1, avoid = 3, avoid_distance = 1)$clearance, 19
  )
  first <- max_clearance(road, 3, 4, residents = 1)
  expect_identical(max_clearance(road, 3, 4, residents = 1, start = first)$clearance, 12)
  expect_bad_argument(max_clearance(road, 4, 4, residents = 1, start = first), "start")
})

test_that("too many sites are an error that says how many fit", {
  road <- graph_of("1-2:10 2-3:10")
  error <- expect_error(
    max_clearance(road, 9, 4, residents = 1), "room for only 6 sites", class = "dispergraph_no_room"
  )
  expect_identical(error$size, 6)
  expect_error(
    max_clearance(town_graph(), 9, 400, residents = 1, metric = "straight"), "for only 3 sites",
    class = "dispergraph_no_room"
  )
  expect_error(
    max_clearance(road, 1, residents = 1, candidates = integer()), "no place",
    class = "dispergraph_no_room"
  )
})

test_that("a site in a component without residents gives a warning that names the remedy", {
  graph <- graph_of("1-2:10 3-4:1")
  expect_warning(
    site <- max_clearance(graph, 1, residents = 1), 'components = "largest"',
    class = "dispergraph_empty_component"
  )
  expect_identical(site$clearance, Inf)
  expect_output(print(site), "proven optimal")
  expect_identical(max_clearance(graph, 1, residents = 1, components = "largest")$clearance, 10)
  expect_silent(max_clearance(graph, 1, residents = 1, components = "all"))
})

test_that("bad input names its argument", {
  road <- graph_of("1-2:10 2-3:10")
  expect_bad_argument(max_clearance(road, 1), "residents")
  expect_bad_argument(max_clearance(road, 1, residents = integer()), "residents")
  expect_bad_argument(max_clearance(road, 1, residents = 7), "residents")
  expect_bad_argument(max_clearance(road, 2, residents = 1), "delta")
  expect_bad_argument(max_clearance(road, 0, 1, residents = 1), "k")
  expect_bad_argument(max_clearance(road, 1, residents = 1, existing = 2), "existing")
  expect_bad_argument(max_clearance(road, 1, residents = 1, avoid = 2), "avoid")
  expect_bad_argument(max_clearance(road, 1, residents = 1, priority = 1), "priority")
  for (metric in c("crow", "straight")) {
    expect_bad_argument(
      max_clearance(road, 1, residents = 1, resident_metric = metric), "resident_metric"
    )
  }
})

test_that("sites that no resident can reach are described in words", {
  graph <- graph_of("1-2:10 3-4:10")
  for (solve in c(function(...) max_clearance(k = 1, ...), max_mean_distance)) {
    expect_warning(site <- solve(graph, residents = 1), class = "dispergraph_empty_component")
    expect_output(print(site), "^1 site lies where no resident can come: proven optimal")
  }
})
