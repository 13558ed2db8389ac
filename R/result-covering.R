#' Show a cover
#'
#' `print()` gives the answer, how the network was read, the first points, what was left out and
#' what to try next. `summary()` adds the measured radius, and `as.data.frame()` gives the points
#' table.
#'
#' @param x,object A `covering` object, from [cover_network()] or [min_radius()].
#' @param ... For `as.data.frame()`, passed on. Otherwise unused.
#' @return `summary()` returns a list of class `summary.covering`, whose `covering_radius` counts
#'   the `existing` points and all demand, `as.data.frame()` a data frame, and `print()` `x`,
#'   invisibly.
#' @seealso [plot.covering()], [map_sites()], [write_sites()], [st_as_sf.covering()], [as_lpp()] and
#'   [insert_sites()].
#' @examples
#' posts <- cover_network(igraph::make_graph("Petersen"), "3/2")
#' posts
#' summary(posts)
#' @export
print.covering <- function(x, ...) {
  print_result(x, function(x, network) {
    c(
      describe_skipped(x, network),
      if (x$size > 0) next_steps(x, network) else "No demand is left for a new point."
    )
  })
}

describe_skipped <- function(x, network) {
  if (NROW(x[["uncovered"]]) > 0) {
    paste0(
      if (is.null(x[["times"]])) "Out of reach: " else "Reached by too few candidates: ",
      describe_uncovered(x$uncovered, network$unit), ". See `$uncovered`."
    )
  }
}

cover_headline <- function(x, unit, gap) {
  has_cost <- !is.null(x[["total"]])
  limit <- if (has_cost) {
    paste("none costs less than", show_length(x$total_lower_bound))
  } else if (is.null(x$radius_lower_bound)) {
    paste("at least", show_count(x$lower_bound), "are needed")
  } else {
    paste("at least", with_unit(show_length(x$radius_lower_bound), unit), "is needed")
  }
  covered <- if (!is.null(x[["share"]])) paste(show_share(x$share), "of the demand")
  paste0(
    count_of(x$size, "point"), " with a radius of ", with_unit(show_delta(x$radius), unit),
    if (!is.null(covered %||% x[["times"]])) {
      paste(c(", reaching", covered %||% "the demand", show_times(x[["times"]])), collapse = " ")
    },
    if (has_cost) paste(", at a cost of", show_length(x$total)), verdict(x, gap, limit)
  )
}

# NULL for none, or such as "twice" or "1 to 3 times".
show_times <- function(times) {
  if (identical(times, 2L)) {
    "twice"
  } else if (!is.null(times)) {
    paste(paste(times, collapse = " to "), "times")
  }
}

#' @rdname print.covering
#' @export
summary.covering <- function(object, ...) {
  network <- result_network(object, "object")
  rules <- attr(object, "rules")
  places <- result_places(object, network)
  worst <- worst_served(network, combine_places(list(places, rules$existing)), rules$demand)
  structure(class = "summary.covering", c(
    unclass(object)[names(object) != "points"],
    list(gap = gap_of(object), covering_radius = worst$distance),
    network_figures(network, places)
  ))
}

#' @rdname print.covering
#' @export
print.summary.covering <- function(x, ...) {
  measure <- paste("farthest demand", with_unit(show_length(x$covering_radius), x$unit))
  write_summary(x, headline(x, x$unit), measure)
}

#' @rdname print.covering
#' @export
as.data.frame.covering <- function(x, ...) {
  as.data.frame(x$points, ...)
}
