// A k-d tree that finds the points around a segment, in O(log n) for a short one.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "../support/control.hpp"
#include "../support/random.hpp"
#include "surface.hpp"

namespace dispergraph::lines {

struct Box {
  static constexpr double endless = std::numeric_limits<double>::infinity();
  Position low{endless, endless, endless}, high{-endless, -endless, -endless};

  void add(const Position& point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z)};
  }
  Box grown(double by) const { return {low - Position{by, by, by}, high + Position{by, by, by}}; }
  bool holds(const Position& point) const {
    return point.x >= low.x && point.x <= high.x && point.y >= low.y && point.y <= high.y &&
           point.z >= low.z && point.z <= high.z;
  }
  double distance_to(const Position& point) const {
    const auto beyond = [&](int axis) {
      return std::max({low[axis] - point[axis], point[axis] - high[axis], 0.0});
    };
    return norm({beyond(0), beyond(1), beyond(2)});
  }
};

inline Box box_of(const Segment& segment) {
  Box box;
  box.add(segment.from);
  box.add(segment.to);
  return box;
}

// The places within `margin` of a chord along every axis.
class Corridor {
 public:
  Corridor(const Position& from, const Position& to, double margin)
      : from_(from), way_(to - from), margin_(margin) {
    bounds_.add(from);
    bounds_.add(to);
    bounds_ = bounds_.grown(margin);
  }
  Corridor(const Segment& segment, double radius)
      : Corridor(segment.from, segment.to, radius + segment.bulge()) {}

  const Box& bounds() const { return bounds_; }

  bool holds(const Position& point) const {
    if (!bounds_.holds(point)) return false;
    const Position aside = cross(point - from_, way_);
    return dot(aside, aside) <= 3 * margin_ * margin_ * dot(way_, way_);
  }

  bool meets(const Box& tight) const {
    const Box box = tight.grown(margin_);
    double enter = 0;
    double leave = 1;
    for (int axis = 0; axis < 3; ++axis) {
      if (tight.low[axis] > bounds_.high[axis] || tight.high[axis] < bounds_.low[axis])
        return false;
      if (way_[axis] == 0) continue;
      const double low = (box.low[axis] - from_[axis]) / way_[axis];
      const double high = (box.high[axis] - from_[axis]) / way_[axis];
      enter = std::max(enter, std::min(low, high));
      leave = std::min(leave, std::max(low, high));
    }
    return enter <= leave;
  }

 private:
  Position from_, way_;
  double margin_;
  Box bounds_;
};

// A fixed order of the points that has nothing to do with where they are.
inline std::uint64_t rank_of(Index point) { return Random::mix(point + std::uint64_t{1}); }

class PointTree {
 public:
  PointTree(const std::vector<Position>& points, const Control& control) {
    entries_.reserve(points.size());
    for (Index point = 0; point < size_of(points); ++point) {
      entries_.push_back({points[point], point});
    }
    std::size_t leaves = 1;
    while (leaves * leaf_size < points.size()) leaves *= 2;
    cells_.resize(2 * leaves);
    splits_.resize(leaves);
    build(1, 0, size_of(points), control);
  }

  // Calls `visit(point)` for the points in the corridor, and some beside it.
  template <class Visit>
  void search(const Corridor& corridor, Visit visit) const {
    search_above(corridor, 0, visit);
  }

  // The same for points whose rank is at least `least_rank`, which `visit` may raise.
  template <class Visit>
  void search_above(const Corridor& corridor, const std::uint64_t& least_rank, Visit visit) const {
    descend(1, 0, size_of(entries_), corridor, least_rank, visit);
  }

  // Calls `visit(point, distance)` for the points within `reach`, which it may lower. Near ones
  // tend to come first.
  template <class Visit>
  void search_around(const Position& centre, const double& reach, Visit visit) const {
    descend_around(1, 0, size_of(entries_), centre, reach, visit);
  }

  // Flags the points that are sure to have no other within `radius`. That is nearly all of a map's,
  // and far cheaper than a search around each.
  Flags lonely_points(double radius) const {
    Flags is_lonely(entries_.size(), 0);
    const Box nowhere;
    mark_lonely(1, 0, size_of(entries_), {nowhere.high, nowhere.low}, radius, is_lonely);
    return is_lonely;
  }

 private:
  static constexpr std::size_t leaf_size = 16;

  struct Entry {
    Position position;
    Index point;
  };
  struct Cell {
    Box box;
    std::uint64_t top_rank = 0;
  };
  // Apart from the cells, because most searches need nothing else until they are near a leaf.
  struct Split {
    double at;
    int axis;
  };

