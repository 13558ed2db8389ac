# Checks the site rules against a network, and puts them in the form that the core takes.

rule_names <- c("candidates", "forbidden_edges", "existing", "avoid", "avoid_distance", "start")

# `delta` is the least that will be asked for, if that is known.
read_rules <- function(rules, network, delta = Inf) {
  read <- function(name) read_places(rules[[name]], network, name, delta)
  checked <- list(
    candidates = if (identical(rules$candidates, "vertices")) {
      vertex_places(seq_len(network$vertex_count))
    } else if (!is.null(rules$candidates)) {
      read("candidates")
    },
    forbidden_edges = read_edges(rules$forbidden_edges, network, "forbidden_edges"),
    existing = read("existing"), avoid = read("avoid"), start = read("start"),
    avoid_distance = read_avoid_distance(rules[["avoid_distance"]], network$unit)
  )
  # The points of a table may have been chosen among snapped ones.
  rows <- lapply(checked[c("candidates", "existing", "avoid", "start")], `[[`, "edge")
  c(checked, list(
    forbidden_vertices = forbidden_vertices(network, checked$forbidden_edges),
    lists_candidates = !is.null(rules$candidates) && !identical(rules$candidates, "vertices"),
    position_noise = offset_noise(network, unlist(rows, use.names = FALSE))
  ))
}

# NULL stands for delta, whatever that is.
read_avoid_distance <- function(distance, unit) {
  if (is.null(distance)) {
    return(NULL)
  }
  distance <- in_unit(distance, unit, "avoid_distance")
  if (is_plain_number(distance) && isTRUE(distance == 0 | distance == Inf)) {
    return(as.numeric(distance))
  }
  read_delta(distance, argument = "avoid_distance")$value
}
