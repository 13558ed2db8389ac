// What each listed demand asks of new sites within one reach, once the existing ones have served.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "listed_metric.hpp"
#include "result.hpp"

namespace dispergraph::allocation {

// The given weights, or 1 for each demand.
inline std::vector<double> checked_weights(const ListedMetric& metric, const Listed& listed,
                                           const Conditions& conditions) {
  if (!listed.weights.empty() && size_of(listed.weights) != metric.demand_count())
    throw std::invalid_argument("there must be one weight for each demand");
  check_priorities(listed.weights);
  metric.check_sites(listed.existing);
  conditions.check(metric.site_count(), metric.demand_count());
  return listed.weights.empty() ? std::vector<double>(metric.demand_count(), 1) : listed.weights;
}

struct Claims {
  double reach;
  std::vector<double> weights;
  Flags is_taken;  // of each site: whether it is an existing one
  Indices needs;   // of each demand; 0 if it weighs nothing

  Claims(ListedMetric& metric, double own_reach, const Listed& listed, const Conditions& conditions,
         const Control& control)
      : reach(own_reach),
        weights(checked_weights(metric, listed, conditions)),
        is_taken(metric.site_count(), 0) {
    for (const Index site : listed.existing) is_taken[site] = 1;
    needs = metric.counts(sites_where(true), reach, control);
    for (Index demand = 0; demand < size_of(needs); ++demand)
      needs[demand] =
          weights[demand] > 0 ? std::max(conditions.times_of(demand) - needs[demand], 0) : 0;
  }

  Indices sites_where(bool are_taken) const {
    Indices sites;
    for (Index site = 0; site < size_of(is_taken); ++site) {
      if ((is_taken[site] != 0) == are_taken) sites.push_back(site);
    }
    return sites;
  }
  Indices new_ones(Indices sites) const {
    sites.erase(
        std::remove_if(sites.begin(), sites.end(), [&](Index site) { return is_taken[site] != 0; }),
        sites.end());
    return sites;
  }

  // Where `counts` new sites are within reach.
  double covered(const Indices& counts) const {
    Sum sum;
    for (Index demand = 0; demand < size_of(needs); ++demand) {
      if (counts[demand] >= needs[demand]) sum += weights[demand];
    }
    return sum.value();
  }
  double weight() const { return covered(needs); }
  Indices short_of(const Indices& counts) const {
    Indices lacking;
    for (Index demand = 0; demand < size_of(needs); ++demand) {
      if (counts[demand] < needs[demand]) lacking.push_back(demand);
    }
    return lacking;
  }

  // Without the sites that no covered demand depends on, the dearest first.
  Indices pruned(ListedMetric& metric, Indices sites, const std::vector<double>& costs,
                 const Control& control) const {
    if (!costs.empty()) {
      std::stable_sort(sites.begin(), sites.end(),
                       [&](Index a, Index b) { return costs[a] > costs[b]; });
    }
    Indices counts = metric.counts(sites, reach, control);
    Indices kept;
    metric.for_each_list(sites, reach, control, [&](Index site, const auto& found) {
      const auto depends = [&](const auto& own) { return counts[own.demand] == needs[own.demand]; };
      if (std::any_of(found.begin(), found.end(), depends)) return kept.push_back(site);
      for (const auto& own : found) --counts[own.demand];
    });
    std::sort(kept.begin(), kept.end());
    return kept;
  }
};

}  // namespace dispergraph::allocation
