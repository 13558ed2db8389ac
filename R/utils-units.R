# Values of the units package. A network keeps only the name of its unit.

unit_of <- function(values) {
  if (!inherits(values, "units")) {
    return(NULL)
  }
  require_package("units", "A value with a unit")
  unit <- units::deparse_unit(values)
  if (nzchar(unit)) unit
}

# Plain numbers in `unit`. Anything that has no unit is returned as it is.
in_unit <- function(values, unit, argument) {
  if (!inherits(values, "units")) {
    return(values)
  }
  given <- unit_of(values)
  if (identical(given, unit)) {
    return(as.numeric(values))
  }
  if (is.null(unit)) {
    abort_argument(
      argument, "is in ", given, ", but the lengths have no unit. Give a plain number, or give ",
      "the lengths a unit with `units::set_units()`."
    )
  }
  tryCatch(
    as.numeric(units::set_units(values, units::as_units(unit), mode = "standard")),
    error = function(error) {
      abort_argument(
        argument, "is in ", given %||% "no unit", ", which cannot be converted to ", unit,
        ", the unit of the lengths. Give a plain number in that unit."
      )
    }
  )
}

with_unit <- function(text, unit) {
  paste(c(text, unit), collapse = " ")
}
