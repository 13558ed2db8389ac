test_that("options that make no sense are refused", {
  for (value in list(0, -1, NA, NaN, "60", c(1, 2), NULL, TRUE, numeric())) {
    expect_bad_argument(disperse(karate(), 2, time_limit = value), "time_limit")
  }
  for (value in list("fast", "nat", NA, 1, c("auto", "native"), NULL)) {
    expect_bad_argument(disperse(karate(), 2, engine = value), "engine")
  }
  for (value in list(0, 1.5, NA, "2", Inf)) {
    expect_bad_argument(dispersion_number(karate(), 2, threads = value), "threads")
  }
  expect_bad_argument(disperse(karate(), 2, seed = 2^31), "seed")
})

test_that("unknown, unnamed and repeated options are errors", {
  expect_bad_argument(disperse(karate(), 2, time = 1), "time")
  expect_bad_argument(dispersion_number(karate(), 2, timelimit = 1), "timelimit")
  expect_bad_argument(disperse(karate(), 2, NULL, 60), "...")
  expect_bad_argument(dispersion_number(karate(), 2, seed = 1, seed = 2), "seed")
})

test_that("a time limit may be infinite or a time difference", {
  expect_optimum(karate(), 3, 5, time_limit = Inf)
  expect_optimum(karate(), 3, 5, time_limit = as.difftime(1, units = "mins"))
})

test_that("an error carries the user's call", {
  error <- expect_error(disperse(karate(), -1))
  expect_identical(conditionCall(error), quote(disperse(karate(), -1)))
})
