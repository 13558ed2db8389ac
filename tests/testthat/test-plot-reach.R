skip_if_not_installed("sf")

# The least and the greatest x of all that is coloured as in reach.
reached_range <- function(result) {
  range(unlist(lapply(new_scene(result, NULL, TRUE)$reach, `[[`, "x")), na.rm = TRUE) - 5e5
}

one_way_road <- function() {
  sf::st_sf(highway = "primary", oneway = "yes", geometry = utm_lines("0 0,1000 0"))
}

test_that("the reach follows direction, and one-way edges have arrowheads", {
  serve <- function(mode) {
    post <- utm_points("500 0")
    max_coverage(
      one_way_road(), 1, 200, candidates = post, demand = post, travel = "drive", mode = mode
    )
  }
  expect_equal(reached_range(serve("out")), c(500, 700))
  expect_equal(reached_range(serve("in")), c(300, 500))
  expect_equal(reached_range(serve("all")), c(300, 700))
  arrow <- stats::na.omit(new_scene(serve("in"), NULL, FALSE)$arrows)
  expect_identical(which.max(arrow$x), 2L)
  expect_identical(nrow(stats::na.omit(new_scene(serve("all"), NULL, FALSE)$arrows)), 0L)
  expect_draws(plot(serve("out"), reach = TRUE))
  skip_if_not_installed("ggplot2")
  expect_draws(print(ggplot2::autoplot(serve("out"), reach = TRUE)))
  skip_if_not_installed("leaflet", "2.1.0")
  groups <- unlist(lapply(map_sites(serve("out"))$x$calls, `[[`, "args"))
  expect_true("One-way" %in% groups)
})

test_that("the reach is what so many sites reach as `times` asks", {
  result <- cover_network(
    one_way_road(), 200, candidates = utm_points("400 0", "600 0"), demand = utm_points("500 0"),
    times = 2
  )
  expect_equal(reached_range(result), c(400, 600))
})

test_that("a cover of a share shows who is left out", {
  homes <- utm_points("0 0", "100 0", "1000 0")
  marks <- new_scene(cover_network(one_way_road(), 50, demand = homes, share = 0.6), NULL, FALSE)
  expect_equal(sort(marks$demand$points$kind), c("served", "served", "unserved"))
})
