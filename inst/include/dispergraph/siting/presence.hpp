// Where on a ruled network some people are.
#pragma once

#include <vector>

#include "demand.hpp"
#include "site_rules.hpp"

namespace dispergraph {

// What a ruled network must name: the demand's points, and then the ends of its stretches.
inline std::vector<RealPoint> named_places(const RealNetwork& network, const Demand& demand) {
  check_network(network);
  check_demand(network, demand);
  std::vector<RealPoint> places = demand.points.value_or(std::vector<RealPoint>());
  if (!demand.stretches) return places;
  Region{*demand.stretches}.list_borders(network, places);
  for (const Region::Stretch& stretch : *demand.stretches) {
    if (stretch.start == stretch.end)
      places.push_back(network.point_on_edge(stretch.edge, stretch.start));
  }
  return places;
}

// The ends of a flagged edge are flagged too.
struct Presence {
  Flags vertices, edges;

  // The network must have named the demand's places.
  Presence(const RuledNetwork& ruled, const Demand& demand)
      : vertices(ruled.network().vertex_count, demand.is_everywhere() ? 1 : 0),
        edges(ruled.network().edge_count(), demand.is_everywhere() ? 1 : 0) {
    const RealNetwork& network = ruled.network();
    for (const Index vertex : ruled.named_vertices()) vertices[vertex] = 1;
    if (demand.is_everywhere()) return;
    for (const Region::Stretch& stretch : stretches_of(ruled.whole(), demand)) {
      ruled.for_each_piece(stretch, [&](Index piece) {
        edges[piece] = vertices[network.from(piece)] = vertices[network.to(piece)] = 1;
      });
    }
  }
};

}  // namespace dispergraph
