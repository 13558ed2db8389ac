skip_if_not_installed("leaflet", "2.1.0")

calls_of <- function(map, method) {
  lapply(Filter(function(call) call$method == method, map$x$calls), `[[`, "args")
}

# The sites are the top layer.
site_spots <- function(map) {
  sites <- rev(calls_of(map, "addCircleMarkers"))[[1]]
  cbind(sites[[2]], sites[[1]])
}

line_spots <- function(map) {
  text <- calls_of(map, "addGeoJSON")[[1]][[1]]
  numbers <- regmatches(text, gregexpr("-?[0-9][0-9.e+-]*", text))[[1]]
  matrix(as.numeric(numbers), ncol = 2, byrow = TRUE)
}

# Opens the map from a local file, runs `script` with the leaflet map as `map`, and gives the text
# that it returns.
in_browser <- function(map, script) {
  skip_on_cran()
  skip_if_not_installed("processx")
  skip_if(!nzchar(Sys.which("chromium")), "Chromium is not on the PATH")
  folder <- withr::local_tempdir()
  page <- file.path(folder, "map.html")
  htmlwidgets::saveWidget(selfcontained = FALSE, file = page, htmlwidgets::onRender(map, paste0(
    "function() { var map = this; setTimeout(function() { var found = (function() {", script,
    "})(); setTimeout(function() { document.title = 'FOUND:' + ",
    "encodeURIComponent([found, 'ran=' + window.ran].join('|')); }, 500); }, 500); }"
  )))
  output <- processx::run(Sys.which("chromium"), timeout = 120, cleanup_tree = TRUE, c(
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update",
    if (Sys.info()[["effective_user"]] == "root") "--no-sandbox",
    paste0("--user-data-dir=", file.path(folder, "profile")), "--virtual-time-budget=5000",
    "--dump-dom", paste0("file://", normalizePath(page, "/"))
  ), env = c("current", TMPDIR = folder))$stdout
  utils::URLdecode(regmatches(output, regexpr("(?<=<title>FOUND:)[^<]*", output, perl = TRUE)))
}

square <- function(x, y, side) {
  corners <- cbind(5e5 + x + side * c(0, 1, 1, 0, 0), 5e6 + y + side * c(0, 0, 1, 1, 0))
  sf::st_sfc(sf::st_polygon(list(corners)), crs = 32633)
}

test_that("the map has a layer for each rule, in longitude and latitude, and no tiles", {
  result <- disperse(
    town_lines(), 100, within = square(-10, -10, 500), existing = town_points()[1, ],
    avoid = list(square(250, 350, 100), town_points()[2, ]), avoid_distance = c(30, 20),
    forbidden_edges = 4
  )
  map <- expect_silent(map_sites(result))
  expect_s3_class(map, "leaflet")
  expect_setequal(calls_of(map, "addLayersControl")[[1]][[2]], c(
    "Sites", "Existing", "Avoided", "Avoided polygons by 30 m", "Within", "Network",
    "Closed to sites"
  ))
  expected <- sf::st_coordinates(sf::st_transform(sf::st_as_sf(result), 4326))
  expect_equal(site_spots(map), unname(expected), tolerance = 1e-12)
  expect_length(calls_of(map, "addTiles"), 0)
  expect_length(calls_of(map_sites(result, tiles = TRUE), "addTiles"), 1)
})

test_that("the background may come from a provider or a template", {
  place <- data.frame(lon = 10, lat = 50)
  provider <- function(name) calls_of(map_sites(place, tiles = name), "addProviderTiles")[[1]]
  expect_identical(provider("CartoDB.Positron")[[1]], "CartoDB.Positron")
  expect_equal(provider("OpenTopoMap")[[4]]$maxNativeZoom, 17)
  deepest <- vapply(names(leaflet::providers), function(name) {
    environment(provider_background(name))$deepest
  }, 0)
  expect_true(is_within(deepest, 1, 30))

  template <- "https://example.org/{z}/{x}/{-y}.png?key=a&b"
  own <- calls_of(map_sites(place, tiles = template, attribution = "<b>A & B"), "addTiles")[[1]]
  expect_identical(own[[1]], template)
  expect_identical(own[[4]]$attribution, "&lt;b&gt;A &amp; B")
  expect_bad_argument(map_sites(place, tiles = template), "attribution")
  expect_bad_argument(map_sites(place, tiles = TRUE, attribution = "A"), "attribution")
  for (bad in list(NA, 1, "", c("a", "b"), "positron")) {
    expect_bad_argument(map_sites(place, tiles = bad), "tiles")
  }
  for (bad in c("https://example.org/{z}/{x}.png", "https://example.org/{z}/{x}/{y}?{key}")) {
    expect_bad_argument(map_sites(place, tiles = bad, attribution = "A"), "tiles", "field")
  }
  expect_bad_argument(map_sites(data.frame(lon = 0, lat = 89), tiles = TRUE), "tiles", "85")
  expect_bad_argument(map_sites(data.frame(x = 0, y = 9), tiles = "OpenTopoMap"), "tiles", "`crs`")
})

