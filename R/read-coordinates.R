# Tables that list points by their coordinates, under the headers that people and programs use.

# The two axes of each kind, with what may stand before and after both.
coordinate_headers <- list(
  before = "(decimal|dec|dd|gps|wgs84|utm|point|site|station|stop|location|coords?)?",
  longlat = c("(?:longitude|long|lon|lng)", "(?:latitude|lat)"),
  planar = c("(?:x|eastings?|east)", "(?:y|northings?|north)"),
  after = "(dd|deg|degrees|dec|decimal|decimaldegrees|wgs84|utm|m|coord|coordinate)?"
)

# A row for each pair of columns that could be coordinates: their positions `x` and `y`,
# `is_longlat`, and whether their headers `are_bare` of anything else.
coordinate_pairs <- function(names) {
  headers <- plain_header(names)
  do.call(rbind, lapply(c("longlat", "planar"), function(kind) {
    rests <- lapply(coordinate_headers[[kind]], function(axis) {
      pattern <- paste0("^", coordinate_headers$before, axis, coordinate_headers$after, "$")
      is_axis <- grepl(pattern, headers, perl = TRUE)
      ifelse(is_axis, sub(pattern, "\\1#\\2", headers, perl = TRUE), NA)
    })
    # read.csv() gives the name X to the row numbers that write.csv() adds.
    if (identical(names[1], "X") && sum(headers == "x") > 1) rests[[1]][1] <- NA
    pairs <- which(outer(rests[[1]], rests[[2]], `==`), arr.ind = TRUE)
    data.frame(
      x = pairs[, 1], y = pairs[, 2], is_longlat = rep(kind == "longlat", nrow(pairs)),
      are_bare = rests[[1]][pairs[, 1]] %in% "#"
    )
  }))
}

# NULL if the table has no coordinates. Otherwise the `spots`, the `rows` that have one, and
# `is_longlat`. A table may have both kinds of coordinates. `largest` is as in read_number_column().
read_coordinates <- function(table, argument, prefers_longlat = TRUE, largest = Inf) {
  pairs <- coordinate_pairs(names(table))
  if (nrow(pairs) == 0) {
    return(NULL)
  }
  rank <- 2 * (pairs$is_longlat == prefers_longlat) + pairs$are_bare
  pair <- pairs[rank == max(rank), ]
  columns <- unique(c(pair$x, pair$y))
  if (nrow(pair) > 1) {
    abort_argument(
      argument, "has several columns of coordinates: ", show_names(names(table)[columns]),
      ". Rename or delete all but one pair."
    )
  }
  axes <- lapply(columns, function(column) {
    read_number_column(table, column, argument, if (pair$is_longlat) 360 else largest)
  })
  rows <- rows_with_points(table, columns, argument)
  for (axis in 1:2) {
    bad <- rows[!is.finite(axes[[axis]][rows])][1]
    if (!is.na(bad)) {
      abort_argument(
        argument, "has no finite number in row ", bad, " of the column ",
        show_value(names(table)[columns[axis]]), ". Give both coordinates, or delete the row."
      )
    }
  }
  spots <- complex(real = axes[[1]][rows], imaginary = axes[[2]][rows])
  if (pair$is_longlat) check_degrees(spots, argument, rows, "Call other coordinates `x` and `y`.")
  list(spots = spots, rows = rows, is_longlat = pair$is_longlat)
}
