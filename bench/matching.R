# edmonds_gallai() beside LEMON, each from the same igraph object to its answer.
#
#   Rscript bench/matching.R [vertices]
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")

size <- as.numeric(c(commandArgs(trailingOnly = TRUE), 1e6)[1])
peer <- new.env()
Sys.setenv(PKG_LIBS = "-llemon")
Rcpp::sourceCpp("bench/lemon.cpp", env = peer)

rows <- report(names(matching_families), function(family) {
  graph <- generate(matching_families[[family]], size)
  ours <- timed(function() edmonds_gallai(graph), repeats = 5)
  lemon <- timed(repeats = 5, function() {
    peer$lemon_matching(igraph::vcount(graph), igraph::as_edgelist(graph, names = FALSE))
  })
  number <- timed(function() dispersion_number(graph, 2), repeats = 5)
  sets <- lapply(ours$value[c("X", "Y", "Z")], as.integer)
  list(
    family = family, "edmonds_gallai() s" = ours$seconds, "LEMON s" = lemon$seconds,
    "speed-up" = lemon$seconds / ours$seconds,
    "same X, Y, Z" = identical(
      unname(sets), lapply(1:3, function(set) which(lemon$value$set == set))
    ),
    "dispersion_number(g, 2) / edmonds_gallai(g)" = number$seconds / ours$seconds
  )
})
cat("\nGeometric mean speed-up:", format(geometric_mean(rows[["speed-up"]]), digits = 3), "\n")
