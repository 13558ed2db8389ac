# Graphs in the formats that igraph reads.

read_graph_file <- function(file, encoding) {
  if (file$format == "graphml") {
    bytes <- read_bytes(file$path)
    after <- grepRaw("<graph", bytes, fixed = TRUE, all = TRUE) + 6
    graphs <- sum(bytes[after] %in% charToRaw(" \t\r\n>"))
  } else {
    # igraph takes neither byte-order marks nor other encodings.
    lines <- read_text_lines(file, encoding)
    writeLines(lines, file$path, useBytes = TRUE)
    check_whole_graph(file, lines)
    graphs <- sum(grepl("^\\s*([*]network\\b|graph\\s*(\\[|$))", lines, ignore.case = TRUE))
  }
  if (graphs > 1) {
    abort_file(
      file, "holds ", count_of(graphs, "graph"), ", side by side or nested. Save the one that you ",
      "mean in a file of its own."
    )
  }
  notes <- character()
  graph <- read_or_abort(file, withCallingHandlers(
    igraph::read_graph(file$path, sub("graphgml", "gml", file$format)),
    warning = function(warning) {
      notes <<- c(notes, conditionMessage(warning))
      invokeRestart("muffleWarning")
    }
  ))
  # Drawing programs add attributes that igraph skips, and that no network needs.
  warn_of_notes(file, grep("attribute|entities", notes, value = TRUE, invert = TRUE))
  for (name in igraph::vertex_attr_names(graph)) {
    values <- igraph::vertex_attr(graph, name)
    if (is.character(values)) graph <- igraph::set_vertex_attr(graph, name, value = as_utf8(values))
  }
  graph
}

# These formats have no closing mark, and igraph gives an edge without a weight the length 0.
check_whole_graph <- function(file, lines) {
  has_edges <- any(grepl("(?i)^\\s*[*](edges|arcs|matrix)", lines, perl = TRUE))
  if (file$format == "pajek" && !has_edges) {
    abort_damaged(file, "it has no *Edges or *Arcs")
  }
  if (file$format %in% c("ncol", "lgl")) {
    edges <- if (file$format == "lgl") lines[!startsWith(lines, "#")] else lines
    widths <- lengths(strsplit(trimws(edges), "\\s+"))
    bad <- which(widths != widths[1])[1]
    if (!is.na(bad)) {
      abort_file(
        file, "is cut off, or has weights for only some edges: compare ", show_value(edges[1]),
        " and ", show_value(edges[bad]), ". Mend that line."
      )
    }
  }
}
