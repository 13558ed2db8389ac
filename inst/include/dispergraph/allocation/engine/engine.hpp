// A solver with the bound of its windows. The one that is ahead gets most of the work.
#pragma once

#include <optional>
#include <utility>

#include "decomposition.hpp"

namespace dispergraph::allocation {

class Engine : public Solver {
 public:
  using Solver::Solver;

  void run_round() {
    Solver::run_round();
    if (tree() == nullptr || is_proven() || control().should_stop()) return;
    const Tree& own = *tree();
    if (own.instance().limit < least_limit || own.instance().demand_count() == 0) return;
    if (!windows_)
      windows_.emplace(own.instance(), own.first_guess(), precision(), threads(), control());
    if (windows_->is_over()) return favour_tree(true);
    rounds_behind_ = windows_->bound() >= own.bound() ? 0 : rounds_behind_ + 1;
    const bool is_ahead = rounds_behind_ < patience;
    favour_tree(!is_ahead);
    const Count work = !is_ahead ? effort() / 3 : (is_search_idle() ? 4 : 2) * effort();
    windows_->run(
        work, [&] { return precision().cutoff(best().cost); },
        [&](const Indices& sites) { offer(own.lifted(sites)); });
    offer_bound(windows_->bound(), work);
  }

 private:
  static constexpr Index least_limit = 10;  // with fewer sites, one tree is quicker
  static constexpr int patience = 12;       // in rounds, since small windows start slowly

  std::optional<Decomposition> windows_;
  int rounds_behind_ = 0;
};

}  // namespace dispergraph::allocation
