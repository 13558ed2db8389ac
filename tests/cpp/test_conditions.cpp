// Costs, budgets, shares, times and direction, alone and together, against brute force.
#include <doctest/doctest.h>

#include <dispergraph/covering/conditions/on_network.hpp>

#include "conditions_case.hpp"
#include "listed_case.hpp"
#include "street_grid.hpp"

using namespace testing;

namespace conditions_tests {

constexpr double unit = BudgetCase::unit;

// Two in three are stopped somewhere, and half of those have tiny tables.
Options some_options(Random& random, int turn) {
  Options options;
  options.search.threads = 1;
  if (turn % 3 == 0) return options;
  options.search.max_work = 20'000'000;
  options.callbacks = stop_after(random.below(3) == 0 ? 1'000'000 : random.below(40));
  if (turn % 3 == 2) options.max_model_size = 6 + random.below(60);
  return options;
}

template <class Solve>
void check_cover(const Reaches& truth, bool skips, bool must_prove, Solve solve) {
  if (!truth.is_possible() && !skips) {
    CHECK_THROWS_AS(solve(), Uncoverable);
    return;
  }
  const CheapestCover result = solve();
  const Reaches::Set sites = Reaches::set_of(result.candidates);
  const double least = truth.least_cost();
  CHECK(truth.allows(sites));
  CHECK(truth.is_answer(sites));
  CHECK(result.skipped.is_empty() == truth.is_possible());
  CHECK(result.total == doctest::Approx(truth.cost_of(sites)));
  CHECK(result.total_lower_bound <= least * (1 + 1e-12));
  if (must_prove) CHECK(result.is_optimal);
  if (result.is_optimal) CHECK(result.total <= least * (1 + 1e-9));
}

void check_coverage(const Reaches& truth, Index count, const Conditions& conditions,
                    bool must_prove, const Allocation& result) {
  const Reaches::Set sites = Reaches::set_of(result.candidates);
  const double most = truth.most_covered(count);
  CHECK(truth.allows(sites));
  CHECK(size_of(result.points) <= count);
  CHECK(result.spent == doctest::Approx(truth.cost_of(sites)));
  CHECK(result.spent <= conditions.budget * (1 + 1e-12));
  CHECK(result.total == doctest::Approx(truth.covered(sites)));
  CHECK(result.total_bound >= most * (1 - 1e-9));
  if (must_prove) CHECK(result.is_optimal);
  if (result.is_optimal) CHECK(result.total >= most * (1 - 1e-9));
}

Reaches truth_of(const ListedCase& own, double radius, const Conditions& conditions) {
  const DistanceTable& table = own.matrix;
  const Reaches::Set existing = Reaches::set_of(own.listed.existing);
  Reaches truth(((1U << table.site_count) - 1) & ~existing, conditions);
  for (Index demand = 0; demand < table.demand_count; ++demand) {
    Reaches::Set sites = 0;
    for (Index site = 0; site < table.site_count; ++site) {
      if (table.distances[site * table.demand_count + demand] <= radius) sites |= 1U << site;
    }
    truth.add(sites, own.listed.weights[demand],
              conditions.times_of(demand) - ((sites & existing) != 0 ? 1 : 0));
  }
  return truth;
}

TEST_CASE("conditions on a table agree with brute force, wherever the search is stopped") {
  Random random(1);
  for (int turn = 0; turn < 1500; ++turn) {
    CAPTURE(turn);
    ListedCase own(random);
    own.listed.weights[0] *= random.below(2);
    own.listed.skips_unreachable = random.below(3) != 0;
    const DistanceTable& table = random.below(2) == 0 ? own.pairs : own.matrix;
    const double radius = 2 + random.below(9);
    const bool has_count = turn % 2 == 0;
    const Conditions conditions =
        some_conditions(random, table.site_count, table.demand_count, has_count);
    const Reaches truth = truth_of(own, radius, conditions);
    const Options options = some_options(random, turn);
    const Index count = random.below(2) == 0 ? 100 : 1 + random.below(5);
    if (has_count) {
      check_coverage(truth, count, conditions, turn % 3 == 0,
                     max_coverage(table, count, {radius}, options, own.listed, conditions));
    } else {
      check_cover(truth, own.listed.skips_unreachable, turn % 3 == 0,
                  [&] { return cheapest_cover(table, {radius}, options, own.listed, conditions); });
    }
  }
}

// On up to ten candidates. With direction, each edge is open one way or both, at its own lengths.
struct RouteCase : BudgetCase {
  SiteRules site_rules;
  Conditions conditions;
  Reaches::Set allowed = 0;

