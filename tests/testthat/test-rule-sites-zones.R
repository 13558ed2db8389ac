test_that("`within` keeps points on its edges, ends included, and the rest carries distance", {
  path <- graph_of("1-2:4 2-3:10 3-4:4")
  expect_optimum(path, 2, 6, within = 2)
  expect_optimum(path, 2, 6, within = c(TRUE, FALSE, TRUE))
  expect_optimum(path, 12, 2, within = igraph::E(path)[c(1, 3)])
  expect_identical(unique(disperse(path, 2, within = 2)$points$edge), 2L)
  expect_optimum(path, 2, 2, within = 2, candidates = "vertices")
  table <- data.frame(from = c("a", "b"), to = c("b", "c"), length = 600)
  expect_identical(expect_silent(dispersion_number(table, 500, within = integer())), 0)
  expect_warning(disperse(table, 500, forbidden_edges = 1:2), "`within`")
  expect_silent(disperse(table, 500, forbidden_edges = 2, within = 1))
  expect_bad_argument(disperse(path, 2, within = 4), "within", "edge 4")
})

test_that("each set to avoid has its own distance", {
  path <- igraph::set_vertex_attr(graph_of("1-2:20"), "name", value = c("a", "b"))
  offsets <- function(...) range(disperse(path, 1, ...)$points$offset)
  expect_identical(offsets(avoid = list("a", "b"), avoid_distance = c(3, 7)), c(3, 13))
  expect_identical(offsets(avoid = list("a", "b"), avoid_distance = 3), c(3, 17))
  expect_identical(offsets(avoid = list("a", "b")), c(1, 19))
  expect_identical(
    offsets(avoid = list(mill = "a", weir = "b"), avoid_distance = list(weir = "7", mill = 0)),
    c(0, 13)
  )
  expect_bad_argument(
    offsets(avoid = list("a", "b"), avoid_distance = 1:3), "avoid_distance", "2 sets"
  )
  expect_bad_argument(offsets(avoid = list("a", "x")), "avoid", "avoid\\[\\[2\\]\\]")
  expect_bad_argument(offsets(avoid = "a", avoid_metric = "crow"), "avoid_metric")
  expect_bad_argument(
    offsets(avoid = "a", avoid_metric = "straight"), "avoid_metric", "coordinates"
  )
})

skip_if_not_installed("sf")

road <- function() utm_lines("0 0,1000 0")
road_offsets <- function(delta, ..., lines = road()) disperse(lines, delta, ...)$points$offset

test_that("polygons hold points up to their borders, with holes and several parts", {
  expect_identical(road_offsets(100, within = utm_box(200, 600)), 2:6 * 100)
  expect_identical(road_offsets(100, within = sf::st_bbox(utm_box(200, 600))), 2:6 * 100)
  ring <- sf::st_difference(utm_box(200, 900), utm_box(300, 700, 10))
  expect_identical(road_offsets(100, within = ring), c(200, 300, 700, 800, 900))
  both <- sf::st_combine(c(utm_box(0, 100), utm_box(800, 900)))
  expect_identical(road_offsets(100, within = both), c(0, 100, 800, 900))
  expect_length(road_offsets(100, within = c(utm_box(0, 300), utm_box(200, 500))), 6)
  beside <- utm_polygon("200 0,500 0,500 90,200 90")
  expect_identical(road_offsets(100, within = beside), 2:5 * 100)
  expect_length(road_offsets(100, avoid = beside, avoid_distance = 0), 11)
  expect_identical(road_offsets(100, within = utm_polygon("300 0,350 90,250 90")), 300)
  expect_length(road_offsets(100, within = utm_box(2000, 3000)), 0)
  expect_identical(
    road_offsets(100, avoid = utm_box(100, 900), avoid_distance = 0), c(0, 100, 900, 1000)
  )
})

