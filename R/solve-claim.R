# Reads what a proof is to be about, in the same way for making one and for checking it.

read_claim <- function(graph, delta, weights, options, cover) {
  read <- function(unit) read_delta(delta, unit)
  is_for_cover <- (names(options) %||% character(length(options))) %in% c("demand", "unreachable")
  if (check_flag(cover, "cover")) {
    if (!missing(graph) && is_unlinked(graph)) {
      abort_argument("graph", "must be a network for a proof. Give the streets themselves.")
    }
    return(read_cover_problem(graph, weights, options[!is_for_cover], options[is_for_cover], read))
  }
  if (any(is_for_cover)) {
    abort_argument(names(options)[is_for_cover][1], "is an option of covers. Add `cover = TRUE`.")
  }
  check_no_priority(options, "a proof")
  if (check_choice(options[["metric"]] %||% metrics, metrics, "metric") == "straight") {
    abort_argument("metric", 'must be "network", since proofs measure along it. Leave it out.')
  }
  read_problem(graph, weights, options, read)
}
