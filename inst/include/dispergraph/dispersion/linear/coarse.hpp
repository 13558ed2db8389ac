// The network on ticks that fit 32 bits, with every site on an open edge.
//
// Lengths are rounded up and delta down, which brings no two places closer, so a bound here holds
// for the true network. Both stay even, so the ticks hold an optimum (Lemma 2.3).
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "../../network/network.hpp"

namespace dispergraph {

using Tick = std::int32_t;

class CoarseNetwork {
 public:
  CoarseNetwork(const Network& exact, Length delta)
      : exact_(exact), step_(tick_size(delta)), delta_(2 * (delta / (2 * step_))) {
    const Length step = 2 * step_;
    network_.vertex_count = exact.vertex_count;
    network_.closed_vertices = exact.closed_vertices;
    Flags is_on_open_edge(exact.vertex_count, 0);
    for (Index edge = 0; edge < exact.edge_count(); ++edge) {
      const Length length = 2 * ((exact.length(edge) + step - 1) / step);
      const bool is_open = exact.is_open_edge(edge);
      network_.add_edge(exact.from(edge), exact.to(edge),
                        is_open ? length : std::min(length, delta_), is_open);
      if (is_open) is_on_open_edge[exact.from(edge)] = is_on_open_edge[exact.to(edge)] = 1;
    }
    for (Index vertex = 0; vertex < exact.vertex_count; ++vertex) {
      if (exact.is_open_vertex(vertex) && is_on_open_edge[vertex] == 0) {
        network_.add_edge(vertex, vertex, 0);
      }
    }
    arcs_ = outgoing_arcs(network_);
  }

  const Network& network() const { return network_; }
  const Lists& arcs() const { return arcs_; }
  Length delta() const { return delta_; }

  Point exact_point(Index edge, Length tick) const {
    return exact_place(edge, std::min(tick * step_, exact_length(edge)));
  }
  Point exact_place(Index edge, Length exact_offset) const {
    if (exact_offset == 0) return Point::at_vertex(network_.from(edge));
    return exact_.point_on_edge(edge, exact_offset);
  }

  // The true ticks that round to these. Each is less than half a step away, so two whose ticks are
  // closer than delta here are closer than delta there, and intervals that meet leave no gap.
  std::pair<Length, Length> exact_offsets(Index edge, Tick first, Tick last) const {
    const Length length = exact_length(edge);
    return {std::clamp<Length>(first * step_ - step_ / 2, 0, length),
            std::min(last * step_ + step_ / 2, length)};
  }

 private:
  // The loops that hold lone vertices are not in the true network.
  Length exact_length(Index edge) const {
    return edge < exact_.edge_count() ? exact_.length(edge) : 0;
  }

  // Odd. Delta gets up to 2^20 ticks, an edge 2^30, and all edges together 2^36.
  Length tick_size(Length delta) const {
    double least = static_cast<double>(delta) * 0x1p-20;
    double total = 0;
    for (Index edge = 0; edge < exact_.edge_count(); ++edge) {
      if (!exact_.is_open_edge(edge)) continue;
      least = std::max(least, static_cast<double>(exact_.length(edge)) * 0x1p-30);
      total += static_cast<double>(exact_.length(edge));
    }
    const Length step = (static_cast<Length>(std::max(least, total * 0x1p-36)) + 1) | 1;
    if (2 * step > delta) throw LimitError("the network is more than 2^29 times as long as delta");
    return step;
  }

  const Network& exact_;
  Length step_;  // true ticks in one of these
  Length delta_;
  Network network_;
  Lists arcs_;
};

}  // namespace dispergraph
