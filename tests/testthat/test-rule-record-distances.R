test_that("delta is converted to the unit of the coordinates, if they have one", {
  expect_error(
    thin_records(data.frame(x = 1, y = 1), "10 km"), "name them `lon` and `lat`",
    class = "dispergraph_bad_argument"
  )
  expect_equal(nrow(thin_records(data.frame(x = 0:2, y = 1), "2e0")), 2)
  skip_if_not_installed("sf")
  in_feet <- sf::st_as_sf(data.frame(x = 1e6 + c(0, 1000), y = 2e5), coords = 1:2, crs = 2263)
  expect_length(thin_records(in_feet, "304 m")$geometry, 2)
  expect_length(thin_records(in_feet, "305 m")$geometry, 1)
  expect_length(thin_records(in_feet, 1000)$geometry, 2)
})

test_that("coordinates whose distances are not those on the ground get a warning", {
  degrees <- data.frame(x = c(8.1, 9.2), y = c(50.3, 51))
  expect_warning(thin_records(degrees, 1e4), "like degrees", class = "dispergraph_doubtful_crs")
  expect_silent(thin_records(degrees, 0.5))
  skip_if_not_installed("sf")
  points <- sf::st_as_sf(degrees, coords = 1:2, crs = 4326)
  expect_warning(
    thin_records(sf::st_transform(points, 3857), 1e4), "`records` is in.*st_transform[(]records",
    class = "dispergraph_doubtful_crs"
  )
  expect_silent(thin_records(sf::st_transform(points, 32632), 1e4))
})
