# Checks that several functions share.

`%||%` <- function(value, otherwise) {
  if (is.null(value)) otherwise else value
}

is_plain_number <- function(value) {
  is.numeric(value) && !inherits(value, c("units", "integer64"))
}

is_whole <- function(value) {
  is.finite(value) & value == round(value)
}

is_within <- function(values, least, most) {
  length(values) == 0 || (is.numeric(values) && isTRUE(min(values) >= least && max(values) <= most))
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

check_flag <- function(value, argument) {
  if (!isTRUE(value) && !isFALSE(value)) {
    abort_argument(argument, "must be TRUE or FALSE, not ", show_value(value), ".")
  }
  as.vector(value)
}

check_choice <- function(value, choices, argument) {
  if (identical(value, choices)) value <- choices[1]
  if (!is.character(value) || !isTRUE(value %in% choices)) {
    abort_argument(
      argument, "must be one of ", toString(paste0('"', choices, '"')), ", not ", show_value(value),
      "."
    )
  }
  as.vector(value)
}

check_no_dots <- function(what, ...) {
  if (...length() > 0) {
    name <- c(names(list(...)), "")[1]
    abort_argument(
      if (nzchar(name)) name else "...", "is not an option for ", what, ". Leave it out."
    )
  }
}

check_graph_size <- function(vertex_count, edge_count, argument) {
  if (max(vertex_count, edge_count) > max_graph_size) {
    abort(
      "limit", "`", argument, "` gives a graph of ", show_count(max(vertex_count, edge_count)),
      if (vertex_count > edge_count) " vertices" else " edges", ", and the limit is ",
      show_count(max_graph_size), ". Use a smaller one."
    )
  }
}
