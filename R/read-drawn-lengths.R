# The lengths of edges that are drawn as lines.

# The lengths of the parts, as from read_lengths().
measure_lines <- function(network, weights, edges, frame) {
  if (is_unit_lengths(weights)) {
    return(list(lengths = 1))
  }
  drawn <- frame$scale * line_lengths(edge_shapes(network), frame$is_longlat)
  edge <- edges_of_parts(network)
  totals <- sum_by(drawn, edge, edges$count)
  if (is.null(weights) && !"weight" %in% edges$names) {
    warn_of_false_scale(network, drawn, frame)
    warn_of_other_lengths(edges, totals, frame$unit)
    return(list(lengths = drawn, unit = frame$unit, source = "the geometry"))
  }
  measured <- read_lengths(weights %||% "weight", edges)
  if (is.null(weights) && !warn_of_other_weights(measured, edges, totals, frame$unit)) {
    warn_of_false_scale(network, drawn, frame)
  }
  share <- ifelse(totals[edge] > 0, drawn / totals[edge], 1 / tabulate(edge)[edge])
  measured$lengths <- measured$lengths[match(edge, unique(edge))] * share
  measured
}

warn_of_other_lengths <- function(edges, drawn, unit) {
  name <- as.character(edges$names)[plain_header(edges$names) == "length"][1]
  if (is.na(name) || !is.atomic(edges$get(name))) {
    return()
  }
  stated <- edges$get(name)
  stated <- as_numbers(
    tryCatch(in_unit(stated, unit, name), dispergraph_error = function(error) stated)
  )
  # Rounded figures, and those from another model of the Earth, are no news.
  if (sum(abs(stated - drawn)[drawn > 0], na.rm = TRUE) > 0.02 * sum(drawn)) {
    warn_of_unused_length(name, edges, "differs from the geometry", "sf::st_length(lines)")
  }
}

# A column that happens to be called `weight` may hold anything, and one that was copied to both
# halves of a cut line is wrong in only a few rows. Says whether it warned.
warn_of_other_weights <- function(measured, edges, drawn, unit) {
  rows <- edges$used %||% seq_len(edges$count)
  drawn <- drawn[rows]
  stated <- measured$lengths
  if (!is.null(measured$unit) && !is.null(unit)) {
    stated <- tryCatch(
      convert_unit(stated, measured$unit, unit, "weights"),
      dispergraph_error = function(error) stated
    )
  }
  slack <- max_distortion * pmax(drawn, typical_length(drawn) / 2) + rounding_step(stated, drawn)
  bad <- which(abs(stated - drawn) > slack)
  if (length(bad) > 0) {
    first <- bad[1]
    warn(
      "doubtful_lengths", "The ", edges$field, " `weight` is taken as the length, but differs ",
      "from the geometry in ", count_of(length(bad), edges$noun), ": ", edges$noun, " ",
      rows[first], " has ", with_unit(show_length(measured$lengths[first]), measured$unit),
      ", and is drawn ", with_unit(show_length(drawn[first]), unit), " long. Delete or rename it ",
      'to measure the lines, or use `weights = "weight"` to confirm.',
      data = list(edges = rows[bad])
    )
  }
  length(bad) > 0
}

# The power of ten to which all values are rounded, if that still leaves a digit of a typical line.
rounding_step <- function(values, drawn) {
  steps <- 10^(floor(log10(typical_length(drawn) / 4)) - 0:1)
  max(0, Filter(function(step) is_rounded_to(values, step), steps))
}

is_rounded_to <- function(values, step) {
  step > 0 && all(abs(values / step - round(values / step)) < 1e-6)
}
