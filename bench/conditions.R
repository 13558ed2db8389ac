# Covers with a share, costs, a budget and second cover, beside HiGHS to the same gap. HiGHS has
# 120 s, and is timed on its solve alone; the package is timed from the network and the people.
#
#   Rscript bench/conditions.R                             generated streets
#   Rscript bench/conditions.R town.osm.pbf people.csv     with the columns lon, lat and population
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")
source("bench/helper-budget.R")

town <- requested_town(5000)
people <- town$people
read <- function(...) as_dispersion_network(town$streets, ..., components = "largest")
drive <- list(read(travel = "drive", speed = "maxspeed"), radius = "4 min", mode = "out")
walk <- list(read(travel = "walk"), radius = "600 m", mode = "all")

# A row for each of the people, and a column for each vertex that reaches them. igraph measures it,
# on the package's own arcs, with each home as one more vertex.
reach_of <- function(trip, radius) {
  inside <- asNamespace("dispergraph")
  network <- inside$read_directed_network(trip[[1]], NULL, list(), trip$mode)$network
  places <- suppressWarnings(inside$read_places(people, network))
  lengths <- inside$edge_lengths(network)
  arcs <- if (trip$mode == "all") rbind(lengths, lengths) else inside$arc_lengths(network)
  along <- places$offset / lengths[places$edge]
  shares <- rbind(along, 1 - along)
  homes <- network$vertex_count + seq_len(nrow(people))
  ends <- t(network$ends)
  to <- c(ends[2:1, ], rep(homes, each = 2))
  weights <- c(arcs, ifelse(shares == 0, 0, shares * arcs[, places$edge]))
  graph <- igraph::make_graph(rbind(c(ends, ends[, places$edge]), to)[, is.finite(weights)])
  sites <- network$linked$vertices
  if (is.null(sites)) sites <- seq_len(network$vertex_count)
  distances <- igraph::distances(graph, homes, sites, "in", weights[is.finite(weights)])
  Matrix::Matrix(1 * (distances <= radius), sparse = TRUE)
}

# Toregas and others (1971).
full_model <- function(reach, cost, times) {
  needs <- pmin(times, Matrix::rowSums(reach))
  list(L = cost, A = reach, lhs = needs, rhs = needs + Inf, types = rep("I", ncol(reach)))
}

# Church and ReVelle (1974), with one more row, on the sites and then the people who are covered.
partial_model <- function(reach, objective, row, lhs, rhs) {
  count <- nrow(reach)
  list(
    L = objective, A = rbind(cbind(reach, -Matrix::Diagonal(count)), row),
    lhs = c(numeric(count), lhs), rhs = c(rep(Inf, count), rhs),
    types = rep(c("I", "C"), c(ncol(reach), count))
  )
}

solve_ours <- function(case, ...) {
  given <- list(candidates = "vertices", demand = people, demand_weights = "population", ...)
  suppressWarnings(do.call(case$solve, c(case$given, given)))
}

solve_peer <- function(model, gap) {
  fit <- do.call(highs::highs_solve, c(model, list(
    lower = 0 * model$L, upper = 1 + 0 * model$L,
    control = highs::highs_control(mip_rel_gap = gap, time_limit = 120)
  )))
  list(
    range = sort(abs(c(fit$objective_value, fit$info$mip_dual_bound))),
    is_done = fit$status_message == "Optimal"
  )
}

by_car <- reach_of(drive, 240)
on_foot <- reach_of(walk, 600)
set.seed(1)
cost <- sample.int(10, ncol(on_foot), TRUE)
weights <- people$population
cheapest <- list(
  name = "cheapest cover", solve = cover_network, gaps = c(0.02, 0.01),
  given = c(walk, list(cost = cost, unreachable = "skip")), model = full_model(on_foot, cost, 1)
)
cheapest$run <- timed(function() solve_ours(cheapest), repeats = 1)
budget <- cheapest$run$value$total %/% 2
cases <- list(
  list(
    name = "90 % in 4 min", solve = cover_network, gaps = 0, given = c(drive, share = 0.9),
    model = partial_model(
      by_car, rep(1:0, rev(dim(by_car))), c(numeric(ncol(by_car)), weights), 0.9 * sum(weights), Inf
    )
  ),
  cheapest,
  list(
    name = "half its cost", solve = max_coverage, gaps = cheapest$gaps,
    given = c(walk, list(cost = cost, budget = budget)),
    model = partial_model(on_foot, c(0 * cost, -weights), c(cost, 0 * weights), 0, budget)
  ),
  list(
    name = "double cover", solve = cover_network, gaps = cheapest$gaps,
    given = c(cheapest$given, times = 2), model = full_model(on_foot, cost, 2)
  )
)

range_of <- function(result) {
  bound <- c(result$total_lower_bound, result$total_upper_bound, result$lower_bound)[1]
  sort(c(c(result$total, result$size)[1], bound))
}

report(cases, function(case) {
  run <- if (is.null(case$run)) timed(function() solve_ours(case), repeats = 1) else case$run
  list(
    problem = case$name, sites = run$value$size, total = c(run$value$total, NA)[1],
    "gap %" = 100 * summary(run$value)$gap, s = run$seconds
  )
})
cat("\n")
races <- unlist(recursive = FALSE, lapply(cases, function(case) {
  lapply(case$gaps, function(gap) c(case, to = gap))
}))
report(races, function(race) {
  ours <- timed(function() solve_ours(race, gap = race$to))
  peer <- timed(function() solve_peer(race$model, race$to), repeats = 1)
  own <- range_of(ours$value)
  stopifnot(own[1] <= peer$value$range[2] * (1 + 1e-6), peer$value$range[1] <= own[2] * (1 + 1e-6))
  list(
    problem = race$name, "to gap %" = 100 * race$to, s = ours$seconds, "HiGHS s" = peer$seconds,
    "HiGHS gets there" = peer$value$is_done, "speed-up" = peer$seconds / ours$seconds
  )
})
