# What the tags and nodes of OpenStreetMap say about lines.
#
# Lines from a file have the attribute `osm`. If the file named their nodes, it has the id of each
# `way`, its `size`, and a number for each `node` in turn.

travel_modes <- c("all", "walk", "bike", "drive")

# Ways that are not built, and the outlines of platforms and rest areas.
unbuilt_highways <- c(
  "proposed", "construction", "planned", "abandoned", "razed", "no", "platform", "raceway",
  "services", "rest_area"
)

# The values of each tag that close a way, as in the network types of OSMnx.
closing_tags <- list(
  walk = list(
    highway = c("motorway", "motorway_link", "cycleway", "bus_guideway"), foot = "no",
    service = "private", access = "private"
  ),
  bike = list(
    highway = c(
      "motorway", "motorway_link", "bus_guideway", "footway", "steps", "corridor", "elevator",
      "escalator"
    ),
    bicycle = "no", service = "private", access = "private"
  ),
  drive = list(
    highway = c(
      "service", "track", "path", "footway", "pedestrian", "steps", "corridor", "elevator",
      "escalator", "cycleway", "bridleway", "bus_guideway"
    ),
    motor_vehicle = "no", motorcar = "no", access = "private",
    service = c("alley", "driveway", "emergency_access", "parking", "parking_aisle", "private")
  )
)

against_values <- c("-1", "reverse")
one_way_values <- c("yes", "true", "1", "True", "TRUE", against_values)

# A column `highway` may also hold the numbers of roads, or yes and no.
has_osm_tags <- function(columns) {
  roads <- c("trunk", "primary", "secondary", "tertiary")
  classes <- c(
    roads, paste0(roads, "_link"), "residential", "unclassified", "living_street", "road",
    setdiff(unbuilt_highways, "no"), closing_tags$drive$highway, closing_tags$walk$highway
  )
  is_of_osm <- all(c("osm_id", "highway") %in% names(columns))
  is_of_osm || any(has_tag(columns, "highway", classes))
}

# NULL for rows without the tags. Otherwise which rows `are_kept`, perhaps their `flows`, and the
# `facts` that a network prints. The caller's own object keeps its unbuilt ways under "all".
choose_ways <- function(columns, travel, is_from_file = FALSE) {
  if (!has_osm_tags(columns)) {
    if (travel != "all") abort_no_tags(columns)
    return(NULL)
  }
  is_unbuilt <- has_tag(columns, "highway", unbuilt_highways) | has_tag(columns, "area", "yes")
  closing <- closing_tags[[travel]]
  is_closed <- Reduce(
    `|`, Map(has_tag, list(columns), names(closing), closing),
    travel != "all" & is.na(tag_values(columns, "highway"))
  )
  drops_unbuilt <- is_from_file || travel != "all"
  list(
    are_kept = !is_closed & !(is_unbuilt & drops_unbuilt),
    flows = if (travel %in% c("bike", "drive")) tagged_flows(columns, travel),
    facts = list(
      travel = travel, unbuilt = sum(is_unbuilt), drops_unbuilt = drops_unbuilt,
      closed = sum(is_closed & !is_unbuilt)
    )
  )
}

# As in R/lines-direction.R. Each later tag overrides those before it.
tagged_flows <- function(columns, travel) {
  flows <- integer(length(tag_values(columns, "highway")))
  flows[has_tag(columns, "junction", c("roundabout", "circular"))] <- 1L
  heed <- function(key) {
    flows[has_tag(columns, key, c("no", "false", "0", "False", "FALSE"))] <<- 0L
    flows[has_tag(columns, key, one_way_values)] <<- 1L
    flows[has_tag(columns, key, against_values)] <<- -1L
  }
  heed("oneway")
  # Geofabrik's shapefiles have letters for forwards, towards the start, and both.
  if ("fclass" %in% plain_header(names(columns))) {
    flows[has_tag(columns, "oneway", "F")] <- 1L
    flows[has_tag(columns, "oneway", "T")] <- -1L
  }
  if (travel == "bike") {
    for (key in paste0("cycleway", c("", ":left", ":right", ":both"))) {
      flows[has_tag(columns, key, paste0("opposite", c("", "_lane", "_track")))] <- 0L
    }
    heed("oneway:bicycle")
  }
  flows
}

with_flows <- function(network, flows) {
  if (!is.null(flows)) network[c("flows", "one_way")] <- list(flows, which(flows != 0))
  network
}

