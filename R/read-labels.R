# Labels that differ only in the way they were typed, and so were probably meant as one.

# A row for each `other_vertex` whose name nearly matches that of an earlier `vertex`.
similar_labels <- function(network) {
  labels <- network$names
  if (!is.character(labels)) {
    return(data.frame(vertex = integer(), other_vertex = integer()))
  }
  # Labels such as "n17" are their own keys, and differ.
  odd <- grep("^0|[^a-z0-9_]", labels, perl = TRUE, useBytes = TRUE)
  keys <- if (length(odd) > 0) replace(labels, odd, label_keys(labels[odd])) else character()
  first <- match(keys, keys, incomparables = NA)
  later <- which(first != seq_along(first))
  # Several pairs like a and A, or b1 and B1, are a way of naming.
  is_letter <- function(ids) grepl("^\\pL[0-9]*$", readable_text(labels[ids]), perl = TRUE)
  is_scheme <- is_letter(later) & is_letter(first[later]) & labels[later] != labels[first[later]]
  if (sum(is_scheme) > 1) later <- later[!is_scheme]
  data.frame(vertex = first[later], other_vertex = later)
}

readable_text <- function(text) {
  is_latin1 <- Encoding(text) == "latin1"
  as_utf8(replace(text, is_latin1, enc2utf8(text[is_latin1])))
}

# The label without its case, Unicode form, spacing, stops, stray quotes, and what does not
# change a number.
label_keys <- function(labels) {
  rewrite <- function(keys, pattern, change) {
    found <- grep(pattern, keys, perl = TRUE, useBytes = TRUE)
    if (length(found) > 0) keys[found] <- change(keys[found])
    keys
  }
  keys <- rewrite(as.vector(labels), "[\\x80-\\xff]", function(keys) {
    keys <- readable_text(keys)
    if (is_installed("utf8")) {
      keys <- utf8::utf8_normalize(
        keys, map_case = TRUE, map_compat = TRUE, map_quote = TRUE, remove_ignorable = TRUE
      )
    }
    gsub("\\p{Z}", " ", keys, perl = TRUE)
  })
  keys <- rewrite(keys, "[A-Z\\x80-\\xff]", function(keys) {
    gsub("(\\p{Lu}+)", "\\L\\1", keys, perl = TRUE)
  })
  keys <- rewrite(keys, '^"|"$', function(keys) gsub('^"|"$', "", keys))
  # "Mill St." is "Mill St", but "1.2" is not "12".
  keys <- rewrite(keys, "[.,;:](\\s|$)", function(keys) {
    gsub("(?<=\\pL)[.,;:](?=\\s)|(?<=[\\pL0-9])[.,;:]\\s*+$", "", keys, perl = TRUE)
  })
  # "1 23" is not "12 3".
  keys <- rewrite(keys, "\\s", function(keys) {
    gsub("(?<=[0-9])( )\\s*+(?=[0-9])|\\s+", "\\1", keys, perl = TRUE)
  })
  keys <- rewrite(keys, "^[1-9][0-9]{0,2}([, '][0-9]{3})+$", function(keys) gsub("[, ']", "", keys))
  rewrite(keys, "^0[0-9]|[.,]0+$", function(keys) {
    sub("^0*([0-9]+?)(?:[.,]0+)?$", "\\1", keys, perl = TRUE)
  })
}

warn_of_similar_labels <- function(network) {
  pairs <- similar_labels(network)
  if (nrow(pairs) > 0) {
    labels <- network$names[c(pairs$vertex[1], pairs$other_vertex[1])]
    warn(
      "similar_labels", "`graph` has the labels ", show_value(labels[1]), " and ",
      show_value(labels[2]), ", which differ only in case, spacing, punctuation, zeros or Unicode ",
      "form, and count as two vertices. Spell them alike if they are one.",
      if (nrow(pairs) > 1) paste0(" `network_problems()` lists all ", nrow(pairs), " such pairs.")
    )
  }
}

# A mark for a missing value would join all the edges that lack an end.
warn_of_missing_labels <- function(labels) {
  if (!is.character(labels)) {
    return()
  }
  errors <- c("#N/A", "#NV", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!")
  if (!any(labels %in% c(missing_marks, errors))) {
    return()
  }
  is_mark <- labels %in% missing_marks
  is_id <- function(labels) grepl("^(0|[1-9][0-9]{0,14})$", labels, useBytes = TRUE)
  marks <- c(
    if (any(is_mark) && !all(is_mark) && all(is_id(labels[!is_mark]))) labels[is_mark],
    intersect(errors, labels)
  )
  if (length(marks) > 0) {
    warn(
      "doubtful_labels", "`graph` has the label ", show_value(marks[1]), ", which looks like a ",
      "missing value, and counts as one vertex. Give those rows their ends, or delete them."
    )
  }
}
