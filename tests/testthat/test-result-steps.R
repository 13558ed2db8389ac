ring_steps <- function(count, ...) dispersion_steps(igraph::make_ring(count), 1, ...)

expect_prints_as_table <- function(steps) {
  expect_identical(capture_output(print(steps)), capture_output(print(as.data.frame(steps))))
}

test_that("what is no longer one staircase prints as a table", {
  steps <- ring_steps(5, placements = TRUE)
  expect_output(print(steps), "^5 steps from a delta of 1: all proven")
  changed <- list(
    rbind(steps, ring_steps(4, placements = TRUE)), steps[c(1, 3), ], steps[5:1, ],
    steps[c(1, 1), ], steps[c(1, NA), ], replace(steps, "note", "a"),
    replace(steps, "size", list(steps$size + 1)), replace(steps, "optimal", "yes"),
    replace(steps, "numerator", list(steps$numerator * 1000))
  )
  for (table in changed) expect_prints_as_table(table)
  steps$pair <- cbind(1:5, 5:1)
  expect_output(print(steps), "pair.2")
})

test_that("staircases that dplyr has bound show their id", {
  skip_if_not_installed("dplyr")
  both <- dplyr::bind_rows(five = ring_steps(5), four = ring_steps(4), .id = "ring")
  expect_prints_as_table(both)
  expect_output(print(both), "ring.*five.*four")
  expect_draws(plot(both))
})

test_that("later steps do not claim the distance at which the one before them ends", {
  expect_output(print(ring_steps(5)[2:3, ]), "^2 steps above a delta of 1: ")
  expect_output(print(ring_steps(5)[1:2, ]), "^2 steps from a delta of 1: ")
})
