# Networks with real lengths: disperse() in 10 s beside the best of 100 random greedy passes.
#
#   Rscript bench/lengths.R                          generated networks
#   Rscript bench/lengths.R folder streets:250,500   streets.csv in that folder
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")

peer <- new.env()
Sys.setenv(PKG_CPPFLAGS = paste0("-I", shQuote(normalizePath("inst/include"))))
Rcpp::sourceCpp("bench/thinning.cpp", env = peer)

cases <- requested_cases(c("grid:2,5", "tree:2,5"), function() {
  lapply(list(grid = sparse_grid, tree = random_tree), function(family) {
    with_random_lengths(generate(family, 1600))
  })
})

report(cases, function(case) {
  ours <- timed(function() disperse(case$graph, case$delta, time_limit = 10))
  thinned <- peer$best_thinning(dispergraph:::as_network(case$graph, NULL), ours$value$delta, 100)
  list(
    network = case$name, delta = case$delta, points = ours$value$size,
    bound = ours$value$upper_bound, s = ours$seconds, thinning = thinned,
    "more points %" = 100 * (ours$value$size / thinned - 1)
  )
})
