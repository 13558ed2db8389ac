# The background of a web map.

# NULL for none, or else a function that adds it to a map.
read_background <- function(tiles, attribution) {
  is_text <- function(value) is.character(value) && length(value) == 1 && !value %in% c(NA, "")
  if (!isTRUE(tiles) && !isFALSE(tiles) && !is_text(tiles)) {
    abort_argument(
      "tiles", "must be TRUE, FALSE, the name of a provider or a URL template, not ",
      show_value(tiles), "."
    )
  }
  is_template <- is_text(tiles) && grepl("[/{]", tiles, useBytes = TRUE)
  if (is_template && !is_text(attribution)) {
    abort_argument(
      "attribution", "must be one string with the credit that the provider of `tiles` asks for, ",
      "not ", show_value(attribution), "."
    )
  }
  if (!is_template && !is.null(attribution)) {
    abort_argument("attribution", "is only for a URL template in `tiles`. Leave it out.")
  }
  if (is_template) {
    template_background(utf8_text(as.vector(tiles)), utf8_text(as.vector(attribution)))
  } else if (is_text(tiles)) {
    provider_background(as.vector(tiles))
  } else if (tiles) {
    function(map) leaflet::addTiles(map, options = background_options())
  }
}

# Past the `deepest` zoom that the server has, the browser enlarges those tiles.
background_options <- function(deepest = 19) {
  list(maxZoom = 22, maxNativeZoom = deepest, opacity = 0.6)
}

template_background <- function(template, attribution) {
  fields <- regmatches(template, gregexpr("[{][^{}]*[}]", template))[[1]]
  # Any other field would stop the whole map in the browser.
  unknown <- setdiff(fields, c("{z}", "{x}", "{y}", "{-y}", "{s}", "{r}"))
  if (length(unknown) > 0) {
    abort_argument(
      "tiles", "has the field ", show_value(unknown[1]), ", which the map cannot fill in. Write ",
      "its value in its place."
    )
  }
  if (!all(c("{z}", "{x}", "{y}") %in% sub("-", "", fields, fixed = TRUE))) {
    abort_argument(
      "tiles", "must have the fields {z}, {x} and {y}, as in ",
      '"https://example.org/{z}/{x}/{y}.png".'
    )
  }
  function(map) {
    leaflet::addTiles(map, template, escape_markup(attribution), options = background_options())
  }
}

provider_background <- function(name) {
  if (!name %in% names(leaflet::providers)) {
    abort_argument(
      "tiles", "is ", show_value(name), ", which is no provider that leaflet knows. Give one of ",
      '`names(leaflet::providers)`, such as "CartoDB.Positron", or a URL template.'
    )
  }
  provider <- leaflet::providers.details[[sub("[.].*", "", name)]]
  variant <- as.list(provider$variants[[sub("^[^.]*[.]", "", name)]])
  deepest <- variant$options$maxZoom %||% provider$options$maxZoom %||% 18
  function(map) leaflet::addProviderTiles(map, name, options = background_options(deepest))
}
