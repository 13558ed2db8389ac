# Decides where lines meet.

junction_rules <- c("auto", "ends", "shared", "crossings")

default_tolerance <- function(typical_line) {
  min(0.01, typical_line / 1e4)
}

# The lines cut at their junctions: `shapes`, their `ends` as vertex ids, the `layout` of those, and
# the `line` that each part is from. Under "auto" the parts are the whole lines, with `routes`
# (R/utils-network.R); under the other rules they are the pieces. Only "auto" heeds the
# `stated_nodes`, a number or NA for each spot.
join_lines <- function(shapes, junctions, tolerance, is_longlat, stated_nodes = integer()) {
  line <- seq_along(shapes$sizes)
  if (junctions == "auto") {
    joined <- call_core(core_join_lines(shapes, is_longlat, tolerance, stated_nodes))
    return(list(
      shapes = joined$shapes, line = line, ends = matrix(joined$ends, ncol = 2, byrow = TRUE),
      layout = as_coordinates(joined$layout), routes = joined$routes
    ))
  }
  if (junctions == "crossings") shapes <- with_crossings(shapes, tolerance, is_longlat)
  end_ids <- function() as.vector(rbind(first_spots(shapes), last_spots(shapes)))
  if (junctions == "ends") {
    group <- group_spots(shapes$spots[end_ids()], tolerance, is_longlat)
  } else {
    group <- group_spots(shapes$spots, tolerance, is_longlat)
    is_cut <- is_junction(shapes, group)
    ids <- rep(seq_along(group), 1 + is_cut)
    lasts <- cumsum(1 + is_cut) - is_cut
    is_last <- replace(is_cut, last_spots(shapes), TRUE)
    line <- line_of_spots(shapes)[is_last]
    shapes <- new_shapes(shapes$spots[ids], diff(c(0, lasts[is_last])))
    group <- group[ids[end_ids()]]
  }
  list(
    shapes = shapes, line = line,
    ends = matrix(match(group, unique(group)), ncol = 2, byrow = TRUE),
    layout = as_coordinates(shapes$spots[end_ids()[!duplicated(group)]])
  )
}

# The inner spots whose group is visited more than once, or where a line turns back on itself.
# Several spots in a row are one visit.
is_junction <- function(shapes, group) {
  arrives <- replace(group != c(0, group)[seq_along(group)], first_spots(shapes), TRUE)
  visit <- cumsum(arrives)
  is_at_end <- visit %in% visit[c(first_spots(shapes), last_spots(shapes))]
  visited <- group[arrives]
  turns_back <- c(0, visited)[visit] == c(visited, 0)[visit + 1]
  arrives & !is_at_end & (tabulate(visited, length(group))[group] > 1 | turns_back)
}

# Spots get the same number if they are within `tolerance`, directly or by way of others.
group_spots <- function(spots, tolerance, is_longlat) {
  first <- first_alike(Re(spots), Im(spots))
  distinct <- which(first == seq_along(first))
  if (tolerance == 0 || length(distinct) < 2) {
    return(first)
  }
  pairs <- near_pairs(flatten(spots[distinct], is_longlat), tolerance)
  pairs <- matrix(distinct[pairs], ncol = 2)
  is_near <- spans(spots[pairs[, 1]], spots[pairs[, 2]], is_longlat) <= tolerance
  component_of(new_network(length(spots), pairs[is_near, , drop = FALSE]))[first]
}

# Any two spots within `tolerance` share a cell of one of four grids, shifted by half a cell.
near_pairs <- function(flat, tolerance) {
  pairs <- list(matrix(integer(), 0, 2))
  room <- 1e7 + 4 * length(flat)
  for (shift in c(0, 0.5, 0.5i, 0.5 + 0.5i)) {
    corner <- flat / (2 * max(tolerance, 1e-15 * extent_of(flat))) + shift
    cell <- first_alike(floor(Re(corner)), floor(Im(corner)))
    earlier <- rank_in_group(cell) - 1
    room <- room - sum(earlier)
    if (room < 0) {
      abort_argument("tolerance", "would join whole districts into one vertex. Use a smaller one.")
    }
    sorted <- order(cell)
    later <- rep(seq_along(sorted), earlier[sorted])
    pairs <- c(pairs, list(cbind(sorted[later], sorted[later - sequence(earlier[sorted])])))
  }
  do.call(rbind, pairs)
}

# Adds a spot to both lines wherever two cross, and to a line that a spot of another touches.
with_crossings <- function(shapes, tolerance, is_longlat) {
  spots <- shapes$spots
  flat <- flatten(spots, is_longlat)
  margin <- max(tolerance, 1e-12 * extent_of(flat))
  pairs <- matrix(call_core(core_close_steps(new_shapes(flat, shapes$sizes), FALSE, margin)), 2)
  host <- c(pairs[1, ], pairs[2, ])
  other <- c(pairs[2, ], pairs[1, ])

  cross <- function(first, second) Im(Conj(first) * second)
  way <- flat[host + 1] - flat[host]
  other_way <- flat[other + 1] - flat[other]
  share <- cross(flat[other] - flat[host], other_way) / cross(way, other_way)
  other_share <- cross(flat[other] - flat[host], way) / cross(way, other_way)
  crosses <- which(host < other & share > 0 & share < 1 & other_share > 0 & other_share < 1)
  crossings <- between(spots[host[crosses]], spots[host[crosses] + 1], share[crosses], is_longlat)

  added <- c(crossings, crossings, spots[other], spots[other + 1])
  host <- c(host[crosses], other[crosses], host, host)
  share <- nearest_share(added, spots[host], spots[host + 1], is_longlat)
  foot <- between(spots[host], spots[host + 1], share, is_longlat)
  is_kept <- (seq_along(added) <= 2 * length(crosses) | spans(added, foot, is_longlat) <= margin) &
    pmin(
      spans(added, spots[host], is_longlat), spans(added, spots[host + 1], is_longlat)
    ) > tolerance
  host <- host[is_kept]
  sorted <- order(c(seq_along(spots), host), c(rep(-1, length(spots)), share[is_kept]))
  new_shapes(
    c(spots, added[is_kept])[sorted],
    shapes$sizes + tabulate(line_of_spots(shapes)[host], length(shapes$sizes))
  )
}
