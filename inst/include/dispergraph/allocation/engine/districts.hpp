// Cuts an instance into districts of a few dozen chosen sites, along other borders each time. Each
// is searched by itself, while the sites of the others stand still.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "../../network/tiling.hpp"
#include "../../support/marks.hpp"
#include "part.hpp"

namespace dispergraph::allocation {

// Sites are neighbours if they are on one demand's list. A few such pairs are enough.
inline Network network_of_sites(const Instance& instance) {
  Network network;
  network.vertex_count = instance.site_count;
  network.lengths = {1};
  Indices links(instance.site_count, 0);
  for (Index demand = 0; demand < instance.demand_count(); ++demand) {
    const Span sites = instance.sites_of[demand];
    const Index count = instance.kind == Kind::median ? (sites.size() + 3) / 2 : sites.size();
    for (Index rank = 1; rank < std::min(count, sites.size()); ++rank) {
      if (links[sites[rank]] >= 4 && rank != 1 + demand % count) continue;
      ++links[sites[rank]];
      network.Graph::add_edge(sites[(demand + 1) % rank], sites[rank]);
    }
  }
  return network;
}

// About `count` of them. Each has the chosen sites of one tile, the tile's other sites, and all
// demand that these can serve.
inline std::vector<Part> districts_of(const Instance& instance, const Indices& chosen, Index count,
                                      Random& random, Control& control) {
  const Network network = network_of_sites(instance);
  Placement centres;
  for (const Index site : chosen) centres.push_back(Point::at_vertex(site));
  const Tiling tiling =
      Patchwork(network, outgoing_arcs(network), centres, control).cut(count, random, control);
  Marks tiles(tiling.size());
  const Lists demands_of = Lists::gather(tiling.size(), [&](auto emit) {
    for (Index demand = 0; demand < instance.demand_count() && tiling.size() > 0; ++demand) {
      tiles.clear();
      for (const Index site : instance.sites_of[demand]) {
        if (tiles.insert(tiling.tile_of[site])) emit(tiling.tile_of[site], demand);
      }
    }
  });
  std::vector<Part> districts;
  for (Index tile = 0; tile < tiling.size(); ++tile) {
    States states(instance.site_count, State::closed);
    for (const Index site : chosen) states[site] = State::open;
    for (const Index site : tiling.vertices[tile]) states[site] = State::free;
    const Indices demands(demands_of[tile].begin(), demands_of[tile].end());
    districts.push_back(restricted(instance, states, &demands));
    // What the choice has to spare goes to one district.
    Instance& own = districts.back().instance;
    if (tile == 0 || instance.purse.pays_fees()) continue;
    if (instance.limit < instance.site_count) own.limit -= instance.limit - size_of(chosen);
    if (own.purse.has_budget)
      own.purse.budget -= instance.purse.budget - instance.purse.spent_on(chosen);
  }
  return districts;
}

}  // namespace dispergraph::allocation
