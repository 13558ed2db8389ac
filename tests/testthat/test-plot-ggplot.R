test_that("autoplot() draws the same points", {
  skip_if_not_installed("ggplot2")
  result <- disperse(town_graph(), 130, existing = 1, avoid = 6, forbidden_edges = 5)
  picture <- ggplot2::autoplot(result, reach = TRUE, size = 4)
  expect_draws(print(picture))
  layers <- ggplot2::ggplot_build(picture)$data
  sites <- Filter(function(layer) identical(unique(layer$fill), colours[["site"]]), layers)[[1]]
  expect_equal(sites$x, new_scene(result, NULL, FALSE)$points$site$x)
  expect_draws(print(ggplot2::autoplot(disperse(empty_graph(0), 1), reach = TRUE)))
})

test_that("autoplot() zooms", {
  skip_if_not_installed("ggplot2")
  result <- disperse(town_graph(), 130)
  picture <- ggplot2::autoplot(result, xlim = 5e5 + c(0, 100), ylim = 5e6 + c(0, 200))
  panel <- ggplot2::ggplot_build(picture)$layout$panel_params[[1]]
  expect_equal(c(panel$x.range - 5e5, panel$y.range - 5e6), c(-5, 105, -10, 210))
  expect_bad_argument(ggplot2::autoplot(result, xlim = c(1, 1)), "xlim")
})

test_that("autoplot() and added layers of sf share one coordinate system", {
  skip_if_not_installed("ggplot2")
  skip_if_not_installed("sf")
  result <- disperse(sf::st_transform(town_lines(), 4326), 130)
  sites <- sf::st_as_sf(result)
  picture <- ggplot2::autoplot(result, reach = TRUE)
  overlay <- expect_silent(picture + ggplot2::geom_sf(data = sf::st_transform(sites, 32633)))
  expect_drawn_in <- function(picture, crs) {
    expect_draws(print(picture))
    layers <- ggplot2::ggplot_build(picture)$data
    own <- Filter(function(layer) identical(unique(layer$fill), colours[["site"]]), layers)[[1]]
    expected <- unname(sf::st_coordinates(sf::st_transform(sites, crs)))
    expect_equal(cbind(own$x, own$y), expected)
    expect_equal(unname(sf::st_coordinates(layers[[length(layers)]]$geometry)), expected)
  }
  expect_drawn_in(overlay, 4326)
  expect_drawn_in(overlay + ggplot2::coord_sf(crs = 3857), 3857)
  expect_draws(print(picture + ggplot2::coord_cartesian()))
})
