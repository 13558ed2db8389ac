# The tags of OpenStreetMap among the columns of lines.

# NULL, or each row's value of the tag. A shapefile cuts names to ten letters, Geofabrik's call the
# highway `fclass`, and GDAL gathers most tags in `other_tags`.
tag_values <- function(columns, key) {
  spellings <- c(key, substr(key, 1, 10), if (key == "highway") "fclass")
  name <- match(plain_header(spellings), plain_header(names(columns)))
  values <- if (!all(is.na(name))) columns[[name[!is.na(name)][1]]]
  if (is.list(values)) values <- vapply(values, paste, "", collapse = ";")
  others <- columns[["other_tags"]]
  if (!is.null(values) || is.null(others)) {
    return(if (!is.null(values)) as.character(values))
  }
  found <- grep(paste0('"', key, '"=>"'), others, fixed = TRUE, useBytes = TRUE)
  pattern <- paste0('(?s)^(?:.*,)?"', key, '"=>"([^"]*)".*|.*')
  values <- sub(pattern, "\\1", others[found], perl = TRUE, useBytes = TRUE)
  replace(rep(NA_character_, length(others)), found, values)
}

# FALSE if the lines lack the tag. A value may be a list, as "a;b" or as OSMnx's "['a', 'b']".
has_tag <- function(columns, key, wanted) {
  values <- tag_values(columns, key)
  if (is.null(values)) {
    return(FALSE)
  }
  distinct <- unique(values)
  words <- strsplit(distinct, "(_grade[1-5]|[][;,' ])+", useBytes = TRUE)
  vapply(words, function(own) any(own %in% wanted), TRUE)[match(values, distinct)]
}

# The same text for ways on the same level, and "" on the ground.
way_levels <- function(columns) {
  unusual <- function(key, usual) {
    values <- rep_len(tag_values(columns, key) %||% NA, nrow(columns))
    ifelse(values %in% c(NA, "", usual), "", paste(key, values))
  }
  stated <- paste0(unusual("layer", "0"), unusual("level", "0"))
  ifelse(nzchar(stated), stated, paste0(unusual("bridge", "no"), unusual("tunnel", "no")))
}
