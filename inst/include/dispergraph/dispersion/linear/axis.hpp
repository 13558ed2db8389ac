// The open edges of a network laid end to end, so that any set of sites is a few intervals.
#pragma once

#include <algorithm>
#include <vector>

#include "../../support/intervals.hpp"
#include "../continuous/witness.hpp"
#include "proof.hpp"

namespace dispergraph {

// The positions from `first` to just before `end`.
struct Interval {
  Count first, end;

  Count middle() const { return (first + end - 1) / 2; }
  bool operator<(const Interval& other) const {
    return first != other.first ? first < other.first : end < other.end;
  }
};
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

// A vertex has a position on each of its open edges.
class Axis {
 public:
  Axis(const Network& network, const Lists& arcs) : network_(network), arcs_(arcs) {
    for (Index edge = 0; edge < network.edge_count(); ++edge) {
      starts_.push_back(starts_.back() +
                        (network.is_open_edge(edge) ? network.length(edge) + 1 : 0));
    }
    while (size() >> bucket_shift_ > 2 * Count{network.edge_count()}) ++bucket_shift_;
    for (Index edge = 0; edge < network.edge_count(); ++edge) {
      first_edges_.resize((starts_[edge + 1] + (Count{1} << bucket_shift_) - 1) >> bucket_shift_,
                          edge);
    }
    first_edges_.push_back(network.edge_count() - 1);
  }

  Count size() const { return starts_.back(); }
  Count start_of(Index edge) const { return starts_[edge]; }
  Index edge_at(Count position) const {
    const Index* edge = &first_edges_[position >> bucket_shift_];
    const auto ends = starts_.begin() + 1;
    return static_cast<Index>(std::upper_bound(ends + edge[0], ends + edge[1], position) - ends);
  }

  Interval interval_of(const Piece& piece) const {
    return {starts_[piece.edge] + piece.first, starts_[piece.edge] + piece.last + 1};
  }

  template <class Visit>
  void for_each_piece(const Interval& interval, Visit visit) const {
    for (Index edge = edge_at(interval.first); starts_[edge] < interval.end; ++edge) {
      const Count first = std::max(interval.first, starts_[edge]);
      const Count end = std::min(interval.end, starts_[edge + 1]);
      if (first == end) continue;
      visit(Piece{edge, static_cast<Tick>(first - starts_[edge]),
                  static_cast<Tick>(end - 1 - starts_[edge])});
    }
  }

  void list(const Witness& witness, Intervals& intervals) const {
    intervals.clear();
    const auto add = [&](Index edge, Length first, Length last) {
      if (!network_.is_open_edge(edge)) return;
      intervals.push_back({starts_[edge] + std::max<Length>(first, 0),
                           std::min(starts_[edge] + last + 1, starts_[edge + 1])});
    };
    for (const auto& [place, radius] : witness) {
      if (!place.is_vertex()) {
        add(place.edge, place.offset - radius, place.offset + radius);
        continue;
      }
      for (const Index arc : arcs_[place.vertex]) {
        const Length end = is_forward(arc) ? 0 : network_.arc_length(arc);
        add(edge_of(arc), end - radius, end + radius);
      }
    }
    merge_intervals(intervals);
  }

 private:
  const Network& network_;
  const Lists& arcs_;
  std::vector<Count> starts_{0};
  int bucket_shift_ = 0;
  Indices first_edges_;  // of each bucket of positions
};

}  // namespace dispergraph
