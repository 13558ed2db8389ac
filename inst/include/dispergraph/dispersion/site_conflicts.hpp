// A restriction of any size: points may go only on chosen sites, which conflict if they are closer
// than delta. Every independent set is a placement.
#pragma once

#include <optional>

#include "../network/shortest_paths.hpp"
#include "../packing/packing.hpp"

namespace dispergraph {

// `sites` must be sorted. Nothing if the searches would take more than `max_size` steps in all, or
// time runs out.
inline std::optional<packing::ConflictGraph> site_conflicts(const Network& network,
                                                            const Lists& arcs,
                                                            const Placement& sites, Length delta,
                                                            Count max_size, Control& control) {
  // Entry 2s leads to site s from its edge's first end or its own vertex, and 2s + 1 from the
  // other.
  const Lists approaches = Lists::gather(network.vertex_count, [&](auto emit) {
    for (Index site = 0; site < size_of(sites); ++site) {
      const Point& point = sites[site];
      emit(point.is_vertex() ? point.vertex : network.from(point.edge), 2 * site);
      if (!point.is_vertex()) emit(network.to(point.edge), 2 * site + 1);
    }
  });
  ShortestPaths<Length> paths(network, arcs);
  Marks seen(size_of(sites));
  packing::ConflictGraph graph;
  Count visits = 0;
  for (Index site = 0; site < size_of(sites); ++site) {
    if (visits + graph.item_count() > max_size || control.should_stop()) return std::nullopt;
    const Point& centre = sites[site];
    seen.clear();
    seen.add(site);
    paths.clear();
    paths.add_source(centre, site);
    paths.spread(delta, [&](Index vertex) {
      ++visits;
      for (const Index approach : approaches[vertex]) {
        const Point& other = sites[approach / 2];
        const Length rest =
            approach % 2 == 0 ? other.offset : network.length(other.edge) - other.offset;
        if (paths[vertex].distance + rest < delta && seen.insert(approach / 2))
          graph.add_item(approach / 2);
      }
      return true;
    });
    for (const Index direction : {-1, 1}) {
      for (Index other = site + direction;
           !centre.is_vertex() && other >= 0 && other < size_of(sites); other += direction) {
        if (sites[other].edge != centre.edge ||
            std::abs(sites[other].offset - centre.offset) >= delta)
          break;
        if (seen.insert(other)) graph.add_item(other);
      }
    }
    graph.close_list();
  }
  return graph;
}

}  // namespace dispergraph
