# What a call asks beyond reaching each demand once from either side.
#
# The rules may have a `cost` for each candidate, and a `budget`. The demand may have a `share`,
# `times` for all of it or for each place and then each stretch, and the `arc_lengths` of a `mode`.
# None is there if it has its usual value.

most_times <- 1000

# The `demand` may already have `times` for its rows.
with_conditions <- function(demand, wishes, network) {
  demand$times <- check_times(demand$times, wishes$times, c(demand$rows, demand$stretches$rows))
  share <- wishes$share %||% 1
  if (!is_plain_number(share) || !isTRUE(share > 0 & share <= 1)) {
    abort_argument(
      "share", "must be one number above 0 and at most 1, such as 0.9 for 90 %, not ",
      show_value(share), "."
    )
  }
  if (share < 1) demand$share <- as.vector(share)
  if (!is.null(network$mode)) {
    if (!is_of_points(demand)) {
      abort_argument(
        "demand", "must be points when there is a `mode`. Give points or ",
        '`"vertices"`. For polygons, give one point in each, as from `sf::st_point_on_surface()`.'
      )
    }
    demand$arc_lengths <- outward_lengths(network)
  }
  demand
}

# `each` has those that were read for the `rows`, or is NULL if one was `given` for all.
check_times <- function(each, given, rows) {
  times <- each %||% check_whole_number(given %||% 1, "times", 1, most_times)
  bad <- which(!is_whole(times) | times < 1 | times > most_times)[1]
  if (!is.na(bad)) {
    abort_argument(
      "times", "is ", show_value(times[bad]), " in row ", rows[bad], ". Give a whole number from ",
      "1 to ", show_count(most_times), ". What needs no site can have `demand_weights` of 0."
    )
  }
  if (any(times > 1)) as.integer(if (all(times == times[1])) times[1] else times)
}

# Once the rules are read.
with_budget <- function(rules, budget) {
  if (!is.null(rules$demand$times) && is.null(rules$candidates)) {
    abort_argument(
      "times", "counts different `candidates`, since sites that may lie anywhere would stand side ",
      'by side. Give the places to choose among, or `candidates = "vertices"`.'
    )
  }
  if (is.null(budget)) {
    return(rules)
  }
  if (!is_plain_number(budget) || !isTRUE(budget >= 0)) {
    abort_argument("budget", "must be one number, 0 or more, not ", show_value(budget), ".")
  }
  if (is.null(rules$cost)) {
    abort_argument("budget", "needs a `cost` for each candidate. For a number of sites, use `k`.")
  }
  c(rules, list(budget = as.vector(budget)))
}

# The names of the arguments that keep a cover from the plain solver. Demand that weighs nothing
# needs no site, but shapes without weights are all in demand.
conditions_of <- function(rules) {
  demand <- rules$demand
  is_weighted <- is.null(demand$stretches) || !is.null(demand$stretches$weights)
  names(which(c(
    cost = !is.null(rules$cost), share = !is.null(demand$share), times = !is.null(demand$times),
    mode = !is.null(demand$arc_lengths),
    demand_weights = is_weighted && any(c(demand$weights, demand$stretches$weights) == 0)
  )))
}

has_conditions <- function(problem) {
  length(conditions_of(problem$rules)) > 0
}
