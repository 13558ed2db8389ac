# The checker of proofs is a file of its own, which must run without this package. It sees only base
# R here too.

loaded_checker <- new.env(parent = baseenv())

checker_file <- function() {
  system.file("checker", "check-proof.R", package = "dispergraph", mustWork = TRUE)
}

checker <- function() {
  if (is.null(loaded_checker$verify_proof)) sys.source(checker_file(), loaded_checker)
  loaded_checker
}

# Gives the checker's refusals the user's call, and a way forward.
with_advice <- function(expression) {
  tryCatch(expression, dispergraph_invalid_proof = function(error) {
    advice <- switch(error$fault,
      mismatch = "Give the `graph`, `delta`, `weights`, site rules and `cover` it was made for.",
      work = "If you trust its source, raise `max_work`.",
      "Get an unchanged copy, or make it again with `prove_bound()`."
    )
    kinds <- c(if (inherits(error, "dispergraph_limit")) "limit", "invalid_proof")
    abort(kinds, conditionMessage(error), " ", advice)
  })
}
