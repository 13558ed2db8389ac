// The search on a distance. Its results meet brute force in the tests of each problem.
#include <doctest/doctest.h>

#include <cmath>
#include <dispergraph/covering/inverse.hpp>
#include <dispergraph/dispersion/inverse.hpp>

#include "street_grid.hpp"

using namespace testing;

namespace distance_search_tests {

enum class Kind : std::uint8_t { hubs, small_world, scraps, near_tree };

RealNetwork network_of(Kind kind, Index size, Random& random) {
  RealNetwork network{{size, {}}, {}};
  const auto join = [&](Index from, Index to) {
    network.add_edge(from, to, 1 + 2 * random.uniform());
  };
  for (Index vertex = 1; vertex < size; ++vertex) {
    if (kind == Kind::hubs) {
      for (int link = 0; link < 3; ++link) join(vertex, random.below(1 + random.below(vertex)) / 4);
    } else if (kind == Kind::small_world) {
      join(vertex, vertex - 1);
      join(vertex, random.below(20) == 0 ? random.below(size) : (vertex + 2) % size);
    } else if (kind == Kind::scraps) {
      if (vertex % 5 != 0) join(vertex, vertex - 1 - random.below(vertex % 5));
    } else {
      join(vertex, vertex - 1 - random.below(std::min(vertex, 30)));
      if (vertex > 60 && random.below(50) == 0) join(vertex, vertex - 1 - random.below(60));
    }
  }
  return network;
}

// Plain farthest-first on the vertices, from the first of them.
struct FarthestFirst {
  std::vector<RealPoint> points;
  double separation = 0;

  FarthestFirst(const RealNetwork& network, Count count) {
    std::vector<double> nearest(network.vertex_count, Bisection::infinity);
    while (size_of(points) < count) {
      const auto next = std::max_element(nearest.begin(), nearest.end());
      separation = std::exchange(*next, 0);
      points.push_back(RealPoint::at_vertex(static_cast<Index>(next - nearest.begin())));
      while (shortens(network, nearest)) continue;
    }
  }

