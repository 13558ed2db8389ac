// The half of a piece's work that lowers its bound: cliques, then cuts, then branching. Branching
// asks only whether a value near the bound can be reached, so that each answer narrows the gap.
#pragma once

#include <memory>
#include <optional>

#include "branching.hpp"
#include "options.hpp"
#include "relaxation.hpp"

namespace dispergraph::packing {

class Bounder {
 public:
  Bounder(const ConflictGraph& graph, std::uint64_t seed, const Weights& weights = {})
      : graph_(graph), weights_(weights), seed_(seed), relaxation_(graph, seed, weights) {}

  const Relaxation& relaxation() const { return relaxation_; }

  // Returns the work done, which may pass `budget` by one step.
  Count advance(Count budget, Outcome& outcome, Control& control) {
    Count work = 0;
    while (work < budget && !outcome.is_optimal() && !control.should_stop()) {
      if (relaxation_.cuts_are_spent()) {
        work += branch(outcome, control);
        continue;
      }
      const bool is_early = !relaxation_.cliques_are_spent();
      work += is_early ? relaxation_.add_cliques(control)
                       : relaxation_.add_cuts(budget - work, control);
      outcome.offer_bound(relaxation_.prices()->bound(), {Method::linear_bound});
      // The searcher is waiting for these prices.
      if (is_early && relaxation_.cliques_are_spent()) break;
    }
    return work;
  }

 private:
  Count branch(Outcome& outcome, Control& control) {
    if (!branching_ || branching_->needed() > outcome.upper_bound ||
        branching_->needed() <= outcome.value) {
      const Count aim =
          std::max(outcome.value + 1, outcome.upper_bound - mean_weight(weights_) / 2);
      branching_.emplace(graph_, relaxation_.prices()->vertices_that_can_reach(aim), aim, seed_,
                         Branching::default_sweep_states, weights_);
    }
    const Count work = branching_->advance(control);
    if (!branching_->is_finished()) return work;
    if (const std::optional<Indices>& found = branching_->found()) {
      outcome.offer_packing(*found, {Method::branching}, weights_);
    } else {
      outcome.offer_bound(branching_->needed() - 1, {Method::linear_bound, Method::branching});
    }
    return work;
  }

  const ConflictGraph& graph_;
  Weights weights_;
  std::uint64_t seed_;
  Relaxation relaxation_;
  std::optional<Branching> branching_;
};

}  // namespace dispergraph::packing
