# From each of the `posts` to each vertex, or back.
ways_of <- function(graph, posts, mode, ...) {
  rows <- lapply(posts, function(post) service_table(graph, post, mode = mode, ...)$distance)
  do.call(rbind, rows)
}

one_way_ring <- function() graph_of("1-2:10 2-3:10 3-1:10", directed = TRUE)

test_that("distances in both directions are igraph's, whatever becomes of opposite arcs", {
  withr::local_seed(1)
  for (turn in seq_len(case_count(0.015))) {
    ends <- matrix(sample.int(6, 20, TRUE), 2)
    graph <- igraph::make_graph(as.numeric(cbind(ends, ends[2:1, 1:5])), n = 6)
    graph <- igraph::set_edge_attr(graph, "weight", value = sample(0:3, 15, TRUE))
    opposite <- list(NULL, "shorter", "longer", "apart")[[turn %% 4 + 1]]
    network <- suppressWarnings(as_dispersion_network(graph, opposite = opposite))
    for (mode in c("out", "in")) {
      expect_equal(ways_of(network, 1:6, mode), igraph::distances(graph, mode = mode))
    }
  }
})

test_that("a point inside a one-way edge can leave only forwards", {
  middle <- data.frame(edge = 1, from = 1, to = 2, offset = 4)
  expect_equal(service_table(one_way_ring(), middle, mode = "out")$distance, c(26, 6, 16))
  expect_equal(service_table(one_way_ring(), middle, mode = "in")$distance, c(4, 24, 14))
  behind <- data.frame(edge = 1, from = 1, to = 2, offset = 3)
  expect_equal(covering_radius(one_way_ring(), middle, demand = behind, mode = "out"), 29)
  expect_equal(covering_radius(one_way_ring(), middle, demand = behind), 1)
})

test_that("every solver obeys direction, and dispersion does not", {
  ring <- one_way_ring()
  expect_equal(covering_number(ring, c(5, 10, 20), mode = "out"), c(3, 2, 1))
  expect_equal(min_radius(ring, 1, mode = "in")$radius, 20)
  expect_equal(min_mean_distance(ring, 1, mode = "out")$total, 30)
  expect_equal(coverage_profile(ring, 1:2, 10, mode = "out")$total, 2:3)
  result <- max_coverage(ring, 1, 10, candidates = 1, mode = "in")
  expect_identical(service_table(result)$covered, c(TRUE, FALSE, TRUE))
  expect_match(printed(result), "Direction: to the sites, keeping to 3 one-way edges")
  expect_equal(summary(cover_network(ring, 20, mode = "out"))$covering_radius, 20)
  expect_bad_argument(disperse(ring, 10, mode = "out"), "mode")
  expect_bad_argument(service_table(result, mode = "out"), "mode")
})

test_that("a table, an sfnetwork and a stored network have direction", {
  table <- data.frame(from = c(1, 2, 2), to = c(2, 1, 3), time_min = c(2, 5, 1))
  network <- as_dispersion_network(table, "time_min", directed = TRUE, opposite = "shorter")
  file <- withr::local_tempfile()
  saveRDS(network, file)
  expect_equal(ways_of(readRDS(file), 2, "out"), rbind(c(5, 0, 1)))
  expect_equal(ways_of(readRDS(file), 2, "in"), rbind(c(2, 0, Inf)))
  expect_equal(cover_network(network, "180 s", mode = "out")$size, 1)
  skip_if_not_installed("sfnetworks")
  lines <- utm_lines("0 0,100 0", "100 0,100 100", "100 100,0 0")
  expect_equal(ways_of(sfnetworks::as_sfnetwork(lines), 1, "out"), rbind(c(0, 100, 200)))
})

test_that("times on a dodgr graph are dodgr's own", {
  skip_if_not_installed("dodgr")
  dodgr::dodgr_cache_off()
  streets <- suppressMessages(dodgr::weight_streetnet(dodgr::hampi, wt_profile = "bicycle"))
  streets$d <- streets$d_weighted <- streets$time
  ids <- unique(streets$from_id)
  posts <- ids[c(1, 500, 2000)]
  network <- suppressWarnings(as_dispersion_network(streets, "time"))
  own <- ways_of(network, posts, "out", demand = ids)
  ask <- function(to) unname(dodgr::dodgr_dists(streets, posts, to, parallel = FALSE))
  expected <- ask(ids)
  # Among many targets, dodgr 0.5 may give one a longer way than it does when asked for that alone.
  again <- utils::head(which(colSums(expected > own + 1e-3, na.rm = TRUE) > 0), length(posts))
  for (target in again) expected[, target] <- ask(ids[target])
  expect_equal(own, replace(expected, is.na(expected), Inf), tolerance = 1e-6)
})

