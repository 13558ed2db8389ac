// A network with its edges cut into pieces (Lemma 2.1). The old vertices keep their numbers.
#pragma once

#include <vector>

#include "network.hpp"

namespace dispergraph {

class Subdivision {
 public:
  static Count piece_count(Length length, Length step) { return (length + step - 1) / step; }

  // Counts no further than any network could be built.
  static Count edge_count(const Network& network, Length step) {
    Count count = 0;
    for (Index edge = 0; edge < network.edge_count() && count < Count{1} << 40; ++edge) {
      count += piece_count(network.length(edge), step);
    }
    return count;
  }

  // Pieces are `step` long, but for a shorter last one on each edge.
  Subdivision(const Network& coarse, Length step) : coarse_(coarse) {
    fine_.vertex_count = coarse.vertex_count;
    for (Index edge = 0; edge < coarse.edge_count(); ++edge) {
      Index tail = coarse.from(edge);
      for (Length offset = 0; offset < coarse.length(edge); offset += step) {
        const bool is_last = offset + step >= coarse.length(edge);
        const Index head = is_last ? coarse.to(edge) : fine_.add_vertex();
        fine_.add_edge(tail, head, is_last ? coarse.length(edge) - offset : step);
        piece_starts_.push_back({none, edge, offset});
        if (!is_last) inner_vertices_.push_back({none, edge, offset + step});
        tail = head;
      }
    }
  }

  const Network& network() const { return fine_; }

  Point lift(const Point& point) const {
    if (!point.is_vertex()) {
      const Point& start = piece_starts_[point.edge];
      return {none, start.edge, start.offset + point.offset};
    }
    const Index inner = point.vertex - coarse_.vertex_count;
    return inner < 0 ? point : inner_vertices_[inner];
  }

 private:
  const Network& coarse_;
  Network fine_;
  std::vector<Point> piece_starts_, inner_vertices_;
};

}  // namespace dispergraph
