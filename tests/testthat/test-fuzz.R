mutated <- function(bytes) {
  for (turn in seq_len(sample(3, 1))) {
    at <- sample(length(bytes), 1)
    words <- c("-1", "0", "999", "1e400", '"', "\n", " ", "<", "%", "NA", "\xff")
    bytes <- switch(sample(5, 1),
      replace(bytes, at, as.raw(sample(0:255, 1))),
      bytes[seq_len(at)],
      c(bytes[-at], charToRaw("\n")),
      append(bytes, charToRaw(sample(words, 1)), at),
      append(bytes, bytes[at:min(at + 20, length(bytes))], sample(length(bytes), 1))
    )
  }
  bytes
}

as_bytes <- function(lines) charToRaw(paste0(lines, "\n", collapse = ""))

# `read(path)` must give a result or one of the package's errors, and no warning of another's.
expect_survives <- function(bytes, name, share, read = as_dispersion_network, pack = identity) {
  for (seed in seq_len(case_count(share))) {
    path <- saved_file(pack(seeded(seed, mutated(bytes))), name)
    outcome <- tryCatch(
      suppressMessages(suppressWarnings(read(path), classes = "dispergraph_warning")),
      error = identity, warning = identity
    )
    unlink(dirname(path), recursive = TRUE)
    is_sound <- !inherits(outcome, "condition") ||
      inherits(outcome, c("dispergraph_bad_argument", "dispergraph_limit"))
    expect(is_sound, paste(name, seed, if (!is_sound) conditionMessage(outcome)))
  }
}

test_that("damaged tables and graph files give a network or a classed error", {
  table <- c("sep=;", "Pipes", "from;to;length;note", '"a";b;1,5;"x', 'y"', ";;;", "b;c;2;")
  expect_survives(as_bytes(table), "a.csv", 1 / 50)
  expect_survives(as_bytes(c("# from to length", "1 2 10", "2 3 5")), "a.edges", 1 / 100)
  expect_survives(as_bytes(c("c roads", "p sp 3 2", "a 1 2 10", "a 2 3 10")), "a.gr", 1 / 50)
  expect_survives(as_bytes(c("p edge 3 2", "n 1 4", "e 1 2", "e 2 3")), "a.col", 1 / 50)
  skip_if_not_installed("Matrix")
  entries <- c("%%MatrixMarket matrix coordinate real symmetric", "3 3 2", "2 1 1.5", "3 2 1")
  expect_survives(as_bytes(entries), "a.mtx", 1 / 50)
})

test_that("damaged descriptions of an archive give records or a classed error", {
  skip_if_not_installed("xml2")
  meta <- c(
    '<archive xmlns="http://rs.tdwg.org/dwc/text/"><core encoding="UTF-8" ignoreHeaderLines="0" ',
    'fieldsTerminatedBy="\\t"><files><location>a.txt</location></files>',
    '<field index="0" term="lon"/>',
    '<field index="1" term="lat"/></core></archive>'
  )
  pack <- function(bytes) zipped(list(meta.xml = bytes, a.txt = "9\t50\n"))
  expect_survives(as_bytes(meta), "a.zip", 1 / 100, read_places_file, pack)
})

test_that("damaged street files give a network or a classed error", {
  skip_if_not_installed("sf")
  spots <- c(0, 100, NA, 100 + 100i, 100i)
  ways <- list(
    osm_way(1:5, highway = "path"), osm_way(c(1, 2, 4, 1), highway = "path", tourism = "yes"),
    osm_way(c(1, 5), highway = "primary", attributes = "action='delete'")
  )
  expect_survives(as_bytes(osm_xml(spots, ways)), "a.osm", 1 / 200)
  for (is_deflated in c(TRUE, FALSE)) {
    expect_survives(osm_pbf(spots, ways, is_deflated), "a.osm.pbf", 1 / 200)
  }
})
