// The one problem behind maximal covering and the p-median, in whole numbers: choose at most
// `limit` sites, so that the demand costs least. Each demand pays for the cheapest chosen site on
// its list, or its cap if there is none. In a cover, all sites on a list cost 0, a demand may need
// several of them, and sites may have fees.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <vector>

#include "../../support/lists.hpp"

namespace dispergraph::allocation {

using Cost = std::int64_t;
using Costs = std::vector<Cost>;

// Models scale their costs so that a known choice costs at most this, and no cap is higher.
inline constexpr Cost cost_room = Cost{1} << 52;
// Sums stop here, far above any cost that matters.
inline constexpr Cost endless_cost = Cost{1} << 61;

inline Cost saturated(Cost sum) { return std::min(sum, endless_cost); }

// With `shares`, a site covers only a share of a demand, and the shares of the chosen ones add up.
enum class Kind : std::uint8_t { cover, shares, median };

inline constexpr int share_bits = 30;
inline constexpr Cost whole_share = Cost{1} << share_bits;

// Rounded up.
inline Cost part_of(Cost amount, Cost share) {
  return (amount >> share_bits) * share +
         (((amount & (whole_share - 1)) * share + whole_share - 1) >> share_bits);
}

// The fees of a choice must stay within the budget. Without one, they are a part of its cost.
struct Purse {
  Costs fees{};  // of each site, or none
  bool has_budget = false;
  Cost budget = 0;

  bool pays_fees() const { return !fees.empty() && !has_budget; }
  Cost spent_on(const Indices& sites) const {
    Cost sum = 0;
    for (Index next = 0; next < size_of(sites) && !fees.empty(); ++next)
      sum = saturated(sum + fees[sites[next]]);
    return sum;
  }
  Purse of(const Indices& sites) const {
    return {fees.empty() ? fees : selected(fees, sites), has_budget, budget};
  }
};

struct Instance {
  Kind kind = Kind::cover;
  Index site_count = 0;
  Index limit = 0;
  Lists sites_of;   // each demand, the best first
  Costs entries;    // beside those: the costs of a median, which are below the cap, or the shares
  Costs caps;       // of each demand
  Cost offset = 0;  // that every choice pays

  Purse purse{};
  Indices needs{};  // how many sites each demand of a cover needs, or none for 1
  // Whether a demand pays its cap for each site that it lacks, or once if it lacks any.
  bool is_graded = false;

  bool is_plain() const { return purse.fees.empty() && !purse.has_budget && needs.empty(); }
  Index need(Index demand) const { return needs.empty() ? 1 : needs[demand]; }
  // The most that it can be taken to pay for each site that it lacks.
  Cost price_limit(Index demand) const {
    return is_graded || needs.empty() ? caps[demand] : caps[demand] / needs[demand];
  }
  Cost cost_lacking(Index demand, Index lack) const {
    if (lack <= 0) return 0;
    if (!is_graded) return caps[demand];
    return caps[demand] < endless_cost / lack ? caps[demand] * lack : endless_cost;
  }
  Index demand_count() const { return sites_of.size(); }
  Count entry_count() const { return sites_of.item_count(); }
  const Cost* entries_of(Index demand) const {
    return kind == Kind::cover ? nullptr : entries.data() + sites_of.start(demand);
  }
  // The entry of a site that serves a demand in full and for nothing.
  Cost best_entry() const { return kind == Kind::shares ? whole_share : 0; }

  // What the demand pays if only that site of its list is chosen.
  Cost cost_alone(Index demand, Index rank) const {
    if (kind == Kind::cover) return 0;
    const Cost entry = entries_of(demand)[rank];
    return kind == Kind::median ? entry : caps[demand] - part_of(caps[demand], entry);
  }

  void add_entry(Index site, Cost entry) {
    sites_of.add_item(site);
    if (kind != Kind::cover) entries.push_back(entry);
  }
  void close_demand(Cost cap) {
    sites_of.close_list();
    caps.push_back(cap);
  }

  Cost demand_cost(Index demand, const Flags& is_chosen) const {
    const Span sites = sites_of[demand];
    if (need(demand) > 1) {
      Index lack = needs[demand];
      for (const Index site : sites) lack -= is_chosen[site];
      return cost_lacking(demand, lack);
    }
    Cost share = 0;
    for (Index rank = 0; rank < sites.size(); ++rank) {
      if (is_chosen[sites[rank]] == 0) continue;
      if (kind != Kind::shares) return cost_alone(demand, rank);
      if ((share += entries_of(demand)[rank]) >= whole_share) return 0;
    }
    return caps[demand] - part_of(caps[demand], share);
  }

  Flags flags_of(const Indices& chosen) const {
    Flags is_chosen(site_count, 0);
    for (const Index site : chosen) is_chosen[site] = 1;
    return is_chosen;
  }

  bool affords(const Indices& chosen) const {
    return !purse.has_budget ||
           (size_of(chosen) <= limit && purse.spent_on(chosen) <= purse.budget);
  }

  // Endless past the budget.
  Cost cost_of(const Indices& chosen) const {
    if (!affords(chosen)) return endless_cost;
    const Flags is_chosen = flags_of(chosen);
    Cost total = offset + (purse.has_budget ? 0 : purse.spent_on(chosen));
    for (Index demand = 0; demand < demand_count(); ++demand) {
      total = saturated(total + demand_cost(demand, is_chosen));
    }
    return total;
  }
};

struct Choice {
  Indices sites;
  Cost cost = endless_cost;

  // Ties keep what is here.
  bool offer(const Choice& other) {
    if (other.cost >= cost) return false;
    *this = other;
    return true;
  }
};

inline Choice choice_of(const Instance& instance, Indices sites) {
  const Cost cost = instance.cost_of(sites);
  return {std::move(sites), cost};
}

// Calls `action(kind)` with the kind as a constant, so that inner loops do not test it.
template <class Action>
void with_kind(Kind kind, Action action) {
  if (kind == Kind::cover) {
    action(std::integral_constant<Kind, Kind::cover>());
  } else if (kind == Kind::shares) {
    action(std::integral_constant<Kind, Kind::shares>());
  } else {
    action(std::integral_constant<Kind, Kind::median>());
  }
}

}  // namespace dispergraph::allocation
