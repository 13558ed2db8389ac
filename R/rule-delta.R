# Reads `delta` into a data frame of `numerator`, `denominator` and `value`. A number that is not
# recognised as a fraction is its own numerator.

read_deltas <- function(delta, unit = NULL, argument = "delta") {
  check_delta_supplied(missing(delta))
  given <- delta
  delta <- in_unit(delta, unit, argument)
  if (is.factor(delta)) delta <- as.character(delta)
  if (is.character(delta)) {
    if (any(nchar(delta, "bytes") > max_number_text, na.rm = TRUE)) {
      abort(
        "limit", "`", argument, "` is longer than ", show_count(max_number_text),
        " characters. Use fewer digits."
      )
    }
    fractions <- vapply(delta, read_fraction, numeric(2), USE.NAMES = FALSE)
  } else if (is_plain_number(delta) || (is.logical(delta) && all(is.na(delta)))) {
    fractions <- vapply(as.numeric(delta), simple_fraction, numeric(2))
  } else {
    abort_argument(
      argument, 'must be a number or a string such as "2/3" or "500 m", not ', show_value(delta),
      "."
    )
  }
  value <- fractions[1, ] / fractions[2, ]
  bad <- which(!is.finite(value) | value <= 0)[1]
  if (!is.na(bad)) {
    abort_argument(
      argument, 'must be a positive, finite number, a fraction such as "2/3" or a length such as ',
      '"1.5 km", not ', show_value(if (is.character(given)) given[[bad]] else delta[[bad]]),
      if (length(delta) > 1) paste0(" (element ", bad, ")"), "."
    )
  }
  list2DF(list(numerator = fractions[1, ], denominator = fractions[2, ], value = value))
}

# A value that is taken as it is.
as_question <- function(value) {
  list(numerator = value, denominator = 1, value = value)
}

check_delta_supplied <- function(is_missing) {
  check_supplied(is_missing, "delta", 'the least distance between points, such as 2 or "2/3"')
}

read_delta <- function(delta, unit = NULL, argument = "delta") {
  deltas <- read_deltas(delta, unit, argument)
  if (nrow(deltas) != 1) {
    abort_argument(argument, "must be one value, not ", nrow(deltas), ". Give them one at a time.")
  }
  deltas
}

# Like delta, but it may be 0 or infinite.
read_distance <- function(distance, unit, argument) {
  distance <- in_unit(distance, unit, argument)
  number <- if (is.character(distance)) read_decimal(distance) else distance
  if (is_plain_number(number) && isTRUE(number == 0 | number == Inf)) {
    return(as.numeric(number))
  }
  read_delta(distance, argument = argument)$value
}

read_fraction <- function(text) {
  parts <- read_decimal(strsplit(paste0(text, " "), "/", fixed = TRUE, useBytes = TRUE)[[1]])
  if (!length(parts) %in% 1:2 || !all(is.finite(parts) & parts > 0)) {
    return(c(NA_real_, NA_real_))
  }
  if (length(parts) == 2 && all(is_whole(parts) & parts < 2^53)) {
    return(parts / greatest_common_divisor(parts[1], parts[2]))
  }
  simple_fraction(Reduce(`/`, parts))
}

greatest_common_divisor <- function(first, second) {
  while (second > 0) {
    rest <- first %% second
    first <- second
    second <- rest
  }
  first
}

# The first convergent of the continued fraction that is within a few roundings of `value`. By
# default its terms must be too small for that to be chance.
simple_fraction <- function(value, largest_product = 1e13) {
  if (!is.finite(value) || value <= 0 || is_whole(value)) {
    return(c(value, 1))
  }
  earlier <- c(1, 0)
  fraction <- c(floor(value), 1)
  rest <- value - floor(value)
  while (abs(fraction[1] / fraction[2] - value) > 2 * .Machine$double.eps * value) {
    following <- floor(1 / rest) * fraction + earlier
    if (!isTRUE(prod(following) <= largest_product && max(following) < 2^53)) {
      return(c(value, 1))
    }
    earlier <- fraction
    fraction <- following
    rest <- 1 / rest - floor(1 / rest)
  }
  fraction
}

# For the paper's constructions, which need a fraction whatever its size.
as_fractions <- function(deltas) {
  for (row in which(!is_whole(deltas$numerator))) {
    deltas[row, 1:2] <- as.list(long_fraction(deltas$value[row]))
  }
  deltas
}

long_fraction <- function(value) {
  places <- 15 - ceiling(log10(value))
  digits <- round(value * 10^places)
  while (places > 15 && digits %% 10 == 0) {
    digits <- digits / 10
    places <- places - 1
  }
  # A short decimal is meant as written; anything else is matched as closely as doubles allow.
  fraction <- if (places <= 15 && digits / 10^places == value) {
    c(digits, 10^places) / greatest_common_divisor(digits, 10^places)
  } else {
    simple_fraction(value, Inf)
  }
  if (!all(is_whole(fraction))) {
    abort(
      "limit", "`delta` = ", show_value(value), " is no fraction of whole numbers below 2^53. ",
      "Use a larger `delta`, or one with fewer digits."
    )
  }
  fraction
}

# A fraction such as "2/3" only where it is simple and the decimal does not end.
show_delta <- function(value) {
  fraction <- simple_fraction(value, 1e4)
  if (1e15 %% fraction[2] == 0) {
    return(format(value, digits = 10))
  }
  paste(format(fraction, scientific = FALSE, trim = TRUE), collapse = "/")
}
