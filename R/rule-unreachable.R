# Lists and describes the demand that no site reaches.

has_unreachable <- function(unreachable) {
  length(unreachable$stretches$edge) + length(unreachable$places$edge) > 0
}

# As a points table, but with a `start` and an `end` in place of the offset.
uncovered_table <- function(unreachable, problem) {
  network <- problem$network
  demand <- problem$rules$demand$places
  places <- unreachable$places %||% vertex_places(integer())
  if (!is.null(demand)) {
    # Several of the caller's points may share a place.
    found <- match_places(demand, places, network)
    missed <- which(!is.na(found))
    places <- select_places(places, found[missed])
  }
  stretches <- unreachable$stretches
  starts <- combine_places(list(
    list(vertex = network$ends[stretches$edge, 1], edge = stretches$edge, offset = stretches$start),
    places
  ))
  order <- order_of_places(starts)
  table <- points_table(starts, network)
  names(table)[names(table) == "offset"] <- "start"
  ends <- replace(starts, "offset", list(c(stretches$end, places$offset)))
  table$end <- offsets_on_parts(network, select_places(ends, order))
  if (!is.null(demand)) table$demand <- problem$rules$demand$rows[missed][order]
  table[intersect(c("edge", "from", "to", "start", "end", "part", "demand"), names(table))]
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

abort_uncoverable <- function(unreachable, problem, has_radius) {
  network <- problem$network
  uncovered <- uncovered_table(unreachable, problem)
  least <- unreachable$least_radius
  radius <- paste0("`", distance_argument(covering_words), "`")
  abort(
    "uncoverable", "No site that the rules allow ",
    if (has_radius) paste("is within", radius, "of ") else "is connected to ",
    describe_place(unreachable$farthest, network), ". Out of reach in all: ",
    describe_uncovered(uncovered, network$unit), ". ",
    if (is.finite(least)) {
      paste("Use a", radius, "of", with_unit(show_least(least), network$unit), "or more, allow ")
    } else {
      paste(
        "No radius would do, since a part of the network has no site. Keep to the main part with",
        '`components = "largest"`, allow '
      )
    },
    'more sites, or cover the rest with `unreachable = "skip"`.',
    data = list(
      place = points_table(unreachable$farthest, network), uncovered = uncovered, radius = least
    )
  )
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
    "given by coordinates onto it.",
    data = list(place = points_table(place, network), k = length(own), radius = Inf)
  )
}
