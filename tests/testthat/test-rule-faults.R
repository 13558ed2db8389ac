test_that("explain names each pair that is too close, as igraph measures it", {
  seeded(1, for (round in seq_len(rounds(10))) {
    graph <- igraph::sample_gnm(12, 16)
    igraph::E(graph)$weight <- sample(5, 16, TRUE)
    points <- sample(12, 5, TRUE)
    apart <- igraph::distances(graph)[points, points]
    pairs <- which(apart < 4 & upper.tri(apart), arr.ind = TRUE)
    pairs <- pairs[order(pairs[, 1], pairs[, 2]), , drop = FALSE]
    faults <- is_dispersed(graph, points, 4, explain = TRUE)
    expect_equal(cbind(faults$point, faults$other), pairs, ignore_attr = TRUE)
    expect_equal(faults$distance, apart[pairs])
  })
})

test_that("explain names each rule, the nearest point of its set, and the distance", {
  graph <- graph_of("1-2:10 2-3:10 3-4:10")
  points <- data.frame(edge = c(1, 1, 2, 3), offset = c(1, 3, 6, 8))
  faults <- is_dispersed(
    graph, points, 2.5, existing = c(2, 1), within = 1:2, forbidden_edges = 2, explain = TRUE,
    avoid = list(wells = c(1, 4), 3), avoid_distance = c(2.25, 1)
  )
  expect_equal(faults, data.frame(
    point = c(1L, 1L, 1L, 3L, 4L, 4L), other = c(2L, 1L, 2L, NA, 2L, NA),
    rule = c("delta", "avoid$wells", "existing", "forbidden_edges", "avoid$wells", "within"),
    distance = c(2, 1, 1, 4, 2, 8), needed = c(2.5, 2.25, 2.5, NA, 2.25, NA)
  ))
  expect_identical(is_dispersed(graph, points, 2, explain = TRUE), faults[0, ])
  unlisted <- is_dispersed(graph, points, 2, candidates = points[-2, ], explain = TRUE)
  expect_identical(unlisted$point, 2L)
  gappy <- suppressWarnings(is_dispersed(graph, points[c(1, NA, 2), ], 3, explain = TRUE))
  expect_identical(c(gappy$point, gappy$other), c(1L, 3L))
  expect_bad_argument(is_dispersed(graph, points, 2, explain = "yes"), "explain")
})

test_that("a point has a row exactly if the rules refuse it, with any tolerance", {
  skip_on_cran()
  skip_if_not_installed("sf")
  lines <- utm_lines("0 0, 1000 0", "500 0, 500 400")
  all_rules <- list(
    list(avoid = utm_box(100, 300), avoid_distance = 0),
    list(avoid = utm_box(100, 300), avoid_distance = 60),
    list(avoid = utm_box(100, 400), avoid_distance = 40, avoid_metric = "network"),
    list(avoid = utm_points("600 70"), avoid_distance = 150, avoid_metric = "straight"),
    list(within = utm_box(300, 800)), list(existing = utm_points("450 0"), metric = "straight")
  )
  seeded(2, for (rules in all_rules) for (tolerance in c(0, 15)) {
    offset <- c(0:7, 1:2) * 120 + stats::runif(10, 0, 20)
    points <- data.frame(edge = rep(1:2, c(8, 2)), offset)
    check <- function(rows, ...) {
      do.call(is_dispersed, c(list(lines, points[rows, ], 90, tolerance = tolerance, ...), rules))
    }
    faults <- check(1:10, explain = TRUE)
    refused <- which(!vapply(1:10, check, TRUE))
    expect_gt(length(refused), 0)
    expect_identical(faults$point[faults$rule != "delta"], refused)
  })
})

test_that("a straight distance is explained in the unit of the map", {
  skip_if_not_installed("sf")
  lines <- utm_lines("0 0, 100 0, 100 30, 0 30")
  faults <- is_dispersed(lines, utm_points("0 0", "40 30"), 60, metric = "straight", explain = TRUE)
  expect_equal(faults$distance, 50)
})

test_that("the point to keep away from is named by its row, also after an empty one", {
  skip_if_not_installed("sf")
  graph <- graph_of("1-2:10 2-3:10")
  igraph::V(graph)$x <- c(0, 10, 20)
  igraph::V(graph)$y <- 0
  wells <- data.frame(x = c(0, NA, 20), y = c(0, NA, 0))
  for (metric in c("network", "straight")) {
    other <- function(...) {
      suppressWarnings(is_dispersed(graph, 3, 2, ..., metric = metric, explain = TRUE))$other
    }
    expect_identical(other(existing = wells), 3L)
    expect_identical(other(avoid = wells, avoid_metric = metric), 3L)
  }
})
