#include <doctest/doctest.h>

#include <cmath>
#include <dispergraph/sparing/on_map.hpp>
#include <limits>
#include <numeric>

#include "ruled_case.hpp"

using namespace testing;

namespace sparing_tests {

// Residents on even ticks, so that some optimum lies on ticks.
struct Town {
  Case given;
  Distances distance;
  Placement homes;
  std::vector<double> weights;

  Town(Random& random, Index most_units) : given(random, most_units), distance(given.network) {
    const Placement ticks = every_tick(given.network);
    for (Index count = 1 + random.below(7); size_of(homes) < count;) {
      const Point& place = ticks[random.below(size_of(ticks))];
      if (place.offset % 2 != 0) continue;
      homes.push_back(place);
      weights.push_back(homes.size() == 1 ? 1 : random.below(6));
    }
  }

  Demand residents(double unit, double weight = 1) const {
    Demand demand{Case::in_unit(homes, unit)};
    for (const double own : weights) demand.weights.push_back(own * weight);
    return demand;
  }

  Length clearance(const Point& site) const {
    Length least = Distances::unreached;
    for (const Point& home : homes) least = std::min(least, distance(site, home));
    return least;
  }

  // Of all ways to choose so many sites, or infinity if there is none.
  double least_exposure(Count count, Length delta, Length radius) const {
    const Placement sites = given.sites(delta);
    std::vector<unsigned> exposed;
    for (const Point& site : sites) {
      exposed.push_back(0);
      for (Index home = 0; home < size_of(homes); ++home)
        exposed.back() |= distance(site, homes[home]) < radius ? 1U << home : 0;
    }
    const Adjacency conflicts = conflicts_among(given.network, sites, delta);
    double least = std::numeric_limits<double>::infinity();
    for (unsigned allowed = 0; allowed < 1U << homes.size(); ++allowed) {
      double total = 0;
      for (Index home = 0; home < size_of(homes); ++home)
        total += (allowed >> home & 1) != 0 ? weights[home] : 0;
      VertexSet open;
      for (Index site = 0; site < size_of(sites); ++site)
        open[site] = (exposed[site] & ~allowed) == 0;
      if (total < least && independence_number(conflicts, open) >= count) least = total;
    }
    return least;
  }
};

// With a `unit` of a tenth, an edge that no one reaches takes the common unit away.
RealNetwork town_network(const Town& town, double unit, SiteRules& rules) {
  RealNetwork network = town.given.real(unit);
  if (unit == 1) return network;
  const Index extra = network.add_vertex();
  rules.forbidden_edges.push_back(network.edge_count());
  rules.forbidden_vertices.push_back(extra);
  network.add_edge(extra, extra, 0.01 * std::sqrt(2.0));
  return network;
}

Options options_for(int trial, Random& random) {
  Options options;
  options.search.threads = 1 + trial % 2;
  options.search.seed = trial;
  if (trial % 3 == 0) options.callbacks = stop_after(random.below(trial % 2 == 0 ? 10 : 200));
  return options;
}

void check_spaced(const RealNetwork& network, const std::vector<RealPoint>& points, Count count,
                  double delta) {
  REQUIRE(size_of(points) == count);
  REQUIRE(BasicDistances<double>(network).least(points) >= delta * (1 - 1e-9));
}

TEST_CASE("the clearance agrees with brute force, and its bound holds wherever it is stopped") {
  Random random(1);
  for (int trial = 0; trial < 1500; ++trial) {
    CAPTURE(trial);
    const Town town(random, 1 + trial % 5);
    const Count count = 1 + random.below(4);
    const Length delta = 2 + 2 * Length{random.below(5)};
    const Placement sites = town.given.sites(delta);
    const Adjacency conflicts = conflicts_among(town.given.network, sites, delta);
    Length best = -1;
    for (const Point& worst : sites) {
      VertexSet open;
      for (Index site = 0; site < size_of(sites); ++site)
        open[site] = town.clearance(sites[site]) >= town.clearance(worst);
      if (town.clearance(worst) > best && independence_number(conflicts, open) >= count)
        best = town.clearance(worst);
    }
    const double unit = trial % 4 == 1 ? 0.1 : 1;
    SiteRules rules = town.given.rules(unit);
    const RealNetwork network = town_network(town, unit, rules);
    const Options options = options_for(trial, random);
    const double spacing = unit * static_cast<double>(delta);
    Clearance result;
    try {
      result = max_clearance(network, count, {spacing}, town.residents(unit), options, rules);
    } catch (const TooLittleRoom& room) {
      REQUIRE((best < 0 || (trial % 3 == 0 && room.upper_bound >= count)));
      continue;
    }
    check_spaced(network, result.placement.points, count, spacing);
    REQUIRE((result.is_optimal || trial % 3 == 0));
    const double expected = best == Distances::unreached ? std::numeric_limits<double>::infinity()
                                                         : unit * static_cast<double>(best);
    REQUIRE(result.clearance <= expected + 1e-9);
    REQUIRE(result.clearance_upper_bound >= expected - 1e-9);
    if (result.is_optimal) REQUIRE(result.clearance >= expected - 1e-8);
    const BasicDistances<double> distance(network);
    for (const RealPoint& site : result.placement.points) {
      for (const RealPoint& home : Case::in_unit(town.homes, unit))
        REQUIRE(distance(site, home) >= std::min(result.clearance - 1e-9, 1e9));
    }
  }
}

TEST_CASE("the exposure agrees with brute force, and its bound holds wherever it is stopped") {
  Random random(2);
  for (int trial = 0; trial < 900; ++trial) {
    CAPTURE(trial);
    const Town town(random, 1 + trial % 5);
    const Count count = 1 + random.below(4);
    const Length delta = 2 + 2 * Length{random.below(5)};
    const Length radius = 2 + 2 * Length{random.below(4)};
    const double weight = trial % 7 == 0 ? std::sqrt(2.0) : 1;
    const double expected = weight * town.least_exposure(count, delta, radius);
    const double unit = trial % 4 == 1 ? 0.1 : 1;
    SiteRules rules = town.given.rules(unit);
    const RealNetwork network = town_network(town, unit, rules);
    const double spacing = unit * static_cast<double>(delta);
    const double reach = unit * static_cast<double>(radius);
    const Demand residents = town.residents(unit, weight);
    Options options = options_for(trial, random);
    Exposure result;
    try {
      result = min_exposure(network, count, {spacing}, {reach}, residents, options, rules);
    } catch (const TooLittleRoom& room) {
      REQUIRE((std::isinf(expected) || (trial % 3 == 0 && room.upper_bound >= count)));
      continue;
    }
    check_spaced(network, result.placement.points, count, spacing);
    const BasicDistances<double> distance(network);
    double exposed = 0;
    for (Index home = 0; home < residents.point_count(); ++home) {
      const auto is_near = [&](const RealPoint& site) {
        return distance(site, (*residents.points)[home]) < reach * (1 - 1e-9);
      };
      const std::vector<RealPoint>& sites = result.placement.points;
      if (std::any_of(sites.begin(), sites.end(), is_near)) exposed += residents.weight(home);
    }
    REQUIRE(result.total == doctest::Approx(exposed));
    REQUIRE(result.total_lower_bound <= expected + 1e-9);
    REQUIRE((result.is_optimal || trial % 3 == 0));
    if (result.is_optimal) REQUIRE(result.total == doctest::Approx(expected));
    options.start = result.placement.points;
    options.callbacks = stop_after(0);
    REQUIRE(min_exposure(network, count, {spacing}, {reach}, residents, options, rules).total <=
            result.total + 1e-9);
  }
}

TEST_CASE("the bound on exposure alone reaches the optimum and never passes it") {
  Random random(3);
  int priced = 0;
  for (int trial = 0; trial < 500; ++trial) {
    CAPTURE(trial);
    const Town town(random, 2 + trial % 4);
    const Index count = 2 + random.below(4);
    const Length delta = 2 + 2 * Length{random.below(5)};
    const Length radius = 2 + 2 * Length{random.below(3)};
    const double expected = town.least_exposure(count, delta, radius);
    if (std::isinf(expected)) continue;
    const RealNetwork network = town.given.real(1);
    const Demand residents = town.residents(1);
    const RuledNetwork ruled(network, town.given.rules(1), *residents.points);
    const sparing::Ground ground(ruled, {static_cast<double>(delta)}, static_cast<double>(radius),
                                 /*is_on_map=*/false);
    sparing::Footprints footprints(ground.network(), {town.weights.begin(), town.weights.end()},
                                   1'000'000);
    Control control;
    sparing::add_footprints(footprints, ground, static_cast<double>(radius), control);
    sparing::NetworkSpacing spacing(ground);
    const bool enumerates = trial % 2 == 0;
    sparing::ExposureBound bound(ground, footprints, spacing, count, 2 * radius <= delta, Options(),
                                 enumerates);
    bound.run(100, enumerates ? 1'000'000'000 : 200'000, control);
    REQUIRE(static_cast<double>(bound.bound()) <= expected);
    if (enumerates) REQUIRE(static_cast<double>(bound.best().exposure) == expected);
    if (enumerates) REQUIRE(static_cast<double>(bound.bound()) == expected);
    if (!enumerates && expected > 0 && static_cast<double>(bound.bound()) == expected) ++priced;
  }
  CHECK(priced > 10);
}

TEST_CASE("the maxian agrees with brute force, and its bound holds wherever it is stopped") {
  Random random(4);
  int compared = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    CAPTURE(trial);
    Town town(random, 1 + trial % 6);
    town.given.existing = {};
    if (town.given.avoid_distance == none) town.given.avoid = {};
    const auto total_from = [&](const Point& site) {
      double total = 0;
      for (Index home = 0; home < size_of(town.homes); ++home)
        total += town.weights[home] * static_cast<double>(town.distance(site, town.homes[home]));
      return total > 1e9 ? std::numeric_limits<double>::infinity() : total;
    };
    const double unit = trial % 4 == 1 ? 0.1 : 1;
    SiteRules rules = town.given.rules(unit);
    const RealNetwork network = town_network(town, unit, rules);
    const auto solve = [&] {
      return max_mean_distance(network, town.residents(unit), options_for(trial, random), rules);
    };
    double best = -1;
    for (const Point& site : town.given.sites(2)) best = std::max(best, total_from(site));
    if (std::isinf(total_from(town.homes[0]))) {
      REQUIRE_THROWS_AS(solve(), ResidentsApart);
    } else if (best < 0) {
      REQUIRE_THROWS_AS(solve(), TooLittleRoom);
    } else {
      const Maxian result = solve();
      const double mean =
          unit * best / std::accumulate(town.weights.begin(), town.weights.end(), 0.0);
      REQUIRE(result.mean_distance <= mean + 1e-9);
      REQUIRE(result.mean_distance_upper_bound >= mean - 1e-9);
      REQUIRE((result.is_optimal || trial % 3 == 0));
      if (result.is_optimal) REQUIRE(result.mean_distance >= mean - 1e-9);
      compared += std::isfinite(mean) ? 1 : 0;
    }
  }
  CHECK(compared > 500);
}

}  // namespace sparing_tests
