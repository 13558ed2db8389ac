// Turns any guess at prices into a proof, by changing the prices of the rows with a limit of 1.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "axis_rows.hpp"

namespace dispergraph {

// Afterwards every column is paid for, unless it is in no such row.
inline Count settle_prices(AxisRows& rows) {
  std::vector<Price> slacks;
  for (const Column& column : rows.columns()) slacks.push_back(column.slack);
  const packing::RangeRows all_ranges = rows.ranges([](Index column) { return column; });
  Count work = 10 * rows.event_count();
  // A rise first has to help several columns, so that few rows pay for all.
  for (const int least_helped : {8, 4, 2, 1, 0}) {
    for (Index number = 0; number < all_ranges.size(); ++number) {
      AxisRows::Row& row = rows.rows[number];
      if (row.limit != 1) continue;
      const Span ranges = all_ranges[number];
      Price least = full_price;
      Count owed = 0;
      packing::for_each_range(ranges, [&](Index first, Index end) {
        for (Index column = first; column < end; ++column) {
          least = std::min(least, slacks[column]);
          owed += std::max(-slacks[column], 0);
        }
        work += 4 + end - first;
      });
      const bool rises = least < 0 && owed >= -Count{least} * least_helped;
      const Price change = least > 0 ? -std::min(least, row.price) : rises ? -least : 0;
      if (change == 0) continue;
      row.price += change;
      packing::for_each_range(ranges, [&](Index first, Index end) {
        for (Index column = first; column < end; ++column) slacks[column] += change;
      });
    }
  }
  return work;
}

}  // namespace dispergraph