abort_no_tags <- function(columns) {
  abort_argument(
    "travel", "goes by the `highway` tags of OpenStreetMap, which `graph` lacks. Leave it out",
    if (length(columns) > 0) ", and choose among the rows by your own columns", "."
  )
}

# `lines` are as from read_lines().
lines_of_ways <- function(lines, ways) {
  kept <- which(ways$are_kept[lines$feature])
  if (length(kept) == 0 && length(lines$feature) > 0) warn_of_no_ways(ways$facts$travel)
  list(shapes = select_shapes(lines$shapes, kept), feature = lines$feature[kept])
}

# For networks whose input says where its edges meet, so that rows can go after it is read. Tags
# give direction only where the input has none, and `has_ordered_ends`.
with_travel <- function(network, travel, has_ordered_ends = FALSE) {
  ways <- choose_ways(network$columns, travel)
  if (has_ordered_ends && is.null(network$flows)) network <- with_flows(network, ways$flows)
  if (travel != "all" || isTRUE(ways$facts$unbuilt > 0)) network$ways <- ways$facts
  if (is.null(ways) || all(ways$are_kept)) {
    return(network)
  }
  parts <- which(ways$are_kept[edges_of_parts(network)])
  rows <- sort(rows_under(network, parts))
  if (length(rows) == 0) warn_of_no_ways(travel)
  subnetwork(network, rows, sort(unique(as.vector(network$ends[rows, ]))))
}

warn_of_no_ways <- function(travel) {
  warn(
    "empty_network", "`graph` has no way that ",
    if (travel == "all") "is built" else paste("is open", travel_words[[travel]]),
    ", so no point fits. Check the file", if (travel != "all") ", or choose another `travel`", "."
  )
}

travel_words <- c(walk = "on foot", bike = "to bicycles", drive = "to cars")

# NULL, or a line for the printed network.
describe_ways <- function(facts) {
  if (is.null(facts)) {
    return(NULL)
  }
  unbuilt <- paste(count_of(facts$unbuilt, "way"), "not built or no street")
  left_out <- c(
    if (facts$unbuilt > 0 && facts$drops_unbuilt) unbuilt,
    if (facts$closed > 0) {
      paste(count_of(facts$closed, "way"), "not open", travel_words[facts$travel])
    }
  )
  others <- paste0('"', setdiff(travel_modes, facts$travel), '"')
  paste0(
    "Ways: ",
    if (facts$travel != "all") {
      paste("the streets and paths that are open", travel_words[[facts$travel]])
    } else if (facts$drops_unbuilt) {
      "every street and path that exists"
    } else {
      paste0("all that were given", if (facts$unbuilt > 0) paste(", with", unbuilt))
    },
    if (length(left_out) > 0) paste0(". Left out: ", paste(left_out, collapse = ", and ")),
    ". Choose others with `travel = ", others[1], "`, `", others[2], "` or `", others[3], "`."
  )
}

# For each spot of the `lines`, the node that it must stay, or NA if it may join what it touches.
# That is left to a dead end on the ground, which is a slip of the mapper. A caller's own tolerance
# asks for joins by position, and spares only the inside of bridges and tunnels.
stated_nodes <- function(graph, lines, has_own_tolerance) {
  osm <- attr(graph, "osm", exact = TRUE)
  if (is.null(osm$node) || is.null(graph[["osm_id"]])) {
    return(integer())
  }
  row <- lines$feature[line_of_spots(lines$shapes)]
  way <- match(as_numbers(graph[["osm_id"]]), osm$way)
  way[which(osm$size[way] != tabulate(row, nrow(graph)))] <- NA
  node <- osm$node[(cumsum(osm$size) - osm$size)[way[row]] + rank_in_group(row)]
  spots <- lines$shapes$spots
  # The caller has edited the lines since they were read.
  if (any(spots != spots[match(node, node, incomparables = NA)], na.rm = TRUE)) {
    return(integer())
  }
  is_end <- seq_along(row) %in% c(first_spots(lines$shapes), last_spots(lines$shapes))
  is_raised <- nzchar(way_levels(graph))[row]
  is_stated <- if (has_own_tolerance) {
    place <- first_alike(Re(spots), Im(spots))
    place %in% place[is_raised & !is_end]
  } else {
    is_raised | !is_end | tabulate(osm$node)[node] > 1
  }
  replace(node, !node %in% node[which(is_stated)], NA)
}
