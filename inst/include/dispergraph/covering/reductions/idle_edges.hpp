// Deletes the edges without demand that no cover needs.
//
// A closed one is idle if no site reaches any demand through it. An open one is idle if none of its
// sites reaches demand beyond both ends, since each can then move to the end on the side it serves.
#pragma once

#include <algorithm>

#include "../../network/renumbering.hpp"
#include "../territory.hpp"

namespace dispergraph::covering {

class IdleEdges : public KeptEdges<Territory> {
 public:
  static bool applies(const Territory& territory, Length /*radius*/) {
    const Flags& needs = territory.needs_edge;
    return std::find(needs.begin(), needs.end(), 0) != needs.end();
  }

  IdleEdges(const Territory& territory, Length radius) {
    std::vector<Zone> demand;
    for (Index vertex = 0; vertex < territory.vertex_count; ++vertex) {
      if (territory.is_needed_vertex(vertex)) demand.push_back({vertex, radius});
      reduced_.add_vertex(territory.is_open_vertex(vertex), territory.is_needed_vertex(vertex));
    }
    const Coverage wanted(territory, demand);
    const NearestSites sites(territory, radius);
    for (Index edge = 0; edge < territory.edge_count(); ++edge) {
      const Index from = territory.from(edge);
      const Index to = territory.to(edge);
      const Length length = territory.length(edge);
      const bool is_useful = territory.is_open_edge(edge)
                                 ? wanted.spare(from) + wanted.spare(to) >= length
                                 : wanted.spare(from) >= length + sites.distance(to) ||
                                       wanted.spare(to) >= length + sites.distance(from);
      if (!is_useful && !territory.is_needed_edge(edge)) continue;
      reduced_.add_edge(from, to, length, territory.is_open_edge(edge),
                        territory.is_needed_edge(edge));
      edges_.push_back(edge);
    }
  }

  void lift_places(Placement& places) const { lift(places); }
};

}  // namespace dispergraph::covering
