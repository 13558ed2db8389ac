// Whole-number weights on the columns of a packing. An empty list stands for weights of 1.
#pragma once

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "../support/lists.hpp"

namespace dispergraph::packing {

using Weights = std::vector<Count>;

// The weights of a problem sum to at most this, so a double holds any total exactly.
inline constexpr Count most_weight = Count{1} << 53;
// Reductions may raise the sum, but not past this, which leaves prices room in 64 bits.
inline constexpr Count most_reduced_weight = Count{1} << 58;

inline Count weight_of(const Weights& weights, Index column) {
  return weights.empty() ? 1 : weights[column];
}

inline Count value_of(const Weights& weights, Span columns) {
  if (weights.empty()) return columns.size();
  Count value = 0;
  for (const Index column : columns) value += weights[column];
  return value;
}

inline Count total_weight(const Weights& weights, Index column_count) {
  return weights.empty() ? column_count : std::accumulate(weights.begin(), weights.end(), Count{0});
}

// At least 1.
inline Count mean_weight(const Weights& weights) {
  return weights.empty() ? 1 : std::max<Count>(total_weight(weights, 0) / size_of(weights), 1);
}

// Empty if they are all 1, for which there are faster methods.
inline Weights select_weights(const Weights& weights, Span columns) {
  Weights selected;
  const auto is_one = [&](Index column) { return weights[column] == 1; };
  if (weights.empty() || std::all_of(columns.begin(), columns.end(), is_one)) return selected;
  for (const Index column : columns) selected.push_back(weights[column]);
  return selected;
}

inline Indices heaviest_first(const Weights& weights, Indices columns) {
  if (weights.empty()) return columns;
  std::stable_sort(columns.begin(), columns.end(),
                   [&](Index a, Index b) { return weights[a] > weights[b]; });
  return columns;
}

inline void check_weights(const Weights& weights, Index column_count) {
  if (!weights.empty() && size_of(weights) != column_count) {
    throw std::invalid_argument("there must be one weight for each column");
  }
  Count room = most_weight;
  for (const Count weight : weights) {
    if (weight < 0 || weight > room) {
      throw std::invalid_argument("weights must be 0 or more, and sum to at most 2^53");
    }
    room -= weight;
  }
}

}  // namespace dispergraph::packing
