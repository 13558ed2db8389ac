#' @section Conditions:
#' Every error inherits from `dispergraph_error`, and every warning from `dispergraph_warning`.
#'
#' | class | raised when |
#' |---|---|
#' | `dispergraph_bad_argument` | an argument is invalid; the field `argument` names it |
#' | `dispergraph_limit` | the input is valid, but past one of the limits below |
#' | `dispergraph_missing_package` | `engine = "highs"` is asked for without the highs package |
#' | `dispergraph_highs_failed` | the HiGHS process failed (a warning under `engine = "auto"`) |
#' | `dispergraph_internal` | a self-check failed, so no answer is given |
#' | `dispergraph_unproven` | (warning) [dispersion_number()] has no proof |
#' | `dispergraph_unused_length` | (warning) a `length` attribute was not used |
#'
#' @section Limits:
#' * A graph has at most 2^29 vertices and 2^29 edges.
#' * At most 50 million points are listed. [dispersion_number()] counts up to 2^53.
#' * An edge is at most 2^42 times as long as `delta`, unless all lengths are whole numbers and
#'   `delta` is a whole number or a fraction in a string.
#'
#' @keywords internal
#' @useDynLib dispergraph, .registration = TRUE
#' @importFrom Rcpp sourceCpp
"_PACKAGE"

# Stored in every result, so that a later release can tell what it has been given.
format_version <- 1L

max_graph_size <- 2^29
max_listed_points <- 5e7
