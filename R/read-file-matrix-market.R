# Graphs as sparse matrices in the Matrix Market format. Each entry is an edge with its length.

read_matrix_market <- function(file, lines) {
  banner <- tolower(strsplit(lines[1], "\\s+")[[1]])
  if (!identical(banner[2:3], c("matrix", "coordinate")) ||
    !banner[4] %in% c("real", "double", "integer", "pattern")) {
    abort_file(
      file, "is a Matrix Market file, but not of a sparse matrix of real numbers. Save the edges ",
      "as csv, with the headers `from`, `to` and `length`."
    )
  }
  lines <- lines[!startsWith(lines, "%")]
  counts <- announced_counts(file, strsplit(lines[1], "\\s+")[[1]], 3)
  if (counts[1] != counts[2]) {
    abort_file(
      file, "holds a matrix of ", count_of(counts[1], "row"), " and ",
      count_of(counts[2], "column"), ". Give a square one, with both for each vertex."
    )
  }
  if (length(lines) - 1 != counts[3]) abort_wrong_count(file, counts[3], length(lines) - 1)
  require_package("Matrix", "Reading a Matrix Market file")
  # Collections misspell the banner, and list either half of a symmetric matrix.
  field <- if (banner[4] == "pattern") "pattern" else "real"
  writeLines(c(paste("%%MatrixMarket matrix coordinate", field, "general"), lines), file$path)
  edges <- if (counts[3] == 0) {
    matrix(0, 0, 2)
  } else {
    entries <- read_or_abort(file, Matrix::readMM(file$path))
    cbind(entries@i + 1, entries@j + 1, if (field == "real") entries@x)
  }
  if (nrow(edges) != counts[3]) abort_wrong_count(file, counts[3], nrow(edges))
  zeros <- if (ncol(edges) == 3) which(edges[, 3] == 0)
  if (length(zeros) > 0) {
    tell_of_choice(
      file, count_of(length(zeros), "entry of 0 is", "entries of 0 are"), " read as no edge."
    )
    edges <- edges[-zeros, , drop = FALSE]
  }
  listed_graph(file, counts[1], edges, is_directed = identical(banner[5], "general"))
}
