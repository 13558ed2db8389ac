test_that("a points table is read as leniently as a table of edges", {
  points <- town_points()
  as_text <- as.data.frame(lapply(points, function(values) paste0(" ", values)))
  variants <- list(
    stats::setNames(points, c("EDGE", "From ", "TO", "Offset (m)")), points[c("edge", "offset")],
    points[c(NA, 1, NA, 2, 3, NA), ], as_text, as.data.frame(lapply(as_text, factor)),
    rbind(as_text, ""), transform(points, offset = c("100,5", "250", "260")),
    transform(points, from = NA, to = ""), as.matrix(points), cbind(points, Edge = "kerb"),
    read_saved("\ufeffedge,offset\r\n1,100.5\r\n,\r\n2,250\r\n7,260\r\n")
  )
  for (graph in list(town_graph(), town_edges(), graph_of("1-2 2-3 3-4 4-1 1-3 3-5 5-6"))) {
    network <- as_dispersion_network(graph, weights = town_edges()$length)
    for (variant in variants) expect_town_points(variant, network)
  }
})

test_that("a unit in the header of the offsets is converted", {
  edges <- stats::setNames(town_edges(), c("from", "to", "length_m"))
  expect_town_points(with(town_points(), data.frame(edge, offset_km = offset / 1000)), edges)
})

test_that("a fault in a points table is named by the caller's row", {
  refuses <- function(points, ...) expect_bad_argument(min_separation(town_graph(), points), ...)
  gapped <- town_points()[c(1, NA, 2, 3), ]
  refuses(transform(gapped, offset = c(1, NA, 999, 1)), "points", "row 3")
  refuses(transform(gapped, offset = c("1", "", "far", "1")), "points", '"far" in row 3')
  refuses(transform(gapped, from = c(1, NA, 9, 5)), "points$from", "element 3")
  refuses(transform(gapped, offset = Sys.Date()), "points", "class Date")
  refuses(data.frame(Edge = 1, EDGE = 2, offset = 0), "points", "all read as `edge`")
  refuses(data.frame(edge = 1, position = 0), "points", 'column `offset`.*"position"')
  refuses(cbind(from = 1:2, to = 2:3), "points", "matrix")
})

test_that("a row that has no place but holds something is not lost silently", {
  points <- cbind(town_points()[c(1, NA, 2), ], station = c("a", "b", "c"))
  expect_warning(
    apart <- min_separation(town_graph(), points), "row 2", class = "dispergraph_dropped_points"
  )
  expect_identical(apart, 449.5)
})
