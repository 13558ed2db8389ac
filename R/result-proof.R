#' Show a proof
#'
#' `print()` says what is proven, and how large the proof is. It checks the proof first, so one that
#' was edited to claim more is an error of class `dispergraph_invalid_proof`. If the check would
#' take more than a second or two, it prints an "Unchecked claim" instead. Only [check_proof()]
#' tells whether the network in the proof is yours.
#'
#' `plot()` shows the idea of a proof. It rests on *witnesses*: patches of the network so small that
#' each holds only one point, or rarely two. In a proof about a cover, each needs a point. A panel
#' colours one witness on the network's own map, and gives its *price*, which is how much it counts
#' towards the bound. `vignette("proofs", package = "dispergraph")` goes through an example.
#'
#' `plot()` does not check the bound. A table proof has no picture. The text from [write_proof()]
#' holds no coordinates, so a proof that was read from it needs a `layout` to be drawn as a map.
#'
#' @param x A `dispersion_proof`, from [prove_bound()].
#' @param ... Unused.
#' @param witnesses A vector with the numbers of at most 25 witnesses. `NULL` takes the 12 with the
#'   highest prices.
#' @param layout A matrix of two columns, with a row for each row of `x$vertices`. `NULL` takes the
#'   network's coordinates, and otherwise computes some.
#' @return `x`, invisibly.
#' @examples
#' proof <- prove_bound(igraph::make_ring(5), 2)
#' proof
#' plot(proof)
#' @export
print.dispersion_proof <- function(x, ...) {
  proof <- sound_proof(x)
  is_checked <- with_advice(tryCatch(
    checker()$model_bound(proof, printed_proof_work) == proof$bound,
    dispergraph_limit = function(error) FALSE
  ))
  write_wrapped(c(
    paste(if (is_checked) "Proof" else "Unchecked claim", "that", network_claim(proof)),
    describe_solver_size(proof),
    paste0(
      count_of(max(proof$anchors$witness, 0), "witness", "witnesses"), ", ",
      count_of(length(proof$steps$rule), "step"), " and ",
      count_of(sum(proof$steps$rule == 1), "case"), ", on ",
      count_of(length(proof$vertices$open), "vertex", "vertices"), " and ",
      count_of(length(proof$edges$from), "edge"), " with a total length of ",
      with_unit(show_length(sum(proof$edges$length) * proof$unit), proof$unit_name), "."
    ),
    "Check it with `check_proof()`, and save it as text with `write_proof()`."
  ))
  invisible(x)
}

network_claim <- function(proof) {
  points <- count_of(proof$bound, "point")
  distance <- with_unit(show_delta(proof$delta), proof$unit_name)
  has_rules <- any(
    c(proof$vertices$open, proof$edges$open) == 0,
    c(proof$vertices$existing, proof$vertices$avoid) > 0,
    c(proof$vertices$demand, proof$edges$demand) != proof$cover
  )
  paste0(
    if (proof$cover == 1) {
      paste("a cover of radius", distance, "needs at least", points)
    } else {
      paste("at most", points, "can keep a distance of", distance)
    },
    if (has_rules) ", under its site rules"
  )
}

# As `max_work` of check_proof().
printed_proof_work <- 5e6

# The solver's points are not in the proof, so nothing vouches for their number.
describe_solver_size <- function(proof) {
  if (proof$size == proof$bound) {
    "The bound is tight: the solver found as many, though the proof does not vouch for that."
  } else {
    paste0(
      "The solver found ", show_count(proof$size),
      ", which the proof does not vouch for. A longer `time_limit` in `prove_bound()` may get ",
      "closer."
    )
  }
}

# The checkers read neither the name of the unit nor the `drawing` of the network.
new_proof <- function(proof, unit_name = NULL, drawing = NULL) {
  class <- c(if (is_table_proof(proof)) "table_proof", "dispersion_proof")
  structure(
    proof, unit_name = plain_unit_name(unit_name), drawing = drawing,
    format_version = format_version, class = class
  )
}

