# All that a picture of a result shows, whichever function then draws it.

markers <- c(
  site = 21, spare = 21, existing = 22, avoided = 24, demand = 21, unreached = 22, farthest = 23,
  served = 21, unserved = 21, resident = 21, spared = 21, exposed = 21, `nearest home` = 23
)

kind_labels <- c(
  spare = "spare site", unreached = "out of reach", farthest = "farthest from a site"
)

# Sites come last, so that nothing hides one.
drawing_order <- function(kinds) {
  order(match(kinds, c("spare", "site"), 0), !kinds %in% c("demand", "nearest home"))
}

size_of_kind <- function(kind, size) {
  switch(kind,
    site = size, spare = 0.8 * size, demand = , unreached = 0.6 * size, farthest = 1.8,
    `nearest home` = size + 0.9, max(size, 1.1)
  )
}

drawn_network <- function(x, layout = NULL) {
  network <- result_network(x)
  if (identical(network$space, "table")) {
    abort_argument("x", "is for a table of distances, which has no map. Use `plot(x)`.")
  }
  drawable(network, layout)
}

# On a map, only a vertex without edges needs a mark. Without a network, those are the candidates.
marked_vertices <- function(network, marks_all = FALSE) {
  is_marked <- marks_all | tabulate(network$ends, network$vertex_count) == 0
  as_spots(network$layout)[if (is.null(network$space)) is_marked else seq_along(network$site_ids)]
}

# Lines and points are data frames of `x` and `y`. `marks` has the entry of each set of `points`,
# and `key` those of everything.
new_scene <- function(x, layout, reach, xlim = NULL, ylim = NULL) {
  reach <- check_flag(reach %||% spares_people(x), "reach")
  network <- drawn_network(x, layout)
  rules <- attr(x, "rules")
  # Zones lie on the network's own map.
  zones <- if (is.null(layout)) drawn_zones(rules)
  open <- open_regions(rules, network)
  as_table <- function(spots) data.frame(x = Re(spots), y = Im(spots))
  demand <- demand_marks(x, network)
  sites <- place_spots(network, result_places(x, network))
  sets <- point_sets(x, network, sites, zones, demand)
  reached <- if (reach) reach_of_result(x, network)
  view <- canvas_view(network, xlim, ylim, if (spares_people(x)) reached[[reach_colours[1]]]$spots)
  marks_all <- network$vertex_count <= 500 && !is_map(attr(x, "network"))
  scene <- list(
    network = network, view = view, sites = sites, size = marker_size(count_in_view(sites, view)),
    fineness = if (count_in_view(as_spots(network$layout), view) > 4000) 0.5 else 1,
    zones = zone_scene(zones), edges = as_path(shapes_in(open, network, is_inside = TRUE)),
    forbidden = as_path(shapes_in(open, network, is_inside = FALSE)),
    strata = stratum_lines(rules$strata, open, network),
    vertices = as_table(marked_vertices(network, marks_all)), demand = demand,
    points = lapply(sets, function(set) as_table(set$spots)), marks = lapply(sets, `[[`, "entry"),
    arrows = as_path(one_way_marks(network)),
    uncovered = as_path(stretch_shapes(rules$uncovered$stretches, network)),
    reach = lapply(reached, as_path)
  )
  c(scene, list(key = scene_key(scene, x)))
}

# Each has its `spots` and its `entry` in the key. The demand has its spots elsewhere.
point_sets <- function(x, network, sites, zones, demand) {
  rules <- attr(x, "rules")
  is_spare <- x$points[["spare"]] %||% logical(length(sites))
  spots <- list(spare = sites[is_spare])
  if (inherits(x, "covering")) {
    places <- list(site = result_places(x, network), existing = rules$existing)
    spots <- lapply(Filter(length, cover_marks(x, places)), place_spots, network = network)
  }
  if (spares_people(x)) spots$`nearest home` <- nearest_home(x, network)
  spots <- c(list(site = sites[!is_spare]), Filter(length, spots))
  spots[intersect(demand_kinds, demand$points$kind)] <- list(complex())
  sets <- Map(names(spots), spots, f = function(kind, spots) {
    label <- if (kind %in% names(kind_labels)) kind_labels[[kind]] else kind
    entry <- key_entry(kind, "point", colours[[kind]], label, markers[[kind]])
    if (kind == "spare") entry$border <- colours[["site"]]
    list(spots = spots, entry = entry)
  })
  own <- ruled_sets(rules, network, zones)
  append(sets, own, sum(names(sets) %in% c("site", "spare")))
}

# The same for the existing and the avoided points, under the names that the caller gave them.
ruled_sets <- function(rules, network, zones) {
  given <- function(places, role) {
    spots <- if (length(places$edge) > 0) place_spots(network, places) else complex()
    label <- places$labels %||% rep(NA, length(spots))
    data.frame(spots, role = rep(role, length(spots)), label)
  }
  of_zone <- function(zone) {
    spots <- zone$shapes$spots[first_spots(zone$shapes)]
    if (zone$kind == "points") data.frame(spots, role = "avoided", label = zone$label %||% NA)
  }
  all <- do.call(rbind, c(
    list(given(rules$existing, "existing"), given(rules$avoid, "avoided")), lapply(zones, of_zone)
  ))
  keys <- paste(all$role, is.na(all$label), all$label)
  groups <- unname(split(all, factor(keys, unique(keys))))
  roles <- vapply(groups, function(own) own$role[1], "")
  labels <- vapply(groups, function(own) as.character(own$label[1]), "")
  is_taken <- is_own_word(labels) | duplicated(labels)
  ids <- ifelse(is.na(labels), roles, ifelse(is_taken, paste0(labels, " (", roles, ")"), labels))
  turns <- rank_in_group(roles)
  stats::setNames(nm = ids, lapply(seq_along(groups), function(index) {
    role <- roles[index]
    pch <- markers[[role]] + (role == "avoided" && turns[index] %% 2 == 0)
    colour <- in_turn(set_colours[[role]], turns[index])
    list(spots = groups[[index]]$spots, entry = key_entry(ids[index], "point", colour, pch = pch))
  }))
}

