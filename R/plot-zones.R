# What a picture shows of the zones.

zone_colours <- c(within = "#009E73", avoid = "#CC79A7", residents = "#5F4B8B")
zone_labels <- c(within = "allowed zone", avoid = "avoided zone", residents = "residents")

# The `areas` of polygons and the `outlines` of all zones, each with its `role`, as paths in which
# NA parts the rings or lines; and the `points` that are avoided where they stand.
zone_scene <- function(zones) {
  paths_of <- function(kinds, by_feature) {
    own <- Filter(function(zone) zone$kind %in% kinds, zones)
    unlist(recursive = FALSE, lapply(own, function(zone) {
      groups <- split(seq_along(zone$feature), if (by_feature) zone$feature else 1)
      lapply(unname(groups), function(rings) {
        path <- as_path(select_shapes(zone$shapes, rings))
        list(role = zone$role, path = path[-nrow(path), ])
      })
    }))
  }
  spots <- lapply(Filter(function(zone) zone$kind == "points", zones), function(zone) {
    zone$shapes$spots[first_spots(zone$shapes)]
  })
  list(
    areas = paths_of("polygons", TRUE), outlines = paths_of(c("polygons", "lines"), FALSE),
    points = unlist(spots)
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
    graphics::polypath(
      area$path, col = pale(zone_colours[[area$role]]), border = NA, rule = "evenodd"
    )
  }
  for (outline in zones$outlines) graphics::lines(outline$path, col = zone_colours[[outline$role]])
}

zone_roles <- function(zones) {
  unique(vapply(zones$outlines, `[[`, "", "role"))
}
