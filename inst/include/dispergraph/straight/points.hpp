// The most positions, or the best by priority, that keep a straight-line distance: an independent
// set in a unit disc graph, which is NP-hard (Clark, Colbourn and Johnson 1990).
#pragma once

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <tuple>
#include <vector>

#include "../siting/task.hpp"
#include "../support/budgets.hpp"
#include "../support/priorities.hpp"
#include "search.hpp"
#include "separation.hpp"

namespace dispergraph::straight {

struct Choice {
  Indices chosen;         // in rising order; no other position could join them
  Count upper_bound = 0;  // on the size of any choice
  // Of the priorities, and without them the same as the size and its bound.
  double total = 0;
  double total_upper_bound = 0;
  bool is_optimal = true;  // speaks of the total
  Methods methods;
};

// For each position, the first of the heaviest ones that are equal to it, which can replace it.
inline Indices best_twins(const Positions& positions, const packing::Weights& weights) {
  std::vector<std::tuple<double, double, double, Count, Index>> sorted;
  sorted.reserve(positions.size());
  for (const auto& [x, y, z] : positions) {
    sorted.emplace_back(x, y, z, -weights[sorted.size()], size_of(sorted));
  }
  std::sort(sorted.begin(), sorted.end());
  Indices twins(positions.size());
  Index best = none;
  for (const auto& entry : sorted) {
    const Index point = std::get<4>(entry);
    if (best == none || !(positions[best] == positions[point])) best = point;
    twins[point] = best;
  }
  return twins;
}

// The outcome numbers the positions as they were given.
inline packing::Outcome pack_points(const Positions& positions, double chord,
                                    const packing::Weights& weights,
                                    const packing::Options& options, Control& control,
                                    const Indices& start) {
  const Indices twins = best_twins(positions, weights);
  Indices distinct;
  for (Index point = 0; point < size_of(twins); ++point) {
    if (twins[point] == point) distinct.push_back(point);
  }
  const Sites sites(selected(positions, distinct), selected(weights, distinct), chord, control);
  const Indices point_of = selected(distinct, sites.tree.origins());
  const Indices site_of = packing::positions_of(point_of, size_of(positions));
  packing::Outcome outcome =
      Search(sites, options, control).solve(selected(site_of, selected(twins, start)));
  if (outcome.value > outcome.upper_bound) throw InternalError("the bound is below a placement");
  outcome.chosen = selected(point_of, outcome.chosen);
  std::sort(outcome.chosen.begin(), outcome.chosen.end());
  return outcome;
}

inline Methods methods_of(const packing::Outcome& outcome) {
  Methods methods = outcome.found_by;
  add_methods(methods, outcome.bounded_by);
  return methods;
}

inline Choice most_points(const Positions& positions, double chord, const packing::Options& options,
                          Control& control, const Indices& start) {
  const packing::Outcome outcome =
      pack_points(positions, chord, packing::Weights(positions.size(), 1), options, control, start);
  return {outcome.chosen,
          outcome.upper_bound,
          static_cast<double>(outcome.value),
          static_cast<double>(outcome.upper_bound),
          outcome.is_optimal(),
          methods_of(outcome)};
}

// Progress is reported in the caller's priorities, which `options.reporter` cannot hold.
inline Choice best_points(const Positions& positions, double chord, const Priorities& priorities,
                          packing::Options options, Control& control, const Indices& start) {
  Control scaled({[&] { return control.should_stop(); }, [&] { control.check_interrupt(); },
                  [&](double best, double bound) {
                    control.report(priorities.upper_bound(static_cast<Count>(best)),
                                   priorities.upper_bound(static_cast<Count>(bound)));
                  }});
  Standing standing(scaled, -1);
  options.reporter = {options.reporter.standing != nullptr ? &standing : nullptr};
  options.wanted.reset();
  const packing::Outcome outcome =
      pack_points(positions, chord, priorities.weights(), options, scaled, start);
  // The size is not what was asked for, so its bound gets only a brief search.
  packing::Options brief = options;
  brief.max_work = std::min(options.max_work, budget::counting_beside_priorities);
  brief.integer_solver = nullptr;
  brief.reporter = {};
  return {outcome.chosen,
          most_points(positions, chord, brief, control, {}).upper_bound,
          priorities.total(outcome.chosen),
          priorities.upper_bound(outcome.upper_bound),
          priorities.is_optimal(outcome.chosen, outcome.upper_bound),
          methods_of(outcome)};
}

inline void check_input(const Positions& positions, double chord,
                        const std::vector<double>& priorities, const Indices& start) {
  if (!(chord > 0)) throw std::invalid_argument("the least distance must be positive");
  if (!std::isnormal(chord * chord)) throw LimitError("the distance is not from 1e-150 to 1e150");
  for (const auto& [x, y, z] : positions) {
    if (!std::isfinite(x + y + z)) throw std::invalid_argument("positions must be finite");
  }
  if (!priorities.empty() && priorities.size() != positions.size()) {
    throw std::invalid_argument("there must be one priority for each position");
  }
  for (const Index point : start) {
    if (point < 0 || point >= size_of(positions)) throw BadStart("is no position", point);
  }
}

// Two positions conflict if they are closer than `least_chord`. `priorities` is empty to count.
// The answer is never worse than `start`, of which a point that conflicts with an earlier one is
// left out. `options.search.wanted` is a size, and is ignored with priorities.
inline Choice choose_points(const Positions& positions, double least_chord,
                            const std::vector<double>& priorities, const Options& options,
                            Control& control, const Indices& start = {}) {
  check_input(positions, least_chord, priorities, start);
  Choice choice = priorities.empty()
                      ? most_points(positions, least_chord, options.search, control, start)
                      : best_points(positions, least_chord, Priorities(priorities), options.search,
                                    control, start);
  // The margin is for compilers that round the checker's sums another way.
  if (straight::least_chord(selected(positions, choice.chosen)) < least_chord * (1 - 1e-15) ||
      size_of(choice.chosen) > choice.upper_bound) {
    throw InternalError("the chosen points are too close, or exceed their bound");
  }
  return choice;
}

// Flags the positions that are no closer than `least_chord` to any of the `others`.
inline Flags clear_of(const Positions& positions, const Positions& others, double least_chord,
                      const Control& control) {
  const BoxTree tree(others, control);
  Flags is_clear;
  for (const Position& position : positions) {
    if (is_clear.size() % 1024 == 0) control.check_interrupt();
    is_clear.push_back(tree.count(position, least_chord) == 0 ? 1 : 0);
  }
  return is_clear;
}

}  // namespace dispergraph::straight
