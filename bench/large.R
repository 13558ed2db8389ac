# The gap, time and memory on networks that are too large or too dense for a proof.
#
#   Rscript bench/large.R                        generated networks
#   Rscript bench/large.R folder roads:3,5/2     roads.csv in that folder
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")

cases <- requested_cases(c("grid:3,50", "rough:3"), function() {
  grid <- generate(sparse_grid, 850^2)
  list(grid = grid, rough = with_random_lengths(grid))
})

report(cases, function(case) {
  run <- NULL
  megabytes <- added_memory(
    function() run <<- timed(function() disperse(case$graph, case$delta), 1)
  )
  list(
    network = case$name, edges = igraph::ecount(case$graph), delta = case$delta,
    points = run$value$size, bound = run$value$upper_bound, "gap %" = 100 * summary(run$value)$gap,
    s = run$seconds, MB = megabytes
  )
})
