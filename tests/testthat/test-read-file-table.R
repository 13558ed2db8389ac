read_text <- function(..., options = list()) {
  do.call(read_network_file, c(saved_file(c(..., "")), options))
}

random_edges <- function() {
  labels <- sample(list(
    c(0L, 7L, 12L, 100000L, 31L), c("007", "NA", "08", "1.10", "1.1", "T", "1e5"),
    paste0("123456789012345678", 1:6), c("start", "end", "u", "v", "Total"),
    c("Z\u00fcrich", "St. Gallen", "Biel, BE", "L'Isle", '12" main', "a;b", "\u0160ibenik", "#4")
  ), 1)[[1]]
  ends <- utils::combn(labels, 2)
  ends <- ends[, sample(ncol(ends), 6)]
  data.frame(from = ends[1, ], to = ends[2, ], length = sample(c(12.5, sample(4e5, 5) / 100)))
}

# The bytes of `table` as one of many people and programs would save it.
saved_somehow <- function(table) {
  one_of <- function(...) sample(list(...), 1)[[1]]
  sometimes <- function(value) if (stats::runif(1) < 0.3) value
  sep <- one_of(",", ";", "\t", "|")
  marks <- one_of(c(".", ""), c(",", ""), c(".", ","), c(",", "."), c(",", "\u00a0"), c(".", "'"))
  table$length <- format(
    table$length, decimal.mark = marks[1], big.mark = marks[2], trim = TRUE,
    drop0trailing = one_of(TRUE, FALSE)
  )
  names(table) <- one_of(names(table), c("Source", "Target", "LENGTH"), c("Node 1", "Node 2", "d"))
  table$note <- sometimes(c("two\nlines", "", "a, b; c", "", "", "1,5"))
  cells <- rbind(names(table), vapply(table, as.character, character(6)))[, sample(ncol(table))]
  is_quoted <- one_of(TRUE, FALSE, FALSE) | grepl(paste0("[\n", sep, sometimes('"'), "]"), cells)
  cells[is_quoted] <- paste0('"', gsub('"', '""', cells[is_quoted]), '"')
  rows <- apply(cells, 1, paste, collapse = paste0(sep, sometimes(" ")))
  empty <- strrep(sep, ncol(cells) - 1)
  lines <- c(
    sometimes(paste0("sep=", sep)), sometimes(c("Distances from well to farm", "")),
    sometimes(c(paste0("Exported", sep, "2024"), empty)),
    append(paste0(rows, sometimes(sep)), sometimes(one_of("", "  ")), 3),
    sometimes(c(empty, empty)), sometimes("")
  )
  encoding <- one_of("UTF-8", "UTF-16LE", "UTF-16BE", "CP1252")
  text <- paste(lines, collapse = one_of("\n", "\r\n", "\r"))
  text <- enc2utf8(paste0(if (encoding != "CP1252") sometimes("\ufeff"), text))
  bytes <- iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]]
  one_of(identity, identity, compressed, function(bytes) zipped(list(a.csv = bytes)))(bytes)
}

test_that("a table is the same network however it was saved", {
  skip_on_cran()
  for (seed in seq_len(case_count(1 / 10))) {
    local({
      withr::local_seed(seed)
      table <- random_edges()
      path <- saved_file(saved_somehow(table), sample(c("a.csv", "A.TXT", "a.xls", "a"), 1))
      network <- expect_silent(as_dispersion_network(path))
      fields <- c("names", "ends", "lengths", "input_edges")
      expect_equal(network[fields], as_dispersion_network(table)[fields], info = seed)
    })
  }
})

test_that("tables that R writes come back", {
  table <- data.frame(from = c(1e5, 2, 3), to = c(2L, 3L, 100000L), length = c(1.5, 2, 1e5))
  path <- withr::local_tempfile()
  for (write in list(utils::write.csv, utils::write.csv2, utils::write.table)) {
    for (options in list(list(), list(row.names = FALSE), list(quote = FALSE))) {
      do.call(write, c(list(table, path), options))
      expect_equal(read_network_file(path)[names(table)], table)
      expect_silent(as_dispersion_network(path))
    }
  }
  for (open in list(bzfile, xzfile)) {
    utils::write.csv(table, open(path), row.names = FALSE)
    expect_equal(read_network_file(path), table)
  }
})

