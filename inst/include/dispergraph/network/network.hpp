// A graph with edge lengths, and points on it.
//
// The solvers measure in whole ticks (ticks.hpp). The checker also takes doubles.
#pragma once

#include <cstdint>
#include <vector>

#include "graph.hpp"

namespace dispergraph {

using Length = std::int64_t;

// Either a vertex, or a place strictly inside an edge.
template <class Number>
struct BasicPoint {
  Index vertex = none;
  Index edge = none;
  Number offset = 0;  // from the edge's first end

  static BasicPoint at_vertex(Index vertex) { return {vertex, none, 0}; }
  bool is_vertex() const { return edge == none; }
};

template <class Number>
struct BasicNetwork : Graph {
  std::vector<Number> lengths;  // one for each edge, or a single one that all share

  Number length(Index edge) const { return lengths[lengths.size() == 1 ? 0 : edge]; }
  Number arc_length(Index arc) const { return length(edge_of(arc)); }

  void add_edge(Index first, Index second, Number length) {
    Graph::add_edge(first, second);
    lengths.push_back(length);
  }

  BasicPoint<Number> point_on_edge(Index edge, Number offset) const {
    if (offset == 0) return BasicPoint<Number>::at_vertex(from(edge));
    if (offset == length(edge)) return BasicPoint<Number>::at_vertex(to(edge));
    return {none, edge, offset};
  }
  BasicPoint<Number> point_on_arc(Index arc, Number from_tail) const {
    return point_on_edge(edge_of(arc), is_forward(arc) ? from_tail : arc_length(arc) - from_tail);
  }
};

using Point = BasicPoint<Length>;
using Network = BasicNetwork<Length>;
using Placement = std::vector<Point>;

// Evenly spaced points, which take constant space until they are listed.
struct Run {
  Index arc;
  Length first;  // from the arc's tail
  Count count;

  void list(const Network& network, Length spacing, Placement& points) const {
    for (Count step = 0; step < count; ++step) {
      points.push_back(network.point_on_arc(arc, first + step * spacing));
    }
  }
};

}  // namespace dispergraph
