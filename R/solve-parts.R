# Under a future::plan(), solves the hard components of one network side by side. Points on
# different components have nothing to do with each other, so sizes and bounds add up.

# Solves at the problem's one distance, and returns `finish(result, distance, problem)`.
solve_listed <- function(problem, finish) {
  distance <- problem$deltas$value
  problem$question <- if (is_covering(problem)) list(radius = distance) else list(delta = distance)
  watched(problem, function(problem) {
    result <- solve_parts(problem, problem$deltas, list_points = TRUE)
    finished <- function() finish(result, distance, problem)
    # Millions of points that are proven took no long search, but tabling them takes seconds.
    if (isTRUE(result$size > 2e6) && is_settled_result(result, list(gap = 0))) {
      if (!problem$watcher$is_interrupted()) problem$watcher$guard(allowInterrupts(finished()))
    } else if (!is.null(result)) {
      finished()
    }
  })
}

# As solve_once().
solve_parts <- function(problem, delta, list_points) {
  if (has_conditions(problem)) {
    return(checked_cover(solve_once(problem, delta, list_points), problem, delta))
  }
  # Straight distances reach across components, and totals are not counts.
  adds_up <- problem$settings$metric == "network" && is.null(problem$rules$priority)
  is_shared <- adds_up && has_plan()
  part_of <- if (is_shared) plan_parts(problem$network)
  if (is.null(part_of)) {
    problem$shares_tiles <- is_shared
    return(solve_once(problem, delta, list_points))
  }
  parts <- lapply(seq_len(max(part_of)), function(part) cut_out(problem, part_of == part))
  jobs <- lapply(parts, new_job, delta, list_points)
  results <- lapply(jobs, first_result)
  bound <- if (is_covering(problem)) "lower_bound" else "upper_bound"
  figures <- function(field) vapply(results, `[[`, 0, field)
  batch <- list(
    is_open = function(part) !is_settled_result(results[[part]], problem$settings),
    job = function(part) jobs[[part]],
    take = function(part, result) {
      results[[part]] <<- better_result(results[[part]], result)
      total <- sum(Filter(is.finite, figures("size")))
      if (list_points && total > max_listed_points) abort_too_many_points(total, words_of(problem))
    },
    status = function(part = NULL, size = NA, limit = NA) {
      if (is.na(size)) {
        return(count_status(sum(figures("size")), sum(figures(bound))))
      }
      count_status(size + sum(figures("size")[-part]), limit + sum(figures(bound)[-part]))
    }
  )
  for (part in seq_along(jobs)) {
    result <- try_briefly(jobs[[part]], problem)
    if (!is.null(result)) batch$take(part, result)
  }
  run_batch(seq_along(jobs), batch, problem)

  methods <- unique(unlist(strsplit(as.character(unlist(lapply(results, `[[`, "method"))), ", ")))
  # A cover needs every part.
  if (length(methods) == 0 || any(figures("size") == Inf)) {
    return(NULL)
  }
  joined <- list(
    size = sum(figures("size")), method = toString(methods),
    places = if (list_points) join_places(results, parts, problem, delta)
  )
  replace(joined, bound, sum(figures(bound)))
}

# What is known of a part before any work.
first_result <- function(job) {
  start <- job$rules$start
  size <- length(start$edge)
  if (is_covering(job)) {
    list(size = if (size > 0) size else Inf, lower_bound = 0, places = start)
  } else {
    list(size = size, upper_bound = Inf, places = start)
  }
}

# Each of the largest components with several cycles is a part, and the rest are one more. NULL
# unless there are two such components, or if one is a city by itself, whose tiles are shared.
plan_parts <- function(network) {
  component <- component_of(network)
  edge_counts <- tabulate(component[network$ends[, 1]], max(component, 0))
  cyclic <- which(edge_counts > tabulate(component, length(edge_counts)))
  chosen <- utils::head(cyclic[order(-edge_counts[cyclic])], 64)
  is_city <- max(edge_counts, 0) > max(0.6 * sum(edge_counts[chosen]), 5000)
  if (length(chosen) >= 2 && !is_city) match(component, chosen, nomatch = length(chosen) + 1L)
}

