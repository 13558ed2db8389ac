# The gap after 60 s with candidates at most delta/25 apart along every edge, ends included.
#
#   Rscript bench/candidates.R                    generated streets
#   Rscript bench/candidates.R folder roads:300   roads.csv or roads.csv.gz in that folder
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")

cases <- requested_cases("streets:300", function() list(streets = generate(street_graph, 10000)))

report(cases, function(case) {
  lengths <- igraph::E(case$graph)$weight
  steps <- pmax(ceiling(25 * lengths / as.numeric(case$delta)), 1)
  edge <- rep(seq_along(steps), steps + 1)
  share <- (sequence(steps + 1) - 1) / steps[edge]
  candidates <- data.frame(edge = edge, offset = share * lengths[edge])
  sites <- disperse(case$graph, case$delta, candidates = candidates)
  list(
    network = case$name, delta = case$delta, candidates = nrow(candidates), points = sites$size,
    bound = sites$upper_bound, "gap %" = 100 * summary(sites)$gap
  )
})
