#include <doctest/doctest.h>

#include <cmath>
#include <dispergraph/packing/solve.hpp>

#include "brute_force.hpp"

using namespace testing;
using namespace dispergraph::packing;

namespace {

// Takes each vertex if that still allows the optimum.
Indices optimal_packing(const ConflictGraph& graph) {
  const Adjacency adjacent = adjacency_of(graph);
  VertexSet open = VertexSet().set();
  Indices chosen;
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    if (!open[vertex]) continue;
    const VertexSet rest = (open & ~adjacent[vertex]).reset(vertex);
    if (1 + independence_number(adjacent, rest) < independence_number(adjacent, open)) continue;
    chosen.push_back(vertex);
    open = rest;
  }
  return chosen;
}

Relaxation tightened(const ConflictGraph& graph, int cut_rounds, Control& control) {
  Relaxation relaxation(graph, 1);
  while (!relaxation.cliques_are_spent()) relaxation.add_cliques(control);
  for (; cut_rounds > 0; --cut_rounds) relaxation.add_cuts(unlimited_work, control);
  return relaxation;
}

ConflictGraph conflicts_of(const Matrix& matrix) {
  Control control;
  return *conflict_graph(matrix, unlimited_work, control);
}

}  // namespace

TEST_CASE("matrix reductions keep the optimum and lift it") {
  Random random(1);
  Control control;
  for (int trial = 0; trial < 1000; ++trial) {
    const Matrix matrix = random_matrix(random);
    const MatrixReduction reduction(matrix, control);
    const Indices chosen = reduction.lift(optimal_packing(conflicts_of(reduction.reduced())));
    REQUIRE(is_packing(conflicts_of(matrix), chosen));
    REQUIRE(size_of(chosen) == independence_number(conflicts_of(matrix)));
  }
}

TEST_CASE("graph reductions keep the optimum and lift any packing, wherever they stop") {
  Random random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const ConflictGraph graph = random_conflicts(random);
    Control control(trial % 2 == 0 ? Callbacks() : stop_after(random.below(20)));
    const GraphReduction reduction(graph, control);
    REQUIRE(independence_number(reduction.reduced()) + reduction.gain() ==
            independence_number(graph));
    const Indices greedy = greedy_packing(reduction.reduced());
    REQUIRE(is_packing(graph, reduction.lift(greedy)));
    REQUIRE(size_of(reduction.lift(greedy)) == size_of(greedy) + reduction.gain());
  }
}

TEST_CASE("prices bound every packing, and every packing with a given vertex") {
  Random random(3);
  Control control;
  std::size_t cuts_seen = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const ConflictGraph graph = random_conflicts(random);
    const Adjacency adjacent = adjacency_of(graph);
    const Prices prices = *tightened(graph, trial % 4, control).prices();
    cuts_seen += prices.cuts.size();
    for (Index vertex = 0; vertex < graph.size(); ++vertex) {
      const Index with = 1 + independence_number(adjacent, (~adjacent[vertex]).reset(vertex));
      REQUIRE(prices.reduced_costs[vertex] >= 0);
      REQUIRE(with * Prices::one <= prices.total - prices.reduced_costs[vertex]);
    }
  }
  CHECK(cuts_seen > 100);
}

TEST_CASE("nonsense guesses still give a true bound") {
  Random random(4);
  const std::vector<float> nonsense{NAN, INFINITY, -1, 0, 1e-30F, 0.3F};
  for (int trial = 0; trial < 300; ++trial) {
    const ConflictGraph graph = random_conflicts(random);
    const Lists cliques = covering_cliques(graph);
    std::vector<float> guesses(cliques.size());
    for (float& guess : guesses) guess = nonsense[random.below(size_of(nonsense))];
    REQUIRE(PriceBuilder(graph.size()).finish(cliques, guesses).bound() >=
            independence_number(graph));
  }
}

