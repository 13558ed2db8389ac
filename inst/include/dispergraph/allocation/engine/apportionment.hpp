// The cheapest way to share a limit of sites among windows: a knapsack with one choice for each.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "instance.hpp"

namespace dispergraph::allocation {

struct Apportionment {
  Indices counts;  // of each window
  Cost cost = 0;
};

// `costs` has each window's cost for each number of sites. None if all ways cost more than `most`.
//
// At any price of a site, a number whose cost is far above the window's best cannot be in a way
// within `most`. So `site_price` changes only the work.
inline std::optional<Apportionment> apportion(const std::vector<Costs>& costs, Index limit,
                                              Cost most, double site_price, Count& work) {
  const auto price = static_cast<Cost>(std::min(site_price, 0x1p59 / (limit + 1)));
  Costs cheapest;
  Cost room = most + price * limit;
  for (const Costs& own : costs) {
    Cost& least = cheapest.emplace_back(endless_cost);
    for (Index count = 0; count < size_of(own); ++count)
      least = std::min(least, own[count] + price * count);
    if ((room -= least) < 0) return std::nullopt;
    work += 5 * size_of(own) + 100;
  }
  Costs totals{0};  // by the number of sites, from `first` on
  Index first = 0;
  std::vector<std::pair<Index, Indices>> steps;
  for (Index window = 0; window < size_of(costs); ++window) {
    const Costs& own = costs[window];
    Indices counts;
    for (Index count = 0; count < size_of(own); ++count) {
      if (own[count] + price * count - cheapest[window] <= room) counts.push_back(count);
    }
    if ((first += counts.front()) > limit) return std::nullopt;
    Costs next(std::min(size_of(totals) + counts.back() - counts.front(), limit - first + 1),
               endless_cost);
    Indices& taken = steps.emplace_back(first, Indices(next.size())).second;
    for (const Index count : counts) {
      for (Index to = count - counts.front(), from = 0;
           to < size_of(next) && from < size_of(totals); ++to, ++from) {
        if (totals[from] + own[count] >= next[to]) continue;
        next[to] = totals[from] + own[count];
        taken[to] = count;
      }
    }
    work += 2 * Count{size_of(counts)} * size_of(totals);
    totals = std::move(next);
  }
  const auto least = std::min_element(totals.begin(), totals.end());
  if (*least > most) return std::nullopt;
  Apportionment best{Indices(costs.size()), *least};
  Index used = first + static_cast<Index>(least - totals.begin());
  for (Index window = size_of(costs) - 1; window >= 0; --window)
    used -= best.counts[window] = steps[window].second[used - steps[window].first];
  return best;
}

}  // namespace dispergraph::allocation
