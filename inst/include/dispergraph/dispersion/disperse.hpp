// The entry point: measures the network in ticks, solves, checks the placement and converts back.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "../network/ticks.hpp"
#include "../network/zero_edges.hpp"
#include "regimes.hpp"
#include "rounding.hpp"
#include "start.hpp"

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
  task.control.check_interrupt();
  check_placement(network, solution.points, task.delta, task.control);
  return solution;
}

inline Solution disperse_outside_zones(const Network& network, const std::vector<Zone>& zones,
                                       const Task& task) {
  if (zones.empty()) return disperse_on_ticks(network, task);
  const Split<Length> open = close_zones(network, zones);
  Solution solution = disperse_on_ticks(open.network(), task.on(open));
  for (Point& point : solution.points) point = open.lift(point);
  check_zones(network, solution.points, zones);
  return solution;
}

// The task's own delta and start are not used, and the `hints` need be no placement. All points lie
// on `ruled.network()`.
inline Dispersion disperse_near(const RuledNetwork& ruled, Delta delta, Task task,
                                const std::vector<RealPoint>& hints, bool is_lenient) {
  const RealNetwork& network = ruled.network();
  TickScale scale = ruled.scale(delta);
  check_countable(network, delta.value());
  const std::optional<Delta> rounded = rounded_up(ruled, delta, scale, task.known_bound);
  if (rounded) scale = ruled.scale(*rounded);
  const auto clearance = ruled.clearance(scale, rounded.value_or(delta), is_lenient);
  task.delta = clearance.delta;
  const Network ticks = ruled.in_ticks(scale);
  task.start = on_ticks(ticks, scale, hints);
  const Solution solution = disperse_outside_zones(ticks, clearance.zones, task);
  Dispersion result{solution.size, solution.upper_bound, solution.methods, {}};
  if (rounded) result.methods.insert(Method::rounding);
  result.points.reserve(solution.points.size());
  for (const Point& point : solution.points) {
    result.points.push_back(in_units(network, point, scale));
  }
  return result;
}

// The same, and never worse than the `start`, which must be a placement.
inline Dispersion disperse_ruled(const RuledNetwork& ruled, Delta delta, const Task& task,
                                 const std::vector<RealPoint>& start = {}, bool is_lenient = true) {
  Dispersion result = disperse_near(ruled, delta, task, start, is_lenient);
  if (start.empty() || size_of(start) < result.size) return result;
  check_bound_on_start(ruled, delta, start, result.upper_bound, is_lenient);
  result.size = size_of(start);
  result.upper_bound = std::max(result.upper_bound, result.size);
  result.methods.insert(Method::start);
  if (task.options.list_points) result.points = start;
  return result;
}

// The most points that are pairwise at least delta apart, or if time runs out, the best placement
// found and a proven bound.
inline Dispersion disperse(const RealNetwork& network, Delta delta, Options options = {},
                           const SiteRules& rules = {}) {
  options = stopping_at_gap(std::move(options));
  const RuledNetwork ruled(network, rules);
  const std::vector<RealPoint> start = checked_start(ruled, options.start, delta);
  options.search.seed = seed_after(options.search.seed, start);
  Control control(options.callbacks);
  Standing standing(control, size_of(start));
  Dispersion result =
      disperse_ruled(ruled, delta, {0, options, control, std::nullopt, {&standing}}, start);
  for (RealPoint& point : result.points) point = ruled.lift(point);
  return result;
}

}  // namespace dispergraph
