// The radii at which the number of points can change.
//
// Where k points have their least radius, some closed chain of at most 4k + 4 radii is tight, and
// its length is a sum of edge lengths. So if these have a common unit, that limits the radius's
// denominator. With sites only on vertices it is 2, or 1 if the demand lies only on vertices too.
#pragma once

#include <cmath>
#include <optional>

#include "../siting/bisection.hpp"
#include "problem.hpp"

namespace dispergraph::covering {

inline Bisection::Optima optimal_radii(const Problem& problem, Count count) {
  const bool is_discrete = !problem.network().has_open_edge();
  const double discrete_denominator = problem.has_long_demand() ? 2 : 1;
  const double longest = problem.ruled().longest_edge();
  return {/*are_largest=*/false, problem.ruled().scale({longest > 0 ? longest : 1}).common_unit(),
          is_discrete ? discrete_denominator : 4 * static_cast<double>(count) + 4};
}

// A radius just below a simple fraction leaves many cycles too long by a hair, which takes many
// witnesses to show. If `count` points are enough, the next such radius below needs just as many.
inline std::optional<Delta> rounded_radius(const Problem& problem, Delta radius, Count count) {
  const Bisection::Optima radii = optimal_radii(problem, count);
  if (radii.unit == 0 || !problem.network().has_open_edge()) return std::nullopt;
  const double units = radius.value() / radii.unit;
  Delta best{0, 1};
  for (Count parts = 1; parts <= static_cast<Count>(radii.largest_denominator); ++parts) {
    const auto denominator = static_cast<double>(parts);
    const Delta fraction{std::floor(units * (1 + 1e-9) * denominator), denominator};
    if (fraction.value() > best.value()) best = fraction;
  }
  if (best.numerator == 0 || best.value() > units * (1 - 1e-9)) return std::nullopt;
  return Delta{best.numerator * radii.unit, best.denominator};
}

}  // namespace dispergraph::covering
