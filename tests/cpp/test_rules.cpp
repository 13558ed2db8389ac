#include <doctest/doctest.h>

#include <cmath>
#include <dispergraph/dispersion/inverse.hpp>

#include "ruled_case.hpp"

using namespace testing;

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

TEST_CASE("a start that beats the bound shows a fault, unless it owes that to its noise") {
  const RealNetwork ring{{3, {0, 1, 1, 2, 2, 0}}, {1}};
  const RuledNetwork ruled(ring, {});
  const Options options;
  // The first has a common unit, the second is rounded up to it, and the third has none.
  for (const double delta : {0.75, 0.7499, std::sqrt(0.55)}) {
    const std::vector<RealPoint> start = disperse(ring, {delta}).points;
    REQUIRE(start.size() == 4);
    CHECK_NOTHROW(check_bound_on_start(ruled, {delta}, start, 4, true));
    CHECK_THROWS_WITH_AS(check_bound_on_start(ruled, {delta}, start, 3, true),
                         "the bound is below the start", InternalError);
    Control control;
    Task task{0, options, control};
    task.known_bound = 3;
    CHECK_THROWS_AS(disperse_ruled(ruled, {delta}, task, start), InternalError);
  }
  const RealNetwork edge{{2, {0, 1}}, {1}};
  Options going_on;
  going_on.start = {RealPoint::at_vertex(0), RealPoint::at_vertex(1)};
  REQUIRE(disperse(edge, {1 + 3e-12}).upper_bound == 1);
  const Dispersion forgiven = disperse(edge, {1 + 3e-12}, going_on);
  CHECK(forgiven.size == 2);
  CHECK(forgiven.upper_bound == 2);
}
