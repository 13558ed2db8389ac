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
  Indices ranges;
  Count work = 10 * rows.event_count();
  // A rise first has to help several columns, so that few rows pay for all.
  for (const int least_helped : {8, 4, 2, 1, 0}) {
    for (AxisRows::Row& row : rows.rows) {
      if (row.limit != 1) continue;
      rows.list_ranges(
          row, [](Index column) { return column; }, ranges);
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
