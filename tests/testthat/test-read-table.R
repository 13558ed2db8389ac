clean <- "from,to,length\na,b,10\nb,c,7.5\nc,a,4\nc,d,3\n"

test_that("a table gives the answer of the same graph", {
  expected <- dispersion_number(town_graph(), town_deltas)
  expect_identical(dispersion_number(town_edges(), town_deltas), expected)
  expect_true(is_proven_placement(disperse(town_edges(), 130), town_graph(), expected[2]))
  skip_if_not_installed("tibble")
  expect_identical(dispersion_number(tibble::as_tibble(town_edges()), town_deltas), expected)
})

test_that("files as people save them give the clean result", {
  expected <- disperse(read_saved(clean), 2)$points
  variants <- c(
    sub("from,to,length", "Source,Target,Length", clean), paste0("\ufeff", clean),
    sub("from,to,length", '\ufeff"FROM"," To ","Length (m)"', clean),
    sub("from,to,length", "u,v,DIST", clean), sub("from,to,length", "Node 1,Node 2,Weight", clean),
    gsub(",", " , ", clean), gsub("\n", "\r\n", clean), paste0(clean, ",,\n , ,\n\n"),
    gsub("(\\w+(\\.5)?)", '"\\1\u00a0"', clean)
  )
  as_text <- list(colClasses = "character", check.names = FALSE)
  for (text in variants) {
    for (options in list(list(), list(stringsAsFactors = TRUE), as_text)) {
      table <- do.call(read_saved, c(text, options))
      expect_identical(expect_silent(disperse(table, 2))$points, expected)
    }
  }
  european <- chartr(",.", ";,", clean)
  expect_identical(disperse(read_saved(european, utils::read.csv2), 2)$points, expected)
})

test_that("a file that was read wrongly is refused by its cause", {
  refuses <- function(text, cause, argument = "graph", ...) {
    expect_bad_argument(disperse(read_saved(text, ...), 2), argument, cause)
  }
  refuses(chartr(",", ";", clean), "semicolons")
  refuses("from;to;length\na;b;1,5\nb;c;2,5\n", "semicolons")
  refuses(chartr(",", "\t", clean), "tabs")
  refuses(paste0("My streets,,\n", clean), "further down")
  refuses("1,2,10\n2,3,5\n", "header = FALSE")
  refuses("from,to\na,b\n", "header in row 1", header = FALSE)
  refuses(paste0(clean, clean), "header in row 5")
  refuses(sub("7.5", '"7,5"', clean), "decimal commas", "weights")
  refuses("from,to,length\n1,2,10,5\n2,3,7,25\n3,4,8,5\n", "more fields")
  refuses("from,to,length\na,b,10,\nb,c,7,\n", "more fields")
  refuses(paste0(clean, "Total,,24.5\n"), "row 5")
  refuses(paste0(clean, ",,24.5\n"), "no ends in row 5")
  refuses("from,to,length\nNA,ZA,3\n", "na.strings")
  refuses("from,to,length\n9007199254740993,1,3\n", "as text")
  refuses("from,From,to\n1,2,3\n", "same header")
  refuses("u,v,source,target\n1,2,3,4\n", "several pairs")
  refuses("from,to,len,dist\n1,2,3,4\n", "choose", "weights")
  refuses(sub("7.5", "-1", clean), "row 2 \\(b - c\\)", "weights")
  expect_bad_argument(disperse("streets.csv", 2), "graph", "does not exist")
  expect_bad_argument(as_dispersion_network(town_edges(), from = "to", to = "to"), "to")
  expect_bad_argument(as_dispersion_network(town_edges(), crs = 1:2), "crs")
  expect_bad_argument(disperse(town_edges(), 2, crs = 4326), "crs", "as_dispersion_network")
})

test_that("row names of a sound table are no obstacle", {
  table <- town_edges()
  for (names in list(letters[1:7], as.character(1:7), paste0(1:7, ".1"))) {
    table <- structure(table, row.names = names)
    expect_identical(dispersion_number(table, 130), dispersion_number(town_edges(), 130))
  }
})

