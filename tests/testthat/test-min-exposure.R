test_that("the exposure anywhere is that of brute force on half units", {
  withr::local_seed(1)
  for (turn in seq_len(case_count(0.008))) {
    graph <- random_roads(5, 1)
    places <- places_every(graph, 0.5)
    people <- sample(0:9, 5)
    k <- 1 + turn %% 3
    radius <- sample(3, 1)
    apart <- point_distances(graph, places)
    exposure <- function(away) sum(people[colSums(away < radius) > 0])
    best <- least_spaced_cost(apart, k, 3, function(rows) exposure(apart[rows, 1:5, drop = FALSE]))
    if (best == Inf) next
    sites <- min_exposure(graph, k, 3, radius, residents = "vertices", resident_weights = people)
    expect_identical(c(sites$total, sites$total_lower_bound, sites$size), c(best, best, k))
    expect_true(sites$optimal)
    expect_gte(least_distance(graph, sites$points), 3)
    expect_equal(exposure(point_distances(graph, sites$points, places[1:5, ])), best)
    expect_equal(sum(people[service_table(sites)$exposed]), best)
  }
})

test_that("the exposure on candidates is that of brute force, in every pair of metrics", {
  skip_if_not_installed("sf")
  withr::local_seed(2)
  for (turn in seq_len(case_count(0.008))) {
    case <- sparing_case()
    own <- both_metrics[1 + turn %% 4, ]
    radius <- sample(c(60, 130), 1)
    is_near <- case$away[[own$homes]] < radius
    best <- least_spaced_cost(case$apart[[own$sites]], 3, 130, function(rows) {
      sum(case$homes$people[colSums(is_near[rows, ]) > 0])
    })
    solve <- function(...) {
      min_exposure(
        case$graph, 3, 130, radius, residents = case$homes, resident_weights = "people",
        metric = own$sites, resident_metric = own$homes, components = "all", ...
      )
    }
    sites <- solve(candidates = "vertices")
    expect_equal(c(sites$total, sites$total_lower_bound), c(best, best))
    anywhere <- solve()
    expect_lte(anywhere$total, best)
    expect_true(anywhere$optimal)
    expect_gte(min_separation(case$graph, anywhere, metric = own$sites), 130 * (1 - 1e-9))
    served <- service_table(anywhere)
    expect_equal(sum(served$people[served$exposed]), anywhere$total)
  }
})

test_that("a resident exactly the radius away is spared, even at a single place", {
  site <- min_exposure(graph_of("1-2:0.6"), 1, radius = 0.3, residents = 1:2)
  expect_equal(c(site$total, site$points$offset), c(0, 0.3))
  expect_false(any(service_table(site)$exposed))
  skip_if_not_installed("sf")
  homes <- utm_points("0 300", "800 300")
  solve <- function(radius) {
    min_exposure(
      utm_lines("0 0,800 0"), 1, radius = radius, residents = homes, resident_metric = "straight"
    )
  }
  expect_equal(c(solve("500 m")$total, solve("501 m")$total), c(0, 1))
  expect_equal(solve(500)$points$offset, 400)
  expect_false(any(service_table(solve(500))$exposed))
})

test_that("candidates in clusters about delta apart have the exposure of brute force", {
  skip_if_not_installed("sf")
  set.seed(7)
  for (trial in 1:12) {
    centres <- complex(real = c(0, 100, 200, 50, 150), imaginary = c(0, 0, 0, 87, 87))
    spots <- rep(centres, 4) + complex(real = runif(20, -5, 5), imaginary = runif(20, -5, 5))
    homes <- rep(centres, 12) + complex(modulus = 40, argument = runif(60, 0, 2 * pi))
    graph <- igraph::make_ring(20)
    graph <- igraph::set_vertex_attr(graph, "x", value = Re(spots))
    graph <- igraph::set_vertex_attr(graph, "y", value = Im(spots))
    exposes <- Mod(outer(spots, homes, `-`)) < 40
    least <- least_spaced_cost(Mod(outer(spots, spots, `-`)), 3, 100, function(rows) {
      sum(colSums(exposes[rows, ]) > 0)
    })
    sites <- suppressWarnings(min_exposure(
      graph, 3, 100, 40, residents = data.frame(x = Re(homes), y = Im(homes)),
      candidates = "vertices", metric = "straight", resident_metric = "straight"
    ))
    expect_equal(c(sites$total, sites$total_lower_bound), c(least, least))
  }
})

test_that("straight distances hold in longitude and latitude", {
  skip_if_not_installed("sf")
  lines <- sf::st_transform(town_lines(), 4326)
  homes <- sf::st_transform(utm_points("0 0", "320 200", "0 390", "500 500"), 4326)
  sites <- min_exposure(
    lines, 3, 300, 220, residents = homes, metric = "straight", resident_metric = "straight"
  )
  away <- apply(unclass(sf::st_distance(homes, sf::st_as_sf(sites))), 1, min)
  expect_equal(service_table(sites)$distance, away)
  expect_equal(sites$total, sum(away < 220 - 1e-6))
  expect_true(sites$optimal)
})

test_that("the print gives the answer in words, and no gap while the bound is 0", {
  tips <- min_exposure(
    villages(), 2, "7 km", "4 km", residents = "vertices", resident_weights = villagers
  )
  expect_match(
    printed(tips), "^2 sites, 7 km apart, expose 1,050 of 1,950 residents within 4 km: proven"
  )
  expect_output(print(summary(tips)), "expose 1,050")
  expect_output(print(summary(service_table(tips))), "Residents: 1,950 in all.*at least")
  tips[c("optimal", "total_lower_bound")] <- list(FALSE, 0)
  expect_match(printed(tips), "at least 0 must be Method")
  tips$total_lower_bound <- 1000
  expect_match(printed(tips), "at least 1,000 must be (gap 5.00 %)", fixed = TRUE)
})

test_that("pictures show the residents, the nuisance and the nearest home", {
  sites <- min_exposure(town_graph(), 2, 300, 260, residents = "vertices")
  scene <- new_scene(sites, NULL, NULL)
  expect_setequal(names(scene$points), c("site", "nearest home", "spared", "exposed"))
  expect_equal(sum(scene$demand$points$kind == "exposed"), sites$total)
  expect_gt(length(scene$reach), 0)
  expect_draws(plot(sites))
  skip_if_not_installed("ggplot2")
  expect_draws(print(ggplot2::autoplot(sites)))
  skip_if_not_installed("leaflet")
  calls <- map_sites(sites)$x$calls
  legend <- Find(function(call) call$method == "addLegend", calls)$args[[1]]$labels
  expect_true(all(c("Nuisance", "Nearest home", "Residents exposed") %in% legend))
})

test_that("bad input names its argument", {
  road <- graph_of("1-2:10 2-3:10")
  solve <- function(...) min_exposure(road, 2, 4, 3, residents = "vertices", ...)
  for (weights in list(c(1, -1, 1), c(1, NA, 1), 1:2, c(0, 0, 0), "people")) {
    expect_bad_argument(solve(resident_weights = weights), "resident_weights")
  }
  expect_bad_argument(min_exposure(road, 2, 4, residents = 1), "radius")
  expect_bad_argument(min_exposure(road, 2, 4, 0, residents = 1), "radius")
  expect_error(min_exposure(road, 7, 4, 3, residents = 1), "only 6", class = "dispergraph_no_room")
  skip_if_not_installed("sf")
  expect_bad_argument(
    min_exposure(utm_lines("0 0,900 0"), 1, radius = 3, residents = utm_box(1, 9)), "residents"
  )
})