test_that("distances from shapes are exact, straight or along the network", {
  first <- function(...) min(road_offsets(50, ...))
  expect_identical(
    first(avoid = utm_points("0 300"), avoid_distance = 500, avoid_metric = "straight"), 400
  )
  expect_identical(first(avoid = utm_lines("-900 300,100 300"), avoid_distance = "0.5 km"), 500)
  expect_identical(first(avoid = utm_box(-50, 150), avoid_distance = 100), 250)
  expect_identical(first(avoid = utm_box(-50, 150)), 200)
  expect_length(road_offsets(50, avoid = utm_lines("0 300,1000 300"), avoid_distance = 300), 21)
  expect_length(road_offsets(50, avoid = utm_lines("0 300,1000 300"), avoid_distance = Inf), 0)

  hairpin <- utm_lines("0 0,500 0,500 100,0 100")
  count <- function(avoid, ...) {
    dispersion_number(hairpin, 100, avoid = avoid, avoid_distance = 200, ...)
  }
  park <- utm_box(-10, 300, 20)
  expect_identical(count(park), 2)
  expect_identical(count(park, avoid_metric = "network"), 7)
  expect_identical(count(utm_polygon("300 -5,310 -50,290 -50"), avoid_metric = "network"), 9)
  expect_identical(count(list(park, utm_points("0 100")), avoid_metric = "network"), 5)
  expect_identical(count(list(park, park), avoid_metric = c("network", "straight")), 2)
})

test_that("a zone whose distance is delta follows it in every function", {
  park <- utm_box(-50, 100)
  expect_identical(dispersion_number(road(), c(100, 300, 450, 901), avoid = park), c(9, 3, 2, 0))
  best <- max_separation(road(), 3, avoid = park)
  expect_equal(c(best$delta, best$delta_upper_bound), c(300, 300))
  expect_true(best$optimal)
  expect_equal(max_separation(road(), 3, within = utm_box(100, 500))$delta, 200)
})

test_that("the checker and a start are held to the zones", {
  rules <- list(within = utm_box(100, 900), avoid = utm_points("500 30"), avoid_metric = "straight")
  result <- do.call(disperse, c(list(road(), 70), rules))
  holds <- function(points) do.call(is_dispersed, c(list(road(), points, 70), rules))
  expect_true(holds(result))
  expect_true(holds(sf::st_geometry(sf::st_as_sf(result))))
  expect_false(holds(utm_points("99.9 0")))
  expect_false(holds(utm_points("560 0")))
  expect_identical(do.call(disperse, c(list(road(), 70, start = result), rules))$size, result$size)
  expect_bad_argument(disperse(road(), 70, within = rules$within, start = 1), "start", "zones")
  expect_bad_argument(is_dispersed(road(), 1, 70, time_limit = 1), "time_limit")
})

test_that("zones agree with sf, in any coordinate system, alone and combined", {
  skip_on_cran()
  withr::local_seed(1)
  for (trial in 1:12) {
    streets <- random_streets(3)
    lines <- redrawn(streets)
    blob <- function(radius) {
      centre <- sf::st_point(as_coordinates(sample(streets$spots, 1) + stats::rnorm(1, 0, 30)))
      sf::st_buffer(sf::st_sfc(centre, crs = 32633), radius, nQuadSegs = 2)
    }
    area <- sf::st_difference(blob(190), blob(40))
    park <- c(blob(25), blob(30))
    rail <- sf::st_boundary(blob(150))
    school <- sf::st_centroid(blob(1))
    parts <- sf::st_cast(sf::st_cast(lines, "MULTILINESTRING"), "LINESTRING")
    places <- sf::st_cast(sf::st_line_sample(parts, 4, type = "random"), "POINT")
    places <- utils::head(sample(places), 45)
    apart <- function(shape) apply(unclass(sf::st_distance(places, shape)), 1, min)
    is_open <- apart(area) == 0 & apart(park) > 0 & apart(rail) >= 12 & apart(school) >= 45
    in_system <- function(shape) sf::st_transform(shape, sample(c(32633, 4326, 3035), 1))
    rules <- list(
      within = in_system(area), avoid = lapply(list(park, rail, school), in_system),
      avoid_distance = c(0, 12, 45), avoid_metric = "straight"
    )
    solve <- function(lines, delta, ...) do.call(disperse, c(list(lines, delta, ...), rules))
    expect_identical(sort(solve(lines, 1e-3, candidates = places)$points$candidate), which(is_open))
    # The sphere measures up to 0.4 % differently.
    is_clear <- abs(apart(rail) - 12) > 0.1 & abs(apart(school) - 45) > 0.3
    on_sphere <- solve(sf::st_transform(lines, 4326), 1e-3, candidates = places[is_clear])
    expect_identical(sort(on_sphere$points$candidate), which(is_open[is_clear]))

    result <- solve(lines, 40)
    expect_gte(result$size, dispersion_number(lines, 40, candidates = places[is_open]))
    places <- sf::st_geometry(sf::st_as_sf(result))
    # PROJ brings a point back from EPSG:3035 half a millimetre off.
    expect_true(all(apart(area) < 2e-3 & apart(rail) > 12 - 2e-3 & apart(school) > 45 - 2e-3))
    expect_true(all(apart(sf::st_buffer(park, -2e-3)) > 0))
  }
})

