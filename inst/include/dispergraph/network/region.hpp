// A closed part of a network, to which the sites may be confined.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "split.hpp"

namespace dispergraph {

struct Region {
  // Both ends belong to it, and they may be one place.
  struct Stretch {
    Index edge;
    double start, end;
  };
  std::vector<Stretch> stretches;
  Indices vertices{};  // besides the ends of the stretches

  static Region of_edges(const BasicNetwork<double>& network, const Indices& edges) {
    Region region;
    for (const Index edge : edges) {
      if (edge < 0 || edge >= network.edge_count()) throw std::invalid_argument("no such edge");
      region.stretches.push_back({edge, 0, network.length(edge)});
    }
    return region;
  }

  // Appends the places at which the network must be split for confine().
  void list_borders(const BasicNetwork<double>& network,
                    std::vector<BasicPoint<double>>& cuts) const {
    for (const auto& [edge, start, end] : stretches) {
      if (edge < 0 || edge >= network.edge_count() ||
          !(start >= 0 && start <= end && end <= network.length(edge))) {
        throw std::invalid_argument("a stretch is off the network");
      }
      for (const double offset : {start, end}) {
        const BasicPoint<double> border = network.point_on_edge(edge, offset);
        if (!border.is_vertex()) cuts.push_back(border);
      }
    }
    for (const Index vertex : vertices) {
      if (vertex < 0 || vertex >= network.vertex_count) {
        throw std::invalid_argument("no such vertex");
      }
    }
  }

  // Closes all that lies outside.
  void confine(Split<double>& split) const {
    BasicNetwork<double>& fine = split.network();
    Flags has_vertex(fine.vertex_count, 0);
    Flags has_edge(fine.edge_count(), 0);
    for (const Index vertex : vertices) has_vertex[vertex] = 1;
    for (const auto& [edge, start, end] : stretches) {
      for (Index piece = split.piece_at(edge, start); piece < fine.edge_count(); ++piece) {
        const auto& own = split.piece(piece);
        if (own.edge != edge || own.start > end) break;
        if (own.start >= start) has_vertex[fine.from(piece)] = 1;
        if (own.end <= end) has_vertex[fine.to(piece)] = 1;
        if (own.start >= start && own.end <= end) has_edge[piece] = 1;
      }
    }
    for (Index vertex = 0; vertex < fine.vertex_count; ++vertex) {
      if (has_vertex[vertex] == 0) fine.close_vertex(vertex);
    }
    for (Index edge = 0; edge < fine.edge_count(); ++edge) {
      if (has_edge[edge] == 0) fine.close_edge(edge);
    }
  }
};

}  // namespace dispergraph