# It goes into a line of text.
plain_unit_name <- function(name) {
  pattern <- "^[A-Za-z][A-Za-z0-9_ /^-]{0,39}\\z"
  if (is.character(name) && isTRUE(grepl(pattern, name, perl = TRUE))) as.vector(name)
}

is_table_proof <- function(proof) {
  !is.null(checker()$field(proof, "kind"))
}

#' @rdname print.dispersion_proof
#' @export
print.table_proof <- function(x, ...) {
  proof <- sound_table_proof(x)
  is_checked <- length(proof$distances$from) + length(proof$cliques$site) <= printed_table_rows
  if (is_checked) with_advice(table_checker()$verify_table_proof(proof))
  apart <- max(proof$bound, proof$best) / min(proof$bound, proof$best) - 1
  write_wrapped(c(
    paste(if (is_checked) "Proof" else "Unchecked claim", "that", table_claim(proof)),
    paste0(
      "The solver found ", show_length(proof$best),
      if (isTRUE(apart > 1e-6 && apart < Inf)) sprintf(", which is %.2g %% from that", 100 * apart),
      ". The proof does not vouch for the solver's figure."
    ),
    paste0(
      "It considers ", count_of(length(proof$sites$id), "site"),
      if (proof$kind != "packing") paste(" and", count_of(length(proof$demand$id), "demand point")),
      ", and lists ", count_of(length(proof$distances$from), "distance"), "."
    ),
    "Check it with `check_proof()`, and save it as text with `write_proof()`."
  ))
  invisible(x)
}

printed_table_rows <- 1e6

table_claim <- function(proof) {
  distance <- with_unit(show_delta(proof$distance), proof$unit_name)
  outwards <- if (is_upper_kind(proof$kind)) ceiling else floor
  bound <- show_decimals(proof$bound, decimals_for(proof$bound, 7), outwards)
  has_values <- any(proof$sites$value != 1 - proof$sites$existing)
  sites <- paste0(
    if (proof$k < Inf) count_of(proof$k, "new site") else "new sites",
    if (proof$budget < Inf) paste(" within a budget of", show_length(proof$budget))
  )
  switch(proof$kind,
    coverage = paste(sites, "can bring a demand of at most", bound, "within", distance),
    median = paste(
      "with", sites, "the distances of all demand add up to at least",
      with_unit(bound, proof$unit_name)
    ),
    cover = paste0(
      "to bring ", if (proof$share < 1) paste(show_share(proof$share), "of "), "the demand within ",
      distance, if (has_values) " costs at least " else " takes at least ", bound,
      if (!has_values) " of the sites"
    ),
    packing = if (has_values) {
      paste("sites that keep a distance of", distance, "have a total priority of at most", bound)
    } else {
      paste("at most", bound, "of the sites can keep a distance of", distance)
    }
  )
}

# The plain fields and the remarks of a proof whose form is sound.
sound_proof <- function(x) {
  with_advice({
    proof <- checker()$plain_proof(x)
    c(proof, checker()$true_remarks(x, proof), unit_name = plain_unit_name(attr(x, "unit_name")))
  })
}

sound_table_proof <- function(x) {
  proof <- with_advice(table_checker()$plain_table_proof(x))
  c(proof, unit_name = plain_unit_name(attr(x, "unit_name")))
}

# Of each witness, or NULL if the proof has cases.
witness_prices <- function(proof) {
  if (any(proof$steps$rule != 2)) {
    return(NULL)
  }
  count <- max(proof$anchors$witness, 0)
  steps <- seq_along(proof$steps$rule)
  weights <- replace(numeric(count + length(steps)), count + length(steps), 1)
  used <- which(proof$prices$line >= 1 & proof$prices$line < count + proof$prices$step)
  terms <- split(used, factor(as.integer(proof$prices$step[used]), steps))
  for (step in rev(steps)) {
    line <- proof$prices$line[terms[[step]]]
    weights[line] <- weights[line] +
      weights[count + step] * proof$prices$price[terms[[step]]] / proof$steps$number[step]
  }
  weights[seq_len(count)]
}
