// Cuts an instance into windows that share no site, and whose least costs add up to a bound.
//
// A demand on a border has a price. Each window in which it has sites gets a copy of it that is
// capped at that price, and all copies but one are paid back. A choice then pays for it the price,
// less what the best site of each window earns: never more than its true cost. In the window of its
// best site, the cap may rise to the first entry of another window. Needs must be graded, so that
// each site earns by itself.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "../../support/disjoint_sets.hpp"
#include "prices.hpp"
#include "relaxation.hpp"

namespace dispergraph::allocation {

// A budget has too many ways to be shared among windows, so its fees are charged at one rate. No
// choice within the budget and the limit then costs more than it did.
inline Instance charged(Instance instance, const Guess& guess) {
  const Charges charges(instance.purse, guess.rate);
  const Cost site_price =
      whole_site_price(std::min(guess.site_price, 0x1p58 / (instance.limit + 1)));
  instance.purse = {charges.of_sites};
  for (Cost& fee : instance.purse.fees) fee = std::min(fee + site_price, cost_room);
  instance.offset -= charges.refund + site_price * instance.limit;
  instance.limit = instance.site_count;
  return instance;
}

// Each site joins the one with a share that earns most from the same demand.
inline Partition first_windows(const Instance& instance, const Guess& guess) {
  constexpr double least_share = 0.02;
  const Lists demands_of = instance.sites_of.transposed(instance.site_count);
  Indices leaders(instance.demand_count(), none);
  DisjointSets sets(instance.site_count);
  for (Index demand = 0; demand < instance.demand_count(); ++demand) {
    double most = least_share;
    double sum = 0;
    for (const Index site : instance.sites_of[demand]) {
      if (guess.shares[site] > most) most = guess.shares[leaders[demand] = site];
      if (instance.kind == Kind::median && (sum += guess.shares[site]) > 0.9) break;
    }
  }
  std::vector<double> votes(instance.site_count, 0);
  for (Index site = 0; site < instance.site_count; ++site) {
    Index best = none;
    for (const Index demand : demands_of[site]) {
      const Index leader = leaders[demand];
      if (leader == none) continue;
      double vote = guess.prices[demand];
      if (instance.kind == Kind::median) {
        const Span sites = instance.sites_of[demand];
        vote -= static_cast<double>(instance.entries_of(
            demand)[std::find(sites.begin(), sites.end(), site) - sites.begin()]);
      }
      votes[leader] += std::max(vote, 1.0);
      if (best == none || votes[leader] > votes[best]) best = leader;
    }
    for (const Index demand : demands_of[site]) {
      if (leaders[demand] != none) votes[leaders[demand]] = 0;
    }
    sets.unite(site, best == none ? 0 : best);
  }
  return sets.partition();
}

struct Windows {
  std::vector<Part> parts;  // their limits are not set
  Cost offset;

  Windows(const Instance& whole, const Costs& prices, const Partition& windows)
      : parts(windows.part_count), offset(whole.offset) {
    Indices numbers;
    for (Index site = 0; site < whole.site_count; ++site) {
      Part& part = parts[windows.part_of[site]];
      numbers.push_back(part.instance.site_count++);
      part.sites.push_back(site);
    }
    for (Part& part : parts) {
      part.instance.kind = whole.kind;
      part.instance.purse = whole.purse.of(part.sites);
      part.instance.is_graded = whole.is_graded;
    }
    Indices copies;
    for (Index demand = 0; demand < whole.demand_count(); ++demand) {
      const Span sites = whole.sites_of[demand];
      const Cost* const entries = whole.entries_of(demand);
      const Index owner = windows.part_of[sites[0]];
      const Cost own_cap = owners_cap(whole, demand, prices[demand], windows);
      const Index need = whole.need(demand);
      copies.clear();
      for (Index rank = 0; rank < sites.size(); ++rank) {
        const Index window = windows.part_of[sites[rank]];
        const Cost entry = entries == nullptr ? 0 : entries[rank];
        if ((whole.kind == Kind::median ? entry : 0) >=
            (window == owner ? own_cap : prices[demand]))
          continue;
        parts[window].instance.add_entry(numbers[sites[rank]], entry);
        if (std::find(copies.begin(), copies.end(), window) == copies.end())
          copies.push_back(window);
      }
      if (copies.empty() || copies[0] != owner) offset += own_cap * need;
      for (const Index window : copies) {
        parts[window].instance.close_demand(window == owner ? own_cap : prices[demand]);
        parts[window].demands.push_back(demand);
        if (!whole.needs.empty()) parts[window].instance.needs.push_back(need);
        if (window != owner) offset -= prices[demand] * need;
      }
    }
  }

