test_that("each point gets its nearest site and the true distance", {
  withr::local_seed(1)
  for (turn in seq_len(case_count(0.01))) {
    graph <- random_roads()
    places <- places_every(graph, 0.5)
    demand <- places[sample.int(nrow(places), 9, TRUE), ]
    sites <- places[sample.int(nrow(places), 3), ]
    ways <- point_distances(graph, demand, sites)
    table <- service_table(graph, sites, demand = demand, radius = 1.5)
    expect_equal(table[names(demand)], demand, ignore_attr = TRUE)
    expect_equal(table$distance, apply(ways, 1, min))
    expect_equal(table$distance, ways[cbind(1:9, table$site)])
    expect_identical(table$covered, table$distance <= 1.5)
  }
})

test_that("the summary has each site's load, the share and the distances", {
  table <- service_table(
    villages(), c("Cedar", "Ash"), demand = "vertices", demand_weights = villagers, radius = "3 km"
  )
  expect_identical(table$demand, names(villagers))
  totals <- summary(table)
  expect_equal(totals$sites, data.frame(
    site = 1:2, load = c(1050, 900), covered = c(650, 900), mean_distance = c(1600 / 1050, 0),
    max_distance = c(4, 0)
  ))
  expect_equal(totals[c("share", "mean_distance", "max_distance")], list(
    share = 1550 / 1950, mean_distance = 1600 / 1950, max_distance = 4
  ))
  expect_match(printed(totals), "1,950 in all, of which 79.5 % is within 3 km")
  expect_equal(summary(table[2, ])$sites$load, c(400, 0))
  expect_s3_class(summary(table["demand"]), "table")
})

test_that("a result brings its demand, its existing sites and its radius", {
  result <- max_coverage(
    villages(), 1, 1, demand = "vertices", demand_weights = villagers, existing = "Ash"
  )
  table <- service_table(result)
  expect_identical(table$site, c(2L, 1L, 1L))
  expect_identical(table$existing, c(TRUE, FALSE, FALSE))
  expect_equal(sum(table$demand_weight[table$covered]), result$total)
  expect_true(all(service_table(result, radius = 5)$covered))
  expect_equal(nrow(service_table(result, demand = "Birch")), 1)
  expect_null(service_table(disperse(villages(), 5))$covered)
  expect_bad_argument(service_table(result, "Ash"), "points")
  expect_bad_argument(service_table(result, demand_weights = 1:3), "demand_weights")
  expect_bad_argument(service_table(villages()), "points")
})

test_that("what no site reaches is listed", {
  table <- service_table(graph_of("1-2 3-4"), 1, demand = "vertices")
  expect_identical(table$site, c(1L, 1L, NA, NA))
  expect_identical(table$distance, c(0, 1, Inf, Inf))
  expect_match(printed(summary(table)), "0.5 on average.*Out of reach of every site: 2")
})

test_that("stretches are cut where the site or the answer changes", {
  table <- service_table(graph_of("1-2:10"), 1:2, radius = 3)
  expect_equal(table$start, c(0, 3, 5, 7))
  expect_equal(table$end, c(3, 5, 7, 10))
  expect_identical(table$site, c(1L, 1L, 2L, 2L))
  expect_identical(table$covered, c(TRUE, FALSE, FALSE, TRUE))
  expect_equal(table$distance, c(1.5, 4, 4, 1.5))
  expect_equal(summary(table)[c("share", "max_distance")], list(share = 0.6, max_distance = 5))
})

test_that("the demand keeps its rows, its class and its columns", {
  skip_if_not_installed("sf")
  road <- utm_lines("0 0,1000 0")
  homes <- sf::st_sf(site = c("c", "a", "b"), geometry = utm_points("900 0", "100 0", "100 0"))
  table <- service_table(road, utm_points("0 0"), demand = homes)
  expect_s3_class(table, c("service_table", "sf", "data.frame"), exact = TRUE)
  expect_identical(sf::st_geometry(table), sf::st_geometry(homes))
  expect_identical(table$demand_site, homes$site)
  expect_equal(table$distance, c(900, 100, 100))

  sf::st_geometry(homes)[[2]] <- sf::st_point()
  expect_warning(
    table <- service_table(road, utm_points("0 0"), demand = homes),
    class = "dispergraph_dropped_points"
  )
  expect_equal(table$distance, c(900, NA, 100))
  expect_equal(summary(table)$total_weight, 2)
})

test_that("tables of service and of what is uncovered export like sites", {
  skip_if_not_installed("sf")
  road <- utm_lines("0 0,1000 0")
  homes <- sf::st_sf(name = c("=1+1", "Mill"), geometry = utm_points("100 0", "900 0"))
  folder <- withr::local_tempdir()
  written <- function(x, name) write_sites(x, file.path(folder, name))
  read_csv <- function(path) utils::read.csv(path, fileEncoding = "UTF-8-BOM")

  table <- service_table(road, utm_points("0 0"), demand = homes, radius = 500)
  rows <- read_csv(written(table, "homes.csv"))
  expect_equal(rows[c("site", "name", "distance", "covered")], data.frame(
    site = 1, name = c("'=1+1", "Mill"), distance = c(100, 900), covered = c(TRUE, FALSE)
  ))
  expect_identical(sf::read_sf(written(table, "homes.gpkg"))$name, homes$name)

  stretches <- sf::read_sf(
    written(service_table(road, utm_points("0 0"), radius = 300), "all.gpkg")
  )
  expect_equal(as.numeric(sf::st_length(stretches)), c(300, 700))
  missed <- cover_network(road, 300, candidates = utm_points("0 0"), unreachable = "skip")$uncovered
  expect_equal(as.numeric(sf::st_length(sf::st_as_sf(missed))), 700, tolerance = 1e-6)
  expect_equal(read_csv(written(missed, "missed.csv"))$end, 1000)
  for (name in c("missed.geojson", "missed.shp")) {
    expect_s3_class(sf::st_geometry(sf::read_sf(written(missed, name))), "sfc_LINESTRING")
  }
  lines <- readLines(written(missed[1, ], "missed.kml"))
  expect_match(lines, "Place 1.*<Point>", all = FALSE)
})
