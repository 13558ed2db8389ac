# The speeds that the `maxspeed` tags of OpenStreetMap allow.

# In km/h, for a way without a limit in figures. All other classes are like `residential`.
usual_limits <- c(
  motorway = 100, motorway_link = 60, trunk = 80, trunk_link = 50, primary = 60, primary_link = 40,
  secondary = 50, secondary_link = 40, tertiary = 40, tertiary_link = 30, unclassified = 40,
  residential = 30, living_street = 10
)

# As read_speeds().
read_speed_limits <- function(network) {
  if (!identical(network$ways$travel, "drive")) {
    abort_argument(
      "speed", 'names `maxspeed`, which holds for cars. Use `travel = "drive"`, or give a speed ',
      'such as "5 km/h".'
    )
  }
  columns <- network$columns
  class <- sub("^[[' ]*([a-z_]*).*", "\\1", tag_values(columns, "highway"), useBytes = TRUE)
  usual <- usual_limits[replace(class, !class %in% names(usual_limits), "residential")]
  used <- unique(edges_of_parts(network))
  limits_of <- function(key, otherwise) {
    limits <- read_limits(rep_len(tag_values(columns, key) %||% NA, length(class)), used, key)
    ifelse(is.na(limits), otherwise, limits)
  }
  stated <- limits_of("maxspeed", NA)
  speeds <- cbind(limits_of("maxspeed:forward", stated), limits_of("maxspeed:backward", stated))
  count <- sum(is.na(speeds[used, 1]) & is.na(speeds[used, 2]))
  speeds <- ifelse(is.na(speeds), unname(usual) / 3.6, speeds)
  list(
    speeds = if (identical(speeds[, 1], speeds[, 2])) speeds[, 1] else speeds,
    words = paste0(
      "`maxspeed`", if (count > 0) {
        paste(", and that of their class for the", count_of(count, "way"), "without one")
      }
    )
  )
}

# In metres a second, or NA. A value may be a list, as "50;60" or as OSMnx's "['50', '60']".
read_limits <- function(values, used, key) {
  distinct <- unique(values[used])
  items <- strsplit(tolower(readable_text(as.character(distinct))), "[][;,|']+")
  owner <- rep(seq_along(items), lengths(items))
  items <- trim_text(as.character(unlist(items)))
  items <- sub("^gb:zone:?([0-9]+)$", "\\1 mph", items)
  items <- sub("^([a-z-]+:)?walk$", "5", sub("^[a-z-]+:(zone:?)?([0-9]+)$", "\\2", items))
  split <- split_speeds(items)
  speeds <- split$number * speed_units[replace(split$unit, split$unit == "", "kmh")]
  is_read <- is.finite(speeds) & speeds > 0
  # These say that the law or a sign sets the limit, and give no figure.
  is_known <- is.na(items) | grepl("^(|none|signals|variable|nan|[a-z-]+:[a-z_:]+)$", items)
  unread <- distinct[unique(owner[!is_read & !is_known])]
  if (length(unread) > 0) {
    rows <- used[values[used] %in% unread]
    warn(
      "doubtful_speed", "`graph` has ", count_of(length(rows), "way"), " whose `", key, "` is no ",
      "speed, such as ", show_value(values[rows[1]]), " in row ", rows[1], ". They count as ways ",
      "without one. Mend the tags if their limits matter.", data = list(edges = rows)
    )
  }
  means <- sum_by(speeds[is_read], owner[is_read], length(distinct)) /
    tabulate(owner[is_read], length(distinct))
  means[match(values, distinct)]
}