  RouteCase(Random& random, bool has_stretches, bool is_directed, bool has_count)
      : BudgetCase(random, has_stretches) {
    Placement even = every_tick(network);
    even.erase(std::remove_if(even.begin(), even.end(),
                              [](const Point& point) { return point.offset % 2 != 0; }),
               even.end());
    Indices order = random.permutation(size_of(even));
    order.resize(std::min(size_of(order), 10));
    candidates = selected(even, order);
    site_rules = rules(unit);
    const Placement open = sites(0);
    for (Index site = 0; site < size_of(order); ++site) {
      const auto has = [&](const Placement& points) {
        return std::count(points.begin(), points.end(), (*candidates)[site]) > 0;
      };
      if (has(open) && !has(existing)) allowed |= 1U << site;
    }
    conditions =
        some_conditions(random, size_of(order), covering::listed_demand_count(demand), has_count);
    for (Index edge = 0; edge < network.edge_count(); ++edge) {
      const Index form = is_directed ? random.below(4) : none;
      const double length = whole.length(edge);
      arc_lengths_.push_back(form == 0 ? endless : length);
      arc_lengths_.push_back(form == 1 ? endless : form == 2 ? 2 * length : length);
    }
    if (is_directed) conditions.arc_lengths = arc_lengths_;
  }

  DirectedDistances distances() const { return {network, arc_lengths_}; }

  Reaches truth(double radius) const {
    const DirectedDistances distance = distances();
    Reaches truth(allowed, conditions);
    const auto add = [&](const RealPoint& place, double way, double weight, Index row,
                         bool is_thin) {
      const auto reaches = [&](const RealPoint& site) {
        return distance(site, place) + way <= radius + 1e-9;
      };
      Reaches::Set near_ones = 0;
      for (Index site = 0; site < size_of(*candidates); ++site)
        near_ones |= reaches((*site_rules.candidates)[site]) ? 1U << site : 0;
      const auto served =
          std::count_if(site_rules.existing.begin(), site_rules.existing.end(), reaches);
      truth.add(near_ones, weight, conditions.times_of(row) - static_cast<Index>(served), is_thin);
    };
    for (Index point = 0; point < demand.point_count(); ++point)
      add((*demand.points)[point], demand.access.empty() ? 0 : demand.access[point],
          demand.weight(point), point, false);
    for (Index row = 0; row < size_of(stretches); ++row) {
      const auto [edge, start, end] = stretches[row];
      // Reaches end on even ticks, so each odd one stands for the two units around it.
      for (Index step = 0; step * unit < end - start + 1e-9; ++step) {
        const bool is_thin = step % 2 == 0;
        add(whole.point_on_edge(edge, std::min(start + step * unit, end)), 0,
            is_thin ? 0 : 2 * unit * densities[row], demand.point_count() + row,
            is_thin && densities[row] > 0);
      }
    }
    for (Index vertex = 0; vertex < network.vertex_count && demand.is_everywhere(); ++vertex)
      add(RealPoint::at_vertex(vertex), 0, 0, 0, true);
    return truth;
  }

