# Runs the sampler on a checked problem and design (R/rule-strata.R).

# What core_sample() gives, with the sites as checked `places` and the `stratum` of each.
draw_sample <- function(problem, design, sweeps) {
  plots <- open_plots(problem, design)
  draw <- new_sampler(problem, plots, design$wanted, sweeps)
  drawn <- draw(vertex_places(integer()))
  if (drawn$outcome == "incomplete") drawn <- draw_crowded(problem, design, plots, draw, drawn)
  problem$rules$start <- drawn$places
  if (!is.null(start_fault(problem, problem$deltas))) abort_internal("the sample breaks a rule")
  drawn
}

# The open stretches and single places of the wanted strata. A place starts where it ends.
open_plots <- function(problem, design) {
  network <- problem$network
  sites <- open_sites(problem, problem$deltas)
  stretches <- sites$stretches
  places <- on_open_edges(sites$places, network, problem$rules)
  places <- select_places(places, !is_repeated_place(places, network))
  plots <- list2DF(list(
    vertex = c(as.integer(network$ends[stretches$edge, 1]), places$vertex),
    edge = c(stretches$edge, places$edge), start = c(stretches$start, places$offset),
    end = c(stretches$end, places$offset)
  ))
  plots$stratum <- if (is.null(design$labels)) rep(1L, nrow(plots)) else design$of_rows[plots$edge]
  plots[!is.na(plots$stratum), ]
}

# The ends of an edge of length 0 are one place, which must not count twice.
is_repeated_place <- function(places, network) {
  joining <- network$ends[edge_lengths(network) == 0, , drop = FALSE]
  merged <- component_of(new_network(network$vertex_count, joining))
  duplicated(merged[vertices_at(network, places)], incomparables = NA)
}

# A function that draws from a start, which may have no places. All its draws share one seed.
new_sampler <- function(problem, plots, wanted, sweeps) {
  network <- problem$network
  delta <- stride <- problem$deltas$value
  map <- NULL
  if (problem$settings$metric == "straight") {
    delta <- straight_delta(delta, network, "straight")
    map <- list(
      shapes = edge_shapes(network), layout = as_spots(network$layout),
      is_longlat = isTRUE(network$is_longlat),
      noise = min(2 * straight_noise(network, delta), delta / 2)
    )
    drawn_length <- sum(line_lengths(map$shapes, map$is_longlat))
    if (drawn_length > 0) stride <- delta * sum(edge_lengths(network)) / drawn_length
  }
  seed <- sum((sample.int(2^26, 2, replace = TRUE) - 1) * c(2^26, 1))
  function(start) {
    drawn <- call_core(core_sample(network, plots, wanted, delta, map, list(
      seed = seed, stride = stride, start = start, sweeps = sweeps,
      position_noise = problem$rules$position_noise, seconds = problem$settings$deadline - now()
    )))
    rows <- drawn$plot
    places <- list(vertex = plots$vertex[rows], edge = plots$edge[rows], offset = drawn$offset)
    c(drawn, list(places = places, stratum = plots$stratum[rows]))
  }
}
