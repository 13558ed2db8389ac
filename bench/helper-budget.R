# Problems with a budget of sites, whose sites and demand are the vertices of the largest component.

# A request is "k" for a median, or "k@radius" for a cover.
budget_of <- function(case) {
  numbers <- as.numeric(strsplit(case$delta, "@")[[1]])
  parts <- igraph::components(case$graph)
  graph <- igraph::induced_subgraph(case$graph, parts$membership == which.max(parts$csize))
  list(name = case$name, graph = graph, k = numbers[1], radius = numbers[2])
}

solve_budget <- function(budget, ...) {
  given <- list(budget$graph, budget$k, candidates = "vertices", demand = "vertices", ...)
  if (is.na(budget$radius)) {
    do.call(dispergraph::min_mean_distance, given)
  } else {
    do.call(dispergraph::max_coverage, c(given, radius = budget$radius))
  }
}

# A vertex weighs the length of its edges, as if people lived evenly along them.
vertex_weights <- function(graph) {
  round(unname(igraph::strength(graph)))
}

budget_columns <- function(budget) {
  list(
    network = budget$name, vertices = igraph::vcount(budget$graph), k = budget$k,
    radius = if (is.na(budget$radius)) "median" else budget$radius
  )
}

# The `streets` and the `people` in the two files that the command names, or else generated ones.
requested_town <- function(edge_count) {
  files <- commandArgs(trailingOnly = TRUE)
  if (length(files) > 0) {
    streets <- files[1]
    people <- sf::st_as_sf(utils::read.csv(files[2]), coords = c("lon", "lat"), crs = 4326)
  } else {
    table <- generate(street_table, edge_count)
    streets <- street_lines(table)
    streets$highway <- "residential"
    streets$oneway <- sample(c("yes", "-1", "no"), nrow(table), TRUE, c(1, 1, 8))
    homes <- table[sample.int(nrow(table), 0.08 * edge_count), c("x1", "y1")]
    homes$population <- stats::rgeom(nrow(homes), 0.01)
    people <- sf::st_as_sf(homes, coords = 1:2, crs = sf::st_crs(streets))
  }
  list(streets = streets, people = people[people$population > 0, ])
}
