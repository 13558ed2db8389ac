# A small town with a block, a diagonal and a dead end, in every class of input.

town_edges <- function() {
  data.frame(
    from = c(1, 2, 3, 4, 1, 3, 5), to = c(2, 3, 4, 1, 3, 5, 6),
    length = c(300, 400, 300, 400, 500, 130, 260)
  )
}

town_vertices <- function() {
  data.frame(id = 1:6, x = 5e5 + c(0, 300, 300, 0, 350, 610), y = 5e6 + c(0, 0, 400, 400, 520, 520))
}

town_graph <- function() {
  graph <- igraph::graph_from_data_frame(town_edges(), directed = FALSE, vertices = town_vertices())
  igraph::set_edge_attr(graph, "weight", value = town_edges()$length)
}

town_lines <- function() {
  spots <- as.matrix(town_vertices()[c("x", "y")])
  lines <- Map(
    function(from, to) sf::st_linestring(spots[c(from, to), ]), town_edges()$from, town_edges()$to
  )
  sf::st_sf(street = letters[1:7], geometry = sf::st_sfc(lines, crs = 32633))
}

town_linnet <- function() {
  window <- spatstat.geom::owin(5e5 + c(0, 610), 5e6 + c(0, 520), unitname = c("metre", "metres"))
  vertices <- spatstat.geom::ppp(town_vertices()$x, town_vertices()$y, window = window)
  spatstat.linnet::linnet(vertices, edges = as.matrix(town_edges()[1:2]))
}

town_deltas <- c(70, 130, 333, 700)

wkt <- function(..., crs = NA) sf::st_as_sfc(c(...), crs = sf::st_crs(crs))

coordinates_of <- function(result) unname(sf::st_coordinates(sf::st_as_sf(result)))

expect_on_own_lines <- function(result, lines) {
  sites <- sf::st_as_sf(result)
  expect_true(sf::st_crs(sites) == sf::st_crs(lines))
  own <- sf::st_zm(sf::st_geometry(lines))[sites$edge]
  expect_lt(max(as.numeric(sf::st_distance(sites, own, by_element = TRUE))), 1e-6)
}

# Reads `text` from a file, byte for byte.
read_saved <- function(text, reader = utils::read.csv, ...) {
  file <- withr::local_tempfile()
  writeBin(charToRaw(text), file)
  suppressWarnings(reader(file, ...))
}

through_file <- function(features, extension = ".gpkg") {
  path <- file.path(withr::local_tempdir(), paste0("features", extension))
  suppressMessages(suppressWarnings(sf::st_write(features, path, quiet = TRUE)))
  sf::st_read(path, quiet = TRUE)
}

# Three places in the town that are far enough apart for all to be chosen, in the order of a result.
town_points <- function() {
  data.frame(
    edge = c(1L, 2L, 7L), from = c(1L, 2L, 5L), to = c(2L, 3L, 6L), offset = c(100.5, 250, 260)
  )
}

town_positions <- function() {
  data.frame(x = 5e5 + c(100.5, 300, 610), y = 5e6 + c(0, 250, 520))
}

town_degrees <- function() {
  points <- sf::st_transform(sf::st_as_sf(town_positions(), coords = 1:2, crs = 32633), 4326)
  stats::setNames(as.data.frame(sf::st_coordinates(points)), c("lon", "lat"))
}

expect_town_points <- function(points, graph = town_lines(), tolerance = 1e-7) {
  chosen <- expect_silent(disperse(graph, 50, candidates = points))$points
  expect_identical(chosen$edge, town_points()$edge)
  expect_equal(chosen$offset, town_points()$offset, tolerance = tolerance)
}
