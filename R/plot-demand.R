# The demand that need not all be served, by its weight and by whether it is served.

demand_kinds <- c("served", "unserved", "resident", "spared", "exposed")
most_drawn_points <- 30000

shows_service <- function(x) {
  inherits(x, "allocation") || !is.null(x[["share"]])
}

# NULL, or the `points`, with their `spots` and `size`, and the `lines`: a list with the `shapes`
# and the `width` of each class of weight. All have their `kind`. Sizes and widths are at most 1.
demand_marks <- function(x, network) {
  if (spares_people(x)) {
    return(list(points = resident_marks(x, network)))
  }
  if (!shows_service(x)) {
    return(NULL)
  }
  rules <- attr(x, "rules")
  demand <- rules$demand
  sites <- combine_places(list(result_places(x), rules$existing))
  service <- service_of(attr(x, "network"), sites, demand, x[["radius"]] %||% x$max_distance)
  list(
    points = if (!is.null(demand$places)) {
      weights <- demand$weights %||% rep(1, length(demand$rows))
      kinds <- demand_kinds[2 - service$points$covered]
      point_marks(place_spots(network, demand$places), weights, kinds)
    },
    lines = line_marks(service$slopes, network, demand$densities)
  )
}

# NULL for lines and polygons, which are drawn as zones.
resident_marks <- function(x, network) {
  residents <- attr(x, "rules")$residents
  own <- attr(x, "network")
  if (!is.null(residents$zones) && is.null(residents$spots)) {
    return(NULL)
  }
  kinds <- "resident"
  if (!is.null(x[["radius"]])) {
    distances <- nearest_sites(result_places(x), residents, own)$distance
    kinds <- c("spared", "exposed")[1 + is_exposed(distances, x$radius, residents, own)]
  }
  spots <- if (identical(network$layout, own$layout)) residents$spots
  weights <- residents$weights %||% rep(1, length(residents$rows))
  marks <- point_marks(spots %||% place_spots(network, residents$places), weights, kinds)
  # Dots that are all alike need not be large.
  if (all(weights == weights[1])) marks$size <- pmin(marks$size, 0.4)
  marks
}

# The spot of the resident that is nearest to any site, if one can be reached.
nearest_home <- function(x, network) {
  own <- attr(x, "network")
  nearest <- nearest_residents(result_places(x), attr(x, "rules")$residents, own)
  first <- which(is.finite(nearest$distance) & nearest$distance == min(nearest$distance))[1]
  if (is.na(first)) {
    NULL
  } else if (is.null(nearest$spot)) {
    place_spots(network, select_places(nearest$place, first))
  } else if (identical(network$layout, own$layout)) {
    nearest$spot[first]
  }
}

# Those of the rules, and the residents that are lines or polygons.
drawn_zones <- function(rules) {
  homes <- if (is.null(rules$residents$spots)) rules$residents$zones
  c(rules$zones, lapply(homes, c, role = "residents"))
}

# A mark's area follows its weight. A crowd is added up in the cells of a grid.
point_marks <- function(spots, weights, kinds) {
  marks <- data.frame(spots = spots, weight = weights, kind = kinds)
  marks <- marks[weights > 0, ]
  if (nrow(marks) > most_drawn_points) {
    cells <- round(marks$spots / max(extent_of(marks$spots) / sqrt(most_drawn_points), 1e-300))
    first <- first_alike(Re(cells), Im(cells), marks$kind == marks$kind[1])
    marks$weight <- sum_by(marks$weight, first, nrow(marks))
    marks <- marks[unique(first), ]
  }
  marks$size <- sqrt(marks$weight / max(marks$weight, 0)) * min(1, max(0.2, 20 / sqrt(nrow(marks))))
  marks[order(-marks$size), ]
}

line_marks <- function(slopes, network, densities) {
  slopes <- list2DF(slopes)
  slopes <- slopes[slopes$weight > 0 & slopes$end > slopes$start, ]
  density <- slopes$weight / (slopes$end - slopes$start) / (densities[slopes$edge] %||% 1)
  # A tract with a tiny stretch would make all others thin.
  heaviest <- stats::quantile(density, 0.95, names = FALSE)
  width <- pmin(ceiling(4 * density / heaviest - 1e-6), 4) / 4
  if (all(width == 1)) width <- width / 2
  groups <- split(seq_along(width), list(slopes$covered, pmax(width, 0.25)), drop = TRUE)
  lapply(unname(groups), function(rows) {
    list(
      shapes = stretch_shapes(slopes[rows, ], network), width = max(width[rows[1]], 0.25),
      kind = demand_kinds[2 - slopes$covered[rows[1]]]
    )
  })
}

sheer <- function(colour) {
  paste0(colour, "B0")
}

# A table has no map, so its picture is of how far the demand must go.
plot_distances <- function(x, main, ...) {
  table <- own_service_table(x)
  weights <- table[["demand_weight"]] %||% rep(1, nrow(table))
  order <- order(table$distance)[seq_len(sum(is.finite(table$distance)))]
  unit <- attr(x, "network")$unit
  new_chart(given = list(...), list(
    x = c(0, table$distance[order]), y = c(0, 100 * cumsum(weights[order]) / sum(weights)),
    type = "s", ylim = c(0, 100), col = colours[["served"]], lwd = 2,
    xlab = axis_label("distance to the nearest site", unit), ylab = "% of the demand within it",
    main = main %||% paste(c(picture_title(x), picture_caveats(x)), collapse = "\n")
  ))
  if (!is.null(x[["radius"]])) {
    graphics::abline(v = x$radius, col = colours[["site"]], lty = "dashed")
    graphics::text(x$radius, 0, "radius", col = colours[["site"]], pos = 2, cex = 0.85)
  }
  invisible(x)
}
