skip_if_not_installed("sf")

# A street of about a kilometre at each place.
streets_at <- function(lon, lat, crs) {
  text <- sprintf("LINESTRING (%f %f, %f %f)", lon, lat, lon + 0.01, lat + 0.005)
  sf::st_transform(wkt(text, crs = 4326), crs)
}

expect_distortion <- function(lines, pattern) {
  expect_warning(as_dispersion_network(lines), pattern, class = "dispergraph_doubtful_crs")
}

test_that("distortion is measured, in every direction and unit", {
  expect_distortion(streets_at(7.5, 52, 3395), "62 % longer")
  expect_distortion(streets_at(7.5, 52, "+proj=merc +datum=WGS84 +units=km"), "62 % longer")
  expect_distortion(streets_at(7.5, 0, "+proj=merc +datum=WGS84 +lat_ts=60"), "50 % shorter")
  # These are true from north to south, in area, and along the parallels.
  expect_distortion(streets_at(7.5, 45, "+proj=eqc +datum=WGS84"), "41 % longer")
  expect_distortion(streets_at(7.5, 52, 6933), "longer")
  expect_distortion(streets_at(10, 45, "+proj=sinu +datum=WGS84"), "6 % longer")
  expect_distortion(streets_at(40, 10, 32633), "longer")
})

test_that("one far corner of a network is enough", {
  lat <- replace(seq(0, 2, length.out = 500), 251, 30)
  expect_distortion(streets_at(rep(10, 500), lat, 3395), "15 %")
})

test_that("the usual systems get no warning where they belong", {
  places <- data.frame(
    crs = c(32633, 27700, 2154, 2263, 5070, 5070, 3035, 3577, 2056, 3857, 3832, 3031),
    lon = c(18, -7, 9, -74, -96, -80.2, -9.1, 151, 8, 30, 179.995, 0),
    lat = c(1, 57, 42, 40.7, 37, 25.8, 38.7, -34, 47, 2, 0, -72)
  )
  for (row in seq_len(nrow(places))) {
    expect_silent(as_dispersion_network(do.call(streets_at, places[row, ])))
  }
})

test_that("weights that repeat a false geometry are no better, unless they are named", {
  lines <- streets_at(7.5, 52, 3395)
  lines <- sf::st_sf(weight = sf::st_length(lines), geometry = lines)
  expect_distortion(lines, "62 %")
  expect_silent(as_dispersion_network(lines, weights = "weight"))
})
