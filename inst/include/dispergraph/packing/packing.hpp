// Set packing: choose columns of the greatest total weight so that no two share a row.
//
// The same problem has two forms. The matrix is compact and gives linear-programming bounds; the
// conflict graph, in which a packing is an independent set, allows stronger reductions.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "../support/control.hpp"
#include "../support/disjoint_sets.hpp"
#include "../support/marks.hpp"
#include "weights.hpp"

namespace dispergraph::packing {

// All lists are sorted.
struct Matrix {
  Lists rows_of;
  Lists columns_of;

  static Matrix from_sorted_rows(Lists columns_of, Index column_count) {
    return {columns_of.transposed(column_count), std::move(columns_of)};
  }

  Index column_count() const { return rows_of.size(); }
  Index row_count() const { return columns_of.size(); }
};

// Each vertex's neighbours, in any order.
using ConflictGraph = Lists;

inline Indices positions_of(Span items, Index limit) {
  Indices position(limit, none);
  for (Index next = 0; next < items.size(); ++next) position[items[next]] = next;
  return position;
}

// The chosen lists, with each item replaced by its position or dropped if it has none.
inline Lists select_lists(const Lists& lists, Span chosen, const Indices& position) {
  Lists selected;
  Count most_items = 0;
  for (const Index list : chosen) most_items += lists[list].size();
  selected.reserve(chosen.size(), most_items);
  for (const Index list : chosen) {
    for (const Index item : lists[list]) {
      if (position[item] != none) selected.add_item(position[item]);
    }
    selected.close_list();
  }
  return selected;
}

inline ConflictGraph induced_graph(const ConflictGraph& graph, Span vertices) {
  return select_lists(graph, vertices, positions_of(vertices, graph.size()));
}

// `columns` and `rows` must be sorted.
inline Matrix submatrix(const Matrix& matrix, Span columns, Span rows) {
  return {select_lists(matrix.rows_of, columns, positions_of(rows, matrix.row_count())),
          select_lists(matrix.columns_of, rows, positions_of(columns, matrix.column_count()))};
}

// Nothing if the graph would have more than `max_size` entries, or time runs out.
inline std::optional<ConflictGraph> conflict_graph(const Matrix& matrix, Count max_size,
                                                   Control& control) {
  ConflictGraph graph;
  Marks seen(matrix.column_count());
  for (Index column = 0; column < matrix.column_count(); ++column) {
    if (graph.item_count() > max_size || (column % 16 == 0 && control.should_stop())) {
      return std::nullopt;
    }
    seen.clear();
    seen.add(column);
    for (const Index row : matrix.rows_of[column]) {
      for (const Index other : matrix.columns_of[row]) {
        if (seen.insert(other)) graph.add_item(other);
      }
    }
    graph.close_list();
  }
  return graph;
}

// Takes each vertex of `order` that still fits.
inline Indices first_fit(const ConflictGraph& graph, const Indices& order) {
  Flags blocked(graph.size(), 0);
  Indices chosen;
  for (const Index vertex : order) {
    if (std::exchange(blocked[vertex], 1) != 0) continue;
    chosen.push_back(vertex);
    for (const Index neighbour : graph[vertex]) blocked[neighbour] = 1;
  }
  return chosen;
}

inline Indices first_fit(const Matrix& matrix, const Indices& order) {
  Flags is_used(matrix.row_count(), 0);
  Flags is_tried(matrix.column_count(), 0);
  Indices chosen;
  for (const Index column : order) {
    const Span rows = matrix.rows_of[column];
    if (std::exchange(is_tried[column], 1) != 0 ||
        std::any_of(rows.begin(), rows.end(), [&](Index row) { return is_used[row] != 0; })) {
      continue;
    }
    for (const Index row : rows) is_used[row] = 1;
    chosen.push_back(column);
  }
  return chosen;
}

inline Indices greedy_packing(const ConflictGraph& graph, const Weights& weights = {}) {
  return first_fit(graph, heaviest_first(weights, first_indices(graph.size())));
}

inline bool is_packing(const ConflictGraph& graph, const Indices& vertices) {
  Flags blocked(graph.size(), 0);
  for (const Index vertex : vertices) {
    if (vertex < 0 || vertex >= graph.size() || blocked[vertex] != 0) return false;
    blocked[vertex] = 1;
    for (const Index neighbour : graph[vertex]) blocked[neighbour] = 1;
  }
  return true;
}

// The vertices of each component, sorted.
inline Lists components(const ConflictGraph& graph) {
  DisjointSets sets(graph.size());
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    for (const Index neighbour : graph[vertex]) {
      if (neighbour < vertex) sets.unite(vertex, neighbour);
    }
  }
  return sets.partition().members();
}

}  // namespace dispergraph::packing
