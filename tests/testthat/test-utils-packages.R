# A library in which highs has this version and no code.
local_highs <- function(version, envir = parent.frame()) {
  library <- withr::local_tempdir(.local_envir = envir)
  dir.create(file.path(library, "highs"))
  writeLines(
    c("Package: highs", paste("Version:", version)), file.path(library, "highs", "DESCRIPTION")
  )
  withr::local_libpaths(library, action = "prefix", .local_envir = envir)
}

test_that("the least versions are those of DESCRIPTION", {
  expect_identical(least_version("highs"), "0.1-10")
  expect_identical(least_version("ggplot2"), "3.4.0")
  expect_identical(least_version("parallel"), "0")
  expect_identical(least_version("stats"), "0")
})

test_that("a package that is too old is named with both versions, and not used unasked", {
  skip_if(isNamespaceLoaded("highs"))
  local_highs("0.1-5")
  expect_false(has_highs())
  error <- expect_error(
    disperse(karate(), 3, engine = "highs"), "highs 0.1-10 or later, not 0.1-5",
    class = "dispergraph_old_package"
  )
  expect_s3_class(error, "dispergraph_missing_package")
  expect_true(expect_silent(disperse(stubborn_graph(), 3))$optimal)
  local_highs("0.1-10")
  expect_true(has_highs())
})

test_that("a package that is absent is named", {
  expect_error(
    require_package("no.such.package", "This"), "This needs the no.such.package package",
    class = "dispergraph_missing_package"
  )
})
