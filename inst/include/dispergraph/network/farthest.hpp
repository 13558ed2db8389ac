// The checker of a cover: the place that is farthest from its nearest point, in
// O((m + k) log (m + k)).
//
// Every vertex goes to its nearest point. Inside an edge, the farthest place lies midway between
// two neighbours among the edge's own points and those of its ends.
#pragma once

#include <algorithm>
#include <cmath>
#include <type_traits>
#include <vector>

#include "separation.hpp"

namespace dispergraph {

// Both numbers are doubled, so that whole ones stay whole.
template <class Number>
struct Farthest {
  Index vertex = none;  // both `none` if no place counts
  Index edge = none;
  Number twice_offset = 0;
  Number twice_distance = 0;  // ShortestPaths::unreached, if a vertex is `limit` or more away

  // On a network with the same lengths, and in ticks at the nearest one.
  template <class Own>
  BasicPoint<Own> place_on(const BasicNetwork<Own>& network) const {
    if (edge == none) return BasicPoint<Own>::at_vertex(vertex);
    const double offset = std::is_integral_v<Own> ? std::round(twice_offset / 2) : twice_offset / 2;
    return network.point_on_edge(
        edge, std::clamp<Own>(static_cast<Own>(offset), 0, network.length(edge)));
  }
};

// Of the vertices and edges for which `counts_vertex` and `counts_edge` hold. The ends of such an
// edge must count too, and `points` must be sorted.
template <class Number, class CountsVertex, class CountsEdge>
Farthest<Number> farthest_place(const BasicNetwork<Number>& network,
                                const std::vector<BasicPoint<Number>>& points, Number limit,
                                CountsVertex counts_vertex, CountsEdge counts_edge,
                                const Control& control) {
  const Lists arcs = outgoing_arcs(network);
  ShortestPaths<Number> nearest(network, arcs);
  nearest.spread_from(points, limit, control);
  Farthest<Number> farthest;
  for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
    if (!counts_vertex(vertex)) continue;
    const Number distance = nearest[vertex].distance;
    if (distance >= limit) return {vertex, none, 0, ShortestPaths<Number>::unreached};
    if (farthest.vertex == none || 2 * distance > farthest.twice_distance) {
      farthest = {vertex, none, 0, 2 * distance};
    }
  }
  auto point = points.begin();
  for (Index edge = 0; edge < network.edge_count(); ++edge) {
    while (point != points.end() && point->edge < edge) ++point;
    if (!counts_edge(edge)) continue;
    Number last = -nearest[network.from(edge)].distance;
    const auto pass = [&](Number next) {
      if (next - last > farthest.twice_distance) farthest = {none, edge, last + next, next - last};
      last = next;
    };
    for (; point != points.end() && point->edge == edge; ++point) pass(point->offset);
    pass(network.length(edge) + nearest[network.to(edge)].distance);
  }
  return farthest;
}

}  // namespace dispergraph
