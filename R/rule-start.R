# Checks a placement to go on from.

# NULL, or what keeps the start from being a placement. Without `delta`, only the rules count.
start_fault <- function(problem, delta = NULL) {
  if (length(problem$rules$start$edge) > 0) {
    call_core(core_start_fault(problem$network, delta, problem$rules))
  }
}

check_start <- function(problem, delta = NULL) {
  found <- start_fault(problem, delta)
  if (is.null(found)) {
    return()
  }
  abort_argument(
    "start", "is no placement: ",
    if (is.na(found$point)) {
      least <- call_core(core_min_separation(problem$network, problem$rules$start))
      paste("two of its points are only", show_value(least), "apart, which is less than `delta`")
    } else {
      paste("point", found$point, found$fault)
    },
    ". Give a result for the same network and rules, at this `delta` or a larger one."
  )
}
