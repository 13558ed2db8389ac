# The gaps of max_separation() and min_radius() after 5 s and 60 s, and the maxian of the vertices
# in single searches by igraph::distances(). All are on the largest component.
#
#   Rscript bench/inverse.R                         generated streets
#   Rscript bench/inverse.R folder roads:10,500     roads.csv in that folder, with 10 and 500 points
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")
source("bench/helper-budget.R")

cases <- lapply(FUN = budget_of, requested_cases("streets:10,500", function() {
  list(streets = generate(street_graph, 5e4))
}))

for (name in c("max_separation", "min_radius")) {
  report(cases, function(case) {
    solve <- function(seconds) match.fun(name)(case$graph, case$k, time_limit = seconds)
    run <- timed(function() solve(60), repeats = 1)
    list(
      problem = name, network = case$name, k = case$k, "gap %, 5 s" = 100 * summary(solve(5))$gap,
      "gap %" = 100 * summary(run$value)$gap, s = run$seconds
    )
  })
  cat("\n")
}

report(cases[!duplicated(vapply(cases, `[[`, "", "name"))], function(case) {
  ours <- timed(function() max_mean_distance(case$graph, residents = "vertices"))
  search <- timed(function() igraph::distances(case$graph, 1))
  list(
    network = case$name, proven = ours$value$optimal, s = ours$seconds,
    "in searches" = ours$seconds / search$seconds
  )
})
