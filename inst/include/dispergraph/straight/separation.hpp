// The checker for straight-line spacing: the closest pair of positions, by divide and conquer
// (Bentley and Shamos 1976) in O(n log^2 n) on a plane. It shares no code with the solver.
#pragma once

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <vector>

#include "../lines/surface.hpp"

namespace dispergraph::straight {

namespace closest_pair {

using lines::Position;
using Iterator = std::vector<Position>::iterator;

// Sorts the positions along the axis on which they spread most, and returns it.
inline int sort_along_widest(Iterator first, Iterator last) {
  int widest = 0;
  double width = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const auto [low, high] = std::minmax_element(
        first, last, [&](const Position& a, const Position& b) { return a[axis] < b[axis]; });
    if ((*high)[axis] - (*low)[axis] <= width) continue;
    widest = axis;
    width = (*high)[axis] - (*low)[axis];
  }
  std::sort(first, last,
            [&](const Position& a, const Position& b) { return a[widest] < b[widest]; });
  return widest;
}

inline void scan(Iterator first, Iterator last, double& least) {
  if (last - first < 2) return;
  const int axis = sort_along_widest(first, last);
  for (auto one = first; one != last; ++one) {
    for (auto other = one + 1; other != last && (*other)[axis] - (*one)[axis] < least; ++other) {
      least = std::min(least, norm(*other - *one));
    }
  }
}

// The positions are sorted along `axis`.
inline void divide(Iterator first, Iterator last, int axis, double& least) {
  if (least == 0) return;
  if (last - first <= 64) return scan(first, last, least);
  const auto middle = first + (last - first) / 2;
  const double border = (*middle)[axis];
  divide(first, middle, axis, least);
  divide(middle, last, axis, least);
  const auto outside = [&](const Position& at) { return !(std::abs(at[axis] - border) < least); };
  std::vector<Position> strip;
  std::remove_copy_if(first, last, std::back_inserter(strip), outside);
  scan(strip.begin(), strip.end(), least);
}

}  // namespace closest_pair

// Infinite for fewer than two positions.
inline double least_chord(std::vector<lines::Position> positions) {
  double least = std::numeric_limits<double>::infinity();
  if (positions.size() < 2) return least;
  const int axis = closest_pair::sort_along_widest(positions.begin(), positions.end());
  closest_pair::divide(positions.begin(), positions.end(), axis, least);
  return least;
}

// The distance on the surface between two positions that are `chord` apart.
inline double span_of_chord(const lines::Surface& surface, double chord) {
  if (!surface.is_sphere || std::isinf(chord)) return chord;
  return 2 * lines::earth_radius * std::asin(std::min(chord / (2 * lines::earth_radius), 1.0));
}

// The least chord between positions that count as `span` apart. It forgives what rounding may have
// done to their coordinates, but no more than a hundred thousandth.
inline double forgiving_chord(const lines::Surface& surface,
                              const std::vector<lines::Position>& positions, double span) {
  double magnitude = 4 * lines::earth_radius;
  if (!surface.is_sphere) {
    magnitude = span;
    for (const auto& at : positions)
      magnitude = std::max({magnitude, std::abs(at.x), std::abs(at.y)});
  }
  const double least =
      span - std::min(4 * std::numeric_limits<double>::epsilon() * magnitude, 1e-5 * span);
  if (!surface.is_sphere) return least;
  const double half_angle = least / (2 * lines::earth_radius);
  return half_angle > 90 * lines::degree ? least : 2 * lines::earth_radius * std::sin(half_angle);
}

}  // namespace dispergraph::straight
