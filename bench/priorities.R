# disperse() with priorities from 1 to 100 at all vertices, beside HiGHS on the model of maximal
# cliques. HiGHS is timed on its solve alone; the package from the igraph object to its answer.
#
#   Rscript bench/priorities.R                          generated networks
#   Rscript bench/priorities.R folder streets:250,500   streets.csv or .csv.gz in that folder
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")

time_limit <- 60

clique_model <- function(graph, delta) {
  n <- igraph::vcount(graph)
  pairs <- lapply(split(seq_len(n), seq_len(n) %/% 500), function(sources) {
    # Sums of lengths that tie with delta may fall just short of it.
    close <- which(igraph::distances(graph, sources) < delta * (1 - 1e-12), arr.ind = TRUE)
    close[, 1] <- sources[close[, 1]]
    t(close[close[, 1] < close[, 2], , drop = FALSE])
  })
  conflicts <- igraph::make_graph(unlist(pairs, use.names = FALSE), n, directed = FALSE)
  cliques <- igraph::with_igraph_opt(list(return.vs.es = FALSE), igraph::max_cliques(conflicts, 2))
  rows <- rep(seq_along(cliques), lengths(cliques))
  Matrix::sparseMatrix(rows, unlist(cliques), x = 1, dims = c(length(cliques), n))
}

plain_highs <- function(rows, priority) {
  n <- ncol(rows)
  highs::highs_solve(
    L = priority, lower = rep(0, n), upper = rep(1, n), A = rows, lhs = rep(-Inf, nrow(rows)),
    rhs = rep(1, nrow(rows)), types = rep("I", n), maximum = TRUE,
    control = highs::highs_control(time_limit = time_limit, mip_rel_gap = 0)
  )
}

show_range <- function(lower, upper) {
  paste(unique(c(lower, upper)), collapse = " to ")
}

sizes <- c("70 % grid" = 2500, "geometric" = 1500)
cases <- requested_cases(paste0(names(sizes), ":3,5"), function() {
  lapply(Map(generate, matching_families[names(sizes)], sizes), with_random_lengths)
})

rows <- report(cases, function(case) {
  set.seed(1)
  priority <- as.numeric(sample.int(100, igraph::vcount(case$graph), replace = TRUE))
  ours <- timed(function() {
    disperse(
      case$graph, case$delta,
      candidates = "vertices", priority = priority, engine = "native", time_limit = time_limit
    )
  })
  model <- clique_model(case$graph, ours$value$delta)
  peer <- timed(function() plain_highs(model, priority), patience = 1)
  found <- round(peer$value$objective_value)
  bound <- floor(peer$value$info$mip_dual_bound + 1e-3)
  stopifnot(found <= ours$value$total_upper_bound, ours$value$total <= bound)
  list(
    network = case$name, delta = case$delta,
    total = show_range(ours$value$total, ours$value$total_upper_bound), s = ours$seconds,
    "HiGHS total" = show_range(found, bound), "HiGHS s" = peer$seconds,
    "speed-up" = peer$seconds / ours$seconds
  )
})
cat("\nGeometric mean speed-up:", format(geometric_mean(rows[["speed-up"]]), digits = 3), "\n")
