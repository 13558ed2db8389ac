# Reads and checks a covering problem.

# As read_problem(), whose `deltas` are here the radii. It also has the demand that is `unreachable`
# at the least of them.
read_cover_problem <- function(graph, weights, options, demand, unreachable, read_radii) {
  known <- c("demand", "unreachable", setdiff(option_names(), c("priority", "metric")))
  settings <- read_settings(options, known)
  is_skipped <- check_choice(unreachable, c("error", "skip"), "unreachable") == "skip"
  network <- as_network(graph, weights, options)
  radii <- read_radii(network$unit)
  least <- if (NROW(radii) > 0) radii[which.min(radii$value), ]
  rules <- read_rules(settings$rules, graph, network, delta = least$value %||% Inf)
  check_avoid_distances(rules)
  rules$demand <- c(read_demand(demand, network, least$value %||% Inf), is_skipped = is_skipped)
  rules$position_noise <- max(rules$position_noise, offset_noise(network, rules$demand$places$edge))
  problem <- list(settings = settings, network = network, deltas = radii, rules = rules)
  closes_places <- !is.null(rules$candidates) ||
    sum(lengths(rules[c("forbidden_edges", "avoid_sets", "regions")])) > 0
  if (closes_places && (is.null(radii) || !is.null(least))) {
    problem$unreachable <- survey(problem, least)
    if (!is_skipped && has_unreachable(problem$unreachable)) {
      abort_uncoverable(problem$unreachable, problem, has_radius = !is.null(least))
    }
  }
  check_cover_start(problem, if (!is.null(least)) radii[which.max(radii$value), ])
  problem$doubts <- find_doubts(graph, network, rules)
  problem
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

check_cover_start <- function(problem, radius) {
  found <- start_fault(problem, radius)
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
