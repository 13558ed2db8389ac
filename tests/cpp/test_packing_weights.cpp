#include <doctest/doctest.h>

#include <cmath>
#include <dispergraph/packing/solve.hpp>
#include <dispergraph/support/priorities.hpp>

#include "brute_force.hpp"

namespace weighted_packing {

using namespace testing;
using namespace dispergraph::packing;

// Narrow and wide ranges, with zeros or without, and magnitudes that differ by up to 2^46.
Weights random_weights(Random& random, Index count) {
  const Index kind = random.below(5);
  Weights weights(count);
  for (Count& weight : weights) {
    if (kind == 0) weight = random.below(3);
    if (kind == 1) weight = 1 + random.below(100);
    if (kind == 2) weight = 20 + random.below(4);
    if (kind == 3) weight = Count{1 + random.below(64)} << random.below(41);
    if (kind == 4) weight = (Count{1} << 46) + random.below(1000);
  }
  return weights;
}

Count optimum_of(const ConflictGraph& graph, const Weights& weights) {
  return heaviest_set(adjacency_of(graph), weights.empty() ? Weights(graph.size(), 1) : weights);
}

void require_sound(const Outcome& outcome, const ConflictGraph& graph, const Weights& weights,
                   Count optimum) {
  REQUIRE(is_packing(graph, outcome.chosen));
  REQUIRE(outcome.value == value_of(weights, outcome.chosen));
  REQUIRE(outcome.upper_bound >= optimum);
  const Adjacency adjacent = adjacency_of(graph);
  VertexSet covered;
  for (const Index vertex : outcome.chosen) (covered |= adjacent[vertex]).set(vertex);
  REQUIRE(static_cast<Index>(covered.count()) == graph.size());
}

Relaxation tightened_with(const ConflictGraph& graph, const Weights& weights, int cut_rounds) {
  Control control;
  Relaxation relaxation(graph, 1, weights);
  while (!relaxation.cliques_are_spent()) relaxation.add_cliques(control);
  for (; cut_rounds > 0; --cut_rounds) relaxation.add_cuts(unlimited_work, control);
  return relaxation;
}

TEST_CASE("weighted reductions keep the optimum and lift any packing, wherever they stop") {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const ConflictGraph graph = random_conflicts(random, 28);
    const Weights weights = random_weights(random, graph.size());
    Control control(trial % 2 == 0 ? Callbacks() : stop_after(random.below(20)));
    const GraphReduction reduction(graph, control, false, weights);
    REQUIRE(optimum_of(reduction.reduced(), reduction.weights()) + reduction.gain() ==
            optimum_of(graph, weights));
    const Indices greedy = greedy_packing(reduction.reduced());
    REQUIRE(is_packing(graph, reduction.lift(greedy)));
    REQUIRE(value_of(weights, reduction.lift(greedy)) ==
            value_of(reduction.weights(), greedy) + reduction.gain());
  }
}

TEST_CASE("prices bound the weight of every packing with a given vertex") {
  Random random(2);
  for (int trial = 0; trial < 150; ++trial) {
    const ConflictGraph graph = random_conflicts(random, 24);
    const Weights weights = random_weights(random, graph.size());
    const Adjacency adjacent = adjacency_of(graph);
    const Prices prices = *tightened_with(graph, weights, trial % 4).prices();
    for (Index vertex = 0; vertex < graph.size(); ++vertex) {
      const Count with =
          weights[vertex] + heaviest_set(adjacent, weights, (~adjacent[vertex]).reset(vertex));
      REQUIRE(prices.reduced_costs[vertex] >= 0);
      REQUIRE(with * prices.unit <= prices.total - prices.reduced_costs[vertex]);
    }
  }
}

TEST_CASE("a weighted sweep is exact with room for its states, and a true bound without") {
  Random random(3);
  Control control;
  for (int trial = 0; trial < 400; ++trial) {
    const ConflictGraph graph = random_conflicts(random, 40);
    const Weights weights = random_weights(random, graph.size());
    const Count optimum = optimum_of(graph, weights);
    const Count needed = std::max<Count>(1, optimum + 1 - random.below(3) * mean_weight(weights));
    const Index max_states = trial % 2 == 0 ? 100'000 : 1 + random.below(4);
    Count work = 0;
    const auto sweep = start_sweep(graph, tightened_with(graph, weights, trial % 3).prices(),
                                   needed, max_states, 4, random, control, work, weights);
    sweep->advance(unlimited_work, control);
    const SweepResult result = sweep->result();
    REQUIRE(is_packing(graph, result.packing));
    REQUIRE(result.upper_bound >= optimum);
    if (trial % 2 != 0) continue;
    REQUIRE(result.upper_bound == optimum);
    REQUIRE(value_of(weights, result.packing) == (needed <= optimum ? optimum : 0));
  }
}

