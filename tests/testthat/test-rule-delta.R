test_that("delta is read as the fraction that was meant", {
  regimes <- dispersion_regime(c(2 / 3, 0.4, 0.3333, 1e-9, 3, 0.1 + 0.2, 0.123456789))
  expect_identical(regimes$numerator, c(2, 2, 3333, 1, 3, 3, 123456789))
  expect_identical(regimes$denominator, c(3, 5, 1e4, 1e9, 1, 10, 1e9))
  expect_identical(regimes$regime[2:4], c("matching", "NP-hard", "closed form"))

  spelled <- dispersion_regime(c(" 4 / 6 ", "0.4", "1e-3", "1.5/2", "1000000000001/1000000000000"))
  expect_identical(spelled$numerator, c(2, 2, 1, 3, 1e12 + 1))
  expect_identical(spelled$denominator, c(3, 5, 1000, 4, 1e12))
  expect_identical(dispersion_regime(factor("2/7"))$denominator, 7)
  expect_identical(dispersion_regime(c(pi, sqrt(2)))$regime, c("NP-hard", "NP-hard"))
  expect_identical(nrow(dispersion_regime(numeric())), 0L)
})

test_that("every small fraction is recognised from its double", {
  pairs <- expand.grid(a = 1:60, b = 1:60)
  expect_identical(
    dispersion_regime(pairs$a / pairs$b), dispersion_regime(paste0(pairs$a, "/", pairs$b))
  )
})

test_that("a fraction in a string is held exactly", {
  deltas <- c("100000000000001/100000000000000", "99999999999999/100000000000000")
  expect_identical(dispersion_number(graph_of("1-2"), deltas), c(1, 2))
})

test_that("a bad delta is refused by name", {
  bad <- list(
    0, -1, NA, NaN, Inf, "2/0", "two", "", "2/", "/2", "1/2/3", "-1/-2", "0x10", "1,5", "\xff",
    NA_character_, TRUE, list(2), NULL, c(1, 2), numeric(), Sys.Date()
  )
  for (delta in bad) expect_bad_argument(disperse(karate(), delta), "delta")
  expect_bad_argument(disperse(karate()), "delta")
  expect_bad_argument(dispersion_number(karate(), c(1, 0)), "delta", "element 2")
  expect_identical(dispersion_number(karate(), numeric()), numeric())
})
