# Seeded generators of the benchmark graphs. Each takes the number of vertices.

shuffle_ids <- function(graph) {
  igraph::permute(graph, sample.int(igraph::vcount(graph)))
}

sparse_grid <- function(n, share = 0.7) {
  grid <- igraph::make_lattice(rep(round(sqrt(n)), 2))
  edge_count <- igraph::ecount(grid)
  shuffle_ids(igraph::delete_edges(grid, sample.int(edge_count, round((1 - share) * edge_count))))
}

random_tree <- function(n) {
  igraph::sample_tree(n, method = "prufer")
}

with_random_lengths <- function(graph) {
  igraph::set_edge_attr(graph, "weight", value = stats::runif(igraph::ecount(graph), 0.5, 1.5))
}

matching_families <- list(
  "G(n, 1.5n)" = function(n) igraph::sample_gnm(n, 1.5 * n),
  "G(n, 4n)" = function(n) igraph::sample_gnm(n, 4 * n),
  "attachment" = function(n) shuffle_ids(igraph::sample_pa(n, m = 2, directed = FALSE)),
  "70 % grid" = sparse_grid,
  "geometric" = function(n) igraph::sample_grg(n, sqrt(6 / (pi * n))),
  "cubic" = function(n) igraph::sample_k_regular(n, 3)
)

generate <- function(family, n) {
  set.seed(1)
  family(n)
}
