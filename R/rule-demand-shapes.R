# Demand as lines or polygons, which stand for the stretches of the network on or in them.

has_shapes <- function(given, argument) {
  geometry <- if (!inherits(given, "ppp")) zone_geometry(given)
  !is.null(geometry) && !inherits(geometry, c("sfc_POINT", "sfc_MULTIPOINT")) &&
    !all(geometry_kinds(geometry, argument) %in% c("points", NA))
}

# As read_demand(). The `stretches` are a region with the `rows` of their features, and with weights
# also their own `weights`. A feature that has no stretch is one of the `places`.
read_demand_shapes <- function(given, values, network, argument = "demand") {
  geometry <- zone_geometry(given)
  zones <- read_zones(geometry, network, argument)
  table <- if (is.data.frame(given)) sf::st_drop_geometry(given)
  used <- unique(unlist(lapply(zones, `[[`, "feature")))
  rate <- function(name) {
    read_priority(values[[name]], table, length(geometry), "feature", used, name)
  }
  weights <- rate("demand_weights")
  times <- rate("times")
  check_no_lost_weight(weights, used)
  stretches <- do.call(rbind, lapply(zones, stretches_by_feature, network))
  lone <- lapply(zones, function(zone) select_features(zone, !zone$feature %in% stretches$row))
  lone <- Filter(function(zone) length(zone$feature) > 0, lone)
  rows <- as.integer(unlist(lapply(lone, function(zone) sort(unique(zone$feature)))))
  if (argument == "demand") warn_of_lone_shapes(lone, is_weighted = !is.null(weights))
  if (is.null(weights)) stretches <- without_overlaps(stretches, times)
  lengths <- (stretches$end - stretches$start) * densities_of(network)[stretches$edge]
  shares <- lengths / sum_by(lengths, stretches$row, length(geometry))[stretches$row]
  Filter(Negate(is.null), list(
    stretches = c(
      new_region(stretches), list(rows = stretches$row),
      if (!is.null(weights)) list(weights = weights[stretches$row] * shares)
    ),
    places = combine_places(lapply(lone, nearest_places, network)), rows = rows,
    weights = if (is.null(weights)) numeric(length(rows)) else weights[rows],
    times = times[c(rows, stretches$row)], count = length(geometry), table = plain_columns(table)
  ))
}

check_no_lost_weight <- function(weights, used) {
  lost <- setdiff(which(weights > 0), used)
  if (length(lost) > 0) {
    abort_argument(
      "demand", "has an empty shape in row ", lost[1], ", whose weight would be lost. Give it a ",
      "shape, or delete that row."
    )
  }
}

# `is_kept` has a flag for each of the zone's shapes.
select_features <- function(zone, is_kept) {
  zone$shapes <- select_shapes(zone$shapes, which(is_kept))
  zone$feature <- zone$feature[is_kept]
  zone
}

# A data frame of `edge`, `start`, `end` and the feature's `row`. Each feature is laid only over the
# edges whose boxes meet its own.
stretches_by_feature <- function(zone, network) {
  canvas <- zone_canvas(network, zone)
  edge_count <- nrow(network$ends)
  boxes <- boxes_of(canvas$shapes, line_of_spots(canvas$shapes), canvas)[seq_len(edge_count), ]
  features <- if (zone$kind != "points") split(seq_along(zone$feature), zone$feature)
  own <- boxes_of(zone$shapes, zone$feature[line_of_spots(zone$shapes)], canvas)
  found <- lapply(seq_along(features), function(turn) {
    near <- which(abs(boxes$y - own$y[turn]) <= boxes$height + own$height[turn])
    apart <- boxes$x[near] - own$x[turn]
    if (canvas$is_longlat) apart <- (apart + 180) %% 360 - 180
    near <- near[abs(apart) <= boxes$width[near] + own$width[turn]]
    part <- replace(canvas, c("shapes", "lengths"), list(
      select_shapes(canvas$shapes, near), canvas$lengths[near]
    ))
    shapes <- features[[turn]]
    feature <- replace(zone, c("shapes", "feature"), list(
      select_shapes(zone$shapes, shapes), zone$feature[shapes]
    ))
    sides <- sides_of(part, feature, canvas$noise)
    met <- united(Map(c, sides$border, sides$inside))
    # A street that only crosses a line, or touches a polygon, is not in demand.
    met <- lapply(met, `[`, met$end - met$start > 1000 * canvas$noise)
    list(near[met$edge], met$start, met$end, rep(feature$feature[1], length(met$edge)))
  })
  column <- function(position) as.numeric(unlist(lapply(found, `[[`, position)))
  region <- as_region(list2DF(list(edge = column(1), start = column(2), end = column(3))), canvas)
  stretches <- data.frame(region[c("edge", "start", "end")], row = as.integer(column(4)))
  stretches[stretches$end > stretches$start, ]
}

