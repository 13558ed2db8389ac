// The placement checker: the least distance between two points, in O((m + k) log (m + k)).
//
// Every vertex goes to its nearest point. The closest pair are either neighbours inside one edge,
// or their regions meet at a vertex or across an edge.
#pragma once

#include <algorithm>
#include <vector>

#include "../support/errors.hpp"
#include "shortest_paths.hpp"

namespace dispergraph {

template <class Number>
void sort_points(std::vector<BasicPoint<Number>>& points) {
  if (!std::is_sorted(points.begin(), points.end())) std::stable_sort(points.begin(), points.end());
}

template <class Number>
void sort_without_repeats(std::vector<BasicPoint<Number>>& points) {
  std::sort(points.begin(), points.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
}

// Exact if the result is below `limit`, and `limit` otherwise. `points` must be sorted.
template <class Number>
Number min_separation(const BasicNetwork<Number>& network,
                      const std::vector<BasicPoint<Number>>& points,
                      Number limit = ShortestPaths<Number>::unreached,
                      const Control& control = Control()) {
  const Lists arcs = outgoing_arcs(network);
  ShortestPaths<Number> nearest(network, arcs);
  // Each vertex on the closest pair's path is within half their distance of one of them.
  nearest.spread_from(points, limit - limit / 2, control);

  Number least = limit;
  const auto meet = [&](Index vertex, Index source, Number distance) {
    if (nearest[vertex].source == none || nearest[vertex].source == source) return;
    least = std::min(least, distance + nearest[vertex].distance);
  };
  for (Index name = 0; name < size_of(points); ++name) {
    if (name % 65536 == 65535) control.check_interrupt();
    const auto& point = points[name];
    if (point.is_vertex()) {
      meet(point.vertex, name, 0);
      continue;
    }
    meet(network.from(point.edge), name, point.offset);
    meet(network.to(point.edge), name, network.length(point.edge) - point.offset);
    if (name > 0 && points[name - 1].edge == point.edge) {
      least = std::min(least, point.offset - points[name - 1].offset);
    }
  }
  for (Index edge = 0; edge < network.edge_count(); ++edge) {
    const auto& start = nearest[network.from(edge)];
    if (start.source == none) continue;
    meet(network.to(edge), start.source, start.distance + network.length(edge));
  }
  return least;
}

template <class Number>
bool lies_on(const BasicNetwork<Number>& network, const BasicPoint<Number>& point) {
  if (point.is_vertex()) return point.vertex >= 0 && point.vertex < network.vertex_count;
  return point.edge >= 0 && point.edge < network.edge_count() && point.offset > 0 &&
         point.offset < network.length(point.edge);
}

inline bool are_sites(const Network& network, const Placement& points) {
  return std::all_of(points.begin(), points.end(),
                     [&](const Point& point) { return network.is_site(point); });
}

inline void check_sites(const Network& network, const Placement& points) {
  for (const Point& point : points) {
    if (!lies_on(network, point)) throw InternalError("a point is off the network");
    if (!network.is_site(point)) throw InternalError("a point is on a closed place");
  }
}

// Sorts the points, and throws unless they are on sites and `delta` apart.
inline void check_placement(const Network& network, Placement& points, Length delta,
                            const Control& control = Control()) {
  check_sites(network, points);
  sort_points(points);
  if (min_separation(network, points, delta, control) < delta) {
    throw InternalError("two points are closer than delta");
  }
}

}  // namespace dispergraph
