# Warns of points that were put on a scrap of line beside the network, and so cut off from it.

# `spots` were moved to the `places`, and `rows` are the caller's numbers for them. A scrap has at
# most a tenth of the largest component's length, and is near it or short, as no real island is.
warn_of_scraps <- function(places, spots, rows, network, argument, delta = Inf) {
  if (!is.null(network$components) || length(rows) == 0) {
    return()
  }
  found <- measure_components(network)
  own <- found$component[places$vertex]
  small <- which(own != found$largest & found$lengths[own] <= found$lengths[found$largest] / 10)
  # Sites that come back to be measured lie on the line that they mean.
  if (argument %in% c("points", "start") && length(small) > 0) {
    moved <- moves(select_places(places, small), spots[small], network)
    small <- small[moved > 1e-5 * network_extent(network)]
  }
  if (length(small) == 0) {
    return()
  }
  main <- with_components(network, "largest")
  reach <- max(far_distance(network, Inf), if (is_drawn(network) && is.finite(delta)) delta)
  is_near <- moves(snap_spots(spots[small], main), spots[small], main) <= reach
  is_short <- is_drawn(untimed(network)) & found$lengths[own[small]] <= reach
  stray <- unique(rows[small[is_near | is_short]])
  if (length(stray) > 0) {
    warn(
      "stray_point", "`", argument, "` has ", count_of(length(stray), "point"), " whose nearest ",
      "line is a scrap that is not joined to the main network, such as point ", stray[1],
      ". No way leads from there to the rest, so the answer is probably not the one that you ",
      'want. Use `components = "largest"` to put every point on the main network, or ',
      '`components = "all"` to confirm.',
      data = list(argument = argument, points = stray)
    )
  }
}
