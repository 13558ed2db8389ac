skip_if_not_installed("sf")

relabel <- function(features, crs) sf::st_set_crs(sf::st_set_crs(features, NA), crs)

stand_ins <- c(
  'LOCAL_CS["Undefined Cartesian SRS",UNIT["Meter",1]]',
  'LOCAL_CS["Undefined SRS",LOCAL_DATUM["unknown",32767],UNIT["unknown",0]]',
  paste0(
    'GEOGCS["Undefined geographic SRS",DATUM["unknown",SPHEROID["unknown",6378137,298.257223563]],',
    'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]'
  )
)

test_that("a stand-in for a coordinate system is none", {
  degrees <- relabel(sf::st_transform(town_lines(), 4326), NA)
  plain <- relabel(town_lines(), NA)
  points <- sf::st_as_sf(town_positions(), coords = 1:2)
  expect_warning(
    as_dispersion_network(through_file(degrees)), "degrees", class = "dispergraph_doubtful_crs"
  )
  for (crs in stand_ins) {
    expect_warning(
      as_dispersion_network(relabel(degrees, crs)), "degrees", class = "dispergraph_doubtful_crs"
    )
    expect_town_points(points, relabel(plain, crs))
    expect_town_points(relabel(points, crs), plain)
    expect_bad_argument(disperse(relabel(plain, crs), "1 km"), "delta", "no unit")
    expect_bad_argument(
      min_separation(town_lines(), relabel(points, crs)), "points", "has no coordinate system"
    )
  }
})

test_that("a local grid has a unit, but no place on the Earth", {
  mine <- relabel(town_lines(), 'LOCAL_CS["Mine grid",UNIT["metre",1]]')
  expect_on_own_lines(expect_silent(disperse(mine, "0.13 km")), mine)
  expect_town_points(sf::st_as_sf(town_positions(), coords = 1:2), mine)
  expect_bad_argument(min_separation(mine, town_degrees()), "points", "no coordinate system")
})

test_that("lines whose longitude and latitude are swapped are named", {
  expect_bad_argument(
    suppressWarnings(disperse(wkt("LINESTRING (33 -111, 33.1 -111)", crs = 4326), 100)), "graph",
    "swapped"
  )
})
