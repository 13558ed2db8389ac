// Sets of positions on an axis, and whole-number functions on them.
#pragma once

#include <algorithm>
#include <vector>

#include "../support/intervals.hpp"
#include "../support/lists.hpp"

namespace dispergraph::bound {

// The positions from `first` to just before `end`.
struct Interval {
  Count first, end;

  Count middle() const { return (first + end - 1) / 2; }
  bool operator<(const Interval& other) const {
    return first != other.first ? first < other.first : end < other.end;
  }
};

// As a set, they are sorted and apart. As a row, a position counts once for each that holds it.
using Intervals = std::vector<Interval>;

// Sorts them, and joins some that meet, so that each position stays in as many.
inline void stack_intervals(Intervals& intervals) {
  std::sort(intervals.begin(), intervals.end());
  std::size_t kept = 0;
  for (const Interval interval : intervals) {
    const auto first =
        intervals.begin() + static_cast<std::ptrdiff_t>(kept - std::min<std::size_t>(kept, 4));
    const auto end = intervals.begin() + static_cast<std::ptrdiff_t>(kept);
    const auto earlier =
        std::find_if(first, end, [&](const Interval& each) { return each.end == interval.first; });
    if (earlier == end) {
      intervals[kept++] = interval;
    } else {
      earlier->end = interval.end;
    }
  }
  intervals.resize(kept);
}

inline Count position_count(const Intervals& set) {
  Count count = 0;
  for (const auto& [first, end] : set) count += end - first;
  return count;
}

// The first of the set that ends after the position.
inline Intervals::const_iterator interval_from(const Intervals& set, Count position) {
  return std::partition_point(set.begin(), set.end(),
                              [&](const Interval& own) { return own.end <= position; });
}

inline bool has_position(const Intervals& set, Count position) {
  const auto own = interval_from(set, position);
  return own != set.end() && own->first <= position;
}

inline Intervals common(const Intervals& set, const Intervals& others) {
  Intervals found;
  for (const auto& [first, end] : set) {
    if (first == end) continue;
    for (auto other = interval_from(others, first); other != others.end() && other->first < end;
         ++other) {
      found.push_back({std::max(first, other->first), std::min(end, other->end)});
    }
  }
  return found;
}

inline Intervals without(const Intervals& set, const Intervals& others) {
  Intervals found;
  for (auto [first, end] : set) {
    for (auto other = interval_from(others, first); other != others.end() && other->first < end;
         first = other++->end) {
      if (first < other->first) found.push_back({first, other->first});
    }
    if (first < end) found.push_back({first, end});
  }
  return found;
}

}  // namespace dispergraph::bound
