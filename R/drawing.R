# Draws a network with base graphics. Parallel edges are bowed and loops are circles, so that the
# points on each can be told apart.

# From the palette of Okabe and Ito, which colour-blind readers can tell apart.
colours <- c(
  edge = "grey70", vertex = "grey45", site = "#D55E00", gap = "#F6D9C2",
  X = "#E69F00", Y = "#0072B2", Z = "#009E73"
)

is_layout <- function(layout, vertex_count) {
  is.matrix(layout) && is.numeric(layout) && nrow(layout) == vertex_count && ncol(layout) >= 2 &&
    all(is.finite(layout))
}

new_drawing <- function(network, layout) {
  if (is.null(layout)) layout <- network$layout
  if (is.null(layout)) layout <- automatic_layout(network)
  if (is.data.frame(layout)) layout <- as.matrix(layout)
  if (!is_layout(layout, network$vertex_count)) {
    abort_argument(
      "layout", "must be a matrix of finite numbers with two columns and ",
      count_of(network$vertex_count, "row"), ", one for each vertex."
    )
  }
  ends <- network$ends
  pair <- complex(real = pmin(ends[, 1], ends[, 2]), imaginary = pmax(ends[, 1], ends[, 2]))
  group <- match(pair, pair)
  earlier_twins <- integer(length(group))
  earlier_twins[order(group)] <- sequence(rle(sort(group))$lengths) - 1
  spots <- complex(real = layout[, 1], imaginary = layout[, 2])
  spans <- Mod(spots[ends[, 1]] - spots[ends[, 2]])
  list(
    network = network, layout = layout[, 1:2, drop = FALSE], spots = spots,
    earlier_twins = earlier_twins,
    loop_size = if (any(spans > 0)) mean(spans[spans > 0]) / 6 else 0.2
  )
}

automatic_layout <- function(network) {
  graph <- igraph::make_graph(t(network$ends), n = network$vertex_count, directed = FALSE)
  # The same picture every time, and the user's random numbers untouched.
  users_seed <- globalenv()$.Random.seed
  on.exit(restore_seed(users_seed))
  set.seed(1)
  if (network$vertex_count <= 1000 && igraph::count_components(graph) == 1) {
    igraph::layout_with_kk(graph)
  } else {
    igraph::layout_with_fr(graph)
  }
}

restore_seed <- function(seed, where = globalenv()) {
  if (is.null(seed)) rm(".Random.seed", envir = where) else where[[".Random.seed"]] <- seed
}

# Where the point lies that is `share` of the way along each edge, as a complex number.
edge_spots <- function(drawing, rows, share) {
  from <- drawing$network$ends[rows, 1]
  to <- drawing$network$ends[rows, 2]
  start <- drawing$spots[from]
  span <- drawing$spots[to] - start
  twins <- drawing$earlier_twins[rows]
  bow <- 0.6 * ceiling(twins / 2) * (-1)^twins * sign(to - from)
  loop <- (from == to) * drawing$loop_size * (1 + twins / 2)
  start + span * (share + 1i * bow * share * (1 - share)) + 1i * loop * (1 - exp(2i * pi * share))
}

place_positions <- function(drawing, places) {
  spots <- drawing$spots[places$vertex]
  on_edge <- which(!is.na(places$edge))
  rows <- places$edge[on_edge]
  lengths <- edge_lengths(drawing$network, rows)
  spots[on_edge] <- edge_spots(
    drawing, rows, ifelse(lengths > 0, places$offset[on_edge] / lengths, 0)
  )
  cbind(Re(spots), Im(spots))
}

# One polyline for all the edges, with NA between them.
edge_lines <- function(drawing, rows) {
  ends <- drawing$network$ends[rows, , drop = FALSE]
  steps <- ifelse(drawing$earlier_twins[rows] > 0 | ends[, 1] == ends[, 2], 24, 1)
  share <- (sequence(steps + 2) - 1) / rep(steps, steps + 2)
  spots <- edge_spots(drawing, rep(rows, steps + 2), share)
  spots[share > 1] <- NA
  cbind(Re(spots), Im(spots))
}

draw_edges <- function(drawing, main) {
  lines <- edge_lines(drawing, seq_along(drawing$earlier_twins))
  extent <- rbind(lines, drawing$layout, if (nrow(drawing$layout) == 0) c(0, 0))
  graphics::plot.new()
  graphics::plot.window(range(extent[, 1], na.rm = TRUE), range(extent[, 2], na.rm = TRUE), asp = 1)
  graphics::title(main = main, font.main = 1, cex.main = 1)
  graphics::lines(lines, col = colours[["edge"]])
}

marker_size <- function(count) {
  min(1.7, max(0.45, 16 / sqrt(count)))
}
