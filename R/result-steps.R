# Makes a staircase from the core's steps, and shows it.

new_steps <- function(found, problem, keeps_placements) {
  column <- function(...) unlist(lapply(found$steps, `[[`, c(...)))
  delta <- column("delta")
  steps <- list2DF(c(
    list(size = column("placement", "size"), delta = delta),
    step_fractions(column("numerator"), column("denominator"), found$unit),
    list(
      optimal = column("optimal"), delta_from = c(problem$deltas$value, delta[-length(delta)]),
      upper_bound = column("placement", "upper_bound"),
      delta_upper_bound = column("delta_upper_bound")
    )
  ))
  if (keeps_placements) {
    steps$placement <- lapply(found$steps, function(step) {
      new_dispersion(step$placement, step$delta, problem)
    })
  }
  structure(
    steps, unit = problem$network$unit, format_version = format_version,
    class = c("dispersion_steps", "data.frame")
  )
}

# From fractions of the `unit` to fractions of 1, if the unit is a simple one itself.
step_fractions <- function(numerator, denominator, unit) {
  # The unit is one length over a whole number, and has the noise of that length.
  readings <- lapply(c(unit, signif(unit, 12)), simple_fraction, largest_product = 1e10)
  unit <- Find(function(fraction) all(is_whole(fraction)), readings) %||% c(NA, NA)
  terms <- cbind(numerator * unit[1], denominator * unit[2])
  terms[!(pmax(terms[, 1], terms[, 2]) < 2^53) %in% TRUE, ] <- NA
  for (row in which(!is.na(terms[, 1]))) {
    terms[row, ] <- terms[row, ] / greatest_common_divisor(terms[row, 1], terms[row, 2])
  }
  list(numerator = terms[, 1], denominator = terms[, 2])
}

step_columns <- c(
  "size", "delta", "numerator", "denominator", "optimal", "delta_from", "upper_bound",
  "delta_upper_bound"
)

# Whether each row is a step by itself. The class outlives binding, picking and editing rows.
has_steps <- function(x) {
  nrow(x) > 0 && all(step_columns %in% names(x)) && is.logical(x$optimal) &&
    all(vapply(unclass(x)[setdiff(step_columns, "optimal")], is_plain_number, TRUE)) &&
    !anyNA(unclass(x)[c("size", "delta", "optimal", "delta_from")], recursive = TRUE)
}

# Whether the short print says all that `x` holds: its steps join up, and agree with their bounds.
is_staircase <- function(x) {
  has_steps(x) && all(names(x) %in% c(step_columns, "placement")) && isTRUE(all(
    x$delta_from[-1] == x$delta[-nrow(x)], diff(x$size) < 0, x$size <= x$upper_bound,
    !x$optimal | x$size == x$upper_bound & x$delta == x$delta_upper_bound,
    is.na(x$numerator) | ends_at_fraction(x)
  ))
}

ends_at_fraction <- function(x) {
  (abs(x$numerator / x$denominator / x$delta - 1) < 1e-6) %in% TRUE
}

# The end of each step, as a fraction where it is one.
show_step_ends <- function(x) {
  whole <- function(term) format(term, scientific = FALSE, trim = TRUE)
  fraction <- sub("/1$", "", paste0(whole(x$numerator), "/", whole(x$denominator)))
  ifelse(is.na(x$numerator), vapply(x$delta, show_length, ""), fraction)
}

#' Show a staircase
#'
#' `print()` lists the steps, and says what is left open on those that have no proof.
#' `as.data.frame()` gives the plain table, without the placements. That table is also what prints
#' once the rows are no longer one unbroken staircase, or columns were added or removed, as after
#' binding two results.
#'
#' `plot()` draws each step as a line with a dot at its end, which belongs to it. A step without a
#' proof is dashed and has a hollow dot, and the shading is what is not ruled out.
#'
#' @param x A `dispersion_steps` object, from [dispersion_steps()], or some of its rows.
#' @param n A whole number: the most rows to print.
#' @param ... For `plot()`, graphical parameters such as `log`, `xlim` or `main`. Otherwise passed
#'   on to the method for data frames.
#' @return `as.data.frame()` returns a data frame, and the others `x`, invisibly.
#' @examples
#' steps <- dispersion_steps(igraph::make_full_graph(5), from = "1/2")
#' steps
#' plot(steps, log = "x")
#' as.data.frame(steps)
#' @export
print.dispersion_steps <- function(x, ..., n = 50) {
  if (!is_staircase(x)) {
    print(as.data.frame(x), ...)
    return(invisible(x))
  }
  rows <- utils::head(x, check_whole_number(n, "n", 1))
  open <- sum(!x$optimal)
  writeLines(paste0(
    # Only the first step of a whole result includes its start.
    count_of(nrow(x), "step"), if (row.names(x)[1] == "1") " from" else " above", " a delta of ",
    with_unit(show_delta(min(x$delta_from)), attr(x, "unit")), ": ",
    if (open == 0) "all proven" else paste(show_count(open), "not proven")
  ))
  print(steps_table(rows), ..., row.names = FALSE)
  if (nrow(x) > nrow(rows)) {
    writeLines(paste("... and", show_count(nrow(x) - nrow(rows)), "more in `as.data.frame(x)`"))
  }
  write_wrapped(c(
    if (open > 0) "Steps may be missing. To prove more, raise `time_limit` or `from`.",
    paste0(
      "Next: `plot(x)` draws the staircase",
      if ("placement" %in% names(x)) ", and `x$placement[[1]]` is the first placement", "."
    )
  ))
  invisible(x)
}

steps_table <- function(x) {
  table <- list(size = show_count(x$size), `up to delta` = show_step_ends(x))
  if (any(x$denominator > 1, na.rm = TRUE)) table$decimal <- show_length(x$delta)
  if (!all(x$optimal)) {
    limit <- vapply(x$delta_upper_bound, show_length, "")
    more <- ifelse(x$upper_bound > x$size, paste("up to", show_count(x$upper_bound), "points"), "")
    farther <- ifelse(x$delta_upper_bound > x$delta, paste("an end up to", limit), "")
    table$`not ruled out` <- paste0(more, ifelse(nzchar(more) & nzchar(farther), "; ", ""), farther)
  }
  list2DF(table)
}

#' @rdname print.dispersion_steps
#' @export
as.data.frame.dispersion_steps <- function(x, ...) {
  columns <- unclass(x)[names(x) != "placement"]
  as.data.frame(structure(columns, class = "data.frame", row.names = .set_row_names(nrow(x))), ...)
}
