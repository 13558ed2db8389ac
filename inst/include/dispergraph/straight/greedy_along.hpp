// A placement along lines, by straight distances, in which each point is exactly delta from an
// earlier one or at the end of a line. No point can be added to it, and a straight road gets its
// optimum however it is divided, which places on a grid would miss.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "../lines/vicinity.hpp"

namespace dispergraph::straight {

struct LineSite {
  Index line;
  double offset;
  lines::Position position;
};

// Cubes of one size, by a hash. Two that share it are treated as one, which only adds neighbours.
class Cubes {
 public:
  explicit Cubes(double side) : side_(side) {}

  Indices& at(const lines::Position& position) { return members_[key(position, 0, 0, 0)]; }

  // Calls `visit(members)` for the cubes that may hold a position within one side of this one.
  template <class Visit>
  void around(const lines::Position& position, Visit visit) const {
    for (int step = 0; step < 27; ++step) {
      const auto found = members_.find(key(position, step % 3 - 1, step / 3 % 3 - 1, step / 9 - 1));
      if (found != members_.end()) visit(found->second);
    }
  }

 private:
  std::uint64_t key(const lines::Position& position, int x, int y, int z) const {
    std::uint64_t hash = 0;
    for (const auto& [value, step] :
         {std::pair(position.x, x), std::pair(position.y, y), std::pair(position.z, z)}) {
      const auto cell = static_cast<Count>(std::clamp(std::floor(value / side_), -0x1p60, 0x1p60));
      hash = Random::mix(hash + static_cast<std::uint64_t>(cell + step) + 1);
    }
    return hash;
  }

  double side_;
  std::unordered_map<std::uint64_t, Indices> members_;
};

// The two ends of each line, with those that no other line shares first.
inline std::vector<LineSite> ends_of(const lines::Lines& drawn, lines::Surface surface) {
  std::vector<LineSite> ends;
  for (Index line = 0; line < drawn.size(); ++line) {
    ends.push_back({line, 0, surface.position(drawn.spots[drawn.first(line)])});
    ends.push_back(
        {line, surface.length(drawn, line), surface.position(drawn.spots[drawn.last(line)])});
  }
  std::sort(ends.begin(), ends.end(), [](const LineSite& a, const LineSite& b) {
    return std::tie(a.position.x, a.position.y, a.position.z, a.line, a.offset) <
           std::tie(b.position.x, b.position.y, b.position.z, b.line, b.offset);
  });
  std::array<std::vector<LineSite>, 2> groups;
  for (std::size_t end = 0; end < ends.size(); ++end) {
    const bool is_shared = (end > 0 && ends[end - 1].position == ends[end].position) ||
                           (end + 1 < ends.size() && ends[end + 1].position == ends[end].position);
    groups[is_shared ? 1 : 0].push_back(ends[end]);
  }
  groups[0].insert(groups[0].end(), groups[1].begin(), groups[1].end());
  return groups[0];
}

// Points keep `least_chord`, which is `chord` less the noise.
inline std::vector<LineSite> greedy_along(const lines::Lines& drawn, lines::Surface surface,
                                          double chord, double least_chord,
                                          const Control& control) {
  const std::vector<lines::LineStep> steps = lines::line_steps(drawn, surface);
  lines::SegmentIndex index(drawn, surface, chord / 2, control);
  Cubes cubes(chord);
  std::vector<LineSite> placed;
  std::vector<LineSite> pending = ends_of(drawn, surface);
  std::reverse(pending.begin(), pending.end());
  while (!pending.empty()) {
    const LineSite site = pending.back();
    pending.pop_back();
    bool is_free = true;
    cubes.around(site.position, [&](const Indices& others) {
      for (const Index other : others) {
        is_free = is_free && norm(placed[other].position - site.position) >= least_chord;
      }
    });
    if (!is_free) continue;
    if (placed.size() % 64 == 0) control.check_interrupt();
    cubes.at(site.position).push_back(size_of(placed));
    placed.push_back(site);
    const lines::Segment centre{surface, site.position, site.position};
    index.around(centre, chord, [&](Index own) {
      const lines::Segment& segment = index.segments()[own];
      const lines::Interval shares =
          lines::shares_within(segment, centre, chord).value_or(lines::Interval{0, 1});
      for (const double share : {shares.first, shares.second}) {
        if (share == 0 || share == 1) continue;
        const lines::LineStep& step = steps[own];
        pending.push_back({step.line, step.start + share * step.length, segment.at(share)});
      }
      return true;
    });
  }
  return placed;
}

}  // namespace dispergraph::straight
