skip_if_not_installed("sf")

# The text of a base plot with its places in inches, and the same places of the `spots`.
drawn_text <- function(picture, spots = complex(), ...) {
  file <- withr::local_tempfile(fileext = ".pdf")
  withr::with_pdf(file, ..., compress = FALSE, useKerning = FALSE, code = {
    picture
    marks <- data.frame(
      x = graphics::grconvertX(Re(spots), to = "inches"),
      y = graphics::grconvertY(Im(spots), to = "inches")
    )
  })
  pattern <- "^.* (-?[0-9.]+) (-?[0-9.]+) Tm [(](.*)[)] Tj$"
  lines <- grep(pattern, readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  part <- function(number) sub(pattern, number, lines, useBytes = TRUE)
  inches <- function(number) as.numeric(part(number)) / 72
  list(text = part("\\3"), x = inches("\\1"), y = inches("\\2"), marks = marks)
}

grid_lines <- function() {
  utm_lines("0 0, 1000 0, 1000 600, 0 600, 0 0", "400 0, 400 600", "1000 300, 1400 300")
}

# The candidates leave no choice, so the picture does not depend on the solver.
zoned_sites <- function() {
  disperse(
    grid_lines(), 200, candidates = utm_points("0 300", "400 300", "1000 100", "1400 300"),
    existing = list(clinics = utm_points("0 0")), avoid_distance = c(100, 0),
    avoid = list(schools = utm_points("700 600"), park = utm_box(600, 800, 120))
  )
}

test_that("the legend has the caller's names, and can be renamed, moved or left out", {
  sites <- zoned_sites()
  own <- c("clinics", "schools", "park", "closed to sites", "200 m")
  expect_true(all(c("site", own) %in% drawn_text(plot(sites))$text))
  renamed <- drawn_text(plot(sites, labels = c(site = "shop", park = NA)))$text
  expect_identical(c("shop", "site", "park") %in% renamed, c(TRUE, FALSE, FALSE))
  expect_false(any(own %in% drawn_text(plot(sites, legend = FALSE, scale_bar = FALSE))$text))
  expect_true(all(c(1:4, "N") %in% drawn_text(plot(sites, numbers = TRUE, north = TRUE))$text))
  expect_bad_argument(plot(sites, labels = c(shools = "x")), "labels", "schools")
  expect_bad_argument(plot(sites, labels = "x"), "labels")
  expect_bad_argument(plot(sites, legend = "middle"), "legend")
  expect_bad_argument(plot(disperse(karate(), 2), north = TRUE), "north")
  clash <- disperse(grid_lines(), 200, avoid = list(site = utm_points("700 600")))
  expect_named(new_scene(clash, NULL, FALSE)$points, c("site", "site (avoided)"))
})

test_that("a title may be anything that title() takes", {
  sites <- disperse(karate(), 3)
  for (none in list("", NA)) expect_length(drawn_text(plot(sites, main = none))$text, 0)
  expect_identical(drawn_text(plot(sites, main = list(2027, cex = 2)))$text, "2027")
  expect_draws(plot(sites, main = quote(delta == 3)))
})

test_that("no text lies on the map or off the page, at any size and on any side", {
  sites <- zoned_sites()
  corners <- complex(real = 5e5 + c(0, 1400), imaginary = 5e6 + c(0, 600))
  for (side in c("bottom", "top", "left", "right")) for (size in list(c(7, 7), c(3.5, 2.5))) {
    drawn <- drawn_text(spots = corners, width = size[1], height = size[2], {
      graphics::par(mar = rep(0, 4))
      plot(sites, legend = side, north = TRUE)
    })
    expect_true(is_within(drawn$x, 0, size[1]) && is_within(drawn$y, 0, size[2] - 0.05))
    expect_true(is_within(drawn$marks$x, 0, size[1]) && is_within(drawn$marks$y, 0, size[2]))
    expect_false(any(is_between(drawn$x, drawn$marks$x) & is_between(drawn$y, drawn$marks$y)))
  }
})

test_that("a scale bar is true in metres, feet and degrees, and the arrow points north", {
  bar_of <- function(crs) {
    line <- sf::st_transform(sf::st_as_sfc("LINESTRING (-87.7 41.8, -87.6 41.8)", crs = 4326), crs)
    network <- as_dispersion_network(line)
    ends <- as_spots(network$layout)
    bar <- scale_bar_of(network, ends[1], ends[2])
    list(bar$label, bar$share * sum(network$lengths))
  }
  expect_equal(bar_of(4326), list("2 km", 2000), tolerance = 1e-4)
  expect_equal(bar_of(32616), list("2 km", 2000))
  expect_equal(bar_of(3435), list("5,000 ft", 5000))
  # At the pole, north is towards the middle.
  expect_equal(north_at(1e6 + 0i, sf::st_crs(3995)), -1 + 0i, tolerance = 1e-6)
})

test_that("titles round outwards, and say what was skipped whatever their words", {
  line <- utm_lines("0 0, 1000 0")
  expect_match(picture_title(max_separation(line, 4, weights = 1000 * pi)), "least 1047 apart")
  expect_match(picture_title(min_radius(line, 3, weights = 1000 * pi)), "radius of 523.6:")
  cover <- cover_network(line, 300, candidates = utm_points("300 0"), unreachable = "skip")
  expect_match(drawn_text(plot(cover, main = "Mine"))$text, "Skipped: 40 % of the net", all = FALSE)
  scraps <- utm_lines("0 0, 900 0", "0 500, 100 500")
  expect_match(picture_caveats(disperse(scraps, 300, components = "largest")), "Left out: 10 %")
  homes <- utm_points("0 0", "50 0", "100 0", "0 500")
  median <- min_mean_distance(
    scraps, 1, demand = homes, within = 1, unreachable = "skip", components = "all"
  )
  expect_match(picture_caveats(median), "Skipped: 25 % of the demand")
})

test_that("the pictures stay as they were seen", {
  # A run that skips them would delete them as unused.
  for (name in list.files(test_path("_snaps", "plot-frame"))) announce_snapshot_file(name = name)
  skip_on_cran()
  skip_if_not_installed("vdiffr")
  skip_if_not(dir.exists(test_path("_snaps")), "the built package has no snapshots")
  lines <- grid_lines()
  homes <- utm_points("0 300", "50 600", "400 200", "1000 500", "1400 300")
  posts <- utm_points("200 600", "1000 300")
  rules <- list(candidates = posts, demand = homes, demand_weights = c(5, 1, 2, 9, 3))
  survey <- seeded(1, sample_sites(lines, c(a = 3, b = 2), 0, strata = c("a", "b", NA), spare = 1))
  cover <- cover_network(lines, 500, candidates = posts, unreachable = "skip")
  results <- list(
    zones = zoned_sites(), survey = survey, cover = cover,
    budget = do.call(max_coverage, c(list(lines, 2, 450), rules)),
    exposure = min_exposure(lines, 2, 300, 250, candidates = posts, residents = homes)
  )
  expect_seen <- function(name, x, ...) vdiffr::expect_doppelganger(name, function() plot(x, ...))
  for (name in names(results)) expect_seen(name, results[[name]], north = TRUE, numbers = TRUE)
  expect_seen("proof", prove_bound(utm_lines("0 0, 90 0, 90 60"), 100))
  broken <- utm_lines("0 0, 200 0", "100 0.3, 100 100")
  expect_seen("problems", network_problems(broken), legend = "right")
  petersen <- igraph::make_graph("Petersen")
  expect_seen("steps", dispersion_steps(petersen, from = 1))
  expect_seen("profile", dispersion_profile(petersen, 1:3))
  expect_seen("coverage profile", coverage_profile(petersen, 1:3, 1, demand = "vertices"))
  expect_seen("distances", max_coverage(as_distance_table(igraph::distances(petersen)), 2, 1))
  skip_if_not_installed("ggplot2")
  skip_if(utils::packageVersion("ggplot2") >= "3.5.0", "later releases lay a plot out differently")
  for (name in c("zones", "cover")) {
    picture <- ggplot2::autoplot(results[[name]], north = TRUE)
    vdiffr::expect_doppelganger(paste("ggplot", name), picture)
  }
})

test_that("a title and its legend round a distance alike", {
  line <- utm_lines("0 0, 1913.468 0")
  text <- drawn_text(plot(min_radius(line, 1)))$text
  expect_length(grep("956.8 m", text, fixed = TRUE), 2)
  text <- drawn_text(plot(max_clearance(line, 1, residents = "vertices")))$text
  expect_length(grep("956.7 m", text, fixed = TRUE), 2)
})

test_that("the number of a site on the rim stays on the page", {
  sites <- disperse(utm_lines("0 0, 1200 0"), 100)
  drawn <- drawn_text(spots = c(0, 1200) + sf::st_bbox(sf::st_as_sf(sites))[["xmin"]] + 0i, {
    graphics::par(mar = rep(0, 4))
    plot(sites, numbers = TRUE)
  })
  left <- drawn$x[drawn$text %in% 1:13]
  expect_length(unique(drawn$text[drawn$text %in% 1:13]), 13)
  expect_true(all(left > drawn$marks$x[1] - 0.1 & left < drawn$marks$x[2]))
})

test_that("a chart's legend names only what is drawn, and its title gives way to the caller's", {
  profile <- dispersion_profile(igraph::make_ring(6), c(1, 2))
  marks <- c("proven", "best found", "up to its bound", "not ruled out")
  shown <- function(...) marks %in% drawn_text(plot(...))$text
  expect_identical(shown(profile), c(TRUE, FALSE, FALSE, TRUE))
  expect_identical(shown(profile[1, ]), c(TRUE, FALSE, FALSE, FALSE))
  profile[1, c("size", "optimal")] <- list(5, FALSE)
  expect_identical(shown(profile), rep(TRUE, 4))
  titles <- c("How many points fit at each distance", "Kiosks")
  expect_identical(titles %in% drawn_text(plot(profile))$text, c(TRUE, FALSE))
  expect_identical(titles %in% drawn_text(plot(profile, main = "Kiosks"))$text, c(FALSE, TRUE))
})

test_that("a web map has the caller's names, and swatches like its layers", {
  skip_if_not_installed("leaflet", "2.1.0")
  legend_of <- function(...) {
    Find(function(call) call$method == "addLegend", map_sites(...)$x$calls)$args[[1]]
  }
  labels <- c(Sites = "<b>", Network = NA)
  legend <- legend_of(zoned_sites(), labels = labels, legend = "topleft")
  swatches <- stats::setNames(as.character(legend$colors), legend$labels)
  expect_setequal(names(swatches), c("&lt;b&gt;", "clinics", "schools", "park", "Closed to sites"))
  expect_match(swatches[["clinics"]], "^#0072B2.*radius:50%")
  expect_match(swatches[["park"]], "^#CC79A730.*solid #CC79A7$")
  expect_match(swatches[["Closed to sites"]], "gradient.*transparent")
  expect_identical(legend$position, "topleft")
  expect_null(legend_of(zoned_sites(), legend = FALSE))
  cover <- legend_of(cover_network(grid_lines(), 200))
  expect_match(cover$colors[cover$labels == "Reach"], paste0("^linear.*", reach_colours[2]))
})
