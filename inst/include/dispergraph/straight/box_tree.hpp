// A k-d tree that finds the positions closer than a chord to a given one. It renumbers them, so
// that positions which are close in space are close in memory. It is built in O(n log n).
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "../lines/point_tree.hpp"

namespace dispergraph::straight {

using lines::Box;
using lines::Position;
using Positions = std::vector<Position>;

// Distances are compared as squares. Rounding is monotone, so what the next two functions say of
// boxes holds for this one on all their positions.
inline double squared_distance(const Position& a, const Position& b) { return dot(a - b, a - b); }

inline double least_squared_distance(const Box& box, const Position& to) {
  const auto gap = [](double low, double high, double at) {
    return std::max(std::max(low - at, at - high), 0.0);
  };
  const Position way{gap(box.low.x, box.high.x, to.x), gap(box.low.y, box.high.y, to.y),
                     gap(box.low.z, box.high.z, to.z)};
  return dot(way, way);
}

inline double largest_squared_distance(const Box& a, const Box& b) {
  const Position out = a.high - b.low;
  const Position back = b.high - a.low;
  const Position way{std::max(out.x, back.x), std::max(out.y, back.y), std::max(out.z, back.z)};
  return dot(way, way);
}

class BoxTree {
 public:
  // The points from `begin` up to `end`. Its first half is the next cell.
  struct Cell {
    Box box;
    Index begin, end;
    Index after;  // the first cell that is no part of this one
  };

  BoxTree(const Positions& positions, const Control& control) {
    std::vector<Entry> entries;
    entries.reserve(positions.size());
    for (const Position& position : positions) entries.push_back({position, size_of(entries)});
    if (!entries.empty()) build(entries, 0, size_of(entries), control);
    positions_.reserve(entries.size());
    for (const Entry& entry : entries) {
      positions_.push_back(entry.position);
      origins_.push_back(entry.origin);
    }
  }

  Index size() const { return size_of(positions_); }
  const Position& operator[](Index point) const { return positions_[point]; }
  const Positions& positions() const { return positions_; }
  // Each point's number among the positions that were given.
  const Indices& origins() const { return origins_; }

  // From the root down. `enter(cell, is_leaf)` says whether to go on to the cell's halves.
  template <class Enter>
  void walk(Enter enter) const {
    for (Index next = 0; next < size_of(cells_);) {
      const Cell& cell = cells_[next];
      next = enter(cell, cell.after == next + 1) ? next + 1 : cell.after;
    }
  }

  // Replaces `found` by the points closer than `chord`, in rising order.
  void find(const Position& centre, double chord, Indices& found) const {
    const double limit = chord * chord;
    found.clear();
    walk([&](const Cell& cell, bool is_leaf) {
      if (least_squared_distance(cell.box, centre) >= limit) return false;
      if (!is_leaf) return true;
      std::array<Index, leaf_size> hits;
      Index count = 0;
      for (Index point = cell.begin; point < cell.end; ++point) {
        hits[count] = point;
        count += squared_distance(positions_[point], centre) < limit ? 1 : 0;
      }
      found.insert(found.end(), hits.begin(), hits.begin() + count);
      return false;
    });
  }

  // How many points `find()` would give, without a look at each.
  Index count(const Position& centre, double chord) const {
    const double limit = chord * chord;
    Index total = 0;
    walk([&](const Cell& cell, bool is_leaf) {
      if (least_squared_distance(cell.box, centre) >= limit) return false;
      if (largest_squared_distance(cell.box, {centre, centre}) < limit) {
        total += cell.end - cell.begin;
        return false;
      }
      for (Index point = cell.begin; is_leaf && point < cell.end; ++point) {
        total += squared_distance(positions_[point], centre) < limit ? 1 : 0;
      }
      return true;
    });
    return total;
  }

 private:
  static constexpr Index leaf_size = 24;

  struct Entry {
    Position position;
    Index origin;
  };

  // Ties go by origin, so that the numbering is the same with every standard library.
  void build(std::vector<Entry>& entries, Index begin, Index end, const Control& control) {
    if (end - begin > 65536) control.check_interrupt();
    Box box;
    for (Index entry = begin; entry < end; ++entry) box.add(entries[entry].position);
    const std::size_t cell = cells_.size();
    cells_.push_back({box, begin, end, none});
    const Position sides = box.high - box.low;
    const auto along = sides.x >= std::max(sides.y, sides.z) ? &Position::x
                       : sides.y >= sides.z                  ? &Position::y
                                                             : &Position::z;
    const auto is_before = [along](const Entry& a, const Entry& b) {
      return a.position.*along != b.position.*along ? a.position.*along < b.position.*along
                                                    : a.origin < b.origin;
    };
    const auto first = entries.begin();
    if (end - begin <= leaf_size) {
      std::sort(first + begin, first + end, is_before);
    } else {
      const Index middle = begin + (end - begin) / 2;
      std::nth_element(first + begin, first + middle, first + end, is_before);
      build(entries, begin, middle, control);
      build(entries, middle, end, control);
    }
    cells_[cell].after = size_of(cells_);
  }

  Positions positions_;
  Indices origins_;
  std::vector<Cell> cells_;
};

}  // namespace dispergraph::straight
