pairs_among <- function(...) {
  unname(as.matrix(similar_labels(list(names = c(...)))))
}

test_that("labels that nearly match stay apart, with a warning that names both", {
  table <- data.frame(from = c("Mill", "FORD"), to = c("Ford", "Weir"))
  expect_warning(
    network <- as_dispersion_network(table), '"FORD" and "Ford"',
    class = "dispergraph_similar_labels"
  )
  expect_identical(network$vertex_count, 4L)
})

test_that("a stop after a word makes no other name, but one inside a number does", {
  expect_identical(pairs_among("Mill St", "Mill St.", "mill st,", "Mill Sty."), cbind(1L, 2:3))
  expect_identical(pairs_among("St. Gall", "St Gall"), cbind(1L, 2L))
  expect_identical(pairs_among("Z\u00fcrich.", "Z\u00fcrich"), cbind(1L, 2L))
  expect_identical(pairs_among("12", "1.2", "1, 2", "a.1", "a1", ".", ",", "12."), cbind(1L, 8L))
})

test_that("case, spacing and idle zeros make no other name", {
  expect_identical(pairs_among("7", "70", "007", "7.0", "7.01"), cbind(1L, 3:4))
  expect_identical(pairs_among("St Gall", "St  Gall", "st\u00a0gall", "StGall"), cbind(1L, 2:4))
  expect_identical(pairs_among("4000", "4,000"), cbind(1L, 2L))
  expect_identical(pairs_among("A", "B", "C", "a"), cbind(1L, 4L))
  expect_identical(pairs_among("caf\xe9", "CAF\xe9"), cbind(1L, 2L))
  skip_if_not_installed("utf8")
  forms <- c("Gen\u00e8ve", "Gene\u0300ve", "GEN\u00c8VE", "Geneve")
  expect_identical(pairs_among(forms), cbind(1L, 2:3))
})

test_that("labels that are meant to differ are left alone", {
  meant <- c("a", "A", "b", "B", "1 23", "12 3", "1.1", "1.10", "10", "100", NA, NA)
  expect_length(pairs_among(meant), 0)
  expect_length(pairs_among(1:3), 0)
  expect_length(pairs_among(), 0)
})

test_that("a mark for a missing value is no label to pass in silence", {
  for (rows in list("1,NA\n2,NA", "a,#N/A\nb,#N/A")) {
    path <- saved_file(c("from,to", rows))
    expect_warning(as_dispersion_network(path), "missing", class = "dispergraph_doubtful_labels")
  }
  expect_silent(as_dispersion_network(saved_file("from,to\nZA,NA")))
})
