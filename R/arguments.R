# Checks that several functions share.

is_plain_number <- function(value) {
  is.numeric(value) && !inherits(value, c("units", "integer64"))
}

is_whole <- function(value) {
  is.finite(value) & value == round(value)
}

check_whole_number <- function(value, argument, least, most = .Machine$integer.max) {
  is_valid <- is_plain_number(value) && length(value) == 1 && is_whole(value)
  if (!is_valid || value < least || value > most) {
    abort_argument(
      argument, "must be one whole number from ", show_count(least), " to ", show_count(most),
      ", not ", show_value(value), "."
    )
  }
  as.vector(value)
}

check_supplied <- function(is_missing, argument, example) {
  if (is_missing) abort_argument(argument, "is missing. Give ", example, ".")
}

# Reads text as the decimal number that it spells, and anything else as NA. as.numeric() alone
# would also accept hexadecimal and "1e".
read_decimal <- function(text) {
  pattern <- "^\\s*[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]+)?\\s*$"
  is_decimal <- grepl(pattern, text, perl = TRUE, useBytes = TRUE)
  number <- rep(NA_real_, length(text))
  number[is_decimal] <- as.numeric(text[is_decimal])
  number
}

check_graph_size <- function(vertex_count, edge_count, argument) {
  if (max(vertex_count, edge_count) > max_graph_size) {
    abort(
      "limit", "`", argument, "` gives a graph of ", show_count(vertex_count), " vertices and ",
      show_count(edge_count), " edges. The limit for each is ", show_count(max_graph_size), "."
    )
  }
}
