test_that("points that only forbidden edges lead to are named", {
  table <- data.frame(from = c("a", "b"), to = c("b", "c"), length = 600)
  warning <- expect_warning(
    result <- disperse(table, 500, forbidden_edges = 1:2), class = "dispergraph_forbidden_ends"
  )
  expect_identical(result$size, 3)
  expect_setequal(warning$vertices, c("a", "b", "c"))
  expect_warning(dispersion_number(table, 500, forbidden_edges = 2), "vertex c")
  expect_silent(disperse(table, 500, forbidden_edges = 2, avoid = "c", avoid_distance = 1))
  expect_silent(disperse(table, 500, forbidden_edges = 2, candidates = "c"))
  expect_silent(disperse(town_edges(), 130, forbidden_edges = 5))
})

skip_if_not_installed("sf")

broken <- function() utm_lines("0 0,1000 0", "1000.05 0,2000.05 0")

test_that("a gap that lets two points be too close is named, with its place and remedy", {
  warning <- expect_warning(result <- disperse(broken(), 500), class = "dispergraph_gap")
  expect_identical(result$size, 6)
  expect_match(conditionMessage(warning), "0.05 m at \\(501000.*5000000\\).*tolerance = 0.1")
  expect_equal(c(warning$distance, warning$separation), c(0.05, 0.05), tolerance = 1e-6)
  remedy <- sub(".*`(as_dispersion_network[^`]*)`.*", "\\1", conditionMessage(warning))
  mended <- eval(str2lang(remedy), list(graph = broken()))
  expect_identical(expect_silent(dispersion_number(mended, 500)), 5)
  expect_output(print(result), "1 near miss")
})

test_that("every function that measures warns of it, once", {
  warns <- function(code) expect_length(grep("gap of", capture_warnings(code)), 1)
  warns(dispersion_number(broken(), 500))
  warns(dispersion_number(broken(), 0.1))
  warns(dispersion_profile(broken(), c(300, 500, 700)))
  warns(max_separation(broken(), 2))
  warns(min_separation(broken(), c(1, 4)))
  warns(is_dispersed(broken(), 2:3, 10))
  warns(disperse(broken(), 5, weights = c(10, 10)))
  warns(disperse(sf::st_transform(broken(), 4326), 500))
  warns(disperse(broken(), 500, candidates = 2, existing = 3))
  warns(disperse(broken(), 500, candidates = 1, avoid = 3, avoid_distance = 1200))
  warns(disperse(as_dispersion_network(broken(), junctions = "ends"), 500))
  warns(disperse(utm_lines("0 0,0 400", "0 0,0.2 200,0 400"), 100))
})

test_that("a gap that no two points use is no reason to warn", {
  expect_silent(disperse(broken(), 500, candidates = c(1, 3, 4)))
  expect_silent(dispersion_profile(broken(), c(500, 1000), candidates = c(1, 3, 4)))
  expect_silent(disperse(broken(), 500, candidates = 1, existing = 2:3))
  expect_silent(dispersion_number(broken(), c(0.04, 1e-6)))
  expect_silent(is_dispersed(broken(), c(1, 4), 2000))
})