  static bool shortens(const RealNetwork& network, std::vector<double>& nearest) {
    bool has_changed = false;
    for (Index arc = 0; arc < 2 * network.edge_count(); ++arc) {
      const double way = nearest[network.head(reverse_of(arc))] + network.arc_length(arc);
      if (way >= nearest[network.head(arc)]) continue;
      nearest[network.head(arc)] = way;
      has_changed = true;
    }
    return has_changed;
  }
};

// Two points fit up to 1, and no probe above that is ever decided.
class Undecided final : public DistanceQuestion {
 public:
  Traits traits() const override { return {{/*are_largest=*/true, 0, 1}, 2, 1e-9, 1}; }
  Trial probe(const Probe& probe, Control& /*control*/) const override {
    const Count size = probe.value <= 1 ? 2 : 1;
    return {size, 2, {}, std::vector<RealPoint>(size, RealPoint::at_vertex(0))};
  }
  double measure(std::vector<RealPoint>& /*points*/, Control& /*control*/) const override {
    return 1;
  }
};

TEST_CASE("with no time at all, the answer is no worse than farthest-first") {
  Random random(1);
  for (int trial = 0; trial < 36; ++trial) {
    CAPTURE(trial);
    const auto kind = static_cast<Kind>(trial % 3);
    const RealNetwork network = network_of(kind, 600, random);
    const Count count = (kind == Kind::scraps ? 121 : 2) + random.below(trial % 2 == 0 ? 8 : 90);
    const FarthestFirst plain(network, count);
    Options options;
    options.callbacks = stop_after(0);
    const Separation apart = max_separation(network, count, options);
    REQUIRE(apart.placement.size == count);
    REQUIRE(apart.delta >= plain.separation * (1 - 1e-9));
    REQUIRE(apart.delta_upper_bound <= 4 * apart.delta);
    const Centres centres = min_radius(network, count, options);
    REQUIRE(centres.radius <= covering_radius(network, plain.points).distance * (1 + 1e-9));
    REQUIRE(centres.radius_lower_bound >= centres.radius / 4);
  }
}

TEST_CASE("lanes side by side give the answer that they give on one thread") {
  Random random(2);
  const RealNetwork network = network_of(Kind::near_tree, 3000, random);
  Options one;
  one.search.threads = 1;
  Options two;
  two.search.threads = 2;
  for (const Count count : {8, 60}) {
    const Separation apart = max_separation(network, count, one);
    REQUIRE(apart.is_optimal);
    CHECK(max_separation(network, count, two).placement.points == apart.placement.points);
    CHECK(disperse(network, {apart.delta * (1 + 1e-6)}).upper_bound < count);
    const Centres centres = min_radius(network, count, one);
    REQUIRE(centres.is_optimal);
    CHECK(min_radius(network, count, two).cover.points == centres.cover.points);
    CHECK(cover(network, {centres.radius * (1 - 1e-6)}).lower_bound > count);
  }
}

TEST_CASE("witnesses from another radius, or any places at all, change no optimum") {
  Random random(4);
  int carried = 0;
  for (int trial = 0; trial < 60; ++trial) {
    CAPTURE(trial);
    // The first has so few centres for its size that its witnesses go straight to refinement.
    const bool is_large = trial == 0;
    RealNetwork network = in_doubles(street_grid(random, is_large ? 105 : 3 + trial % 3, 1, 9));
    if (trial % 3 == 1) network.lengths[0] = 0;
    SiteRules rules;
    if (trial % 4 == 2) rules.forbidden_edges = {1};
    Demand demand;
    demand.skips_unreachable = true;
    const covering::Problem problem(network, rules, demand);
    const Options options;
    Control control;
    std::vector<RealPoint> witnesses;
    for (int probe = 0; probe < (is_large ? 2 : 4); ++probe) {
      const double radius = is_large ? 330 - 2 * probe : 6 + 10 * random.uniform();
      const covering::AtRadius at_radius(problem, {radius}, /*is_lenient=*/false);
      const Count least = covering::cover_at(at_radius, {0, options, control}, {}).size;
      const Index anywhere = random.below(problem.network().vertex_count);
      if (probe > 0) witnesses.push_back(RealPoint::at_vertex(anywhere));
      const Count wanted = least - 1 + probe % 2;
      const Covering found =
          covering::cover_at(at_radius, {0, options, control, wanted}, {}, &witnesses);
      REQUIRE(found.lower_bound <= least);
      REQUIRE((wanted < least ? found.lower_bound : found.size) == least);
      carried += witnesses.size() > 1 ? 1 : 0;
    }
  }
  CHECK(carried > 40);
}

TEST_CASE("the least radius is proven where the centres could all slide round a cycle") {
  Random random(3);
  for (int trial = 0; trial < 40; ++trial) {
    CAPTURE(trial);
    RealNetwork ring{{6, {}}, {}};
    for (Index vertex = 0; vertex < 6; ++vertex)
      ring.add_edge(vertex, (vertex + 1) % 6, 1 + random.uniform());
    const double round = total_length(ring);
    const bool has_spur = trial % 2 == 1;
    if (has_spur) ring.add_edge(0, ring.add_vertex(), 0.01 * random.uniform());
    const Count count = 1 + random.below(5);
    Options options;
    options.callbacks = stop_after(1'000'000);
    const Centres result = min_radius(ring, count, options);
    REQUIRE(result.is_optimal);
    REQUIRE(result.radius == doctest::Approx(round / 2 / static_cast<double>(count)).epsilon(1e-9));
  }
}

TEST_CASE("a value that no probe has ruled out is no bound") {
  const Undecided question;
  Findings findings{Bisection(question.traits().optima), {}, no_bound};
  findings.range.high = 100;
  Control control(stop_after(200));
  const Separation result = search_separation(question, findings, {}, control);
  CHECK(result.delta == 1);
  CHECK(std::isinf(result.delta_upper_bound));
  CHECK_FALSE(result.is_optimal);
}

}  // namespace distance_search_tests