test_that("ids are labels, and come back unchanged", {
  table <- data.frame(from = c(0, 7), to = c(7, 4e9), length = 5)
  result <- disperse(table, 5)
  expect_identical(result$points$to, c(7, 7, 4e9))
  expect_output(print(result), "4000000000")
  expect_identical(disperse(table, 6, existing = 4e9)$points$from, 0)
  expect_identical(min_separation(table, c("0", "4000000000")), 10)
  expect_bad_argument(disperse(table, 5, existing = 1), "existing", "labels")

  accented <- data.frame(
    from = c("Orl\u00e9ans", "Gen\u00e8ve "),
    to = c(iconv("Gen\u00e8ve", "UTF-8", "latin1"), "Citt\u00e0")
  )
  expect_identical(disperse(accented, 1)$points$to, c("Gen\u00e8ve", "Gen\u00e8ve", "Citt\u00e0"))
  mixed <- read_saved("from,to\n1,007\n007,end\n")
  expect_identical(min_separation(mixed, c("1", "end")), 2)
})

test_that("empty rows keep the numbers of the others", {
  table <- read_saved("from,to,length\n,,\na,b,2\n,,\nb,c,2\n")
  expect_warning(result <- disperse(table, 1, forbidden_edges = 1:2), "ends open")
  expect_identical(result$points$edge, c(2L, 2L, 4L, 4L))
  expect_output(print(result), "Skipped as empty: 2 rows")
  expect_identical(dispersion_number(table, 1, weights = c(NA, 3, NA, 3)), 7)
  expect_bad_argument(is_dispersed(table, transform(result$points, edge = 3), 1), "points", "empty")
})

test_that("lengths are never silently left out", {
  table <- data.frame(from = 1, to = 2, km = 10)
  expect_warning(disperse(table, 1), 'weights = "km"', class = "dispergraph_unused_length")
  expect_identical(dispersion_number(table, 1, weights = "KM"), 11)
  expect_identical(expect_silent(dispersion_number(table, 1, weights = NA)), 2)
  as_readr_marks_it <- list(cols = list(km = structure(list(), class = "collector_number")))
  expect_warning(
    disperse(structure(table, spec = as_readr_marks_it), 1, weights = "km"),
    class = "dispergraph_doubtful_lengths"
  )
  both <- data.frame(from = 1, to = 2, Weight = 1, Length = 10)
  expect_warning(disperse(both, 1), 'weights = "Length"', class = "dispergraph_unused_length")
})

test_that("numbers are noticed after a run of gaps, and in a list", {
  unused <- function(km) {
    table <- data.frame(from = 1:200, to = 2:201)
    table$km <- km
    expect_warning(disperse(table, 1), 'weights = "km"', class = "dispergraph_unused_length")
  }
  unused(c(rep(NA, 150), 1:50))
  unused(c(rep("", 150), 1:50))
  unused(factor(c(rep("", 150), 1:50)))
  unused(as.list(1:200))
})

test_that("a plain table that holds lines names the call that reads them", {
  skip_if_not_installed("sf")
  geometry <- sf::st_geometry(town_lines())
  as_text <- data.frame(WKT = sf::st_as_text(geometry))
  for (lines in list(data.frame(geometry), as_text)) {
    expect_bad_argument(disperse(lines, 130), "graph", "st_as_sf")
    with_ends <- cbind(town_edges()[1:2], lines)
    expect_warning(disperse(with_ends, 130), "st_as_sf", class = "dispergraph_unused_length")
    expect_silent(disperse(with_ends, 130, weights = NA))
    expect_silent(disperse(cbind(town_edges(), lines), 130))
  }
  expect_error(disperse(as_text, 130), 'wkt = "WKT"')
})

test_that("opposite rows are one street, unless the table is said to be undirected", {
  arcs <- data.frame(from = 1:2, to = 2:1, length = 10)
  expect_identical(expect_silent(dispersion_number(arcs, 1)), 11)
  expect_identical(dispersion_number(as_dispersion_network(arcs, directed = FALSE), 1), 20)
  expect_identical(dispersion_number(data.frame(from = 1, to = c(2, 2), length = 10), 1), 20)
  expect_identical(dispersion_number(data.frame(from = 1, to = c(1, 1), length = 10), 1), 20)
  rare <- rbind(town_edges(), c(2, 1, 300))
  expect_warning(disperse(rare, 100), "1 and 8", class = "dispergraph_opposite_rows")
  expect_silent(as_dispersion_network(rare, directed = TRUE))
})

