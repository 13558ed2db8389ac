// The half of a piece's work that looks for packings: ever longer coolings, in turn with ever wider
// sweeps. A sweep that never has to drop a state is also a proof. With weights, regions are
// reworked in between.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <utility>

#include "../support/budgets.hpp"
#include "annealing.hpp"
#include "options.hpp"
#include "recombination.hpp"
#include "rework.hpp"
#include "sweep/sweep.hpp"

namespace dispergraph::packing {

class Searcher {
 public:
  Searcher(const ConflictGraph& graph, std::uint64_t seed, Weights weights = {})
      : graph_(graph), weights_(std::move(weights)), random_(seed) {
    if (!weights_.empty()) rework_.emplace(graph, weights_, seed);
  }
  Searcher(const Searcher&) = delete;
  Searcher& operator=(const Searcher&) = delete;

  bool is_too_wide_to_sweep() const { return is_too_wide_; }

  // `prices` is null until the relaxation is good enough to steer by.
  void advance(Count budget, const std::shared_ptr<const Prices>& prices, Outcome& outcome,
               Control& control) {
    for (Count work = 0; work < budget && !outcome.is_optimal() && !control.should_stop();) {
      const bool is_sweep_due = prices && max_states_ <= most_states && sweep_debt_ <= 0;
      Count spent = 0;
      if (prices && rework_ && rework_debt_ <= 0 && !rework_->is_spent()) {
        const Count before = outcome.value;
        spent = rework_->advance(outcome, control);
        rework_debt_ += outcome.value > before ? spent / 4 : 2 * spent;
      } else if (sweep_ || is_sweep_due) {
        spent = sweep_ ? continue_sweep(budget - work, outcome, control)
                       : begin_sweep(prices, outcome, control);
        sweep_debt_ += is_too_wide_ ? 20 * spent : spent / 3;
      } else {
        const Count turn = prices ? std::max<Count>(sweep_debt_, budget::least_step) : budget;
        spent = anneal(std::min(budget - work, turn), prices.get(), outcome, control);
        sweep_debt_ = std::max<Count>(sweep_debt_ - spent, 0);
      }
      rework_debt_ = std::max(rework_debt_ - spent, -budget::most_rework_credit);
      work += spent;
    }
  }

 private:
  static constexpr Index most_states = 1 << 20;

  Count begin_sweep(const std::shared_ptr<const Prices>& prices, Outcome& outcome,
                    Control& control) {
    Count work = 2 * graph_.item_count();
    const int order_tries = is_too_wide_ ? 2 : std::clamp<int>(max_states_ / 8, 2, 1000);
    sweep_ = start_sweep(graph_, prices, outcome.value + 1, max_states_, order_tries, random_,
                         control, work, weights_);
    is_too_wide_ = !sweep_;
    return work;
  }

  Count continue_sweep(Count budget, Outcome& outcome, Control& control) {
    const Count work = sweep_->advance(budget, control);
    if (!sweep_->is_finished()) return work;
    const SweepResult result = std::exchange(sweep_, nullptr)->result();
    outcome.offer_packing(result.packing, {Method::dynamic_programming}, weights_);
    outcome.offer_bound(result.upper_bound, {Method::dynamic_programming, Method::linear_bound});
    max_states_ *= max_states_ < 1024 ? 4 : 2;
    return work;
  }

  Count anneal(Count budget, const Prices* prices, Outcome& outcome, Control& control) {
    Count work = 0;
    if (!cooling_) {
      // Vertices of high reduced cost are seldom in an optimum, and only slow the search.
      const Count mean = prices != nullptr ? mean_weight(weights_) * prices->unit : 0;
      const std::array<Count, 3> limits{mean / 10, mean / 50, mean};
      cooling_.emplace(graph_,
                       prices != nullptr
                           ? prices->vertices_within(limits[coolings_++ % limits.size()])
                           : first_indices(graph_.size()),
                       walker_, passes_, random_.next(), weights_);
      work += 4 * graph_.item_count();
    }
    work += cooling_->advance(budget, control);
    if (cooling_->is_finished()) {
      walker_ = recombine(graph_, cooling_->best(), walker_, control, weights_);
      walker_ = recombine(graph_, walker_, outcome.chosen, control, weights_);
      outcome.offer_packing(walker_, {Method::local_search}, weights_);
      cooling_.reset();
      passes_ += passes_ / 2;
    } else {
      outcome.offer_packing(cooling_->best(), {Method::local_search}, weights_);
    }
    return work;
  }

  const ConflictGraph& graph_;
  Weights weights_;
  Random random_;
  std::optional<Rework> rework_;
  Count rework_debt_ = 0;  // work that the others get before the next region
  std::optional<Annealing> cooling_;
  Indices walker_;  // as heavy as the best packing, but free to drift
  Count passes_ = 30;
  std::size_t coolings_ = 0;
  std::unique_ptr<Sweep> sweep_;
  Index max_states_ = 16;
  Count sweep_debt_ = 0;  // work that the coolings get before the next sweep
  bool is_too_wide_ = false;
};

}  // namespace dispergraph::packing
