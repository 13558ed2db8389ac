#' Show a placement
#'
#' `print()` gives the answer, how the network was read, the first points and what to try next.
#' `summary()` adds the measured separation, and `as.data.frame()` gives the points table.
#'
#' @param x,object A `dispersion` object, from [disperse()].
#' @param ... For `as.data.frame()`, passed on. Otherwise unused.
#' @return `summary()` returns a list of class `summary.dispersion`, `as.data.frame()` a data frame,
#'   and `print()` `x`, invisibly.
#' @seealso [plot.dispersion()], [map_sites()], [write_sites()], [st_as_sf.dispersion()],
#'   [as_lpp()] and [insert_sites()].
#' @examples
#' sites <- disperse(igraph::make_graph("Petersen"), "3/2")
#' sites
#' summary(sites)
#' head(as.data.frame(sites))
#' @export
print.dispersion <- function(x, ...) {
  print_result(x, next_steps)
}

# `advise(x, network)` gives the last lines.
print_result <- function(x, advise) {
  shown <- 6
  network <- result_network(x)
  writeLines(headline(x))
  write_wrapped(c(paste("Method:", method_words(x$method)), describe_network(network)))
  if (x$size > 0) {
    rows <- utils::head(x$points, shown)
    ends <- names(rows) %in% c("from", "to")
    rows[ends] <- lapply(rows[ends], label_text)
    print(rows, row.names = FALSE)
  }
  if (nrow(x$points) > shown) {
    writeLines(paste0("... and ", show_count(nrow(x$points) - shown), " more in `$points`"))
  }
  write_wrapped(advise(x, network))
  invisible(x)
}

# A picture rounds the figures of `x`, and gives the `gap` that they had before.
headline <- function(x, unit = result_unit(x), metric = attr(x, "rules")$metric,
                     residents = resident_words(x), gap = gap_of(x)) {
  if (spares_people(x)) {
    return(sparing_headline(x, unit, metric, residents, gap))
  }
  if (inherits(x, c("covering", "summary.covering"))) {
    return(cover_headline(x, unit, gap))
  }
  if (inherits(x, "allocation")) {
    return(allocation_headline(x, unit))
  }
  apart <- paste(" at least", apart_words(x$delta, unit, metric))
  if (inherits(x, "dispersion_sample")) {
    spares <- x[["spare_count"]] %||% sum(x[["points"]][["spare"]])
    return(paste0(
      count_of(x$size, "random point"), if (spares > 0) paste(" and", count_of(spares, "spare")),
      if (x$delta > 0) apart
    ))
  }
  limit <- if (!is.null(x[["total"]])) {
    show_length(x$total_upper_bound)
  } else if (!is.null(x$delta_upper_bound)) {
    paste(with_unit(format(x$delta_upper_bound), unit), "apart")
  } else {
    paste(show_count(x$upper_bound), "fit")
  }
  total <- if (!is.null(x[["total"]])) paste(", with a total priority of", show_length(x$total))
  paste0(count_of(x$size, "point"), apart, total, verdict(x, gap, "at most ", limit))
}

# The end of a headline. The dots say what the bound is.
verdict <- function(x, gap, ...) {
  if (x$optimal) {
    return(": proven optimal")
  }
  paste0(": ", ..., if (is.finite(gap)) sprintf(" (gap %.2f %%)", 100 * gap))
}

apart_words <- function(delta, unit, metric) {
  paste0(
    with_unit(show_delta(delta), unit), " apart",
    if (identical(metric, "straight")) " in a straight line"
  )
}

result_unit <- function(x) {
  delta_unit(attr(x, "network"), attr(x, "rules")$metric %||% "network")
}

# The figure that was optimised is the first of these that has a bound, or else the size.
gap_of <- function(x) {
  if (x$optimal) {
    return(0)
  }
  sides <- c("upper_bound", "lower_bound")
  figures <- c("total", "clearance", "mean_distance", "delta", "radius")
  name <- Find(function(name) any(paste0(name, "_", sides) %in% names(x)), figures)
  fields <- if (is.null(name)) c("size", sides) else c(name, paste0(name, "_", sides))
  values <- unlist(x[intersect(fields, names(x))])
  max(values) / min(values) - 1
}

next_steps <- function(x, network) {
  if (x$size == 0) {
    return(
      if (network$vertex_count > 0) "The site rules leave no room: relax them, or lower `delta`."
    )
  }
  export <- if (!is.null(network$linnet)) {
    "as_lpp(x)"
  } else if (is_map(network)) {
    'write_sites(x, "sites.gpkg")'
  } else if (!is.null(network$space)) {
    'write_sites(x, "sites.csv")'
  } else {
    "insert_sites(x)"
  }
  c(
    if (!x$optimal && !inherits(x, "dispersion_sample")) {
      "To narrow the gap, run again with `start = x` and a longer `time_limit`."
    },
    paste0(
      "Next: `plot(x)` draws the ",
      if (identical(network$space, "table")) "distances" else "points",
      ", and `", export, "` exports ",
      if (identical(network$space, "table")) "the sites." else "them."
    ),
    if (!is.null(x$points$design_weight)) "In an estimate, weigh each site by its `design_weight`.",
    if (spares_people(x)) "`service_table(x)` gives each resident's distance from a site."
  )
}

#' @rdname print.dispersion
#' @export
summary.dispersion <- function(object, ...) {
  network <- result_network(object, "object")
  places <- read_places(object$points, network)
  metric <- attr(object, "rules")$metric %||% "network"
  structure(class = "summary.dispersion", c(
    unclass(object)[names(object) != "points"],
    list(gap = gap_of(object), min_separation = separation_of(places, network, metric)),
    list(metric = metric), network_figures(network, places), list(delta_unit = result_unit(object)),
    if (spares_people(object)) list(residents = resident_words(object))
  ))
}

network_figures <- function(network, places) {
  on_vertex <- !is.na(vertices_at(network, places))
  list(
    on_vertices = sum(on_vertex), inside_edges = sum(!on_vertex),
    vertex_count = network$vertex_count, edge_count = nrow(network$ends),
    component_count = max(component_of(network), 0),
    total_length = sum(edge_lengths(network)), unit = network$unit, space = network$space
  )
}

#' @rdname print.dispersion
#' @export
print.summary.dispersion <- function(x, ...) {
  unit <- x$delta_unit %||% x$unit
  measure <- paste("least separation", with_unit(show_length(x$min_separation), unit))
  write_summary(x, headline(x, unit, x$metric, x[["residents"]]), measure)
}

write_summary <- function(x, title, measure) {
  if (!is.null(x$space)) {
    writeLines(c(title, paste("Method: ", method_words(x$method)), paste("Points: ", measure)))
    return(invisible(x))
  }
  writeLines(c(
    title,
    paste("Method: ", method_words(x$method)),
    paste0(
      "Network: ", count_of(x$vertex_count, "vertex", "vertices"), ", ",
      count_of(x$edge_count, "edge"), ", ",
      if (!is.null(x$component_count)) paste0(count_of(x$component_count, "component"), ", "),
      "total length ", with_unit(show_length(x$total_length), x$unit)
    ),
    paste0(
      "Points:  ", show_count(x$on_vertices), " on vertices, ", show_count(x$inside_edges),
      " inside edges, ", measure
    )
  ))
  invisible(x)
}

#' @rdname print.dispersion
#' @export
as.data.frame.dispersion <- function(x, ...) {
  as.data.frame(x$points, ...)
}
