# Reads and checks the problems that serve demand.

# As read_problem(), whose `deltas` are here the radii. `wishes` are as in read_demand(), with
# `unreachable`, `cost` and `budget`.
read_service_problem <- function(graph, weights, options, wishes, read_radii) {
  known <- c(names(wishes), setdiff(option_names(), c("priority", "metric")))
  settings <- read_settings(options, known)
  unreachable <- check_choice(wishes$unreachable %||% "error", c("error", "skip"), "unreachable")
  least_radius <- function(unit) min(read_radii(unit)$value, Inf)
  if (!missing(graph) && is_unlinked(graph)) {
    problem <- read_unlinked(graph, weights, options, c(wishes, list(radius = least_radius)))
  } else {
    read <- read_directed_network(graph, weights, options, wishes$mode)
    network <- read$network
    least <- least_radius(network$unit)
    given <- c(settings$rules, list(cost = wishes$cost))
    if (!is.null(network$mode)) given$candidates <- given$candidates %||% "vertices"
    rules <- read_rules(given, graph, network, delta = least)
    check_avoid_distances(rules)
    rules$demand <- read_demand(wishes, graph, network, least)
    raise_held_doubt(read, list(rules$candidates, rules$existing, rules$demand$places))
    named <- c(rules$demand$places$edge, rules$demand$stretches$edge)
    rules$position_noise <- max(rules$position_noise, offset_noise(network, named))
    problem <- list(network = network, rules = rules, doubts = find_doubts(graph, network, rules))
  }
  problem$rules <- with_budget(problem$rules, wishes$budget)
  problem$rules$demand$is_skipped <- unreachable == "skip"
  c(problem, list(settings = settings, deltas = read_radii(problem$network$unit)))
}

# It also has the demand that is `unreachable` at the least of the radii, unless there are
# conditions. Then only the solver finds that, and whether the start is a cover.
read_cover_problem <- function(graph, weights, options, wishes, read_radii) {
  problem <- read_service_problem(graph, weights, options, wishes, read_radii)
  if (has_conditions(problem)) {
    return(checked_conditions(problem))
  }
  radii <- problem$deltas
  least <- if (NROW(radii) > 0) radii[which.min(radii$value), ]
  rules <- problem$rules
  may_miss <- !is.null(rules$candidates) || !is.null(rules$demand$access) ||
    sum(lengths(rules[c("forbidden_edges", "avoid_sets", "regions")])) > 0
  if (may_miss && (is.null(radii) || !is.null(least))) {
    problem$unreachable <- survey(problem, least)
    if (!rules$demand$is_skipped && has_unreachable(problem$unreachable)) {
      abort_uncoverable(problem$unreachable, problem, has_radius = !is.null(least))
    }
  }
  check_cover_start(problem, if (!is.null(least)) radii[which.max(radii$value), ])
  problem
}

checked_conditions <- function(problem) {
  own <- intersect(conditions_of(problem$rules), c("cost", "share", "times"))
  if (length(own) > 0) {
    if (problem$settings$engine == "highs") {
      abort_argument("engine", 'cannot be "highs" with `', own[1], "`. Leave it out.")
    }
    problem$settings$engine <- "native"
  }
  if (!is.null(problem$rules$demand$share)) check_has_weight(problem)
  check_cover_start(problem, NULL)
  problem
}

check_site_count <- function(k) {
  check_supplied(missing(k), "k", "the number of points")
  as.numeric(check_whole_number(k, "k", 1, max_listed_points))
}

check_start_size <- function(problem, k) {
  given <- length(problem$rules$start$edge)
  if (given > k) {
    abort_argument(
      "start", "has ", count_of(given, "point"), ", but `k` is ", show_count(k), ". Give no more."
    )
  }
}

# There is no delta for them to follow.
check_avoid_distances <- function(rules) {
  avoided <- c(rules$avoid_sets, Filter(function(zone) zone$role == "avoid", rules$zones))
  lacks_distance <- function(own) is.null(own$distance) && length(own$edge %||% own$feature) > 0
  if (any(vapply(avoided, lacks_distance, TRUE))) {
    abort_argument(
      "avoid_distance", "must be given with `avoid`, since the radius of a cover does not set it. ",
      "Give how far the points must stay away, or 0 to keep them out of polygons."
    )
  }
}

check_cover_start <- function(problem, radius, found = start_fault(problem, radius)) {
  if (!is.null(found)) {
    abort_argument(
      "start", "is no cover: ",
      if (is.na(found$point)) "its points" else paste("point", found$point),
      " ", found$fault, ". Give a result for the same network and rules",
      if (!is.null(radius)) {
        paste0(", at this `", distance_argument(covering_words), "` or a smaller one")
      },
      "."
    )
  }
}

# The core's `result`, unless it says that there is no cover (src/demand.h).
checked_cover <- function(result, problem, radius) {
  if (!is.null(result$uncoverable)) {
    abort_uncoverable(result$uncoverable, problem, TRUE, result$greatest_share)
  }
  check_cover_start(problem, radius, result$start_fault)
  result
}
