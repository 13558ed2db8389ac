// The entry point: measures the network in ticks, solves, checks the placement and converts back.
#pragma once

#include <algorithm>
#include <vector>

#include "../network/ticks.hpp"
#include "reductions/zero_edges.hpp"
#include "regimes.hpp"
#include "site_rules.hpp"

namespace dispergraph {

struct Dispersion {
  Count size = 0;
  Count upper_bound = 0;
  Methods methods;
  std::vector<RealPoint> points;
};

// On whole ticks; delta and all lengths must be even. The points come sorted.
inline Solution disperse_on_ticks(const Network& network, const Task& task) {
  Solution solution = solve_reduced<ZeroEdges>(network, task, solve_components);
  if (!task.options.list_points) {
    solution.points.clear();
    return solution;
  }
  if (static_cast<Count>(solution.points.size()) != solution.size) {
    throw InternalError("the points listed are not the points counted");
  }
  check_placement(network, solution.points, task.delta);
  return solution;
}

inline Solution disperse_outside_zones(const Network& network, const std::vector<Zone>& zones,
                                       const Task& task) {
  if (zones.empty()) return disperse_on_ticks(network, task);
  const Split<Length> open = close_zones(network, zones);
  Solution solution = disperse_on_ticks(open.network(), task);
  for (Point& point : solution.points) point = open.lift(point);
  check_zones(network, solution.points, zones);
  return solution;
}

// The task's own delta is not used. The points lie on `ruled.network()`.
inline Dispersion disperse_ruled(const RuledNetwork& ruled, Delta delta, Task task) {
  const RealNetwork& network = ruled.network();
  const TickScale scale = ruled.scale(delta);
  // Callers hold counts in doubles, where a larger one would be rounded.
  if (total_length(network) / delta.value() + network.edge_count() + network.vertex_count >
      0x1p53) {
    throw LimitError("about 2^53 points or more would fit");
  }
  task.delta = scale.delta();
  const Solution solution = disperse_outside_zones(ruled.in_ticks(scale), ruled.zones(scale), task);
  Dispersion result{solution.size, solution.upper_bound, solution.methods, {}};
  result.points.reserve(solution.points.size());
  for (const Point& point : solution.points) {
    result.points.push_back(in_units(network, point, scale));
  }
  return result;
}

// The most points that are pairwise at least delta apart, or if time runs out, the best placement
// found and a proven bound.
inline Dispersion disperse(const RealNetwork& network, Delta delta, const Options& options = {},
                           const SiteRules& rules = {}) {
  const RuledNetwork ruled(network, rules);
  Control control(options.callbacks);
  Dispersion result = disperse_ruled(ruled, delta, {0, options, control});
  for (RealPoint& point : result.points) point = ruled.lift(point);
  return result;
}

// Under the solver's rounding rule, with room for the noise in the points' own offsets.
inline bool is_dispersed(RealNetwork network, std::vector<RealPoint> points, Delta delta) {
  const TickScale scale = scale_of(network, delta);
  double longest = 0;
  for (const RealPoint& point : points) {
    if (!point.is_vertex()) longest = std::max(longest, network.length(point.edge));
  }
  for (double& length : network.lengths) {
    length = std::max(length, scale.in_units(scale.ticks({length, length})));
  }
  const double least = delta.value() - 8 * noise(delta.value(), longest, delta.value());
  sort_points(points);
  return min_separation(network, points, delta.value()) >= std::max(least, delta.value() / 2);
}

}  // namespace dispergraph
