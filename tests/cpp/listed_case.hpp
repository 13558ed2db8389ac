// Seeded tables of distances.
#pragma once

#include <dispergraph/covering/listed.hpp>

#include "budget_case.hpp"

namespace testing {

// Whole or real distances with some pairs missing, and the same as a matrix.
struct ListedCase {
  DistanceTable pairs;
  DistanceTable matrix;
  Listed listed;

  explicit ListedCase(Random& random)
      : pairs{1 + random.below(25), 1 + random.below(11)}, matrix(pairs) {
    const bool is_whole = random.below(2) == 0;
    const Index missing = random.below(3);
    for (Index site = 0; site < pairs.site_count; ++site) {
      for (Index demand = 0; demand < pairs.demand_count; ++demand) {
        const double distance = is_whole ? random.below(12) : 12 * random.uniform();
        matrix.distances.push_back(random.below(4) < missing ? endless : distance);
        if (matrix.distances.back() == endless) continue;
        pairs.demands.push_back(demand);
        pairs.sites.push_back(site);
        pairs.distances.push_back(distance);
      }
    }
    for (Index demand = 0; demand < pairs.demand_count; ++demand)
      listed.weights.push_back(is_whole ? 1 + random.below(5) : random.uniform());
    if (random.below(3) == 0) listed.existing = {random.below(pairs.site_count)};
  }

  // `term(weight, distance)` is combined over the demand, and the least over the choices returned.
  template <class Term, class Combine>
  double least(Index count, Term term, Combine combine) const {
    double best = endless;
    for_each_choice(pairs.site_count, count, [&](Indices sites) {
      sites.insert(sites.end(), listed.existing.begin(), listed.existing.end());
      double total = 0;
      for (Index demand = 0; demand < pairs.demand_count; ++demand) {
        double nearest = endless;
        for (const Index site : sites)
          nearest = std::min(nearest, matrix.distances[site * pairs.demand_count + demand]);
        total = combine(total, term(listed.weights[demand], nearest));
      }
      best = std::min(best, total);
    });
    return best;
  }
};

}  // namespace testing
