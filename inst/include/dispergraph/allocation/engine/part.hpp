// What is left of an instance once some sites are closed and some are open.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "instance.hpp"

namespace dispergraph::allocation {

enum class State : std::uint8_t { free, closed, open };
using States = std::vector<State>;

// A choice of its sites costs what it does in the whole together with the open ones. With shares,
// rounding may make it a little less.
struct Part {
  Instance instance;
  Indices sites, demands;  // their numbers in the whole
  Indices opened;

  Indices lifted(const Indices& chosen) const {
    Indices whole = opened;
    for (const Index site : chosen) whole.push_back(sites[site]);
    return whole;
  }

  // Those of the whole's sites that the part has.
  Indices projected(const Indices& chosen) const {
    Indices own;
    for (const Index site : chosen) {
      const auto found = std::lower_bound(sites.begin(), sites.end(), site);
      if (found != sites.end() && *found == site)
        own.push_back(static_cast<Index>(found - sites.begin()));
    }
    return own;
  }
};

// As add_rest(), for a cover whose demand has needs.
inline void add_rest_of_need(Part& part, const Instance& whole, Index demand, const States& states,
                             const Indices& numbers) {
  Instance& rest = part.instance;
  Index need = whole.needs[demand];
  Index free_count = 0;
  for (const Index site : whole.sites_of[demand]) {
    need -= states[site] == State::open ? 1 : 0;
    free_count += numbers[site] != none ? 1 : 0;
  }
  if (need <= 0) return;
  const Index lack = need - std::min({need, free_count, std::max(rest.limit, 0)});
  rest.offset = saturated(rest.offset + whole.cost_lacking(demand, lack));
  if (lack == need || (lack > 0 && !whole.is_graded)) return;
  for (const Index site : whole.sites_of[demand]) {
    if (numbers[site] != none) rest.add_entry(numbers[site], 0);
  }
  rest.close_demand(whole.caps[demand]);
  rest.needs.push_back(need - lack);
  part.demands.push_back(demand);
}

// Adds the demand as far as the open sites leave any of it. `numbers` are those of the free sites.
inline void add_rest(Part& part, const Instance& whole, Index demand, const States& states,
                     const Indices& numbers) {
  if (!whole.needs.empty()) return add_rest_of_need(part, whole, demand, states, numbers);
  Instance& rest = part.instance;
  const Span sites = whole.sites_of[demand];
  const Cost* const entries = whole.entries_of(demand);
  Cost cap = whole.caps[demand];
  Cost need = whole_share;
  Index end = sites.size();
  for (Index rank = 0; !part.opened.empty() && rank < end; ++rank) {
    if (states[sites[rank]] != State::open) continue;
    if (whole.kind == Kind::cover) return;
    if (whole.kind == Kind::shares) {
      if ((need -= entries[rank]) <= 0) return;
      continue;
    }
    cap = entries[rank];
    end = static_cast<Index>(std::lower_bound(entries, entries + rank, cap) - entries);
  }
  cap -= part_of(cap, whole_share - need);
  const Count before = rest.entry_count();
  for (Index rank = 0; rank < end; ++rank) {
    const Index site = numbers[sites[rank]];
    if (site == none) continue;
    Cost entry = entries == nullptr ? 0 : entries[rank];
    if (need < whole_share) entry = std::min((entry * whole_share + need - 1) / need, whole_share);
    rest.add_entry(site, entry);
  }
  if (rest.entry_count() == before) {
    rest.offset = saturated(rest.offset + cap);
  } else {
    rest.close_demand(cap);
    part.demands.push_back(demand);
  }
}

// Its limit or its budget is negative if too many sites are open. With `demands`, the others are
// left out, and so is their cost.
inline Part restricted(const Instance& whole, const States& states,
                       const Indices* demands = nullptr) {
  Part part;
  Instance& rest = part.instance;
  rest.kind = whole.kind;
  rest.offset = whole.offset;
  rest.is_graded = whole.is_graded;
  for (Index site = 0; site < whole.site_count; ++site) {
    if (states[site] == State::open) part.opened.push_back(site);
  }
  const Purse& purse = whole.purse;
  const Cost spent = purse.spent_on(part.opened);
  Indices numbers(whole.site_count, none);
  for (Index site = 0; site < whole.site_count; ++site) {
    if (states[site] != State::free ||
        (purse.has_budget && purse.fees[site] > purse.budget - spent))
      continue;
    numbers[site] = rest.site_count++;
    part.sites.push_back(site);
  }
  rest.purse = purse.of(part.sites);
  purse.has_budget ? rest.purse.budget -= spent : rest.offset = saturated(rest.offset + spent);
  rest.limit = whole.limit - size_of(part.opened);
  for (Index next = 0; next < (demands != nullptr ? size_of(*demands) : whole.demand_count());
       ++next) {
    add_rest(part, whole, demands != nullptr ? (*demands)[next] : next, states, numbers);
  }
  return part;
}

template <class Item>
void put_back(const std::vector<Item>& items, const Indices& which, std::vector<Item>& all) {
  for (std::size_t next = 0; next < which.size(); ++next) all[which[next]] = items[next];
}

}  // namespace dispergraph::allocation
