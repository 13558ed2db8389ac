# The formats of write_sites(). Each has
# * a `title`, and `write(table, spots, crs, path)`; if it `needs_degrees`, the spots are in WGS 84;
# * the names that are `reserved`, and the `kinds` of values that it holds beside numbers and text;
# * the `keys`, names that a GIS takes for the number of a feature;
# * its limits: `holds_number()`, `holds_day()`, `fit_name()`, the `text_changes` under their
#   descriptions, and `excess(table)`, which says what is too large for other programs;
# * the endings of the `side_files` that belong to a file.

site_formats <- function() {
  keys <- c("fid", "ogc_fid", "objectid")
  xml <- list(needs_degrees = TRUE, holds_number = is.finite, keys = keys)
  list(
    csv = list(
      title = "A CSV file", write = write_csv, kinds = c("logical", "date", "time"),
      fit_name = function(name, room) without_inner_formulas(name),
      text_changes = list(
        "gets an apostrophe inside, to stop a spreadsheet's formula" = without_inner_formulas
      )
    ),
    gpx = c(xml, list(
      title = "A GPX file", write = write_gpx, fit_name = as_element_name,
      # GDAL would read two lines as one word.
      text_changes = list("loses line breaks and control characters" = function(text) {
        without_controls(gsub("\r?\n", " ", text))
      }),
      reserved = c(
        "name", "desc", "ele", "time", "magvar", "geoidheight", "cmt", "src", "sym", "type", "fix",
        "sat", "hdop", "vdop", "pdop", "ageofdgpsdata", "dgpsid", "wpt", "extensions", "link",
        "trk", "rte", "gpx", paste0("link", rep(1:2, each = 3), c("_href", "_text", "_type"))
      )
    )),
    gpkg = list(
      title = "A GeoPackage", write = gdal_writer("GPKG"), kinds = c("logical", "date", "time"),
      reserved = c("fid", "geom"), keys = keys,
      side_files = c("gpkg-wal", "gpkg-shm", "gpkg-journal")
    ),
    geojson = list(
      title = "A GeoJSON file", needs_degrees = TRUE, kinds = c("logical", "date", "time"),
      # Where features have no id of their own, GDAL takes a column `id` for it.
      write = gdal_writer("GeoJSON", "RFC7946=YES", "COORDINATE_PRECISION=15", "ID_GENERATE=YES"),
      holds_number = is.finite, holds_day = has_four_digit_year, keys = keys
    ),
    kml = c(xml, list(
      title = "A KML file", write = write_kml, kinds = "logical",
      text_changes = list("loses control characters" = without_controls),
      fit_name = function(name, room) without_controls(name), reserved = c(
        "name", "description", "timestamp", "begin", "end", "altitudemode", "tessellate", "extrude",
        "visibility", "draworder", "icon", "snippet", "id"
      )
    )),
    shp = list(
      title = "A shapefile", write = gdal_writer("ESRI Shapefile", "ENCODING=UTF-8"),
      kinds = "date", holds_day = has_four_digit_year, fit_name = as_field_name, keys = keys,
      excess = shapefile_excess, text_changes = list(
        "is cut to 254 bytes" = function(text) cut_to_bytes(text, 254),
        "loses spaces at its ends" = function(text) trimws(text, whitespace = " "),
        "is missing where it was empty" = function(text) replace(text, !nzchar(text), NA)
      ),
      # A number has 24 characters, and at most 15 decimals.
      holds_number = function(numbers) {
        abs(numbers) < 1e22 & abs(round(numbers, 15) - numbers) <= 1e-9 * abs(numbers)
      },
      side_files = c("shx", "dbf", "prj", "cpg", "qpj", "qix", "sbn", "sbx", "shp.xml")
    )
  )
}

without_controls <- function(text) {
  gsub("[\u0001-\u0008\u000B\u000C\u000E-\u001F\uFFFE\uFFFF]", "", text, perl = TRUE)
}

# Only those letters that every XML parser allows in a name.
as_element_name <- function(name, room) {
  letters <- "A-Za-z_\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u0131\u0410-\u044F\u4E00-\u9FA5"
  name <- gsub(paste0("[^", letters, "0-9.-]"), "_", name, perl = TRUE)
  sub("^(?=[0-9.-])", "_", name, perl = TRUE)
}

as_field_name <- function(name, room) {
  cut_to_bytes(gsub("[\001- :]", "_", name, perl = TRUE), 10 - room)
}

has_four_digit_year <- function(days) {
  days >= as.Date("0001-01-01") & days <= as.Date("9999-12-31")
}

# GDAL gives text at least 80 bytes, and other values at most 24.
shapefile_excess <- function(table) {
  widths <- vapply(table, function(values) {
    if (is.character(values)) max(nchar(values, "bytes"), 80, na.rm = TRUE) else 24
  }, 0)
  if (length(table) > 255) {
    paste(show_count(length(table)), "columns, and many programs read only 255")
  } else if (sum(widths) * nrow(table) >= 2^31) {
    "about 2 GB of attributes or more, and many programs read no more than that"
  }
}

gdal_writer <- function(driver, ...) {
  function(table, spots, crs, path) {
    features <- sites_as_sf(table, spots, crs)
    # GDAL reports its errors as warnings. Its other notes are on limits that fitted_table() keeps.
    withCallingHandlers(
      utils::capture.output(suppressMessages(sf::st_write(
        features, path, "sites", driver = driver, layer_options = c(character(), ...), quiet = TRUE
      ))),
      warning = function(note) {
        if (!grepl("^GDAL Error", conditionMessage(note))) tryInvokeRestart("muffleWarning")
      }
    )
  }
}

write_utf8 <- function(lines, path, ending = "\n") {
  connection <- file(path, "wb")
  on.exit(close(connection))
  writeLines(lines, connection, sep = ending, useBytes = TRUE)
}

# Excel takes a file for UTF-8 only if it starts with a byte-order mark.
write_csv <- function(table, spots, crs, path) {
  cells <- lapply(unname(table), function(values) {
    text <- if (is.character(values)) csv_text(values) else value_text(values)
    replace(text, is.na(values), "")
  })
  header <- paste0("\uFEFF", paste(csv_text(names(table), FALSE), collapse = ","))
  write_utf8(c(header, do.call(paste, c(cells, sep = ","))), path, "\r\n")
}

formula_sign <- "[-=+@\uFF0D\uFF1D\uFF0B\uFF20]"
negative_number <- "-[0-9]*[.]?[0-9]+(?:[eE][-+]?[0-9]+)?"

# A spreadsheet that splits on semicolons or tabs does not see our quotes. It starts a cell at each
# of these and at each line break, and drops the quotes that the cell starts with.
without_inner_formulas <- function(text) {
  cell_end <- "[;\t\r\n]"
  gsub(paste0(
    "(", cell_end, ")(?! *", negative_number, "(?:", cell_end, "|\\z))",
    "(?=[ \"\u00A0]*+", formula_sign, ")"
  ), "\\1'", text, perl = TRUE)
}

# Quotes do not stop a formula, but an apostrophe does.
csv_text <- function(text, is_quoted = TRUE) {
  is_formula <- grepl(paste0("^([\\s\u00A0]*", formula_sign, "|[\t\r])"), text, perl = TRUE) &
    !grepl(paste0("^", negative_number, "\\z"), text, perl = TRUE)
  text[is_formula] <- paste0("'", text[is_formula])
  is_quoted <- is_quoted | grepl("[^A-Za-z0-9_.]", text, perl = TRUE)
  text[is_quoted] <- sprintf('"%s"', gsub('"', '""', text[is_quoted], fixed = TRUE))
  text
}
