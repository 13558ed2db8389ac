// The heaviest placement on weighted sites: a greedy one with a covering bound, so that any time
// limit has an answer, and then a packing model of all sites, or of as many as fit.
#pragma once

#include <algorithm>
#include <utility>

#include "../packing/solve.hpp"
#include "../support/budgets.hpp"
#include "weighted_sites.hpp"

namespace dispergraph {

class WeightedSearch {
 public:
  WeightedSearch(const WeightedSites& sites, Length delta, const packing::Options& options,
                 Count max_conflicts, Control& control)
      : sites_(sites),
        delta_(delta),
        options_(options),
        max_conflicts_(max_conflicts),
        control_(control),
        ranking_(sites.ranking()) {}

  // The packing is maximal, and no lighter than `start`.
  packing::Outcome solve(const Indices& start) {
    best_.chosen = sites_.filled(start, ranking_, delta_);
    best_.value = packing::value_of(sites_.weights, best_.chosen);
    best_.found_by = {start.empty() ? Method::greedy : Method::start};
    if (!start.empty()) offer({}, {Method::greedy});
    for (const Indices& centres : {Indices(), hubs_of(sites_.arcs)}) {
      const Indices heaviest = sites_.heaviest_of_cells(centres, delta_);
      best_.offer_bound(packing::value_of(sites_.weights, heaviest), {Method::cover_bound});
      cell_count_ = std::min(cell_count_, size_of(heaviest));
    }
    if (!is_done() && !solve_forest() && !solve_whole()) solve_coarsely();
    return best_;
  }

  // On the number of points in any placement, once solve() has run.
  Count size_bound() const {
    Count count = 0;
    for (Count room = best_.upper_bound; count < cell_count_; ++count) {
      if ((room -= sites_.weights[ranking_[ranking_.size() - 1 - count]]) < 0) break;
    }
    return count;
  }

 private:
  bool is_done() {
    options_.reporter.note(best_.value, best_.upper_bound);
    return best_.is_optimal() || control_.should_stop();
  }

  void offer(const Indices& chosen, const Methods& methods) {
    best_.offer_packing(sites_.filled(chosen, ranking_, delta_), methods, sites_.weights);
  }

  bool solve_forest() {
    const auto outcome = solve_on_forest(sites_, delta_, control_);
    if (!outcome) return false;
    offer(outcome->chosen, outcome->found_by);
    best_.offer_bound(outcome->upper_bound, outcome->bounded_by);
    return true;
  }

  bool solve_whole() {
    constexpr Count slow_conflicts = 10'000'000;
    const Count expected = sites_.expected_conflicts(delta_);
    if (expected / 2 > max_conflicts_) return false;
    // The reductions of so large a graph may outlast the time limit.
    if (expected > slow_conflicts) solve_at(delta_ / 10 + 1, 3 * budget::first_weighted_attempt);
    if (is_done()) return true;
    const auto graph = sites_.conflicts(delta_, max_conflicts_, options_.threads, control_);
    if (!graph) return false;
    packing::Outcome outcome = packing::solve(*graph, sites_.weights, options_, control_);
    // A start is forgiven more noise than the graph allows for.
    if (!outcome.is_optimal() && packing::is_packing(*graph, best_.chosen)) {
      outcome.chosen =
          packing::recombine(*graph, outcome.chosen, best_.chosen, control_, sites_.weights);
    }
    offer(outcome.chosen, outcome.found_by);
    outcome.bounded_by.insert(Method::reductions);
    best_.offer_bound(outcome.upper_bound, outcome.bounded_by);
    return true;
  }

  // Thins the sites, heaviest first, so that each is less than `radius` from a kept one that is at
  // least as heavy. Moving a placement there loses no weight and less than 2 * radius of spacing,
  // so the kept sites give a placement at delta and a bound at delta - 2 * radius. The radius
  // shrinks while the conflicts fit, and the work grows.
  void solve_coarsely() {
    Length radius = std::max<Length>(delta_ / 4, 1);
    Length smallest = 1;
    for (Count work = budget::first_weighted_attempt; !is_done(); work = budget::grown(work, 2)) {
      const std::optional<bool> is_solved = solve_at(radius, work);
      if (!is_solved) {
        smallest = radius += radius / 4 + 1;
        if (2 * radius > delta_) return;
      } else if (radius > smallest) {
        radius = std::max(smallest, radius * 2 / 3);
      } else if (*is_solved || work >= options_.max_work) {
        return;
      }
    }
  }

  // Whether both models were solved, or nothing if they do not fit.
  std::optional<bool> solve_at(Length radius, Count work) {
    packing::Options options = options_;
    options.reporter = {};
    options.integer_solver = nullptr;
    options.max_work = std::min(work, options.max_work);
    const Indices kept = sites_.filled({}, ranking_, radius);
    const WeightedSites coarse = sites_.subset(kept);
    const auto solve_with = [&](Length spacing) -> std::optional<packing::Outcome> {
      const auto graph = coarse.conflicts(spacing, max_conflicts_, options.threads, control_);
      if (!graph) return std::nullopt;
      return packing::solve(*graph, coarse.weights, options, control_);
    };
    std::optional<packing::Outcome> found = solve_with(delta_);
    if (!found) return std::nullopt;
    for (Index& site : found->chosen) site = kept[site];
    offer(found->chosen, found->found_by);
    const auto relaxed = solve_with(delta_ - 2 * (radius - 1));
    if (relaxed) best_.offer_bound(relaxed->upper_bound, relaxed->bounded_by);
    return found->is_optimal() && relaxed && relaxed->is_optimal();
  }

  const WeightedSites& sites_;
  Length delta_;
  packing::Options options_;
  Count max_conflicts_;
  Control& control_;
  Indices ranking_;
  packing::Outcome best_;
  Index cell_count_ = most_indices;
};

}  // namespace dispergraph