TEST_CASE("a cut closes the gap of an odd cycle") {
  Graph cycle{7, {}};
  for (Index vertex = 0; vertex < 7; ++vertex) cycle.add_edge(vertex, (vertex + 1) % 7);
  const ConflictGraph graph = neighbour_lists(cycle);
  Control control;
  CHECK(tightened(graph, 0, control).prices()->total >= Prices::one * 7 / 2);
  CHECK(tightened(graph, 2, control).prices()->total < Prices::one * 31 / 10);
}

TEST_CASE("completed cliques have the conflicts of the graph") {
  Random random(5);
  Control control;
  for (int trial = 0; trial < 300; ++trial) {
    const ConflictGraph graph = random_conflicts(random);
    const Lists rows = completed_cliques(graph, covering_cliques(graph), control);
    REQUIRE(adjacency_of(conflicts_of({rows.transposed(graph.size()), rows})) ==
            adjacency_of(graph));
  }
}

TEST_CASE("a sweep is exact with room for its states, and a true bound without") {
  Random random(6);
  Control control;
  for (int trial = 0; trial < 600; ++trial) {
    const ConflictGraph graph = random_conflicts(random, 44);
    const Index optimum = independence_number(graph);
    const Index needed = std::max(1, optimum + 1 - random.below(4));
    const Index max_states = trial % 2 == 0 ? 100'000 : 1 + random.below(4);
    Count work = 0;
    const auto sweep = start_sweep(graph, tightened(graph, trial % 3, control).prices(), needed,
                                   max_states, 4, random, control, work);
    sweep->advance(unlimited_work, control);
    const SweepResult result = sweep->result();
    REQUIRE(is_packing(graph, result.packing));
    REQUIRE(result.upper_bound >= optimum);
    if (trial % 2 != 0) continue;
    REQUIRE(result.upper_bound == optimum);
    REQUIRE(size_of(result.packing) == (needed <= optimum ? optimum : 0));
  }
}

TEST_CASE("branching finds the optimum and refutes one more") {
  Random random(7);
  Control control;
  int splits = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const ConflictGraph graph = random_conflicts(random, 60);
    const Index optimum = independence_number(graph);
    for (const Index needed : {optimum, optimum + 1}) {
      // Sweeps of one state settle little, so the nodes have to split.
      Branching branching(graph, first_indices(graph.size()), needed, trial, 1);
      for (--splits; !branching.is_finished(); ++splits) branching.advance(control);
      REQUIRE(branching.found().has_value() == (needed == optimum));
      if (!branching.found()) continue;
      REQUIRE(is_packing(graph, *branching.found()));
      REQUIRE(size_of(*branching.found()) == optimum);
    }
  }
  CHECK(splits > 100);
}

TEST_CASE("recombination is the best packing within the union") {
  Random random(8);
  Control control;
  for (int trial = 0; trial < 500; ++trial) {
    const ConflictGraph graph = random_conflicts(random);
    Annealing cooling(graph, first_indices(graph.size()), {}, 2, trial);
    cooling.advance(unlimited_work, control);
    const Indices greedy = greedy_packing(graph);
    VertexSet both;
    for (const Index vertex : greedy) both.set(vertex);
    for (const Index vertex : cooling.best()) both.set(vertex);
    const Indices child = recombine(graph, cooling.best(), greedy, control);
    REQUIRE(is_packing(graph, child));
    REQUIRE(size_of(child) == independence_number(adjacency_of(graph), both));
  }
}

TEST_CASE("a model whose conflict graph does not fit still has a packing and a true bound") {
  Random random(9);
  Control control;
  for (int trial = 0; trial < 1000; ++trial) {
    const Matrix matrix = random_matrix(random);
    packing::Options options;
    options.max_conflicts = random.below(150);
    const Outcome outcome = solve(matrix, options, control);
    REQUIRE(is_packing(conflicts_of(matrix), outcome.chosen));
    REQUIRE(outcome.size() > 0);
    REQUIRE(outcome.upper_bound >= independence_number(conflicts_of(matrix)));
  }
}
