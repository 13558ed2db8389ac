expect_limit <- function(code, pattern) expect_error(code, pattern, class = "dispergraph_limit")

test_that("a number or a graph that is too large is past a limit", {
  digits <- strrep("1", 2000)
  expect_limit(disperse(saved_file(c("from,to,length", paste0("a,b,", digits))), 1), "2,000 char")
  expect_limit(disperse(data.frame(from = 1, to = 2, length = digits), 1), "row 1")
  expect_limit(thin_records(saved_file(c("x,y", paste0("1,", digits))), 1), "2,000 char")
  announcing <- list(
    c("*Vertices 600000000", "*Edges", "1 2"), c("DL n=600000000", "format=edgelist1", "data:"),
    c("p sp 600000000 1", "a 1 2 1"),
    c("%%MatrixMarket matrix coordinate real general", "600000000 600000000 1", "1 2 1")
  )
  for (lines in announcing) expect_limit(disperse(saved_file(lines), 1), "600,000,000 vertices")
  wide <- saved_file(c(paste0("from,to", strrep(",x", 2e4)), "a,b"))
  expect_limit(disperse(wide, 1), "16,384 columns")
})

test_that("empty rows take no room, and keep the numbers of the others", {
  rows <- c("from,to,length", "a,b,1", ",,", "b,c,2", strrep(",,\n", 1e6))
  path <- saved_file(compressed(charToRaw(paste(rows, collapse = "\n"))), "a.csv.gz")
  expect_identical(read_network_file(path)$length, c(1, NA, 2))
})

test_that("a file that unpacks to too much is refused", {
  skip_on_cran()
  zeros <- compressed(raw(1e7))
  expect_limit(disperse(saved_file(rep(zeros, 26), "a.csv.gz"), 1), "unpacks to over 250 MB")
  # An archive states its sizes, and so does each block of a street file.
  archive <- zipped(list(a.csv = "from,to\n1,2\n"))
  size <- grepRaw("PK\001\002", archive, fixed = TRUE) + 24:27
  archive[size] <- writeBin(1e9L, raw(), endian = "little")
  expect_limit(disperse(saved_file(archive, "a.zip"), 1), "unpacks to over")
  archive[size] <- as.raw(c(3, 0, 0, 0))
  expect_bad_argument(disperse(saved_file(archive, "a.zip"), 1), "graph", "cut off")
  skip_if_not_installed("sf")
  block <- c(
    as.raw(c(0, 0, 0, 11, 10, 7)), charToRaw("OSMData"), as.raw(c(24, 6, 16, 128 + 0:3, 4))
  )
  streets <- c(osm_pbf(c(0, 100), list(osm_way(1:2, highway = "path"))), block)
  expect_limit(disperse(saved_file(streets, "a.pbf"), 1), "unpacks to over")
})

test_that("a file that is too large is refused unread", {
  skip_on_cran()
  skip_on_os(c("windows", "mac"))
  for (size in c(2.1e9, 4.1e9)) {
    # The hole takes no room on the disk.
    path <- saved_file(strrep("from,to\n", 1e4))
    connection <- file(path, "r+b")
    seek(connection, size, rw = "write")
    writeBin(as.raw(10), connection)
    close(connection)
    expect_limit(disperse(path, 1), paste("the limit is", floor(size / 1e9), "GB"))
  }
})
