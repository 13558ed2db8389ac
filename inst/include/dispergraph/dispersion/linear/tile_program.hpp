// The linear program of one tile, on the columns that are nearly tight.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "axis_rows.hpp"

namespace dispergraph {

// A share of a point on an axis.
struct Mass {
  Interval stretch;
  float value;
};

class TileProgram {
 public:
  static constexpr Price usual_slack = full_price / 64;

  // The masses are in order. Every column with a demand must be in some row. One with no mass is
  // left out from a slack of `most_slack` on.
  TileProgram(const Axis& axis, AxisRows& rows, std::vector<Mass>& masses,
              Price most_slack = usual_slack)
      : axis_(axis), rows_(rows), columns_(rows.last_columns()), masses_(masses) {
    choose_columns(most_slack);
    order_rows();
  }

  Index column_count() const { return size_of(active_); }
  const packing::RangeRows& ranges() const { return ranges_; }

  // Goes on from the masses and the rows' prices, and replaces both. Returns the work done.
  Count solve(int steps, Control& control) && {
    packing::RangeProgram::Side prices;
    for (const Index row : order_) {
      prices.amounts.push_back(static_cast<float>(rows_.rows[row].price) / full_price);
      prices.targets.push_back(static_cast<float>(rows_.rows[row].limit));
    }
    packing::RangeProgram program(ranges_, std::move(values_), std::move(prices));
    const Count work = 20 * program.strip_count() + program.iterate(steps, control);
    for (Index slot = 0; slot < size_of(order_); ++slot) {
      const float price = program.prices()[slot];
      rows_.rows[order_[slot]].price =
          price > 0 ? static_cast<Price>(std::min(price, 1.0F) * full_price) : 0;
    }
    masses_.clear();
    for (Index slot = 0; slot < size_of(active_); ++slot) {
      const float value = program.values()[slot];
      if (value > least_value)
        masses_.push_back({columns_[active_[slot]].stretch, std::min(value, 1.0F)});
    }
    return work;
  }

 private:
  static constexpr float least_value = 1e-3F;

  // Hands each mass to the nearest column on its edge.
  std::vector<float> carried_values() const {
    std::vector<float> values(columns_.size(), 0);
    std::size_t next = 0;
    Index edge = 0;
    for (const Mass& mass : masses_) {
      if (columns_.empty()) break;
      const Count position = mass.stretch.middle();
      while (next + 1 < columns_.size() &&
             columns_[next + 1].stretch.first - position <= position - columns_[next].stretch.end) {
        ++next;
      }
      while (axis_.start_of(edge + 1) <= position) ++edge;
      const Interval& stretch = columns_[next].stretch;
      if (stretch.end > axis_.start_of(edge) && stretch.first < axis_.start_of(edge + 1)) {
        values[next] += mass.value;
      }
    }
    return values;
  }

  void choose_columns(Price most_slack) {
    values_.amounts = carried_values();
    active_.resize(columns_.size());
    ranks_.resize(columns_.size() + 1);
    Index count = 0;
    for (Index number = 0; number < size_of(columns_); ++number) {
      const Column& column = columns_[number];
      const float carried = values_.amounts[number];
      active_[count] = number;
      values_.amounts[count] = carried;
      count +=
          (column.is_bare ? 0 : 1) & ((carried > 0 ? 1 : 0) | (column.slack < most_slack ? 1 : 0));
      ranks_[number + 1] = count;
    }
    active_.resize(count);
    values_.amounts.resize(count);
    values_.targets.resize(count);
    for (Index slot = 0; slot < count; ++slot) {
      values_.targets[slot] = static_cast<float>(columns_[active_[slot]].demand) / full_price;
    }
  }

  // By their middle columns, so that the rows of a band share most of theirs.
  void order_rows() {
    const packing::RangeRows unsorted = rows_.ranges([&](Index column) { return ranks_[column]; });
    std::vector<std::uint64_t> keys, spare;
    for (Index row = 0; row < unsorted.size(); ++row) {
      keys.push_back(static_cast<std::uint64_t>(median_of(unsorted[row])) << 32 | keys.size());
    }
    sort_keys(keys, 32, spare);
    ranges_.reserve(unsorted.size(), unsorted.item_count());
    for (const std::uint64_t key : keys) {
      ranges_.add_list(unsorted[order_.emplace_back(static_cast<Index>(key & 0xffffffff))]);
    }
  }

  static Index median_of(Span ranges) {
    Index left = 0;
    packing::for_each_range(ranges, [&](Index first, Index end) { left += end - first; });
    left /= 2;
    for (Index range = 0; range < ranges.size(); range += 2) {
      if (ranges[range] + left < ranges[range + 1]) return ranges[range] + left;
      left -= ranges[range + 1] - ranges[range];
    }
    return 0;
  }

  const Axis& axis_;
  AxisRows& rows_;
  const std::vector<Column>& columns_;
  std::vector<Mass>& masses_;
  packing::RangeProgram::Side values_;
  packing::RangeRows ranges_;
  Indices active_, order_;
  Indices ranks_;  // how many active columns come before each column
};

}  // namespace dispergraph
