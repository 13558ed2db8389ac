# Points that keep their distance as the crow flies, on candidates or anywhere along the lines.

# As solve_once().
solve_straight <- function(problem, delta, status) {
  network <- problem$network
  sites <- open_sites(problem, delta)
  span <- straight_delta(delta$value, network, "straight")
  solve <- if (nrow(sites$stretches) == 0) choose_places else choose_along_lines
  result <- solve(problem, sites, span, status)
  if (!is.null(result) &&
    !keeps_straight_distance(place_spots(network, result$places), span, network)) {
    abort_internal("two points are closer than delta in a straight line")
  }
  result
}

choose_places <- function(problem, sites, span, status) {
  network <- problem$network
  start <- stats::na.omit(match_places(problem$rules$start, sites$places, network))
  result <- choose_spots(
    problem, place_spots(network, sites$places), isTRUE(network$is_longlat), span, sites$priority,
    start, status
  )
  if (!is.null(result)) c(result, list(places = select_places(sites$places, result$chosen)))
}

# The core gets the open stretches as lines, and then each single place as a line of no length.
choose_along_lines <- function(problem, sites, span, status) {
  network <- problem$network
  is_longlat <- isTRUE(network$is_longlat)
  stretches <- sites$stretches
  share <- function(offset) share_of_edge(network, stretches$edge, offset)
  lines <- cut_shapes(
    edge_shapes(network), stretches$edge, share(stretches$start), share(stretches$end), is_longlat
  )
  singles <- combine_places(list(problem$rules$start, sites$places))
  spots <- place_spots(network, singles)
  core <- function(network, delta, rules, settings) {
    core_along_lines(
      join_shapes(lines, straight_shapes(spots, spots)), is_longlat, delta,
      straight_noise(network, delta), nrow(stretches) + seq_along(rules$start$edge), settings
    )
  }
  # HiGHS would answer at no fixed round.
  if (problem$settings$engine == "auto") problem$settings$engine <- "native"
  result <- run_solver(core, problem, span, status = status)
  if (is.null(result)) {
    return(NULL)
  }
  is_single <- result$line > nrow(stretches)
  own <- stretches[result$line[!is_single], ]
  drawn <- line_lengths(lines, is_longlat)[result$line[!is_single]]
  along <- ifelse(drawn > 0, result$offset[!is_single] / drawn, 0)
  offset <- ifelse(along >= 1, own$end, pmin(own$start + along * (own$end - own$start), own$end))
  result$places <- combine_places(list(
    list(vertex = network$ends[own$edge, 1], edge = own$edge, offset = offset),
    select_places(singles, result$line[is_single] - nrow(stretches))
  ))
  result
}
