# A table of distances with a row for each pair of a site and a demand point.

pair_headers <- function() {
  c(
    site = "^(site|candidate|facility)(id|name)?$", demand = "^(demand|client|customer)(id|name)?$",
    distance = paste0(
      length_pattern, "|^(total|network)?(cost|duration|time|minutes|traveltime(p[0-9]+)?|length)$"
    )
  )
}

# The positions of the columns `site`, `demand` and `distance`, or NA where that is in doubt. The
# caller has named the `columns` that are not NULL, and perhaps one of `weights`.
find_pair_columns <- function(names, columns, weights) {
  position <- function(name) match(find_field(name, names), names, incomparables = NA)
  found <- vapply(columns, position, 0L)
  headers <- replace(plain_header(names), stats::na.omit(c(found, position(weights))), "")
  for (role in names(Filter(is.null, columns))) {
    matches <- grep(pair_headers()[[role]], headers)
    if (length(matches) == 1) found[role] <- matches
  }
  # One end of a pair such as from_id and to_id gives the other.
  for (role in c("site", "demand")) {
    other <- plain_header(names[found[setdiff(c("site", "demand"), role)]])
    partners <- which(headers %in% end_headers[, 2:1][end_headers %in% other])
    if (is.null(columns[[role]]) && length(partners) == 1) found[role] <- partners
  }
  found
}

read_distance_file <- function(path, columns, weights, choices) {
  named <- Filter(is.character, c(columns, list(weights)))
  layout <- list(
    is_header = function(headers) {
      any(is_named(headers, named)) || has_ends(headers) ||
        any(grepl(paste(pair_headers(), collapse = "|"), headers))
    },
    wanted = function(cells) "the columns that `site`, `demand` and `distance` name",
    roles = function(headers) {
      found <- find_pair_columns(names(headers), columns, weights)
      column_roles(
        label = seq_along(headers) %in% found[c("site", "demand")],
        measure = seq_along(headers) %in% found["distance"] | is_named(headers, list(weights))
      )
    }
  )
  with_chosen_file(path, "x", choices, function(file, choices) {
    if (format_kinds[[file$format]] != "table") {
      abort_file(file, "holds a map or a graph. Give a table with a row for each pair.")
    }
    read_table(file, layout, choices)
  })
}

check_pair_columns <- function(x, columns, found) {
  for (role in names(Filter(Negate(is.null), columns))) named_column(x, columns[[role]], role)
  if (anyNA(found)) {
    role <- names(found)[is.na(found)][1]
    what <- c(site = "sites' ids", demand = "demand's ids", distance = "distances")[[role]]
    abort_argument(
      role, "must name the column with the ", what, ", one of ", show_names(names(x)), ". If `x` ",
      "has a row for each demand point and a column for each site, give it as a matrix."
    )
  }
  if (anyDuplicated(found)) {
    abort_argument(
      names(found)[anyDuplicated(found)], "names the same column as another argument. Give its own."
    )
  }
}

# As table_of_matrix(). Empty rows are skipped.
table_of_pairs <- function(x, columns, weights) {
  found <- find_pair_columns(names(x), columns, weights)
  check_pair_columns(x, columns, found)
  ids <- lapply(found[c("site", "demand")], function(at) pair_ids(x[[at]], names(x)[at]))
  distances <- read_number_column(x, found[["distance"]], "x")
  rows <- which(!is.na(ids$site$number) | !is.na(ids$demand$number) | !is.na(distances))
  lacking <- rows[is.na(ids$site$number[rows] + ids$demand$number[rows])][1]
  if (!is.na(lacking)) {
    abort_argument("x", "lacks an id in row ", lacking, ". Give both, or delete that row.")
  }
  check_distances(distances[rows], function(position) paste("row", rows[position]))
  first <- rows[first_alike(ids$site$number[rows], ids$demand$number[rows])]
  check_alike(distances, rows, first, "pair", "distances")
  kept <- rows[first == rows]
  name <- names(x)[found[["distance"]]]
  table <- list(
    demand_count = length(ids$demand$text), site_count = length(ids$site$text),
    demand = ids$demand$number[kept], site = ids$site$number[kept], distance = distances[kept],
    demand_ids = ids$demand$text, site_ids = ids$site$text,
    unit = unit_of(x[[name]]) %||% unit_in_header(name) %||% attr(x, "column_units")[[name]]
  )
  if (is.character(weights)) {
    weights <- read_priority(weights, x, nrow(x), "row", rows, "demand_weights")
    first <- match(ids$demand$number[rows], ids$demand$number)
    check_alike(weights, rows, first, "demand point", "weights")
    table$weights <- weights[unique(first)]
  }
  table
}

# The `text` of the ids in the order in which they first appear, and each row's `number` among them.
pair_ids <- function(values, name) {
  if (!is.atomic(values) || NCOL(values) > 1) {
    abort_argument("x", "has the column ", show_value(name), ", which holds no plain ids. Mend it.")
  }
  distinct <- unique(values)
  labels <- clean_labels(distinct)
  labels <- replace(label_text(labels), is.na(labels), NA)
  text <- unique(labels[!is.na(labels)])
  warn_of_similar_ids(text, name)
  list(text = text, number = match(labels, text)[match(values, distinct)])
}

# A demand point that is spelt in two ways would have its weight twice.
warn_of_similar_ids <- function(ids, name) {
  pairs <- similar_labels(list(names = ids))
  if (nrow(pairs) > 0) {
    warn(
      "similar_labels", "`x` has ", show_value(ids[pairs$vertex[1]]), " and ",
      show_value(ids[pairs$other_vertex[1]]), " in the column ", show_value(name),
      ", which count as two places. Spell them alike if they are one."
    )
  }
}

check_alike <- function(values, rows, first, noun, what) {
  bad <- which(values[rows] != values[first])[1]
  if (!is.na(bad)) {
    abort_argument(
      "x", "lists one ", noun, " with the ", what, " ", show_value(values[first[bad]]), " and ",
      show_value(values[rows[bad]]), ", in rows ", first[bad], " and ", rows[bad],
      ". Keep one of them."
    )
  }
}