  static double Position::*coordinate(int axis) {
    return axis == 0 ? &Position::x : axis == 1 ? &Position::y : &Position::z;
  }

  // Every point strictly inside `room` is in this cell.
  void mark_lonely(std::size_t cell, Index begin, Index end, const Box& room, double radius,
                   Flags& is_lonely) const {
    if (cell < splits_.size()) {
      const auto [at, axis] = splits_[cell];
      const Index middle = begin + (end - begin) / 2;
      Box lower = room;
      Box upper = room;
      lower.high.*coordinate(axis) = upper.low.*coordinate(axis) = at;
      mark_lonely(2 * cell, begin, middle, lower, radius, is_lonely);
      return mark_lonely(2 * cell + 1, middle, end, upper, radius, is_lonely);
    }
    const Box inner = room.grown(-2 * radius);
    for (Index own = begin; own < end; ++own) {
      int close_count = 0;
      for (Index other = begin; other < end; ++other) {
        const Position way = entries_[other].position - entries_[own].position;
        close_count += dot(way, way) <= 2 * radius * radius ? 1 : 0;
      }
      is_lonely[entries_[own].point] =
          close_count == 1 && inner.holds(entries_[own].position) ? 1 : 0;
    }
  }

  void build(std::size_t cell, Index begin, Index end, const Control& control) {
    if (end - begin > 65536) control.check_interrupt();
    Cell& own = cells_[cell];
    for (Index entry = begin; entry < end; ++entry) own.box.add(entries_[entry].position);
    if (cell >= splits_.size()) {
      for (Index entry = begin; entry < end; ++entry) {
        own.top_rank = std::max(own.top_rank, rank_of(entries_[entry].point));
      }
      return;
    }
    const Position sides = own.box.high - own.box.low;
    const int axis = sides.x >= std::max(sides.y, sides.z) ? 0 : sides.y >= sides.z ? 1 : 2;
    const auto along = coordinate(axis);
    const Index middle = begin + (end - begin) / 2;
    std::nth_element(
        entries_.begin() + begin, entries_.begin() + middle, entries_.begin() + end,
        [along](const Entry& a, const Entry& b) { return a.position.*along < b.position.*along; });
    splits_[cell] = {entries_[middle].position[axis], axis};
    build(2 * cell, begin, middle, control);
    build(2 * cell + 1, middle, end, control);
    own.top_rank = std::max(cells_[2 * cell].top_rank, cells_[2 * cell + 1].top_rank);
  }

  template <class Visit>
  void descend(std::size_t cell, Index begin, Index end, const Corridor& corridor,
               const std::uint64_t& least_rank, Visit& visit) const {
    const Box& bounds = corridor.bounds();
    while (cell < splits_.size()) {
      const auto [at, axis] = splits_[cell];
      const Index middle = begin + (end - begin) / 2;
      bool goes_right = bounds.low[axis] > at;
      if (!goes_right && bounds.high[axis] >= at) {
        if (cells_[cell].top_rank < least_rank || !corridor.meets(cells_[cell].box)) return;
        goes_right = cells_[2 * cell].top_rank == cells_[cell].top_rank;
        descend(2 * cell + (goes_right ? 0 : 1), goes_right ? begin : middle,
                goes_right ? middle : end, corridor, least_rank, visit);
      }
      cell = 2 * cell + (goes_right ? 1 : 0);
      (goes_right ? begin : end) = middle;
    }
    if (least_rank != 0 && cells_[cell].top_rank < least_rank) return;
    for (Index entry = begin; entry < end; ++entry) {
      const auto& [position, point] = entries_[entry];
      if ((least_rank == 0 || rank_of(point) >= least_rank) && corridor.holds(position))
        visit(point);
    }
  }

  template <class Visit>
  void descend_around(std::size_t cell, Index begin, Index end, const Position& centre,
                      const double& reach, Visit& visit) const {
    if (cells_[cell].box.distance_to(centre) > reach) return;
    if (cell < splits_.size()) {
      const Index middle = begin + (end - begin) / 2;
      const bool is_right = centre[splits_[cell].axis] > splits_[cell].at;
      for (const bool goes_right : {is_right, !is_right}) {
        descend_around(2 * cell + (goes_right ? 1 : 0), goes_right ? middle : begin,
                       goes_right ? end : middle, centre, reach, visit);
      }
      return;
    }
    for (Index entry = begin; entry < end; ++entry) {
      const double distance = norm(entries_[entry].position - centre);
      if (distance <= reach) visit(entries_[entry].point, distance);
    }
  }

  std::vector<Entry> entries_;
  std::vector<Cell> cells_;  // cell c has the halves 2c and 2c + 1
  std::vector<Split> splits_;
};

}  // namespace dispergraph::lines
