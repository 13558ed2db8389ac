# Time and memory of the matching regime as the graph grows.
#
#   Rscript bench/scaling.R
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")

cases <- expand.grid(n = 10^(5:7), family = c("G(n, 4n)", "70 % grid"), stringsAsFactors = FALSE)
report(split(cases, seq_len(nrow(cases))), function(case) {
  graph <- generate(matching_families[[case$family]], case$n)
  decompose <- function() edmonds_gallai(graph)
  count <- function() dispersion_number(graph, 2)
  megabytes <- c(added_memory(decompose), added_memory(count))
  list(
    family = case$family, vertices = case$n, edges = igraph::ecount(graph),
    "edmonds_gallai() s" = timed(decompose)$seconds, MB = megabytes[1],
    "dispersion_number(g, 2) s" = timed(count)$seconds, "MB " = megabytes[2]
  )
})
