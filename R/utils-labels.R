# How callers name vertices: by ids, by names, or by the labels of a table.

label_text <- function(labels) {
  if (!is.double(labels) || is.object(labels)) {
    return(as.character(labels))
  }
  sprintf(c("%.15g", "%.0f")[1 + is_whole(labels)], labels)
}

vertex_labels <- function(network, ids) {
  label_text(if (is.null(network$names)) input_vertices(network, ids) else network$names[ids])
}

# The numbers that the vertices had before any were left out.
input_vertices <- function(network, ids = seq_len(network$vertex_count)) {
  if (is.null(network$vertex_ids)) ids else network$vertex_ids[ids]
}

caller_vertex_count <- function(network) {
  network$input_vertex_count %||% network$vertex_count
}

# NULL, or what tells the vertices apart where they are numbered afresh, as in a graph.
vertex_names <- function(network) {
  network$names %||% network$vertex_ids
}

# What a points table holds in `from` and `to`.
caller_vertices <- function(network, ids) {
  if (isTRUE(network$is_labelled)) network$names[ids] else input_vertices(network, ids)
}

# Plain numbers stay so. Anything else becomes text without padding, and NA if that leaves nothing.
clean_labels <- function(labels) {
  if (is_plain_number(labels)) {
    return(as.vector(labels))
  }
  text <- trim_text(as.character(labels))
  is_filled <- nzchar(text)
  if (all(is_filled)) text else replace(text, !is_filled, NA)
}

# A reader that meets "007" beside other text keeps it, and in a column of numbers makes it 7.
labels_like <- function(numbers, text) {
  spelt <- match(label_text(numbers), text)
  is_other <- is.na(spelt)
  spelt[is_other] <- match(numbers[is_other], read_decimal(text), incomparables = NA)
  ifelse(is.na(numbers), NA_character_, ifelse(is.na(spelt), label_text(numbers), text[spelt]))
}

match_labels <- function(given, labels) {
  given <- clean_labels(given)
  if (is.character(given) && is.numeric(labels)) given <- read_decimal(given)
  if (is.numeric(given) && is.character(labels)) given <- labels_like(given, labels)
  match(given, labels)
}
