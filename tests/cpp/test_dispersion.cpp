#include <doctest/doctest.h>

#include <dispergraph/dispersion/disperse.hpp>

#include "solve_ticks.hpp"

using namespace testing;

namespace {

// The optimum must carry over, and so must any placement, both ways.
template <class Reduction>
void check_reduction(Index least_units) {
  Random random(1);
  int changed = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    const Network network = with_closed_places(
        random_network(random, 2, 2 + trial % 7, least_units), random, trial % 4);
    const Length delta = random_delta(random);
    const Reduction reduction(network, delta);
    const Network& reduced = reduction.reduced();
    REQUIRE(dispersion_number(reduced, delta) + reduction.gain() ==
            dispersion_number(network, delta));
    changed += reduced.lengths != network.lengths ? 1 : 0;

    const Distances distance(reduced);
    const Placement ticks = every_site(reduced);
    Placement points;
    for (std::size_t attempt = 0; attempt < ticks.size(); ++attempt) {
      points.push_back(ticks[random.below(size_of(ticks))]);
      if (distance.least(points) < delta) points.pop_back();
    }
    const Count expected = size_of(points) + reduction.gain();
    Placement before = points;
    reduction.lift(points);
    REQUIRE(size_of(points) == expected);
    for (const Point& point : points) REQUIRE(network.is_site(point));
    REQUIRE(Distances(network).least(points) >= delta);

    // A fixed point of a tree may also pass for its tip.
    Placement after = reduction.project(points);
    sort_points(before);
    sort_points(after);
    REQUIRE(std::includes(after.begin(), after.end(), before.begin(), before.end()));
    for (const Point& point : reduction.project(every_site(network)))
      REQUIRE(lies_on(reduced, point));
  }
  CHECK(changed > 200);
}

void check_exact(const Network& network, Length delta, const Options& options = {}) {
  const Solution solution = solve_ticks(network, delta, options);
  REQUIRE(solution.size == dispersion_number(network, delta));
  REQUIRE(solution.upper_bound == solution.size);
  REQUIRE(Distances(network).least(solution.points) >= delta);
  Options counting = options;
  counting.list_points = false;
  REQUIRE(solve_ticks(network, delta, counting).size == solution.size);
}

}  // namespace

TEST_CASE("contracting edges of length 0") { check_reduction<ZeroEdges>(0); }
TEST_CASE("peeling hanging trees") { check_reduction<HangingTrees>(1); }
TEST_CASE("deleting idle edges") { check_reduction<IdleEdges>(1); }
TEST_CASE("merging chains") { check_reduction<Chains>(1); }
TEST_CASE("shortening long edges") { check_reduction<LongEdges>(1); }

TEST_CASE("the closed form") {
  Random random(2);
  for (int trial = 0; trial < 500; ++trial) check_exact(random_network(random, 4, 2), 4);
}

TEST_CASE("the matching method") {
  Random random(3);
  for (int trial = 0; trial < 2000; ++trial) {
    check_exact(random_network(random, 2, 1 + trial % 5), 4);
  }
}

TEST_CASE("any lengths and any delta") {
  Random random(4);
  for (int trial = 0; trial < 3000; ++trial) {
    const Network network = random_network(random, 2, 1 + trial % 6, trial % 7 == 0 ? 0 : 1);
    check_exact(with_closed_places(network, random, trial % 4), random_delta(random));
  }
}

TEST_CASE("a site that loses all its edges is still counted in the bound") {
  // The short loops make a large core, beside which two idle edges are too few to peel again.
  Network network{{2, {}}, {}};
  for (int twin = 0; twin < 2; ++twin) network.add_edge(0, 1, 100, false);
  const Index hub = network.add_vertex();
  for (int loop = 0; loop < 200; ++loop) network.add_edge(hub, hub, 2);
  const Solution solution = solve_ticks(network, 10, {});
  CHECK(solution.size == 3);
  CHECK(solution.upper_bound == 3);
}

TEST_CASE("too many points are counted but not listed") {
  const RealNetwork edge{{2, {0, 1}}, {1}};
  CHECK_THROWS_AS(disperse(edge, {3, 1e12 + 1}), TooManyPoints);
  Options counting;
  counting.list_points = false;
  CHECK(disperse(edge, {3, 1e12 + 1}, counting).size == 333'333'333'334);
}

TEST_CASE("an edge must join two vertices of the graph") {
  for (const Indices& ends : {Indices{0, 2}, Indices{-1, 1}, Indices{0, 1, 1}}) {
    const RealNetwork network{{2, ends}, {1}};
    CHECK_THROWS_AS(disperse(network, {3}), std::invalid_argument);
    CHECK_THROWS_AS(is_dispersed(network, {}, {3}), std::invalid_argument);
    CHECK_THROWS_AS(edmonds_gallai(network, Control()), std::invalid_argument);
  }
}

TEST_CASE("only eligible vertices are lone") {
  const Graph star{4, {3, 0, 3, 1, 3, 2}};
  const Control control;
  const Decomposition whole = edmonds_gallai(star, control);
  CHECK(best_lone_vertices(star, whole, Flags(4, 1), control) == Flags{1, 1, 1, 0});
  CHECK(best_lone_vertices(star, whole, {1, 1, 0, 0}, control) == Flags{1, 1, 0, 0});
  CHECK(best_lone_vertices(star, whole, Flags(4, 0), control) == Flags(4, 0));
}
