# Runs lintr on all hand-written R code, and fails on any finding.
library(testthat)
library(dispergraph)

files <- list.files(c("R", "bench", "inst", "tests", "tools", "vignettes"), "[.](R|Rmd)$",
  full.names = TRUE, recursive = TRUE
)
# lintr looks up the functions that a file calls, and helpers are defined in other files.
for (helper in grep("/helper-", files, value = TRUE)) source(helper)
findings <- lapply(setdiff(files, "R/RcppExports.R"), lintr::lint)
for (found in findings[lengths(findings) > 0]) print(found)
quit(status = as.integer(sum(lengths(findings)) > 0))
