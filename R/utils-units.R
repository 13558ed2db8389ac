# Lengths and times with a unit: values of the units package, and text such as "500 m" or "4 min". A
# network keeps only the name of its unit.

# Whole numbers, so that a mile is 5280 feet exactly. These need no package.
unit_micrometres <- local({
  spelt <- function(size, names) stats::setNames(rep(size, length(names)), names)
  metric <- function(symbol, prefix) {
    c(symbol, paste0(prefix, c("metre", "metres", "meter", "meters")))
  }
  c(
    spelt(1, c(metric("um", "micro"), "micron", "microns")), spelt(1e3, metric("mm", "milli")),
    spelt(1e4, metric("cm", "centi")), spelt(1e6, metric("m", "")),
    spelt(1e9, metric("km", "kilo")), spelt(25400, c("in", "inch", "inches")),
    spelt(304800, c("ft", "foot", "feet")), spelt(914400, c("yd", "yard", "yards")),
    spelt(1609344000, c("mi", "mile", "miles")), nmi = 1852e6, US_survey_foot = 1200e6 / 3937
  )
})

unit_seconds <- c(
  s = 1, sec = 1, secs = 1, second = 1, seconds = 1, min = 60, mins = 60, minute = 60, minutes = 60,
  h = 3600, hr = 3600, hrs = 3600, hour = 3600, hours = 3600
)

is_time_unit <- function(unit) {
  isTRUE(unit %in% names(unit_seconds))
}

unit_of <- function(values) {
  if (!inherits(values, "units")) {
    return(NULL)
  }
  require_package("units", "A value with a unit")
  unit <- units::deparse_unit(values)
  if (!unit %in% c("", "1")) unit
}

# Plain numbers in `unit`. Anything that has no unit is returned as it is.
in_unit <- function(values, unit, argument) {
  if (inherits(values, "units")) {
    convert_unit(as.numeric(values), unit_of(values), unit, argument)
  } else if (inherits(values, "difftime")) {
    convert_unit(as.numeric(values, units = "secs"), "s", unit, argument)
  } else if (is.character(values) || is.factor(values)) {
    text_in_unit(values, unit, argument)
  } else {
    values
  }
}

# If only some of the values have a unit, all stay text.
text_in_unit <- function(values, unit, argument) {
  text <- trim_text(as.character(values))
  number <- "[+-]?[0-9.]++(?:[eE][+-]?[0-9]++)?"
  pattern <- paste0(
    "^(", number, ")(?: *+/ *+(", number, "))?(?: |\\xC2\\xA0|\\xE2\\x80\\xAF)*+([A-Za-z_]++)$"
  )
  found <- grep(pattern, text, perl = TRUE, useBytes = TRUE)
  if (length(found) == 0) {
    return(values)
  }
  piece <- function(group) sub(pattern, group, text[found], perl = TRUE, useBytes = TRUE)
  numbers <- read_decimal(piece("\\1")) / ifelse(piece("\\2") == "", 1, read_decimal(piece("\\2")))
  given <- piece("\\3")
  is_known <- tolower(given) %in% names(c(unit_micrometres, unit_seconds))
  given <- ifelse(is_known, tolower(given), given)
  for (own in unique(given)) {
    numbers[given == own] <- convert_unit(numbers[given == own], own, unit, argument)
  }
  if (anyNA(numbers)) {
    values
  } else if (length(found) == length(text)) {
    numbers
  } else {
    replace(text, found, sprintf("%.17g", numbers))
  }
}

convert_unit <- function(numbers, given, unit, argument) {
  if (identical(given, unit)) {
    return(numbers)
  }
  if (is_time_unit(given) && !is_time_unit(unit)) {
    abort_argument(
      argument, "is in ", given,
      if (is.null(unit)) ", but the lengths have no unit" else ", which cannot be converted to ",
      unit, ". Give a plain number or a length, or turn the lengths into times with ",
      '`speed = "5 km/h"` or similar.'
    )
  }
  if (is.null(unit)) {
    abort_argument(
      argument, "is in ", given, ", but the lengths have no unit. Give a plain number, or say ",
      "what the unit is: for lines their coordinate system, as in ",
      "`as_dispersion_network(graph, crs = 4326)` for degrees; for a table a header such as ",
      "`length_m`; or `weights` from `units::set_units()`."
    )
  }
  sizes <- if (is_time_unit(unit)) unit_seconds else unit_micrometres
  sizes <- unname(sizes[c(given %||% "", unit)])
  if (!anyNA(sizes)) {
    return(if (sizes[1] == sizes[2]) numbers else numbers * sizes[1] / sizes[2])
  }
  tryCatch(
    {
      measured <- units::set_units(numbers, units::as_units(given %||% "1"), mode = "standard")
      as.numeric(units::set_units(measured, units::as_units(unit), mode = "standard"))
    },
    error = function(error) {
      abort_argument(
        argument, "is in ", given %||% "no unit", ", which cannot be converted to ", unit,
        ", the unit of the lengths. Give a plain number in that unit",
        if (is_time_unit(unit)) ', or a time such as "4 min"', "."
      )
    }
  )
}

with_unit <- function(text, unit) {
  paste(c(text, unit), collapse = " ")
}
