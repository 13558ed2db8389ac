// The places where lines cross.
//
// Two steps that cross have their middles within the longer one's length of each other. So each
// step looks only for shorter ones, and never farther than half its own length from itself.
#pragma once

#include <tuple>
#include <vector>

#include "point_tree.hpp"

namespace dispergraph::lines {

// Calls `visit(step, other)` once for each pair of steps that may come within `margin` of each
// other. Steps of no length are left out.
template <class Visit>
void for_each_close_pair(const Lines& lines, Surface surface, double margin, const Control& control,
                         Visit visit) {
  Indices steps;
  std::vector<Segment> segments;
  std::vector<Position> middles;
  std::vector<double> radii;
  for (Index line = 0; line < lines.size(); ++line) {
    for (Index step = lines.first(line); step < lines.last(line); ++step) {
      const Segment segment{surface, surface.position(lines.spots[step]),
                            surface.position(lines.spots[step + 1])};
      if (segment.from == segment.to) continue;
      steps.push_back(step);
      segments.push_back(segment);
      middles.push_back((segment.from + segment.to) * 0.5);
      radii.push_back(norm(segment.to - segment.from) / 2 + segment.bulge());
    }
  }
  const PointTree tree(middles, control);
  for (Index own = 0; own < size_of(steps); ++own) {
    if (own % 256 == 0) control.check_interrupt();
    const Corridor narrow(segments[own], margin);
    tree.search(Corridor(segments[own], margin + radii[own]), [&](Index other) {
      if (std::tie(radii[other], other) >= std::tie(radii[own], own)) return;
      const Box box = box_of(segments[other]).grown(segments[other].bulge());
      if (narrow.meets(box)) visit(steps[own], steps[other]);
    });
  }
}

struct Crossing {
  Index step, other_step;
  Spot spot;
};

// Where two steps cross, or an end of one is within `margin` of the other. Steps that share a spot
// are skipped.
inline std::vector<Crossing> find_crossings(const Lines& lines, Surface surface, double margin,
                                            const Control& control = Control()) {
  std::vector<Position> positions;
  positions.reserve(lines.spots.size());
  for (const Spot& spot : lines.spots) positions.push_back(surface.position(spot));
  std::vector<Crossing> crossings;
  for_each_close_pair(lines, surface, margin, control, [&](Index step, Index other_step) {
    const Segment own{surface, positions[step], positions[step + 1]};
    const Segment other{surface, positions[other_step], positions[other_step + 1]};
    for (const Position& end : {own.from, own.to}) {
      if (end == other.from || end == other.to) return;
    }
    const auto add = [&](const Position& at) {
      crossings.push_back({step, other_step, surface.spot(at, lines.spots[step])});
    };
    for (const auto& [host, guest] : {std::tie(own, other), std::tie(other, own)}) {
      for (const Position& end : {guest.from, guest.to}) {
        if (host.foot(end).distance <= margin) return add(end);
      }
    }
    const auto side = [](const Segment& of, const Position& at) {
      return dot(of.normal(), at - of.from);
    };
    const double behind = side(other, own.from);
    const double ahead = side(other, own.to);
    if (behind * ahead < 0 && side(own, other.from) * side(own, other.to) < 0) {
      add(own.from + (own.to - own.from) * (behind / (behind - ahead)));
    }
  });
  return crossings;
}

}  // namespace dispergraph::lines
