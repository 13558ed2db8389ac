# The gaps of max_clearance() and min_exposure() in a town. Sites are 1,500 m apart, and disturb
# within 600 m.
#
#   Rscript bench/sparing.R                             generated streets
#   Rscript bench/sparing.R town.osm.pbf people.csv     with the columns lon, lat and population
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")
source("bench/helper-budget.R")

town <- requested_town(25000)
network <- as_dispersion_network(town$streets, travel = "drive", components = "largest")
cases <- expand.grid(
  residents = c("network", "straight"), sites = c("network", "straight"), k = c(5, 60),
  problem = c("clearance", "exposure"), stringsAsFactors = FALSE
)

report(split(cases, seq_len(nrow(cases))), function(case) {
  given <- list(
    network, case$k, "1500 m", residents = town$people, metric = case$sites,
    resident_metric = case$residents
  )
  run <- timed(repeats = 1, function() {
    suppressWarnings(if (case$problem == "clearance") {
      do.call(max_clearance, given)
    } else {
      do.call(min_exposure, c(given, radius = "600 m", resident_weights = "population"))
    })
  })
  sites <- run$value
  c(rev(case), list(
    value = c(sites$clearance, sites$total)[1], "gap %" = 100 * summary(sites)$gap, s = run$seconds
  ))
})
