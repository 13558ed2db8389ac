// The stretches of some lines that lie within a distance of other lines or points, as the crow
// flies.
//
// The distance to one segment falls and then rises along a step, so the step has one stretch within
// the radius. Its ends are found by bisection, to the last digit and alike on plane and sphere.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "../support/intervals.hpp"
#include "segment_index.hpp"

namespace dispergraph::lines {

using Interval = std::pair<double, double>;

// The shares of `step` that are at most `radius` from `other`, which is a chord on the sphere. The
// answer may also hold shares that are already `known`, which spares most bisections.
inline std::optional<Interval> shares_within(const Segment& step, const Segment& other,
                                             double radius,
                                             const std::vector<Interval>& known = {}) {
  if (!Corridor(step, radius + other.bulge()).meets(box_of(other))) return std::nullopt;
  const auto is_within = [&](double share) {
    return other.foot(step.at(share)).distance <= radius;
  };
  const bool has_start = is_within(0);
  const bool has_end = is_within(1);
  if (has_start && has_end) return Interval{0, 1};
  double inside = has_start ? 0 : 1;
  if (!has_start && !has_end) {
    // Two segments are closest at an end of one, or where they cross.
    const double behind = dot(other.normal(), step.from - other.from);
    const double ahead = dot(other.normal(), step.to - other.from);
    const double across = behind * ahead < 0 ? behind / (behind - ahead) : 0;
    const auto closest = {step.foot(other.from).share, step.foot(other.to).share,
                          step.foot(step.from + (step.to - step.from) * across).share};
    const auto* const found = std::find_if(closest.begin(), closest.end(), is_within);
    if (found == closest.end()) return std::nullopt;
    inside = *found;
  }
  const auto border = [&](double outside) {
    for (const auto& [start, end] : known) {
      const double farthest = outside == 0 ? start : end;
      if (start <= inside && inside <= end && !is_within(farthest)) return farthest;
    }
    double last = inside;
    for (int halving = 0; halving < 53; ++halving) {
      const double middle = (last + outside) / 2;
      (is_within(middle) ? last : outside) = middle;
    }
    return last;
  };
  return Interval{has_start ? 0 : border(0), has_end ? 1 : border(1)};
}

// Calls `visit(line, start, end)` for the stretches at most `radius` from `others`, in order. A
// stretch that reaches the end of its line has exactly that line's length as its end.
template <class Visit>
void for_each_stretch_within(const Lines& lines, const Lines& others, Surface surface,
                             double radius, const Control& control, Visit visit) {
  const double chord = surface.chord(radius);
  SegmentIndex index(others, surface, chord / 2, control);
  std::vector<Interval> stretches;
  std::vector<Interval> shares;
  for (Index line = 0; line < lines.size(); ++line) {
    if (line % 64 == 0) control.check_interrupt();
    stretches.clear();
    double passed = 0;
    for (Index step = lines.first(line); step < lines.last(line); ++step) {
      const Segment own{surface, surface.position(lines.spots[step]),
                        surface.position(lines.spots[step + 1])};
      const double span = surface.span(lines.spots[step], lines.spots[step + 1]);
      shares.clear();
      index.around(own, chord, [&](Index other) {
        if (const auto more = shares_within(own, index.segments()[other], chord, shares)) {
          shares.push_back(*more);
          merge_intervals(shares);
        }
        return shares.empty() || shares[0] != Interval{0, 1};
      });
      for (const auto& [start, end] : shares) {
        stretches.emplace_back(passed + start * span, passed + end * span);
      }
      passed += span;
    }
    merge_intervals(stretches);
    for (const auto& [start, end] : stretches) visit(line, start, end);
  }
}

}  // namespace dispergraph::lines
