#' Print and summarise sites for a budget
#'
#' @param x,object An `allocation` object, as from [max_coverage()] or [min_mean_distance()].
#' @param ... For `as.data.frame()`, passed on. Otherwise unused.
#' @return `summary()` returns a list of class `summary.allocation`: the result's own figures, its
#'   `gap`, and as `service` the summary of its [service_table()]. `as.data.frame()` returns the
#'   points table, and `print()` returns `x`, invisibly.
#' @examples
#' sites <- max_coverage(igraph::make_graph("Zachary"), 2, 1, demand = "vertices")
#' sites
#' summary(sites)
#' @export
print.allocation <- function(x, ...) {
  print_result(x, function(x, network) {
    c(
      describe_skipped(x, network), describe_unspent(x),
      if (x$size > 0) next_steps(x, network), "`service_table(x)` says who goes where."
    )
  })
}

describe_unspent <- function(x) {
  if (x$size < x$k && x$optimal && !has_budget(x)) {
    paste0("Of the ", count_of(x$k, "site"), " allowed, no further one would gain anything.")
  }
}

has_budget <- function(x) {
  isTRUE(is.finite(x[["budget"]]))
}

allocation_headline <- function(x, unit) {
  has_existing <- isTRUE(x$existing_count > 0)
  subject <- paste0(
    count_of(x$size, "new site"),
    if (has_existing) paste(" and", show_count(x$existing_count), "existing"),
    if (!is.null(x[["spent"]])) paste0(", at a cost of ", show_length(x$spent), ","),
    if (x$size == 1 && !has_existing) " puts " else " put "
  )
  others <- if (x$k == 1) "no other site" else if (x$k < Inf) paste("no", show_count(x$k))
  if (has_budget(x)) others <- paste(others %||% "no sites", "within", show_length(x$budget))
  if (!is.null(x[["share"]])) {
    limit <- x$total_upper_bound / x$total_weight
    digits <- telling_decimals(100 * x$share, 100 * if (x$optimal) x$share else limit, 1)
    return(paste0(
      subject, show_share(x$share, digits), " of the demand within ",
      with_unit(show_delta(x$radius), unit),
      if (!is.null(x[["times"]])) paste("", show_times(x$times)), "; ", others, " can ",
      if (x$optimal) "do better" else paste("pass", show_share(limit, digits, ceiling))
    ))
  }
  limit <- x$total_lower_bound / x$total_weight
  least <- decimals_for(x$mean_distance, 4)
  digits <- telling_decimals(if (x$optimal) x$mean_distance else limit, x$mean_distance, least)
  show <- function(value, rounded) with_unit(show_decimals(value, digits, rounded), unit)
  paste0(
    subject, "the demand a mean of ", show(x$mean_distance, round), " from a site",
    if (is.finite(x$max_distance)) {
      paste0(", counting up to ", with_unit(show_delta(x$max_distance), unit))
    },
    "; ", others, " can ", if (x$optimal) "do better" else paste("go below", show(limit, floor))
  )
}

# Up to three more than the `least`, until the two differ in print.
telling_decimals <- function(low, high, least) {
  digits <- least + 0:3
  c(digits[round(low, digits) != round(high, digits)], least)[1]
}

#' @rdname print.allocation
#' @export
summary.allocation <- function(object, ...) {
  unit <- result_network(object, "object")$unit
  structure(class = "summary.allocation", c(
    unclass(object)[names(object) != "points"],
    list(gap = gap_of(object), service = summary(own_service_table(object)), unit = unit)
  ))
}

#' @export
print.summary.allocation <- function(x, ...) {
  write_wrapped(c(allocation_headline(x, x$unit), paste("Method:", method_words(x$method))))
  write_service(x$service)
  invisible(x)
}

#' @rdname print.allocation
#' @export
as.data.frame.allocation <- function(x, ...) {
  as.data.frame(x$points, ...)
}
