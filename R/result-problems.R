# Stores and prints what network_problems() found.

problem_kinds <- c(
  "near miss", "missing node", "doubled line", "crossing", "tiny island", "similar label"
)

# The attribute `marks` has a place for each row, under that row's name.
new_problems <- function(found, network) {
  if (!is.null(network$layout)) {
    at_vertex <- !is.na(found$vertex)
    found$spot[at_vertex] <- as_spots(network$layout)[found$vertex[at_vertex]]
  }
  rownames(found) <- NULL
  table <- data.frame(
    problem = found$problem, edge = edges_of_rows(network, found$edge),
    other_edge = edges_of_rows(network, found$other_edge),
    distance = found$width * drawn_unit(network)$scale, detail = found$detail
  )
  if (is_map(network) && is_installed("sf")) {
    table <- sf::st_sf(table, geometry = as_sf_points(found$spot, network_crs(network)))
  }
  found$key <- problem_keys(table)
  as_problems(table, unclass(network), found[c("spot", "vertex", "width", "key")])
}

problem_keys <- function(table) {
  paste(table$problem, table$edge, table$other_edge, table$distance)
}

as_problems <- function(table, network, marks) {
  structure(
    table, network = network, marks = marks, format_version = format_version,
    class = union("network_problems", class(table))
  )
}

without_problem_class <- function(x) {
  structure(
    x, network = NULL, marks = NULL, format_version = NULL,
    class = setdiff(class(x), "network_problems")
  )
}

#' @export
`[.network_problems` <- function(x, ...) {
  picked <- without_problem_class(x)[...]
  if (!is.data.frame(picked) || !all(names(x) %in% names(picked))) {
    return(picked)
  }
  as_problems(picked, attr(x, "network"), attr(x, "marks"))
}

# NULL once other code has changed the table so that its rows cannot be told.
problem_marks <- function(x) {
  marks <- attr(x, "marks")
  is_known <- all(rownames(x) %in% rownames(marks)) && all(x$problem %in% problem_kinds)
  if (!is.null(marks) && is_known) {
    marks <- marks[rownames(x), ]
    # dplyr numbers the rows afresh.
    if (all(marks$key == problem_keys(x))) marks
  }
}

#' @rdname network_problems
#' @export
print.network_problems <- function(x, ...) {
  shown <- 10
  marks <- problem_marks(x)
  if (is.null(marks)) {
    print(without_problem_class(x), ...)
    return(invisible(x))
  }
  network <- result_network(x, class = "network_problems")
  if (nrow(x) == 0) {
    writeLines("No problems found.")
    return(invisible(x))
  }
  for (kind in unique(x$problem)) {
    is_kind <- x$problem == kind
    gaps <- list(kind = x$problem[is_kind], width = marks$width[is_kind])
    write_wrapped(paste0(count_problems(gaps$kind), ": ", problem_remedy(kind, gaps, network)))
  }
  rows <- utils::head(list2DF(Filter(is.atomic, as.list(x))), shown)
  rows <- Filter(function(column) !all(is.na(column)), rows)
  if ("distance" %in% names(rows)) rows$distance <- signif(rows$distance, 2)
  rows[] <- lapply(rows, function(column) replace(as.character(column), is.na(column), ""))
  writeLines("")
  print(rows, row.names = FALSE)
  if (nrow(x) > shown) writeLines(paste("... and", show_count(nrow(x) - shown), "more"))
  writeLines("Next: `plot(x)` marks the places on the network.")
  invisible(x)
}

problem_remedy <- function(kind, gaps, network) {
  closing <- function(verb) {
    if (!is_drawn_network(network)) {
      return("mend the source of the graph.")
    }
    paste0(closing_call(gaps, network), " ", verb, " them.")
  }
  switch(kind,
    "near miss" = paste0(
      "an end stops short of a line, by up to ", show_width(max(gaps$width), network),
      ". If they meet on the ground, ", closing("joins")
    ),
    "missing node" = paste("lines meet but are not joined. If they should be,", closing("joins")),
    "doubled line" = paste(
      "two lines run side by side, and each holds points. If they are one,", closing("merges")
    ),
    "crossing" = paste(
      "lines cross without a junction, which is right for a bridge or a tunnel. If all meet on the",
      'ground, `as_dispersion_network(graph, junctions = "crossings")` joins them.'
    ),
    "tiny island" = paste(
      "a scrap that is joined to nothing holds a point at any `delta`. Join it to the rest, or",
      'leave all such out with `components = "largest"`.'
    ),
    "similar label" = "two spellings are two vertices. If they are one place, spell them alike."
  )
}
