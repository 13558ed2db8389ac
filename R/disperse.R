#' Place the most points that are all at least `delta` apart
#'
#' Points may lie anywhere along the edges, and distances are measured along the network.
#' `disperse()` returns an optimal placement with a proof, or, if time runs out, the best placement
#' found and a proven upper bound. `dispersion_number()` gives only the proven count.
#'
#' Each component is solved by the cheapest exact method: a formula if its lengths are multiples of
#' `delta`, maximum matching if they are multiples of `delta / 2`, and otherwise, in the NP-hard
#' regime, reductions and a search. See `vignette("np-hard", package = "dispergraph")`.
#'
#' Loops and parallel edges hold points like any other edge, an isolated vertex holds one, and the
#' ends of an edge of length 0 are one point. Direction is ignored, except that two opposite arcs of
#' equal length count as one street. [as_dispersion_network()] says how each kind of input is read.
#' If a small gap between lines lets two points be closer than `delta`, a warning gives its place:
#' see [network_problems()].
#'
#' The site rules `candidates`, `forbidden_edges`, `within`, `existing` and `avoid` may be combined,
#' and a point must meet all of them. If they leave no room, the result has no points. Trees are
#' solved exactly, in near-linear time, under any rules.
#'
#' @section Reading:
#' Every function that takes `graph` also takes these options of [as_dispersion_network()], by name:
#' * `travel = "walk"`, `"bike"` or `"drive"` keeps those ways of an OpenStreetMap network that can
#'   be used in that way.
#' * `components = "largest"` keeps only the longest connected part. Use it for raw street files,
#'   whose stray scraps would each take a site.
#' * `speed = "5 km/h"` turns lengths into times, so that a distance may be `"4 min"`.
#'   `access_speed` goes with it.
#'
#' If `graph` is a path, all the other options work too, such as `layer`, `sep` and `dec`. For a
#' file of points or zones that needs one, give the result of [read_places_file()].
#'
#' @section Zones:
#' Zones are sf or terra geometry in any coordinate system, or the path of a file that holds some.
#' Distances are measured to the shapes themselves, not to a buffer, and borders are open to sites.
#' In longitude and latitude, sides are great circles, and a polygon must fit in a hemisphere.
#'
#' Along the network, the way to a line or polygon ends where the network first meets it, or at the
#' nearest place if it never does. Straight distances are in the unit of the map, whatever `weights`
#' are, and are measured from where a point was given, not from the nearest line.
#'
#' With `metric = "straight"`, candidates are solved exactly. Points that may lie anywhere get a
#' proof on small or sparse networks, but on a city's dense streets the gap can stay above 25 %.
#'
#' @section Points:
#' `candidates`, `existing`, `avoid` and `start` take points in any of these forms:
#' * Vertices: ids, names, the labels of a table, or a vertex sequence.
#' * A result, or a points table. `edge` and `offset` are enough, and headers may have any case.
#' * Coordinates: sf or terra points, a `ppp` or `lpp`, a matrix, or a table with `lon` and `lat` or
#'   `x` and `y` in their usual spellings. They are put into the network's coordinate system and
#'   moved to the nearest line, with a warning if one moves by more than `delta`, 100 m or a tenth
#'   of the network's extent, or lands on a scrap that is not joined to the rest.
#' * The path of a file that holds such a table, or points that sf reads.
#' * A list of any of these, such as `list(old_sites, result)`.
#'
#' If a table has both coordinates and an `edge` with an `offset`, and you have moved a point so
#' that they disagree, the coordinates count and a warning names the row.
#'
#' @section Long searches:
#' Ctrl-C keeps the best placement so far: see [last_interrupted()]. With `start`, a search goes on
#' from such a placement. Its bound is proven afresh, so a shorter run may give a weaker one.
#'
#' Under a [future::plan()], the values of a vector `delta`, or the hard components of a network,
#' are shared among the workers, each of which uses `threads`. So are the regions of one large
#' network with real lengths, at one `delta`. The workers need the same version of dispergraph.
#' Proven numbers are the same under any plan, though the points may differ. If a worker is lost, a
#' warning says so and its work is done in the calling process. Ctrl-C also stops the workers that
#' can see this session's `tempdir()`; the others run to their time limit. Workers that your own
#' futures hold are not waited for, and with none free the work is done in the calling process.
#'
#' @section Rounding:
#' Points exactly `delta` apart are allowed, and floating-point noise does not change that: edges of
#' 0.1 and 0.7 span a `delta` of 0.8. The number `2/3` means two thirds and `0.3333` means
#' 3333/10000. With whole lengths and such a fraction, all arithmetic is exact. Otherwise lengths
#' are trusted to about twelve digits, and points that you give to about ten, so that the sites of
#' an earlier result never conflict when they come back in a rule.
#'
#' If the lengths have a common unit, the number of points changes only at certain fractions of it.
#' A small network is solved at the next of these, which has the same number and is quicker to
#' prove. `method` then says "delta rounded up", and the points are farther apart than you asked.
#'
#' @param graph An igraph graph, a data frame of edges, a spatial network such as sf lines, or a
#'   string with the path of a file that holds one: see [as_dispersion_network()].
#' @param delta The least distance between two points: a positive number in the unit of the lengths,
#'   a string such as `"2/3"` or `"500 m"`, or a `units` value. `dispersion_number()` takes a
#'   vector.
#' @param weights The edge lengths: a numeric or `units` vector, or a string that names an edge
#'   attribute or a column. `NULL` takes the input's own lengths, which for a graph are its `weight`
#'   attribute if it has one. `NA` means that all lengths are 1.
#' @param ... The options under Reading, and for `dispersion_number()` any of the named options of
#'   `disperse()`. Anything else is an error.
#' @param candidates The only places that may take a point: the string `"vertices"`, or a vector,
#'   table or object of points as under Points. `NULL` allows all.
#' @param forbidden_edges Edges that carry distance but take no point between their ends: a vector
#'   of edge ids, an edge sequence, or a logical vector with one value for each edge. Their ends
#'   stay open, with a warning if a point lies where only forbidden edges lead.
#' @param existing Points that are already there, as under Points. New points keep `delta` from
#'   them. They may be close to each other, and are not counted.
#' @param avoid What new points keep `avoid_distance` from: points like `existing`, lines, polygons,
#'   or a list of such sets. At a distance of 0, points only stay out of a polygon's inside.
#' @param avoid_distance A number, 0 or more, or a string or `units` value like `delta`. For a list
#'   of sets, a vector or list with one for all or one for each, in their order or by their names.
#' @param avoid_metric The string `"network"` or `"straight"`, for all sets or one for each. `NULL`
#'   means along the network from points, and in a straight line from lines and polygons.
#' @param within Where points may lie, ends and borders included: edges, given like
#'   `forbidden_edges`, or sf polygons. The rest of the network still carries distance.
#' @param priority A numeric vector with a value of 0 or more for each of the `candidates`, or a
#'   string that names their column or a vertex attribute. The call then maximises the sum. For
#'   `candidates = "vertices"`, a named vector goes by the vertices' names.
#' @param metric A string. `"straight"` measures `delta`, and the distance to `existing` points, as
#'   the crow flies. It needs a network with coordinates.
#' @param time_limit A number of seconds for the whole call, or `Inf`. The formula, the matching
#'   method and a first greedy placement always run to their end.
#' @param gap A number from 0 to below 1. The search stops as soon as its bound is at most this
#'   share above its answer, so `0.01` asks for a result proven to be within 1 % of the best. With a
#'   `gap`, `engine = "auto"` does not use HiGHS.
#' @param threads A whole number of threads. The answer does not depend on it.
#' @param seed A whole number that seeds the search. A call that ends before its time limit depends
#'   only on its input and `seed`. R's own random numbers are not used.
#' @param engine A string. `"native"` uses only this package. `"highs"` gives every piece that the
#'   reductions leave to HiGHS, from the highs package, and is much slower on most networks.
#'   `"auto"` gives HiGHS, if it is installed, only those pieces of a grid or candidate model that
#'   stay hard. HiGHS runs in a second R process, in place of one thread if there are several.
#' @param progress A logical value: whether a long call shows its best size, bound and time.
#' @param start A placement to go on from: an earlier result, or points given like `existing`. The
#'   result never has fewer points. It must meet `delta` and the site rules; with several values of
#'   `delta` it must meet the least, and serves all that it meets.
#' @return `disperse()` returns a list of class `dispersion`, which [prints][print.dispersion] and
#'   [plots][plot.dispersion]:
#'   * `size`: the number of points placed.
#'   * `upper_bound`: proven; no placement has more points.
#'   * `optimal`: `TRUE` only if `size`, or with `priority` the `total`, is proven to be the most.
#'   * `total`, `total_upper_bound`: with `priority`, the sum reached and a proven limit on it.
#'     `optimal` is then exact for whole numbers and short decimals, and otherwise holds to nine
#'     digits. A candidate of priority 0 is taken where there is room. `upper_bound` still counts
#'     points, and may be loose.
#'   * `delta`: `delta` as a number, in the unit of the lengths.
#'   * `method`: what settled the answer, in words.
#'   * `points`: the points table, a data frame of `edge` (its number in `graph`), `from` and `to`
#'     (its ends: vertex ids, or a table's own labels) and `offset` (the distance from `from`). A
#'     point on a vertex is given on one of its edges; an isolated vertex has `edge = NA` and
#'     `from = to`. If some lines have several parts, `part` says which one. With `candidates`,
#'     `candidate` is the row or position of the one chosen.
#'
#'   `dispersion_number()` returns a numeric vector. Where it has no proof the value is `NA`, and a
#'   warning of class `dispergraph_unproven` gives both bounds.
#' @references Grigoriev A, Hartmann TA, Lendl S, Woeginger GJ (2021). Dispersing obnoxious
#'   facilities on a graph. *Algorithmica* 83, 1734-1749. \doi{10.1007/s00453-021-00800-3}
#' @seealso [max_separation()] for the inverse, [dispersion_profile()] for many values of `delta`,
#'   [dispersion_steps()] for all of them, [is_dispersed()] to check a placement, [cover_network()]
#'   for the mirror problem, and [dispergraph-package] for limits and errors.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' sites <- disperse(karate, delta = 3)
#' sites
#' plot(sites)
#'
#' dispersion_number(karate, c("1/2", "2", "2/3", "3/2"))
#'
#' # A river with real lengths, a gauge at the mouth, and a gorge between the ford and the fork
#' river <- igraph::make_graph(~ mouth - ford, ford - fork, fork - north, fork - south)
#' lengths <- c(1210.5, 830.2, 1975, 640)
#' disperse(river, 500, weights = lengths, existing = "mouth", forbidden_edges = 2)
#'
#' # The best-connected members of the club, of whom no two know each other
#' disperse(karate, 2, candidates = "vertices", priority = igraph::degree(karate))
#' @export
disperse <- function(graph, delta, weights = NULL, ...,
                     candidates = NULL, forbidden_edges = NULL, existing = NULL, avoid = NULL,
                     avoid_distance = delta, time_limit = 60, threads = 2, seed = 1,
                     engine = c("auto", "native", "highs"), progress = interactive(),
                     start = NULL, within = NULL, avoid_metric = NULL, priority = NULL,
                     metric = c("network", "straight"), gap = 0) {
  check_delta_supplied(missing(delta))
  problem <- read_problem(graph, weights, list(
    ...,
    candidates = candidates, forbidden_edges = forbidden_edges, existing = existing, avoid = avoid,
    avoid_distance = if (!missing(avoid_distance)) avoid_distance,
    time_limit = time_limit, threads = threads, seed = seed, engine = engine, progress = progress,
    start = start, within = within, avoid_metric = avoid_metric, priority = priority,
    metric = metric, gap = gap
  ), function(unit) read_delta(delta, unit))
  placement <- solve_listed(problem, new_dispersion)
  warn_of_doubts(placement, problem)
}

#' @rdname disperse
#' @export
dispersion_number <- function(graph, delta, weights = NULL, ...) {
  counts <- dispersion_profile(graph, delta, weights, ...)
  figures <- unclass(counts)[c("delta", "size", "upper_bound")]
  proven_numbers(figures, dispersion_words, isTRUE(list(...)[["gap"]] > 0))
}
