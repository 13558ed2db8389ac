# The speed of the linear program's step on one tile of streets: on strips, with and without vector
# instructions, beside the lists of indices that the packing solver uses.
#
#   Rscript bench/kernel.R
source("bench/helper-families.R")
source("bench/helper-measure.R")
Sys.setenv(PKG_CPPFLAGS = paste("-I", shQuote(normalizePath("inst/include"))), USE_CXX17 = "yes")
Rcpp::sourceCpp("bench/kernel.cpp")

report(c(300, 1000), function(delta) {
  streets <- generate(street_table, 4000 * (delta / 300)^2)
  speeds <- kernel_speeds(as.matrix(streets[c("from", "to")]), round(streets$length), delta)
  list(
    delta = delta, entries = speeds$entries, "lists, G entries/s" = speeds$lists / 1e9,
    "strips, portable" = speeds$portable / 1e9, "strips, fastest" = speeds$fastest / 1e9,
    "speed-up" = speeds$fastest / speeds$lists, "memory GB/s" = speeds$memory / 1e9
  )
})
