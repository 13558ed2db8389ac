# Lists and describes the demand that no site reaches.

has_unreachable <- function(unreachable) {
  length(unreachable$stretches$edge) + length(unreachable$places$edge) > 0
}

# As a points table, but with a `start` and an `end` in place of the offset. On a map it can draw
# its rows, which it knows by their `key`.
uncovered_table <- function(unreachable, problem) {
  network <- problem$network
  demand <- problem$rules$demand
  has_points <- is_of_points(demand)
  missed <- unreachable$points %||% integer()
  places <- unreachable$places %||% vertex_places(integer())
  if (has_points) places <- select_places(demand$places, missed)
  if (!is.null(network$space)) {
    table <- list2DF(list(demand = network$demand_ids[missed]))
    shapes <- function() lone_shapes(places, network)
  } else {
    found <- stretch_table(unreachable$stretches, places, network)
    table <- found$table
    if (has_points) table$demand <- demand$rows[missed][found$order]
    shapes <- found$shapes
  }
  if (nrow(table) == 0 || !is_map(network)) {
    return(table)
  }
  drawn <- list(shapes = shapes(), crs = network$crs, key = uncovered_keys(table))
  structure(table, drawn = drawn, class = c("uncovered_demand", "data.frame"))
}

# Without all its columns, a row can no longer be drawn.
#' @export
`[.uncovered_demand` <- function(x, ...) {
  part <- NextMethod()
  if (is.data.frame(part) && is.null(attr(part, "drawn"))) class(part) <- "data.frame"
  part
}

uncovered_keys <- function(table) {
  do.call(paste, unname(as.list(table)[intersect(stretch_columns, names(table))]))
}

stretch_columns <- c("edge", "from", "to", "start", "end", "part", "demand")

# The `table` of the stretches and then the places, which is in the `order` of the network, and a
# function for their `shapes` in that order.
stretch_table <- function(stretches, places, network) {
  starts <- combine_places(list(
    list(vertex = network$ends[stretches$edge, 1], edge = stretches$edge, offset = stretches$start),
    places
  ))
  order <- order_of_places(starts)
  table <- points_table(starts, network)
  names(table)[names(table) == "offset"] <- "start"
  ends <- replace(starts, "offset", list(c(stretches$end, places$offset)))
  table$end <- offsets_on_parts(network, select_places(ends, order))
  shapes <- function() {
    network$shapes <- edge_shapes(network)
    all <- join_shapes(stretch_shapes(stretches, network), lone_shapes(places, network))
    select_shapes(all, order)
  }
  list(table = table[intersect(stretch_columns, names(table))], order = order, shapes = shapes)
}

lone_shapes <- function(places, network) {
  spots <- if (length(places$edge) > 0) place_spots(network, places) else complex()
  straight_shapes(spots, spots)
}

# Such as "120 m in 3 stretches, and 1 lone place".
describe_uncovered <- function(uncovered, unit) {
  is_long <- uncovered$end > uncovered$start
  if (!is.null(uncovered$demand)) {
    return(count_of(nrow(uncovered), "demand point"))
  }
  paste(collapse = ", and ", c(
    if (any(is_long)) {
      length <- show_length(signif(sum(uncovered$end - uncovered$start), 4))
      paste(
        if (is.null(unit)) paste("a length of", length) else with_unit(length, unit),
        "in", count_of(sum(is_long), "stretch", "stretches")
      )
    },
    if (!all(is_long)) count_of(sum(!is_long), "lone place")
  ))
}

describe_place <- function(place, network) {
  if (!is.null(network$space)) {
    id <- network$demand_ids[place$vertex - network$vertex_count + length(network$demand_ids)]
    return(paste("the demand", if (is.character(id)) show_value(id) else paste("in row", id)))
  }
  vertex <- vertices_at(network, place)
  point <- points_table(place, network)
  paste0(
    if (is.na(point$edge) || (!is.na(vertex) && !is_map(network))) {
      paste("the vertex", vertex_labels(network, vertex))
    } else {
      paste0(
        "the place ", with_unit(show_length(signif(point$offset, 4)), network$unit), " along edge ",
        point$edge
      )
    },
    if (has_layout(network)) paste(", at", show_spot(place_spots(network, place), network))
  )
}

