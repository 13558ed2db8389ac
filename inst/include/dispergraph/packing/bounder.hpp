// The half of a piece's work that lowers its bound: cliques, then cuts, then branching. Branching
// asks only whether the bound itself can be reached, so each answer either lowers it or ends all.
#pragma once

#include <memory>
#include <optional>

#include "branching.hpp"
#include "options.hpp"
#include "relaxation.hpp"

namespace dispergraph::packing {

class Bounder {
 public:
  Bounder(const ConflictGraph& graph, std::uint64_t seed)
      : graph_(graph), seed_(seed), relaxation_(graph, seed) {}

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
    const Index needed = outcome.upper_bound;
    if (!branching_ || branching_->needed() != needed) {
      branching_.emplace(graph_, relaxation_.prices()->vertices_that_can_reach(needed), needed,
                         seed_);
    }
    const Count work = branching_->advance(control);
    if (!branching_->is_finished()) return work;
    if (const std::optional<Indices>& found = branching_->found()) {
      outcome.offer_packing(*found, {Method::branching});
    } else {
      outcome.offer_bound(needed - 1, {Method::linear_bound, Method::branching});
    }
    return work;
  }

  const ConflictGraph& graph_;
  std::uint64_t seed_;
  Relaxation relaxation_;
  std::optional<Branching> branching_;
};

}  // namespace dispergraph::packing
