// The entry points of covering, with every kind of rule and demand.
#include <doctest/doctest.h>

#include <cmath>
#include <dispergraph/covering/inverse.hpp>

#include "brute_cover.hpp"
#include "ruled_case.hpp"
#include "street_grid.hpp"

using namespace testing;

namespace covering_tests {

struct CoverCase : Case {
  std::optional<Placement> points;  // in demand
  std::optional<Indices> edges;
  BruteCover brute;

  CoverCase(Random& random, Index most_units) : Case(random, most_units), brute(network) {
    if (random.below(3) == 0) drop_rules();
    if (avoid_distance == none) avoid_distance = 2;
    if (random.below(2) == 0) {
      brute.need_all();
      return;
    }
    points.emplace();
    if (random.below(3) == 0 && network.edge_count() > 0) {
      const Index edge = random.below(network.edge_count());
      edges = Indices{edge};
      brute.need_edge(edge);
      for (const Index end : {network.from(edge), network.to(edge)})
        brute.need(Point::at_vertex(end));
    }
    for (const Point& point : every_tick(network)) {
      if (point.offset % 2 != 0 || random.below(point.is_vertex() ? 2 : 4) != 0) continue;
      points->push_back(point);
      brute.need(point);
    }
  }

  Demand demand(double unit, bool skips) const {
    return {points ? std::optional(in_unit(*points, unit)) : std::nullopt, skips, edges};
  }
  VertexSet unreachable(Length radius) const {
    return brute.all() & ~brute.reached_by(sites(0), radius) & ~brute.reached_by(existing, radius);
  }
  Index fewest(Length radius) const { return brute.optimum(sites(0), radius, existing); }

  double radius_of(std::vector<RealPoint> centres, double unit) const {
    for (const RealPoint& point : in_unit(existing, unit)) centres.push_back(point);
    return covering_radius(real(unit), centres, demand(unit, false)).distance;
  }
};

Options on_one_thread() {
  Options options;
  options.search.threads = 1;
  return options;
}

TEST_CASE("covers agree with brute force under any rules and demand, in any unit") {
  Random random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const CoverCase given(random, 1 + trial % 7);
    const Length radius = 2 + 2 * Length{random.below(5)};
    const double unit = trial % 2 == 0 ? 1 : 0.1;
    RealNetwork network = given.real(unit);
    // Then the lengths have no common unit, and ties must survive the rounding.
    const bool has_extra = trial % 4 == 3;
    if (has_extra) {
      const Index extra = network.add_vertex();
      network.add_edge(extra, extra, 0.01 * std::sqrt(2.0));
    }
    const Delta real_radius{unit * static_cast<double>(radius)};
    const Covering result =
        cover(network, real_radius, on_one_thread(), given.rules(unit), given.demand(unit, true));
    REQUIRE(result.size ==
            given.fewest(radius) + (has_extra && !given.points && !given.candidates ? 1 : 0));
    REQUIRE(result.lower_bound == result.size);
    if (has_extra) continue;
    REQUIRE(result.skipped.is_empty() == given.unreachable(radius).none());
    if (result.skipped.is_empty()) {
      REQUIRE(given.radius_of(result.points, unit) <= real_radius.value() * (1 + 1e-10));
      continue;
    }
    REQUIRE_THROWS_AS(cover(network, real_radius, {}, given.rules(unit), given.demand(unit, false)),
                      Uncoverable);
  }
}

TEST_CASE("demand out of reach is listed whole, with the least radius that reaches it") {
  Random random(2);
  for (int trial = 0; trial < 3000; ++trial) {
    const CoverCase given(random, 1 + trial % 7);
    const Length radius = 2 + 2 * Length{random.below(2)};
    const Unreachable left = cover(given.real(1), {static_cast<double>(radius)}, on_one_thread(),
                                   given.rules(1), given.demand(1, true))
                                 .skipped;
    const VertexSet expected = given.unreachable(radius);
    for (std::size_t row = 0; row < given.brute.demand.size(); ++row) {
      const Point& half = given.brute.demand[row];
      if (half.is_vertex() || (given.edges && half.offset % 2 == 0)) continue;
      const RealPoint place{none, half.edge, static_cast<double>(half.offset) / 2};
      bool is_listed = std::count(left.places.begin(), left.places.end(), place) > 0;
      for (const auto& [edge, start, end] : left.stretches) {
        is_listed = is_listed || (edge == place.edge && start < place.offset && place.offset < end);
      }
      REQUIRE(is_listed == expected[row]);
    }
    if (left.is_empty()) continue;
    if (std::isinf(left.least_radius)) {
      REQUIRE(given.unreachable(1000).any());
      continue;
    }
    const auto least = static_cast<Length>(left.least_radius);
    REQUIRE(given.unreachable(least).none());
    REQUIRE(given.unreachable(least - 1).any());
  }
}

