# Graphs in the formats of the DIMACS and PACE challenges. igraph reads only those of flows.

# The letter that opens an edge's line in each kind of problem. PACE's have none.
dimacs_edge_marks <- c(
  sp = "a", edge = "e", edges = "e", col = "e", ds = "", tw = "", tdp = "", td = "", tww = "",
  cep = "", vc = ""
)

read_dimacs <- function(file, lines) {
  lines <- lines[!grepl("^c", lines)]
  problem <- strsplit(lines[1], "\\s+")[[1]]
  mark <- dimacs_edge_marks[problem[2]]
  if (is.na(mark)) {
    abort_file(
      file, "is a DIMACS file of the kind ", show_value(problem[2]), ", which lists no edges with ",
      "lengths. Give one of the kind sp or edge, or save the edges as csv."
    )
  }
  counts <- announced_counts(file, problem[-(1:2)], 2)
  # The weights of vertices are of no use to the solvers, but `priority` can name them.
  is_vertex <- mark == "e" & startsWith(lines, "n")
  edges <- dimacs_numbers(file, lines[!is_vertex][-1], mark, if (mark == "") 2 else 2:3)
  graph <- listed_graph(file, counts[1], edges, is_directed = mark == "a")
  # Some files count an edge once, and list it from both of its ends.
  if (!nrow(edges) %in% (counts[2] * c(1, if (igraph::is_directed(graph) && mark != "a") 2))) {
    abort_wrong_count(file, counts[2], nrow(edges))
  }
  if (any(is_vertex)) {
    weights <- dimacs_numbers(file, lines[is_vertex], "n", 2)
    check_vertex_numbers(file, weights[, 1], counts[1])
    graph <- igraph::set_vertex_attr(graph, "weight", weights[, 1], weights[, 2])
  }
  graph
}

# A matrix of the numbers after the `mark`. All lines have as many, which is one of the `widths`.
dimacs_numbers <- function(file, lines, mark, widths) {
  bytes <- charToRaw(paste(lines, collapse = "\n"))
  dialect <- list(sep = "", is_quoted = FALSE)
  found <- core_survey_rows(bytes, 0, dialect, Inf)$width - nzchar(mark)
  width <- c(intersect(found, widths), widths)[1]
  columns <- core_read_cells(bytes, 0, dialect, length(lines), width + nzchar(mark))
  numbers <- do.call(cbind, lapply(utils::tail(columns, width), read_decimal))
  is_marked <- !nzchar(mark) | columns[[1]] == mark
  bad <- which(found != width | is.na(rowSums(numbers)) | !is_marked)[1]
  if (!is.na(bad)) {
    abort_file(
      file, "is cut off, or has the line ", show_value(lines[bad]), " where ",
      if (nzchar(mark)) paste(show_value(mark), "and "), width, " numbers belong. Mend that line."
    )
  }
  numbers
}