  static Cost owners_cap(const Instance& whole, Index demand, Cost price,
                         const Partition& windows) {
    const Span sites = whole.sites_of[demand];
    for (Index rank = 1; rank < sites.size(); ++rank) {
      if (windows.part_of[sites[rank]] == windows.part_of[sites[0]]) continue;
      return whole.kind == Kind::median ? std::max(price, whole.entries_of(demand)[rank]) : price;
    }
    return whole.caps[demand];
  }
};

// For each two windows, by how much their copies make a choice look cheaper than it is.
using Quarrels = std::map<std::pair<Index, Index>, double>;

inline Quarrels quarrels_of(const Instance& whole, const Costs& prices, const Partition& windows,
                            const Windows& cut, const Indices& chosen) {
  const Flags is_chosen = whole.flags_of(chosen);
  Costs excess;
  for (Index demand = 0; demand < whole.demand_count(); ++demand)
    excess.push_back(whole.demand_cost(demand, is_chosen) -
                     Windows::owners_cap(whole, demand, prices[demand], windows) *
                         whole.need(demand));
  for (const Part& part : cut.parts) {
    const Flags own = selected(is_chosen, part.sites);
    for (Index copy = 0; copy < size_of(part.demands); ++copy)
      excess[part.demands[copy]] += part.instance.caps[copy] * part.instance.need(copy) -
                                    part.instance.demand_cost(copy, own);
  }
  Quarrels quarrels;
  for (Index demand = 0; demand < whole.demand_count(); ++demand) {
    if (excess[demand] <= 0) continue;
    // Either two windows serve it and both earn, or each leaves it to the other.
    Indices parties;
    const auto add = [&](Index site) {
      const Index window = windows.part_of[site];
      if (parties.size() < 2 && (parties.empty() || parties[0] != window))
        parties.push_back(window);
    };
    const Span sites = whole.sites_of[demand];
    for (Index rank = 0; rank < sites.size(); ++rank) {
      if (is_chosen[sites[rank]] != 0 &&
          (whole.kind != Kind::median || whole.entries_of(demand)[rank] < prices[demand]))
        add(sites[rank]);
    }
    for (const Index site : sites) add(site);
    if (parties.size() == 2)
      quarrels[std::minmax(parties[0], parties[1])] += static_cast<double>(excess[demand]);
  }
  return quarrels;
}

// Joins the windows that quarrel most for their size, while their `doubts` add up to at most
// `most`. None if that settles less than a tenth.
inline std::optional<Partition> joined_within(double most, std::vector<double> doubts,
                                              const Quarrels& quarrels) {
  std::vector<std::tuple<double, Index, Index>> pairs;
  double all = 0;
  for (const auto& [pair, excess] : quarrels) {
    pairs.emplace_back(-excess / (doubts[pair.first] + doubts[pair.second] + 1), pair.first,
                       pair.second);
    all += excess;
  }
  std::sort(pairs.begin(), pairs.end());
  DisjointSets sets(size_of(doubts));
  double settled = 0;
  for (const auto& [merit, first, second] : pairs) {
    if (sets.find(first) != sets.find(second)) {
      const double doubt = doubts[sets.find(first)] + doubts[sets.find(second)];
      if (doubt > most) continue;
      sets.unite(first, second);
      doubts[sets.find(first)] = doubt;
    }
    settled += quarrels.at({first, second});
  }
  return settled < all / 10 ? std::nullopt : std::optional(sets.partition());
}

}  // namespace dispergraph::allocation
