// Unions of intervals, of any type that is a start and an end.
#pragma once

#include <algorithm>
#include <vector>

namespace dispergraph {

// Sorts them, and unites those that meet.
template <class Interval>
void merge_intervals(std::vector<Interval>& intervals) {
  if (intervals.empty()) return;
  std::sort(intervals.begin(), intervals.end());
  auto last = intervals.begin();
  for (const Interval& interval : intervals) {
    const auto [start, end] = interval;
    auto& [last_start, last_end] = *last;
    if (start <= last_end) {
      last_end = std::max(last_end, end);
    } else {
      *++last = interval;
    }
  }
  intervals.erase(last + 1, intervals.end());
}

}  // namespace dispergraph
