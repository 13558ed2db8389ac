# The places that all site rules leave.

# `stretches`, a data frame of `edge`, `start` and `end`; and the `places` on none of them, with
# their `priority` if there is one.
open_sites <- function(problem, delta) {
  rules <- at_delta(problem, delta)$rules
  sites <- call_core(core_open_sites(problem$network, delta, rules))
  list(
    stretches = list2DF(sites$stretches), places = sites$places,
    priority = if (!is.null(rules$priority)) {
      rules$priority[chosen_candidates(sites$places, rules, problem$network)]
    }
  )
}
