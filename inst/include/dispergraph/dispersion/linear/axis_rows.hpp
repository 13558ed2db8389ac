// Priced rows on an axis, and the columns that they leave.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "../../packing/range_program.hpp"
#include "../../support/radix_sort.hpp"
#include "axis.hpp"

namespace dispergraph {

// A stretch of positions that is in fewer intervals than its neighbours. Prices that pay for these
// pay for all positions.
struct Column {
  Interval stretch;
  Price demand;  // what the fixed rows leave unpaid
  Price slack;   // what all rows pay too much
  bool is_bare;  // in no row that is not fixed
};

class AxisRows {
 public:
  struct Row : Terms {
    Index first_interval, end_interval;
  };
  std::vector<Row> rows;

  explicit AxisRows(Count axis_size) : axis_size_(axis_size) {}

  Index interval_count() const { return size_of(intervals_); }
  const Interval& interval(Index number) const { return intervals_[number]; }

  // Part of a row whose price is not ours to change.
  void add_fixed(const Interval& interval, Price price) { add_interval(interval, {0, price}); }

  void add(const Intervals& intervals, const Terms& terms) {
    rows.push_back({terms, interval_count(), interval_count() + size_of(intervals)});
    for (const Interval& interval : intervals) add_interval(interval, {1, 0});
  }

  template <class IsIdle>
  void drop(IsIdle is_idle) {
    std::size_t kept = 0;
    for (const Row& row : rows) {
      if (!is_idle(row)) {
        rows[kept++] = row;
        continue;
      }
      for (Index each = row.first_interval; each < row.end_interval; ++each)
        payers_[each] = {-1, 0};
    }
    rows.resize(kept);
  }

  // In order. Both calls below refer to the last of these.
  const std::vector<Column>& columns() {
    sort_events();
    for (const Row& row : rows) {
      for (Index each = row.first_interval; each < row.end_interval; ++each) {
        payers_[each].price = row.price;
      }
    }
    columns_.clear();
    column_at_.resize(2 * intervals_.size());
    Count first = 0;
    Count paid = 0;
    Count paid_by_fixed = 0;
    Index held = 0;
    bool follows_loss = true;
    const auto add_column = [&](Count end) {
      columns_.push_back(
          {{first, end}, capped(full_price - paid_by_fixed), capped(paid - full_price), held == 0});
    };
    for (const std::uint64_t event : events_) {
      const auto position = static_cast<Count>(event >> position_shift);
      const bool enters = (event & leaving) == 0;
      if ((enters || position == axis_size_) && follows_loss && position > first)
        add_column(position);
      follows_loss = !enters || position == 0;
      first = position;
      const auto interval = static_cast<Index>(event & (leaving - 1));
      const Payer payer = payers_[interval];
      const Index sign = enters ? 1 : -1;
      paid += sign * payer.price;
      paid_by_fixed += sign * (1 - payer.is_free) * payer.price;
      held += sign * payer.is_free;
      column_at_[2 * interval + (enters ? 0 : 1)] = size_of(columns_);
    }
    if (follows_loss && first < axis_size_) add_column(axis_size_);
    return columns_;
  }

  // The row on some of the columns, of which `rank[c]` come before column c.
  template <class Rank>
  void list_ranges(const Row& row, const Rank& rank, Indices& ranges) const {
    ranges.clear();
    for (Index each = row.first_interval; each < row.end_interval; ++each) {
      const Index first = rank(column_at_[2 * each]);
      const Index end = rank(column_at_[2 * each + 1]);
      if (first == end) continue;
      if (!ranges.empty() && ranges.back() == first) {
        ranges.back() = end;
      } else {
        ranges.push_back(first);
        ranges.push_back(end);
      }
    }
  }

  const std::vector<Column>& last_columns() const { return columns_; }
  Count event_count() const { return static_cast<Count>(events_.size()); }

 private:
  struct Payer {
    Index is_free;  // 0 if it is fixed, and negative once it is dropped
    Price price;
  };

  // An event is a position, whether an interval ends there, and its number. So at one position the
  // gains come first.
  static constexpr int position_shift = 26;
  static constexpr std::uint64_t leaving = std::uint64_t{1} << (position_shift - 1);

  static Price capped(Count amount) {
    return static_cast<Price>(
        std::clamp<Count>(amount, -32 * Count{full_price}, 32 * Count{full_price}));
  }

  void add_interval(const Interval& interval, Payer payer) {
    const auto number = static_cast<std::uint64_t>(interval_count());
    if (number == leaving) throw LimitError("a tile has 2^25 intervals");
    new_events_.push_back(static_cast<std::uint64_t>(interval.first) << position_shift | number);
    new_events_.push_back(static_cast<std::uint64_t>(interval.end) << position_shift | leaving |
                          number);
    intervals_.push_back(interval);
    payers_.push_back(payer);
  }

  void sort_events() {
    sort_keys(new_events_, position_shift - 1, spare_);
    spare_.resize(events_.size() + new_events_.size());
    std::merge(events_.begin(), events_.end(), new_events_.begin(), new_events_.end(),
               spare_.begin());
    new_events_.clear();
    events_.resize(spare_.size());
    std::size_t kept = 0;
    for (const std::uint64_t event : spare_) {
      events_[kept] = event;
      kept += payers_[event & (leaving - 1)].is_free >= 0 ? 1 : 0;
    }
    events_.resize(kept);
  }

  Count axis_size_;
  Intervals intervals_;
  std::vector<Payer> payers_;
  std::vector<std::uint64_t> events_, new_events_, spare_;
  std::vector<Column> columns_;
  Indices column_at_;  // how many columns come before each end of each interval
};

}  // namespace dispergraph