test_that("the tags of OpenStreetMap give direction for cars and for bicycles", {
  skip_if_not_installed("sf")
  cases <- list(
    list(c(oneway = "yes"), drive = 1, bike = 1), list(c(oneway = "-1"), drive = -1, bike = -1),
    list(c(oneway = "no"), drive = 0, bike = 0), list(character(), drive = 0, bike = 0),
    list(c(junction = "roundabout"), drive = 1, bike = 1),
    list(c(junction = "roundabout", oneway = "no"), drive = 0, bike = 0),
    list(c(oneway = "yes", "oneway:bicycle" = "no"), drive = 1, bike = 0),
    list(c(oneway = "yes", "cycleway:left" = "opposite_lane"), drive = 1, bike = 0),
    list(c("oneway:bicycle" = "yes"), drive = 0, bike = 1)
  )
  count <- length(cases)
  spots <- c(0, 100 * exp(2i * pi * seq_len(count) / count))
  ways <- Map(function(end, own) {
    osm_way(c(1, end), c(highway = "residential", own[[1]]))
  }, 1 + seq_len(count), cases)
  paths <- do.call(osm_files, c(list(spots), ways))
  places <- sf::st_as_sf(
    data.frame(x = Re(osm_degrees(spots)), y = Im(osm_degrees(spots))), coords = 1:2, crs = 4326
  )
  for (input in c(as.list(paths), list(sf::st_read(paths[1], "lines", quiet = TRUE)))) {
    for (travel in c("drive", "bike")) {
      is_open <- function(mode) {
        table <- service_table(
          input, places[1, ], demand = places[-1, ], travel = travel, mode = mode
        )
        table$distance < 150
      }
      expect_equal(is_open("out") - is_open("in"), vapply(cases, `[[`, 0, travel))
    }
  }
  expect_bad_argument(cover_network(paths[1], 100, mode = "out"), "mode", 'travel = "drive"')
})

test_that("a one-way line keeps its direction where it is cut, and another may run against it", {
  skip_if_not_installed("sf")
  lines <- sf::st_sf(
    highway = "primary", oneway = c("yes", NA, "yes"),
    geometry = utm_lines("0 0,300 0", "100 0,100 100", "300 0,200 0")
  )
  from <- function(place) {
    demand <- utm_points("0 0", "100 100", "200 0")
    post <- utm_points(place)
    service_table(lines, post, demand = demand, travel = "drive", mode = "out")$distance
  }
  expect_equal(from("50 0"), c(Inf, 150, 150))
  expect_equal(from("300 0"), c(Inf, Inf, 100))
})

test_that("the largest component is then the places that can reach each other", {
  graph <- graph_of("1-2:10 2-3:10 3-1:10 4-1:50 3-5:50", directed = TRUE)
  expect_equal(cover_network(graph, 20, mode = "out")$size, 3)
  linked <- cover_network(graph, 20, mode = "out", components = "largest")
  expect_equal(linked$size, 1)
  expect_match(printed(linked), "Left out: 2 vertices with no way in or no way out")
  expect_equal(nrow(service_table(linked)), 3)
  expect_equal(
    max_coverage(graph, 1, 10, mode = "in", components = "largest", demand_weights = 1:5)$total, 5
  )
  expect_error(
    min_mean_distance(graph, 1, candidates = 1, mode = "out"), "in this direction.*largest",
    class = "dispergraph_uncoverable"
  )
  expect_bad_argument(
    cover_network(graph_of("1-2", directed = TRUE), 1, mode = "out", components = "largest"),
    "components"
  )
  skip_if_not_installed("sf")
  lines <- sf::st_sf(
    highway = "primary", oneway = c("no", "yes"), geometry = utm_lines("0 0,900 0", "900 20,900 0")
  )
  home <- utm_points("900 15")
  reached <- function(...) {
    service_table(lines, utm_points("0 0"), demand = home, travel = "drive", mode = "out", ...)
  }
  expect_equal(c(reached()$distance, reached(components = "largest")$distance), c(Inf, 900))
})

test_that("a mode that cannot be followed says how to give one", {
  expect_bad_argument(cover_network(karate(), 1, mode = "out"), "mode", "directed = TRUE")
  expect_bad_argument(cover_network(one_way_ring(), 1, mode = "both"), "mode")
  expect_bad_argument(cover_network(one_way_ring(), 1, mode = "in", demand = "largest"), "demand")
  expect_bad_argument(max_coverage(as_distance_table(diag(2)), 1, 1, mode = "in"), "mode", "list")
  skip_if_not_installed("sf")
  stored <- readRDS(test_path("fixtures", "format-6.rds"))$network
  expect_bad_argument(cover_network(stored, 100, mode = "out"), "mode", "earlier release")
  skip_if_not_installed("sfnetworks")
  lines <- sf::st_sf(highway = "primary", geometry = utm_lines("0 0,100 0", "100 0,200 0"))
  expect_warning(
    cover_network(sfnetworks::as_sfnetwork(lines), 100, mode = "out"),
    class = "dispergraph_all_one_way"
  )
})
