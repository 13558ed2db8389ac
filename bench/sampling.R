# sample_sites() beside igraph::distances() from 100 sources, both from the igraph object.
# Then the draws beside those of a chain that runs five times as long: the difference in their
# means, in standard errors, of two statistics that a start would betray.
#
#   Rscript bench/sampling.R                        generated networks
#   Rscript bench/sampling.R folder roads:300,400   roads.csv or roads.csv.gz in that folder
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")

site_count <- 1000
draw_count <- 10

# The mean distance from a vertex to its nearest site, and the share of sites on dead-end edges.
statistics <- function(graph, points) {
  hub <- igraph::vcount(graph) + 1
  rest <- igraph::E(graph)$weight[points$edge] - points$offset
  ends <- igraph::ends(graph, points$edge, names = FALSE)
  joined <- igraph::add_edges(
    igraph::add_vertices(graph, 1), rbind(hub, c(ends)), weight = c(points$offset, rest)
  )
  nearest <- igraph::distances(joined, hub)[-hub]
  is_leaf <- matrix(igraph::degree(graph)[ends] == 1, ncol = 2)
  c(mean(nearest[is.finite(nearest)]), mean(rowSums(is_leaf) > 0))
}

cases <- requested_cases("streets:300", function() {
  streets <- generate(street_table, 40000)
  edges <- data.frame(streets[c("from", "to")], weight = streets$length)
  list(streets = igraph::graph_from_data_frame(edges, directed = FALSE))
})

set.seed(1)
report(cases, function(case) {
  draw <- function(sweeps = NULL) sample_sites(case$graph, site_count, case$delta, sweeps = sweeps)
  measure <- function(sweeps) replicate(draw_count, statistics(case$graph, draw(sweeps)$points))
  ours <- timed(draw)
  sources <- sample.int(igraph::vcount(case$graph), 100)
  peer <- timed(function() igraph::distances(case$graph, sources))
  usual <- measure(NULL)
  long <- measure(max(5 * ours$value$sweeps, 1))
  apart <- function(row) unname(stats::t.test(usual[row, ], long[row, ])$statistic)
  list(
    network = case$name, delta = case$delta, sites = ours$value$size, sweeps = ours$value$sweeps,
    s = ours$seconds, "distances() s" = peer$seconds, ratio = ours$seconds / peer$seconds,
    "t, nearest site" = apart(1), "t, dead ends" = apart(2)
  )
})
