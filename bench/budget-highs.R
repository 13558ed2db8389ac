# max_coverage() and min_mean_distance() to their proofs, beside HiGHS on the usual models. HiGHS
# has 60 s, and is timed on its solve alone; the package is timed from the igraph object.
#
#   Rscript bench/budget-highs.R                         generated streets
#   Rscript bench/budget-highs.R folder roads:5,20@400   roads.csv in that folder: the median of 5
#                                                        sites, and the cover of 20 at 400
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")
source("bench/helper-budget.R")

cases <- requested_cases(c("village:5,30", "town:10@500,60@400"), function() {
  list(village = generate(street_graph, 400), town = generate(street_graph, 3000))
})

# Church and ReVelle (1974): a variable for each site, and one for each demand that is covered.
cover_model <- function(between, weights, radius) {
  n <- nrow(between)
  list(
    costs = c(numeric(n), -weights), lhs = rep(-Inf, n), rhs = numeric(n),
    rows = cbind(-Matrix::Matrix(1 * (between <= radius), sparse = TRUE), Matrix::Diagonal(n))
  )
}

# ReVelle and Swain (1970): one for each site, and one for each pair.
median_model <- function(between, weights) {
  n <- nrow(between)
  pairs <- seq_len(n^2)
  list(
    costs = c(numeric(n), weights * between), lhs = rep(c(1, -Inf), c(n, n^2)),
    rhs = rep(1:0, c(n, n^2)), rows = Matrix::sparseMatrix(
      i = c(row(between), n + pairs, n + pairs), j = c(n + pairs, n + pairs, col(between)),
      x = rep(c(1, 1, -1), each = n^2)
    )
  )
}

highs_total <- function(budget, weights) {
  between <- unname(igraph::distances(budget$graph))
  is_median <- is.na(budget$radius)
  model <- if (is_median) median_model(between, weights) else cover_model(
    between, weights, budget$radius
  )
  is_site <- seq_along(model$costs) <= nrow(between)
  rows <- rbind(model$rows, 1 * is_site)
  timed(repeats = 1, function() {
    fit <- highs::highs_solve(
      L = model$costs, lower = 0 * is_site, upper = 1 + 0 * is_site, A = rows,
      lhs = c(model$lhs, 0), rhs = c(model$rhs, budget$k), types = ifelse(is_site, "I", "C"),
      control = highs::highs_control(mip_rel_gap = 1e-9, time_limit = 60)
    )
    if (fit$status_message == "Optimal") abs(fit$objective_value) else NA
  })
}

rows <- report(lapply(cases, budget_of), function(budget) {
  weights <- vertex_weights(budget$graph)
  ours <- timed(function() solve_budget(budget, demand_weights = weights))
  peer <- highs_total(budget, weights)
  stopifnot(ours$value$optimal, is.na(peer$value) || abs(ours$value$total / peer$value - 1) < 1e-8)
  c(budget_columns(budget), list(
    s = ours$seconds, "HiGHS s" = peer$seconds, "HiGHS proves" = !is.na(peer$value),
    "speed-up" = peer$seconds / ours$seconds
  ))
})
cat("\nGeometric mean speed-up:", format(geometric_mean(rows[["speed-up"]]), digits = 3), "\n")
