skip_if_not_installed("sf")

street <- function(nodes, ...) osm_way(nodes, highway = "residential", ...)

test_that("ways that are not built hold no site, and keep their rows", {
  kinds <- c(
    "proposed", "construction", "planned", "abandoned", "razed", "no", "platform", "raceway",
    "services", "rest_area"
  )
  unbuilt <- lapply(kinds, function(kind) osm_way(2:3, highway = kind))
  for (path in do.call(osm_files, c(list(c(0, 1010, 1010 + 1010i)), unbuilt, list(street(1:2))))) {
    sites <- expect_silent(disperse(path, 500))
    expect_identical(sites$points$edge, rep(11L, 3))
    expect_match(printed(sites), "every street and path that exists. Left out: 10 ways not built")
    ways <- read_network_file(path)
    expect_identical(ways$highway, c(kinds, "residential"))
    expect_identical(dispersion_number(ways[11:1, ], 500), 3)
    expect_identical(dispersion_number(path, 500, weights = c(rep(NA, 10), 1500)), 4)
    expect_identical(dispersion_number(path, 500, forbidden_edges = 1:10), 3)
  }
})

test_that("a way that is not built is no shortcut", {
  spots <- c(0, 1000i, 73 + 1000i, 73)
  for (path in osm_files(spots, street(1:4), osm_way(c(1, 4), highway = "proposed"))) {
    expect_identical(dispersion_number(path, 1100), 2)
  }
})

test_that("what an editor has deleted is gone, from streets and from rules", {
  spots <- c(0, 1010, 1010 + 1010i, 500 + 10i, 1010 + 10i)
  well <- '><tag k="man_made" v="water_well"/></node>'
  for (mark in c("action='delete'", 'visible="false"')) {
    ways <- list(
      street(2:3, attributes = mark), street(1:2, attributes = "action='modify'"),
      osm_way(c(1:3, 1), leisure = "park", attributes = mark)
    )
    ends <- c("/>", "/>", "/>", paste("", mark, well), well)
    path <- saved_file(osm_xml(spots, ways, ends), "a.osm")
    expect_identical(disperse(path, 500)$points$edge, rep(2L, 3))
    expect_identical(dispersion_number(path, 500, layer = "lines"), 3)
    expect_identical(read_places_file(path, layer = "points")$osm_id, "5")
    expect_bad_argument(disperse(path, 500, within = path), "within", "no polygons")
    path <- saved_file(osm_xml(spots, list(street(1:3)), replace(ends, 3, ends[4])), "a.osm")
    expect_equal(total_length(path), 1010, tolerance = 1e-4)
  }
})

test_that("a closed path is a ring whatever else it is, unless it is an area", {
  skip_on_cran()
  spots <- c(0, 300, 300 + 400i, -100)
  for (key in c("historic", "tourism", "leisure", "natural")) {
    ring <- c(highway = "path", stats::setNames("yes", key), name = "Ring", foot = "no")
    ways <- list(osm_way(c(1:3, 1), ring), street(c(4, 1)), osm_way(c(1:3, 1), ring, area = "yes"))
    for (path in do.call(osm_files, c(list(spots), ways))) {
      expect_equal(total_length(path), 1300, tolerance = 1e-4)
      expect_identical(read_network_file(path)$name, c(NA, "Ring"))
      expect_match(as_dispersion_network(path)$origin, "without 1 area")
      expect_equal(total_length(path, travel = "walk"), 100, tolerance = 1e-3)
    }
  }
  path <- osm_files(spots, osm_way(c(1:3, 1), highway = "path", leisure = "track"))[1]
  expect_equal(total_length(path), 1200, tolerance = 1e-4)
})

test_that("a way is cut where it lacks a node", {
  spots <- c(0, 100, NA, 900, 1000, NA, 2000)
  for (path in osm_files(spots, street(1:5), street(5:7), street(c(3, 2, 1)))) {
    expect_equal(total_length(path), 200, tolerance = 1e-3)
    expect_identical(component_count(path), 2L)
    expect_identical(disperse(path, 150)$points$part, 1:2)
    expect_equal(total_length(path, layer = "lines"), 200, tolerance = 1e-3)
  }
})

