test_that("each point names the row or position of its candidate", {
  path <- igraph::set_vertex_attr(graph_of("1-2:4 2-3:0 3-4:4"), "name", value = letters[1:4])
  chosen <- function(...) disperse(path, 4, ...)$points$candidate
  expect_identical(chosen(candidates = c("d", "a", "a", "c")), c(2L, 4L, 1L))
  table <- data.frame(edge = c(3, NA, 1, 1), offset = c(3, NA, 1, 1), score = c(1, NA, 2, 7))
  expect_identical(suppressWarnings(chosen(candidates = table)), c(3L, 1L))
  expect_identical(suppressWarnings(chosen(candidates = table, priority = "score")), c(4L, 1L))
  expect_null(chosen())
})

test_that("priorities agree with brute force, under the other rules", {
  withr::local_seed(1)
  for (trial in 1:40) {
    graph <- igraph::set_edge_attr(random_multigraph(8, 11), "weight", value = stats::rexp(11))
    edge <- sample.int(11, 16, replace = TRUE)
    ends <- igraph::as_edgelist(graph)[edge, ]
    offset <- stats::runif(16) * igraph::E(graph)$weight[edge]
    sites <- data.frame(edge, from = ends[, 1], to = ends[, 2], offset)
    sites$score <- round(stats::rexp(16), trial %% 3)
    allowed <- sites[sites$edge <= 9 & point_distances(graph, sites)[, 1] >= 0.3, ]
    result <- disperse(
      graph, 0.7, candidates = sites, priority = "score", within = 1:9, avoid = sites[1, ],
      avoid_distance = 0.3
    )
    best <- heaviest_choice(point_distances(graph, allowed) < 0.7, allowed$score)
    expect_true(result$optimal)
    expect_equal(c(result$total, result$total_upper_bound), c(best, best))
    expect_equal(sum(sites$score[result$points$candidate]), best)
  }
})

test_that("priorities come by position, name, column or vertex attribute", {
  star <- igraph::set_vertex_attr(igraph::make_star(3, "undirected"), "people", value = c(9, 4, 4))
  result <- disperse(star, 2, candidates = "vertices", priority = "people")
  expect_output(print(result), "^1 point at least 2 apart, with a total priority of 9: proven")
  expect_identical(disperse(star, 2, candidates = 3:2, priority = "people")$total, 8)
  table <- data.frame(from = "hub", to = c("a", "b"))
  total <- function(priority) disperse(table, 2, candidates = "vertices", priority = priority)$total
  expect_identical(total(c(a = 1, b = 2, hub = 5)), 5)
  expect_bad_argument(total(c(a = 1, hub = 5)), "priority", '"b"')
  for (
    bad in list(-1, NA, Inf, "high")
  ) expect_bad_argument(total(c(1, bad, 1)), "priority", "row 2")
  expect_bad_argument(total(1:2), "priority", "2 values for 3 candidates")
  expect_bad_argument(total("size"), "priority", "size")
  expect_bad_argument(total(Sys.Date() + 1:3), "priority", "numbers")
  expect_bad_argument(disperse(table, 2, priority = 1:3), "priority", "needs `candidates`")
  expect_bad_argument(dispersion_number(table, 2, candidates = "a", priority = 1), "priority")
  expect_bad_argument(max_separation(table, 1, candidates = "a", priority = 1), "priority")
})
