// A tile as a network of its own: its vertices, and the edges whose first end is among them. An
// edge that leads out ends at a copy of its far end, so no distance is shorter than in the whole.
#pragma once

#include "tiling.hpp"

namespace dispergraph {

class Tile {
 public:
  // Notes where each of its edges stands in `edge_positions`, which all tiles may share.
  Tile(const Network& whole, const Lists& arcs, const Tiling& tiling, Index tile,
       Indices& edge_positions)
      : vertices_(tiling.vertices[tile].begin(), tiling.vertices[tile].end()),
        vertex_positions_(tiling.position),
        edge_positions_(edge_positions) {
    for (const Index vertex : vertices_) network_.add_vertex(whole.is_open_vertex(vertex));
    for (const Index vertex : tiling.vertices[tile]) {
      for (const Index arc : arcs[vertex]) {
        const Index head = whole.head(arc);
        const bool leads_out = tiling.tile_of[head] != tile;
        if (leads_out)
          gates_.push_back(is_forward(arc) ? size_of(vertices_) : tiling.position[vertex]);
        if (!is_forward(arc)) continue;
        if (leads_out) vertices_.push_back(head);
        edge_positions[edge_of(arc)] = size_of(edges_);
        edges_.push_back(edge_of(arc));
        network_.add_edge(
            tiling.position[vertex],
            leads_out ? network_.add_vertex(whole.is_open_vertex(head)) : tiling.position[head],
            whole.arc_length(arc), whole.is_open_edge(edge_of(arc)));
      }
    }
  }

  const Network& network() const { return network_; }
  // The vertices through which every way out passes.
  const Indices& gates() const { return gates_; }
  Index whole_vertex(Index vertex) const { return vertices_[vertex]; }
  Index whole_edge(Index edge) const { return edges_[edge]; }
  Index own_edge(Index edge) const { return edge_positions_[edge]; }

  Point lift(const Point& point) const {
    if (point.is_vertex()) return Point::at_vertex(vertices_[point.vertex]);
    return {none, edges_[point.edge], point.offset};
  }
  // The point's home must be in the tile.
  Point project(const Point& point) const {
    if (point.is_vertex()) return Point::at_vertex(vertex_positions_[point.vertex]);
    return {none, own_edge(point.edge), point.offset};
  }

 private:
  Network network_;
  Indices vertices_, edges_, gates_;
  const Indices& vertex_positions_;
  const Indices& edge_positions_;
};

}  // namespace dispergraph
