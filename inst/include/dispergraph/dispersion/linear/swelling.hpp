// Makes a cut on some points hold for all places near them.
//
// Each point swells into a ball, and two balls conflict while all their places do. A conflict may
// be lost if the heaviest set without conflicts still keeps the cut's limit. A place counts as much
// as its heaviest ball, so a placement counts no more than one such set.
#pragma once

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "../../packing/prices.hpp"
#include "../../packing/small_graph.hpp"
#include "axis.hpp"
#include "overlaps.hpp"

namespace dispergraph {

class Swelling {
 public:
  Swelling(const Network& network, const Lists& arcs, Length delta, const Axis& axis,
           const std::vector<Share>& points, const Overlaps& overlaps)
      : network_(network),
        delta_(static_cast<Tick>(delta)),
        axis_(axis),
        points_(points),
        overlaps_(overlaps),
        paths_(network, arcs),
        slot_(points.size(), none) {}

  // A place is in as many of the intervals as it counts.
  void list(const packing::Cut& cut, Intervals& intervals) {
    load(cut);
    Set growing = alive_;
    // In turns, so that no ball takes all the room.
    for (double radius = delta_ / 100.0; !growing.is_empty(); radius *= 1.5) {
      Set(growing).for_each([&](int ball) {
        const Tick largest = (delta_ - 1 - spans_[ball]) / 2;
        const Tick goal = std::min(static_cast<Tick>(radius), largest);
        if (!alive_.has(ball) || !grow(ball, goal, cut.limit) || goal == largest)
          growing.remove(ball);
      });
    }
    intervals.clear();
    for (Count level = 1; list_level(cut, level); ++level) {
      intervals.insert(intervals.end(), level_.begin(), level_.end());
    }
  }

 private:
  using Graph = packing::SmallGraph<2>;
  using Set = Graph::Set;

  void load(const packing::Cut& cut) {
    alive_ = {};
    for (int ball = 0; ball < size_of(cut.vertices); ++ball) slot_[cut.vertices[ball]] = ball;
    for (int ball = 0; ball < size_of(cut.vertices); ++ball) {
      alive_.add(ball);
      radii_[ball] = 0;
      spans_[ball] = points_[cut.vertices[ball]].span();
      graph_.weights[ball] = cut.weights[ball];
      graph_.neighbours[ball] = {};
      const Tick* distance = overlaps_.distances(cut.vertices[ball]);
      for (const Index point : overlaps_.graph()[cut.vertices[ball]]) {
        if (const Index other = slot_[point]; other != none) {
          graph_.neighbours[ball].add(other);
          distances_[ball][other] = *distance;
        }
        ++distance;
      }
    }
    for (const Index point : cut.vertices) slot_[point] = none;
  }

  // False if a conflict that is needed stops it short.
  bool grow(int ball, Tick goal, Count limit) {
    threatened_.clear();
    const Set neighbours = graph_.neighbours[ball] & alive_;
    neighbours.for_each([&](int other) {
      const Tick room = delta_ - 1 - distances_[ball][other] - radii_[other];
      if (room < goal) threatened_.emplace_back(room, other);
    });
    std::sort(threatened_.begin(), threatened_.end());
    radii_[ball] = goal;
    for (const auto& [room, other] : threatened_) {
      const Count spare = limit - graph_.weights[ball] - graph_.weights[other];
      const Set rest = alive_ - graph_.neighbours[ball] - graph_.neighbours[other];
      if (spare < 0 || graph_.heaviest(rest, spare, spare + 1).weight > spare) {
        radii_[ball] = room;
        break;
      }
      graph_.neighbours[ball].remove(other);
      graph_.neighbours[other].remove(ball);
    }
    // A ball inside another that is as heavy would only hold the others back.
    neighbours.for_each([&](int other) {
      if (distances_[ball][other] + radii_[other] <= radii_[ball] + spans_[ball] &&
          graph_.weights[other] <= graph_.weights[ball]) {
        alive_.remove(other);
      }
    });
    return radii_[ball] == goal;
  }

  bool list_level(const packing::Cut& cut, Count level) {
    union_.clear();
    paths_.clear();
    bool is_any = false;
    alive_.for_each([&](int ball) {
      if (graph_.weights[ball] < level) return;
      is_any = true;
      const auto [edge, first, last, value] = points_[cut.vertices[ball]];
      const Length start = delta_ - 1 - radii_[ball];
      const Tick half = spans_[ball] / 2;
      union_.push_back({{none, edge, first + half}, radii_[ball] + half});
      if (spans_[ball] % 2 != 0) union_.push_back({{none, edge, last - half}, radii_[ball] + half});
      if (first <= radii_[ball]) paths_.offer(network_.from(edge), {start + first});
      const Length rest = network_.length(edge) - last;
      if (rest <= radii_[ball]) paths_.offer(network_.to(edge), {start + rest});
    });
    paths_.spread(delta_, [&](Index vertex) {
      union_.push_back({Point::at_vertex(vertex), delta_ - 1 - paths_[vertex].distance});
      return true;
    });
    axis_.list(union_, level_);
    return is_any;
  }

  const Network& network_;
  Tick delta_;
  const Axis& axis_;
  const std::vector<Share>& points_;
  const Overlaps& overlaps_;
  ShortestPaths<Length> paths_;
  Indices slot_;
  Graph graph_;
  Set alive_;
  std::array<Tick, Set::capacity> radii_{}, spans_{};
  std::vector<std::array<Tick, Set::capacity>> distances_{Set::capacity};
  std::vector<std::pair<Tick, int>> threatened_;
  std::vector<Anchor> union_;
  Intervals level_;
};

}  // namespace dispergraph
