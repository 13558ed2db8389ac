#' How hard is a value of `delta`?
#'
#' On a graph whose edges all have length 1, write `delta` as a fraction in lowest terms. With
#' numerator 1 the dispersion number has a formula, with numerator 2 it follows from a maximum
#' matching, and with any larger numerator it is NP-hard.
#'
#' @param delta A vector of positive numbers, or of strings such as `"2/3"`. A number such as
#'   `sqrt(2)` is read as the simplest fraction that rounds to it.
#' @return A data frame with a row for each value: `numerator`, `denominator`, and `regime`, which
#'   is `"closed form"`, `"matching"` or `"NP-hard"`.
#' @inherit disperse references
#' @examples
#' dispersion_regime(c(1 / 3, 0.4, 1.5, 0.3333))
#' @export
dispersion_regime <- function(delta) {
  fractions <- as_fractions(read_deltas(delta))
  data.frame(
    numerator = fractions$numerator, denominator = fractions$denominator,
    regime = c("closed form", "matching", "NP-hard")[pmin(fractions$numerator, 3)]
  )
}
