# A jittered grid, whose streets run through several junctions.
random_streets <- function(side = 4) {
  ids <- matrix(seq_len(side^2), side)
  jitter <- complex(real = stats::runif(side^2), imaginary = stats::runif(side^2))
  ways <- lapply(seq_len(2 * side), function(way) {
    nodes <- (if (way > side) t(ids) else ids)[, (way - 1) %% side + 1]
    nodes[do.call(seq, as.list(sample(side, 2)))]
  })
  list(spots = 100 * complex(real = row(ids), imaginary = col(ids)) + 40 * jitter, ways = ways)
}

test_that("unbuilt, deleted and unrelated ways do not change the answer", {
  skip_if_not_installed("sf")
  for (seed in seq_len(case_count(1 / 200))) {
    withr::local_seed(seed)
    town <- random_streets()
    streets <- lapply(town$ways, osm_way, highway = sample(c("residential", "path", "primary"), 1))
    stray <- function(...) osm_way(sample(16, sample(2:4, 1)), ...)
    ring <- function(...) osm_way(sample(16, 3)[c(1:3, 1)], ...)
    unbuilt <- sample(c("proposed", "construction", "abandoned", "platform", "razed"), 2)
    others <- list(
      stray(highway = unbuilt[1]), ring(highway = unbuilt[2]), stray(waterway = "stream"),
      stray(highway = "primary", attributes = "action='delete'"), ring(building = "yes"),
      ring(highway = "path", tourism = "attraction", attributes = "visible='false'"),
      ring(highway = "pedestrian", area = "yes"), stray("proposed:highway" = "primary")
    )
    path <- saved_file(osm_xml(town$spots, sample(c(streets, others))), "a.osm")

    # The clean network, built without the package's reader.
    steps <- do.call(rbind, lapply(town$ways, function(nodes) stats::embed(nodes, 2)))
    degrees <- round(1e7 * osm_degrees(town$spots), 15)
    points <- data.frame(x = round(Re(degrees)) / 1e7, y = round(Im(degrees)) / 1e7)
    points <- sf::st_as_sf(points, coords = 1:2, crs = 4326)
    lengths <- sf::st_distance(points[steps[, 1], ], points[steps[, 2], ], by_element = TRUE)
    clean <- data.frame(from = steps[, 1], to = steps[, 2], length = as.numeric(lengths))
    delta <- stats::runif(1, 120, 300)
    expect_equal(total_length(path), sum(clean$length), tolerance = 1e-8, info = seed)
    expect_identical(dispersion_number(path, delta), dispersion_number(clean, delta), info = seed)
    expect_identical(covering_number(path, delta), covering_number(clean, delta), info = seed)
  }
})

random_notes <- function(count) {
  words <- list(
    c("10,12", "7", "3,4"), c("1.210", "830", "2.000"), c("1.234,5", "1,234.5", "1 200", "1e5"),
    c("007", "+1", "12E3", "0x1F"), c("m", "km", "-", "1"), c("Total", "Sum", "NA", "n/a", ""),
    c('"Old mill', '12"', '"', '""', 'a "b" c', "'"), c("a,b", "a;b", "a\tb", "a|b", "a b", "#"),
    c("two\nlines", "a\n\nb", "from", "to", "x")
  )
  sample(unlist(sample(words, sample(2, 1))), count, replace = TRUE)
}

# Tabs may go without quoting, and their cells then hold no tab or line break.
table_text <- function(cells, sep, quoting) {
  if (quoting == "none") cells[] <- gsub("[\t\n]", " ", cells)
  is_quoted <- quoting == "all" | quoting == "needed" & grepl(paste0('["\n', sep, "]"), cells)
  cells[is_quoted] <- paste0('"', gsub('"', '""', cells[is_quoted]), '"')
  c(apply(cells, 1, paste, collapse = sep), "")
}

test_that("the columns that are not used do not change the answer", {
  skip_on_cran()
  for (seed in seq_len(case_count(1 / 20))) {
    withr::local_seed(seed)
    sep <- sample(c(",", ";", "\t", "|"), 1)
    quoting <- sample(c("all", "needed", if (sep == "\t") c("none", "none")), 1)
    notations <- list(c("1.210", "2.350", "830"), c("1,5", "2", "3"), c("5", "5", "10"))
    numbers <- sample(notations, 1)[[1]]
    is_edges <- seed %% 2 == 0
    used <- if (is_edges) {
      rbind(c("from", "to", "length"), cbind(c("a", "b", "Sum"), c("b", "c", "d"), numbers))
    } else {
      rbind(c("x", "y"), cbind(numbers, c("1", "50", "900")))
    }
    notes <- rbind(c("routes", "note", "locality"), replicate(3, random_notes(3)))
    answer <- function(cells) {
      path <- saved_file(table_text(cells, sep, quoting))
      tryCatch(
        if (is_edges) {
          as_dispersion_network(path)[c("names", "ends", "lengths", "unit")]
        } else {
          as.list(thin_records(path, 1)[c("x", "y")])[1:2]
        },
        condition = conditionMessage
      )
    }
    order <- append(seq_len(ncol(used)), ncol(used) + 1:3, sample(0:ncol(used), 1))
    expect_identical(answer(cbind(used, notes)[, order]), answer(used), info = seed)
  }
})
