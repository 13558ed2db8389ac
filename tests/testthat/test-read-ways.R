skip_if_not_installed("sf")

# Each way, and who may use it.
tagged_ways <- list(
  list(c(highway = "residential"), "walk bike drive"),
  list(c(highway = "motorway"), "drive"),
  list(c(highway = "motorway_link"), "drive"),
  list(c(highway = "steps"), "walk"),
  list(c(highway = "footway"), "walk"),
  list(c(highway = "cycleway"), "bike"),
  list(c(highway = "path"), "walk bike"),
  list(c(highway = "service"), "walk bike"),
  list(c(highway = "service", service = "private"), ""),
  list(c(highway = "residential", service = "alley"), "walk bike"),
  list(c(highway = "residential", access = "private"), ""),
  list(c(highway = "trunk", foot = "no", oneway = "yes"), "bike drive"),
  list(c(highway = "trunk", bicycle = "no", "disused:foot" = "no"), "walk drive"),
  list(c(highway = "unclassified", motor_vehicle = "no"), "walk bike"),
  list(c(highway = "construction"), "")
)

open_rows <- function(travel) which(grepl(travel, vapply(tagged_ways, `[[`, "", 2)))
used_rows <- function(graph, ...) unique(disperse(graph, 30, ...)$points$edge)

tag_table <- function() {
  keys <- c("highway", "service", "access", "foot", "bicycle", "motor_vehicle")
  list2DF(lapply(stats::setNames(nm = keys), function(key) {
    vapply(tagged_ways, function(way) unname(way[[1]][key]), "")
  }))
}

test_that("travel picks the ways that are open, in every kind of input", {
  count <- length(tagged_ways)
  spots <- c(0, 100 * exp(2i * pi * seq_len(count) / count))
  ways <- Map(function(end, way) osm_way(c(1, end), way[[1]]), 1 + seq_len(count), tagged_ways)
  paths <- do.call(osm_files, c(list(spots), ways))
  lines <- sf::st_sf(tag_table(), geometry = sf::st_geometry(read_network_file(paths[1])))
  table <- cbind(from = 1, to = 1 + seq_len(count), length = 100, tag_table())
  graph <- igraph::set_edge_attr(igraph::graph_from_data_frame(table), "weight", value = 100)
  gdal <- sf::st_read(paths[1], "lines", quiet = TRUE)
  inputs <- c(as.list(paths), list(lines, gdal, table, graph, saved_layer(lines, "a.gpkg")))
  for (travel in c("walk", "bike", "drive")) {
    for (input in inputs) expect_identical(used_rows(input, travel = travel), open_rows(travel))
  }
  expect_identical(used_rows(inputs[[7]]), seq_len(count - 1))
  expect_identical(used_rows(lines, travel = "all"), seq_len(count))
  expect_match(printed(as_dispersion_network(lines)), "all that were given, with 1 way not built")
  text <- printed(as_dispersion_network(paths[1], travel = "drive"))
  expect_match(text, 'open to cars.*9 ways not open to cars.*`travel = "all"`.*1 one-way edge was')
  skip_if_not_installed("sfnetworks")
  network <- sfnetworks::as_sfnetwork(lines, directed = FALSE)
  expect_identical(used_rows(network, travel = "walk"), open_rows("walk"))
})

test_that("tags may be lists, and other columns of that name are no tags", {
  table <- data.frame(from = 1:3, to = 2:4, length = 100)
  table$highway <- c("['residential', 'steps']", "residential", "track_grade2;primary")
  expect_identical(used_rows(table, travel = "drive"), 2L)
  lines <- town_lines()
  lines$highway <- c("no", "yes", "no", "A7", NA, "no", "no")
  expect_identical(total_length(saved_layer(lines, "a.gpkg")), total_length(lines))
  expect_bad_argument(disperse(lines, 100, travel = "walk"), "travel", "lacks")
  expect_bad_argument(disperse(karate(), 2, travel = "walk"), "travel", "lacks")
  expect_bad_argument(disperse(lines, 100, travel = "swim"), "travel", '"bike"')
  expect_identical(dispersion_number(karate(), 3, travel = "all"), dispersion_number(karate(), 3))
})

test_that("a network with no open way says so", {
  path <- osm_files(c(0, 100), osm_way(1:2, highway = "steps"))[1]
  expect_warning(
    expect_identical(dispersion_number(path, 10, travel = "drive"), 0),
    "open to cars", class = "dispergraph_empty_network"
  )
})

test_that("sites of one kind of travel come back as points on another", {
  path <- osm_files(
    c(0, 1000, 5i, 1000 + 5i), osm_way(1:2, highway = "motorway"), osm_way(3:4, highway = "footway")
  )[1]
  walked <- disperse(path, 2000, travel = "walk")
  file <- withr::local_tempfile(fileext = ".csv")
  write_sites(walked, file)
  for (existing in list(walked, file)) {
    expect_identical(dispersion_number(path, 600, travel = "drive", existing = existing), 1)
  }
  expect_bad_argument(
    disperse(path, 600, travel = "drive", existing = walked$points["offset"] |> cbind(edge = 2)),
    "existing", "left out by `travel`"
  )
})