test_that("ways meet at their shared nodes, and not where two nodes coincide", {
  spots <- c(-500, 0, 500, -500i, 0, 500i)
  bridge <- function(nodes) street(nodes, bridge = "yes")
  maps <- list(
    list(street(1:3), bridge(4:6)), list(street(1:3), street(4:6)),
    list(street(1:2), street(2:3), bridge(4:5), bridge(5:6)),
    list(street(c(1, 3)), street(4:5), street(5:6))
  )
  for (ways in maps) {
    for (path in do.call(osm_files, c(list(spots), ways))) {
      expect_identical(component_count(path), 2L)
      expect_identical(component_count(sf::st_transform(read_network_file(path), 32632)), 2L)
    }
  }
  for (ways in maps[1:3]) {
    path <- do.call(osm_files, c(list(spots), ways))[1]
    expect_identical(expect_silent(dispersion_number(path, 1100)), 2)
  }
  path <- osm_files(spots, street(1:3), bridge(4:6))[1]
  expect_identical(component_count(path, tolerance = 1), 2L)
  expect_identical(component_count(path, junctions = "shared"), 1L)
  expect_identical(component_count(osm_files(spots, street(1:3), bridge(c(4, 2, 6)))[1]), 1L)
})

test_that("a dead end joins what it lies on, unless it is on another level", {
  spots <- c(-500, 0, 500, -500i, 0)
  expect_identical(component_count(osm_files(spots, street(1:3), street(4:5))[1]), 1L)
  path <- osm_files(spots, street(1:3), street(4:5, layer = "1"))[1]
  expect_warning(covering_number(path, 600), "tolerance = 0.02", class = "dispergraph_gap")
  expect_identical(expect_silent(covering_number(path, 600, tolerance = 0.02)), 1)
})

test_that("lines that were edited since they were read join by position", {
  ways <- read_network_file(osm_files(c(0, 500, 500 + 500i, 1000), street(1:3), street(c(2, 4)))[1])
  sf::st_geometry(ways)[1] <- sf::st_reverse(sf::st_geometry(ways)[1])
  sf::st_geometry(ways)[2] <- sf::st_reverse(sf::st_geometry(ways)[2])
  expect_identical(component_count(ways), 1L)
})

test_that("any layer is read from a file of very many points", {
  skip_on_cran()
  count <- 110000
  spots <- c(0, 1000, 500 - 50i, 1100 - 50i, 1100 + 50i, 500 + 50i, rep(5000i, count))
  ways <- list(street(1:2), osm_way(3:4, waterway = "stream"), osm_way(c(3:6, 3), leisure = "park"))
  ends <- rep(c("/>", '><tag k="natural" v="tree"/></node>'), c(6, count))
  path <- saved_file(osm_xml(spots, ways, ends), "a.osm")
  expect_identical(read_network_file(path, layer = "lines")$osm_id, c("1", "2"))
  expect_identical(dispersion_number(path, 240, within = path), 3)
  shapes <- read_places_file(path)
  expect_identical(as.vector(table(as.character(sf::st_geometry_type(shapes)))), c(2L, 1L, 110000L))
})

test_that("a rule avoids all the shapes of a map", {
  road <- osm_files(c(0, 1000), street(1:2))[1]
  park <- osm_way(c(1:3, 1), leisure = "park")
  ends <- rep(c("/>", '><tag k="natural" v="tree"/></node>'), c(3, 1))
  path <- saved_file(osm_xml(c(800 - 50i, 800 + 50i, 1200, 5i), list(park), ends), "a.osm")
  sites <- disperse(road, 290, avoid = path, avoid_distance = 100)
  expect_identical(sites$size, 3)
  expect_true(all(sites$points$offset > 99 & sites$points$offset < 701))
})
