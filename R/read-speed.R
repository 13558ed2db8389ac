# Turns lengths into times.
#
# A network then has seconds for `lengths`, and keeps the `lengths`, `unit` and `source` that it had
# in `untimed`, with the `words` that it prints. Its `paces` are seconds for a unit of those: a row
# for all of the caller's edges or one for each, and a second column if the way back differs.

walking_speed <- 5 / 3.6

# In metres a second.
speed_units <- c(
  kmh = 1 / 3.6, kph = 1 / 3.6, kmph = 1 / 3.6, kmhr = 1 / 3.6, mph = 0.44704, mih = 0.44704,
  ms = 1, mps = 1, mmin = 1 / 60, fts = 0.3048, knots = 1852 / 3600, kn = 1852 / 3600
)

with_speed <- function(network, speed) {
  if (is.null(speed)) {
    return(network)
  }
  network <- untimed(network)
  if (is.null(network$unit) || is_time_unit(network$unit)) {
    abort_argument(
      "speed", "needs lengths in a known unit, but these ",
      if (is.null(network$unit)) {
        paste(
          "have none. Give lines their coordinate system, a table a header such as `length_m`, or",
          "`weights` from `units::set_units()`."
        )
      } else {
        "are already times. Leave it out."
      }
    )
  }
  read <- read_speeds(speed, network)
  metres <- convert_unit(1, network$unit, "m", "weights")
  network$paces <- as.matrix(metres / read$speeds)
  network$untimed <- list(
    lengths = network$lengths, unit = network$unit, source = network$source, words = paste0(
      "Speed: ", read$words, ". Plain numbers along the network, such as `offset`, are seconds."
    )
  )
  times <- arc_lengths(network)
  quicker <- pmin(times[1, ], times[2, ])
  with_lengths(network, list(lengths = quicker, unit = "s", source = "`speed`"))
}

with_access_speed <- function(network, speed) {
  if (!is.null(speed)) {
    if (!is_time_unit(network$unit)) {
      abort_argument("access_speed", "needs lengths that are times. Give a `speed` too.")
    }
    if (length(speed) != 1) abort_argument("access_speed", 'must be one speed, such as "4 km/h".')
    network$access_speed <- in_metres_a_second(speed, 1, "access_speed")
  }
  network
}

# The `speeds` in metres a second, and the `words` for where they are from.
read_speeds <- function(speed, network) {
  is_name <- is.character(speed) && length(speed) == 1 && !grepl("^\\s*[-+.0-9]", speed)
  if (is_name && identical(plain_header(speed), "maxspeed") && has_osm_tags(network$columns)) {
    return(read_speed_limits(network))
  }
  name <- if (is_name) find_speed_column(speed, network$columns)
  if (is_name) speed <- network$columns[[name]]
  count <- caller_edge_count(network)
  if (!is.atomic(speed) || !length(speed) %in% c(1, count)) {
    abort_argument(
      "speed", 'must be one speed such as "5 km/h", or one for each of the ',
      count_of(count, "edge"), ", not ", show_value(speed), "."
    )
  }
  is_one <- length(speed) == 1 && !is_name
  speeds <- in_metres_a_second(
    speed, if (length(speed) == 1) 1 else unique(edges_of_parts(network)), "speed", name
  )
  list(speeds = speeds, words = if (is_one) {
    paste(show_length(signif(3.6 * speeds, 4)), "km/h")
  } else if (is_name) {
    paste("from the column", show_value(name))
  } else {
    "one for each edge"
  })
}

find_speed_column <- function(name, columns) {
  found <- find_field(name, names(columns))
  if (is.na(found)) {
    abort_argument(
      "speed", "names the column ", show_value(name), ", which the graph lacks. ",
      if (length(columns) > 0) paste0("It has: ", show_names(names(columns)), ". "),
      'Give one of its own, or a speed such as "5 km/h".'
    )
  }
  found
}

# Only the `used` ones need be valid. The `header` of their column may end in their unit.
in_metres_a_second <- function(values, used, argument, header = NULL) {
  given <- values
  if (inherits(values, "units")) {
    speeds <- tryCatch(
      as.numeric(units::set_units(values, "m/s", mode = "standard")), error = function(error) NA
    )
  } else {
    split <- if (is_plain_number(values)) list(number = values, unit = "") else split_speeds(values)
    ending <- paste0("^.*?(", paste(names(speed_units), collapse = "|"), ")$|.*")
    own <- sub(ending, "\\1", plain_header(header %||% ""), perl = TRUE)
    is_bare <- rep_len(split$unit == "", length(values))
    speeds <- split$number * speed_units[ifelse(is_bare, if (own == "") "kmh" else own, split$unit)]
    is_guessed <- own == "" && any(is_bare[used])
  }
  bad <- used[!(is.finite(speeds[used]) & speeds[used] > 0)][1]
  if (!is.na(bad)) {
    abort_argument(
      argument, "is ", show_value(if (is.object(given)) format(given[bad]) else given[[bad]]),
      if (length(given) > 1) paste(" for edge", bad), '. Give a speed above 0, such as "30 km/h", ',
      '"20 mph" or "1.4 m/s"', if (length(given) > 1) ", or leave that edge out", "."
    )
  }
  if (!inherits(values, "units") && is_guessed) {
    warn(
      "doubtful_speed", "`", argument, "` has no unit, and is taken as km/h. To confirm, write it ",
      'as in "30 km/h", or name its column as in `speed_kph` or `speed_mph`.'
    )
  }
  unname(speeds)
}

# The `number` of each, or NA, and its `unit` as a name of speed_units, or "".
split_speeds <- function(text) {
  text <- trim_text(as.character(text))
  distinct <- unique(text)
  pattern <- "(?s)^([0-9]*+[.]?[0-9]*+)(.*)$"
  piece <- function(group) sub(pattern, group, distinct, perl = TRUE, useBytes = TRUE)
  unit <- plain_header(piece("\\2"))
  number <- replace(read_decimal(piece("\\1")), unit == "" & piece("\\2") != "", NA)
  lapply(list(number = number, unit = unit), `[`, match(text, distinct))
}
