// Set cover: choose the fewest columns that together have every row. This folder knows nothing of
// networks, and every row must have a column.
//
// A row that has all the columns of another, and needs no more, is covered along with it. A row
// that needs all its columns takes them. For columns that give way, see heirs_of().
#pragma once

#include <algorithm>
#include <utility>

#include "../packing/matrix_reduction.hpp"

namespace dispergraph::set_cover {

using packing::Matrix;

// From lists in any order.
inline Matrix matrix_of_rows(const Lists& columns_of, Index column_count) {
  Lists rows_of = columns_of.transposed(column_count);
  Lists sorted = rows_of.transposed(columns_of.size());
  return {std::move(rows_of), std::move(sorted)};
}

inline Matrix matrix_of_columns(const Lists& rows_of, Index row_count) {
  Matrix matrix = matrix_of_rows(rows_of, row_count);
  std::swap(matrix.rows_of, matrix.columns_of);
  return matrix;
}

inline bool is_cover(const Matrix& matrix, const Indices& columns) {
  Flags is_covered(matrix.row_count(), 0);
  for (const Index column : columns) {
    if (column < 0 || column >= matrix.column_count()) return false;
    for (const Index row : matrix.rows_of[column]) is_covered[row] = 1;
  }
  return std::count(is_covered.begin(), is_covered.end(), 0) == 0;
}

// Both may be empty, for 1 each.
struct Tariff {
  std::vector<Count> costs{};  // of each column
  Indices needs{};             // how many columns each row needs, of those that it has

  Index need(Index row) const { return needs.empty() ? 1 : needs[row]; }
};

// For each column, itself or a kept one that can replace it, or none if it has no rows.
//
// A column gives way to others that have all its rows and cost no more, if they are as many as any
// of those rows needs. Either one of them is not chosen and takes its place, or it is not needed.
inline Indices heirs_of(const Matrix& matrix, const Tariff& tariff, Control& control) {
  packing::SupersetSearch columns(matrix.rows_of, matrix.columns_of);
  Indices heirs = first_indices(matrix.column_count());
  for (Index column = 0; column < matrix.column_count(); ++column) {
    if (column % 64 == 63 && control.should_stop()) break;
    const Span rows = matrix.rows_of[column];
    if (rows.empty()) {
      heirs[column] = none;
      continue;
    }
    Index lack = 1;
    for (Index next = 0; next < rows.size() && !tariff.needs.empty(); ++next)
      lack = std::max(lack, tariff.needs[rows[next]]);
    columns.for_each_superset(column, [&](Index superset) {
      if ((!tariff.costs.empty() && tariff.costs[superset] > tariff.costs[column]) || --lack > 0)
        return true;
      heirs[column] = superset;
      columns.drop(column);
      return false;
    });
  }
  for (Index& heir : heirs) {
    while (heir != none && heirs[heir] != heir) heir = heirs[heir];
  }
  return heirs;
}

// A component of what the reductions leave.
struct Part {
  Matrix matrix;
  Indices columns;  // their original numbers
  Indices start;    // what became of the given columns
  Indices needs{};
};

class Reduction {
 public:
  Reduction(Matrix matrix, const Indices& start, Control& control, Tariff tariff = {})
      : matrix_(std::move(matrix)),
        tariff_(std::move(tariff)),
        columns_(first_indices(matrix_.column_count())),
        is_start_(matrix_.column_count(), 0) {
    for (const Index column : start) is_start_[column] = 1;
    bool drops_rows = matrix_.row_count() > matrix_.column_count();
    for (int idle_passes = 0; idle_passes < 2 && !control.should_stop(); drops_rows = !drops_rows) {
      const Count before = matrix_.rows_of.item_count();
      work_ += 25 * before;
      drops_rows ? drop_rows(control) : drop_columns(control);
      take_forced();
      const Count removed = before - matrix_.rows_of.item_count();
      idle_passes = removed <= before / 100 ? idle_passes + 1 : 0;
    }
  }

  const Indices& taken() const { return taken_; }
  Count work() const { return work_; }

