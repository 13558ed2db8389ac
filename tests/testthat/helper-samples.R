# Repeated random draws, and tests of their distribution.

# A row for each draw, with what `measure(points)` gives. All must come from the one method.
sampled <- function(times, measure, is_exact, graph, ...) {
  network <- as_dispersion_network(graph)
  draws <- seeded(1, lapply(seq_len(times), function(draw) sample_sites(network, ...)))
  expect_identical(unique(vapply(draws, `[[`, TRUE, "exact")), is_exact)
  do.call(rbind, lapply(draws, function(draw) measure(draw$points)))
}

expect_distribution <- function(values, ...) {
  expect_gt(stats::ks.test(values, ...)$p.value, 0.001)
}

# `chances` are those of the values 0, 1 and so on, up to a factor. Rare values are pooled.
expect_chances <- function(values, chances) {
  chances <- chances / sum(chances)
  expect_true(all(chances[values + 1] > 0))
  common <- range(which(chances * length(values) >= 5))
  pool <- function(at) factor(pmin(pmax(at, common[1]), common[2]), common[1]:common[2])
  expected <- tapply(chances, pool(seq_along(chances)), sum)
  test <- stats::chisq.test(table(pool(values + 1))[expected > 0], p = expected[expected > 0])
  expect_gt(test$p.value, 0.001)
}

# The volume of the placements of `k` sites that are 1 apart on a path.
path_volume <- function(k, length) pmax(length - (k - 1), 0)^k / factorial(k)

# Without the room between them, the sites of a path are independent and uniform on 0 to 1.
closed_up <- function(offsets, length) {
  (sort(offsets) - seq_along(offsets) + 1) / (length - length(offsets) + 1)
}
