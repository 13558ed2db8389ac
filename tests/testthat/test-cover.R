test_that("every small case is proven at its known covering number", {
  cases <- read_cases("covering.csv")
  if (!identical(Sys.getenv("NOT_CRAN"), "true")) cases <- cases[seq(1, nrow(cases), by = 10), ]
  holds <- vapply(seq_len(nrow(cases)), function(row) {
    graph <- cases$graph[[row]]
    is_proven_cover(cover_network(graph, cases$delta[row]), graph, as.numeric(cases$value[row]))
  }, TRUE)
  expect_identical(which(!holds), integer())
})

test_that("the fast cases say so, and count without listing", {
  expect_identical(cover_network(karate(), "1/3")$method, "maximum matching")
  # Gallai's identity for points on edges, and one more point an edge for each 2 in 1 / radius.
  expect_identical(covering_number(karate(), 1), 34 - dispersion_number(karate(), 2))
  expect_identical(covering_number(karate(), "1/2000000001"), 14 + 78e9)
  expect_error(cover_network(karate(), 1e-9), "`radius`.*covering_n", class = "dispergraph_limit")
  expect_error(covering_number(karate(), 1e-17), "larger `radius`", class = "dispergraph_limit")

  tree <- graph_of("1-2:1210.5 2-3:830.2 2-4:1975")
  result <- cover_network(tree, 500)
  expect_identical(result$method, "exact tree greedy")
  expect_true(is_proven_cover(result, tree, dispersion_number(tree, 1000.001)))
})

test_that("a place exactly the radius away is covered, whatever the noise", {
  expect_identical(covering_number(graph_of("1-2:0.1 2-3:0.2"), 0.15), 1)
  expect_identical(covering_number(graph_of("1-2:0.1 2-3:0.2"), 0.3, candidates = 1), 1)
  expect_identical(covering_number(graph_of("1-2:0.1 2-3:0.2"), 0.1499999), 2)
  ring <- igraph::make_ring(3)
  expect_identical(covering_number(ring, 1.5 * sqrt(2), rep(sqrt(2), 3)), 1)
})

test_that("a radius just below a simple fraction is proven", {
  petersen <- igraph::make_graph("Petersen")
  expect_identical(covering_number(petersen, c(1.5, 1.499999)), c(3, 4))
  expect_identical(cover_network(petersen, 1.499999)$radius, 1.499999)
})

test_that("empty networks, lone vertices and edges of length 0 are covered", {
  expect_identical(cover_network(empty_graph(0), 1)$size, 0)
  expect_identical(cover_network(empty_graph(3), 1)$points$from, 1:3)
  expect_identical(covering_number(graph_of("1-2:0 2-3:0 4-4:0"), 1), 2)
  expect_identical(covering_number(karate(), numeric()), numeric())
  expect_identical(covering_number(karate(), 1, demand = integer()), 0)
})

test_that("demand may be the vertices, some points or the largest component", {
  expect_identical(covering_number(karate(), 1, candidates = "vertices", demand = "vertices"), 4)
  path <- graph_of("1-2:100 3-4:5")
  houses <- data.frame(edge = 1, offset = c(10, 30, 90))
  expect_identical(covering_number(path, c(9, 10, 40), demand = houses), c(3, 2, 1))
  expect_identical(covering_number(path, 10, demand = "largest"), 5)
  expect_identical(covering_number(path, 10), 6)
  expect_bad_argument(cover_network(path, 10, demand = 9), "demand")
})

test_that("existing points cover and are not counted, and the site rules hold", {
  path <- graph_of("1-2:100 2-3:100")
  expect_identical(covering_number(path, 50, existing = 2), 2)
  expect_identical(covering_number(path, 50, existing = c(1, 3)), 1)
  expect_output(print(cover_network(path, 100, existing = 2)), "No demand is left")
  expect_identical(covering_number(path, 100, avoid = 2, avoid_distance = 1), 2)
  expect_identical(cover_network(path, 100, within = 1)$points$offset, 100)
  chosen <- cover_network(path, 100, candidates = data.frame(edge = 1, offset = c(5, 100, 7)))
  expect_identical(chosen$points$candidate, 2L)
})

