// Gives real positions to the stretches that a witness model chose, or explains why there are none.
//
// Even at the far end of its stretch, a point forces a margin on the stretches near it, which
// limits those in turn. If that leaves a stretch empty, its point is dropped, and each push on the
// way there yields a witness that the pusher and the pushed share. If the pushes come round to
// where they began, a cycle is too short for its points wherever they slide, which yields a ring.
#pragma once

#include <algorithm>
#include <array>
#include <deque>
#include <tuple>
#include <utility>
#include <vector>

#include "witness_model.hpp"

namespace dispergraph {

// Disjoint intervals inside edges, each shorter than delta, that cannot all hold a point.
using Ring = std::vector<Anchor>;

class Realization {
 public:
  // Points may leave their stretches by `leeway`.
  Realization(const Network& network, Surroundings& within_delta, Length delta,
              std::vector<Stretch> stretches, Length leeway, Control& control)
      : network_(network),
        within_delta_(within_delta),
        delta_(delta),
        stretches_(std::move(stretches)) {
    std::sort(stretches_.begin(), stretches_.end(), [](const Stretch& a, const Stretch& b) {
      return std::tie(a.edge, a.first, a.vertex, a.last) <
             std::tie(b.edge, b.first, b.vertex, b.last);
    });
    widen(leeway);
    sides_at_ = Lists::gather(network.vertex_count, [&](auto emit) {
      for (Index side = 0; side < 2 * size_of(stretches_); ++side) emit(vertex_of(side), side);
    });
    for (const Stretch& stretch : stretches_) {
      margins_.push_back({stretch.first});
      margins_.push_back({length(size_of(margins_)) - stretch.last});
    }
    is_dropped_.assign(stretches_.size(), 0);
    if (!propagate(control)) return;
    // Each inequality holds with either point at its best and the other at its worst, so it holds
    // for the middles. Rounding to ticks may still break one, which the second pass finds.
    for (Index side = 0; side < size_of(margins_); side += 2) {
      const Length middle = (margins_[side].least + length(side) - margins_[side + 1].least) / 2;
      margins_[side] = {middle};
      margins_[side + 1] = {length(side) - middle};
    }
    if (!propagate(control)) return;
    for (Index point = 0; point < size_of(stretches_); ++point) {
      if (is_dropped_[point] == 0) {
        points_.push_back(stretches_[point].at(network, margins_[2 * point].least));
      }
    }
  }

  // A placement, which is empty if time ran out.
  const Placement& points() const { return points_; }
  // The anchors of the new witnesses.
  const std::vector<std::vector<Anchor>>& conflicts() const { return conflicts_; }
  const std::vector<Ring>& rings() const { return rings_; }

 private:
  // Side 2p is how point p stands to its edge's first end, and side 2p + 1 to the other.
  struct Margin {
    Length least;
    Index cause = none;
  };
  struct Push {
    std::array<Anchor, 2> anchors;
    Index entry;
    Length margin;
    Index earlier;
    Index chain_length;
    bool is_reported = false;
  };

  const Stretch& stretch_of(Index side) const { return stretches_[side / 2]; }
  Length length(Index side) const {
    return stretch_of(side).edge == none ? 0 : network_.length(stretch_of(side).edge);
  }
  Index arc_from(Index side) const { return 2 * stretch_of(side).edge + side % 2; }
  Index vertex_of(Index side) const {
    return stretch_of(side).edge == none ? stretch_of(side).vertex : network_.tail(arc_from(side));
  }

  // Stretches on one edge stay disjoint and in order.
  void widen(Length leeway) {
    for (Index point = 0; point < size_of(stretches_); ++point) {
      Stretch& stretch = stretches_[point];
      const auto shares_edge = [&](Index other) {
        return other >= 0 && other < size_of(stretches_) && stretches_[other].edge == stretch.edge;
      };
      if (stretch.edge == none) continue;
      stretch.first = std::max(stretch.first - leeway,
                               shares_edge(point - 1) ? stretches_[point - 1].last + 1 : 0);
      stretch.last =
          std::min(stretch.last + leeway,
                   shares_edge(point + 1) ? stretches_[point + 1].first - 1 : length(2 * point));
    }
  }

  bool propagate(Control& control) {
    const Indices sides = first_indices(size_of(margins_));
    queue_.assign(sides.begin(), sides.end());
    is_waiting_.assign(margins_.size(), 1);
    for (Count step = 0; !queue_.empty(); ++step) {
      if (step % 64 == 0 && control.should_stop()) return false;
      const Index side = queue_.front();
      queue_.pop_front();
      is_waiting_[side] = 0;
      if (is_dropped_[side / 2] == 0) push_through(side);
    }
    return true;
  }

  // The witness on the segment that starts `offset` from the side's vertex.
  std::array<Anchor, 2> segment(Index side, Length offset) const {
    const Length radius = WitnessBuilder::largest_radius(delta_);
    return {{{network_.point_on_arc(arc_from(side), offset), radius},
             {network_.point_on_arc(arc_from(side), offset + 1), radius}}};
  }

