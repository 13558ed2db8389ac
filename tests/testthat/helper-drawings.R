# Networks as people draw them.

# Lines in a UTM zone, from text such as "0 0,100 0".
utm_lines <- function(...) {
  sf::st_set_crs(sf::st_as_sfc(sprintf("LINESTRING (%s)", c(...))) + c(5e5, 5e6), 32633)
}

utm_points <- function(...) {
  sf::st_set_crs(sf::st_as_sfc(sprintf("POINT (%s)", c(...))) + c(5e5, 5e6), 32633)
}

# For tests of forbidden edges in which it does not matter that their ends take points.
with_open_ends <- function(code) suppressWarnings(code, classes = "dispergraph_forbidden_ends")

# Streets between the neighbours of a jittered lattice: a `graph`, and the `spots` of its vertices.
# Some streets go straight on, so that a line can pass a junction without a coordinate there.
random_streets <- function(side = 4) {
  lattice <- igraph::make_lattice(c(side, side))
  graph <- igraph::delete_edges(lattice, sample(igraph::ecount(lattice), side))
  columns <- cumsum(stats::runif(side, 60, 140))
  spots <- complex(real = rep(columns, side), imaginary = 100 * rep(seq_len(side), each = side))
  moved <- sample(side^2, side)
  spots[moved] <- spots[moved] + complex(modulus = 20, argument = stats::runif(side, 0, 7))
  spots <- spots * exp(1i * stats::runif(1, 0, 7)) + complex(real = 5e5, imaginary = 5e6)
  is_used <- igraph::degree(graph) > 0
  graph <- igraph::delete_vertices(graph, which(!is_used))
  ends <- igraph::as_edgelist(graph)
  spots <- spots[is_used]
  lengths <- Mod(spots[ends[, 1]] - spots[ends[, 2]])
  list(graph = igraph::set_edge_attr(graph, "weight", value = lengths), spots = spots)
}

# Walks that cover all streets, run through junctions, turn back and repeat each other.
random_walks <- function(graph) {
  ends <- igraph::as_edgelist(graph)
  walks <- list()
  uncovered <- seq_len(nrow(ends))
  while (length(uncovered) > 0) {
    walk <- sample(ends[uncovered[sample.int(length(uncovered), 1)], ])
    for (step in seq_len(sample(0:5, 1))) {
      onward <- as.integer(igraph::neighbors(graph, walk[length(walk)]))
      walk <- c(walk, onward[sample.int(length(onward), 1)])
    }
    steps <- paste(c(walk[-1], walk[-length(walk)]), c(walk[-length(walk)], walk[-1]))
    uncovered <- setdiff(uncovered, which(paste(ends[, 1], ends[, 2]) %in% steps))
    walks <- c(walks, list(walk))
  }
  walks
}

redrawn <- function(streets) {
  walks <- random_walks(streets$graph)
  walks <- c(walks, lapply(sample(walks, 2, TRUE), rev), sample(walks, 1))
  walk_ends <- unlist(lapply(walks, function(walk) walk[c(1, length(walk))]))
  lines <- lapply(walks, function(walk) {
    spots <- streets$spots[walk]
    # A straight line needs no coordinate where another line ends on it.
    is_straight <- c(
      FALSE, abs(Arg(diff(spots)[-1] / diff(spots)[-(length(walk) - 1)])) < 1e-9, FALSE
    )
    spots <- spots[!(is_straight & walk %in% walk_ends & stats::runif(length(walk)) < 0.7)]
    with_added_spots(spots)
  })
  lines <- c(lines, lapply(sample(lines, 3, TRUE), random_stretch))
  lines <- lapply(sample(lines), function(spots) cbind(Re(spots), Im(spots)))
  features <- split(lines, sample(length(lines), replace = TRUE))
  sf::st_sfc(crs = 32633, lapply(unname(features), function(parts) {
    if (length(parts) == 1) sf::st_linestring(parts[[1]]) else sf::st_multilinestring(parts)
  }))
}

with_added_spots <- function(spots) {
  at <- sort(c(seq_along(spots), stats::runif(3, 1, length(spots)), sample(length(spots), 1)))
  spots[floor(at)] + (at %% 1) * (spots[ceiling(at)] - spots[floor(at)])
}

# From anywhere on the line to anywhere further on.
random_stretch <- function(spots) {
  range <- sort(stats::runif(2, 1, length(spots)))
  at <- c(range[1], Filter(function(at) at > range[1] && at < range[2], seq_along(spots)), range[2])
  spots[floor(at)] + (at %% 1) * (spots[ceiling(at)] - spots[floor(at)])
}

utm_polygon <- function(corners) {
  ring <- sprintf("POLYGON ((%s, %s))", corners, sub(",.*", "", corners))
  sf::st_set_crs(sf::st_as_sfc(ring) + c(5e5, 5e6), 32633)
}

# Across the line y = 0.
utm_box <- function(left, right, height = 50) {
  utm_polygon(paste(c(left, right, right, left), c(-1, -1, 1, 1) * height, collapse = ","))
}
