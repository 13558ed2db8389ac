# The one internal form of a network: a list of plain values, which results can store.
#
# Always:
# * `vertex_count`; `ends`, a matrix of vertex ids with a row for each edge; `lengths`, one for each
#   edge or one for all.
# Where they apply:
# * `unit` of the lengths and their `source`, as strings.
# * `names` of the vertices. If `is_labelled`, callers know the vertices by these and not by ids.
# * `layout` of the vertices, `shapes` of the edges (R/lines-shapes.R), their `crs` and
#   `is_longlat`; `linnet`, the input itself; the `origin` of a file, in words.
# * `junctions`, the rule that joined the lines, or "own" if the input said where they meet; and the
#   `tolerance`, in the unit of spans().
# * `aliases`, the ids that a graph's file gave its vertices; `columns`, a data frame of the
#   attributes of the caller's edges.
# * The caller's `input_count` edges may be empty or have several parts. `input_edges` gives the
#   caller's edge for each part.
# * `ways` and `components` say what those choices left out (R/read-ways.R, R/lines-subnetwork.R).
#   The vertices that are left then have `vertex_ids` among `input_vertex_count`, and the parts
#   their `part_numbers`. `one_way` are the caller's edges that are open in only one direction.
# * `flows`, `own_lengths`, `mode` and `linked` are about direction (R/lines-direction.R), and
#   `untimed`, `paces` and `access_speed` about times (R/read-speed.R).
# * Parts that are one street share a row. `edge_ids` gives each row's first part, `edge_rows` each
#   part's row, and `same_way` the later parts that run in the direction of the first.
# * Parts that are cut or overlap have `routes` in place of the last two. Route r is row r, and each
#   later one is two earlier ones end to end. Arc 2r - 1 runs along route r and arc 2r against it.
#   `halves` has two arcs for each later route, and `of_parts` one for each part.

new_network <- function(vertex_count, ends, ...) {
  network <- list(vertex_count = as.integer(vertex_count), ends = ends, lengths = 1)
  given <- Filter(Negate(is.null), list(...))
  network[names(given)] <- given
  structure(network, class = "dispersion_network")
}

# A network that comes back from the user may have been edited, and the core indexes by it.
check_intact <- function(network, argument) {
  is_intact <- is.list(network) && has_sound_ends(network) &&
    length(network$lengths) %in% c(1, nrow(network$ends)) &&
    is_within(network$lengths, 0, .Machine$double.xmax)
  if (!is_intact || !has_sound_lines(network) || !has_sound_arcs(network)) {
    abort_argument(
      argument, "holds a network whose internal fields were changed. Change your own data, and ",
      "start from that again."
    )
  }
  network
}

has_sound_ends <- function(network) {
  length(network$vertex_count) == 1 && is_within(network$vertex_count, 0, max_graph_size) &&
    is.matrix(network$ends) && ncol(network$ends) == 2 &&
    is_within(network$ends, 1, floor(network$vertex_count))
}

has_sound_lines <- function(network) {
  (is.null(network$shapes) || are_sound_shapes(network$shapes, nrow(network$ends))) &&
    (is.null(network$routes) || are_sound_routes(network$routes, nrow(network$ends)))
}

has_sound_arcs <- function(network) {
  fits <- function(values) NROW(values) %in% c(0, 1, caller_edge_count(network))
  all(vapply(network[c("flows", "own_lengths", "paces")], fits, TRUE)) &&
    length(network$untimed$lengths) %in% c(0, 1, nrow(network$ends))
}

are_sound_shapes <- function(shapes, row_count) {
  is.list(shapes) && is.complex(shapes$spots) && is.integer(shapes$sizes) && isTRUE(all(
    length(shapes$sizes) == row_count, shapes$sizes >= 2, sum(shapes$sizes) == length(shapes$spots),
    is.finite(shapes$spots)
  ))
}

are_sound_routes <- function(routes, row_count) {
  if (!is.list(routes) || !is.integer(routes$halves) || !is.integer(routes$of_parts)) {
    return(FALSE)
  }
  earlier <- row_count + (seq_along(routes$halves) - 1) %/% 2
  length(earlier) %% 2 == 0 && isTRUE(all(routes$halves >= 1 & routes$halves <= 2 * earlier)) &&
    is_within(routes$of_parts, 1, 2 * row_count + length(earlier))
}

edge_lengths <- function(network, rows = seq_len(nrow(network$ends))) {
  if (length(network$lengths) == 1) rep(network$lengths, length(rows)) else network$lengths[rows]
}

# The network as it was before `speed` made times of its lengths.
untimed <- function(network) {
  if (!is.null(network$untimed)) {
    network[c("lengths", "unit", "source")] <- network$untimed[c("lengths", "unit", "source")]
    network[c("untimed", "paces")] <- NULL
  }
  network
}

is_map <- function(network) {
  !is.null(network$crs %||% network$shapes %||% network$linnet)
}

component_of <- function(network) {
  call_core(core_components(network))
}
