# disperse() beside HiGHS on the plain ball model, on networks whose edges all have length 1.
# HiGHS is timed on its solve alone; the package is timed from the igraph object to its answer.
#
#   Rscript bench/np-hard.R                             generated networks
#   Rscript bench/np-hard.R folder roads:3,5/2 tube:4   roads.csv and tube.csv in that folder
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")

time_limit <- 60

# With delta = a/b, a column for each point of the 1/(2b) grid, and a row for each grid segment,
# which is covered from within a - 1 steps of either end.
ball_model <- function(graph, delta) {
  fraction <- dispersion_regime(delta)
  grid <- subdivide_edges(graph, 2 * fraction$denominator)
  ends <- igraph::as_edgelist(grid, names = FALSE)
  covers <- Matrix::sparseMatrix(c(row(ends)), c(ends), dims = c(nrow(ends), igraph::vcount(grid)))
  near <- Matrix::crossprod(covers, boolArith = TRUE)
  for (step in seq_len(fraction$numerator - 1)) covers <- Matrix::`%&%`(covers, near)
  covers * 1
}

plain_highs <- function(rows) {
  n <- ncol(rows)
  highs::highs_solve(
    L = rep(1, n), lower = rep(0, n), upper = rep(1, n), A = rows, lhs = rep(-Inf, nrow(rows)),
    rhs = rep(1, nrow(rows)), types = rep("I", n), maximum = TRUE,
    control = highs::highs_control(time_limit = time_limit, mip_rel_gap = 0)
  )
}

show_range <- function(lower, upper) {
  paste(unique(c(lower, upper)), collapse = " to ")
}

sizes <- c("70 % grid" = 1600, "geometric" = 1000, "G(n, 1.5n)" = 300)
cases <- requested_cases(paste0(names(sizes), ":3,3/2,5"), function() {
  Map(generate, matching_families[names(sizes)], sizes)
})

rows <- report(cases, function(case) {
  ours <- timed(function() disperse(case$graph, case$delta, NA, time_limit = time_limit))
  model <- ball_model(case$graph, case$delta)
  peer <- timed(function() plain_highs(model), patience = 1)
  found <- round(peer$value$objective_value)
  bound <- floor(peer$value$info$mip_dual_bound + 1e-3)
  stopifnot(found <= ours$value$upper_bound, ours$value$size <= bound)
  list(
    network = case$name, delta = case$delta,
    points = show_range(ours$value$size, ours$value$upper_bound), s = ours$seconds,
    "HiGHS points" = show_range(found, bound), "HiGHS s" = peer$seconds,
    "speed-up" = peer$seconds / ours$seconds
  )
})
cat("\nGeometric mean speed-up:", format(geometric_mean(rows[["speed-up"]]), digits = 3), "\n")
