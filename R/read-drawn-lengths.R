# The lengths of edges that are drawn as lines.

# The lengths of the parts, as from read_lengths().
measure_lines <- function(network, weights, edges, frame) {
  if (is_unit_lengths(weights)) {
    return(list(lengths = 1))
  }
  drawn <- frame$scale * line_lengths(edge_shapes(network), frame$is_longlat)
  edge <- edges_of_parts(network)
  totals <- sum_by(drawn, edge, edges$count)
  if (is.null(weights) && "weight" %in% edges$names) weights <- "weight"
  if (is.null(weights)) {
    warn_of_false_scale(network, drawn)
    warn_of_other_lengths(edges, totals, frame$unit)
    return(list(lengths = drawn, unit = frame$unit, source = "the geometry"))
  }
  measured <- read_lengths(weights, edges)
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