# The middle `x` and `y` of each group's spots, and half their `width` and `height`. On the sphere,
# a side bulges towards the pole, and a wide shape may hold one.
boxes_of <- function(shapes, group, canvas) {
  ends <- function(values) {
    sorted <- order(group, values, method = "radix")
    low <- values[sorted[!duplicated(group[sorted])]]
    high <- values[sorted[!duplicated(group[sorted], fromLast = TRUE)]]
    list(middle = (low + high) / 2, half = (high - low) / 2 + 4 * canvas$noise)
  }
  x <- ends(Re(shapes$spots))
  y <- ends(Im(shapes$spots))
  if (canvas$is_longlat) {
    y$half <- ifelse(x$half > 45, Inf, y$half + x$half^2 / 100)
    x$half[x$half > 45] <- Inf
  }
  data.frame(x = x$middle, width = x$half, y = y$middle, height = y$half)
}

# A stretch that several features share counts once: for the one that asks for the most `times`, and
# then for the one in which it starts first.
without_overlaps <- function(stretches, times = NULL) {
  if (nrow(stretches) < 2) {
    return(stretches)
  }
  edge <- rep(stretches$edge, 2)
  offset <- c(stretches$start, stretches$end)
  sorted <- order(edge, offset)
  is_new <- c(TRUE, diff(edge[sorted]) != 0 | diff(offset[sorted]) != 0)
  borders <- sorted[is_new]
  rank <- matrix(replace(sorted, sorted, cumsum(is_new)), ncol = 2)
  # Each piece from one border to the next goes to the last stretch that claims it.
  turns <- rev(order(-(times[stretches$row] %||% numeric(nrow(rank))), rank[, 1], stretches$row))
  counts <- (rank[, 2] - rank[, 1])[turns]
  owner <- replace(integer(length(borders)), sequence(counts, rank[turns, 1]), rep(turns, counts))
  runs <- rle(owner)
  last <- cumsum(runs$lengths)[runs$values > 0]
  stretches <- stretches[owner[last], ]
  stretches$start <- offset[borders[last - runs$lengths[runs$values > 0] + 1]]
  stretches$end <- offset[borders[last + 1]]
  stretches
}

# A polygon may well hold no street, but a line that misses them all was not meant so.
warn_of_lone_shapes <- function(zones, is_weighted) {
  zones <- Filter(function(zone) zone$kind == "lines" || !is_weighted, zones)
  rows <- sort(unique(unlist(lapply(zones, `[[`, "feature"))))
  if (length(rows) > 0) {
    warn(
      "lone_shape", "`demand` has ", count_of(length(rows), "shape"), " with no stretch of the ",
      "network on or in it, such as in row ", rows[1], ". Each stands for the nearest place",
      if (!is_weighted && !is.null(user_argument("demand_weights"))) ", which weighs nothing",
      ". For the streets beside a line, give a strip from `sf::st_buffer()`.",
      data = list(argument = "demand", points = rows)
    )
  }
}
