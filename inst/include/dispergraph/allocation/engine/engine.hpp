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
    const Instance& instance = own.instance();
    const Index count = instance.purse.fees.empty() ? instance.limit : size_of(best().sites);
    // Windows would count each site that a demand needs by itself, and so gain little.
    if (count < least_limit || instance.demand_count() == 0 ||
        (!instance.needs.empty() && !instance.is_graded))
      return;
    if (!windows_) {
      if (instance.purse.has_budget) charged_ = charged(instance, own.first_guess());
      windows_.emplace(charged_ ? *charged_ : instance, own.first_guess(), precision(), threads(),
                       control());
    }
    if (windows_->is_over()) return favour_tree(true);
    rounds_behind_ = windows_->bound() >= own.bound() ? 0 : rounds_behind_ + 1;
    const bool is_ahead = rounds_behind_ < patience;
    favour_tree(!is_ahead);
    const Count work = !is_ahead ? effort() / 3 : (is_search_idle() ? 4 : 2) * effort();
    windows_->run(
        work, [&] { return precision().cutoff(best().cost); },
        [&](const Indices& sites) {
          instance.is_plain() ? offer(own.lifted(sites)) : offer_mended(own.lifted(sites));
        });
    offer_bound(windows_->bound(), work);
  }

 private:
  static constexpr Index least_limit = 10;  // with fewer sites, one tree is quicker
  static constexpr int patience = 12;       // in rounds, since small windows start slowly

  std::optional<Instance> charged_;
  std::optional<Decomposition> windows_;
  int rounds_behind_ = 0;
};

}  // namespace dispergraph::allocation
