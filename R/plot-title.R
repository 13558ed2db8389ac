# The words above a picture: the answer, and what a reader must know beside it.

picture_title <- function(x) {
  gap <- gap_of(x)
  # Each is rounded so that the sentence stays true.
  directions <- list(
    delta = floor, delta_upper_bound = ceiling, clearance = floor, clearance_upper_bound = ceiling,
    radius = reach_rounding(x), radius_lower_bound = floor
  )
  for (name in intersect(names(directions), names(x))) {
    x[[name]] <- rounded_distance(x[[name]], directions[[name]])
  }
  headline(x, gap = gap)
}

# Sites keep at least their distance, and serve within at most their radius.
reach_rounding <- function(x) {
  if (inherits(x, "dispersion")) floor else ceiling
}

# Four digits, unless it is a simple fraction or has no more than five.
rounded_distance <- function(value, rounded) {
  is_short <- simple_fraction(value, 1e4)[2] > 1 || signif(value, 5) == signif(value, 13)
  # The noise of a bound is not worth a digit.
  if (is_short) value else to_decimals(signif(value, 10), decimals_for(value, 4), rounded)
}

picture_caveats <- function(x) {
  network <- attr(x, "network")
  dropped <- network$components$length %||% 0
  dropped <- dropped / (dropped + sum(edge_lengths(untimed(network))))
  c(
    if (NROW(x[["uncovered"]]) > 0) skipped_words(x),
    if (isTRUE(attr(x, "rules")$is_unmixed)) "The sites may not be random: they could hardly move.",
    if (isTRUE(dropped >= 0.01)) {
      paste0("Left out: ", show_share(dropped, 0), " of the network, in unconnected parts.")
    }
  )
}

skipped_words <- function(x) {
  problem <- list(network = attr(x, "network"), rules = attr(x, "rules"))
  share <- 1 - covered_share(result_places(x), x[["radius"]] %||% 1e300, problem)
  what <- if (is.null(problem$rules$demand$places)) " of the network" else " of the demand"
  amount <- if (isTRUE(share >= 0.001)) show_share(share, as.numeric(share < 0.095)) else "a little"
  paste0(
    "Skipped: ", amount, what, ", which ",
    if (is.null(x[["times"]])) "no allowed site reaches." else "too few candidates reach."
  )
}

# Lines of about `width` characters. An answer breaks before its bound, and no number from its unit.
wrapped <- function(text, width) {
  lines <- unlist(strsplit(as.character(text), "\n", fixed = TRUE))
  unlist(lapply(lines, function(line) {
    if (is.na(line) || nchar(line, "width") <= width) {
      return(line)
    }
    line <- gsub("([0-9]) (%|k?m\\b|s\\b|ft\\b)", "\\1\001\\2", line)
    evenly <- function(part) {
      count <- length(strwrap(part, width))
      even <- strwrap(part, min(width, nchar(part, "width") / count + 8))
      if (length(even) == count) even else strwrap(part, width)
    }
    parts <- unlist(lapply(strsplit(sub("([:;]) ", "\\1\n", line), "\n")[[1]], evenly))
    gsub("\001", " ", if (length(parts) > length(evenly(line))) evenly(line) else parts)
  }))
}
