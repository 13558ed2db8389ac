skip_if_not_installed("sf")

test_that("ends that differ by rounding are one vertex, wherever they fall", {
  cases <- expand.grid(x = c(100, 100.01, 100.02, 0, 5e5), rule = c("auto", "ends"))
  for (case in split(cases, seq_len(nrow(cases)))) {
    line <- function(from, to) sf::st_linestring(cbind(case$x + c(from, to), 0))
    count <- function(gap, ...) {
      lines <- sf::st_sfc(line(-200, -gap), line(gap, 200))
      as_dispersion_network(lines, junctions = as.character(case$rule), ...)$vertex_count
    }
    expect_identical(c(count(1e-9), count(0.004), count(0.006)), c(3L, 3L, 4L))
    expect_identical(c(count(1e-9, tolerance = 0), count(0.4, tolerance = 1)), c(4L, 3L))
  }
  expect_bad_argument(as_dispersion_network(town_lines(), tolerance = -1), "tolerance")
  expect_bad_argument(as_dispersion_network(town_lines(), junction = "ends"), "junction")
  expect_warning(
    as_dispersion_network(town_lines(), tolerance = 500), class = "dispergraph_doubtful_tolerance"
  )
})

test_that("lines join at their ends, at shared coordinates or at crossings", {
  lines <- wkt(
    "LINESTRING (0 0, 100 0, 400 0)", "LINESTRING (100 -50, 100 0, 100 50)",
    "LINESTRING (200 -50, 200 50)", "LINESTRING (300 0.000001, 300 50)", crs = 32633
  )
  for (given in list(lines, sf::st_transform(lines, 4326))) {
    network <- function(rule) as_dispersion_network(given, junctions = rule)
    expect_output(print(network("ends")), "4 components.*2 missing nodes")
    expect_output(print(network("auto")), "9 vertices, 7 edges, 2 components")
    expect_output(print(network("shared")), "9 vertices, 6 edges, 3 components")
    expect_output(print(network("crossings")), "10 vertices, 9 edges, 1 component")
  }
  expect_on_own_lines(disperse(as_dispersion_network(lines, junctions = "crossings"), 30), lines)
})

test_that("crossings agree with the noding of sf, on random lines", {
  withr::local_seed(1)
  for (trial in 1:15) {
    lines <- sf::st_sfc(
      replicate(6, sf::st_linestring(matrix(stats::runif(6, 0, 100), 3)), simplify = FALSE)
    )
    noded <- sf::st_cast(sf::st_node(sf::st_combine(lines)), "LINESTRING")
    ours <- igraph::as.igraph(
      as_dispersion_network(lines, junctions = "crossings", tolerance = 1e-9)
    )
    expect_equal(sort(igraph::E(ours)$weight), sort(sf::st_length(noded)))
  }
})

test_that("crossings count each stretch once where lines overlap or turn back", {
  withr::local_seed(1)
  for (trial in 1:40) {
    # Walks along the axes and diagonals, whose unit steps can be counted.
    walks <- replicate(4, simplify = FALSE, {
      ways <- sample(c(1, -1, 1i, -1i, 1 + 1i, -1 - 1i), 4, TRUE)
      counts <- sample(3, 4, TRUE)
      start <- sample(0:2, 1)
      list(corners = cumsum(c(start, ways * counts)), steps = cumsum(c(start, rep(ways, counts))))
    })
    middles <- unique(unlist(lapply(walks, function(walk) walk$steps[-1] - diff(walk$steps) / 2)))
    total <- sum(ifelse(Re(middles) %% 1 != 0 & Im(middles) %% 1 != 0, sqrt(2), 1))
    lines <- sf::st_sfc(lapply(walks, function(walk) {
      sf::st_linestring(5e6 * trial %% 2 + 37.3 * cbind(Re(walk$corners), Im(walk$corners)))
    }))
    network <- igraph::as.igraph(as_dispersion_network(lines, junctions = "crossings"))
    expect_equal(sum(igraph::E(network)$weight), 37.3 * total)
  }
})

test_that("a line that is drawn twice is one street, and two halves of a ring are two", {
  count <- function(...) dispersion_number(wkt(...), 1)
  expect_identical(count("LINESTRING (0 0, 3 4, 6 0)", "LINESTRING (6 0, 3 4, 0 0)"), 11)
  expect_identical(count("LINESTRING (0 0, 3 4, 6 0)", "LINESTRING (0 0, 3 4, 6 0)"), 11)
  expect_identical(count("LINESTRING (0 0, 3 4, 6 0)", "LINESTRING (6 0, 3 4, 3 4, 0 0)"), 11)
  expect_identical(count("LINESTRING (0 0, 10 0)", "LINESTRING (0 0, 3 0, 10 0)"), 11)
  expect_identical(count("LINESTRING (0 0, 3 4, 6 0)", "LINESTRING (6 0, 3 -4, 0 0)"), 20)
  detour <- wkt("LINESTRING (0 0, 3 4, 6 0)", "LINESTRING (0 0, 6 0)")
  expect_identical(dispersion_number(detour, 1, weights = c(10, 10)), 20)
  loops <- wkt(
    "LINESTRING (0 0, 3 0, 3 4, 0 0)", "LINESTRING (0 0, 3 0, 3 4, 0 0)",
    "LINESTRING (0 0, 3 4, 3 0, 0 0)"
  )
  apart <- function(edge) {
    min_separation(loops, data.frame(edge = c(1, edge), from = 1, to = 1, offset = 1))
  }
  expect_identical(c(apart(2), apart(3)), c(0, 2))
})