 private:
  std::vector<double> arc_lengths_;
};

TEST_CASE("conditions on a network agree with brute force, with rules, stretches and direction") {
  Random random(2);
  for (int turn = 0; turn < 1800; ++turn) {
    CAPTURE(turn);
    const bool has_count = turn % 2 == 0;
    const Index form = random.below(3);
    RouteCase own(random, form == 0, form == 1, has_count);
    if (!own.conditions.needs_candidates())
      own.conditions.costs = some_costs(random, size_of(*own.candidates));
    own.demand.skips_unreachable = random.below(3) != 0;
    const double radius = unit * (2 + 2 * random.below(5));
    const Reaches truth = own.truth(radius);
    const Options options = some_options(random, turn);
    const Index count = random.below(2) == 0 ? 100 : 1 + random.below(5);
    if (has_count) {
      check_coverage(truth, count, own.conditions, turn % 3 == 0,
                     max_coverage(own.whole, count, {radius}, options, own.site_rules, own.demand,
                                  own.conditions));
    } else {
      check_cover(truth, own.demand.skips_unreachable, turn % 3 == 0, [&] {
        return cheapest_cover(own.whole, {radius}, options, own.site_rules, own.demand,
                              own.conditions);
      });
    }
  }
}

TEST_CASE("the fewest sites anywhere for a share are those of the least budget that covers it") {
  Random random(3);
  for (int turn = 0; turn < 300; ++turn) {
    CAPTURE(turn);
    const BudgetCase own(random, /*has_stretches=*/turn % 2 == 0);
    if (own.sites(0).size() > 16) continue;
    const double radius = unit * (2 + 2 * random.below(3));
    const Conditions conditions{{}, endless, 0.1 * (1 + random.below(9))};
    double weight = 0;
    for (Index point = 0; point < own.demand.point_count(); ++point)
      weight += own.demand.weight(point);
    for (Index row = 0; row < size_of(own.stretches); ++row)
      weight += own.densities[row] * (own.stretches[row].end - own.stretches[row].start);
    const double target = conditions.share * weight * (1 - 1e-7);
    const auto solve = [&] {
      return cheapest_cover(own.whole, {radius}, some_options(random, turn), own.rules(unit),
                            own.demand, conditions);
    };
    if (own.best_total(100, true, radius) < target) {
      CHECK_THROWS_AS(solve(), Uncoverable);
      continue;
    }
    Index fewest = 0;
    while (own.best_total(fewest, true, radius) < target) ++fewest;
    const CheapestCover result = solve();
    CHECK(own.total_of(result.points, true, radius) >= target * (1 - 1e-5));
    CHECK(result.lower_bound <= fewest);
    if (turn % 3 == 0) CHECK((result.is_optimal && result.size == fewest));
  }
}

TEST_CASE("the median, the least radius and the service table follow direction and times") {
  Random random(4);
  for (int turn = 0; turn < 400; ++turn) {
    CAPTURE(turn);
    const RouteCase own(random, /*has_stretches=*/false, /*is_directed=*/true, true);
    if (own.network.edge_count() == 0) continue;
    const DirectedDistances distance = own.distances();
    const std::vector<RealPoint>& all = *own.site_rules.candidates;
    const auto way = [&](const RealPoint& site, Index point) {
      return distance(site, (*own.demand.points)[point]) +
             (own.demand.access.empty() ? 0 : own.demand.access[point]);
    };
    const double radius = 4 * unit;
    const Service service =
        service_table(own.whole, all, own.demand, radius, 0, Control(), own.conditions);
    for (Index point = 0; point < own.demand.point_count(); ++point) {
      double least = endless;
      Index count = 0;
      for (const RealPoint& site : all) {
        least = std::min(least, way(site, point));
        count += way(site, point) <= radius + 1e-9 ? 1 : 0;
      }
      CHECK(std::min(service.points[point].distance, 1e6) == doctest::Approx(std::min(least, 1e6)));
      CHECK((service.covers_point[point] != 0) == (count >= own.conditions.times_of(point)));
    }

    std::vector<RealPoint> open;
    for (Index site = 0; site < size_of(all); ++site) {
      if ((own.allowed >> site & 1) != 0) open.push_back(all[site]);
    }
    const Index count = 1 + random.below(4);
    double least_sum = endless;
    double least_radius = endless;
    for_each_choice(size_of(open), count, [&](const Indices& chosen) {
      std::vector<RealPoint> sites = selected(open, chosen);
      sites.insert(sites.end(), own.site_rules.existing.begin(), own.site_rules.existing.end());
      double sum = 0;
      double farthest = 0;
      for (Index point = 0; point < own.demand.point_count(); ++point) {
        double least = endless;
        for (const RealPoint& site : sites) least = std::min(least, way(site, point));
        if (own.demand.weight(point) == 0) continue;
        sum += own.demand.weight(point) * least;
        farthest = std::max(farthest, least);
      }
      least_sum = std::min(least_sum, sum);
      least_radius = std::min(least_radius, farthest);
    });
    const Conditions direction{{}, endless, 1, {}, own.conditions.arc_lengths};
    const auto median = [&] {
      return min_mean_distance(own.whole, count, {}, own.site_rules, own.demand, endless,
                               direction);
    };
    const auto centres = [&] {
      return min_radius(own.whole, count, {}, own.site_rules, own.demand, direction);
    };
    if (least_sum == endless) {
      CHECK_THROWS_AS(median(), std::invalid_argument);
      CHECK_THROWS_AS(centres(), std::invalid_argument);
    } else {
      CHECK(median().total == doctest::Approx(least_sum));
      CHECK(centres().radius == doctest::Approx(least_radius));
    }
  }
}

TEST_CASE("the service table of stretches counts what is reached as many times as it needs") {
  Random random(5);
  for (int turn = 0; turn < 300; ++turn) {
    CAPTURE(turn);
    RouteCase own(random, /*has_stretches=*/true, /*is_directed=*/false, true);
    own.conditions = {{}, endless, 1, {2}};
    own.site_rules.existing.clear();
    own.allowed = (1U << size_of(*own.candidates)) - 1;
    const double radius = unit * (2 + 2 * random.below(3));
    const Service service = service_table(own.whole, *own.site_rules.candidates, own.demand, radius,
                                          0, Control(), own.conditions);
    double covered = 0;
    for (Index point = 0; point < own.demand.point_count(); ++point)
      covered += service.covers_point[point] * own.demand.weight(point);
    for (const Service::Slope& slope : service.slopes)
      covered += slope.is_covered ? slope.weight : 0;
    CHECK(covered == doctest::Approx(own.truth(radius).covered(own.allowed)));
  }
}

TEST_CASE("costs, a budget and second cover give the same sites on any threads") {
  Random random(6);
  const RealNetwork town = in_doubles(street_grid(random, 30, 1, 20));
  SiteRules rules;
  rules.candidates.emplace();
  std::vector<double> costs(town.vertex_count);
  for (Index vertex = 0; vertex < town.vertex_count; ++vertex) {
    rules.candidates->push_back(RealPoint::at_vertex(vertex));
    costs[vertex] = 1 + random.below(10);
  }
  Demand demand{rules.candidates};
  demand.skips_unreachable = true;
  const auto run = [&](int threads) {
    Options options;
    options.search.max_work = 10'000'000;
    options.search.threads = threads;
    return std::pair(
        cheapest_cover(town, {40}, options, rules, demand, {costs, endless, 1, {2}}).points,
        max_coverage(town, 1000, {40}, options, rules, demand, {costs, 100}).points);
  };
  CHECK(run(1) == run(3));
}

TEST_CASE("conditions that have no meaning are refused") {
  const RealNetwork path{{3, {0, 1, 1, 2}}, {4.0, 6.0}};
  SiteRules rules;
  const auto cover_with = [&](const Conditions& conditions) {
    return cheapest_cover(path, {7}, {}, rules, {}, conditions);
  };
  CHECK_THROWS_AS(cover_with({{1, 2}}), std::invalid_argument);
  rules.candidates = {RealPoint::at_vertex(0), RealPoint::at_vertex(1)};
  CHECK(cover_with({{1, 2}}).total == 2);
  for (const Conditions& bad : std::vector<Conditions>{{{1}},
                                                       {{1, -1}},
                                                       {{1, 2}, 5},
                                                       {{}, endless, 0},
                                                       {{}, endless, 1, {0}},
                                                       {{}, endless, 1, {}, {1, 1}}})
    CHECK_THROWS_AS(cover_with(bad), std::invalid_argument);
  CHECK_THROWS_AS(max_coverage(path, 1, {7}, {}, rules, {}, {{}, endless, 0.5}),
                  std::invalid_argument);
  CHECK_THROWS_AS(min_radius(path, 1, {}, rules, {}, {{1, 2}}), std::invalid_argument);
}

}  // namespace conditions_tests
