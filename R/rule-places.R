# Points in any form that callers give them, as places (R/rule-points.R).

# From a points table, a result of disperse(), vertices, or spatial points. Those warn if they are
# farther than `delta` from the network.
read_places <- function(points, network, argument = "points", delta = Inf) {
  check_supplied(missing(points), argument, "a points table, such as `disperse(...)$points`")
  if (inherits(points, "dispersion")) {
    unit <- result_network(points, argument)$unit
    if (!is.null(unit) && !is.null(network$unit) && unit != network$unit) {
      abort_argument(
        argument, "is a result in ", unit, ", but the lengths are in ", network$unit,
        ". Give the same network."
      )
    }
    points <- points$points
  }
  if (inherits(points, c("sf", "sfc", "sfg"))) {
    read_sf_places(points, network, argument, delta)
  } else if (inherits(points, "lpp")) {
    read_lpp_places(points, network, argument)
  } else if (is.data.frame(points)) {
    check_point_columns(points, argument)
    read_points_table(points, network, argument)
  } else {
    vertex_places(read_vertices(points, network, argument))
  }
}

check_point_columns <- function(points, argument) {
  lacking <- setdiff(point_columns, names(points))
  if (length(lacking) > 0) {
    abort_argument(
      argument, "lacks the column `", lacking[1], "`. A points table has `edge`, `from`, `to` and ",
      "`offset`. For coordinates, use `sf::st_as_sf()`."
    )
  }
  for (column in c("edge", "offset")) {
    values <- points[[column]]
    if (!is_plain_number(values) && !all_missing(values) &&
      !(column == "offset" && inherits(values, "units"))) {
      abort_argument(
        argument, "has a column `", column, "` of class ", class(values)[1],
        ". Convert it to plain numbers."
      )
    }
  }
}

point_columns <- c("edge", "from", "to", "offset")