test_that("every function takes a table", {
  table <- data.frame(from = c("a", "b", "c"), to = c("b", "c", "d"))
  expect_identical(max_matching(table)$matching, c(a = "b", b = "a", c = "d", d = "c"))
  expect_identical(names(edmonds_gallai(table[1:2, ])$X), c("a", "c"))
  expect_identical(max_matching(cbind(table, length = NA))$matching_size, 2L)
  expect_identical(max_separation(table, 2)$delta, 3)
  expect_identical(dispersion_profile(table, 1:2)$size, c(4, 2))
  expect_identical(
    dispersion_number(subdivide_edges(town_edges(), 2), 260), dispersion_number(town_edges(), 130)
  )
  expect_identical(realize_certificate(table, 3, c("a", "d"), c(0, 0, 0))$to, c("b", "d"))
  cubic <- as.data.frame(t(utils::combn(4, 2)))
  expect_identical(
    hardness_instance(cubic, 3)$surplus, hardness_instance(igraph::make_full_graph(4), 3)$surplus
  )
})

test_that("a table gets on a map through its vertices or its own columns", {
  skip_if_not_installed("sf")
  vertices <- rbind(town_vertices()[6:1, ], c(9, 5e5, 5e6 + 900))
  result <- disperse(as_dispersion_network(town_edges(), vertices = vertices, crs = 32633), 130)
  expect_identical(result$size, dispersion_number(town_edges(), 130) + 1)
  expect_identical(coordinates_of(result)[result$size, ], c(5e5, 5e6 + 900))
  wide <- cbind(
    town_edges(), from = town_vertices()[town_edges()$from, -1],
    to = town_vertices()[town_edges()$to, -1]
  )
  expect_on_own_lines(disperse(as_dispersion_network(wide, crs = 32633), 130), town_lines())
  expect_bad_argument(
    as_dispersion_network(town_edges(), vertices = vertices[-1, ]), "vertices", "6"
  )
  expect_bad_argument(sf::st_as_sf(disperse(town_edges(), 130)), "x", "coordinates")
})

test_that("a table without edges is an empty network, with a warning", {
  for (table in list(town_edges()[0, ], read_saved("from,to\n,\n"), saved_file("from;to;length"))) {
    expect_warning(count <- dispersion_number(table, 1), class = "dispergraph_empty_network")
    expect_identical(count, 0)
  }
})

test_that("a mark that may separate thousands is never taken for a decimal one in silence", {
  table <- read_saved("from;to;length\na;b;830\nb;c;1.210\n", utils::read.csv2)
  expect_warning(
    disperse(table, 100), "row 2.*1210 with a thousands", class = "dispergraph_doubtful_lengths"
  )
  with_lengths <- function(...) as_dispersion_network(transform(table, length = c(...)))
  expect_silent(with_lengths("0.830", "1.210"))
  expect_silent(with_lengths("830.5", "1.210"))
  expect_bad_argument(with_lengths("830", "1,210"), "weights", "1.21 with a decimal comma, or 1210")
  expect_bad_argument(with_lengths("830", "1.210,5"), "weights", "thousands separators")
})

test_that("the matching of a table is one of its igraph graph", {
  for (ids in list(1:4, c(10, 20, 1e5, 0))) {
    table <- data.frame(from = ids[c(3, 1)], to = ids[c(4, 2)])
    graph <- igraph::graph_from_data_frame(table, directed = FALSE)
    expect_true(igraph::is_max_matching(graph, max_matching(table)$matching))
    expect_true(igraph::is_max_matching(graph, edmonds_gallai(table)$matching))
  }
})

test_that("a dodgr table has each segment once, and should not be contracted", {
  streets <- data.frame(
    edge_id = 1:4, from_id = c("a", "b"), to_id = c("b", "a"), d = 1000, d_weighted = 1200
  )
  expect_identical(dispersion_number(streets, 250), 5)
  class(streets) <- c("dodgr_streetnet", "data.frame")
  expect_identical(expect_silent(dispersion_number(streets, 250)), 5)
  points <- data.frame(edge = 2:3, from = c("b", "a"), to = c("a", "b"), offset = 100)
  expect_identical(min_separation(streets, points), 800)
  class(streets) <- c(class(streets), "dodgr_contracted")
  expect_warning(disperse(streets, 250), "uncontracted", class = "dispergraph_contracted_network")
})
