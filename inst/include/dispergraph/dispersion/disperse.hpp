// The entry point: measures the network in ticks, solves, checks the placement and converts back.
#pragma once

#include <algorithm>
#include <vector>

#include "../network/ticks.hpp"
#include "reductions/zero_edges.hpp"
#include "regimes.hpp"

namespace dispergraph {

struct Dispersion {
  Count size = 0;
  Count upper_bound = 0;
  Methods methods;
  std::vector<RealPoint> points;
};

// On whole ticks; `delta` and all lengths must be even. The points come sorted.
inline Solution disperse_on_ticks(const Network& network, Length delta, const Options& options) {
  Control control(options.callbacks);
  const Task task{delta, options, control};
  Solution solution = solve_reduced<ZeroEdges>(
      network, task, [&](const Network& contracted) { return solve_components(contracted, task); });
  if (!options.list_points) {
    solution.points.clear();
    return solution;
  }
  if (static_cast<Count>(solution.points.size()) != solution.size) {
    throw InternalError("the points listed are not the points counted");
  }
  check_placement(network, solution.points, delta);
  return solution;
}

// Callers hold counts in doubles, where a larger one would be rounded.
inline void check_countable(const RealNetwork& network, Delta delta) {
  double most_points = network.vertex_count;
  for (Index edge = 0; edge < network.edge_count(); ++edge) {
    most_points += network.length(edge) / delta.value() + 1;
  }
  if (most_points > 0x1p53) throw LimitError("about 2^53 points or more would fit");
}

// The most points that are pairwise at least delta apart, or if time runs out, the best placement
// found and a proven bound.
inline Dispersion disperse(const RealNetwork& network, Delta delta, const Options& options = {}) {
  const TickScale scale = scale_of(network, delta);
  check_countable(network, delta);
  const Solution solution = disperse_on_ticks(in_ticks(network, scale), scale.delta(), options);
  Dispersion result{solution.size, solution.upper_bound, solution.methods, {}};
  result.points.reserve(solution.points.size());
  for (const Point& point : solution.points)
    result.points.push_back(in_units(network, point, scale));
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
