test_that("the maxian is that of brute force on half units", {
  withr::local_seed(1)
  for (turn in seq_len(case_count(0.01))) {
    graph <- random_roads(6, 3)
    places <- places_every(graph, 0.5)
    people <- sample(0:9, 6)
    mean_from <- function(sites) {
      point_distances(graph, sites, places[1:6, ]) %*% people / sum(people)
    }
    site <- max_mean_distance(graph, residents = "vertices", resident_weights = people)
    expect_equal(site$mean_distance, max(mean_from(places)))
    expect_equal(site$mean_distance, mean_from(site$points)[1])
    expect_true(site$optimal)
    expect_equal(summary(service_table(site))$mean_distance, site$mean_distance)
    vertex <- max_mean_distance(
      graph, residents = "vertices", resident_weights = people, candidates = "vertices"
    )
    expect_equal(vertex$mean_distance, max(mean_from(places[1:6, ])))
  }
})

test_that("the site keeps its distance from what it must avoid", {
  road <- graph_of("1-2:10 2-3:10")
  site <- max_mean_distance(road, residents = 1:2, avoid = 3, avoid_distance = 4)
  expect_match(printed(site), "^1 site at a mean distance of 11 from the residents: proven")
  expect_draws(plot(site))
  expect_bad_argument(max_mean_distance(road, residents = 1, existing = 3), "existing")
  expect_bad_argument(max_mean_distance(road, residents = 1, metric = "straight"), "metric")
})

test_that("components give an error or a warning that names the remedy", {
  graph <- graph_of("1-2:10 3-4:1")
  expect_bad_argument(
    max_mean_distance(graph, residents = "vertices"), "residents", 'row 3.*components = "largest"'
  )
  expect_warning(max_mean_distance(graph, residents = 1), class = "dispergraph_empty_component")
  site <- max_mean_distance(graph, residents = "vertices", components = "largest")
  expect_identical(site$mean_distance, 5)
})
