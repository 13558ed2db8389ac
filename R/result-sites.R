# Results and tables of records in the one form that exports and maps take. "Sites" are a list of
# * `own`, the columns whose names are fixed, `site` among them;
# * `attributes`, the caller's columns by their owner: "line", "candidate" or "record";
# * the `spots`, or NULL, with their `crs` and `is_longlat` as in a network, and for stretches also
#   their `shapes`;
# * `lists_degrees` and `lists_spots`: whether the attributes hold these coordinates already.

read_sites <- function(x, crs = NULL) {
  check_supplied(missing(x), "x", "a result, such as that of `disperse()` or `thin_records()`")
  if (inherits(x, "SpatVector")) x <- terra_as_sf(x)
  if (!is.null(crs) && (!is.data.frame(x) || inherits(x, "sf"))) {
    abort_argument("crs", "is only for a plain table with coordinates. Leave it out.")
  }
  if (is_demand_table(x)) {
    demand_sites(x, crs)
  } else if (inherits(x, c("sf", "sfc"))) {
    sf_sites(x)
  } else if (is.data.frame(x)) {
    table_sites(x, crs)
  } else if (inherits(x, point_classes)) {
    result_sites(x)
  } else {
    abort_argument(
      "x", "must be a result of `disperse()`, `cover_network()`, `sample_sites()` or ",
      "`thin_records()`, sf points or a table with coordinates, not ", show_value(x), "."
    )
  }
}

# Without a map, a cover's `uncovered` is a plain table.
is_demand_table <- function(x) {
  inherits(x, c("service_table", "uncovered_demand")) ||
    is.data.frame(x) && length(x) > 0 && all(names(x) %in% stretch_columns) &&
      any(c("start", "demand") %in% names(x))
}

result_sites <- function(x) {
  network <- result_network(x)
  points <- x$points
  places <- result_places(x, network)
  spots <- if (!is.null(network$layout)) place_spots(network, places)
  if (isTRUE(network$is_longlat)) spots <- wrap_longitudes(spots, all_spots(network))
  own <- as.list(points)
  own$site <- points[["site"]] %||% seq_len(nrow(points))
  list(
    own = own, spots = spots, crs = network$crs, is_longlat = isTRUE(network$is_longlat),
    attributes = list(
      line = lapply(network$columns, `[`, points$edge), candidate = chosen_columns(x)
    )
  )
}

# The stored rows are those of the points as they were returned. Sorting or filtering `x$points`
# keeps their numbers as its row names.
chosen_columns <- function(x) {
  columns <- attr(x, "rules")$candidate_columns
  rows <- match(row.names(x$points), seq_len(NROW(columns)))
  if (.row_names_info(x$points) < 0 && length(rows) != NROW(columns)) rows[] <- NA
  lapply(columns, `[`, rows)
}

# A point past the date line goes back into the range that the lines use: -180 to 180, or 0 to 360.
wrap_longitudes <- function(spots, line_spots) {
  west <- if (any(Re(line_spots) > 180.001)) 0 else -180
  is_past <- function(side, limit) side * Re(spots) > max(side * c(limit, Re(line_spots)))
  spots + 360 * (is_past(-1, west) - is_past(1, west + 360))
}

sf_sites <- function(x) {
  require_package("sf", "Spatial input")
  geometry <- sf::st_geometry(x)
  table <- if (is.data.frame(x)) sf::st_drop_geometry(x) else list2DF(nrow = length(geometry))
  found <- read_sf_points(geometry, "x")
  check_skipped_rows(table, found$lack, "x")
  crs <- sf::st_crs(geometry)
  is_longlat <- isTRUE(sf::st_is_longlat(earth_crs(crs)))
  if (is_longlat) check_degrees(found$spots, "x", found$feature)
  sites <- record_sites(table, found$feature, found$spots, crs, is_longlat)
  if (inherits(geometry, "sfc_POINT") && !is.null(sf::st_z_range(geometry))) {
    sites$own$z <- vapply(unclass(geometry)[found$feature], `[`, 0, 3)
  }
  sites
}