TEST_CASE("the least radius agrees with brute force at every even radius, whenever it is stopped") {
  Random random(3);
  for (int trial = 0; trial < 1200; ++trial) {
    const CoverCase given(random, 1 + trial % 4);
    const Count count = 1 + random.below(5);
    Options options = on_one_thread();
    const bool is_cut_short = trial % 3 == 0;
    if (is_cut_short) options.callbacks = stop_after(random.below(60));
    const auto solve = [&] {
      return min_radius(given.real(1), count, options, given.rules(1), given.demand(1, false));
    };
    if (given.unreachable(1000).any()) {
      REQUIRE_THROWS_AS(solve(), Uncoverable);
      continue;
    }
    if (given.fewest(1000) > count) {
      REQUIRE_THROWS_AS(solve(), TooFewPoints);
      continue;
    }
    const Centres result = solve();
    REQUIRE(result.cover.size <= count);
    REQUIRE(given.radius_of(result.cover.points, 1) <= result.radius * (1 + 1e-10));
    for (Length radius = 0; radius < 20; radius += 2) {
      const bool suffices = given.unreachable(radius).none() && given.fewest(radius) <= count;
      const auto value = static_cast<double>(radius);
      REQUIRE((suffices ? result.radius_lower_bound <= value : result.radius > value));
    }
    if (is_cut_short) continue;
    REQUIRE(result.is_optimal);
    REQUIRE(result.radius_lower_bound == result.radius);
    if (result.radius == 0) continue;
    const Covering below = cover(given.real(1), {result.radius * 0.995}, options, given.rules(1),
                                 given.demand(1, true));
    REQUIRE((below.lower_bound > count || !below.skipped.is_empty()));
  }
}

TEST_CASE("rounding the radius down keeps the number of points") {
  Random random(8);
  int rounded = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const CoverCase given(random, 1 + trial % 2);
    const RealNetwork network = given.real(1);
    const covering::Problem problem(network, given.rules(1), given.demand(1, false));
    const Delta radius{0.5 + 5 * random.uniform()};
    const covering::AtRadius at_radius(problem, radius, /*is_lenient=*/true);
    if (!at_radius.unreachable().is_empty()) continue;
    Control control;
    const Covering plain = covering::cover_at(at_radius, {0, on_one_thread(), control}, {});
    const std::optional<Delta> lower = covering::rounded_radius(problem, radius, plain.size);
    if (!lower) continue;
    ++rounded;
    REQUIRE(lower->value() < radius.value());
    REQUIRE(cover(network, *lower, on_one_thread(), given.rules(1), given.demand(1, false)).size ==
            plain.size);
  }
  REQUIRE(rounded > 500);
}

TEST_CASE("the covering radius is that of the farthest half tick") {
  Random random(4);
  for (int trial = 0; trial < 1000; ++trial) {
    const CoverCase given(random, 1 + trial % 7);
    const WorstServed worst =
        covering_radius(given.real(1), Case::in_unit(given.avoid, 1), given.demand(1, false));
    REQUIRE(worst.place.has_value() == !given.brute.demand.empty());
    Length least = 0;
    while (least < 200 && given.brute.reached_by(given.avoid, least) != given.brute.all()) ++least;
    REQUIRE(
        (least == 200 ? std::isinf(worst.distance) : worst.distance == static_cast<double>(least)));
    if (!worst.place || least == 200) continue;
    const Demand there{std::vector<RealPoint>{*worst.place}};
    REQUIRE(covering_radius(given.real(1), Case::in_unit(given.avoid, 1), there).distance ==
            worst.distance);
  }
}

