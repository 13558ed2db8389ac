// One component of the reduced conflict graph, and the work on it.
//
// In a round its bounder and searcher may run side by side. Each writes only its own outcome, and
// they learn of each other's between rounds, so timing cannot change what either does.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "../support/budgets.hpp"
#include "bounder.hpp"
#include "searcher.hpp"

namespace dispergraph::packing {

class Piece {
 public:
  Piece(ConflictGraph graph, std::uint64_t seed, Weights weights = {})
      : graph_(std::move(graph)),
        weights_(std::move(weights)),
        seed_(seed),
        searcher_(std::in_place, graph_, Random::mix(seed), weights_) {
    best_.offer_packing(greedy_packing(graph_, weights_), {Method::greedy}, weights_);
    best_.offer_bound(total_weight(weights_, graph_.size()), {});
    bounder_view_ = searcher_view_ = best_;
  }
  Piece(const Piece&) = delete;
  Piece& operator=(const Piece&) = delete;

  const ConflictGraph& graph() const { return graph_; }
  const Weights& weights() const { return weights_; }
  const Outcome& outcome() const { return best_; }

  // The native methods have had a fair try, and those that are left to them are slow.
  bool is_stubborn() const {
    return prices_ && work_ > budget::fair_try &&
           (searcher_->is_too_wide_to_sweep() || bounder_->relaxation().cuts_are_spent());
  }

  void bound(Control& control) {
    if (control.should_stop()) return;
    if (!bounder_) bounder_.emplace(graph_, seed_, weights_);
    bounder_work_ = bounder_->advance(slice_, bounder_view_, control);
  }

  // The bounder's steps cannot be cut short, so the searcher expects one like the last.
  void search(Control& control, int divisor = 1) {
    searcher_->advance(std::max(slice_, last_bounder_work_) / divisor, prices_, searcher_view_,
                       control);
  }

  // Returns the work of the round.
  Count end_round() {
    best_.absorb(searcher_view_);
    best_.absorb(bounder_view_);
    bounder_view_.absorb(best_);
    searcher_view_.absorb(best_);
    if (bounder_ && bounder_->relaxation().cliques_are_spent()) {
      prices_ = bounder_->relaxation().prices();
    }
    const Count work = std::max(slice_, bounder_work_);
    work_ += work;
    last_bounder_work_ = bounder_work_;
    slice_ = std::clamp<Count>(work_ / 8, budget::shortest_slice, budget::longest_slice);
    if (best_.is_optimal()) {
      bounder_.reset();
      searcher_.reset();
      prices_.reset();
    }
    return work;
  }

  // Built afresh, so that it is the same in whichever round it is asked for.
  IntegerProgram integer_program(Control& control) const {
    Relaxation relaxation(graph_, seed_, weights_);
    while (!relaxation.cliques_are_spent() && !control.should_stop()) {
      relaxation.add_cliques(control);
    }
    return {graph_.size(), completed_cliques(graph_, relaxation.program().cliques(), control),
            weights_};
  }

 private:
  ConflictGraph graph_;
  Weights weights_;
  std::uint64_t seed_;
  std::optional<Bounder> bounder_;
  std::optional<Searcher> searcher_;
  std::shared_ptr<const Prices> prices_;
  Outcome best_, bounder_view_, searcher_view_;
  Count slice_ = budget::shortest_slice;
  Count bounder_work_ = 0;
  Count last_bounder_work_ = 0;
  Count work_ = 0;
};

}  // namespace dispergraph::packing
