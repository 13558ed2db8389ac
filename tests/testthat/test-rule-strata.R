reaches <- function() {
  data.frame(from = 1:4, to = 2:5, length = 10, Reach = factor(c("low", "high", NA, "low")))
}

test_that("strata come from a column or a vector, and keep their type", {
  points <- seeded(1, sample_sites(reaches(), c(high = 2, low = 5), 1, strata = "reach"))$points
  expect_identical(points$stratum, reaches()$Reach[points$edge])
  expect_identical(c(table(points$stratum)), c(high = 2L, low = 5L))
  codes <- c(1e5, 2, 3, 3)
  points <- seeded(1, sample_sites(reaches(), c("100000" = 3, "2" = 0), 1, strata = codes))$points
  expect_identical(points$stratum, rep(1e5, 3))
  counted <- seeded(1, sample_sites(reaches(), table(reaches()$Reach), 1, strata = "Reach"))
  expect_identical(counted$size, 3)
})

test_that("a candidate on a junction is in the stratum of the edge that is listed for it", {
  n <- c(low = 3, high = 1)
  points <- sample_sites(reaches(), n, 1, strata = "Reach", candidates = "vertices")$points
  expect_identical(points$candidate, c(1L, 2L, 3L, 5L))
  expect_identical(points$stratum, reaches()$Reach[points$edge])
})

test_that("opposite arcs are one street of one stratum", {
  graph <- graph_of("1-2:10 2-1:10 2-3:10", directed = TRUE)
  points <- seeded(1, sample_sites(graph, c(b = 4), 1, strata = c("a", "a", "b")))$points
  expect_identical(points$edge, rep(3L, 4))
})

test_that("bad strata and numbers are refused, with the remedy", {
  draw <- function(n, strata = "Reach") sample_sites(reaches(), n, 1, strata = strata)
  expect_bad_argument(draw(c(low = 1), "zone"), "strata", "They have: .*Reach")
  expect_bad_argument(draw(c(low = 1), c("low", "high")), "strata", "each of the 4 edges")
  expect_bad_argument(draw(c(low = 1), as.list(1:4)), "strata")
  expect_bad_argument(draw(c(low = 1), rep(NA, 4)), "strata", "only NA")
  expect_bad_argument(draw(3), "n", "named by stratum")
  expect_bad_argument(draw(c(low = 1, 2)), "n", "no name for element 2")
  expect_bad_argument(draw(c(mid = 1)), "n", '"mid".*The strata are: "low", "high"')
  expect_bad_argument(draw(c(low = 1, low = 2)), "n", "twice")
  expect_bad_argument(draw(c(low = 0)), "n", "adds up to 0")
  for (bad in c(-1, 1.5, NA, Inf)) expect_bad_argument(draw(c(low = 1, high = bad)), "n", '"high"')
  expect_bad_argument(draw(c(low = 1, high = 1), NULL), "n", "give `strata`")
  for (bad in list(0, 2.5, NA, "3", NULL)) expect_bad_argument(draw(bad, NULL), "n")
})
