# thin_records() at 10 km on clustered records: beside spThin and GeoThinneR at 10 trials, then
# alone on 100,000 records in 10 s, and its memory on a million.
#
#   Rscript bench/thinning.R                       all three parts
#   Rscript bench/thinning.R peers large million   some of them
library(dispergraph)
source("bench/helper-measure.R")

parts <- commandArgs(trailingOnly = TRUE)
if (length(parts) == 0) parts <- c("peers", "large", "million")
earth_radius <- 6371.01

# Each kind draws positions in the unit square and around it, as complex numbers.
scatter <- function(count) complex(real = rnorm(count), imaginary = rnorm(count))
anywhere <- function(count) complex(real = runif(count), imaginary = runif(count))
even_clusters <- function(size, spread) {
  function(count) {
    clusters <- ceiling(count / size)
    sample(anywhere(clusters), count, TRUE) + spread / sqrt(clusters) * scatter(count)
  }
}
kinds <- list(
  "clusters of 200" = even_clusters(200, 0.1),
  "clusters of 500" = even_clusters(500, 0.15),
  "uneven clusters" = function(count) {
    clusters <- ceiling(count / 200)
    cluster <- ceiling(clusters * runif(count)^2)
    spread <- 0.1 * rlnorm(clusters, sdlog = 0.7) / sqrt(clusters)
    anywhere(clusters)[cluster] + spread[cluster] * scatter(count)
  },
  "along roads" = function(count) {
    roads <- ceiling(count / 500)
    road <- sample(roads, count, TRUE)
    way <- exp(2i * pi * runif(roads))[road] * runif(count)
    anywhere(roads)[road] + (way + 0.01 * scatter(count)) / sqrt(roads)
  }
)

# Scaled so that a record is within 10 km of this many others on average.
clustered_records <- function(kind, count, conflicts) {
  set.seed(1)
  spots <- kinds[[kind]](count)
  probes <- sample(spots, 400)
  reach <- 3 * sqrt(conflicts / count)
  distances <- unlist(lapply(probes, function(probe) {
    distances <- Mod(spots - probe)
    distances[distances < reach]
  }))
  delta <- sort(distances)[length(probes) * (conflicts + 1)]
  kilometres <- (spots - mean(spots)) * 10 / delta
  # The sinusoidal projection keeps areas, and so the number of conflicts.
  latitude <- Im(kilometres) / earth_radius
  longitude <- Re(kilometres) / earth_radius / cos(latitude)
  data.frame(lon = longitude * 180 / pi, lat = latitude * 180 / pi)
}

thin <- function(records, ...) {
  suppressWarnings(thin_records(records, "10 km", ...), classes = "dispergraph_unproven")
}

cases_of <- function(...) {
  table <- expand.grid(..., stringsAsFactors = FALSE)
  split(table, seq_len(nrow(table)))
}

# Both are given the same sphere. spThin's own has a radius of 6378.388 km.
peers <- list(
  spThin = function(records) {
    trials <- spThin::thin.algorithm(records, 10 * 6378.388 / earth_radius, reps = 10)
    max(vapply(trials, nrow, 0L))
  },
  GeoThinneR = function(records) {
    thinned <- GeoThinneR::thin_points(
      records,
      method = "distance", thin_dist = 10, trials = 10, R = earth_radius
    )
    sum(thinned$retained[[1]])
  }
)
largest_for <- c(spThin = 5000, GeoThinneR = 15000)

if ("peers" %in% parts) {
  for (name in names(peers)) loadNamespace(name)
  cases <- c(
    cases_of(kind = names(kinds), count = 1000, conflicts = 4),
    cases_of(kind = "clusters of 200", count = c(5000, 15000), conflicts = 4),
    cases_of(kind = "uneven clusters", count = 5000, conflicts = 20)
  )
  report(cases, function(case) {
    records <- do.call(clustered_records, case)
    ours <- timed(function() thin(records))
    row <- c(case, list(
      kept = nrow(ours$value), proven = attr(ours$value, "optimal"), s = ours$seconds
    ))
    for (name in names(peers)) {
      theirs <- list(value = NA, seconds = NA)
      if (case$count <= largest_for[[name]]) {
        theirs <- timed(function() peers[[name]](records), repeats = 1)
      }
      row[paste0(name, c(" kept", " s", " / ours"))] <- list(
        theirs$value, theirs$seconds, theirs$seconds / ours$seconds
      )
    }
    row
  })
  cat("\n")
}

outcome <- function(run) {
  kept <- nrow(run$value)
  bound <- attr(run$value, "upper_bound")
  list(kept = kept, bound = bound, "gap %" = 100 * (bound / kept - 1), s = run$seconds)
}

if ("large" %in% parts) {
  report(cases_of(kind = names(kinds), count = 1e5, conflicts = c(20, 50)), function(case) {
    records <- do.call(clustered_records, case)
    c(case, outcome(timed(function() thin(records, time_limit = 10), repeats = 1)))
  })
  cat("\n")
}

if ("million" %in% parts) {
  spread <- clustered_records("clusters of 200", 1e6, 20)
  crowded <- function(degrees) {
    spread[1:9e5, ] <- lapply(spread[1, ], function(at) at + degrees * rnorm(9e5))
    spread
  }
  layouts <- list(
    "20 conflicts each" = spread, "90 % on one spot" = crowded(0),
    "90 % around one town" = crowded(0.05)
  )
  report(names(layouts), function(name) {
    run <- NULL
    memory <- added_memory(function() {
      run <<- timed(function() thin(layouts[[name]], time_limit = 15), repeats = 1)
    })
    c(list("a million records" = name), outcome(run), list(MB = memory))
  })
}
