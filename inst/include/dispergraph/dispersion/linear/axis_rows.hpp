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
    if (!new_events_.empty()) sort_events();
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
    column_at_.resize(2 * intervals_.size());
    // Every event writes a column and few keep it, since a branch would mostly be mispredicted.
    drafts_.resize(std::max(drafts_.size(), events_.size() / 2 + 2));
    Draft draft{};
    Index count = 0;
    Index follows_loss = 1;
    for (const std::uint64_t event : events_) {
      const auto position = static_cast<Count>(event >> position_shift);
      const auto leaves = static_cast<Index>(event >> (position_shift - 1) & 1);
      draft.stretch = {draft.stretch.end, position};
      drafts_[count] = draft;
      count += follows_loss & (position > draft.stretch.first ? 1 : 0) &
               ((1 - leaves) | (position == axis_size_ ? 1 : 0));
      follows_loss = leaves | (position == 0 ? 1 : 0);
      const auto interval = static_cast<Index>(event & (leaving - 1));
      const Payer payer = payers_[interval];
      const Index sign = 1 - 2 * leaves;
      draft.paid += sign * payer.price;
      draft.paid_by_fixed += sign * (1 - payer.is_free) * payer.price;
      draft.held += sign * payer.is_free;
      column_at_[2 * interval + leaves] = count;
    }
    draft.stretch = {draft.stretch.end, axis_size_};
    if (draft.stretch.first < axis_size_) drafts_[count++] = draft;
    columns_.resize(count);
    std::transform(drafts_.begin(), drafts_.begin() + count, columns_.begin(),
                   [](const Draft& own) {
                     return Column{own.stretch, capped(full_price - own.paid_by_fixed),
                                   capped(own.paid - full_price), own.held == 0};
                   });
    return columns_;
  }

  // Each row on some of the columns, of which `rank(c)` come before column c.
  template <class Rank>
  packing::RangeRows ranges(const Rank& rank) const {
    packing::RangeRows ranges;
    ranges.reserve(size_of(rows), event_count());
    Indices ends;
    for (const Row& row : rows) {
      ends.resize(std::max<std::size_t>(ends.size(), 2 * (row.end_interval - row.first_interval)));
      Index count = 0;
      Index last_end = none;
      for (Index each = row.first_interval; each < row.end_interval; ++each) {
        const Index first = rank(column_at_[2 * each]);
        const Index end = rank(column_at_[2 * each + 1]);
        // A range that goes on from the last one moves its end, and an empty one is overwritten.
        const Index joins = first == last_end ? 1 : 0;
        ends[count] = first;
        ends[count + 1 - 2 * joins] = end;
        const Index is_new = (1 - joins) & (first != end ? 1 : 0);
        count += 2 * is_new;
        last_end = (joins | is_new) != 0 ? end : last_end;
      }
      ranges.add_list({ends.data(), ends.data() + count});
    }
    return ranges;
  }

  const std::vector<Column>& last_columns() const { return columns_; }
  Count event_count() const { return static_cast<Count>(events_.size()); }

 private:
  struct Payer {
    Index is_free;  // 0 if it is fixed, and negative once it is dropped
    Price price;
  };

  struct Draft {
    Interval stretch;
    Count paid, paid_by_fixed;
    Index held;  // by this many rows that are not fixed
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
    std::size_t kept = 0;
    for (const std::uint64_t event : events_) {
      events_[kept] = event;
      kept += payers_[event & (leaving - 1)].is_free >= 0 ? 1 : 0;
    }
    events_.resize(kept);
    sort_keys(new_events_, position_shift - 1, spare_);
    merge_keys(events_, new_events_, spare_);
    events_.swap(spare_);
    new_events_.clear();
  }

  Count axis_size_;
  Intervals intervals_;
  std::vector<Payer> payers_;
  std::vector<std::uint64_t> events_, new_events_, spare_;
  std::vector<Draft> drafts_;
  std::vector<Column> columns_;
  Indices column_at_;  // how many columns come before each end of each interval
};

}  // namespace dispergraph
