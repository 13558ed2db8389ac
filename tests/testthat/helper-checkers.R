# Checkers that share no code with the package.

# The distances between all points of two tables, from igraph's distances between vertices.
point_distances <- function(graph, points, others = points) {
  between <- igraph::distances(graph)
  lengths <- igraph::edge_attr(graph, "weight")
  if (is.null(lengths)) lengths <- rep(1, igraph::ecount(graph))
  exits <- function(table) {
    rest <- ifelse(is.na(table$edge), 0, lengths[table$edge] - table$offset)
    list(list(table$from, table$offset), list(table$to, rest))
  }
  on_same_edge <- outer(points$edge, others$edge, `==`) & outer(points$from, others$from, `==`)
  least <- ifelse(on_same_edge %in% TRUE, abs(outer(points$offset, others$offset, `-`)), Inf)
  for (start in exits(points)) {
    for (end in exits(others)) {
      least <- pmin(least, between[start[[1]], end[[1]]] + outer(start[[2]], end[[2]], `+`))
    }
  }
  matrix(least, nrow(points), nrow(others))
}

least_distance <- function(graph, points) {
  distances <- point_distances(graph, points)
  min(Inf, distances[upper.tri(distances)])
}

is_proven_placement <- function(result, graph, size) {
  all(c(result$size, result$upper_bound, nrow(result$points)) == size) && result$optimal &&
    least_distance(graph, result$points) >= result$delta * (1 - 1e-9)
}

expect_optimum <- function(graph, delta, size, ...) {
  result <- disperse(graph, delta, ...)
  expect_equal(result$size, size)
  expect_true(is_proven_placement(result, graph, size))
  expect_true(is_dispersed(graph, result$points, delta))
  expect_identical(dispersion_number(graph, delta, ...), size)
}

# Tutte-Berge: each odd component of G - Y needs a partner in Y or leaves a vertex free, so a
# matching that misses only (odd components - |Y|) vertices is maximum.
expect_tutte_berge <- function(graph, parts) {
  n <- igraph::vcount(graph)
  mate <- parts$matching
  matched <- which(!is.na(mate))
  ends <- igraph::as_edgelist(graph, names = FALSE)
  arcs <- c(ends[, 1] * (n + 1) + ends[, 2], ends[, 2] * (n + 1) + ends[, 1])
  expect_true(all(mate[mate[matched]] == matched & mate[matched] != matched))
  expect_true(all((matched * (n + 1) + mate[matched]) %in% arcs))
  expect_equal(
    c(length(matched), n - length(matched)), c(2 * parts$matching_size, parts$deficiency)
  )

  sets <- lapply(parts[c("X", "Y", "Z")], as.integer)
  expect_equal(sort(unlist(sets, use.names = FALSE)), seq_len(n))
  rest <- igraph::components(igraph::delete_vertices(graph, sets$Y))
  outside_y <- setdiff(seq_len(n), sets$Y)
  expect_equal(sum(rest$csize %% 2) - length(sets$Y), parts$deficiency)
  expect_equal(outside_y[rest$csize[rest$membership] %% 2 == 1], sets$X)
  expect_equal(which(is.na(parts$component)), sets$Y)
  expect_equal(parts$component[outside_y], match(rest$membership, unique(rest$membership)))
}

# The most weight among sites of which no two conflict. Each site conflicts with itself.
heaviest_choice <- function(conflicts, weights = rep(1, nrow(conflicts))) {
  if (nrow(conflicts) == 0) {
    return(0)
  }
  with_site <- function(site) {
    rest <- !conflicts[site, ]
    weights[site] + heaviest_choice(conflicts[rest, rest, drop = FALSE], weights[rest])
  }
  max(vapply(which(conflicts[which.min(rowSums(conflicts)), ]), with_site, 0))
}

# The farthest that any place is from the nearest point: at a vertex, or inside a piece between two.
farthest_distance <- function(graph, points) {
  lengths <- igraph::edge_attr(graph, "weight")
  if (is.null(lengths)) lengths <- rep(1, igraph::ecount(graph))
  ends <- igraph::as_edgelist(graph, names = FALSE)
  ids <- seq_len(igraph::vcount(graph))
  vertices <- data.frame(edge = NA_integer_, from = ids, to = ids, offset = 0)
  near <- apply(point_distances(graph, points, vertices), 2, min)
  inside <- vapply(seq_along(lengths), function(edge) {
    own <- sort(points$offset[points$edge %in% edge])
    max(diff(c(-near[ends[edge, 1]], own, lengths[edge] + near[ends[edge, 2]]))) / 2
  }, 0)
  max(near, inside)
}

is_proven_cover <- function(result, graph, size) {
  all(c(result$size, result$lower_bound, nrow(result$points)) == size) && result$optimal &&
    farthest_distance(graph, result$points) <= result$radius * (1 + 1e-9)
}

# A points table of each vertex, and of each place inside an edge at a multiple of `step`.
places_every <- function(graph, step = Inf) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  counts <- pmax(ceiling(igraph::E(graph)$weight / step) - 1, 0)
  edge <- rep(seq_along(counts), counts)
  ids <- seq_len(igraph::vcount(graph))
  data.frame(
    edge = c(ids * NA, edge), from = c(ids, ends[edge, 1]), to = c(ids, ends[edge, 2]),
    offset = c(0 * ids, step * sequence(counts))
  )
}

# The least `cost(distances to the nearest site)` of any `k` columns, beside the `fixed` ones.
least_cost <- function(distances, k, cost, fixed = integer()) {
  min(utils::combn(ncol(distances), min(k, ncol(distances)), function(sites) {
    cost(do.call(pmin, lapply(c(sites, fixed), function(site) distances[, site])))
  }))
}