  // The smallest first.
  std::vector<Part> parts() const {
    DisjointSets sets(matrix_.column_count());
    for (Index row = 0; row < matrix_.row_count(); ++row) {
      for (const Index column : matrix_.columns_of[row]) {
        sets.unite(matrix_.columns_of[row][0], column);
      }
    }
    const Partition partition =
        sets.partition([&](Index column) { return matrix_.rows_of[column].empty(); });
    std::vector<Part> parts(partition.part_count);
    Indices position(matrix_.column_count(), none);
    for (Index column = 0; column < matrix_.column_count(); ++column) {
      if (partition.part_of[column] == none) continue;
      Part& part = parts[partition.part_of[column]];
      position[column] = size_of(part.columns);
      part.columns.push_back(columns_[column]);
      if (is_start_[column] != 0) part.start.push_back(position[column]);
    }
    for (Index row = 0; row < matrix_.row_count(); ++row) {
      const Span columns = matrix_.columns_of[row];
      Part& part = parts[partition.part_of[columns[0]]];
      if (!tariff_.needs.empty()) part.needs.push_back(tariff_.needs[row]);
      Lists& lists = part.matrix.columns_of;
      for (const Index column : columns) lists.add_item(position[column]);
      lists.close_list();
    }
    for (Part& part : parts) {
      part.matrix.rows_of = part.matrix.columns_of.transposed(size_of(part.columns));
    }
    std::stable_sort(parts.begin(), parts.end(), [](const Part& first, const Part& second) {
      return first.columns.size() < second.columns.size();
    });
    return parts;
  }

 private:
  void keep(const Indices& columns, const Indices& rows) {
    matrix_ = packing::submatrix(matrix_, columns, rows);
    if (!tariff_.costs.empty()) tariff_.costs = selected(tariff_.costs, columns);
    if (!tariff_.needs.empty()) tariff_.needs = selected(tariff_.needs, rows);
    for (Index next = 0; next < size_of(columns); ++next) {
      columns_[next] = columns_[columns[next]];
      is_start_[next] = is_start_[columns[next]];
    }
  }

  void drop_rows(Control& control) {
    packing::SupersetSearch rows(matrix_.columns_of, matrix_.rows_of);
    // Short rows first, so that few of those which are dropped anyway are searched from.
    Indices order = first_indices(matrix_.row_count());
    std::stable_sort(order.begin(), order.end(), [&](Index first, Index second) {
      return matrix_.columns_of[first].size() < matrix_.columns_of[second].size();
    });
    for (Index next = 0; next < size_of(order); ++next) {
      if (next % 64 == 0 && control.should_stop()) break;
      if (rows.is_dropped(order[next])) continue;
      rows.for_each_superset(order[next], [&](Index superset) {
        if (tariff_.need(superset) <= tariff_.need(order[next])) rows.drop(superset);
        return true;
      });
    }
    keep(first_indices(matrix_.column_count()), rows.kept());
  }

  void drop_columns(Control& control) {
    const Indices heirs = heirs_of(matrix_, tariff_, control);
    Indices kept;
    for (Index column = 0; column < matrix_.column_count(); ++column) {
      if (heirs[column] == column) kept.push_back(column);
      if (heirs[column] != none) is_start_[heirs[column]] |= is_start_[column];
    }
    keep(kept, first_indices(matrix_.row_count()));
  }

  void take_forced() {
    const std::size_t taken_before = taken_.size();
    Flags is_taken(matrix_.column_count(), 0);
    Indices counts(matrix_.row_count(), 0);
    for (Index row = 0; row < matrix_.row_count(); ++row) {
      if (matrix_.columns_of[row].size() > tariff_.need(row)) continue;
      for (const Index column : matrix_.columns_of[row]) {
        if (std::exchange(is_taken[column], 1) != 0) continue;
        taken_.push_back(columns_[column]);
        for (const Index covered : matrix_.rows_of[column]) ++counts[covered];
      }
    }
    if (taken_.size() == taken_before) return;
    Indices rows;
    for (Index row = 0; row < matrix_.row_count(); ++row) {
      if (counts[row] < tariff_.need(row)) rows.push_back(row);
      if (!tariff_.needs.empty()) tariff_.needs[row] -= counts[row];
    }
    Indices columns;
    for (Index column = 0; column < matrix_.column_count(); ++column) {
      if (is_taken[column] == 0) columns.push_back(column);
    }
    keep(columns, rows);
  }

  Matrix matrix_;
  Tariff tariff_;
  Indices columns_;  // the original number of each column that is left
  Flags is_start_;
  Indices taken_;
  Count work_ = 0;
};

}  // namespace dispergraph::set_cover
