#include <doctest/doctest.h>

#include <cmath>
#include <dispergraph/dispersion/inverse.hpp>

#include "brute_force.hpp"

using namespace testing;

namespace {

// Rules on even ticks, in a form that brute force can read.
struct Case {
  Network network;
  std::optional<Placement> candidates;
  Indices forbidden;
  Placement existing, avoid;
  Length avoid_distance = none;

  explicit Case(Random& random, Index most_units)
      : network(random_network(random, 2, most_units, random.below(5) == 0 ? 0 : 1)) {
    Placement even = every_tick(network);
    even.erase(std::remove_if(even.begin(), even.end(),
                              [](const Point& point) { return point.offset % 2 != 0; }),
               even.end());
    const auto some = [&](Index most) {
      Placement points(random.below(most + 1));
      for (Point& point : points) point = even[random.below(size_of(even))];
      return points;
    };
    if (random.below(3) == 0) candidates = some(14);
    if (random.below(2) == 0) existing = some(2);
    if (random.below(2) == 0) avoid = some(2);
    if (random.below(3) != 0) avoid_distance = 2 * Length{random.below(4)};
    for (Index edge = 0; edge < network.edge_count(); ++edge) {
      if (random.below(5) == 0) forbidden.push_back(edge);
    }
  }

  RealNetwork real(double unit) const {
    RealNetwork converted{network, {}};
    for (const Length length : network.lengths) {
      converted.lengths.push_back(unit * static_cast<double>(length));
    }
    return converted;
  }

  SiteRules rules(double unit) const {
    const auto convert = [&](const Placement& points) {
      std::vector<RealPoint> converted;
      for (const Point& point : points) {
        converted.push_back({point.vertex, point.edge, unit * static_cast<double>(point.offset)});
      }
      return converted;
    };
    SiteRules result{std::nullopt, forbidden, convert(existing), convert(avoid), std::nullopt};
    if (candidates) result.candidates = convert(*candidates);
    if (avoid_distance != none) result.avoid_distance = unit * static_cast<double>(avoid_distance);
    return result;
  }

  Placement sites(Length delta) const {
    const Distances distance(network);
    Placement allowed;
    for (const Point& site : candidates.value_or(every_tick(network))) {
      const auto is_near = [&](const Placement& points, Length radius) {
        return std::any_of(points.begin(), points.end(),
                           [&](const Point& point) { return distance(site, point) < radius; });
      };
      if (std::count(forbidden.begin(), forbidden.end(), site.edge) == 0 &&
          !is_near(existing, delta) &&
          !is_near(avoid, avoid_distance == none ? delta : avoid_distance)) {
        allowed.push_back(site);
      }
    }
    return allowed;
  }

  Index optimum(Length delta) const {
    return independence_number(conflicts_among(network, sites(delta), delta), VertexSet().set());
  }
};

}  // namespace

TEST_CASE("site rules, alone and together, in any unit") {
  Random random(1);
  for (int trial = 0; trial < 6000; ++trial) {
    const Case given(random, 1 + trial % 7);
    const Length delta = 2 + 2 * Length{random.below(6)};
    const double unit = trial % 2 == 0 ? 1 : 0.3048;
    const Dispersion result =
        disperse(given.real(unit), {unit * static_cast<double>(delta)}, {}, given.rules(unit));
    REQUIRE(result.size == given.optimum(delta));
    REQUIRE(result.upper_bound == result.size);
    const Placement sites = given.sites(delta);
    const Distances distance(given.network);
    for (const RealPoint& point : result.points) {
      const Point tick{point.vertex, point.edge, std::llround(point.offset / unit)};
      REQUIRE(std::any_of(sites.begin(), sites.end(),
                          [&](const Point& site) { return distance(site, tick) == 0; }));
    }
  }
}

TEST_CASE("ties between rules survive when another length has no common unit") {
  Random random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const Case given(random, 1 + trial % 7);
    const Length delta = 2 + 2 * Length{random.below(6)};
    RealNetwork network = given.real(0.1);
    const Index extra = network.add_vertex();
    network.add_edge(extra, extra, 0.01 * std::sqrt(2.0));
    const Dispersion result =
        disperse(network, {0.1 * static_cast<double>(delta)}, {}, given.rules(0.1));
    REQUIRE(result.size == given.optimum(delta) + (given.candidates ? 0 : 1));
    REQUIRE(result.upper_bound == result.size);
  }
}

TEST_CASE("the widest separation agrees with brute force at every even delta") {
  Random random(3);
  for (int trial = 0; trial < 1200; ++trial) {
    const Case given(random, 1 + trial % 4);
    const Count count = 1 + random.below(5);
    Options options;
    options.search.threads = 1;
    const bool is_cut_short = trial % 3 == 0;
    if (is_cut_short) options.callbacks = stop_after(random.below(60));
    const Separation result = max_separation(given.real(1), count, options, given.rules(1));
    REQUIRE((result.is_optimal || is_cut_short));
    for (Length delta = 2; delta < 24; delta += 2) {
      const auto value = static_cast<double>(delta);
      REQUIRE((given.optimum(delta) >= count ? result.delta_upper_bound >= value
                                             : result.delta < value));
    }
    if (result.delta == 0 || std::isinf(result.delta)) continue;
    REQUIRE(result.placement.size == count);
    REQUIRE(is_dispersed(given.real(1), result.placement.points, {result.delta}));
    if (is_cut_short) continue;
    REQUIRE(result.delta_upper_bound == result.delta);
    REQUIRE(disperse(given.real(1), {result.delta * (1 + 1e-9)}, {}, given.rules(1)).upper_bound <
            count);
  }
}

TEST_CASE("the widest separation is proven for real lengths, and lies between whole ones") {
  Random random(4);
  for (int trial = 0; trial < 300; ++trial) {
    const Network whole = random_network(random, 2, 6);
    const RealNetwork shorter{whole, {whole.lengths.begin(), whole.lengths.end()}};
    RealNetwork real = shorter;
    for (double& length : real.lengths) length *= 1 + 1e-3 * random.uniform();
    const Count count = 2 + random.below(6);
    const Separation result = max_separation(real, count);
    const double least = max_separation(shorter, count).delta;
    REQUIRE(result.is_optimal);
    REQUIRE(result.delta >= least * (1 - 1e-11));
    REQUIRE(result.delta <= least * (1 + 1e-3));
  }
}
