// The best mix of two choices. Where they differ, their sites fall into groups that share no
// demand, and each group may come from either one.
//
// A demand joins the groups of its best site in each choice. Any mix then keeps one of those two,
// so it costs at most what its groups add up to. A small knapsack keeps the number of sites.
#pragma once

#include <algorithm>
#include <vector>

#include "../../support/disjoint_sets.hpp"
#include "instance.hpp"

namespace dispergraph::allocation {

class Recombination {
 public:
  Recombination(const Instance& instance, const Indices& base, const Indices& other)
      : instance_(instance), origins_(instance.site_count, 0), groups_(instance.site_count) {
    for (const Index site : base) origins_[site] |= in_base;
    for (const Index site : other) origins_[site] |= in_other;
    Costs changes(instance.site_count, 0);
    for (Index demand = 0; demand < instance.demand_count(); ++demand) note(demand, changes);
    std::vector<Trade> by_site(instance.site_count);
    for (Index site = 0; site < instance.site_count; ++site) {
      if (!differs(site)) continue;
      Trade& trade = by_site[groups_.find(site)];
      trade.group = groups_.find(site);
      trade.count += origins_[site] == in_other ? 1 : -1;
      trade.cost = std::clamp(trade.cost + changes[site], -endless_cost, endless_cost);
    }
    for (const Trade& trade : by_site) {
      if (trade.group != none) trades_.push_back(trade);
    }
    spare_ = instance.limit - size_of(base);
  }

  Indices best() {
    const Flags is_taken = best_trades();
    Indices sites;
    for (Index site = 0; site < instance_.site_count; ++site) {
      const int side = differs(site) && is_taken[groups_.find(site)] != 0 ? in_other : in_base;
      if ((origins_[site] & side) != 0) sites.push_back(site);
    }
    return sites;
  }

 private:
  static constexpr int in_base = 1;
  static constexpr int in_other = 2;

  // What changes if a group comes from the other choice.
  struct Trade {
    Index group = none;
    Index count = 0;
    Cost cost = 0;
  };

  bool differs(Index site) const { return origins_[site] == in_base || origins_[site] == in_other; }

  void note(Index demand, Costs& changes) {
    const Span sites = instance_.sites_of[demand];
    Index base = none;
    Index other = none;
    for (Index rank = 0; rank < sites.size(); ++rank) {
      const int origin = origins_[sites[rank]];
      if (origin == 0) continue;
      if (base == none && (origin & in_base) != 0) base = rank;
      if (other == none && (origin & in_other) != 0) other = rank;
      if (instance_.kind == Kind::cover && !differs(sites[rank])) return;
      if (instance_.kind != Kind::cover && base != none && other != none) break;
    }
    if (base == other) return;
    const auto cost = [&](Index rank) {
      return rank == none ? instance_.caps[demand] : instance_.cost_alone(demand, rank);
    };
    const auto is_own = [&](Index rank) { return rank != none && differs(sites[rank]); };
    if (is_own(base) && is_own(other)) groups_.unite(sites[base], sites[other]);
    Cost& change = changes[sites[is_own(base) ? base : other]];
    change = std::clamp(change + cost(other) - cost(base), -endless_cost, endless_cost);
  }

  // For each group.
  Flags best_trades() const {
    constexpr Index reach = 32;  // of the running count, to either side
    constexpr Index width = 2 * reach + 1;
    Costs least(width, endless_cost);
    least[reach] = 0;
    std::vector<Flags> takes;
    for (const Trade& trade : trades_) {
      Costs next = least;
      Flags& taken = takes.emplace_back(width, 0);
      for (Index to = std::max(trade.count, 0); to < std::min(width, width + trade.count); ++to) {
        const Cost before = least[to - trade.count];
        if (before == endless_cost || before + trade.cost >= next[to]) continue;
        next[to] = std::max(before + trade.cost, -endless_cost);
        taken[to] = 1;
      }
      least = std::move(next);
    }
    const auto last = least.begin() + reach + std::min(spare_, reach) + 1;
    auto count = static_cast<Index>(std::min_element(least.begin(), last) - least.begin());
    Flags is_taken(instance_.site_count, 0);
    for (Index turn = size_of(trades_) - 1; turn >= 0; --turn) {
      if (takes[turn][count] == 0) continue;
      is_taken[trades_[turn].group] = 1;
      count -= trades_[turn].count;
    }
    return is_taken;
  }

  const Instance& instance_;
  Flags origins_;
  DisjointSets groups_;
  std::vector<Trade> trades_;
  Index spare_ = 0;
};

// Says whether `best` got better.
inline bool absorb(const Instance& instance, Choice& best, const Indices& sites) {
  const Choice other = choice_of(instance, sites);
  const bool is_better = other.cost < best.cost;
  const Indices mix =
      Recombination(instance, is_better ? sites : best.sites, is_better ? best.sites : sites)
          .best();
  best.offer(other);
  return best.offer(choice_of(instance, mix)) || is_better;
}

}  // namespace dispergraph::allocation