test_that("ids become numbers only where nothing is lost", {
  expect_identical(read_text("from,to", "7,007", "8,7")$from, c("7", "8"))
  expect_identical(read_text("from,to", "a,b", "NA,NA", "b,c")$from, c("a", NA, "b"))
  expect_identical(read_text("from,to", "1,2.0", "2,3.0")$to, 2:3)
  expect_identical(read_text("from,to", "1e+05,a", "7,1e+05", ",")$from, c("1e+05", "7"))
  expect_identical(read_text("from,to", "1,4000000000")$to, 4e9)
  expect_identical(read_text("from,to", "NA,ZA", "NA,NA", "ZA,NA")$from, c("NA", "NA", "ZA"))
  expect_bad_argument(disperse(saved_file("from,to\n1.23457E+11,5"), 1), "graph", "rounded")
})

test_that("a mark that could be either is settled by the file, or refused", {
  lengths <- function(..., dec = NULL) read_text(..., options = list(dec = dec))$length
  expect_identical(lengths("from,to,length", "a,b,1.210", "b,c,830"), c(1.21, 830))
  expect_identical(lengths("from;to;length", "a;b;1,210", "b;c;830"), c(1.21, 830))
  expect_identical(lengths("from;to;length", "a;b;1.210", "b;c;830,5"), c(1210, 830.5))
  expect_identical(lengths("from;to;length;x1;y1;x2;y2", "a;b;1.210;2,5;0;0;0"), 1210)
  german <- c("from;to;length", "a;b;830", "b;c;1.210")
  expect_bad_argument(lengths(german), "path", "row 2.*1.21 with a decimal point, or 1210.*dec =")
  expect_identical(lengths(german, dec = ","), c(830, 1210))
  expect_identical(lengths(german, dec = "."), c(830, 1.21))
  expect_silent(as_dispersion_network(saved_file(german), weights = NA))
  expect_bad_argument(lengths("from,to,length", 'a,b,"1,210"'), "path", "thousands separator")
  expect_bad_argument(lengths("from;to;length", "a;b;1,5", "b;c;2.5"), "path", "decimal mark")
  expect_bad_argument(lengths("from;to;length", "a;b;1,5", "b;c;n/a"), "path", '"n/a" in row 2')
})

test_that("a row that does not fit is refused by its number", {
  refuses <- function(text, cause) {
    expect_bad_argument(disperse(saved_file(text), 1), "graph", cause)
  }
  refuses("from,to,length\n1,2,10,5\n2,3,7,25\n", "4 fields in row 1")
  refuses("from to length\nBern Biel 3\nSt Gallen Biel 4\n", "4 fields in row 2")
  refuses('from,to\n"a","b"\n"b","c', "never closes, in row 2")
  refuses("from,to,length,note\na,b,1,x\nb,c,1", "cut off.*row 2")
  refuses(c(charToRaw("from,to\n1,2\n2,3"), raw(100)), "cut off")
  refuses("1,2,10\n2,3,5\n", "header = FALSE")
  refuses("a,start,1\nstart,end,2\nend,b,3\n", "header = FALSE")
  refuses("start,end,2\nend,b,3\n", "header = FALSE")
  refuses("t,u\nu,v\nv,w\n", "header = FALSE")
  refuses(" \r\n\r\n", "empty")
})

test_that("options say what cannot be recognised", {
  edges <- data.frame(from = 1:2, to = 2:3, length = c(10, 5))
  expect_identical(read_text("# roads", "1 2  10", "2\t3 5", options = list(header = FALSE)), edges)
  expect_identical(read_network_file(saved_file("% a b\n1 2 10\n2 3 5", "a.edges")), edges)
  expect_identical(read_network_file(saved_file("1 2 10,0\n2 3 5,0", "a.edges")), edges)
  expect_identical(read_text("# from to length", "1 2 10", "2 3 5"), edges)
  expect_identical(read_text("from~to~length", "1~2~10", "2~3~5", options = list(sep = "~")), edges)
  ends <- c("\u043e\u0442", "\u0434\u043e\u043c")
  text <- paste0("Title\n", ends[1], ";", ends[2], ";km\n01;", ends[2], ";2,5\n")
  path <- saved_file(iconv(text, "UTF-8", "CP1251", toRaw = TRUE)[[1]])
  network <- as_dispersion_network(path, "km", from = ends[1], to = ends[2], encoding = "CP1251")
  expect_identical(network[c("lengths", "names")], list(lengths = 2.5, names = c("01", ends[2])))
  expect_bad_argument(read_network_file(path, encoding = "UTF-8"), "path", "encoding")
  expect_message(
    read_network_file(saved_file(charToRaw("from,to\na,\xe4\xee\xec"))),
    "encoding", class = "dispergraph_file_choice"
  )
  for (bad in list(list(sep = ";;"), list(dec = ";"), list(encoding = "none"), list(sheet = 1))) {
    expect_bad_argument(do.call(read_network_file, c(path, bad)), names(bad))
  }
})

