// Carries points from a network to a part of it that has its own numbers.
#pragma once

#include <algorithm>

#include "network.hpp"

namespace dispergraph {

// Where each number stands in `items`, which may skip some and hold `none`.
class Positions {
 public:
  explicit Positions(const Indices& items) {
    for (Index position = 0; position < size_of(items); ++position) {
      if (items[position] == none) continue;
      if (items[position] >= size_of(positions_)) positions_.resize(items[position] + 1, none);
      positions_[items[position]] = position;
    }
  }

  Index operator[](Index item) const {
    return item < size_of(positions_) ? positions_[item] : none;
  }

 private:
  Indices positions_;
};

// `new_vertex[v]` is `none` for a vertex that is gone, and `edges` are those that are kept. The
// points elsewhere are left out.
template <class NewVertex>
Placement renumbered(const Placement& points, const NewVertex& new_vertex, const Indices& edges) {
  const Positions new_edge(edges);
  Placement kept;
  for (const Point& point : points) {
    const Point moved = point.is_vertex() ? Point::at_vertex(new_vertex[point.vertex])
                                          : Point{none, new_edge[point.edge], point.offset};
    if (moved.vertex != none || moved.edge != none) kept.push_back(moved);
  }
  return kept;
}

// Onto a network whose edges have lost `cut(edge)` at their first ends, and perhaps some at their
// second. The points in the first part are left out, and those in the second move to that end.
template <class Cut>
Placement on_shortened(const Placement& points, const Network& shortened, Cut cut) {
  Placement kept;
  for (const Point& point : points) {
    if (point.is_vertex()) {
      kept.push_back(point);
    } else if (const Length offset = point.offset - cut(point.edge); offset > 0) {
      kept.push_back(
          shortened.point_on_edge(point.edge, std::min(offset, shortened.length(point.edge))));
    }
  }
  return kept;
}

// A reduction that keeps all vertices and some of the edges.
template <class Whole>
class KeptEdges {
 public:
  const Whole& reduced() const { return reduced_; }
  static Count gain() { return 0; }

  void lift(Placement& points) const {
    for (Point& point : points) {
      if (!point.is_vertex()) point.edge = edges_[point.edge];
    }
  }
  Placement project(const Placement& points) const {
    return renumbered(points, first_indices(reduced_.vertex_count), edges_);
  }

 protected:
  Whole reduced_;
  Indices edges_;
};

}  // namespace dispergraph
