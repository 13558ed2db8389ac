skip_if_not_installed("sf")

flawed <- function() {
  utm_lines(
    "0 0,1000 0", "200 0.3,200 300", "500 -200,500 200", "0 0,0 400", "0 0,0.2 200,0 400",
    "1000 0,1000.4 0", "700 100,720 100", "500 200,1000 0"
  )
}

test_that("each kind of place is listed once, with its rows, width and position", {
  problems <- network_problems(flawed())
  expect_s3_class(problems, "sf")
  expect_identical(problems$problem, c("near miss", "doubled line", "crossing", "tiny island"))
  expect_identical(problems$edge[-2], c(2L, 1L, 7L))
  expect_identical(problems$other_edge[-2], c(1L, 3L, NA))
  expect_setequal(c(problems$edge[2], problems$other_edge[2]), 4:5)
  expect_equal(problems$distance, c(0.3, 0.1, 0, NA), tolerance = 1e-4)
  expect_equal(
    as_spots(sf::st_coordinates(problems))[-2] - (5e5 + 5e6i), c(200 + 0.3i, 500, 700 + 100i)
  )
  in_degrees <- network_problems(sf::st_transform(flawed(), 4326))
  expect_identical(in_degrees$problem, problems$problem)
  expect_equal(in_degrees$distance, problems$distance, tolerance = 0.01)
  expect_identical(network_problems(disperse(flawed(), 5000, candidates = 1))$edge, problems$edge)
})

test_that("the summary gives remedies that work", {
  printed <- paste(
    capture.output(expect_invisible(print(network_problems(flawed())))), collapse = " "
  )
  expect_match(printed, "1 near miss.*1 doubled line.*1 crossing.*1 tiny island")
  remedy <- regmatches(printed, regexpr("as_dispersion_network[^`]*", printed))
  mended <- eval(str2lang(remedy), list(graph = flawed()))
  expect_identical(network_problems(mended)$problem, c("crossing", "tiny island"))
  expect_identical(
    network_problems(flawed(), junctions = "crossings", tolerance = 0.5)$problem, "tiny island"
  )
})

test_that("a clean network has no problem and no hint", {
  stubs <- utm_lines(
    "0 0,500 0", "500 0,500.06 0.06", "500 0,500 300", "200 0,200.5 1", "0 90,400 90"
  )
  for (graph in list(town_lines(), stubs, town_edges(), karate(), empty_graph(0))) {
    problems <- expect_silent(network_problems(graph))
    expect_identical(nrow(problems), 0L)
    expect_output(print(problems), "^No problems found.$")
    expect_draws(plot(problems))
    expect_no_match(capture.output(print(as_dispersion_network(graph))), "problems|junctions =")
  }
})

test_that("a gap is listed once from either side, and also within one line", {
  count <- function(...) nrow(network_problems(utm_lines(...)))
  expect_identical(count("0 0,1000 0", "1000.05 0,2000 0"), 1L)
  expect_identical(count("0 0,300 0,300 300,0 300,0 0.2"), 1L)
  expect_identical(count("0 0,300 0", "0 0.2,0 300,300 300,300 0.2"), 2L)
  expect_identical(count("0 0,300 0", "100 100,150 0.05", "150 0.05,200 100"), 1L)
})

test_that("a network with its own topology keeps it, with a warning", {
  check <- function(graph, count) {
    warning <- expect_warning(
      number <- dispersion_number(graph, 100), class = "dispergraph_missing_node"
    )
    expect_identical(number, count)
    problems <- expect_silent(network_problems(graph))
    expect_identical(problems$problem, "missing node")
    expect_setequal(c(problems$edge, problems$other_edge), 1:2)
    remedy <- sub(".*`(as_dispersion_network[^`]*)`.*", "\\1", conditionMessage(warning))
    expect_identical(dispersion_number(eval(str2lang(remedy)), 100), count - 1)
    expect_warning(
      disperse(suppressWarnings(as_dispersion_network(graph)), 100), class = "dispergraph_gap"
    )
  }
  skip_if_not_installed("spatstat.linnet")
  corners <- spatstat.geom::ppp(c(0, 200, 100, 100), c(0, 0, 0, 100), c(0, 200), c(0, 100))
  check(suppressWarnings(spatstat.linnet::linnet(corners, edges = rbind(1:2, 3:4))), 5)
  expect_identical(nrow(network_problems(spatstat.data::chicago)), 0L)
  skip_if_not_installed("sfnetworks")
  tee <- sfnetworks::as_sfnetwork(utm_lines("0 0,200 0", "100 0,100 100"))
  check(tee, 5)
  check(structure(tee, class = "igraph"), 5)
  check(sfnetworks::as_sfnetwork(utm_lines("0 0,100 0,200 0", "100 -100,100 0,100 100")), 6)
})

test_that("a table has islands and labels, and no geometry", {
  table <- data.frame(
    from = c("Ford", "mill", "FORD", "x"), to = c("mill", "pond", "weir", "y"),
    length = c(900, 800, 700, 5)
  )
  problems <- expect_silent(network_problems(table))
  expect_false(inherits(problems, "sf"))
  expect_identical(problems$problem, c("tiny island", "similar label"))
  expect_identical(c(problems$edge, problems$other_edge), c(4L, 1L, NA, 3L))
  expect_identical(problems$detail, c("5 long", '"Ford" and "FORD"'))
  expect_draws(plot(problems))
})

test_that("some of the rows still print and plot, and the table survives a GeoPackage", {
  problems <- network_problems(flawed())
  expect_draws(plot(problems, cex = 3, xlim = 5e5 + c(150, 250)))
  gaps <- problems[problems$problem == "crossing", ]
  expect_output(print(gaps), "^1 crossing")
  expect_draws(plot(gaps))
  expect_s3_class(problems[, "edge"], "sf", exact = FALSE)
  expect_output(print(sf::st_drop_geometry(problems)), "near miss")
  expect_output(print(sf::st_transform(problems, 4326)), "near miss")
  file <- withr::local_tempfile(fileext = ".gpkg")
  sf::st_write(problems, file, quiet = TRUE)
  expect_identical(sf::st_read(file, quiet = TRUE)$problem, problems$problem)
  expect_bad_argument(network_problems(), "graph")
  expect_bad_argument(network_problems(flawed(), tolerence = 1), "tolerence")
})

test_that("rows that dplyr has chosen are never drawn at another row's place", {
  skip_if_not_installed("dplyr")
  problems <- network_problems(
    utm_lines("0 0,400 0", "70 0.3,70 200", "330 -90,330 200")
  )
  crossings <- dplyr::filter(problems, problems$problem == "crossing")
  expect_null(problem_marks(crossings))
  expect_output(print(crossings), "crossing")
})