RealNetwork real_streets(Random& random, Index side) {
  const Network grid = street_grid(random, side, 1, 1);
  RealNetwork network{grid, {}};
  for (Index edge = 0; edge < grid.edge_count(); ++edge)
    network.lengths.push_back(0.5 + random.uniform());
  return network;
}

TEST_CASE("a cover with real lengths comes back as a start, as existing points and as candidates") {
  Random random(5);
  for (int trial = 0; trial < 30; ++trial) {
    const RealNetwork network = real_streets(random, 3 + trial % 3);
    const Delta radius{0.3 + 2 * random.uniform()};
    const Covering first = cover(network, radius);
    REQUIRE(first.lower_bound == first.size);
    SiteRules rules;
    rules.existing = first.points;
    REQUIRE(cover(network, radius, {}, rules).size == 0);
    REQUIRE(cover(network, radius, {}, {first.points, {}, {}, {}, {}}).size == first.size);
    Options options;
    options.start = first.points;
    options.callbacks = stop_after(0);
    REQUIRE(cover(network, radius, options).size == first.size);
    options.start.pop_back();
    if (!options.start.empty()) REQUIRE_THROWS_AS(cover(network, radius, options), BadStart);
  }
}

TEST_CASE("a cover that beats the bound shows a fault, unless it owes that to its noise") {
  Random random(8);
  const Control control;
  for (int trial = 0; trial < 30; ++trial) {
    const RealNetwork network = real_streets(random, 3);
    const Delta radius{0.3 + 2 * random.uniform()};
    const covering::Problem problem(network, {}, {});
    const covering::AtRadius at_radius(problem, radius, true);
    const Covering start = cover(network, {radius.value() * (1 - 1e-9)});
    CHECK_NOTHROW(covering::check_bound_on_start(at_radius, start.points, start.size, control));
    CHECK_THROWS_AS(
        covering::check_bound_on_start(at_radius, start.points, start.size + 1, control),
        InternalError);
  }
  const RealNetwork edge{{2, {0, 1}}, {1}};
  const Delta short_of_half{0.5 * (1 - 3e-12)};
  Options going_on;
  going_on.start = {{none, 0, 0.5}};
  REQUIRE(cover(edge, short_of_half).lower_bound == 2);
  const Covering forgiven = cover(edge, short_of_half, going_on);
  CHECK(forgiven.size == 1);
  CHECK(forgiven.lower_bound == 1);
}

TEST_CASE("a cover and its bound hold whenever the search is stopped, and in little memory") {
  Random random(6);
  for (int trial = 0; trial < 12; ++trial) {
    const RealNetwork network = real_streets(random, 6);
    const Delta radius{0.8 + random.uniform()};
    const Covering best = cover(network, radius);
    REQUIRE(best.lower_bound == best.size);
    for (Index checks = 0; checks < 3000; checks = 3 * checks + 1) {
      Options options = on_one_thread();
      options.callbacks = stop_after(checks);
      if (trial % 2 == 0) options.max_model_size = 400 * Count{1 + trial};
      const Covering early = cover(network, radius, options);
      REQUIRE(early.lower_bound <= best.size);
      REQUIRE(early.size >= best.size);
      REQUIRE(covering_radius(network, early.points).distance <= radius.value() * (1 + 1e-10));
    }
  }
}

TEST_CASE("a cover depends on its seed and not on the threads, also in districts") {
  Random random(7);
  for (const Index side : {7, 56}) {
    const RealNetwork network = real_streets(random, side);
    Options options;
    options.gap = side == 7 ? 0 : 0.3;
    options.search.threads = 3;
    const Covering shared = cover(network, {1.1}, options);
    options.search.threads = 1;
    const Covering alone = cover(network, {1.1}, options);
    REQUIRE(shared.points == alone.points);
    REQUIRE(shared.lower_bound == alone.lower_bound);
    REQUIRE(static_cast<double>(alone.size) <=
            (1 + options.gap) * static_cast<double>(alone.lower_bound));
  }
}

}  // namespace covering_tests
