# What a picture shows of the zones.

zone_colours <- c(within = "#009E73", avoid = "#CC79A7", residents = "#5F4B8B")
zone_labels <- c(within = "allowed zone", avoid = "avoided zone", residents = "residents")
named_zone_colours <- c("#CC79A7", "#999933", "#882255", "#44AA99", "#332288")

# Gives each zone a `colour`. The sets that the caller has named each get their own.
coloured_zones <- function(zones) {
  is_avoided <- vapply(zones, function(zone) zone$role == "avoid" && zone$kind != "points", TRUE)
  labels <- vapply(zones, function(zone) zone$label %||% "", "")
  turn <- match(labels, unique(labels[is_avoided]))
  for (index in seq_along(zones)) {
    if (is_avoided[index] && is_own_word(labels[index])) {
      zones[[index]]$label <- paste(labels[index], "(avoided)")
    }
    zones[[index]]$colour <- if (is_avoided[index]) {
      in_turn(named_zone_colours, turn[index])
    } else {
      zone_colours[[zones[[index]]$role]]
    }
  }
  zones
}

# A caller's name must not be taken for one of the picture's own.
is_own_word <- function(labels) {
  tolower(labels) %in% c(names(markers), "sites", "spares", "network", "reach", "closed")
}

in_turn <- function(values, turn) {
  values[(turn - 1) %% length(values) + 1]
}

# The `areas` of polygons and the `outlines` of all zones, each with its `role` and `colour`, as
# paths in which NA parts the rings or lines; and their `key`.
zone_scene <- function(zones) {
  zones <- Filter(function(zone) zone$kind != "points", coloured_zones(zones))
  paths_of <- function(kinds, by_feature) {
    own <- Filter(function(zone) zone$kind %in% kinds, zones)
    unlist(recursive = FALSE, lapply(own, function(zone) {
      groups <- split(seq_along(zone$feature), if (by_feature) zone$feature else 1)
      lapply(unname(groups), function(rings) {
        path <- as_path(select_shapes(zone$shapes, rings))
        list(role = zone$role, colour = zone$colour, path = path[-nrow(path), ])
      })
    }))
  }
  key <- lapply(zones, function(zone) {
    is_line <- zone$kind == "lines"
    label <- zone$label %||% sub("zone", if (is_line) "line" else "zone", zone_labels[[zone$role]])
    key_entry(label, if (is_line) "line" else "area", zone$colour, is_thin = TRUE)
  })
  list(
    areas = paths_of("polygons", TRUE), outlines = paths_of(c("polygons", "lines"), FALSE),
    key = unique(key)
  )
}

# No region, or one of the rows that are not `forbidden`.
open_edges <- function(forbidden, network) {
  rows <- setdiff(seq_len(nrow(network$ends)), forbidden)
  if (length(forbidden) > 0) list(region_of_rows(rows, network))
}

# The lines that lie in all of the regions, or those that do not.
shapes_in <- function(regions, network, is_inside) {
  if (length(regions) == 0) {
    return(if (is_inside) network$shapes else new_shapes(complex(), integer()))
  }
  canvas <- list(lengths = edge_lengths(network))
  stretches <- united(do.call(rbind, lapply(regions, function(region) {
    other_stretches(united(list2DF(region[c("edge", "start", "end")])), canvas)
  })))
  if (is_inside) stretches <- other_stretches(stretches, canvas)
  stretch_shapes(stretches, network)
}

pale <- function(colour) {
  paste0(colour, "30")
}

draw_zones <- function(zones) {
  for (area in zones$areas) {
    graphics::polypath(area$path, col = pale(area$colour), border = NA, rule = "evenodd")
  }
  for (outline in zones$outlines) graphics::lines(outline$path, col = outline$colour)
}
