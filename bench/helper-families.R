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

# About `count` streets of a jittered grid with 100 m blocks, as a table with coordinates.
street_table <- function(count) {
  side <- round(sqrt(count / 1.4))
  ends <- igraph::as_edgelist(igraph::make_lattice(c(side, side)))
  ends <- ends[sample.int(nrow(ends), min(count, nrow(ends))), ]
  x <- 5e5 + 100 * (rep(seq_len(side), side) + stats::runif(side^2, -0.3, 0.3))
  y <- 5e6 + 100 * (rep(seq_len(side), each = side) + stats::runif(side^2, -0.3, 0.3))
  streets <- data.frame(
    from = ends[, 1], to = ends[, 2], x1 = x[ends[, 1]], y1 = y[ends[, 1]], x2 = x[ends[, 2]],
    y2 = y[ends[, 2]]
  )
  cbind(streets, length = sqrt((streets$x2 - streets$x1)^2 + (streets$y2 - streets$y1)^2))
}

street_graph <- function(count) {
  streets <- street_table(count)
  streets$weight <- streets$length
  igraph::graph_from_data_frame(streets[c("from", "to", "weight")], directed = FALSE)
}

# A line through each row of the matrices `x` and `y`. sf's own constructor is slow for a million.
sf_lines <- function(x, y) {
  shape <- list(dim = c(ncol(x), 2L), class = c("XY", "LINESTRING", "sfg"))
  coordinates <- t(cbind(x, y))
  line <- function(row) `attributes<-`(coordinates[, row], shape)
  sf::st_sf(geometry = sf::st_sfc(lapply(seq_len(nrow(x)), line), crs = 32633))
}

# The same streets as sf lines of `size` coordinates.
street_lines <- function(streets, size = 5) {
  share <- seq(0, 1, length.out = size)
  along <- function(from, to) outer(from, 1 - share) + outer(to, share)
  sf_lines(along(streets$x1, streets$x2), along(streets$y1, streets$y2))
}
