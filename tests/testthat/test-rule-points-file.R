saved_as <- function(text, name = "points.csv", encoding = "UTF-8", frame = parent.frame()) {
  path <- file.path(withr::local_tempdir(.local_envir = frame), name)
  writeBin(iconv(enc2utf8(text), "UTF-8", encoding, toRaw = TRUE)[[1]], path)
  path
}

# The text of a table, with numbers to so many `digits`.
table_text <- function(table, sep, dec, digits, big_mark = "", line_end = "\n") {
  cells <- lapply(table, function(values) {
    if (!is.double(values)) {
      return(values)
    }
    text <- formatC(values, digits = digits, format = "f", big.mark = big_mark, decimal.mark = dec)
    ifelse(grepl(sep, text, fixed = TRUE), paste0('"', text, '"'), text)
  })
  rows <- c(paste(names(table), collapse = sep), do.call(paste, c(cells, sep = sep)))
  paste0(rows, line_end, collapse = "")
}

ways_to_save <- expand.grid(
  sep = c(",", ";", "\t"), dec = c(".", ","), is_grouped = c(FALSE, TRUE), stringsAsFactors = FALSE
)

each_saved <- function(table, digits, check) {
  encodings <- c("UTF-8", "CP1252", "UTF-16LE", "UTF-8")
  for (way in seq_len(nrow(ways_to_save))) {
    sep <- ways_to_save$sep[way]
    dec <- ways_to_save$dec[way]
    big_mark <- if (ways_to_save$is_grouped[way]) setdiff(c(".", ","), dec) else ""
    line_end <- c("\n", "\r\n")[1 + way %% 2]
    if (way %% 4 == 0) names(table) <- toupper(names(table))
    text <- paste0(
      if (way %% 4 >= 2) "\ufeff", if (way %% 5 == 0) paste0("Survey of sites", line_end, line_end),
      table_text(table, sep, dec, digits, big_mark, line_end),
      if (way %% 3 == 1) paste0(strrep(sep, ncol(table) - 1), line_end)
    )
    path <- saved_as(text, encoding = encodings[1 + way %% 4])
    check(path)
  }
}

railway <- data.frame(
  from = c("Z\u00fcrich", "Bern", "007"), to = c("Bern", "007", "NA"),
  length = c(1210.4567, 2830.26, 975.1269)
)

test_that("a points table is read however it was saved, with rounded offsets", {
  network <- as_dispersion_network(railway)
  points <- data.frame(
    edge = c(1L, 1L, 2L, 3L), from = railway$from[c(1, 1, 2, 3)], to = railway$to[c(1, 1, 2, 3)],
    offset = c(0, 130.125, 2830.26, 975.1269)
  )
  for (digits in c(1, 3, 8)) {
    expected <- pmin(round(points$offset, digits), railway$length[points$edge])
    for (table in list(points, points[c("offset", "edge")])) {
      each_saved(table, digits, function(path) {
        places <- expect_silent(read_places(path, network))
        expect_identical(places$edge, points$edge)
        expect_equal(places$offset, expected, tolerance = 1e-4)
      })
    }
  }
})

test_that("the length of the edges settles a mark, and otherwise it is never guessed", {
  offsets <- function(text) read_places(saved_as(text), as_dispersion_network(railway))$offset
  expect_identical(offsets("edge\toffset\n1\t130,125\n2\t830\n"), c(130.125, 830))
  expect_bad_argument(offsets("edge\toffset\n1\t1.210\n2\t830\n"), "points", "1.21 .* 1210 ")
})

test_that("a label is found in either Unicode form", {
  skip_if_not_installed("utf8")
  path <- saved_as("edge,from,offset\n1,Zu\u0308rich,10\n2,Bern,5\n")
  expect_equal(min_separation(railway, path), 1205.4567)
})

test_that("a table of coordinates is read however it was saved", {
  skip_if_not_installed("sf")
  network <- as_dispersion_network(town_lines())
  for (table in list(town_degrees(), cbind(site = "S\u00fcd", town_positions()))) {
    each_saved(table, 8, function(path) expect_town_points(path, network, tolerance = 1e-4))
  }
})

test_that("map files give points in every argument", {
  skip_if_not_installed("sf")
  result <- disperse(town_lines(), 50, candidates = town_points())
  sites <- sf::st_as_sf(result)[names(result$points)]
  folder <- withr::local_tempdir()
  for (path in file.path(folder, paste0("sites.", c("gpkg", "shp", "geojson", "csv")))) {
    sf::st_write(sites, path, quiet = TRUE)
    expect_town_points(path)
    expect_equal(min_separation(town_lines(), path), min_separation(town_lines(), result))
    expect_identical(
      dispersion_number(town_lines(), 130, existing = path, avoid = path, avoid_distance = 200),
      dispersion_number(town_lines(), 130, avoid = result, avoid_distance = 200)
    )
    expect_true(disperse(town_lines(), 130, start = path)$optimal)
  }
  path <- file.path(folder, "lines.gpkg")
  sf::st_write(town_lines(), path, quiet = TRUE)
  expect_bad_argument(disperse(town_lines(), 130, existing = path), "existing", "no points")
})

test_that("a vertex that is called like a file stays a vertex", {
  path <- saved_as("edge,offset\n1,5\n", "notes.csv")
  withr::local_dir(dirname(path))
  links <- data.frame(from = "notes.csv", to = "index.txt", length = 10)
  expect_identical(disperse(links, 1, candidates = "notes.csv")$points$offset, 0)
  expect_identical(disperse(links, 1, candidates = "index.txt")$points$offset, 10)
  expect_identical(disperse(links, 1, candidates = "./notes.csv")$points$offset, 5)
  expect_bad_argument(disperse(links, 1, avoid = "gone.csv"), "avoid", "does not exist")
  expect_bad_argument(disperse(links, 1, avoid = "St. Anne"), "avoid", "not in the graph")
})

test_that("a file without points is named", {
  expect_warning(
    disperse(railway, 500, existing = saved_as("edge,offset\n")), "no points",
    class = "dispergraph_doubtful_file"
  )
  expect_bad_argument(
    disperse(railway, 500, existing = saved_as("site,height\na,1\n")), "existing", "no header with"
  )
  expect_bad_argument(
    disperse(railway, 500, existing = saved_as("*Vertices 2\n*Edges\n1 2\n", "a.net")), "existing",
    "holds a graph"
  )
})
