# The one place that decides what an edge's length is.
#
# `edges` describes the caller's input: their `count`; the `noun` for one and the `field` that holds
# a value for each; the `names` of those fields and `get(name)`; `show(edge)` for messages; and
# perhaps which ones are `used`.

meaning_of_weights <- paste(
  "`weights` are the lengths of the edges, not the people or the importance of places. Each demand",
  "point counts alike, and `priority` ranks candidates in `disperse()` and `thin_records()`."
)

# A list of `lengths` (of the used edges, or 1 for all), `unit` and `source`.
read_lengths <- function(weights, edges) {
  if (is_unit_lengths(weights) || (edges$count == 0 && length(weights) <= 1)) {
    return(list(lengths = 1))
  }
  is_lone_length <- is.character(weights) && edges$count == 1 && !anyNA(read_decimal(weights))
  if (!is.character(weights) || length(weights) != 1 || is_lone_length) {
    return(c(check_lengths(weights, edges, ""), source = "`weights`"))
  }
  name <- find_field(weights, edges$names)
  if (is.na(name)) {
    abort_argument(
      "weights", "names the ", edges$field, " ", show_value(weights), ", which the graph lacks. ",
      if (length(edges$names) > 0) paste0("It has: ", toString(edges$names, 300), ". "),
      "Use `weights = NA` for unit lengths. ", meaning_of_weights
    )
  }
  source <- paste("the", edges$field, show_value(name))
  c(check_lengths(edges$get(name), edges, paste0("(", source, ") ")), source = source)
}

is_unit_lengths <- function(weights) {
  is.logical(weights) && identical(as.vector(weights), NA)
}

# The name itself, or the only one that differs from it in case, padding or punctuation.
find_field <- function(name, names) {
  if (!is.character(name) || length(name) != 1 || is.na(name)) {
    return(NA)
  }
  # Names in other scripts would all be alike without their letters.
  key <- function(text) if (nzchar(plain_header(name))) plain_header(text) else trim_text(text)
  alike <- if (name %in% names) name else names[key(names) == key(name)]
  if (length(alike) == 1) alike else NA
}

with_lengths <- function(network, measured) {
  lengths <- measured$lengths
  if (sum(lengths) / max(length(lengths), 1) * nrow(network$ends) > max_total_length) {
    abort(
      "limit", "`weights` add up to more than ", format(max_total_length),
      ". Give them in a larger unit."
    )
  }
  if (length(lengths) > 0) {
    network$lengths <- if (min(lengths) == max(lengths)) lengths[1] else lengths
  }
  network$unit <- measured$unit
  network$source <- measured$source
  network
}

warn_of_unused_length <- function(name, edges, instead = "every edge counts as 1 long",
                                  confirm = "NA") {
  warn(
    "unused_length", "The ", edges$field, " `", name, "` is not used, and ", instead,
    ". Use `weights = \"", name, "\"` for those lengths, or `weights = ", confirm, "` to confirm."
  )
}

check_lengths <- function(values, edges, source) {
  unit <- unit_of(values)
  if (inherits(values, c("units", "integer64"))) values <- as.numeric(values)
  if (is.factor(values)) values <- as.character(values)
  if (!is_plain_number(values) && !is.character(values) && !all_missing(values)) {
    abort_argument(
      "weights", source, "must be numbers, not ", show_value(values),
      ". Convert them with `as.numeric()`, in the unit of `delta`."
    )
  }
  if (length(values) != edges$count) {
    abort_argument(
      "weights", source, "has ", count_of(length(values), "value"), ", but the graph has ",
      count_of(edges$count, edges$noun), ". Give one length for each ", edges$noun, ". ",
      meaning_of_weights
    )
  }
  if (!is.null(edges$used)) values <- values[edges$used]
  lengths <- as_numbers(values)
  show_length_of <- function(position) {
    edge <- if (is.null(edges$used)) position else edges$used[position]
    paste0(
      source, "gives ", edges$noun, " ", edge, edges$show(edge), " the length ",
      show_value(values[[position]]), ". "
    )
  }
  if (anyNA(lengths) || min(lengths, 0) < 0 || max(lengths, 0) == Inf) {
    if (is.character(values)) {
      check_number_text(values, "weights", function(position) {
        paste(edges$noun, edges$used[position] %||% position)
      })
    }
    bad <- which(!is.finite(lengths) | lengths < 0)[1]
    abort_argument(
      "weights", show_length_of(bad), "Every length must be a finite number, 0 or more",
      if (is.character(values)) ", with a point as its decimal mark", ": mend or delete that ",
      edges$noun, ".", if (is.character(values)) advice_on_marks(values[[bad]])
    )
  }
  doubtful <- if (is.character(values)) first_grouped(values, edges$noun == "row") else NA
  if (!is.na(doubtful)) {
    warn(
      "doubtful_lengths", "`weights` ", show_length_of(doubtful), both_readings(values[[doubtful]]),
      " The first is used. Remove the points if they separate thousands, or confirm with ",
      "`as.numeric()`."
    )
  }
  list(lengths = lengths, unit = unit)
}

advice_on_marks <- function(text) {
  readings <- c(read_written(text, "."), read_written(text, ","))
  if (all(is.na(readings)) || !is.na(read_decimal(text))) {
    return(NULL)
  }
  by_path <- 'Give the path of the file to `as_dispersion_network()`, with `dec = ","` or `"."`.'
  if (!anyNA(readings) && readings[1] != readings[2]) {
    paste("", both_readings(text), by_path)
  } else if (grepl("^[0-9]*,[0-9]*$", trim_text(text), useBytes = TRUE)) {
    ' Read a file with decimal commas by its path, by `read.csv2()` or with `dec = ","`.'
  } else {
    " Remove its thousands separators, or give the path of the file."
  }
}

# The first text like "1.210", if every point in `text` could separate thousands, or else NA.
# Programs write three decimals into graph files, but not beside "830" or with a last zero.
first_grouped <- function(text, is_typed) {
  fits <- function(text) all(grepl("^([0-9]+|[1-9][0-9]{0,2}[.][0-9]{3})$", text, useBytes = TRUE))
  if (!fits(trim_text(utils::head(text, 20)))) {
    return(NA)
  }
  text <- trim_text(text)
  has_point <- grepl(".", text, fixed = TRUE, useBytes = TRUE)
  is_doubtful <- fits(text) && (is_typed || !all(has_point) || any(endsWith(text, "0")))
  if (is_doubtful) which(has_point)[1] else NA
}

all_missing <- function(values) {
  is.logical(values) && all(is.na(values))
}
