random_records <- function(count, side = 3) {
  data.frame(
    id = seq_len(count), x = round(runif(count, 0, side), 1), y = round(runif(count, 0, side), 1),
    score = sample(0:9, count, replace = TRUE), kind = sample(c("a", "b"), count, replace = TRUE)
  )
}

# The largest sum of `scores` over rows of which no two `conflict`.
best_sum <- function(conflict, scores = rep(1, nrow(conflict)), open = seq_along(scores)) {
  if (length(open) == 0) {
    return(0)
  }
  rest <- open[-1]
  with_first <- scores[open[1]] + best_sum(conflict, scores, rest[!conflict[open[1], rest]])
  max(with_first, if (any(conflict[open[1], rest])) best_sum(conflict, scores, rest))
}

too_close <- function(records, delta) {
  as.matrix(dist(records[c("x", "y")])) < delta - 1e-9
}

expect_no_conflict <- function(conflict, rows) {
  expect_equal(sum(conflict[rows, rows]), length(rows))
}

without_proof <- function(kept) {
  attributes(kept)[c("optimal", "upper_bound", "total", "total_upper_bound")] <- NULL
  kept
}

test_that("the most rows, or the best, are kept, alone and by group", {
  withr::local_seed(1)
  for (case in 1:40) {
    records <- random_records(sample(18, 1))
    by <- if (case %% 2 == 0) "kind"
    conflict <- too_close(records, 1) & (is.null(by) | outer(records$kind, records$kind, `==`))
    most <- expect_silent(thin_records(records, 1, by = by))
    expect_no_conflict(conflict, most$id)
    expect_equal(nrow(most), best_sum(conflict))
    expect_identical(without_proof(most), records[sort(most$id), ])
    expect_equal(attributes(most)[c("optimal", "upper_bound")], list(
      optimal = TRUE, upper_bound = nrow(most)
    ))

    best <- thin_records(records, 1, priority = "score", by = by)
    expect_no_conflict(conflict, best$id)
    expect_equal(sum(best$score), best_sum(conflict, records$score))
    expect_equal(attr(best, "total"), sum(best$score))
    expect_equal(attr(best, "total_upper_bound"), sum(best$score))
    expect_gte(attr(best, "upper_bound"), nrow(most))
    expect_true(attr(best, "optimal"))
    expect_null(attr(thin_records(best, 2), "total"))
  }
})

test_that("a search that is stopped warns, and its rows and bounds hold", {
  withr::local_seed(2)
  records <- random_records(400, side = 12)
  conflict <- too_close(records, 1)
  for (priority in list(NULL, "score")) {
    for (by in list(NULL, "kind")) {
      best <- thin_records(records, 1, priority = priority, by = by)
      expect_warning(
        hurried <- thin_records(records, 1, priority = priority, by = by, time_limit = 1e-9),
        "Raise `time_limit`",
        class = "dispergraph_unproven"
      )
      expect_false(attr(hurried, "optimal"))
      expect_gt(nrow(hurried), 50)
      expect_no_conflict(conflict, hurried$id[is.null(by) | hurried$kind == "a"])
      expect_gte(attr(hurried, "upper_bound"), nrow(best))
      if (!is.null(priority)) expect_gte(attr(hurried, "total_upper_bound"), sum(best$score))
    }
  }
})

test_that("rows exactly delta apart are kept, whatever rounding did to them", {
  expect_equal(nrow(thin_records(data.frame(x = 5e6 + 0.1 * 0:50, y = 0), 0.1)), 51)
  expect_equal(nrow(thin_records(data.frame(x = c(0, 0.9999999), y = 0), 1)), 1)
  meridian <- data.frame(lon = 7, lat = 0:60)
  expect_equal(nrow(thin_records(meridian, 6371010 * pi / 180)), 61)
  expect_equal(nrow(thin_records(meridian, 6371010 * pi / 180 + 0.001)), 31)
})

test_that("of rows on one spot, the first of the best is kept", {
  records <- data.frame(x = 1, y = 1, score = c(1, 5, 5, 0))
  expect_equal(rownames(thin_records(records, 1)), "1")
  expect_equal(rownames(thin_records(records, 1, priority = "score")), "2")
  expect_equal(rownames(thin_records(records, 1, priority = c(0, 0, 0, 0))), "1")
})

test_that("distances are those of sf, at the date line and the poles too", {
  expect_equal(nrow(thin_records(data.frame(lon = c(179.99, -179.99, 180.01), lat = 0), 3000)), 1)
  expect_equal(nrow(thin_records(data.frame(lon = c(0, 90, 180), lat = 90), "1 mm")), 1)
  expect_equal(nrow(thin_records(data.frame(lon = c(0, 180), lat = 0), "20000 km")), 2)
  expect_equal(nrow(thin_records(data.frame(lon = c(0, 180), lat = 0), "20100 km")), 1)
  skip_if_not_installed("sf")
  withr::local_seed(3)
  for (latitudes in list(c(-1, 1), c(88, 90), c(-90, -88))) {
    records <- data.frame(
      id = 1:16,
      decimalLongitude = (runif(16, 178, 182 + 2 * abs(latitudes[1])) + 180) %% 360 - 180,
      decimalLatitude = runif(16, latitudes[1], latitudes[2])
    )
    points <- sf::st_as_sf(records, coords = 2:3, crs = 4326)
    conflict <- unclass(sf::st_distance(points)) < 1e5
    kept <- thin_records(points, units::set_units(100, "km"))
    expect_no_conflict(conflict, kept$id)
    expect_equal(nrow(kept), best_sum(conflict))
    expect_equal(thin_records(records, "100 km")$id, kept$id)
    expect_equal(
      core_least_span(as_spots(as.matrix(records[2:3])), TRUE),
      min(as.dist(unclass(sf::st_distance(points))))
    )
  }
})

