pipes <- "from,to,length\na,b,10\nb,c,7.5\nc,a,4\nc,d,3\n"

test_that("every function takes a path", {
  path <- saved_file(pipes)
  table <- utils::read.csv(path)
  expect_identical(without_origin(as_dispersion_network(path)), as_dispersion_network(table))
  points <- disperse(path, 2)$points
  expect_identical(points, disperse(table, 2)$points)
  expect_true(is_dispersed(path, points, 2))
  expect_identical(max_separation(path, 3)$delta, max_separation(table, 3)$delta)
  expect_identical(max_matching(path), max_matching(table))
  expect_identical(edmonds_gallai(path)$matching_size, 2L)
  expect_equal(igraph::ecount(subdivide_edges(path, 3)), 12)
  cubic <- saved_file(c("from,to", utils::combn(4, 2, paste, collapse = ",")))
  expect_identical(
    hardness_instance(cubic, 3)$surplus, hardness_instance(igraph::make_full_graph(4), 3)$surplus
  )
  expect_bad_argument(hardness_instance("none.csv", 3), "cubic_graph", "does not exist")
  expect_bad_argument(as_dispersion_network(path, junctions = "ends"), "junctions", "a table")
})

test_that("any name will do, and nothing is left behind", {
  names <- c("a b (2).CSV", "$(x) `y` %s;~.csv", "stdin")
  if (l10n_info()$`UTF-8`) names <- c(names, "\u00e9\u6bd5.csv")
  for (name in names) {
    withr::local_dir(dirname(saved_file(pipes, name)))
    before <- list.files(tempdir())
    network <- as_dispersion_network(structure(name, class = c("fs_path", "character")))
    expect_identical(network$origin, name)
    expect_identical(list.files(tempdir()), before)
  }
})

test_that("a path that leads to no data is refused by its cause", {
  refuses <- function(path, cause) expect_bad_argument(disperse(path, 1), "graph", cause)
  refuses("none.gpkg", "none.gpkg.*does not exist")
  refuses(tempdir(), "folder")
  refuses(NA_character_, "path of one file")
  refuses(c("a.csv", "b.csv"), "length 2")
  refuses(saved_file(raw(), "a.gpkg"), "empty")
  refuses(saved_file(compressed(raw()), "a.csv.gz"), "empty")
  refuses(saved_file("Not found", "a.gpkg"), "does not begin like a .gpkg")
  refuses(saved_file('{"nodes": [], "links": []}', "a.json"), "no GeoJSON")
  refuses(saved_file("<!DOCTYPE html><html></html>", "a.csv"), "web page")
  refuses(saved_file(as.raw(rep(0:255, 9)), "a.png"), "none of the formats")
  refuses(saved_file(zipped(list(a.png = "x")), "a.zip"), "archive without")
})

test_that("what could run code or reach beyond the file is refused", {
  refuses <- function(path, cause) expect_bad_argument(disperse(path, 1), "graph", cause)
  refuses(paste0("file://", saved_file(pipes)), "only local files")
  refuses(paste0("/vsigzip/", saved_file(compressed(charToRaw(pipes)))), "only local files")
  refuses(paste0("CSV:", saved_file(pipes)), "does not exist")
  path <- saved_file("")
  saveRDS(town_edges(), path)
  refuses(path, "R objects")
  save(pipes, file = path)
  refuses(path, "R objects")
  virtual <- paste0(
    '<OGRVRTDataSource><OGRVRTLayer name="edges"><SrcDataSource>', saved_file(pipes),
    "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"
  )
  for (name in c("a.vrt", "a.gpkg", "a.geojson")) refuses(saved_file(virtual, name), "other files")
  entity <- paste0('<!DOCTYPE graphml [<!ENTITY a SYSTEM "', path, '">]><graphml>&a;</graphml>')
  refuses(saved_file(entity, "a.graphml"), "DOCTYPE")
  refuses(saved_file(c("<!--", strrep(" ", 1e5), "-->", entity), "a.graphml"), "XML")
})

test_that("a compressed file is refused wherever it is cut off", {
  text <- charToRaw(paste0("from,to\n", paste0(1:300, ",", 2:301, "\n", collapse = "")))
  halves <- c(compressed(text[1:999]), compressed(text[-(1:999)]))
  packed <- lapply(list(gzfile, bzfile, xzfile), compressed, bytes = text)
  for (bytes in c(packed, list(halves, zipped(list(a.csv = text))))) {
    expect_identical(nrow(read_network_file(saved_file(bytes))), 300L)
    for (size in c(seq(12, length(bytes) - 1, by = 97), length(bytes) - c(4, 8))) {
      expect_bad_argument(read_network_file(saved_file(bytes[1:size])), "path", "cut off")
    }
  }
})

test_that("one of the files in an archive is chosen by name", {
  members <- list("a/pipes.csv" = pipes, "__MACOSX/._pipes.csv" = "x", "readme.txt" = "x")
  network <- as_dispersion_network(saved_file(zipped(members), "a.zip"))
  expect_identical(network$origin, "a.zip, pipes.csv")
  path <- saved_file(zipped(c(members, b.csv = "from,to\n1,2")), "a.zip")
  expect_bad_argument(disperse(path, 1), "graph", '"pipes.csv", "b.csv".*layer')
  expect_identical(nrow(read_network_file(path, layer = "b.csv")), 1L)
  expect_bad_argument(read_network_file(saved_file(zipped(members)), layer = "b.csv"), "layer")
})

test_that("graph files are read by their content, and refused when cut off", {
  expected <- dispersion_number(town_graph(), town_deltas)
  for (format in c("graphml", "gml", "pajek", "ncol", "lgl")) {
    path <- saved_file("", paste0("town.", toupper(sub("pajek", "net", format))))
    options <- if (format == "gml") list(id = as.numeric(1:6))
    do.call(igraph::write_graph, c(list(town_graph(), path, format), options))
    expect_identical(expect_silent(dispersion_number(path, town_deltas)), expected)
    bytes <- bytes_of(path)
    marked <- saved_file(compressed(c(charToRaw("\ufeff"), bytes)), paste0(basename(path), ".gz"))
    expect_identical(dispersion_number(marked, town_deltas), expected)
    cut <- if (format %in% c("graphml", "gml")) 30 else if (format == "pajek") 100 else 5
    expect_error(
      disperse(saved_file(utils::head(bytes, -cut), basename(path)), 130), "cut off",
      class = "dispergraph_bad_argument"
    )
  }
  two <- '<graphml xmlns="x"><graph edgedefault="directed"></graph><graph></graph></graphml>'
  expect_bad_argument(disperse(saved_file(two, "a.graphml"), 1), "graph", "2 graphs")
  short <- c("*Vertices 3", "*Edges", "1 2 5", "2 3")
  expect_bad_argument(disperse(saved_file(short, "a.net"), 1), "weights", "edge 2")
})

test_that("an OSMnx export has its lengths in metres", {
  graph <- igraph::set_edge_attr(
    graph_of("1-2 2-1 2-3", directed = TRUE), "length", value = c("10.125", "10.125", "5.375")
  )
  path <- saved_file("", "a.graphml")
  igraph::write_graph(igraph::set_graph_attr(graph, "created_with", "OSMnx 1.3.0"), path, "graphml")
  network <- expect_silent(as_dispersion_network(path))
  expect_identical(network[c("lengths", "unit")], list(lengths = c(10.125, 5.375), unit = "m"))
  igraph::write_graph(graph, path, "graphml")
  expect_warning(as_dispersion_network(path), class = "dispergraph_unused_length")
})
