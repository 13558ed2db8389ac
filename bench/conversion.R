# Converts sf lines by the default rule, beside what sf takes to list their coordinates and measure
# them, and again with ten times as many.
#
#   Rscript bench/conversion.R [lines] [pattern for the kinds]
library(dispergraph)
source("bench/helper-families.R")
source("bench/helper-measure.R")

# A line through each row of the matrix of complex `spots`.
lines_through <- function(spots) sf_lines(Re(spots) + 5e5, Im(spots) + 5e6)

# Anywhere within 20 km of the centre.
scattered <- function(count) {
  complex(modulus = 2e4 * sqrt(stats::runif(count)), argument = stats::runif(count, 0, 2 * pi))
}

streets <- function(count, size = 5) street_lines(street_table(count), size)

# Each runs through three junctions of a jittered grid, as the ways of a raw map do.
unsplit_ways <- function(count) {
  side <- 4 * round(sqrt(2 * count) / 4) + 1
  ids <- matrix(seq_len(side^2), side)
  spots <- 100 * complex(real = row(ids), imaginary = col(ids)) + scattered(side^2) / 1000
  starts <- ids[seq(1, side - 1, by = 4), ]
  across <- outer(as.vector(starts), 0:4, `+`)
  lines_through(matrix(spots[rbind(across, matrix(t(ids)[as.vector(across)], ncol = 5))], ncol = 5))
}

kinds <- list(
  "streets" = streets,
  "2 coordinates each" = function(count) streets(count, 2),
  "30 coordinates each" = function(count) streets(count, 30),
  "longitude and latitude" = function(count) sf::st_transform(streets(count), 4326),
  "multi-part type" = function(count) sf::st_cast(streets(count), "MULTILINESTRING"),
  "each street both ways" = function(count) {
    half <- streets(count / 2)
    rbind(half, sf::st_reverse(half))
  },
  "ways through junctions" = unsplit_ways,
  "one hub" = function(count) lines_through(cbind(0, scattered(count))),
  "one hub, with rounding" = function(count) {
    lines_through(cbind(scattered(count) / 1e7, 2e4 * exp(2i * pi * seq_len(count) / count)))
  },
  "one stretch" = function(count) {
    lines_through(cbind(scattered(count) - 3e4, -500, 100i, 500, scattered(count) + 3e4))
  },
  "one stretch, staggered" = function(count) {
    starts <- sample(count) / 20
    lines_through(cbind(starts, starts + count / 20) * (0.6 + 0.8i))
  }
)

arguments <- commandArgs(trailingOnly = TRUE)
count <- as.numeric(c(arguments, 1e5)[1])
report(grep(c(arguments[-1], "")[1], names(kinds), value = TRUE), function(name) {
  measure <- function(count, has_peer) {
    lines <- generate(kinds[[name]], count)
    convert <- function() as_dispersion_network(lines)
    peer <- function() list(sf::st_coordinates(lines), sf::st_length(lines))
    # Means, since a short run can dodge the garbage collector and a long one cannot.
    repeats <- if (has_peer) 5 else 1
    mean_time <- function(run) {
      timed(function() for (turn in seq_len(repeats)) run(), repeats = 1)$seconds / repeats
    }
    memory <- added_memory(convert)
    list(seconds = mean_time(convert), memory = memory, peer = if (has_peer) mean_time(peer))
  }
  small <- measure(count, TRUE)
  large <- measure(10 * count, FALSE)
  list(
    lines = name, s = small$seconds, "sf s" = small$peer, ratio = small$seconds / small$peer,
    MB = small$memory, "time at 10x" = large$seconds / small$seconds,
    "memory at 10x" = large$memory / small$memory
  )
})
