# Makes and adds up the table of service_table().

# As read_served(). Other demand may take the place of the result's own.
served_by_result <- function(x, weights = NULL, wishes = list(), existing = NULL,
                             has_access = FALSE) {
  network <- structure(result_network(x, "graph"), class = "dispersion_network")
  rules <- attr(x, "rules")
  has_own <- !is.null(wishes[["demand"]])
  stray <- names(Filter(isTRUE, list(
    weights = !is.null(weights), existing = !is.null(existing),
    demand = has_own && !is.null(network$space),
    demand_weights = !has_own && !is.null(wishes$demand_weights), access = !has_own && has_access,
    times = !has_own && !is.null(wishes$times), mode = !is.null(wishes$mode)
  )))
  if (length(stray) > 0) {
    abort_argument(
      stray[1], "cannot change a result. Leave it out, or use `service_table(graph, points, ...)` ",
      "with the result as `points`."
    )
  }
  if (length(rules$demand$times) == 1) wishes$times <- wishes$times %||% rules$demand$times
  demand <- if (has_own) read_demand(wishes, NULL, network) else rules$demand %||% list()
  places <- result_places(x)
  places$rows <- x$points[["site"]] %||% seq_along(places$edge)
  if (spares_people(x) && !has_own) {
    return(served_by(network, places, NULL, rules$residents))
  }
  served_by(network, places, rules$existing, demand)
}

own_service_table <- function(x) {
  new_service_table(served_by_result(x), x[["radius"]])
}

# `served` is from read_served().
new_service_table <- function(served, radius) {
  demand <- served$demand
  service <- function() service_of(served$network, served$places, demand, radius %||% Inf)
  parts <- if (!is.null(demand$metric)) {
    nearest_nuisance(served, radius)
  } else if (is_of_points(demand)) {
    served_points(service()$points, served)
  } else {
    served_stretches(service(), served)
  }
  own <- parts$own
  sites <- list(
    site = served$labels[own$site],
    existing = if (any(served$are_existing)) served$are_existing[own$site]
  )
  if (is.null(radius)) own$covered <- NULL
  own <- Filter(Negate(is.null), c(sites, own[names(own) != "site"]))
  table <- parts$table
  clashes <- names(table) %in% c(names(own), "covered", "existing", "farthest", "demand_weight")
  names(table)[clashes] <- distinct_names(
    paste0("demand_", names(table)[clashes], recycle0 = TRUE),
    tolower(c(names(table), "demand_weight"))
  )
  for (name in names(own)) table[[name]] <- own[[name]]
  if (!is.null(parts$geometry)) table <- sf::st_sf(table, geometry = parts$geometry)
  structure(
    table, sites = unique(served$labels), radius = radius, unit = distance_unit(served),
    times = times_field(demand)$times, crs = served$network$crs, format_version = format_version,
    spares = if (!is.null(demand$metric)) TRUE, class = union("service_table", class(table))
  )
}

distance_unit <- function(served) {
  delta_unit(served$network, served$demand$metric %||% "network")
}

# The demand's own `table`, and what is to be added to it. A row with several points is repeated.
served_points <- function(points, served) {
  demand <- served$demand
  points$demand_weight <- demand$weights
  if (is.null(demand$table)) {
    return(list(table = table_of_demand(served), own = points))
  }
  rows <- c(demand$rows, setdiff(seq_len(demand$count), demand$rows))
  table <- demand$table
  if (inherits(table, "sfc")) table <- sf::st_sf(geometry = table)
  if (length(rows) > demand$count) table <- table[sort(rows), , drop = FALSE]
  # A result may have been made for a table that is itself one of service.
  class(table) <- setdiff(class(table), "service_table")
  list(table = table, own = lapply(points, `[`, order(rows)))
}

# For vertices, ids and other demand that has no table of its own.
table_of_demand <- function(served) {
  network <- served$network
  places <- served$demand$places
  if (!is.null(network$space)) {
    return(list2DF(list(demand = network$demand_ids)))
  }
  table <- list2DF(list(demand = served$demand$rows))
  if (all(is.na(places$edge))) {
    table$demand <- vertex_names(network)[places$vertex] %||% places$vertex
  }
  if (has_layout(network)) {
    spots <- place_spots(network, places)
    table[axis_names(network)] <- list(Re(spots), Im(spots))
  }
  table
}

# Slopes that follow each other with one site and one answer become one row.
served_stretches <- function(service, served) {
  network <- served$network
  demand <- served$demand
  slopes <- service$slopes
  same <- function(values) utils::head(values, -1) == values[-1]
  goes_on <- same(slopes$stretch) & same(slopes$covered) & same(slopes$site) %in% TRUE
  part <- cumsum(!c(FALSE, goes_on))[seq_along(slopes$edge)]
  first <- !duplicated(part)
  sum_of <- function(values) sum_by(values, part, sum(first))
  lengths <- slopes$end - slopes$start
  means <- (slopes$nearest + slopes$farthest) / 2
  farthest <- order(part, -slopes$farthest)[first]
  places <- demand$places %||% vertex_places(integer())
  own <- Map(c, list(
    site = slopes$site[first],
    distance = ifelse(sum_of(lengths) > 0, sum_of(lengths * means) / sum_of(lengths), means[first]),
    farthest = slopes$farthest[farthest], covered = slopes$covered[first],
    demand_weight = sum_of(slopes$weight)
  ), c(service$points[c("site", "distance", "distance", "covered")], list(demand$weights)))
  stretches <- list(
    edge = slopes$edge[first], start = slopes$start[first],
    end = slopes$end[!duplicated(part, fromLast = TRUE)]
  )
  found <- stretch_table(stretches, places, network)
  table <- found$table
  if (!is.null(demand$stretches)) {
    table$demand <- c(demand$stretches$rows[slopes$stretch[first]], demand$rows)[found$order]
    columns <- lapply(demand$table, `[`, table$demand)
    names(columns) <- distinct_names(names(columns), c(names(table), "geometry"))
    table[names(columns)] <- columns
  }
  list(
    table = table, own = lapply(own, `[`, found$order),
    geometry = if (is_map(network) && is_installed("sf")) {
      sf::st_set_crs(as_sf_lines(found$shapes()), network_crs(network))
    }
  )
}

