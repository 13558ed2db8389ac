// Spreads the points of a placement as far apart as they get without leaving their edges, by
// bisection on the system of margins. That takes no search, and ends at a tight path or cycle.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "../siting/bisection.hpp"
#include "certificate.hpp"
#include "rounding.hpp"

namespace dispergraph {

// A point on a vertex joins an open edge there, the one with most room, so that it can move.
inline Certificate pattern_of(const RealNetwork& network, const std::vector<RealPoint>& points) {
  Certificate pattern{{}, std::vector<Count>(network.edge_count(), 0)};
  for (const RealPoint& point : points) {
    if (!point.is_vertex()) ++pattern.edge_counts[point.edge];
  }
  const auto room = [&](Index edge) {
    if (edge == none || !network.is_open_edge(edge)) return 0.0;
    return network.length(edge) / static_cast<double>(pattern.edge_counts[edge] + 1);
  };
  const Lists arcs = outgoing_arcs(network);
  for (const RealPoint& point : points) {
    if (!point.is_vertex()) continue;
    Index host = none;
    for (const Index arc : arcs[point.vertex]) {
      if (room(edge_of(arc)) > room(host)) host = edge_of(arc);
    }
    if (host == none) {
      pattern.vertices.push_back(point.vertex);
    } else {
      ++pattern.edge_counts[host];
    }
  }
  return pattern;
}

// Checked points that follow the pattern and the rules at this delta, if there are any.
inline std::optional<std::vector<RealPoint>> realized(const RuledNetwork& ruled,
                                                      const Certificate& pattern, Delta delta,
                                                      const Control& control) {
  const TickScale scale = ruled.scale(delta);
  const Network network = ruled.in_ticks(scale);
  const auto [spacing, zones] = ruled.clearance(scale, delta, /*is_lenient=*/false);
  const std::vector<Length> depths = zone_depths(network, zones);
  for (const Index vertex : pattern.vertices) {
    if (depths[vertex] > 0) return std::nullopt;
  }
  std::vector<Length> margins;
  for (const Index end : network.ends) margins.push_back(depths[end]);
  std::optional<Placement> points =
      MarginSystem(network, spacing, pattern).solve_from(std::move(margins), control);
  if (!points) return std::nullopt;
  check_sites(network, *points);
  check_zones(network, *points, zones);
  std::vector<RealPoint> converted;
  for (const Point& point : *points) converted.push_back(in_units(ruled.network(), point, scale));
  return converted;
}

// The points must reach the low end of the range. `realize(pattern, value)` is as realized().
// Returns the value that they reach in the end.
template <class Realize>
double spread_within(Bisection range, const RealNetwork& network, std::vector<RealPoint>& points,
                     Control& control, Realize realize) {
  const Certificate pattern = pattern_of(network, points);
  while (!range.is_proven() && !control.should_stop()) {
    const double value = range.probe(range.low, std::min(range.high, 2 * range.low));
    std::optional<std::vector<RealPoint>> wider = realize(pattern, value);
    (wider ? range.low : range.high) = value;
    if (wider) points = std::move(*wider);
  }
  return range.low;
}

// The points must keep `delta`, and be too many for `too_far`. Returns the delta that they reach.
inline double spread(const RuledNetwork& ruled, const StepValues& values,
                     std::vector<RealPoint>& points, double delta, double too_far,
                     Control& control) {
  if (!ruled.network().has_open_edge()) return std::max(delta, ruled.separation(points, control));
  Bisection range({/*are_largest=*/true, values.unit(), values.limit(size_of(points)).denominator});
  range.low = delta;
  range.high = too_far;
  return spread_within(range, ruled.network(), points, control,
                       [&](const Certificate& pattern, double value) {
                         return realized(ruled, pattern, {value}, control);
                       });
}

}  // namespace dispergraph
