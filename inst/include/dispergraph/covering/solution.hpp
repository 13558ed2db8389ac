// What every solver of covering returns, and the check that it has passed.
#pragma once

#include "../network/farthest.hpp"
#include "../siting/task.hpp"
#include "territory.hpp"

namespace dispergraph::covering {

struct Solution {
  Count size = 0;
  Count lower_bound = 0;
  Placement points;
  Methods methods;
  Placement witnesses{};  // about where those of its bound were, if a number was `wanted`

  Count& bound() { return lower_bound; }
};

template <class Reduction>
void lift_witnesses(Solution& solution, const Reduction& reduction) {
  if (!solution.witnesses.empty()) reduction.lift_places(solution.witnesses);
}

// `centres` must be sorted.
inline bool reaches_all(const Territory& territory, const Placement& centres, Length radius,
                        const Control& control) {
  const auto farthest = farthest_place<Length>(
      territory, centres, radius + 1,
      [&](Index vertex) { return territory.is_needed_vertex(vertex); },
      [&](Index edge) { return territory.is_needed_edge(edge); }, control);
  return farthest.twice_distance <= 2 * radius;
}

// The result is sorted.
inline Placement with_vertices(Placement points, const Indices& vertices) {
  for (const Index vertex : vertices) points.push_back(Point::at_vertex(vertex));
  sort_points(points);
  return points;
}

// Sorts the centres, and throws unless they are sites that, with the `existing`, reach all demand.
inline void check_cover(const Territory& territory, Placement& centres, Length radius,
                        const Control& control = Control(), const Indices& existing = {}) {
  check_sites(territory, centres);
  sort_points(centres);
  const bool is_cover =
      existing.empty() ? reaches_all(territory, centres, radius, control)
                       : reaches_all(territory, with_vertices(centres, existing), radius, control);
  if (!is_cover) throw InternalError("some demand is out of reach");
}

}  // namespace dispergraph::covering
