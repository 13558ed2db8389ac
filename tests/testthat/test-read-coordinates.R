test_that("coordinates are found under their usual headers", {
  read <- function(...) {
    read_coordinates(stats::setNames(data.frame("a", 7.5, 52), c("species", ...)), "records")
  }
  degrees <- list(
    c("lon", "lat"), c("LONG", "LAT"), c("decimalLongitude", "decimalLatitude"), c("lng", "Lat"),
    c("Longitude (deg)", "Latitude (deg)"), c("stop_lon", "stop_lat"), c("LONG_DD", "LAT_DD")
  )
  planar <- list(
    c("x", "y"), c("POINT_X", "POINT_Y"), c("Easting", "Northing"), c("x_utm", "y_utm")
  )
  for (headers in c(degrees, planar)) {
    expect_identical(
      read(headers), list(spots = 7.5 + 52i, rows = 1L, is_longlat = list(headers) %in% degrees)
    )
    expect_identical(read(rev(headers))$spots, 52 + 7.5i)
  }
  expect_null(read("from_x", "from_y"))
  expect_null(read("lon", "y"))
})

test_that("the choice among several pairs is never a guess", {
  spot <- function(...) read_coordinates(data.frame(..., check.names = FALSE), "records")$spots
  expect_identical(spot(X = 1, x = 2, y = 3), 2 + 3i)
  expect_identical(spot(x = 1, y = 2, lon = 3, lat = 4), 3 + 4i)
  expect_identical(spot(gps_lon = 1, gps_lat = 2, lon = 3, lat = 4), 3 + 4i)
  expect_bad_argument(spot(lon = 1, lat = 2, Longitude = 3, Latitude = 4), "records", "several")
})

test_that("coordinates may be text, and bad ones are named", {
  read <- function(lon, lat) read_coordinates(data.frame(lon, lat), "records")
  expect_identical(
    read(c("7,525", "", "8"), c("51,950", NA, "52"))[1:2],
    list(spots = c(7.525 + 51.95i, 8 + 52i), rows = c(1L, 3L))
  )
  expect_bad_argument(read(c(7, 8), c(52, NA)), "records", 'row 2 of the column "lat"')
  expect_bad_argument(read("7 30 E", 52), "records", '"7 30 E" in row 1')
  expect_bad_argument(read(c(NA, 33.3), c(NA, -111.8)), "records", "row 2.*swapped")
  expect_bad_argument(read(5e5, 5e6), "records", "`x` and `y`")
})
