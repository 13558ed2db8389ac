# The site rules for points that a GPS or a spreadsheet has moved a little.

# `delta` is already eased by the `tolerance`, which is in its unit.
keeps_rules <- function(places, problem, delta, tolerance) {
  if (tolerance > 0) {
    network <- problem$network
    along <- tolerance * length_per_delta(network, problem$settings$metric)
    if (!is_near_open_places(places, problem, delta, along)) {
      return(FALSE)
    }
    problem$rules$avoid_sets <- lapply(problem$rules$avoid_sets, function(set) {
      if (!is.null(set$distance)) set$distance <- max(set$distance - along, 0)
      set
    })
    problem$rules["candidates"] <- list(NULL)
    problem$rules[c("forbidden_edges", "forbidden_vertices")] <- list(integer())
    problem$rules[c("regions", "fixed_regions")] <- list(list())
  }
  problem$rules$start <- places
  is.null(start_fault(at_delta(problem, delta), delta))
}

# Straight distances are those of the map, whatever the lengths are.
length_per_delta <- function(network, metric) {
  if (metric == "network" || is_drawn(network)) {
    return(1)
  }
  drawn <- sum(line_lengths(edge_shapes(network), isTRUE(network$is_longlat)))
  if (drawn > 0) sum(edge_lengths(network)) / (drawn * drawn_unit(network)$scale) else 0
}

# Whether each place is within this way `along` the network of one that the candidates, the
# forbidden edges and the zones of a fixed size allow.
is_near_open_places <- function(places, problem, delta, along) {
  network <- problem$network
  rules <- problem$rules
  rules[c("existing", "avoid_sets")] <- list(vertex_places(integer()), list())
  open <- call_core(core_open_sites(network, delta, rules))
  stretches <- open$stretches
  beside <- merge(
    data.frame(edge = places$edge, offset = places$offset, point = seq_along(places$edge)),
    list2DF(stretches)
  )
  inside <- beside$point[beside$start <= beside$offset & beside$offset <= beside$end]
  outside <- select_places(places, setdiff(seq_along(places$edge), inside))
  borders <- combine_places(list(open$places, stretch_ends(stretches, network)))
  worst <- worst_served(network, borders, list(places = outside))
  length(outside$edge) == 0 || worst$distance <= (1 + 1e-9) * along
}