test_that("rows of units and of totals are skipped aloud", {
  for (rows in list(c(",,m", "a,b,2", "b,c,3"), c("a,b,2", "b,c,3", "Total,,5"))) {
    path <- saved_file(c("from,to,length", rows))
    expect_message(count <- dispersion_number(path, 1), "skip", class = "dispergraph_file_choice")
    expect_identical(count, 6)
  }
  for (rows in list(c("-;-;[km]", "a;b;2,5"), "a;b;2,5 km")) {
    network <- suppressMessages(as_dispersion_network(saved_file(c("from;to;length", rows))))
    expect_identical(network[c("lengths", "unit")], list(lengths = 2.5, unit = "km"))
  }
  expect_bad_argument(read_text("from,to,length", "a,b,2 km", "b,c,3 m"), "path", "2 km")
  expect_identical(expect_silent(read_text("from,to,length", "a,b,2", "b,Total,2"))$to[2], "Total")
})

test_that("a spreadsheet is read from the sheet with the edges", {
  skip_if_not_installed("readxl")
  edges <- data.frame(from = c("007", "NA"), to = c("NA", "c"), length = c(1.234, 0.1 + 0.2))
  sheet <- c(list(list("Pipes"), list(NA)), sheet_rows(edges))
  path <- saved_file(workbook(Pipes = sheet, Blank = list()), "a.XLSX")
  expect_identical(expect_silent(read_network_file(path, dec = ","))$length, edges$length)
  expect_identical(as_dispersion_network(path)$names, c("007", "NA", "c"))
  expect_identical(as_dispersion_network(path)$origin, 'a.XLSX, sheet "Pipes"')
  path <- saved_file(workbook(Notes = list(list("none")), Pipes = sheet), "a.xlsx")
  expect_message(read_network_file(path), "Pipes", class = "dispergraph_file_choice")
  path <- saved_file(workbook(Old = sheet, New = sheet_rows(town_edges())), "a.xlsx")
  expect_bad_argument(disperse(path, 1), "graph", '"Old", "New".*sheet =')
  expect_equal(read_network_file(path, sheet = "New")$to, town_edges()$to)
  expect_identical(read_network_file(path, sheet = 2), read_network_file(path, sheet = "new"))
  expect_bad_argument(read_network_file(path, sheet = 3), "sheet", "Old")
  dated <- c(sheet, list(list("c", "d", as.Date(45413, origin = "1970-01-01"))))
  expect_bad_argument(disperse(saved_file(workbook(A = dated), "a.xlsx"), 1), "graph", "2024-05-01")
  old_format <- readxl::readxl_example("datasets.xls")
  cars <- read_network_file(old_format, from = "cyl", to = "gear", sheet = "mtcars")
  expect_identical(cars$wt, datasets::mtcars$wt)
})

test_that("vertices come from a file too", {
  edges <- saved_file("from,to,length\n007,b,5\n")
  vertices <- saved_file("Wells\nID;X;Y\nb;3;4,5\n007;0;0\n")
  network <- as_dispersion_network(edges, vertices = vertices)
  expect_equal(unname(network$layout), rbind(c(0, 0), c(3, 4.5)))
  expect_bad_argument(as_dispersion_network(edges, vertices = edges), "vertices", "`x` and `y`")
})

test_that("a table with well-known text is read as lines", {
  skip_if_not_installed("sf")
  text <- sf::st_as_text(sf::st_geometry(town_lines()))
  expected <- dispersion_number(town_lines(), town_deltas)
  path <- saved_file(c("name;WKT", paste0(1:7, ";", text), "8;"))
  expect_identical(dispersion_number(path, town_deltas), expected)
  expect_identical(as_dispersion_network(path, crs = 32633, junctions = "ends")$unit, "m")
  expect_identical(sf::st_crs(read_text("geom", paste0('"SRID=32633;', text, '"')))$epsg, 32633L)
  expect_bad_argument(read_text("id;WKT", paste0("1;", text[1]), "2;LINESTR"), "path", "row 2")
  expect_s3_class(read_text("id;Geometrie"), "sf")
  complete <- saved_file(c("u;v;length;geometry", paste0("a;b;3;", text[1])))
  expect_identical(dispersion_number(complete, 1), 4)
})
