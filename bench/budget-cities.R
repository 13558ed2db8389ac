# The gaps of max_coverage() and min_mean_distance() on large networks, after 5 s and 60 s.
#
#   Rscript bench/budget-cities.R                           generated streets
#   Rscript bench/budget-cities.R folder roads:50,100@600   roads.csv in that folder: the median of
#                                                           50 sites, and the cover of 100 at 600
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")
source("bench/helper-budget.R")

cases <- requested_cases("streets:100,200@800", function() {
  list(streets = generate(street_graph, 5e4))
})

report(lapply(cases, budget_of), function(budget) {
  weights <- vertex_weights(budget$graph)
  early <- solve_budget(budget, demand_weights = weights, time_limit = 5)
  run <- NULL
  megabytes <- added_memory(function() {
    run <<- timed(function() solve_budget(budget, demand_weights = weights), repeats = 1)
  })
  c(budget_columns(budget), list(
    "gap %, 5 s" = 100 * summary(early)$gap,
    "behind %, 5 s" = 100 * abs(early$total / run$value$total - 1),
    "gap %" = 100 * summary(run$value)$gap, s = run$seconds, MB = megabytes
  ))
})
