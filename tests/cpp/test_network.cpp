#include <doctest/doctest.h>

#include <cmath>
#include <dispergraph/dispersion/certificate.hpp>
#include <dispergraph/network/greedy_net.hpp>

#include "brute_force.hpp"

using namespace testing;

namespace {

// Tries every choice of ticks for the points that the edges from `edge` on still lack.
bool can_complete(const Network& network, Length delta, std::vector<Count> lacking, Index edge,
                  Length first_offset, Placement& points) {
  if (Distances(network).least(points) < delta) return false;
  if (edge == network.edge_count()) return true;
  if (lacking[edge]-- == 0) return can_complete(network, delta, lacking, edge + 1, 0, points);
  for (Length offset = first_offset; offset <= network.length(edge); ++offset) {
    points.push_back(network.point_on_edge(edge, offset));
    if (can_complete(network, delta, lacking, edge, offset + delta, points)) return true;
    points.pop_back();
  }
  return false;
}

}  // namespace

TEST_CASE("the checker measures the least distance") {
  Random random(1);
  for (int trial = 0; trial < 5000; ++trial) {
    const Network network = random_network(random, 1, 9, 0);
    const Placement ticks = every_tick(network);
    Placement points;
    for (Index count = random.below(6); count > 0; --count) {
      points.push_back(ticks[random.below(size_of(ticks))]);
    }
    sort_points(points);
    const Length limit = trial % 2 == 0 ? 1000 : 1 + random.below(10);
    REQUIRE(min_separation(network, points, limit) ==
            std::min(Distances(network).least(points), limit));
  }
}

TEST_CASE("the checker refuses points that are too close or off the network") {
  const Network edge{{2, {0, 1}}, {4}};
  Placement close{Point::at_vertex(0), {none, 0, 3}};
  CHECK_NOTHROW(check_placement(edge, close, 3));
  CHECK_THROWS_AS(check_placement(edge, close, 4), InternalError);
  Placement off{{none, 0, 5}};
  CHECK_THROWS_AS(check_placement(edge, off, 1), InternalError);
}

TEST_CASE("a greedy net is separated and leaves no room") {
  Random random(2);
  for (int trial = 0; trial < 1000; ++trial) {
    const Network network = with_closed_places(random_network(random, 1, 12), random, trial % 3);
    const Lists arcs = outgoing_arcs(network);
    const Length spacing = 1 + random.below(10);
    const Placement net =
        greedy_net(network, arcs, spacing, trial % 2 == 0 ? leaves_of(arcs) : hubs_of(arcs));
    const Distances distance(network);
    REQUIRE(distance.least(net) >= spacing);
    for (const Point& tick : every_site(network)) {
      REQUIRE(std::any_of(net.begin(), net.end(),
                          [&](const Point& point) { return distance(point, tick) < spacing; }));
    }
  }
}

TEST_CASE("a certificate is realised exactly when some positions exist") {
  Random random(3);
  int realised = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    const Network network = random_network(random, 2, 3);
    const Length delta = 2 + 2 * Length{random.below(4)};
    Certificate certificate;
    Placement points;
    for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
      if (random.below(6) != 0) continue;
      certificate.vertices.push_back(vertex);
      points.push_back(Point::at_vertex(vertex));
    }
    std::size_t total = points.size();
    for (Index edge = 0; edge < network.edge_count(); ++edge) {
      total += certificate.edge_counts.emplace_back(random.below(8) / 3 * random.below(2));
    }
    const RealNetwork real{network, {network.lengths.begin(), network.lengths.end()}};
    const auto found =
        realize_certificate(real, {static_cast<double>(delta)}, certificate, Control());
    REQUIRE(found.has_value() ==
            can_complete(network, delta, certificate.edge_counts, 0, 0, points));
    if (!found) continue;
    ++realised;
    REQUIRE(found->size() == total);
    REQUIRE(min_separation(real, *found) >= static_cast<double>(delta));
  }
  CHECK(realised > 500);
}

TEST_CASE("a common unit is found whatever the lengths are multiplied by") {
  for (const double unit : {0.1, 0.3048, 1e-9, 1e17, std::sqrt(2.0)}) {
    const RealNetwork network{{2, {0, 1, 0, 1, 0, 1}}, {3 * unit, 10 * unit, 4001 * unit}};
    const TickScale scale = scale_of(network, {7 * unit});
    CHECK(scale.delta() == 14);
    CHECK(in_ticks(network, scale).lengths == std::vector<Length>{6, 20, 8002});
  }
}

TEST_CASE("lengths without a common unit are rounded up, by little") {
  Random random(4);
  for (int trial = 0; trial < 2000; ++trial) {
    const double first = random.uniform();
    const double second = std::pow(10, -8 * random.uniform());
    const RealNetwork network{{2, {0, 1, 0, 1}}, {first, second}};
    const TickScale scale = scale_of(network, {first + second});
    const Network ticks = in_ticks(network, scale);
    REQUIRE(ticks.length(0) + ticks.length(1) >= scale.delta());
    REQUIRE(scale.in_units(ticks.length(0) + ticks.length(1)) <= (first + second) * (1 + 2e-12));
  }
}