table_sites <- function(table, crs) {
  if (any(vapply(table, inherits, TRUE, "sfc"))) {
    require_package("sf", "Spatial input")
    return(read_sites(sf::st_as_sf(table), crs))
  }
  if (!is.null(crs) && !is_crs(crs)) {
    abort_argument("crs", "must be a coordinate system, such as 32633, not ", show_value(crs), ".")
  }
  is_longlat <- !is.null(crs) && is_longlat_crs(crs)
  found <- read_coordinates(table, "x", prefers_longlat = is.null(crs) || is_longlat)
  if (is.null(found)) {
    abort_argument(
      "x", "is a table without coordinates. Give the whole result, not its `points`, or name ",
      "the columns `lon` and `lat`, or `x` and `y`."
    )
  }
  if (found$is_longlat && !is.null(crs) && !is_longlat) {
    abort_argument("crs", "is not in degrees, but `x` has longitude and latitude. Leave it out.")
  }
  if (is_longlat) check_degrees(found$spots, "x", found$rows)
  if (found$is_longlat) crs <- crs %||% 4326
  c(
    record_sites(table, found$rows, found$spots, crs, is_longlat || found$is_longlat),
    lists_spots = TRUE, lists_degrees = found$is_longlat && is_wgs84(crs)
  )
}

# A column `site` that tells the rows apart stays, so that a selection of sites keeps its numbers.
record_sites <- function(table, rows, spots, crs, is_longlat) {
  columns <- lapply(as.list(table), function(column) {
    if (length(dim(column)) == 2) column[rows, , drop = FALSE] else column[rows]
  })
  site <- columns[["site"]]
  is_key <- is.atomic(site) && length(site) == length(rows) && !anyNA(site) && !anyDuplicated(site)
  if (is.null(site) || !is_key) site <- seq_along(rows) else columns[["site"]] <- NULL
  list(
    own = list(site = site), attributes = list(record = columns), spots = spots, crs = crs,
    is_longlat = is_longlat
  )
}

# All columns under names that differ in more than their case, as most formats ask. An attribute
# gets its owner's prefix if its name is `reserved`, is also another owner's, or is one of the
# `keys` although it does not number the rows.
site_table <- function(sites, reserved = character(), keys = character()) {
  columns <- do.call(c, unname(sites$attributes))
  owner <- rep(names(sites$attributes), lengths(sites$attributes))
  wishes <- utf8_text(as.character(names(columns)))
  wishes[wishes %in% c(NA, "")] <- "column"
  taken <- tolower(c(names(sites$own), reserved))
  key <- tolower(wishes)
  # A `part` that is not ours would be misread when the sites come back as points.
  clashes <- key %in% c(taken, "geometry") | key %in% key[owner != owner[match(key, key)]] |
    plain_header(wishes) == "part" & owner != "record"
  for (index in which(key %in% keys)) {
    if (!numbers_rows(columns[[index]])) clashes[index] <- TRUE
  }
  wishes[clashes] <- paste0(owner, "_", wishes)[clashes]
  first <- order(clashes)
  wishes[first] <- distinct_names(wishes[first], taken)
  structure(
    c(sites$own, columns), names = c(names(sites$own), wishes), class = "data.frame",
    row.names = .set_row_names(length(sites$own[[1]]))
  )
}

numbers_rows <- function(values) {
  is.numeric(values) && all(is_whole(as.numeric(values))) && !anyDuplicated(values)
}

# Later twins get a number. `fit` shortens a name to leave room for it.
distinct_names <- function(wishes, taken = character(), fit = keep_name) {
  for (index in seq_along(wishes)) {
    name <- fit(wishes[index], 0)
    number <- 1
    while (tolower(name) %in% c(taken, if (name != wishes[index]) tolower(wishes[-index]))) {
      number <- number + 1
      name <- paste0(fit(wishes[index], nchar(number) + 1), "_", number)
    }
    wishes[index] <- name
    taken <- c(taken, tolower(name))
  }
  wishes
}

keep_name <- function(name, room) name

# Text whose encoding is not marked, or wrongly, is read as that of a file is.
utf8_text <- function(text) {
  is_other <- Encoding(text) == "latin1" | validEnc(text) & !validUTF8(text)
  if (length(text) > 0) as_utf8(replace(text, is_other, enc2utf8(text[is_other]))) else text
}

# `places` are spots, or the shapes of lines.
sites_as_sf <- function(table, places, crs) {
  table$geometry <- if (is.list(places)) {
    sf::st_set_crs(as_sf_lines(places), crs)
  } else {
    as_sf_points(places, crs)
  }
  sf::st_sf(table, sf_column_name = "geometry")
}

check_has_spots <- function(sites) {
  if (is.null(sites$spots)) {
    abort_argument(
      "x", "is from a network without coordinates. Give a graph's vertices `x` and `y`, or a ",
      "table its coordinates with `as_dispersion_network(table, vertices = )`."
    )
  }
}
