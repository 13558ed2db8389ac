saved_rows <- function(..., sep = ",", name = "a.csv", frame = parent.frame()) {
  saved_file(c(gsub("~", sep, c(...), fixed = TRUE), ""), name, frame)
}

gbif_rows <- function(localities) {
  rows <- paste(1:3, localities, 10:12, 20:22, sep = "\t")
  c("gbifID\tlocality\tdecimalLatitude\tdecimalLongitude", rows, "")
}

test_that("quotes in a file that uses no quoting are text", {
  cases <- list(
    c('"Old mill', "ford", "10 51' 20\""), c('"Old mill', "ford", "weir"), c('"Old mill"', "a", '"')
  )
  for (localities in cases) {
    records <- expect_silent(thin_records(saved_file(gbif_rows(localities)), "1 km"))
    expect_identical(records$locality, localities)
    expect_identical(records$decimalLatitude, c(10, 11, 12))
  }
  edges <- c("from~to~note", 'a~b~"old', "b~c~x", 'c~d~x 12"')
  expect_identical(read_network_file(saved_rows(edges, sep = "\t"))$to, c("b", "c", "d"))
  expect_identical(read_network_file(saved_rows(edges[-4]))$note, c('"old', "x"))
  path <- saved_rows(edges)
  expect_warning(disperse(path, 1), 'row 1 .*quote = ""', class = "dispergraph_doubtful_file")
  expect_identical(expect_silent(dispersion_number(path, 1, quote = "")), 4)
  expect_identical(expect_silent(dispersion_number(path, 1, quote = '"')), 2)
  expect_bad_argument(disperse(path, 1, quote = "'"), "quote")
  expect_warning(
    as_dispersion_network(saved_rows("from,to", "a,b", '"b,c')),
    class = "dispergraph_similar_labels"
  )
})

test_that("a quoted cell keeps its separators and empty lines", {
  for (sep in c(",", "\t")) {
    path <- saved_rows("from~to~note", 'a~b~"one~two', "", '""three"""', "b~c~x", sep = sep)
    note <- expect_silent(read_network_file(path))$note
    expect_identical(note, c(paste0("one", sep, 'two\n\n"three"'), "x"))
  }
})

test_that("a column that is not used decides no decimal mark, and keeps its values", {
  rows <- c("from~to~length~routes", "a~b~1.210~10,12", "b~c~2.350~7", "c~d~1.075~3,4")
  for (sep in c("\t", ";")) {
    path <- saved_rows(rows, sep = sep)
    expect_bad_argument(disperse(path, 1), "graph", "1.21 with a decimal point.*dec =")
    edges <- read_network_file(path, dec = ".")
    expect_identical(edges$length, c(1.21, 2.35, 1.075))
    expect_identical(edges$routes, c("10,12", "7", "3,4"))
  }
  kept <- list(
    c("01234", "99"), c("+4930", "5"), c("12E3", "4"), c("12345678901234567", "1"), c("1 200", "3"),
    c("1,200", "3"), c("1.210", "830")
  )
  for (values in kept) {
    path <- saved_rows("x;y;code", paste0(c("0;0;", "9;9;"), values))
    expect_identical(thin_records(path, 1)$code, values)
  }
  expect_identical(thin_records(saved_rows("x,y,z", "0,0,1.50", "9,9,NA"), 1)$z, c(1.5, NA))
  expect_identical(thin_records(saved_rows("x;y;z", "0,5;0;1,25"), 1)$z, 1.25)
  scored <- saved_rows("x;y;score", "0;0;1,5", "0;1;2,5")
  expect_identical(attr(thin_records(scored, 5, priority = "score"), "total"), 2.5)
})

