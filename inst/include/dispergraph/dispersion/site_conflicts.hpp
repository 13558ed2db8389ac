// The conflict graph of finitely many sites, in which the independent sets are the placements.
#pragma once

#include <optional>

#include "../packing/packing.hpp"
#include "continuous/layout.hpp"

namespace dispergraph {

// Nothing if it would take more than about `max_size` entries, or time runs out.
inline std::optional<packing::ConflictGraph> site_conflicts(const Network& network,
                                                            Surroundings& within_delta,
                                                            const Placement& sites, Length delta,
                                                            Count max_size, Control& control) {
  Layout layout(network, within_delta, delta);
  for (const Point& site : sites) {
    if (layout.pressure_count() > max_size / 2 || control.should_stop()) return std::nullopt;
    layout.add(site);
  }
  packing::ConflictGraph graph;
  for (Index site = 0; site < size_of(sites); ++site) {
    if (graph.item_count() > max_size) return std::nullopt;
    layout.for_each_overlap(sites[site], site,
                            [&](const Layout::Pressure& other) { graph.add_item(other.point); });
    graph.close_list();
  }
  return graph;
}

}  // namespace dispergraph
