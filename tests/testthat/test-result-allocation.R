clinics <- function(solver, ...) {
  solver(villages(), ..., demand = "vertices", demand_weights = villagers)
}

test_that("the print opens with the answer in words", {
  expect_match(
    printed(clinics(max_coverage, 1, 2)),
    "^1 new site puts 53.8 % of the demand within 2 km; no other site can do better"
  )
  expect_match(
    printed(clinics(max_coverage, 3, 4, existing = "Ash")),
    "^1 new site and 1 existing put 100 %.*Of the 3 sites allowed, no further one"
  )
  expect_match(
    printed(clinics(min_mean_distance, 2)),
    "^2 new sites put the demand a mean of 0.8205 km from a site; no 2 can do better"
  )
})

test_that("a bound is rounded outwards, and shown until it differs", {
  open <- function(result, ...) printed(utils::modifyList(result, list(optimal = FALSE, ...)))
  cover <- clinics(max_coverage, 2, 1)
  expect_match(open(cover, total_upper_bound = 1561), "79.5 % .*no 2 can pass 80.1 %")
  expect_match(open(cover, total_upper_bound = 1550.2), "79.49 % .*pass 79.5 %")
  expect_match(open(cover, share = 0.99999, total_upper_bound = 1950), "put 99.9+ %")
  expect_match(
    open(clinics(min_mean_distance, 2), total_lower_bound = 1599.8), "go below 0.8204 km"
  )
})

test_that("the summary has the gap and each site's load", {
  result <- clinics(min_mean_distance, 2)
  expect_equal(summary(result)$gap, 0)
  expect_equal(summary(result)$service$sites$load, c(900, 1050))
  expect_match(printed(summary(result)), "Method: .*Demand: 1,950 in all")
  expect_identical(as.data.frame(result), result$points)
})

test_that("each kind of demand and of input is drawn", {
  skip_if_not_installed("sf")
  homes <- sf::st_sf(people = c(1, 4, 16), geometry = utm_points("0 0", "100 0", "900 0"))
  road <- utm_lines("0 0,1000 0")
  at_points <- max_coverage(road, 1, 100, demand = homes, demand_weights = "people")
  marks <- demand_marks(at_points, result_network(at_points))$points
  expect_equal(marks$size, c(1, 0.5, 0.25))
  expect_identical(marks$kind, c("served", "unserved", "unserved"))
  on_maps <- list(
    at_points, max_coverage(road, 2, 100, existing = utm_points("0 0")),
    min_mean_distance(road, 1, demand = utm_box(0, 300)),
    min_mean_distance(NULL, 1, candidates = homes, demand = homes),
    cover_network(NULL, 100, candidates = homes, demand = homes)
  )
  tabled <- max_coverage(as_distance_table(diag(3)), 1, 0.5)
  for (result in c(on_maps, list(tabled, clinics(max_coverage, 1, 2)))) expect_draws(plot(result))
  for (result in on_maps) expect_equal(nrow(sf::st_as_sf(result)), result$size)
  expect_bad_argument(sf::st_as_sf(tabled), "x")
  skip_if_not_installed("ggplot2")
  for (result in on_maps) expect_draws(print(ggplot2::autoplot(result)))
  skip_if_not_installed("leaflet")
  for (result in on_maps) expect_s3_class(map_sites(result), "leaflet")
})

test_that("the sites serve as points for the other functions", {
  result <- clinics(max_coverage, 1, 3.5)
  expect_equal(covering_radius(villages(), result), 7.5, ignore_attr = TRUE)
  expect_equal(clinics(max_coverage, 1, 3.5, existing = result)$share, 1)
  expect_equal(sum(igraph::V(insert_sites(result))$site), 1)
})
