// A network with new vertices at chosen points, which changes no distance (Lemma 2.1).
#pragma once

#include <algorithm>
#include <vector>

#include "network.hpp"

namespace dispergraph {

// The old vertices keep their numbers, and pieces are as open as their edge.
template <class Number>
class Split {
 public:
  using Place = BasicPoint<Number>;

  // `cuts` must be sorted, and may repeat.
  Split(const BasicNetwork<Number>& whole, const std::vector<Place>& cuts)
      : old_vertex_count_(whole.vertex_count) {
    fine_.vertex_count = whole.vertex_count;
    fine_.closed_vertices = whole.closed_vertices;
    auto cut = cuts.begin();
    for (; cut != cuts.end() && cut->is_vertex(); ++cut) cut_vertices_.push_back(cut->vertex);
    for (Index edge = 0; edge < whole.edge_count(); ++edge) {
      Index tail = whole.from(edge);
      Number start = 0;
      const auto add_piece = [&](Index head, Number end) {
        fine_.add_edge(tail, head, end - start, whole.is_open_edge(edge));
        pieces_.push_back({edge, start, end});
        tail = head;
        start = end;
      };
      for (; cut != cuts.end() && cut->edge == edge; ++cut) {
        if (cut->offset > start) {
          add_piece(fine_.add_vertex(whole.is_open_edge(edge)), cut->offset);
          new_vertices_.push_back(*cut);
        }
        cut_vertices_.push_back(tail);
      }
      add_piece(whole.to(edge), whole.length(edge));
    }
  }

  const BasicNetwork<Number>& network() const { return fine_; }
  BasicNetwork<Number>& network() { return fine_; }
  Index vertex_of_cut(Index cut) const { return cut_vertices_[cut]; }

  // Hangs a new vertex from `foot` by a new edge. Both are closed, and the vertex lifts to the
  // foot.
  Index add_spur(Index foot, Number length) {
    new_vertices_.push_back(lift(Place::at_vertex(foot)));
    pieces_.push_back({most_indices, 0, length});
    const Index tip = fine_.add_vertex(/*is_open=*/false);
    fine_.add_edge(foot, tip, length, /*is_open=*/false);
    return tip;
  }

  struct Piece {
    Index edge;
    Number start, end;
  };
  const Piece& piece(Index edge) const { return pieces_[edge]; }

  // The first piece of the edge that reaches the offset.
  Index piece_at(Index edge, Number offset) const {
    const auto host = std::partition_point(pieces_.begin(), pieces_.end(), [&](const Piece& piece) {
      return piece.edge != edge ? piece.edge < edge : piece.end < offset;
    });
    return static_cast<Index>(host - pieces_.begin());
  }

  Place lift(const Place& point) const {
    if (!point.is_vertex()) {
      const Piece& host = pieces_[point.edge];
      return {none, host.edge, std::min(host.start + point.offset, host.end)};
    }
    return point.vertex < old_vertex_count_ ? point
                                            : new_vertices_[point.vertex - old_vertex_count_];
  }

  // The inverse of lift().
  std::vector<Place> project(std::vector<Place> points) const {
    for (Place& point : points) {
      if (point.is_vertex()) continue;
      const Index host = piece_at(point.edge, point.offset);
      point = fine_.point_on_edge(host, point.offset - pieces_[host].start);
    }
    return points;
  }

 private:
  Index old_vertex_count_;
  BasicNetwork<Number> fine_;
  std::vector<Piece> pieces_;
  std::vector<Place> new_vertices_;
  Indices cut_vertices_;
};

// Counts no further than any network could be built.
inline Count grid_edge_count(const Network& network, Length step) {
  Count count = 0;
  for (Index edge = 0; edge < network.edge_count() && count < Count{1} << 40; ++edge) {
    count += network.length(edge) / step;
  }
  return count;
}

// `step` must divide every length.
inline Split<Length> split_into_grid(const Network& network, Length step) {
  Placement cuts;
  for (Index edge = 0; edge < network.edge_count(); ++edge) {
    for (Length offset = step; offset < network.length(edge); offset += step) {
      cuts.push_back({none, edge, offset});
    }
  }
  return {network, cuts};
}

}  // namespace dispergraph