# The problem on some whole components, with the `vertices` and `rows` that it has of the network.
cut_out <- function(problem, has_vertex) {
  whole <- problem$network
  problem$vertices <- which(has_vertex)
  problem$rows <- which(has_vertex[whole$ends[, 1]])
  problem$network <- new_network(
    length(problem$vertices), matrix(match(whole$ends[problem$rows, ], problem$vertices), ncol = 2),
    lengths = if (length(whole$lengths) > 1) whole$lengths[problem$rows] else whole$lengths
  )
  own_places <- function(places) {
    places[c("vertex", "edge", "offset")] <- select_places(places, has_vertex[places$vertex])
    places$vertex <- match(places$vertex, problem$vertices)
    places$edge <- match(places$edge, problem$rows)
    places
  }
  for (name in c("candidates", "existing", "start")) {
    if (!is.null(problem$rules[[name]])) problem$rules[[name]] <- own_places(problem$rules[[name]])
  }
  own_region <- function(region) {
    stretches <- list2DF(region[c("edge", "start", "end")])
    stretches$edge <- match(stretches$edge, problem$rows)
    new_region(stretches[!is.na(stretches$edge), ], which(problem$vertices %in% region$vertices))
  }
  demand <- problem$rules$demand
  if (!is.null(demand$places)) {
    problem$rules$demand$places <- own_places(demand$places)
    problem$rules$demand$access <- demand$access[has_vertex[demand$places$vertex]]
    problem$rules$demand$weights <- NULL
  }
  if (!is.null(demand$densities)) problem$rules$demand$densities <- NULL
  if (!is.null(demand$stretches)) problem$rules$demand$stretches <- own_region(demand$stretches)
  if (!is.null(demand$edges)) problem$rules$demand$edges <- which(problem$rows %in% demand$edges)
  problem$rules$avoid_sets <- lapply(problem$rules$avoid_sets, own_places)
  problem$rules$regions <- lapply(problem$rules$regions, own_region)
  problem$rules$forbidden_vertices <- which(problem$vertices %in% problem$rules$forbidden_vertices)
  problem$rules$forbidden_edges <- which(problem$rows %in% problem$rules$forbidden_edges)
  problem
}

# Most components are settled sooner than they could be sent.
try_briefly <- function(job, problem) {
  if (job$settings$engine == "highs" || nrow(job$network$ends) > 1e5 ||
    problem$watcher$is_interrupted()) {
    return(NULL)
  }
  job$settings[names(brief_effort)] <- brief_effort
  run_job(job, problem$settings$deadline - now(), problem$watcher)
}

better_result <- function(old, new) {
  if (!is.null(old$lower_bound)) {
    best <- if (new$size <= old$size) new else old
    return(replace(best, "lower_bound", max(old$lower_bound, new$lower_bound)))
  }
  best <- if (new$size >= old$size) new else old
  best$upper_bound <- min(old$upper_bound, new$upper_bound)
  best
}

join_places <- function(results, parts, problem, delta) {
  gather <- function(pick) {
    unlist(Map(function(result, part) pick(result$places, part), results, parts))
  }
  places <- list(
    vertex = gather(function(places, part) part$vertices[places$vertex]),
    edge = gather(function(places, part) part$rows[places$edge]),
    offset = gather(function(places, part) places$offset)
  )
  holds <- if (is_covering(problem)) {
    problem$rules$start <- places
    is.null(survey(problem, delta)$start_fault)
  } else {
    call_core(core_is_dispersed(problem$network, places, delta, problem$rules$position_noise))
  }
  if (!holds) abort_internal("the joined parts fail the check")
  places
}