test_that("no row that could be an edge or a record is dropped", {
  tables <- list(
    c("from,to,length", "A,B,5", "Sum,D,5"), c("from,to,length", "A,B,5", "Total,Gesamt,5"),
    c("from,to,class", "A,B,m", "C,D,1")
  )
  for (rows in tables) {
    expect_identical(nrow(stats::na.omit(expect_silent(read_network_file(saved_rows(rows))))), 2L)
  }
  stations <- saved_rows("name,x,y,pumps", "Shell,0,0,4", "Total,9,9,4")
  expect_identical(expect_silent(thin_records(stations, 1))$name, c("Shell", "Total"))
  labels <- read_network_file(saved_rows("# pipes", "#4,b", "b,c"), header = FALSE)$from
  expect_identical(labels, c("#4", "b"))
  expect_identical(read_network_file(saved_rows("from;to", "1.000;1", "2.000;2"))$from[1], "1.000")
  expect_bad_argument(
    disperse(saved_rows("from to", "1 2 10", "2 3 5", "3 4 7"), 1), "graph", "each column a header"
  )
  noted <- saved_rows("1~2~5~a,b,c,d,e", "2~3~7~f,g,h,i,j", sep = "\t")
  expect_identical(read_network_file(noted, header = FALSE)$length, c(5, 7))
})

test_that("any usual mark for a missing coordinate is missing", {
  for (mark in c("NA", "n/a", "N/A", "#N/A", "NULL", "\\N")) {
    path <- saved_rows("id,lon,lat", "1,10.5,50", paste0("2,", mark, ",", mark), "3,11,51")
    for (records in list(path, utils::read.csv(path))) {
      expect_warning(
        kept <- thin_records(records, 1), "row 2", class = "dispergraph_dropped_points"
      )
      expect_equal(kept$id, c(1, 3))
    }
  }
})

test_that("the option that a message names works from the call that gave it", {
  edges <- saved_rows("from;to;length", "a;b;1.210", "b;c;830")
  expect_identical(dispersion_number(edges, 1000, dec = ","), 3)
  expect_identical(covering_number(edges, 1020, dec = ","), 1)
  expect_identical(min_separation(edges, c("a", "c"), dec = ","), 2040)
  expect_identical(covering_radius(edges, "a", dec = ","), 2040)
  expect_true(is_dispersed(edges, c("a", "c"), 2040, dec = ","))
  expect_identical(max_separation(edges, 2, dec = ",")$delta, 2040)
  expect_identical(min_radius(edges, 1, dec = ",")$radius, 1020)
  expect_identical(sample_sites(edges, 2, 100, dec = ",")$size, 2)
  expect_identical(dispersion_steps(edges, 1500, dec = ",")$size, c(2, 1))
  expect_identical(check_proof(prove_bound(edges, 1000, dec = ","), edges, 1000, dec = ","), 3)
  expect_identical(nrow(realize_certificate(edges, 2040, c("a", "c"), c(0, 0), dec = ",")), 2L)
  bare <- saved_rows(utils::combn(4, 2, paste, collapse = ","))
  expect_identical(max_matching(bare, header = FALSE)$matching_size, 2L)
  expect_equal(igraph::ecount(subdivide_edges(bare, 2, header = FALSE)), 12)
  expect_s3_class(hardness_instance(bare, 3, header = FALSE), "igraph")
  expect_bad_argument(max_matching(bare, colour = 1), "colour", "not an option")
  expect_bad_argument(disperse(karate(), 1, dec = ","), "dec", "is a path")

  points <- saved_rows("x;y", "1.210;0", "830;0")
  expect_bad_argument(thin_records(points, 1), "records", "thin_records\\(path, delta, dec =")
  expect_identical(thin_records(points, 1, dec = ",")$x, c(1210, 830))
  expect_bad_argument(thin_records(quakes, 1, dec = ","), "dec", "a file")
  skip_if_not_installed("sf")
  road <- wkt("LINESTRING (0 0, 2000 0)")
  expect_bad_argument(
    disperse(road, 1, existing = points), "existing", "read_places_file\\(path, dec"
  )
  expect_identical(min_separation(road, read_places_file(points, dec = ",")), 380)
})
