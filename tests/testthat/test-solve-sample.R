# Each distribution is known, and is tested once where rejection works and once where it does not.

test_that("sites on a path are uniform", {
  skip_on_cran()
  for (n in c(5, 28)) {
    shares <- sampled(60, function(points) closed_up(points$offset, 40), n == 5,
      graph_of("1-2:40"), n, 1
    )
    expect_distribution(c(shares), "punif")
    expect_distribution(shares[, 1], "pbeta", 1, n)
  }
})

test_that("the gaps on a ring are uniform", {
  skip_on_cran()
  for (n in c(5, 28)) {
    drawn <- sampled(100, function(points) sort(10 * (points$edge - 1) + points$offset), n == 5,
      graph_of("1-2:10 2-3:10 3-4:10 4-1:10"), n, 1
    )
    gaps <- (cbind(drawn[, -1], drawn[, 1] + 40) - drawn - 1) / (40 - n)
    picked <- cbind(seq_len(100), seeded(2, sample.int(n, 100, replace = TRUE)))
    expect_distribution(gaps[picked], "pbeta", 1, n - 1)
    expect_distribution(drawn[picked] / 40, "punif")
  }
})

test_that("a star has a site near its centre as often as it should", {
  # With legs of 0.9, a leg holds one site, and only one site is within 0.5 of the centre.
  for (legs in c(4, 60)) {
    n <- legs / 2
    star <- graph_of(paste0("1-", 1 + seq_len(legs), ":0.9", collapse = " "))
    least <- sampled(100, function(points) min(points$offset), legs == 4, star, n, 1)
    below <- function(x) pmin(pmax(x - 0.1, 0), 0.4)^n + 0.4^n - (0.9 - pmax(x, 0.5))^n
    expect_distribution(c(least), function(x) below(x) / (2 * 0.4^n))
  }
})

test_that("components get sites by the volume of their placements", {
  skip_on_cran()
  for (n in c(6, 36)) {
    counts <- sampled(70, function(points) sum(points$edge == 1), n == 6,
      graph_of("1-2:20 3-4:35"), n, 1
    )
    expect_chances(c(counts), path_volume(0:n, 20) * path_volume(n:0, 35))
  }
})

test_that("candidates are chosen by count", {
  skip_on_cran()
  # Of k candidates in a row, j that are no neighbours are chosen in choose(k - j + 1, j) ways.
  offsets <- c(cumsum(rep(c(0.5, 0.9), 20)), 0.5 * 1:60)
  candidates <- data.frame(edge = rep(1:2, c(40, 60)), offset = offsets)
  for (n in c(6, 38)) {
    counts <- sampled(70, function(points) sum(points$candidate <= 40), n == 6,
      graph_of("1-2:30 3-4:30"), n, 1,
      candidates = candidates
    )
    expect_chances(c(counts), choose(41 - 0:n, 0:n) * choose(61 - n:0, n:0))
  }
})

test_that("strata are uniform, and keep their distance across the border", {
  skip_on_cran()
  # On a path, the strata only fix how many of the sites lie before the border.
  reference <- function(n) {
    sites <- t(apply(matrix(stats::runif(2 * n * 2000, 0, 41 - 2 * n), 2000), 1, sort))
    sites <- sweep(sites, 2, seq_len(2 * n) - 1, `+`)
    sites[sites[, n] < 20 & sites[, n + 1] > 20, n]
  }
  for (n in c(3, 14)) {
    last <- sampled(70, function(points) max(points$offset[points$stratum == "a"]), n == 3,
      graph_of("1-2:20 2-3:20"), c(b = n, a = n), 1,
      strata = c("a", "b")
    )
    expect_distribution(c(last), seeded(2, reference(n)))
  }
})

test_that("sites are uniform under straight distances", {
  # The two edges lie side by side, so in a straight line they are one path with two lanes.
  lanes <- igraph::set_vertex_attr(graph_of("1-2:80 3-4:80"), "x", value = c(0, 40, 0, 40))
  lanes <- igraph::set_vertex_attr(lanes, "y", value = c(0, 0, 1e-4, 1e-4))
  for (n in c(5, 28)) {
    measure <- function(points) c(sum(points$edge == 1), closed_up(points$offset / 2, 40))
    drawn <- sampled(60, measure, n == 5, lanes, n, 1, metric = "straight")
    expect_chances(drawn[, 1], choose(n, 0:n))
    expect_distribution(c(drawn[, -1]), "punif")
  }
})

test_that("a site is uniform on what the rules leave, where single places have no chance", {
  at <- sampled(100, function(points) 10 * (points$edge - 1) + points$offset, TRUE,
    graph_of("1-2:10 2-3:10 3-4:10", n = 5), 1, 2,
    existing = 1, forbidden_edges = 2
  )
  expect_false(anyNA(at))
  expect_distribution(c(at - 2 - 10 * (at > 10)) / 18, "punif")
})

test_that("the ends of an edge of length 0 count as one place", {
  is_end <- sampled(150, function(points) as.numeric(points$offset == 5), TRUE,
    graph_of("1-2:0 2-3:0 3-4:5"), 1, 1,
    candidates = "vertices"
  )
  expect_chances(c(is_end), c(1, 1))
})
