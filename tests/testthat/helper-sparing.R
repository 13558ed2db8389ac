# Brute force for sites that spare residents.

# The least `cost(rows)` of any `k` rows of `apart` that keep delta from each other, or Inf.
least_spaced_cost <- function(apart, k, delta, cost) {
  search <- function(chosen, open) {
    if (length(chosen) == k) {
      return(cost(chosen))
    }
    min(Inf, vapply(open, function(row) {
      search(c(chosen, row), open[open > row & apart[row, open] >= delta * (1 - 1e-9)])
    }, 0))
  }
  search(integer(), seq_len(nrow(apart)))
}

# Random streets on a map, with homes beside them and their vertices as the candidates. `apart` and
# `away` have the distances between candidates, and from them to the homes, in each metric.
sparing_case <- function() {
  streets <- random_streets(3)
  graph <- streets$graph
  graph <- igraph::set_vertex_attr(graph, "x", value = Re(streets$spots))
  graph <- igraph::set_vertex_attr(graph, "y", value = Im(streets$spots))
  at <- sample(length(streets$spots), 4)
  spots <- streets$spots[at]
  along <- igraph::distances(graph)
  straight <- Mod(outer(streets$spots, streets$spots, `-`))
  list(
    graph = graph, spots = streets$spots,
    homes = data.frame(x = Re(spots), y = Im(spots), people = sample(9, 4)),
    apart = list(network = along, straight = straight),
    away = list(network = along[, at], straight = straight[, at])
  )
}

both_metrics <- expand.grid(
  sites = c("network", "straight"), homes = c("network", "straight"), stringsAsFactors = FALSE
)
