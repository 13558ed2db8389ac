// The packing solver: reduce the matrix, then its conflict graph, then solve the pieces.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "estimate.hpp"
#include "graph_reduction.hpp"
#include "matrix_reduction.hpp"
#include "pieces.hpp"

namespace dispergraph::packing {

template <class Reduction>
Outcome lifted(Outcome outcome, const Reduction& reduction) {
  outcome.chosen = reduction.lift(std::move(outcome.chosen));
  outcome.value += reduction.gain();
  outcome.upper_bound += reduction.gain();
  return outcome;
}

inline Outcome solve_kernel(const GraphReduction& reduction, const Options& options,
                            Control& control) {
  if (control.should_stop()) return {};
  Outcome outcome = lifted(
      Pieces(reduction.reduced(), options.after(reduction.gain()), control, reduction.weights())
          .solve(),
      reduction);
  outcome.found_by.insert(Method::reductions);
  return outcome;
}

// Adds what still fits, heaviest first: columns of weight 0, and all that a stopped search left
// out.
template <class Model>
Outcome made_maximal(Outcome outcome, const Model& model, const Weights& weights) {
  if (weights.empty()) return outcome;
  const Indices ranking = heaviest_first(weights, first_indices(size_of(weights)));
  outcome.chosen.insert(outcome.chosen.end(), ranking.begin(), ranking.end());
  outcome.chosen = first_fit(model, outcome.chosen);
  const Count value = value_of(weights, outcome.chosen);
  if (std::exchange(outcome.value, value) < value) outcome.found_by.insert(Method::greedy);
  if (!outcome.is_optimal())
    outcome.offer_packing(first_fit(model, ranking), {Method::greedy}, weights);
  outcome.offer_bound(total_weight(weights, size_of(weights)), {});
  return outcome;
}

// With weights, the packing is maximal even if time runs out.
inline Outcome solve(const ConflictGraph& graph, const Weights& weights, const Options& options,
                     Control& control) {
  check_weights(weights, graph.size());
  const GraphReduction reduction(graph, control, /*may_abandon=*/true, weights);
  return made_maximal(solve_kernel(reduction, options, control), graph, weights);
}

inline Outcome solve(const ConflictGraph& graph, const Options& options, Control& control) {
  return solve(graph, {}, options, control);
}

// Solves the problem on as many of the best-ranked columns as fit in a conflict graph. A packing
// that uses any other column is bounded by the prices less that column's reduced cost.
inline Outcome solve_promising_columns(const Matrix& matrix, const Estimate& estimate,
                                       Options options, Control& control,
                                       const Weights& weights = {}) {
  options.reporter.bounds_hold = false;
  for (Index count = matrix.column_count() / 2; !control.should_stop(); count /= 2) {
    Indices columns(estimate.ranking.begin(), estimate.ranking.begin() + count);
    std::sort(columns.begin(), columns.end());
    const std::optional<ConflictGraph> graph =
        conflict_graph(submatrix(matrix, columns, first_indices(matrix.row_count())),
                       options.max_conflicts / 4, control);
    if (!graph) continue;
    Outcome outcome = solve(*graph, select_weights(weights, columns), options, control);
    for (Index& column : outcome.chosen) column = columns[column];
    for (Index rank = count; rank < matrix.column_count(); ++rank) {
      const Count bound =
          estimate.prices.total - estimate.prices.reduced_costs[estimate.ranking[rank]];
      outcome.upper_bound = std::max(outcome.upper_bound, bound / estimate.prices.unit);
    }
    outcome.bounded_by.insert(Method::linear_bound);
    return outcome;
  }
  return {};
}

inline Outcome solve_reduced_matrix(const Matrix& matrix, const Options& options, Control& control,
                                    const Weights& weights = {}) {
  constexpr Count large_matrix = 300'000;
  constexpr int quick_steps = 60;
  constexpr int thorough_steps = 400;
  std::optional<GraphReduction> reduction;
  Outcome fallback;
  const auto reduce = [&] {
    if (const auto graph = conflict_graph(matrix, options.max_conflicts, control)) {
      reduction.emplace(*graph, control, /*may_abandon=*/true, weights);
    }
  };
  if (matrix.rows_of.item_count() < large_matrix) {
    reduce();
  } else {
    run_both(
        options.threads, control,
        [&] { fallback = estimate(matrix, quick_steps, control, weights).outcome; }, reduce);
  }
  options.reporter.note(fallback.value, fallback.upper_bound);
  if (control.should_stop() || (fallback.is_optimal() && !options.prefer_integer_solver)) {
    return fallback;
  }
  Outcome outcome;
  if (reduction) {
    outcome = solve_kernel(*reduction, options, control);
  } else {
    const Estimate thorough = estimate(matrix, thorough_steps, control, weights);
    outcome = solve_promising_columns(matrix, thorough, options, control, weights);
    outcome.absorb(thorough.outcome);
  }
  outcome.absorb(fallback);
  return outcome;
}

inline Outcome reduce_and_solve(Matrix matrix, const Weights& weights, const Options& options,
                                Control& control) {
  const MatrixReduction reduction(std::move(matrix), control, weights);
  if (control.should_stop()) return {};
  return lifted(solve_reduced_matrix(reduction.reduced(), options.after(reduction.gain()), control,
                                     reduction.weights()),
                reduction);
}

// If time runs out early, the packing may be empty and the bound huge.
inline Outcome solve(Matrix matrix, const Options& options, Control& control) {
  return reduce_and_solve(std::move(matrix), {}, options, control);
}

// With weights, the packing is maximal even if time runs out.
inline Outcome solve(Matrix matrix, const Weights& weights, const Options& options,
                     Control& control) {
  check_weights(weights, matrix.column_count());
  if (weights.empty()) return solve(std::move(matrix), options, control);
  return made_maximal(reduce_and_solve(matrix, weights, options, control), matrix, weights);
}

}  // namespace dispergraph::packing