test_that("rows come back in their class", {
  table <- data.frame(x = c(0, 1, 2), y = 0, name = c("a", "b", "c"))
  expect_identical(without_proof(thin_records(cbind(0:2, 0L), 2)), cbind(c(0L, 2L), 0L))
  expect_identical(without_proof(thin_records(cbind(0:2, 0L), 9)), cbind(0L, 0L))
  none <- expect_silent(thin_records(table[0, ], 2, by = "name"))
  expect_identical(without_proof(none), table[0, ])
  expect_true(attr(none, "optimal"))
  skip_if_not_installed("sf")
  points <- sf::st_as_sf(table, coords = 1:2)
  expect_equal(without_proof(thin_records(points, 2)), points[-2, ])
  expect_equal(without_proof(thin_records(sf::st_geometry(points), 2)), sf::st_geometry(points)[-2])
  expect_s3_class(thin_records(points[0, ], 2), "sf")
  skip_if_not_installed("tidygraph")
  tibble <- tidygraph::as_tibble(table)
  expect_identical(without_proof(thin_records(tibble, 2)), tibble[-2, ])
  skip_if_not_installed("terra")
  expect_equal(thin_records(terra::vect(points), 2)$name, c("a", "c"))
})

test_that("rows keep delta from existing points", {
  records <- data.frame(x = 0:6, y = 0)
  expect_equal(thin_records(records, 2, existing = data.frame(x = c(0, 0.5), y = 0))$x, c(3, 5))
  expect_equal(thin_records(records, 2, existing = cbind(2, 0))$x, c(0, 4, 6))
  expect_equal(nrow(thin_records(records, 9, existing = cbind(2, 0))), 0)
})

test_that("along a network, records are thinned as its candidates", {
  withr::local_seed(4)
  for (case in 1:10) {
    graph <- igraph::sample_gnm(12, 16)
    ends <- igraph::as_edgelist(graph)
    records <- data.frame(
      id = 1:14, edge = sample(16, 14, replace = TRUE), offset = 0, score = sample(9, 14, TRUE),
      kind = sample(2, 14, TRUE)
    )
    vertices <- ends[records$edge, 1]
    by <- if (case %% 2 == 0) "kind"
    conflict <- igraph::distances(graph)[vertices, vertices] < 2 &
      (is.null(by) | outer(records$kind, records$kind, `==`))
    most <- thin_records(records, 2, graph, by = by)
    expect_no_conflict(conflict, most$id)
    expect_equal(c(nrow(most), attr(most, "upper_bound")), rep(best_sum(conflict), 2))
    best <- thin_records(records, 2, graph, priority = "score", by = by)
    expect_no_conflict(conflict, best$id)
    expect_equal(c(sum(best$score), attr(best, "total")), rep(best_sum(conflict, records$score), 2))
  }
})

test_that("records on the two banks of a bend are close only in a straight line", {
  skip_if_not_installed("sf")
  river <- sf::st_as_sfc("LINESTRING (0 0, 1000 0, 1000 90, 0 90)")
  records <- data.frame(x = c(0, NA, 0, 5), y = c(0, NA, 90, 90))
  expect_warning(kept <- thin_records(records, 100, river), class = "dispergraph_dropped_points")
  expect_equal(kept$y, c(0, 90))
  expect_equal(nrow(thin_records(records[-2, ], 100)), 1)
  expect_equal(thin_records(records[-2, ], 100, river, existing = cbind(50, 0))$y, 90)
  expect_warning(
    thin_records(data.frame(x = 500, y = 250), 100, river), "`records` has 1 point far",
    class = "dispergraph_far_point"
  )
})

test_that("options that do not apply are refused by name", {
  records <- data.frame(x = 0:2, y = 0, score = c(1, -1, NA))
  refused <- function(call, message) expect_error(call, message, class = "dispergraph_bad_argument")
  refused(thin_records(delta = 1), "`records`")
  refused(thin_records(records), "`delta`")
  refused(thin_records(records, 0), "`delta`")
  refused(thin_records(records, 1, weights = "score"), "use `priority`")
  refused(thin_records(records, 1, avoid = records), "`avoid` needs a `graph`")
  refused(thin_records(records, 1, candidates = records), "`candidates` is not an option")
  refused(thin_records(records, 1, priority = "score"), "-1 in row 2")
  refused(thin_records(records, 1, priority = c(1, 1, NA)), "NA in row 3")
  skip_if_not_installed("sf")
  expect_error(disperse(sf::st_as_sf(records, coords = 1:2), 1), "thin_records()", fixed = TRUE)
})

test_that("the groups of a grouped table are thinned separately", {
  skip_if_not_installed("dplyr")
  records <- data.frame(
    x = c(0, 1, 0, 1), y = 0, species = c("a", "a", "b", "b"), year = c(1:2, 1, 1)
  )
  grouped <- dplyr::group_by(records, dplyr::across("species"))
  kept <- thin_records(grouped, 5)
  expect_identical(kept$species, c("a", "b"))
  expect_identical(dplyr::group_size(kept), c(1L, 1L))
  expect_identical(thin_records(grouped, 5, by = "year")$species, c("a", "a", "b"))
})
