// The best mix of two choices. Where they differ, their sites fall into groups that share no
// demand, and each group may come from either one.
//
// A demand joins the groups of its best site in each choice. Any mix then keeps one of those two,
// so it costs at most what its groups add up to. A demand that needs several sites joins the
// groups of all. A small knapsack keeps the budget, or else the number of sites.
#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>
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
    const Purse& purse = instance.purse;
    std::vector<Trade> by_site(instance.site_count);
    for (Index site = 0; site < instance.site_count; ++site) {
      if (!differs(site)) continue;
      Trade& trade = by_site[groups_.find(site)];
      trade.group = groups_.find(site);
      const Cost sign = origins_[site] == in_other ? 1 : -1;
      const Cost fee = purse.fees.empty() ? 0 : sign * purse.fees[site];
      trade.size = clamped(trade.size + (purse.has_budget ? fee : purse.pays_fees() ? 0 : sign));
      trade.cost = clamped(trade.cost + changes[site] + (purse.has_budget ? 0 : fee));
    }
    for (const Trade& trade : by_site) {
      if (trade.group != none) trades_.push_back(trade);
    }
    spare_ = instance.limit - size_of(base);
    if (purse.has_budget) measure_in_units(purse.budget - purse.spent_on(base));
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
    Cost size = 0;
    Cost cost = 0;
  };

  static Cost clamped(Cost sum) { return std::clamp(sum, -endless_cost, endless_cost); }

  // Sizes are rounded up, so that a mix stays within the budget.
  void measure_in_units(Cost spare) {
    reach_ = 256;
    Cost unit = 1;
    for (const Trade& trade : trades_) unit = std::max(unit, std::abs(trade.size) / 96 + 1);
    for (Trade& trade : trades_) trade.size = (trade.size + (trade.size > 0 ? unit - 1 : 0)) / unit;
    spare_ = spare / unit;
  }

  void note_need(Index demand, Costs& changes) {
    std::array<Index, 4> counts{};  // by origin
    for (const Index site : instance_.sites_of[demand]) ++counts[origins_[site]];
    const Index lack = instance_.need(demand) - counts[in_base | in_other];
    if (lack <= 0) return;
    Index first = none;
    for (const Index site : instance_.sites_of[demand]) {
      if (differs(site)) first == none ? void(first = site) : void(groups_.unite(first, site));
    }
    if (first == none) return;
    changes[first] =
        clamped(changes[first] + instance_.cost_lacking(demand, lack - counts[in_other]) -
                instance_.cost_lacking(demand, lack - counts[in_base]));
  }

  bool differs(Index site) const { return origins_[site] == in_base || origins_[site] == in_other; }

  void note(Index demand, Costs& changes) {
    if (instance_.need(demand) > 1) return note_need(demand, changes);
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
    change = clamped(change + cost(other) - cost(base));
  }

  // For each group.
  Flags best_trades() const {
    const Index width = 2 * reach_ + 1;
    Costs least(width, endless_cost);
    least[reach_] = 0;
    std::vector<Flags> takes;
    for (const Trade& trade : trades_) {
      Costs next = least;
      Flags& taken = takes.emplace_back(width, 0);
      const auto size = static_cast<Index>(trade.size);
      for (Index to = std::max(size, 0); to < std::min(width, width + size); ++to) {
        const Cost before = least[to - size];
        if (before == endless_cost || before + trade.cost >= next[to]) continue;
        next[to] = std::max(before + trade.cost, -endless_cost);
        taken[to] = 1;
      }
      least = std::move(next);
    }
    const auto last = least.begin() + reach_ + std::min<Cost>(spare_, reach_) + 1;
    auto count = static_cast<Index>(std::min_element(least.begin(), last) - least.begin());
    Flags is_taken(instance_.site_count, 0);
    for (Index turn = size_of(trades_) - 1; turn >= 0; --turn) {
      if (takes[turn][count] == 0) continue;
      is_taken[trades_[turn].group] = 1;
      count -= static_cast<Index>(trades_[turn].size);
    }
    return is_taken;
  }

  const Instance& instance_;
  Flags origins_;
  DisjointSets groups_;
  std::vector<Trade> trades_;
  Cost spare_ = 0;
  Index reach_ = 32;  // of the running size, to either side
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
