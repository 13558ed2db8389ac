// A quick packing and bound from the matrix alone, for models so large that the conflict graph may
// come too late or not fit at all.
#pragma once

#include <algorithm>
#include <vector>

#include "linear_program.hpp"
#include "options.hpp"

namespace dispergraph::packing {

struct Estimate {
  Prices prices;
  Indices ranking;  // the columns, most promising first
  Outcome outcome;
};

inline Estimate estimate(const Matrix& matrix, int steps, Control& control,
                         const Weights& weights = {}) {
  LinearProgram program(matrix.column_count(), matrix.columns_of, weights);
  program.iterate(steps, control);
  Estimate result{program.prices(), first_indices(matrix.column_count()), {}};
  result.outcome.offer_bound(result.prices.bound(), {Method::linear_bound});
  // Ranking this many columns would keep an interrupt waiting.
  const auto is_too_late = [&] { return matrix.column_count() > 500'000 && control.should_stop(); };
  if (is_too_late()) return result;
  const std::vector<float>& values = program.values();
  const std::vector<Count>& costs = result.prices.reduced_costs;
  std::vector<std::pair<float, Index>> keyed;
  for (const Index column : result.ranking) {
    const Count price = std::max<Count>(weight_of(weights, column), 1) * result.prices.unit;
    keyed.emplace_back(
        static_cast<float>(costs[column]) / static_cast<float>(price) - values[column], column);
  }
  std::sort(keyed.begin(), keyed.end());
  for (std::size_t rank = 0; rank < keyed.size(); ++rank) result.ranking[rank] = keyed[rank].second;
  if (!is_too_late())
    result.outcome.offer_packing(first_fit(matrix, result.ranking), {Method::greedy}, weights);
  return result;
}

}  // namespace dispergraph::packing
