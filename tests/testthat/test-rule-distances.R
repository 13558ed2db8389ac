trips <- function() {
  data.frame(
    facility = rep(c("01", "2", "South"), 3), client = rep(c("Ash", "Birch", "Cedar"), each = 3),
    distance_km = c(5, 14, 31, 12, 9, 16, 28, 17, 6), people = rep(c(900, 400, 650), each = 3)
  )
}
trip_matrix <- function() {
  pairs <- trips()
  matrix(pairs$distance_km, 3, byrow = TRUE, dimnames = lapply(pairs[2:1], unique))
}

test_that("a matrix, a long table and its file are the same table, with ids as text", {
  path <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(trips(), path, row.names = FALSE, quote = FALSE)
  european <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv2(trips(), european, row.names = FALSE)
  tables <- list(
    as_distance_table(trip_matrix(), demand_weights = rev(villagers), unit = "km"),
    as_distance_table(trips()[9:1, ], demand_weights = "people"),
    as_distance_table(trips()[c(1:9, 1), ], demand_weights = unname(villagers)),
    as_distance_table(path, demand_weights = "people"),
    as_distance_table(european, demand_weights = "people")
  )
  for (table in tables) {
    expect_match(printed(table), "3 sites to 3 demand points, which weigh 1,950.*5 to 31 km")
    result <- max_coverage(table, 1, "12000 m")
    expect_identical(result$points$candidate, "01")
    expect_equal(result$total, 1300)
  }
})

test_that("one end of a pair such as from_id and to_id must be named", {
  pairs <- stats::setNames(trips()[1:3], c("from_id", "to_id", "travel_time_p50"))
  expect_bad_argument(as_distance_table(pairs), "site", "from_id")
  expect_identical(min_radius(as_distance_table(pairs, site = "from_id"), 1)$points$candidate, "2")
  expect_identical(
    min_radius(as_distance_table(pairs, demand = "from_id"), 1)$points$candidate, "Birch"
  )
})

test_that("nothing is chained or mirrored", {
  table <- as_distance_table(data.frame(site = c("a", "b"), demand = c("b", "c"), distance = 1))
  expect_identical(service_table(table, "a")$distance, c(1, Inf))
  expect_equal(max_coverage(table, 1, 9)$total, 1)
  expect_error(min_mean_distance(table, 1), "max_distance", class = "dispergraph_uncoverable")
  expect_equal(min_mean_distance(table, 1, max_distance = 9)$total, 10)
  expect_error(min_radius(table, 1), "Raise `k`", class = "dispergraph_uncoverable")
})

test_that("a solver's weights go by name, or in the table's order", {
  table <- as_distance_table(trips(), demand_weights = "people")
  best <- function(weights) min_mean_distance(table, 1, demand_weights = weights)$points$candidate
  expect_identical(best(c(Cedar = 9, Ash = 0, Birch = 1)), "South")
  expect_identical(best(c(9, 0, 1)), "01")
  expect_bad_argument(best(c(Cedar = 9, Ash = 0, Elm = 1)), "demand_weights", "Elm")
  expect_bad_argument(best("people"), "demand_weights", "as_distance_table")
})

test_that("bad distances, pairs and ids name their row", {
  edited <- function(column, value, ...) {
    pairs <- trips()
    pairs[[column]][4] <- value
    as_distance_table(pairs, ...)
  }
  expect_bad_argument(edited("distance_km", -1), "x", "-1 in row 4")
  expect_bad_argument(edited("distance_km", NA), "x", "row 4.*`Inf`")
  expect_bad_argument(edited("distance_km", "far"), "x", "row 4")
  expect_bad_argument(edited("client", "Ash"), "x", "5 and 12, in rows 1 and 4")
  expect_warning(edited("client", "birch."), "birch", class = "dispergraph_similar_labels")
  expect_bad_argument(edited("facility", ""), "x", "lacks an id in row 4")
  expect_bad_argument(edited("people", 1, demand_weights = "people"), "x", "rows 4 and 5")
  expect_bad_argument(edited("people", -1, demand_weights = "people"), "demand_weights", "row 4")
  expect_bad_argument(as_distance_table(replace(trip_matrix(), 6, NaN)), "x", "row 3 and column 2")
  expect_bad_argument(as_distance_table(trip_matrix()[c(1, 1), ]), "x", "row 2")
  expect_bad_argument(as_distance_table(trip_matrix(), site = "a"), "site")
  expect_bad_argument(as_distance_table(trips(), distance = "km"), "distance", "km")
  expect_bad_argument(as_distance_table(trips(), site = "client", demand = "client"), "demand")
  expect_bad_argument(as_distance_table(trips()[0, ]), "x", "no distances")
  expect_bad_argument(as_distance_table(list(durations = trip_matrix())), "x", "one matrix")
  expect_bad_argument(as_distance_table(trip_matrix(), unit = 1), "unit")
})

test_that("a table is no network, and an edited one is refused", {
  table <- as_distance_table(trips())
  expect_bad_argument(disperse(table, 1), "graph", "max_coverage")
  for (edit in list(list(site = table$site + 1L), list(distance = 1), list(demand_count = 1L))) {
    expect_bad_argument(max_coverage(utils::modifyList(table, edit), 1, 1), "graph", "changed")
  }
})