# Where sites may lie. An edge that is in no stratum takes none.
open_regions <- function(rules, network) {
  closed <- c(rules$forbidden_edges, which(is.na(rules$strata$of_rows)))
  c(rules$regions, open_edges(closed, network))
}

# The open `shapes` of each stratum with its `entry`, unless there are too many to tell apart.
stratum_lines <- function(strata, open, network) {
  if (length(strata$labels) > length(stratum_colours)) {
    return(list())
  }
  lapply(seq_along(strata$labels), function(index) {
    region <- region_of_rows(which(strata$of_rows == index), network)
    list(
      shapes = shapes_in(c(open, list(region)), network, is_inside = TRUE),
      entry = key_entry(label_text(strata$labels[index]), "line", stratum_colours[index])
    )
  })
}

scene_key <- function(scene, x) {
  line <- function(path, id, colour, label, ...) {
    if (NROW(path) > 0) list(key_entry(id, "line", colour, label, ...))
  }
  thin <- function(...) line(..., is_thin = TRUE)
  has_sizes <- length(unique(scene$demand$points$size)) > 1
  stretches <- intersect(demand_kinds, vapply(scene$demand$lines, `[[`, "", "kind"))
  is_unlinked <- !is.null(scene$network$space)
  unname(c(
    scene$marks,
    if (has_sizes) list(key_entry("weight", "point", "grey60", "larger: more people", pch = 16)),
    if (is_unlinked) list(key_entry("candidate", "point", colours[["vertex"]], pch = 20)),
    lapply(stretches, function(kind) key_entry(kind, "line", colours[[kind]])),
    line(scene$reach, "reach", names(scene$reach), reach_words(x, length(scene$reach))),
    line(scene$uncovered, "unreached", colours[["unreached"]], kind_labels[["unreached"]]),
    lapply(scene$strata, `[[`, "entry"),
    if (length(scene$strata) == 0) thin(scene$edges, "network", colours[["edge"]], "network"),
    thin(scene$forbidden, "closed", colours[["vertex"]], "closed to sites", lty = "dotted"),
    if (nrow(scene$arrows) > 0) list(key_entry("one-way", "point", colours[["vertex"]], pch = 62)),
    scene$zones$key
  ))
}

reach_words <- function(x, colour_count) {
  radius <- reach_radius(x)
  unit <- if (spares_people(x)) resident_words(x)$unit else result_unit(x)
  how_far <- if (is.finite(radius)) {
    radius <- rounded_distance(radius, reach_rounding(x))
    paste("within", with_unit(show_delta(radius), unit), "of a site")
  }
  if (is.null(how_far)) "coloured by the nearest site" else
    paste0(how_far, if (colour_count > 1) ", coloured by site")
}

reach_radius <- function(x) {
  if (spares_people(x)) {
    x[["radius"]] %||% x[["clearance"]] %||% 0
  } else if (inherits(x, "dispersion")) {
    x$delta / 2
  } else {
    x[["radius"]] %||% x$max_distance
  }
}

# The lines of each colour, by its name.
reach_of_result <- function(x, network) {
  rules <- attr(x, "rules")
  serves <- !inherits(x, "dispersion")
  places <- combine_places(list(result_places(x, network), if (serves) rules$existing))
  radius <- reach_radius(x)
  if (is.null(network$space) && !identical(rules$residents$metric %||% rules$metric, "straight")) {
    # No colour may be taken for that of the people.
    shades <- setdiff(reach_colours, if (shows_service(x)) colours[["served"]])
    if (spares_people(x)) shades <- shades[1]
    return(reach_shapes(network, places, radius, rules$demand, shades))
  }
  if (is.finite(radius)) {
    centres <- place_spots(network, places)
    reach_circles(centres, radius / drawn_unit(network)$scale, isTRUE(network$is_longlat))
  }
}

reach_circles <- function(centres, radius, is_longlat) {
  turns <- rep(exp(2i * pi * 0:48 / 48), length(centres)) * radius
  centres <- rep(centres, each = 49)
  if (is_longlat) {
    turns <- complex(real = Re(turns) / cos(Im(centres) * degree), imaginary = Im(turns)) /
      (earth_radius * degree)
  }
  circles <- new_shapes(centres + turns, rep(49, length(centres) / 49))
  stats::setNames(list(circles), reach_colours[1])
}

# What a picture of a cover shows beside the `places` of its sites and existing points.
cover_marks <- function(x, places) {
  rules <- attr(x, "rules")
  centres <- combine_places(places[c("site", "existing")])
  list(
    demand = if (!shows_service(x)) rules$demand$places, unreached = rules$uncovered$places,
    farthest = worst_served(attr(x, "network"), centres, rules$demand)$place
  )
}