test_that("every class of input gives the same cover, in any unit", {
  skip_if_not_installed("sf")
  size <- covering_number(town_edges(), 130)
  expect_true(is_proven_cover(cover_network(town_graph(), 130), town_graph(), size))
  result <- cover_network(through_file(town_lines()), "0.13 km")
  expect_identical(c(result$size, result$radius), c(size, 130))
  expect_on_own_lines(result, town_lines())
  expect_identical(covering_number(town_lines(), 130, existing = sf::st_as_sf(result)), 0)
  expect_identical(covering_number(town_lines(), 130, candidates = sf::st_as_sf(result)), size)
  skip_if_not_installed("spatstat.linnet")
  expect_lte(covering_radius(town_linnet(), as_lpp(cover_network(town_linnet(), 130))), 130.000001)
})

test_that("zones hold for a cover", {
  skip_if_not_installed("sf")
  line <- utm_lines("0 0,400 0")
  expect_identical(covering_number(line, 200), 1)
  expect_identical(covering_number(line, 200, avoid = utm_box(150, 250), avoid_distance = 0), 2)
  expect_identical(cover_network(line, 300, within = utm_box(0, 100))$points$offset, 100)
  expect_bad_argument(cover_network(line, 200, avoid = utm_box(150, 250)), "avoid_distance")
})

test_that("a gap between lines is a warning, since fewer points might do", {
  skip_if_not_installed("sf")
  lines <- utm_lines("0 0,100 0", "100.02 0,200 0")
  expect_warning(cover_network(lines, 100), "reach farther", class = "dispergraph_gap")
  expect_warning(covering_number(lines, c(100, 50)), class = "dispergraph_gap")
  expect_identical(covering_number(as_dispersion_network(lines, tolerance = 0.1), 101), 1)
})

test_that("bad arguments are named", {
  expect_bad_argument(cover_network(karate()), "radius")
  expect_bad_argument(cover_network(karate(), -1), "radius")
  expect_bad_argument(cover_network(karate(), 1:2), "radius")
  expect_bad_argument(cover_network(karate(), 1, priority = 1), "priority", "`demand`")
  expect_bad_argument(cover_network(karate(), 1, metric = "straight"), "metric")
  expect_bad_argument(cover_network(karate(), 1, avoid = 1), "avoid_distance")
  expect_bad_argument(cover_network(karate(), 1, unreachable = "drop"), "unreachable")
})

test_that("a search that is cut short has a cover and a bound, and can go on", {
  streets <- hopeless_streets(20)
  first <- cover_network(streets, 80, gap = 0.2)
  expect_false(first$optimal)
  expect_lte(first$size, 1.2 * first$lower_bound)
  expect_identical(cover_network(streets, 80, gap = 0.2, threads = 1), first)
  expect_output(print(first), "are needed \\(gap .*start = x")
  again <- cover_network(streets, 80, start = first, time_limit = 1e-3)
  expect_lte(again$size, first$size)
  expect_lte(covering_radius(streets, again), 80)
  expect_bad_argument(cover_network(streets, 70, start = first), "start", "out of reach")
  expect_bad_argument(
    cover_network(streets, 80, start = first, candidates = 1, unreachable = "skip"), "start",
    "no candidate"
  )

  warning <- expect_warning(
    counts <- covering_number(streets, c(80, 1e4), gap = 0.2), "`radius` = 80 .*cover_network",
    class = "dispergraph_unproven"
  )
  expect_identical(is.na(counts), c(TRUE, FALSE))
  expect_lt(warning$lower_bound, warning$size)
})

test_that("both engines prove the same cover", {
  skip_on_cran()
  skip_if_not(has_highs())
  graph <- seeded(3, igraph::sample_k_regular(60, 3))
  streets <- hopeless_streets(6)
  methods <- NULL
  for (case in list(list(graph, 1.5), list(graph, 2), list(streets, 60), list(streets, 45))) {
    result <- cover_network(case[[1]], case[[2]], engine = "highs")
    expect_true(result$optimal)
    expect_identical(result$size, covering_number(case[[1]], case[[2]]))
    methods <- c(methods, result$method)
  }
  expect_match(toString(methods), "HiGHS")
})