# Rounded up, so that the figure will do when it is typed in.
show_least <- function(radius) {
  step <- 10^(floor(log10(radius)) - 5)
  format(ceiling(radius / step * (1 - 1e-15)) * step, digits = 7, decimal.mark = ".")
}

# `share` is the most that can be covered.
abort_uncoverable <- function(unreachable, problem, has_radius, share = NULL) {
  network <- problem$network
  demand <- problem$rules$demand
  uncovered <- uncovered_table(unreachable, problem)
  least <- if (is.null(demand$times)) unreachable$least_radius else NA_real_
  radius <- paste0("`", distance_argument(covering_words), "`")
  is_short <- !is.null(demand$share)
  abort(
    "uncoverable",
    if (is_short) {
      paste0(
        "`share` is ", show_value(demand$share), ", but all allowed sites together cover only ",
        show_share(share, 2, floor), " of the demand. "
      )
    },
    if (is.na(least)) "Fewer allowed sites than `times` are" else "No site that the rules allow is",
    if (has_radius) paste(" within", radius, "of ") else " connected to ",
    describe_place(unreachable$farthest, network), ". Out of reach in all: ",
    describe_uncovered(uncovered, network$unit), ". ", advice_on_reach(least, radius, network),
    "more sites, ", if (is_short) "lower `share`, ", "or cover ",
    if (is.na(least)) "as often as can be done" else "the rest", ' with `unreachable = "skip"`.',
    or_max_distance(),
    data = c(
      list(
        place = if (is.null(network$space)) points_table(unreachable$farthest, network),
        uncovered = uncovered, radius = least
      ),
      if (is_short) list(share = share)
    )
  )
}

# It ends in "allow".
advice_on_reach <- function(least, radius, network) {
  if (is.na(least)) {
    paste0("Use a larger ", radius, ", allow ")
  } else if (is.finite(least)) {
    paste("Use a", radius, "of", with_unit(show_least(least), network$unit), "or more, allow ")
  } else if (is.null(network$space)) {
    paste(
      "No radius would do, since", if (is.null(network$mode)) {
        "a part of the network has no site."
      } else {
        "no way leads there in this direction."
      },
      'Keep to the main part with `components = "largest"`, allow '
    )
  } else {
    "The table lists no distance for it. Allow "
  }
}

or_max_distance <- function() {
  if (!is.null(user_argument("max_distance"))) {
    " Or give a `max_distance`, and what is out of reach counts as that far."
  }
}

# `result` is that of a solver that may have found no answer (src/demand.h).
check_reaches_all <- function(result, k, problem) {
  if (!is.null(result$uncoverable)) abort_uncoverable(result$uncoverable, problem, FALSE)
  if (!is.null(result$one_for_each)) abort_too_few_points(result$one_for_each, k, problem$network)
  if (!is.null(result$missed)) {
    place <- select_places(problem$rules$demand$places, result$missed[1])
    is_table <- !is.null(problem$network$space)
    abort(
      "uncoverable", "`k` is ", show_count(k), ", but ",
      if (is_table) "the table lists so few pairs" else "so few ways lead in this direction",
      " that ",
      if (result$is_proven) "no such sites reach" else "none were found in `time_limit` that reach",
      " all demand. The best leave out ", describe_place(place, problem$network), ". Raise `k`, ",
      if (is_table) "or list more pairs." else 'or use `components = "largest"`.',
      or_max_distance(),
      data = list(uncovered = uncovered_table(list(points = result$missed), problem), radius = Inf)
    )
  }
}

# `places` has one for each component that needs a point.
abort_too_few_points <- function(places, k, network) {
  component <- component_of(network)
  own <- component[ifelse(is.na(places$edge), places$vertex, network$ends[places$edge, 1])]
  place <- select_places(places, which.min(tabulate(component)[own]))
  abort(
    "uncoverable", "`k` is ", show_count(k), ", but ", length(own), " parts of the network are ",
    "not joined and each needs a point, such as the one with ", describe_place(place, network),
    '. Raise `k`, or keep to the main part with `components = "largest"`. That moves points ',
    "given by coordinates onto it.", or_max_distance(),
    data = list(place = points_table(place, network), k = length(own), radius = Inf)
  )
}
