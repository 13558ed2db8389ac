# Fuzzing, against a reader that goes through the characters one by one.

fuzz_count <- function() as.integer(Sys.getenv("DISPERGRAPH_CASES", "2000"))

random_texts <- function(count) {
  atoms <- c(
    0:9, 0:9, "1", "00", ".", ".", "e", "E", "-", "+", " ", "/", "/", ",", "x", "L", "Inf", "NA",
    "\t", "\xff", "99999999"
  )
  vapply(
    sample(0:7, count, replace = TRUE),
    function(size) paste(sample(atoms, size, replace = TRUE), collapse = ""), ""
  )
}

slow_decimal <- function(text) {
  codes <- as.integer(charToRaw(text))
  kind <- c("other", "digit", "point", "sign", "e", "space")[
    1 + (codes %in% 48:57) + 2 * (codes == 46) + 3 * (codes %in% c(43, 45)) +
      4 * (codes %in% c(69, 101)) + 5 * (codes %in% c(9, 32))
  ]
  moves <- list(
    start = c(space = "start", sign = "signed", digit = "whole", point = "bare"),
    signed = c(digit = "whole", point = "bare"), bare = c(digit = "fraction"),
    whole = c(digit = "whole", point = "fraction", e = "e", space = "end"),
    fraction = c(digit = "fraction", e = "e", space = "end"),
    e = c(sign = "e signed", digit = "power"),
    "e signed" = c(digit = "power"), power = c(digit = "power", space = "end"),
    end = c(space = "end")
  )
  state <- Reduce(
    function(state, kind) if (is.na(state)) NA else unname(moves[[state]][kind]), kind, "start"
  )
  if (state %in% c("whole", "fraction", "power", "end")) eval(str2lang(text)) else NA_real_
}

test_that("text is read as the number that it spells, or not at all", {
  texts <- seeded(1, random_texts(fuzz_count()))
  expected <- vapply(texts, slow_decimal, 0, USE.NAMES = FALSE)
  expect_identical(expect_silent(read_decimal(texts)), expected)
  expect_gt(mean(!is.na(expected)), 0.1)
  expect_identical(
    read_decimal(c(NA, strrep("1", 1e6), paste0(strrep(" ", 1e6), "x "))), rep(NA_real_, 3)
  )
})

test_that("any string as delta or as a length gives its value or a classed error", {
  texts <- seeded(2, random_texts(fuzz_count()))
  outcome <- function(code) tryCatch(code, dispergraph_bad_argument = function(error) NA_real_)
  slow_delta <- function(text) {
    parts <- vapply(
      strsplit(paste0(text, " "), "/", useBytes = TRUE)[[1]], slow_decimal, 0, USE.NAMES = FALSE
    )
    value <- Reduce(`/`, parts)
    if (length(parts) <= 2 && all(is.finite(c(parts, value)) & c(parts, value) > 0)) {
      value
    } else {
      NA_real_
    }
  }
  deltas <- expect_silent(vapply(texts, function(text) outcome(read_delta(text)$value), 0))
  expected <- vapply(texts, slow_delta, 0)
  expect_identical(is.na(deltas), is.na(expected))
  expect_lt(max(abs(deltas / expected - 1), na.rm = TRUE), 1e-15)

  texts <- utils::head(texts, length(texts) / 4)
  length_of <- function(text) {
    table <- data.frame(from = 1, to = 2, length = text)
    suppressWarnings(as_dispersion_network(table), classes = "dispergraph_doubtful_lengths")$lengths
  }
  lengths <- expect_silent(
    vapply(
      texts, function(text) tryCatch(length_of(text), dispergraph_error = function(error) NA_real_),
      0
    )
  )
  expected <- vapply(texts, slow_decimal, 0)
  expect_identical(lengths, replace(expected, which(expected < 0 | expected > 1e280), NA))
})

test_that("padding does not hide a thousands separator", {
  expect_identical(read_written(c("2.786 ", "\t12.913", " 1 200 "), ","), c(2786, 12913, 1200))
  expect_match(both_readings("2.786 "), "2.786 with a decimal point, or 2786 with")
})
