// Finds the steps of some lines that lie around a place, and the nearest of them.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <vector>

#include "../support/marks.hpp"
#include "point_tree.hpp"

namespace dispergraph::lines {

// The steps of some lines, by points along them that are at most `spacing` apart.
class SegmentIndex {
 public:
  SegmentIndex(const Lines& lines, Surface surface, double least_spacing, const Control& control)
      : segments_(segments_of(lines, surface)),
        spacing_(std::max(least_spacing, mean_chord(segments_))),
        tree_(samples(), control),
        seen_(size_of(segments_)) {}

  // In the order of the lines, with no entry between one line and the next.
  const std::vector<Segment>& segments() const { return segments_; }

  // Calls `visit(index)` once for each segment that may be within `radius`, until it returns false.
  template <class Visit>
  void around(const Segment& segment, double radius, Visit visit) {
    seen_.clear();
    std::uint64_t least_rank = 0;
    tree_.search_above(Corridor(segment, radius + spacing_), least_rank, [&](Index sample) {
      if (seen_.insert(owners_[sample]) && !visit(owners_[sample])) {
        least_rank = std::numeric_limits<std::uint64_t>::max();
      }
    });
  }

  // The first of the nearest segments. A `guess` that is close saves time.
  Index nearest(const Position& point, Index guess) const {
    Index best = guess;
    double least = segments_[best].foot(point).distance;
    double reach = least + leeway * spacing_;
    tree_.search_around(point, reach, [&](Index sample, double way) {
      const Index own = owners_[sample];
      const Segment& segment = segments_[own];
      if (own == best || way > least + leeway * norm(segment.to - segment.from)) return;
      const double distance = segment.foot(point).distance;
      if (distance > least || (distance == least && own > best)) return;
      best = own;
      least = distance;
      reach = least + leeway * spacing_;
    });
    return best;
  }

 private:
  // Each place is within half a spacing of a sample, and an arc is at most pi / 2 times its chord.
  static constexpr double leeway = 0.8;

  static std::vector<Segment> segments_of(const Lines& lines, Surface surface) {
    std::vector<Segment> segments;
    for (Index line = 0; line < lines.size(); ++line) {
      for (Index step = lines.first(line); step < lines.last(line); ++step) {
        segments.push_back({surface, surface.position(lines.spots[step]),
                            surface.position(lines.spots[step + 1])});
      }
    }
    return segments;
  }

  // A few long segments are sampled finely, and many about once each.
  static double mean_chord(const std::vector<Segment>& segments) {
    double total = 0;
    for (const Segment& segment : segments) total += norm(segment.to - segment.from);
    return total / std::max(size_of(segments), 10'000);
  }

  std::vector<Position> samples() {
    std::vector<Position> points;
    for (Index own = 0; own < size_of(segments_); ++own) {
      const double chord = norm(segments_[own].to - segments_[own].from);
      const Index count = chord > spacing_ ? static_cast<Index>(std::ceil(chord / spacing_)) : 1;
      for (Index sample = 0; sample < count; ++sample) {
        points.push_back(segments_[own].at((sample + 0.5) / count));
        owners_.push_back(own);
      }
    }
    return points;
  }

  std::vector<Segment> segments_;
  double spacing_;
  Indices owners_;  // of the samples
  PointTree tree_;
  Marks seen_;
};

// Where a segment lies along its line.
struct LineStep {
  Index line;
  double start, length;
};

// In the order of the segments of a SegmentIndex.
inline std::vector<LineStep> line_steps(const Lines& lines, Surface surface) {
  std::vector<LineStep> steps;
  for (Index line = 0; line < lines.size(); ++line) {
    double start = 0;
    for (Index step = lines.first(line); step < lines.last(line); ++step) {
      steps.push_back({line, start, surface.span(lines.spots[step], lines.spots[step + 1])});
      start += steps.back().length;
    }
  }
  return steps;
}

// For each spot, its nearest place on the first of the nearest lines.
struct Feet {
  Indices lines;
  std::vector<double> reached;  // the length from the line's start
  std::vector<Spot> spots;
};

inline Feet nearest_feet(const std::vector<Spot>& spots, const Lines& lines, Surface surface,
                         const Control& control) {
  const SegmentIndex index(lines, surface, 0, control);
  const std::vector<LineStep> steps = line_steps(lines, surface);
  if (steps.empty() && !spots.empty()) throw std::invalid_argument("there are no lines");
  Feet feet;
  for (Index spot = 0, segment = 0; spot < size_of(spots); ++spot) {
    if (spot % 64 == 0) control.check_interrupt();
    const Position at = surface.position(spots[spot]);
    segment = index.nearest(at, segment);
    const LineStep& step = steps[segment];
    const Segment::Foot foot = index.segments()[segment].foot(at);
    feet.lines.push_back(step.line);
    feet.reached.push_back(step.start + foot.share * step.length);
    feet.spots.push_back(surface.spot(foot.position, spots[spot]));
  }
  return feet;
}

}  // namespace dispergraph::lines
