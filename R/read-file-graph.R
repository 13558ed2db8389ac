# Graphs in the formats that igraph reads, and what those that list numbered edges share.

read_graph_file <- function(file, encoding) {
  if (file$format == "graphml") {
    bytes <- read_whole(file)
    after <- grepRaw("<graph", bytes, fixed = TRUE, all = TRUE) + 6
    graphs <- sum(bytes[after] %in% charToRaw(" \t\r\n>"))
  } else {
    # igraph takes neither byte-order marks nor other encodings.
    lines <- read_text_lines(file, encoding)
    if (file$format %in% c("dimacs", "mtx")) {
      return(switch(file$format, dimacs = read_dimacs, mtx = read_matrix_market)(file, lines))
    }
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
  if (file$format %in% c("pajek", "dl")) {
    pattern <- "(?i)^(?:[*]vertices\\s+|(?:dl[\\s,]+)?n\\s*=\\s*)([0-9]+).*"
    announced <- sub(pattern, "\\1", grep(pattern, lines, value = TRUE, perl = TRUE), perl = TRUE)
    check_graph_size(max(as.numeric(announced), 0), 0, file$argument)
  }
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

# The first is that of the vertices, and the last that of the edges.
announced_counts <- function(file, words, count) {
  if (length(words) != count || !all(grepl("^[0-9]+$", words))) {
    abort_damaged(file, "it does not say how many vertices and edges it has")
  }
  counts <- as.numeric(words)
  check_graph_size(counts[1], counts[count], file$argument)
  counts
}

abort_wrong_count <- function(file, announced, found) {
  abort_damaged(file, paste("it announces", count_of(announced, "edge"), "and has", found))
}

check_vertex_numbers <- function(file, vertices, count) {
  bad <- which(!is_whole(vertices) | vertices < 1 | vertices > count)[1]
  if (!is.na(bad)) {
    abort_file(
      file, "has the vertex ", show_value(vertices[[bad]]), ", but announces those from 1 to ",
      show_count(count), ". Mend that line."
    )
  }
}

# `edges` has the two ends and perhaps the length of each. A list that has every edge from both of
# its ends is one of arcs, whatever it says.
listed_graph <- function(file, vertex_count, edges, is_directed) {
  ends <- edges[, 1:2, drop = FALSE]
  check_vertex_numbers(file, t(ends), vertex_count)
  if (!is_directed) {
    links <- new_network(vertex_count, ends[ends[, 1] != ends[, 2], , drop = FALSE])
    first <- opposite_arcs(links)
    is_directed <- length(first) > 0 && all(tabulate(first)[first] == 2)
  }
  graph <- igraph::make_graph(as.vector(t(ends)), n = vertex_count, directed = is_directed)
  if (ncol(edges) == 3) igraph::set_edge_attr(graph, "weight", value = edges[, 3]) else graph
}
