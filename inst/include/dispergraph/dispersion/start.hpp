// Checks a placement that a search is to go on from.
#pragma once

#include <optional>
#include <vector>

#include "../network/is_dispersed.hpp"
#include "../siting/start.hpp"

namespace dispergraph {

// The points on `ruled.network()`. Throws BadStart unless they are sites that keep every distance,
// up to the noise that is_dispersed() forgives. Without a delta, that distance is not checked.
inline std::vector<RealPoint> checked_start(const RuledNetwork& ruled,
                                            const std::vector<RealPoint>& start,
                                            std::optional<Delta> delta,
                                            bool is_spaced_along = true) {
  if (start.empty()) return {};
  std::vector<RealPoint> points = checked_sites(ruled, start, delta ? delta->value() : 0,
                                                delta ? delta->value() : ruled.longest_edge());
  if (delta && is_spaced_along &&
      !is_dispersed(ruled.whole(), start, *delta, ruled.position_noise()))
    throw BadStart("are closer than delta", none);
  return points;
}

// A start is forgiven more noise than a bound allows for. One that needs none of it is a placement
// on the solver's own ticks.
inline bool fits_on_ticks(const Network& network, Placement points,
                          const RuledNetwork::Clearance& clearance) {
  sort_points(points);
  return are_sites(network, points) && is_outside_zones(network, points, clearance.zones) &&
         min_separation(network, points, clearance.delta) >= clearance.delta;
}

// Throws if the checked start shows that the bound is false.
inline void check_bound_on_start(const RuledNetwork& ruled, Delta delta,
                                 const std::vector<RealPoint>& start, Count bound,
                                 bool is_lenient) {
  if (size_of(start) <= bound) return;
  const TickScale scale = ruled.scale(delta);
  const Network ticks = ruled.in_ticks(scale);
  if (fits_on_ticks(ticks, on_ticks(ticks, scale, start),
                    ruled.clearance(scale, delta, is_lenient))) {
    throw InternalError("the bound is below the start");
  }
}

}  // namespace dispergraph
