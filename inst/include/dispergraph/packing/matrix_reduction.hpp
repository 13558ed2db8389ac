// Reductions that need no conflict graph, and so stay cheap around hubs.
//
// A row whose columns all lie in another row says nothing new. A column that has all the rows of
// another, and no more weight, can be swapped for it. A column with no rows is taken.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "packing.hpp"

namespace dispergraph::packing {

// Finds the lists that contain a given one.
class SupersetSearch {
 public:
  SupersetSearch(const Lists& lists, const Lists& holders) : lists_(lists), holders_(holders) {
    summaries_.reserve(lists.size());
    for (Index list = 0; list < lists.size(); ++list) {
      const Span items = lists[list];
      Summary summary{0, items.size(), none, none};
      for (const Index item : items) summary.bits |= std::uint64_t{1} << (item % 64);
      if (!items.empty()) summary = {summary.bits, items.size(), items[0], *(items.end() - 1)};
      summaries_.push_back(summary);
    }
  }

  void drop(Index list) { summaries_[list].size = none; }
  bool is_dropped(Index list) const { return summaries_[list].size == none; }

  // Calls `found(superset)` for as long as it returns true. The list must not be empty.
  template <class Found>
  void for_each_superset(Index list, Found found) const {
    const Span items = lists_[list];
    const Index rarest = *std::min_element(items.begin(), items.end(), [&](Index a, Index b) {
      return holders_[a].size() < holders_[b].size();
    });
    const Summary inner = summaries_[list];
    for (const Index other : holders_[rarest]) {
      const Summary& outer = summaries_[other];
      if ((inner.bits & ~outer.bits) != 0 || outer.size < inner.size || outer.first > inner.first ||
          outer.last < inner.last || other == list) {
        continue;
      }
      if (contains(lists_[other], items) && !found(other)) return;
    }
  }

  Indices kept() const {
    Indices lists;
    for (Index list = 0; list < lists_.size(); ++list) {
      if (!is_dropped(list)) lists.push_back(list);
    }
    return lists;
  }

 private:
  struct Summary {
    std::uint64_t bits;
    Index size, first, last;
  };

  static bool contains(Span outer, Span inner) {
    if (outer.size() < 8 * inner.size()) {
      return std::includes(outer.begin(), outer.end(), inner.begin(), inner.end());
    }
    const Index* next = outer.begin();
    return std::all_of(inner.begin(), inner.end(), [&](Index item) {
      next = std::lower_bound(next, outer.end(), item);
      return next != outer.end() && *next == item;
    });
  }

  const Lists& lists_;
  const Lists& holders_;
  std::vector<Summary> summaries_;
};

inline Indices essential_rows(const Matrix& matrix, Control& control) {
  SupersetSearch rows(matrix.columns_of, matrix.rows_of);
  for (Index row = 0; row < matrix.row_count(); ++row) {
    if (row % 64 == 0 && control.should_stop()) break;
    if (matrix.columns_of[row].size() < 2) {
      rows.drop(row);
      continue;
    }
    rows.for_each_superset(row, [&](Index) {
      rows.drop(row);
      return false;
    });
  }
  return rows.kept();
}

class MatrixReduction {
 public:
  // Stops when a round removes little: the graph reductions finish the job off a worklist.
  MatrixReduction(Matrix matrix, Control& control, Weights weights = {})
      : matrix_(std::move(matrix)),
        weights_(std::move(weights)),
        columns_(first_indices(matrix_.column_count())) {
    while (!control.should_stop()) {
      const Count size_before = matrix_.rows_of.item_count();
      // Both are judged on the same matrix, which is safe: removing rows keeps every inclusion
      // between columns, and the other way round.
      const Indices rows = essential_rows(matrix_, control);
      const Indices columns = essential_columns(control);
      if (control.should_stop()) break;
      for (Index column = 0; column < matrix_.column_count(); ++column) {
        if (!matrix_.rows_of[column].empty()) continue;
        taken_.push_back(columns_[column]);
        gain_ += weight_of(weights_, column);
      }
      matrix_ = submatrix(matrix_, columns, rows);
      weights_ = select_weights(weights_, columns);
      for (Index next = 0; next < size_of(columns); ++next) {
        columns_[next] = columns_[columns[next]];
      }
      columns_.resize(columns.size());
      if (10 * matrix_.rows_of.item_count() >= 9 * size_before) break;
    }
  }

  const Matrix& reduced() const { return matrix_; }
  const Weights& weights() const { return weights_; }
  Count gain() const { return gain_; }

  Indices lift(Indices chosen) const {
    for (Index& column : chosen) column = columns_[column];
    chosen.insert(chosen.end(), taken_.begin(), taken_.end());
    return chosen;
  }

 private:
  Indices essential_columns(Control& control) const {
    SupersetSearch columns(matrix_.rows_of, matrix_.columns_of);
    for (Index column = 0; column < matrix_.column_count(); ++column) {
      if (column % 64 == 0 && control.should_stop()) break;
      if (columns.is_dropped(column)) continue;
      if (matrix_.rows_of[column].empty() || weight_of(weights_, column) == 0) {
        columns.drop(column);
        continue;
      }
      columns.for_each_superset(column, [&](Index superset) {
        if (weight_of(weights_, superset) <= weight_of(weights_, column)) columns.drop(superset);
        return true;
      });
    }
    return columns.kept();
  }

  Matrix matrix_;
  Weights weights_;
  Count gain_ = 0;
  Indices columns_;  // the original number of each column that is left
  Indices taken_;
};

}  // namespace dispergraph::packing
