#include <doctest/doctest.h>

#include <cmath>
#include <dispergraph/dispersion/prioritise.hpp>

#include "ruled_case.hpp"

namespace prioritising {

using namespace testing;

// Site rules with many candidates, some of them on one place.
struct PriorityCase : Case {
  Length delta;
  std::vector<Count> weights;

  PriorityCase(Random& random, Index most_units)
      : Case(random, most_units), delta(2 + 2 * Length{random.below(6)}) {
    const Placement ticks = every_tick(network);
    candidates.emplace();
    for (Index tries = random.below(40); tries > 0; --tries) {
      const Point& point = ticks[random.below(size_of(ticks))];
      if (point.offset % 2 != 0) continue;
      candidates->push_back(point);
      weights.push_back(random.below(4) == 0 ? 0 : random.below(30));
    }
  }

  bool is_allowed(const Point& point) const {
    const Placement allowed = sites(delta);
    return std::find(allowed.begin(), allowed.end(), point) != allowed.end();
  }

  Count best_weight() const {
    VertexSet open;
    for (Index next = 0; next < size_of(weights); ++next)
      open[next] = is_allowed((*candidates)[next]);
    return heaviest_set(conflicts_among(network, *candidates, delta), weights, open);
  }

  PriorityDispersion solve(const Options& options, double worth = 1) const {
    std::vector<double> priorities;
    for (const Count weight : weights) priorities.push_back(worth * static_cast<double>(weight));
    return prioritise(real(0.1), {0.1 * static_cast<double>(delta)}, priorities, options,
                      rules(0.1));
  }

  // Returns the weight of the result.
  Count require_maximal_placement(const PriorityDispersion& result) const {
    const Adjacency conflicts = conflicts_among(network, *candidates, delta);
    VertexSet blocked;
    Count weight = 0;
    REQUIRE(size_of(result.candidates) == result.size);
    for (const Index candidate : result.candidates) {
      REQUIRE((is_allowed((*candidates)[candidate]) && !blocked[candidate]));
      (blocked |= conflicts[candidate]).set(candidate);
      weight += weights[candidate];
    }
    for (Index next = 0; next < size_of(weights); ++next) {
      REQUIRE((blocked[next] || !is_allowed((*candidates)[next])));
    }
    REQUIRE(is_dispersed(real(0.1), result.points, {0.1 * static_cast<double>(delta)}));
    REQUIRE(result.upper_bound >= optimum(delta));
    return weight;
  }
};

TEST_CASE("priorities agree with brute force under site rules, whole or not") {
  Random random(1);
  int forests = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const PriorityCase given(random, 1 + trial % 7);
    const double worth = trial % 3 == 0 ? std::sqrt(2.0) * std::pow(10, trial % 41 - 20) : 1;
    const PriorityDispersion result = given.solve({}, worth);
    const double best = worth * static_cast<double>(given.best_weight());
    REQUIRE(given.require_maximal_placement(result) == given.best_weight());
    REQUIRE(result.is_optimal);
    REQUIRE(std::abs(result.total - best) <= 1e-14 * best);
    REQUIRE(result.total_upper_bound >= result.total);
    REQUIRE(result.total_upper_bound <= best * (1 + 1e-9));
    forests += static_cast<int>(result.methods.count(Method::tree_greedy));
  }
  CHECK(forests > 30);
}

TEST_CASE("the total's bound holds if time or memory is short, and a start is never lost") {
  Random random(2);
  int open_runs = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const PriorityCase given(random, 1 + trial % 7);
    const auto best = static_cast<double>(given.best_weight());
    Options options;
    options.search.threads = 1;
    if (trial % 2 == 0) options.callbacks = stop_after(random.below(30));
    if (trial % 2 == 1) options.max_model_size = random.below(40);
    if (trial % 5 == 0) options.start = given.solve({}).points;
    const PriorityDispersion result = given.solve(options);
    REQUIRE(static_cast<double>(given.require_maximal_placement(result)) == result.total);
    REQUIRE(result.total_upper_bound >= best);
    REQUIRE(result.is_optimal == (result.total == result.total_upper_bound));
    if (trial % 5 == 0) REQUIRE(result.total == best);
    open_runs += result.is_optimal ? 0 : 1;
  }
  CHECK(open_runs > 100);
}

TEST_CASE("a huge priority that is ruled out does not coarsen the others") {
  const RealNetwork path{{3, {0, 1, 1, 2}}, {1.0}};
  SiteRules rules;
  rules.candidates = {RealPoint::at_vertex(0), RealPoint::at_vertex(1), RealPoint::at_vertex(2)};
  rules.within_edges = Indices{1};
  const PriorityDispersion result = prioritise(path, {2}, {1e300, 1, 2}, {}, rules);
  CHECK(result.candidates == Indices{2});
  CHECK(result.total_upper_bound == 2);
  CHECK_THROWS_AS(prioritise(path, {2}, {1, 2}, {}, rules), std::invalid_argument);
  CHECK_THROWS_AS(prioritise(path, {2}, {-1, 1, 2}, {}, rules), std::invalid_argument);
}

}  // namespace prioritising