test_that("a zone may cross the date line", {
  line <- wkt("LINESTRING (179 0, -179 0)", crs = 4326)
  box <- wkt("POLYGON ((179.5 -1, -179.7 -1, -179.7 1, 179.5 1, 179.5 -1))", crs = 4326)
  expect_equal(sort(coordinates_of(max_separation(line, 2, within = box))[, 1]), c(-179.7, 179.5))
})

test_that("a box in degrees has its sides along the parallels", {
  line <- wkt("LINESTRING (10 59, 10 61)", crs = 4326)
  box <- sf::st_bbox(c(xmin = 0, ymin = 59.5, xmax = 20, ymax = 60), crs = 4326)
  expect_equal(sort(coordinates_of(max_separation(line, 2, within = box))[, 2]), c(59.5, 60))
})

test_that("a bad zone is refused by its row and remedy", {
  refuses <- function(argument, pattern, shape, lines = road()) {
    rule <- stats::setNames(list(shape), argument)
    expect_bad_argument(do.call(disperse, c(list(lines, 100), rule)), argument, pattern)
  }
  bow_tie <- c(utm_box(0, 10), utm_polygon("0 0,100 100,100 0,0 100"))
  for (argument in c("within", "avoid")) {
    refuses(argument, "invalid polygon in row 2.*st_make_valid", bow_tie)
    refuses(argument, "invalid polygon in row 2", sf::st_transform(bow_tie, 4326))
    refuses(argument, "no coordinate system", sf::st_set_crs(utm_box(0, 10), NA))
    refuses(argument, "no coordinates", utm_box(0, 10), town_edges())
    swapped <- sf::st_transform(utm_box(0, 500), 4326) * matrix(c(0, 1, 1, 0), 2)
    refuses(argument, "swapped", sf::st_set_crs(swapped, 4326))
  }
  refuses("within", "lines, as in row 1", road())
  refuses("within", "edge ids", "commercial")
  world <- wkt("POLYGON ((-180 -90, 180 -90, 180 90, -180 90, -180 -90))", crs = 4326)
  refuses("within", "row 1.*Crop", world)
})

test_that("zones come from files, and are drawn", {
  file <- withr::local_tempfile(fileext = ".gpkg")
  sf::st_write(utm_box(200, 600), file, quiet = TRUE)
  expect_identical(road_offsets(100, within = file), 2:6 * 100)
  result <- disperse(
    road(), 100, within = utm_box(100, 1000), avoid = list(file, utm_points("900 20"), road()),
    avoid_distance = c(50, 50, 0), avoid_metric = "straight"
  )
  scene <- new_scene(result, NULL, FALSE)
  expect_identical(vapply(scene$zones$areas, `[[`, "", "role"), c("within", "avoid"))
  expect_equal(unlist(scene$points$avoided), c(x = 500900, y = 5000020))
  expect_equal(sum(diff(scene$forbidden$x), na.rm = TRUE), 100 + 500 + 2 * sqrt(50^2 - 20^2))
  expect_draws(plot(result, reach = TRUE))
  skip_if_not_installed("ggplot2")
  expect_draws(print(ggplot2::autoplot(result)))
})