summarise_service <- function(table) {
  weights <- table[["demand_weight"]] %||% rep(1, nrow(table))
  weights[is.na(table$distance)] <- 0
  labels <- union(attr(table, "sites", exact = TRUE), sort(table$site))
  reached <- which(is.finite(table$distance) & weights > 0)
  site <- match(table$site[reached], labels)
  by_site <- function(values) sum_by(values[reached], site, length(labels))
  farthest <- (table[["farthest"]] %||% table$distance)[reached]
  sorted <- order(farthest)
  spares <- isTRUE(attr(table, "spares", exact = TRUE))
  within <- if (spares) "exposed" else "covered"
  covered <- if (!is.null(table[[within]])) weights * (table[[within]] %in% TRUE)
  sites <- list2DF(Filter(Negate(is.null), list(
    site = labels, load = by_site(weights), covered = if (!is.null(covered)) by_site(covered),
    mean_distance = by_site(weights * table$distance) / replace(by_site(weights), -site, NA),
    max_distance = replace(rep(NA_real_, length(labels)), site[sorted], farthest[sorted])
  )))
  names(sites)[names(sites) == "covered"] <- within
  structure(class = "summary.service_table", c(list(
    total_weight = sum(weights), share = if (!is.null(covered)) sum(covered) / sum(weights),
    unreached = sum(weights[is.infinite(table$distance)]),
    mean_distance = stats::weighted.mean(table$distance[reached], weights[reached]),
    max_distance = if (length(reached) > 0) max(farthest) else NA_real_, sites = sites,
    radius = attr(table, "radius", exact = TRUE), unit = attr(table, "unit", exact = TRUE),
    times = attr(table, "times", exact = TRUE)
  ), if (spares) list(min_distance = min(table$distance[reached], Inf))))
}

#' @export
print.summary.service_table <- function(x, ...) {
  write_service(x)
  invisible(x)
}

write_service <- function(x) {
  shown <- 10
  distance <- function(value) with_unit(show_length(signif(value, 4)), x$unit)
  write_wrapped(c(
    paste0(
      if (is.null(x$min_distance)) "Demand: " else "Residents: ",
      show_length(x$total_weight), " in all",
      if (!is.null(x$share)) {
        paste(collapse = " ", c(
          ", of which", show_share(x$share),
          if (is.null(x$radius)) "is covered" else paste("is within", distance(x$radius)),
          show_times(x[["times"]])
        ))
      }
    ),
    if (!is.na(x$max_distance)) {
      paste0(
        "Distance: ", distance(x$mean_distance), " on average, and ",
        if (is.null(x$min_distance)) "at most " else "at least ",
        distance(x$min_distance %||% x$max_distance)
      )
    },
    if (x$unreached > 0) paste("Out of reach of every site:", show_length(x$unreached))
  ))
  if (nrow(x$sites) > 0) print(utils::head(x$sites, shown), row.names = FALSE, digits = 4)
  if (nrow(x$sites) > shown) {
    writeLines(paste0("... and ", show_count(nrow(x$sites) - shown), " more in `$sites`"))
  }
}

# The demand of a service table or of a cover's `uncovered`, as sites (R/result-sites.R). Stretches
# have their `shapes`, and their middles for spots.
demand_sites <- function(x, crs) {
  if (inherits(x, "uncovered_demand") && is_installed("sf")) x <- st_as_sf.uncovered_demand(x)
  geometry <- if (inherits(x, "sf")) sf::st_geometry(x)
  table <- structure(
    as.list(x)[!vapply(x, inherits, TRUE, "sfc")], class = "data.frame",
    row.names = .set_row_names(nrow(x))
  )
  serving <- table[["site"]]
  table$site <- NULL
  sites <- if (inherits(geometry, "sfc_LINESTRING")) {
    line_sites(table, geometry)
  } else if (!is.null(geometry)) {
    sf_sites(sf::st_sf(cbind(table, site = seq_len(nrow(x))), geometry = geometry))
  } else if (nrow(coordinate_pairs(names(table))) > 0) {
    is_flat <- !any(coordinate_pairs(names(table))$is_longlat)
    table_sites(
      cbind(table, site = seq_len(nrow(x))), crs %||% if (is_flat) attr(x, "crs", exact = TRUE)
    )
  } else {
    record_sites(table, seq_len(nrow(x)), NULL, NULL, FALSE)
  }
  # What no site serves is numbered as a `place`, and not as a site.
  rows <- sites$own$site
  sites$own <- if (is.null(serving)) list(place = rows) else list(site = serving[rows])
  sites
}

line_sites <- function(table, geometry) {
  crs <- sf::st_crs(geometry)
  is_longlat <- isTRUE(sf::st_is_longlat(earth_crs(crs)))
  lines <- read_lines(geometry)
  rows <- seq_along(lines$feature)
  middles <- locate(lines$shapes, rows, rep(0.5, length(rows)), is_longlat)$spots
  c(record_sites(table, lines$feature, middles, crs, is_longlat), list(shapes = lines$shapes))
}
