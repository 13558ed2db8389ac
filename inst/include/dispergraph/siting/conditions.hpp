// What a cover is asked beyond reaching each demand once, and which way its sites reach.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <vector>

#include "../support/priorities.hpp"

namespace dispergraph {

struct Conditions {
  std::vector<double> costs{};                              // of each candidate, or none for 1
  double budget = std::numeric_limits<double>::infinity();  // on those, for maximal covering
  double share = 1;  // of the demand's weight that a cover must have
  // How many different sites must reach a demand: none for 1, one number for all, or one for each
  // point and then each stretch.
  Indices times{};
  // On the way from a site to the demand, for each edge from its first end and then from its
  // second. Infinity closes that direction. With none, the edges' lengths hold both ways.
  std::vector<double> arc_lengths{};

  bool is_directed() const { return !arc_lengths.empty(); }
  bool has_times() const {
    return std::any_of(times.begin(), times.end(), [](Index own) { return own > 1; });
  }
  Index times_of(Index demand) const {
    return times.empty() ? 1 : times[times.size() == 1 ? 0 : demand];
  }
  // Whether sites must come from a list.
  bool needs_candidates() const { return is_directed() || has_times() || !costs.empty(); }

  double cost_of(const Indices& candidates) const {
    return costs.empty() ? size_of(candidates) : Priorities(costs).total(candidates);
  }

  void check(Index candidate_count, Index demand_count) const {
    if (!costs.empty() && size_of(costs) != candidate_count)
      throw std::invalid_argument("there must be one cost for each candidate");
    if (costs.empty() && candidate_count > 0 && std::isfinite(budget))
      throw std::invalid_argument("a budget needs costs");
    if (times.size() > 1 && size_of(times) != demand_count)
      throw std::invalid_argument("there must be one number of times, or one for each demand");
    check_ranges();
  }

  void check_ranges() const {
    check_priorities(costs);
    if (!(budget >= 0)) throw std::invalid_argument("a budget must be 0 or more");
    if (!(share > 0 && share <= 1))
      throw std::invalid_argument("the share must be above 0 and at most 1");
    if (std::any_of(times.begin(), times.end(), [](Index own) { return own < 1 || own > 1000; }))
      throw std::invalid_argument("the times must be from 1 to 1000");
  }

  // For the problems that take a direction and nothing else.
  void check_only_direction() const {
    if (!costs.empty() || std::isfinite(budget) || share != 1 || has_times())
      throw std::invalid_argument("only covers take costs, a budget, a share or times");
  }
};

}  // namespace dispergraph
