test_that("inserted sites are as far apart in igraph as in the placement", {
  withr::local_seed(1)
  for (trial in 1:30) {
    graph <- igraph::set_edge_attr(
      random_multigraph(6, 7), "weight", value = sample(0:4, 7, replace = TRUE)
    )
    result <- disperse(graph, sample(c(1, 1.5, 2.7), 1))
    split <- insert_sites(result)
    at <- match(seq_len(result$size), igraph::V(split)$point)
    expect_identical(which(igraph::V(split)$site), sort(at))
    expect_equal(igraph::distances(split, at, at), point_distances(graph, result$points))
    expect_equal(igraph::distances(split, 1:6, 1:6), igraph::distances(graph))
    expect_equal(
      as.vector(rowsum(igraph::E(split)$weight, igraph::E(split)$edge)), igraph::E(graph)$weight
    )
  }
})

test_that("inserted sites get names of their own and coordinates", {
  table <- data.frame(from = "site 2", to = "b", length = 10, x1 = 0, y1 = 0, x2 = 4, y2 = 2)
  graph <- insert_sites(disperse(table, 5))
  expect_identical(igraph::V(graph)$name, c("site 2", "b", "site 2.1"))
  expect_identical(igraph::V(graph)$x, c(0, 4, 2))
  expect_equal(igraph::vcount(insert_sites(disperse(empty_graph(0), 1))), 0)
  expect_bad_argument(insert_sites(table), "x")
})

test_that("sf points have a number and the attributes of their line and candidate", {
  skip_if_not_installed("sf")
  lines <- town_lines()
  lines[c("name", "offset")] <- list(LETTERS[1:7], 7:1)
  candidates <- cbind(town_positions(), name = c("p", "q", "r"), rent = c(5, 6, 7))[3:1, ]
  result <- disperse(lines, 50, candidates = sf::st_as_sf(candidates, coords = 1:2, crs = 32633))
  sites <- sf::st_drop_geometry(sf::st_as_sf(result))
  expect_identical(sites[names(result$points)], result$points)
  expect_identical(as.list(sites)[-seq_along(result$points)], list(
    site = 1:3, street = c("a", "b", "g"), line_name = c("A", "B", "G"),
    line_offset = c(7L, 6L, 1L), candidate_name = c("p", "q", "r"), rent = c(5, 6, 7)
  ))
  numbered <- disperse(cbind(lines, fid = 1:7, geom = "a"), 130)
  expect_identical(through_file(sf::st_as_sf(numbered))$line_fid, numbered$points$edge)
  result$points <- result$points[c(3, 1), ]
  expect_identical(sf::st_as_sf(result)$rent, c(7, 5))

  attr(result, "network")$columns <- NULL
  attr(result, "rules") <- NULL
  expect_named(sf::st_as_sf(result), c(names(result$points), "site", "geometry"))
})
