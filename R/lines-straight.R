# Straight distances between points.

# How much closer than `delta` two points may be through the rounding of their coordinates.
straight_noise <- function(network, delta) {
  2 * spot_noise(network) + 2e-11 * delta
}

least_span <- function(spots, network) {
  call_core(core_least_span(spots, isTRUE(network$is_longlat)))
}

# This forgives more than the solver does, since its points pass through offsets on their way out.
keeps_straight_distance <- function(spots, delta, network) {
  least_span(spots, network) >= max(delta - 3 * straight_noise(network, delta), delta / 2)
}
