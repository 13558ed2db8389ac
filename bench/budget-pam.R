# min_mean_distance() beside cluster::pam(variant = "faster"), both from the same table of
# distances. The package's time limit is what one run of pam takes. Then pam starts again and again
# for as long as that call really took, and keeps its best.
#
#   Rscript bench/budget-pam.R                      generated streets
#   Rscript bench/budget-pam.R folder roads:5,20    roads.csv in that folder, with 5 and 20 sites
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")
source("bench/helper-budget.R")

cases <- requested_cases("town:5,50,500", function() list(town = generate(street_graph, 5000)))

report(lapply(cases, budget_of), function(budget) {
  between <- unname(igraph::distances(budget$graph))
  table <- as_distance_table(between)
  pairs <- stats::as.dist(between)
  run_pam <- function() {
    timed(repeats = 1, function() {
      cluster::pam(pairs, budget$k, variant = "faster", keep.diss = FALSE)$objective[["swap"]]
    })
  }
  set.seed(1)
  peer <- run_pam()
  ours <- timed(
    function() min_mean_distance(table, budget$k, time_limit = peer$seconds), repeats = 1
  )
  while (sum(peer$seconds) < ours$seconds) peer <- Map(c, peer, run_pam())
  c(budget_columns(budget)[1:3], list(
    s = ours$seconds, "gap %" = 100 * summary(ours$value)$gap, "pam runs" = length(peer$value),
    "pam s" = sum(peer$seconds),
    "pam longer by %" = round(100 * (min(peer$value) / ours$value$mean_distance - 1), 3)
  ))
})
