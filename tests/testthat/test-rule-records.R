test_that("rows without both coordinates are left out and counted", {
  records <- data.frame(LONG = c("1", NA, "2", "", "3"), LAT = c(1, NA, NA, 4, 5))
  expect_warning(
    kept <- thin_records(records, 10, priority = c(1, NA, NA, NA, 1)),
    "3 rows without coordinates, such as row 2",
    class = "dispergraph_dropped_points"
  )
  expect_equal(kept$LONG, c("1", "3"))
  expect_warning(none <- thin_records(data.frame(lon = NA, lat = NA), 10), "1 row without")
  expect_equal(nrow(none), 0)
  skip_if_not_installed("sf")
  points <- sf::st_as_sfc(c("POINT EMPTY", "POINT (0 0)", "MULTIPOINT EMPTY", "MULTIPOINT (5 5)"))
  expect_warning(kept <- thin_records(points, 1), "2 rows without coordinates")
  expect_length(kept, 2)
})

test_that("records are read from a file as people save it", {
  path <- withr::local_tempfile(fileext = ".csv", lines = c(
    "species;decimalLatitude;decimalLongitude", "a;50,5;8,25", "", "a;50,5;8,26", "b;50,5;8,26"
  ))
  kept <- expect_silent(thin_records(path, "1 km", by = "species"))
  expect_equal(kept$species, c("a", "b"))
  expect_equal(kept$decimalLatitude, c(50.5, 50.5))
})

test_that("bad records are refused with their row and a remedy", {
  refused <- function(records, message, ...) {
    expect_error(thin_records(records, 1, ...), message, class = "dispergraph_bad_argument")
  }
  refused(1:3, "`records` must be a table")
  refused(data.frame(a = 1, b = 2), "no columns of coordinates.*It has")
  refused(data.frame(lon = c(1, 35), lat = c(1, 139)), "in row 2. The two look swapped")
  refused(data.frame(x = c(1, Inf), y = 1), "row 2")
  refused(data.frame(lon = c("1", "north"), lat = 1), "row 2")
  refused(data.frame(x = 1, y = 1), "names the column \"kind\"", by = "kind")
  refused(data.frame(x = 1, y = 1), "`by` must be names", by = 1)
  refused(data.frame(x = 1, y = 1), "different kinds", existing = data.frame(lon = 1, lat = 1))
  skip_if_not_installed("sf")
  refused(sf::st_as_sfc("POINT (35 139)", crs = 4326), "`records`.*in row 1. The two look swapped")
  refused(sf::st_as_sfc("MULTIPOINT (0 0, 5 5)"), "several points in row 1")
  refused(sf::st_as_sfc("LINESTRING (0 0, 5 5)"), "LINESTRING in row 1")
})

test_that("groups are combinations of values, missing ones included", {
  records <- data.frame(x = 0, y = 0, kind = c("a", "a", NA, NA, "b"), year = c(1, 2, 1, 1, 1))
  expect_equal(rownames(thin_records(records, 1, by = "kind")), c("1", "3", "5"))
  expect_equal(rownames(thin_records(records, 1, by = c("kind", "year"))), c("1", "2", "3", "5"))
  records$kind[2] <- "A "
  expect_warning(
    thin_records(records, 1, by = "kind"), '"a" and "A "',
    class = "dispergraph_doubtful_groups"
  )
  records$kind[1:2] <- c("Puma sp.", "Puma  sp")
  expect_warning(thin_records(records, 1, by = "kind"), class = "dispergraph_doubtful_groups")
})

test_that("existing points may be in another system than the records", {
  skip_if_not_installed("sf")
  records <- data.frame(lon = c(9, 9.1), lat = 50, id = 1:2)
  projected <- sf::st_transform(sf::st_as_sf(records, coords = 1:2, crs = 4326), 32632)
  expect_equal(thin_records(records, 100, existing = projected[1, ])$lon, 9.1)
  expect_equal(thin_records(projected, 100, existing = records[1, ])$id, 2)
  plain <- sf::st_coordinates(projected[1, ])
  expect_equal(thin_records(projected, 100, existing = plain)$id, 2)
})