  void push_through(Index exit) {
    const Length behind = margins_[exit ^ 1].least;
    const Length farthest = length(exit) - behind;
    const Length half = delta_ / 2;
    // The next point on the same edge faces this one with the side that looks back.
    const Index step = exit % 2 == 0 ? -2 : 2;
    Index next = (exit ^ 1) + step;
    while (next >= 0 && next < size_of(margins_) && is_dropped_[next / 2] != 0) next += step;
    if (next >= 0 && next < size_of(margins_) && stretch_of(exit).edge != none &&
        stretch_of(next).edge == stretch_of(exit).edge && behind + delta_ > margins_[next].least) {
      push(exit, next, behind + delta_,
           segment(exit ^ 1, std::min(behind + half, length(exit)) - 1));
    }
    if (farthest >= delta_) return;
    const Point gate = Point::at_vertex(vertex_of(exit));
    for (const auto& [vertex, distance] : within_delta_.of(gate)) {
      const Length needed = delta_ - farthest - distance;
      if (needed <= 0) continue;
      for (const Index entry : sides_at_[vertex]) {
        if (entry / 2 == exit / 2 || is_dropped_[entry / 2] != 0 ||
            needed <= margins_[entry].least) {
          continue;
        }
        // The witness lies on the route, delta/2 from the pusher.
        const Length inside = std::min(needed - half, length(entry));
        push(exit, entry, needed,
             farthest >= half ? segment(exit, farthest - half)
             : inside > 0
                 ? segment(entry, inside - 1)
                 : std::array<Anchor, 2>{
                       {{gate, farthest}, {Point::at_vertex(vertex), std::min(needed, half) - 1}}});
      }
    }
  }

  void push(Index exit, Index entry, Length needed, const std::array<Anchor, 2>& anchors) {
    const Index earlier = margins_[exit ^ 1].cause;
    const Index chain_length = earlier == none ? 1 : pushes_[earlier].chain_length + 1;
    margins_[entry] = {needed, size_of(pushes_)};
    pushes_.push_back({anchors, entry, needed, earlier, chain_length});
    // Looking back at every power of two finds a cycle within two laps, at a constant cost a push.
    const bool is_in_cycle =
        (chain_length & (chain_length - 1)) == 0 && report_cycle(size_of(pushes_) - 1);
    if (is_in_cycle || needed + margins_[entry ^ 1].least > length(entry)) {
      is_dropped_[entry / 2] = 1;
      report(margins_[entry].cause);
      report(margins_[entry ^ 1].cause);
    } else if (std::exchange(is_waiting_[entry ^ 1], 1) == 0) {
      queue_.push_back(entry ^ 1);
    }
  }

  bool report_cycle(Index last) {
    Indices lap{last};
    Index push = pushes_[last].earlier;
    for (; push != none && pushes_[push].entry != pushes_[last].entry;
         push = pushes_[push].earlier) {
      lap.push_back(push);
    }
    if (push == none) return false;
    // Each point once, in the order of the stretches.
    const auto point_of = [&](Index each) { return pushes_[each].entry / 2; };
    std::stable_sort(lap.begin(), lap.end(),
                     [&](Index a, Index b) { return point_of(a) < point_of(b); });
    lap.erase(std::unique(lap.begin(), lap.end(),
                          [&](Index a, Index b) { return point_of(a) == point_of(b); }),
              lap.end());
    const Length radius = WitnessBuilder::largest_radius(delta_);
    Ring ring;
    for (const Index each : lap) {
      const Index entry = pushes_[each].entry;
      const Stretch& stretch = stretch_of(entry);
      const Length centre =
          std::clamp(entry % 2 == 0 ? pushes_[each].margin : length(entry) - pushes_[each].margin,
                     stretch.first, stretch.last);
      const bool follows = !ring.empty() && ring.back().place.edge == stretch.edge;
      const Length first = std::max(
          centre - radius, follows ? ring.back().place.offset + ring.back().radius + 1 : 1);
      const Length last_offset = std::min(centre + radius, length(entry) - 1);
      if (first > last_offset) return true;
      ring.push_back(
          {{none, stretch.edge, (first + last_offset + 1) / 2}, (last_offset - first) / 2});
    }
    rings_.push_back(std::move(ring));
    return true;
  }

  void report(Index push) {
    for (; push != none && !std::exchange(pushes_[push].is_reported, true);
         push = pushes_[push].earlier) {
      conflicts_.emplace_back(pushes_[push].anchors.begin(), pushes_[push].anchors.end());
    }
  }

  const Network& network_;
  Surroundings& within_delta_;
  Length delta_;
  std::vector<Stretch> stretches_;
  Lists sides_at_;
  std::vector<Margin> margins_;
  Flags is_dropped_, is_waiting_;
  std::deque<Index> queue_;
  std::vector<Push> pushes_;
  Placement points_;
  std::vector<std::vector<Anchor>> conflicts_;
  std::vector<Ring> rings_;
};

}  // namespace dispergraph
