# The one place that decides what an edge's length is.

read_lengths <- function(graph, weights, network) {
  if (igraph::ecount(graph) == 0 && length(weights) <= 1) {
    return(1)
  }
  attributes <- igraph::edge_attr_names(graph)
  if (is.null(weights)) {
    if (!"weight" %in% attributes) {
      warn_of_unused_length(attributes)
      return(1)
    }
    weights <- "weight"
  }
  if (is.logical(weights) && identical(as.vector(weights), NA)) {
    return(1)
  }
  if (is.character(weights) && length(weights) == 1 && !is_lone_length(weights, graph)) {
    if (!weights %in% attributes) {
      abort_argument(
        "weights", "names the edge attribute ", show_value(weights), ", which the graph lacks. ",
        if (length(attributes) > 0) paste0("It has: ", toString(attributes), ". "),
        "Use `weights = NA` for unit lengths."
      )
    }
    source <- paste0("(the edge attribute ", show_value(weights), ") ")
    return(check_lengths(igraph::edge_attr(graph, weights), network, source))
  }
  check_lengths(weights, network, "")
}

is_lone_length <- function(text, graph) {
  igraph::ecount(graph) == 1 && !is.na(read_decimal(text))
}

warn_of_unused_length <- function(attributes) {
  unused <- attributes[tolower(attributes) == "length"][1]
  if (!is.na(unused)) {
    warn(
      "unused_length", "The graph has the edge attribute `", unused, "` but no `weight`, so every ",
      "edge counts as 1 long. Use `weights = \"", unused, "\"` for those lengths, or ",
      "`weights = NA` to confirm unit lengths."
    )
  }
}

check_lengths <- function(values, network, source) {
  if (is.factor(values)) values <- as.character(values)
  if (!is_plain_number(values) && !is.character(values) && !all_missing(values)) {
    abort_argument(
      "weights", source, "must be plain numbers, not ", show_value(values),
      ". Convert them with `as.numeric()`, in the unit of `delta`."
    )
  }
  if (length(values) != nrow(network$ends)) {
    abort_argument(
      "weights", source, "has ", count_of(length(values), "value"), ", but the graph has ",
      count_of(nrow(network$ends), "edge"), ". Give one length for each edge."
    )
  }
  lengths <- if (is.character(values)) read_decimal(values) else as.numeric(values)
  if (anyNA(lengths) || min(lengths) < 0 || max(lengths) == Inf) {
    bad <- which(!is.finite(lengths) | lengths < 0)[1]
    abort_argument(
      "weights", source, "gives edge ", bad, " (",
      paste(vertex_labels(network, network$ends[bad, ]), collapse = " - "), ") the length ",
      show_value(values[[bad]]), ". Every length must be a finite number, 0 or more",
      if (is.character(values)) ", with a point as its decimal mark", ": mend or delete that edge."
    )
  }
  if (min(lengths) == max(lengths)) lengths[1] else lengths
}

all_missing <- function(values) {
  is.logical(values) && all(is.na(values))
}
