// Closes every place that is too near one of some vertices.
#pragma once

#include <algorithm>
#include <vector>

#include "../support/errors.hpp"
#include "shortest_paths.hpp"
#include "split.hpp"

namespace dispergraph {

// The places less than `radius` from the vertex. Its boundary stays open.
struct Zone {
  Index vertex;
  Length radius;
};

inline Length largest_radius(const std::vector<Zone>& zones) {
  Length largest = 0;
  for (const Zone& zone : zones) largest = std::max(largest, zone.radius);
  return largest;
}

// For each vertex, how far the zones reach beyond it.
inline std::vector<Length> zone_depths(const Network& network, const std::vector<Zone>& zones,
                                       Heading heading = Heading::both) {
  const Length largest = largest_radius(zones);
  const Lists arcs = outgoing_arcs(network, heading);
  ShortestPaths<Length> paths(network, arcs);
  for (const Zone& zone : zones) {
    paths.offer(zone.vertex, {largest - zone.radius, zone.vertex, none});
  }
  paths.spread(largest);
  std::vector<Length> depths(network.vertex_count);
  for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
    depths[vertex] = largest - std::min(paths[vertex].distance, largest);
  }
  return depths;
}

inline Split<Length> close_zones(const Network& network, const std::vector<Zone>& zones) {
  const std::vector<Length> depths = zone_depths(network, zones);
  const auto first_open = [&](Index edge) { return depths[network.from(edge)]; };
  const auto last_open = [&](Index edge) {
    return network.length(edge) - depths[network.to(edge)];
  };
  Placement boundaries;
  for (Index edge = 0; edge < network.edge_count(); ++edge) {
    if (!network.is_open_edge(edge) || first_open(edge) > last_open(edge)) continue;
    for (const Length offset : {first_open(edge), last_open(edge)}) {
      if (offset > 0 && offset < network.length(edge)) boundaries.push_back({none, edge, offset});
    }
  }
  Split<Length> split(network, boundaries);
  for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
    if (depths[vertex] > 0) split.network().close_vertex(vertex);
  }
  for (Index fine = 0; fine < split.network().edge_count(); ++fine) {
    const auto& [edge, start, end] = split.piece(fine);
    if (start < first_open(edge) || end > last_open(edge)) split.network().close_edge(fine);
  }
  return split;
}

// Measures from the points, so that it shares no step with close_zones().
inline bool is_outside_zones(const Network& network, const Placement& points,
                             const std::vector<Zone>& zones) {
  const Lists arcs = outgoing_arcs(network);
  ShortestPaths<Length> nearest(network, arcs);
  nearest.spread_from(points, largest_radius(zones));
  return std::all_of(zones.begin(), zones.end(), [&](const Zone& zone) {
    return nearest[zone.vertex].distance >= zone.radius;
  });
}

inline void check_zones(const Network& network, const Placement& points,
                        const std::vector<Zone>& zones) {
  if (!is_outside_zones(network, points, zones)) throw InternalError("a point is in a closed zone");
}

}  // namespace dispergraph
