// Peels crowds from the outside, with no conflict graph. If a site conflicts with all that a rival
// does, and is no heavier, then the rival can take its place in any packing, so it is dropped.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "../support/budgets.hpp"
#include "sites.hpp"

namespace dispergraph::straight {

// One pass, from the sparsest places to the densest, for as long as it pays.
class Peeling {
 public:
  explicit Peeling(const Sites& sites)
      : sites_(sites),
        is_dropped_(sites.size(), 0),
        credit_(budget::least_step + 20 * Count{sites.size()}) {}

  Indices kept(Control& control) && {
    Count next_check = 0;
    for (const Index site : sparsest_first()) {
      if (is_dropped_[site] != 0) continue;
      if (work_ >= next_check) {
        if (work_ > credit_ || control.should_stop()) break;
        next_check = work_ + budget::between_checks;
      }
      drop_dominated_rivals(site);
    }
    Indices sites;
    for (Index site = 0; site < sites_.size(); ++site) {
      if (is_dropped_[site] == 0) sites.push_back(site);
    }
    return sites;
  }

 private:
  // How many tries of the same cost a dropped site pays for.
  static constexpr Count tries_earned = 3;
  // In a huge crowd, groups are quicker than such tries.
  static constexpr Count most_earned = 1000;

  Indices sparsest_first() const {
    std::vector<const BoxTree::Cell*> leaves;
    sites_.tree.walk([&](const BoxTree::Cell& cell, bool is_leaf) {
      if (is_leaf) leaves.push_back(&cell);
      return true;
    });
    std::stable_sort(leaves.begin(), leaves.end(), [](const auto* a, const auto* b) {
      return largest_squared_distance(a->box, a->box) > largest_squared_distance(b->box, b->box);
    });
    Indices order;
    for (const auto* leaf : leaves) {
      for (Index site = leaf->begin; site < leaf->end; ++site) order.push_back(site);
    }
    return order;
  }

  void drop_dominated_rivals(Index site) {
    sites_.find_rivals(site, rivals_);
    const Count cost = 20 + size_of(rivals_);
    work_ += cost;
    const auto is_dropped = [&](Index rival) { return is_dropped_[rival] != 0; };
    rivals_.erase(std::remove_if(rivals_.begin(), rivals_.end(), is_dropped), rivals_.end());
    run_size_ = 4 + static_cast<Index>(std::sqrt(size_of(rivals_)));
    runs_.assign(size_of(rivals_) / run_size_ + 1, {});
    suspects_.clear();
    for (Index next = 0; next < size_of(rivals_); ++next) {
      const Index rival = rivals_[next];
      runs_[next / run_size_].add(sites_.tree[rival]);
      if (rival != site && sites_.weights[rival] <= sites_.weights[site])
        suspects_.push_back(rival);
    }
    while (!suspects_.empty()) {
      const Index suspect = suspects_.back();
      suspects_.pop_back();
      const Index witness = compatible_rival(suspect);
      if (witness == none) {
        is_dropped_[suspect] = 1;
        credit_ += std::min(tries_earned * cost, most_earned);
        work_ += run_size_;
        continue;
      }
      // A rival that clears one suspect clears many.
      const auto is_cleared = [&](Index other) { return !sites_.conflict(other, witness); };
      suspects_.erase(std::remove_if(suspects_.begin(), suspects_.end(), is_cleared),
                      suspects_.end());
    }
  }

  // The rival that is farthest from the suspect, or `none` if all conflict with it.
  Index compatible_rival(Index suspect) const {
    const Position& at = sites_.tree[suspect];
    double farthest = sites_.chord * sites_.chord;
    Index witness = none;
    for (Index first = 0; first < size_of(rivals_); first += run_size_) {
      if (largest_squared_distance(runs_[first / run_size_], {at, at}) < farthest) continue;
      for (Index next = first; next < std::min(first + run_size_, size_of(rivals_)); ++next) {
        const double distance = squared_distance(sites_.tree[rivals_[next]], at);
        if (distance < farthest) continue;
        farthest = distance;
        witness = rivals_[next];
      }
    }
    return witness;
  }

  const Sites& sites_;
  Flags is_dropped_;
  Indices rivals_, suspects_;
  std::vector<Box> runs_;  // around each `run_size_` rivals, which the tree's order keeps close
  Index run_size_ = 1;
  Count work_ = 0;
  Count credit_;
};

// Fewer sites with as heavy a packing, and the number that each has among all.
struct Peeled {
  Sites sites;
  Indices originals;
};

// Nothing if hardly any site is dominated.
inline std::optional<Peeled> peeled(const Sites& all, Control& control) {
  std::optional<Peeled> rest;
  while (true) {
    const Sites& sites = rest ? rest->sites : all;
    const Indices kept = Peeling(sites).kept(control);
    if (Count{size_of(kept)} * 20 >= Count{sites.size()} * 19 || control.should_stop()) return rest;
    Sites fewer = sites.subset(kept, control);
    Indices originals = selected(kept, fewer.tree.origins());
    if (rest) originals = selected(rest->originals, originals);
    rest = Peeled{std::move(fewer), std::move(originals)};
  }
}

}  // namespace dispergraph::straight
