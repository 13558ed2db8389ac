# Other choices of records that are as good as the best.

# `count` vectors like `chosen`. `task` is that of thin_records().
replicates_of <- function(chosen, count, task, problem, groups, priority) {
  worths <- priority %||% rep(1, length(task$rows))
  is_chosen <- replace(logical(length(worths)), chosen, TRUE)
  choices <- lapply(groups, function(members) {
    vary <- new_variation(members, members[is_chosen[members]], task, problem, priority, worths)
    lapply(seq_len(count), function(turn) vary())
  })
  lapply(seq_len(count), function(turn) sort(unlist(lapply(choices, `[[`, turn))))
}

# A function that gives a new choice among the `members` each time. It solves again, for as long as
# that matches the `best`, and then exchanges records at random. The solver breaks ties by the order
# of the records, so another order can give another answer.
new_variation <- function(members, best, task, problem, priority, worths) {
  if (length(best) %in% c(0, length(members))) {
    return(function() best)
  }
  total <- sum(sort(worths[best]))
  exchange <- task$new_exchange(problem, members)
  solves_again <- TRUE
  problem$settings[names(brief_effort)] <- brief_effort
  function() {
    if (problem$watcher$is_interrupted()) {
      return(best)
    }
    start <- best
    shuffled <- members[sample.int(length(members))]
    problem$settings$seed <- sample.int(2^30, 1)
    if (solves_again && now() < problem$settings$deadline) {
      found <- task$solve(problem, shuffled, priority[shuffled], function(best, bound) "replicates")
      found <- shuffled[found$chosen]
      solves_again <<- abs(sum(sort(worths[found])) - total) <= 1e-12 * total && length(found) > 0
      if (solves_again) start <- found
    }
    members[exchange(match(start, members), worths[members])]
  }
}

# These two return `exchange(chosen, worths)`, whose positions are those of the spots or the places.
exchange_of_spots <- function(spots, is_longlat, span) {
  network <- new_network(
    length(spots), matrix(0L, 0, 2), layout = as_coordinates(spots), is_longlat = is_longlat
  )
  map <- sampler_map(network, min(spot_noise(network), 1e-5 * span))
  places <- vertex_places(seq_along(spots))
  function(chosen, worths) {
    chosen <- exchanged_places(network, places, chosen, worths, span, map)
    if (!keeps_straight_distance(spots[chosen], span, network)) {
      abort_internal("two records of a replicate are closer than delta")
    }
    chosen
  }
}

exchange_of_places <- function(places, problem) {
  network <- problem$network
  problem$rules$candidates <- places
  open <- which(!is.na(match_places(places, open_sites(problem, problem$deltas)$places, network)))
  function(chosen, worths) {
    own <- union(open, chosen)
    chosen <- own[exchanged_places(
      network, select_places(places, own), match(chosen, own), worths[own], problem$deltas$value,
      noise = problem$rules$position_noise
    )]
    problem$rules$start <- select_places(places, chosen)
    if (!is.null(start_fault(problem, problem$deltas))) abort_internal("a replicate breaks a rule")
    chosen
  }
}

exchanged_places <- function(network, places, chosen, worths, delta, map = NULL, noise = 0) {
  plots <- list(
    vertex = places$vertex, edge = places$edge, start = places$offset, end = places$offset,
    stratum = rep(1L, length(places$edge))
  )
  settings <- list(seed = random_seed(), position_noise = noise)
  call_core(core_exchange(network, plots, as.integer(chosen), worths, delta, map, settings))
}