TEST_CASE("weighted branching finds the optimum and refutes one more") {
  Random random(4);
  Control control;
  int splits = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const ConflictGraph graph = random_conflicts(random, 48);
    const Weights weights = random_weights(random, graph.size());
    const Count optimum = optimum_of(graph, weights);
    for (const Count needed : {optimum, optimum + 1}) {
      Branching branching(graph, first_indices(graph.size()), needed, trial, 1, weights);
      for (--splits; !branching.is_finished(); ++splits) branching.advance(control);
      REQUIRE(branching.found().has_value() == (needed == optimum));
      if (!branching.found()) continue;
      REQUIRE(is_packing(graph, *branching.found()));
      REQUIRE(value_of(weights, *branching.found()) == optimum);
    }
  }
  CHECK(splits > 20);
}

TEST_CASE("reworking regions keeps a packing, and only gains") {
  Random random(8);
  Control control;
  int gains = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const ConflictGraph graph = random_conflicts(random, 60);
    const Weights weights = random_weights(random, graph.size());
    Outcome outcome;
    outcome.offer_packing(greedy_packing(graph), {}, weights);
    Rework rework(graph, weights, trial, 4);
    while (!rework.is_spent()) {
      const Count before = outcome.value;
      rework.advance(outcome, control);
      REQUIRE(is_packing(graph, outcome.chosen));
      REQUIRE(outcome.value == value_of(weights, outcome.chosen));
      REQUIRE(outcome.value >= before);
      gains += outcome.value > before ? 1 : 0;
    }
  }
  CHECK(gains > 200);
}

TEST_CASE("the weighted solver is exact and maximal on any threads, and sound wherever it stops") {
  Random random(5);
  int open_runs = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const ConflictGraph graph = random_conflicts(random, 48);
    const Weights weights = random_weights(random, graph.size());
    const Count optimum = optimum_of(graph, weights);
    packing::Options options;
    Control unhurried;
    const Outcome outcome = solve(graph, weights, options, unhurried);
    require_sound(outcome, graph, weights, optimum);
    REQUIRE(outcome.is_optimal());
    options.threads = 1;
    REQUIRE(solve(graph, weights, options, unhurried).chosen == outcome.chosen);
    for (Index checks = 0; checks < 500; checks += 1 + checks) {
      Control control(stop_after(checks));
      const Outcome stopped = solve(graph, weights, options, control);
      require_sound(stopped, graph, weights, optimum);
      open_runs += stopped.is_optimal() ? 0 : 1;
    }
  }
  CHECK(open_runs > 300);
}

TEST_CASE("a weighted matrix is solved, and bounded if it is stopped or its conflicts do not fit") {
  Random random(6);
  for (int trial = 0; trial < 900; ++trial) {
    const Matrix matrix = random_matrix(random);
    const Weights weights = random_weights(random, matrix.column_count());
    Control unhurried;
    const ConflictGraph graph = *conflict_graph(matrix, unlimited_work, unhurried);
    packing::Options options;
    if (trial % 3 == 1) options.max_conflicts = random.below(150);
    Control control(trial % 3 == 2 ? stop_after(random.below(30)) : Callbacks());
    const Outcome outcome = solve(matrix, weights, options, control);
    require_sound(outcome, graph, weights, optimum_of(graph, weights));
    if (trial % 3 == 0) REQUIRE(outcome.is_optimal());
  }
}

TEST_CASE("bad weights and priorities are refused") {
  const ConflictGraph pair = neighbour_lists(Graph{2, {0, 1}});
  Control control;
  for (const Weights& weights : {Weights{1}, Weights{1, -1}, Weights{most_weight, 1}}) {
    CHECK_THROWS_AS(solve(pair, weights, {}, control), std::invalid_argument);
  }
  for (const double priority : {-1.0, double{NAN}, double{INFINITY}}) {
    CHECK_THROWS_AS(Priorities({1, priority}), std::invalid_argument);
  }
  CHECK_THROWS_AS(Priorities({1e308, 1e308}), LimitError);
}

TEST_CASE("whole numbers and short decimals are scaled exactly") {
  const Priorities decimals({0.1, 0.2, 0, 12.35});
  CHECK(decimals.weights() == Weights{2, 4, 0, 247});
  CHECK(decimals.total({0, 1}) == 0.3);
  CHECK(decimals.upper_bound(6) == 0.3);
  CHECK(decimals.is_optimal({0, 1}, 6));
  CHECK_FALSE(decimals.is_optimal({0, 1}, 7));
  CHECK(Priorities({1e15, 1}).weights() == Weights{1'000'000'000'000'000, 1});
  CHECK(Priorities({0, 0}).upper_bound(unlimited_work) == 0);
}

TEST_CASE("rounded priorities keep a true bound at any magnitude") {
  Random random(7);
  for (int trial = 0; trial < 500; ++trial) {
    std::vector<double> values(1 + random.below(20));
    const int lowest = random.below(1900) - 1070;
    for (double& value : values) value = std::ldexp(random.uniform(), lowest + random.below(150));
    const Priorities priorities(values);
    check_weights(priorities.weights(), size_of(values));
    for (Index item = 0; item < size_of(values); ++item) {
      REQUIRE(priorities.upper_bound(priorities.weights()[item]) >= values[item]);
      REQUIRE((priorities.weights()[item] > 0) == (values[item] > 0));
    }
    REQUIRE(priorities.is_optimal(first_indices(size_of(values)), most_weight));
  }
}

}  // namespace weighted_packing
