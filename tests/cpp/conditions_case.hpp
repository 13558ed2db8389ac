// Costs, shares and times on a table of who reaches whom, answered by trying every set of sites.
#pragma once

#include <dispergraph/siting/conditions.hpp>

#include "budget_case.hpp"

namespace testing {

// Whole, short decimal or real, and sometimes 0.
inline std::vector<double> some_costs(Random& random, Index count) {
  const Index kind = random.below(3);
  std::vector<double> costs;
  while (size_of(costs) < count) {
    const double whole = random.below(12) == 0 ? 0 : 1 + random.below(9);
    costs.push_back(kind == 0 ? whole : kind == 1 ? whole / 10 : whole * random.uniform());
  }
  return costs;
}

// Each of the options is there half of the time.
inline Conditions some_conditions(Random& random, Index site_count, Index demand_count,
                                  bool has_count) {
  Conditions conditions;
  if (random.below(2) == 0) conditions.costs = some_costs(random, site_count);
  if (has_count && !conditions.costs.empty() && random.below(4) != 0) {
    conditions.budget = 0;
    for (const double cost : conditions.costs) conditions.budget += random.below(3) == 0 ? cost : 0;
  }
  if (!has_count && random.below(2) == 0) conditions.share = 0.05 * (1 + random.below(19));
  const Index time_count = random.below(2) == 0 ? 0 : random.below(2) == 0 ? 1 : demand_count;
  while (size_of(conditions.times) < time_count)
    conditions.times.push_back(1 + random.below(time_count == 1 ? 3 : 2));
  return conditions;
}

class Reaches {
 public:
  using Set = unsigned;  // of candidates

  Reaches(Set allowed, const Conditions& conditions) : allowed_(allowed), conditions_(conditions) {}

  // `need` is what the existing sites leave of its times. Demand that `is_thin` is a place without
  // length, which counts only where all must be covered.
  void add(Set sites, double weight, Index need, bool is_thin = false) {
    if (weight > 0 || (is_thin && conditions_.share == 1))
      rows_.push_back({sites & allowed_, weight, need});
  }

  static Set set_of(const Indices& sites) {
    Set set = 0;
    for (const Index site : sites) set |= 1U << site;
    return set;
  }
  bool allows(Set sites) const { return (sites & ~allowed_) == 0; }
  double cost_of(Set sites) const {
    double cost = 0;
    for (Index site = 0; sites >> site != 0; ++site) {
      if ((sites >> site & 1) != 0) cost += conditions_.costs.empty() ? 1 : conditions_.costs[site];
    }
    return cost;
  }
  double covered(Set sites) const {
    double sum = 0;
    for (const Row& row : rows_) sum += count(row.sites & sites) >= row.need ? row.weight : 0;
    return sum;
  }

  double most_covered(Index limit) const {
    double best = 0;
    for_each_set([&](Set sites) {
      if (count(sites) <= limit && cost_of(sites) <= conditions_.budget * (1 + 1e-13))
        best = std::max(best, covered(sites));
    });
    return best;
  }

  bool is_enough(Set sites) const {
    if (conditions_.share == 1) return has_all(sites, /*may_skip=*/false);
    double all = 0;
    for (const Row& row : rows_) all += row.weight;
    return covered(sites) >= conditions_.share * all * (1 - 1e-9);
  }
  bool is_possible() const { return is_enough(allowed_); }
  // What cannot be had is covered as often as it can.
  bool is_answer(Set sites) const {
    return is_possible() ? is_enough(sites) : has_all(sites, /*may_skip=*/true);
  }
  double least_cost() const {
    double best = endless;
    const bool may_skip = !is_possible();
    for_each_set([&](Set sites) {
      if (cost_of(sites) < best && (may_skip ? has_all(sites, true) : is_enough(sites)))
        best = cost_of(sites);
    });
    return best;
  }

 private:
  struct Row {
    Set sites;
    double weight;
    Index need;
  };

  static Index count(Set sites) { return static_cast<Index>(std::bitset<32>(sites).count()); }
  bool has_all(Set sites, bool may_skip) const {
    return std::all_of(rows_.begin(), rows_.end(), [&](const Row& row) {
      return count(row.sites & sites) >=
             (may_skip ? std::min(row.need, count(row.sites)) : row.need);
    });
  }
  template <class Visit>
  void for_each_set(Visit visit) const {
    for (Set sites = allowed_; sites != 0; sites = (sites - 1) & allowed_) visit(sites);
    visit(0);
  }

  Set allowed_;
  const Conditions& conditions_;
  std::vector<Row> rows_;
};

// Floyd-Warshall on every tick of a network, with a length for each direction of each edge.
class DirectedDistances {
 public:
  DirectedDistances(const Network& network, const std::vector<double>& arc_lengths) {
    Index count = network.vertex_count;
    for (Index edge = 0; edge < network.edge_count(); ++edge) {
      firsts_.push_back(count);
      count += static_cast<Index>(std::max<Length>(network.length(edge) - 1, 0));
    }
    ways_.assign(count, std::vector<double>(count, endless));
    for (Index node = 0; node < count; ++node) ways_[node][node] = 0;
    for (Index edge = 0; edge < network.edge_count(); ++edge) {
      const auto steps = static_cast<Index>(std::max<Length>(network.length(edge), 1));
      for (Index step = 0; step < steps; ++step) {
        const Index from = step == 0 ? network.from(edge) : firsts_[edge] + step - 1;
        const Index to = step == steps - 1 ? network.to(edge) : firsts_[edge] + step;
        ways_[from][to] = std::min(ways_[from][to], arc_lengths[2 * edge] / steps);
        ways_[to][from] = std::min(ways_[to][from], arc_lengths[2 * edge + 1] / steps);
      }
    }
    for (Index via = 0; via < count; ++via) {
      for (auto& row : ways_) {
        for (Index to = 0; to < count; ++to) row[to] = std::min(row[to], row[via] + ways_[via][to]);
      }
    }
  }

  double operator()(const RealPoint& from, const RealPoint& to) const {
    return ways_[node_of(from)][node_of(to)];
  }

 private:
  Index node_of(const RealPoint& point) const {
    if (point.is_vertex()) return point.vertex;
    return firsts_[point.edge] + static_cast<Index>(std::lround(point.offset / BudgetCase::unit)) -
           1;
  }

  Indices firsts_;
  std::vector<std::vector<double>> ways_;
};

}  // namespace testing
