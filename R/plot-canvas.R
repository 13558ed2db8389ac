# What every picture of a network shares.

# From the palette of Okabe and Ito, which colour-blind readers can tell apart.
colours <- c(
  edge = "grey70", vertex = "grey45", site = "#D55E00", spare = "white",
  existing = "#0072B2", avoided = "black",
  demand = "grey30", unreached = "black", farthest = "#882255",
  served = "#009E73", unserved = "#5F4B8B",
  resident = "#009E73", spared = "#009E73", exposed = "#5F4B8B", `nearest home` = "#882255",
  gap = "#F6D9C2", X = "#E69F00", Y = "#0072B2", Z = "#009E73"
)
# For the caller's own sets of points, and for strata.
set_colours <- list(
  existing = c(colours[["existing"]], "#332288", "#44AA99", "#88CCEE"),
  avoided = c(colours[["avoided"]], "#882255", "#999933", "grey55")
)
stratum_colours <- c(
  "#56B4E9", "#009E73", "#CC79A7", "#332288", "#999933", "#882255", "#88CCEE", "#117733", "#DDCC77",
  "#AA4499", "#0072B2", "#44AA99"
)
reach_colours <- c("#56B4E9", "#009E73", "#CC79A7", "#F0E442", "#E69F00")

# The network with a `layout` and `shapes`. Edges without a line of their own are bowed if they are
# parallel and round if they are loops, so that the points on each can be told apart.
drawable <- function(network, layout) {
  if (!is.null(layout)) {
    network[c("shapes", "is_longlat", "crs")] <- NULL
    network$map_unit <- list(scale = 1)
    network$layout <- read_layout(layout, network)
  }
  network$layout <- network$layout %||% automatic_layout(network)
  network$shapes <- network$shapes %||% bowed_shapes(network)
  network
}

earlier_twins <- function(ends) {
  rank_in_group(first_alike(pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2]))) - 1
}

bowed_shapes <- function(network) {
  twins <- earlier_twins(network$ends)
  spots <- as_spots(network$layout)
  ways <- spots[network$ends[, 2]] - spots[network$ends[, 1]]
  loop_size <- if (any(ways != 0)) mean(Mod(ways[ways != 0])) / 6 else 0.2
  sizes <- ifelse(twins > 0 | network$ends[, 1] == network$ends[, 2], 25L, 2L)
  row <- rep(seq_along(sizes), sizes)
  share <- (sequence(sizes) - 1) / (sizes[row] - 1)
  turn <- sign(network$ends[, 2] - network$ends[, 1])
  bow <- (0.6 * ceiling(twins / 2) * (-1)^twins * turn)[row]
  loop <- ((turn == 0) * loop_size * (1 + twins / 2))[row]
  new_shapes(
    spots[network$ends[row, 1]] + ways[row] * (share + 1i * bow * share * (1 - share)) +
      1i * loop * (1 - exp(2i * pi * share)),
    sizes
  )
}

# One polyline for all the lines, with NA between them, which draws far faster than many.
as_path <- function(shapes) {
  spots <- rep(complex(real = NA, imaginary = NA), length(shapes$spots) + length(shapes$sizes))
  spots[seq_along(shapes$spots) + line_of_spots(shapes) - 1] <- shapes$spots
  data.frame(x = Re(spots), y = Im(spots))
}

# A degree of longitude is shorter than one of latitude.
aspect_of <- function(network) {
  if (!isTRUE(network$is_longlat) || network$vertex_count == 0) {
    return(1)
  }
  1 / max(cos(mean(range(network$layout[, 2])) * degree), 0.05)
}

check_limits <- function(limits, argument) {
  is_valid <- is_plain_number(limits) && length(limits) == 2 && all(is.finite(limits))
  if (!is.null(limits) && (!is_valid || limits[1] == limits[2])) {
    abort_argument(
      argument, "must be two different finite numbers, in the coordinates of the network, not ",
      if (is_plain_number(limits) && length(limits) == 2) toString(limits) else show_value(limits),
      "."
    )
  }
  as.vector(limits)
}

is_between <- function(values, limits) {
  values >= min(limits) & values <= max(limits)
}

# The limits `x` and `y` of a picture. Both axes have one scale, so a whole range would undo the
# other's zoom. One that is not given makes the view square, around the middle of what is there.
view_of <- function(network, xlim = NULL, ylim = NULL) {
  xlim <- check_limits(xlim, "xlim")
  ylim <- check_limits(ylim, "ylim")
  spots <- c(all_spots(network), if (network$vertex_count == 0) 0)
  fit <- function(own, other, limits, stretch) {
    if (is.null(limits)) {
      return(range(own))
    }
    shown <- sort(own[is_between(other, limits)])
    if (length(shown) == 0) shown <- own[which.min(abs(other - mean(limits)))]
    shown[ceiling(length(shown) / 2)] + c(-0.5, 0.5) * stretch * abs(diff(limits))
  }
  list(
    x = xlim %||% fit(Re(spots), Im(spots), ylim, aspect_of(network)),
    y = ylim %||% fit(Im(spots), Re(spots), xlim, 1 / aspect_of(network))
  )
}

count_in_view <- function(spots, view) {
  sum(is_between(Re(spots), view$x) & is_between(Im(spots), view$y))
}

# The same, with whether it `is_zoomed`. If not, it also holds the spots `beyond` the network.
canvas_view <- function(network, xlim = NULL, ylim = NULL, beyond = NULL) {
  view <- view_of(network, xlim, ylim)
  is_zoomed <- !is.null(xlim %||% ylim)
  if (length(beyond) > 0 && !is_zoomed) {
    view <- list(x = range(view$x, Re(beyond)), y = range(view$y, Im(beyond)))
  }
  c(view, is_zoomed = is_zoomed)
}

# A computed layout has no scale, and no north.
look_on <- function(look, network, layout) {
  is_placed <- has_layout(network) && is.null(layout)
  look$scale_bar <- look$scale_bar %||% is_placed
  wish <- c("scale_bar", "north")[c(look$scale_bar, look$north)]
  if (length(wish) > 0 && !has_layout(network) && is.null(layout)) {
    abort_argument(wish[1], "needs a network with coordinates, or a `layout`. Leave it out.")
  }
  look
}

marker_size <- function(count) {
  min(1.7, max(0.6, 16 / sqrt(count)))
}
