# Makes a result, in the format of R/utils-stored.R.

new_dispersion <- function(result, delta, problem) {
  network <- problem$network
  rules <- problem$rules
  places <- sort_places(on_open_edges(result$places, network, rules))
  points <- points_table(places, network)
  if (!is.null(rules$candidates)) {
    points$candidate <- rules$candidates$rows[chosen_candidates(places, rules, network)]
  }
  structure(
    c(
      list(
        size = result$size, upper_bound = result$upper_bound,
        optimal = result[["optimal"]] %||% (result$size == result$upper_bound), delta = delta,
        method = result$method, points = points
      ),
      result[intersect(c("total", "total_upper_bound"), names(result))]
    ),
    network = unclass(network), rules = stored_rules(problem, delta, points),
    format_version = format_version, class = "dispersion"
  )
}

# What pictures and exports need. Each zone has the distance that it had at this `delta`.
stored_rules <- function(problem, delta, points) {
  rules <- problem$rules
  zones <- lapply(rules$zones, function(zone) {
    if (zone$role != "within") zone$distance <- zone$distance %||% delta
    zone
  })
  columns <- rules$candidate_columns
  Filter(Negate(is.null), c(rules$shown, list(
    forbidden_edges = rules$forbidden_edges, metric = problem$settings$metric,
    zones = Filter(function(zone) zone$role != "existing", zones),
    regions = if (length(rules$regions) > 0) rules$regions,
    candidate_columns = if (!is.null(columns)) list2DF(lapply(columns, `[`, points$candidate))
  )))
}