test_that("a network across the date line stays in one piece", {
  lines <- wkt("LINESTRING (179.9 0, -179.9 0)", "LINESTRING (-179.9 0, -179.8 0.1)", crs = 4326)
  map <- map_sites(disperse(lines, 5000))
  expect_equal(range(line_spots(map)[, 1]), c(179.9, 180.2))
  expect_true(is_within(site_spots(map)[, 1], 179.89, 180.21))
  expect_lt(map$x$fitBounds[[4]] - map$x$fitBounds[[2]], 1)
})

test_that("sites lie on long lines as the map bends them", {
  map <- map_sites(disperse(wkt("LINESTRING (-30 60, 30 60)", crs = 4326), 2e5))
  expect_equal(max(line_spots(map)[, 2]), max(site_spots(map)[, 2]), tolerance = 1e-3)
})

test_that("the map is flat without a coordinate system, and at a pole", {
  is_flat <- function(x) identical(map_sites(x)$x$options$crs$crsClass, "L.CRS.Simple")
  result <- disperse(town_graph(), 130)
  expect_true(is_flat(result))
  expect_equal(site_spots(map_sites(result)), coordinates_of(result))
  expect_true(is_flat(disperse(igraph::make_ring(5), 1)))
  expect_true(is_flat(disperse(empty_graph(0), 1)))
  expect_true(is_flat(disperse(wkt("LINESTRING (0 89, 180 89)", crs = 4326), 1e5)))
  expect_false(is_flat(data.frame(lon = 10, lat = 50)))
  expect_bad_argument(map_sites(result, tiles = TRUE), "tiles")
  expect_bad_argument(map_sites(result, tiles = "yes"), "tiles")
  expect_bad_argument(map_sites(town_graph()), "x")
})

test_that("a browser shows users' markup as text", {
  markup <- "<img src=x onerror='window.ran=1'></script><!--<script>window.ran=2</script>&lt;"
  records <- data.frame(lon = 10, lat = 50, site = markup, note = paste("note", markup))
  records[[paste("name", markup)]] <- 1
  shown <- in_browser(map_sites(records), "
    var site = map.layerManager.getLayerGroup('Sites').getLayers()[0];
    site.openPopup();
    site.openTooltip();
    var text = function(name) { return document.querySelector(name).textContent; };
    return [text('.leaflet-popup-content'), 'label ' + text('.leaflet-tooltip')].join('|');
  ")
  for (kind in c("note", "name", "label")) expect_match(shown, paste(kind, markup), fixed = TRUE)
  expect_match(shown, "ran=undefined$")
})

test_that("a browser draws the network and the sites of a flat map", {
  shown <- in_browser(map_sites(disperse(town_graph(), 130)), "
    var canvas = document.querySelector('canvas');
    var data = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
    var count = function(red, green) {
      return data.filter(function(value, at) {
        return at % 4 == 0 && Math.abs(value - red) < 3 && Math.abs(data[at + 1] - green) < 3;
      }).length;
    };
    var legend = document.querySelector('.legend').textContent;
    return [count(115, 115), count(213, 94), legend].join('|');
  ")
  shown <- strsplit(shown, "|", fixed = TRUE)[[1]]
  expect_true(all(as.numeric(shown[1:2]) > 500))
  expect_match(shown[3], "Sites.*Network")
})

test_that("a cover's map shows its reach, what it misses and the worst-served place", {
  map <- map_sites(cover_network(town_graph(), 130, candidates = 1:2, unreachable = "skip"))
  expect_setequal(
    calls_of(map, "addLayersControl")[[1]][[2]],
    c("Network", "Reach", "Out of reach", "Worst-served place", "Sites")
  )
})
