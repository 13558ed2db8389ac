# Coordinates for a network that has none.

read_layout <- function(layout, network) {
  if (is.data.frame(layout)) layout <- as.matrix(layout)
  if (!is.null(network$vertex_ids) && is_layout(layout, caller_vertex_count(network))) {
    is_named <- isTRUE(network$is_labelled) && !is.null(rownames(layout))
    kept <- if (is_named) match_labels(network$names, rownames(layout)) else network$vertex_ids
    layout <- layout[kept, , drop = FALSE]
  }
  if (!is_layout(layout, network$vertex_count)) {
    abort_argument(
      "layout", "must be a matrix of finite numbers with two columns and ",
      count_of(network$vertex_count, "row"), ", one for each vertex."
    )
  }
  # The user of a table does not know the order of its vertices.
  if (isTRUE(network$is_labelled) && !is.null(rownames(layout))) {
    layout[read_vertices(rownames(layout), network, "layout"), ] <- layout
  }
  layout[, 1:2, drop = FALSE]
}

automatic_layout <- function(network) {
  if (network$vertex_count == 0) {
    return(matrix(0, 0, 2))
  }
  as_coordinates(
    packed_components(network, if (network$vertex_count <= 2000) springs else pivot_scaling)
  )
}

# Each component fills a square that grows with its size, and the squares stand in rows.
packed_components <- function(network, arrange) {
  component <- component_of(network)
  sizes <- tabulate(component)
  spots <- exp(2i * pi * rank_in_group(component) / sizes[component])
  members <- split(seq_along(component), component)
  rows <- split(seq_len(nrow(network$ends)), factor(component[network$ends[, 1]], seq_along(sizes)))
  for (large in which(sizes > if (length(sizes) > 100) 10 else 3)) {
    ends <- matrix(match(network$ends[rows[[large]], ], members[[large]]), ncol = 2)
    part <- new_network(sizes[large], ends, lengths = edge_lengths(network, rows[[large]]))
    centred <- apply(arrange(part), 2, function(axis) axis - mean(range(axis)))
    spots[members[[large]]] <- as_spots(centred / max(abs(centred)))
  }
  sides <- sqrt(sizes)
  sorted <- order(-sides)
  starts <- cumsum(sides[sorted]) - sides[sorted]
  shelf <- floor(starts / max(sides, sqrt(sum(sizes))))
  first <- match(shelf, shelf)
  heights <- sides[sorted] * !duplicated(shelf)
  corners <- complex(length(sizes))
  corners[sorted] <- complex(
    real = starts - starts[first], imaginary = sides[sorted][first] - cumsum(heights)
  )
  corners[component] + sides[component] * (0.5 - 0.5i + 0.45 * spots)
}

springs <- function(network) {
  graph <- igraph::as.igraph(network)
  # From a circle, a large graph stays tangled.
  start <- if (network$vertex_count > 100) {
    rough <- pivot_scaling(with_lengths(network, list(lengths = 1)))
    # Twins start on one spot. Turns of the golden angle part them, with no random numbers.
    turns <- seq_len(network$vertex_count)
    nudges <- 0.005 * sqrt(turns / max(turns)) * exp(1i * pi * (3 - sqrt(5)) * turns)
    sqrt(network$vertex_count) * (rough / max(abs(rough)) + as_coordinates(nudges))
  }
  igraph::layout_with_kk(graph, coords = start, weights = NA)
}

# Classical scaling of the distances to a few far-flung vertices (Brandes and Pich's pivot method).
# It takes a moment where springs take minutes, and gives streets and rivers their rough shape.
pivot_scaling <- function(network) {
  if (max(network$lengths) == 0) network$lengths <- 1
  network$lengths <- network$lengths / max(network$lengths)
  distances <- matrix(0, network$vertex_count, min(network$vertex_count, 30))
  nearest <- rep(Inf, network$vertex_count)
  for (pivot in seq_len(ncol(distances))) {
    farthest <- vertex_places(which.max(nearest))
    distances[, pivot] <- call_core(core_distances(network, farthest))
    nearest <- pmin(nearest, distances[, pivot])
  }
  centred <- scale(distances^2 - rowMeans(distances^2), scale = FALSE)
  axes <- svd(centred, nu = 2, nv = 0)
  axes$u %*% diag(sqrt(axes$d[1:2]))
}
