#include <doctest/doctest.h>

#include <dispergraph/packing/solve.hpp>
#include <stdexcept>

#include "brute_force.hpp"

using namespace testing;
using namespace dispergraph::packing;

namespace {

// Answers after a given number of polls, by way of the native solver.
class DelayedSolver final : public IntegerSolver {
 public:
  DelayedSolver(int delay, bool cheats) : delay_(delay), cheats_(cheats) {}

  void submit(const IntegerProgram& program) override {
    REQUIRE(!answer_);
    const Lists rows_of = program.cliques.transposed(program.column_count);
    Control control;
    const Outcome outcome =
        solve(Matrix{rows_of, rows_of.transposed(program.cliques.size())}, {}, control);
    answer_ = {cheats_ ? first_indices(program.column_count) : outcome.chosen, outcome.upper_bound};
    polls_left_ = delay_;
  }
  std::optional<IntegerAnswer> poll() override {
    return polls_left_-- > 0 ? std::nullopt : std::exchange(answer_, std::nullopt);
  }
  void cancel() override { answer_.reset(); }

 private:
  int delay_;
  bool cheats_;
  int polls_left_ = 0;
  std::optional<IntegerAnswer> answer_;
};

Outcome solve_outside(const ConflictGraph& graph, DelayedSolver solver) {
  packing::Options options;
  options.integer_solver = &solver;
  options.prefer_integer_solver = true;
  Control control;
  return Pieces(graph, options, control).solve();
}

}  // namespace

TEST_CASE("the packing solver is exact, with the same answer on any number of threads") {
  Random random(1);
  Control control;
  for (int trial = 0; trial < 300; ++trial) {
    const ConflictGraph graph = random_conflicts(random, 60);
    packing::Options options;
    options.threads = 1;
    const Outcome outcome = solve(graph, options, control);
    REQUIRE(is_packing(graph, outcome.chosen));
    REQUIRE(outcome.size() == independence_number(graph));
    REQUIRE(outcome.upper_bound == outcome.size());
    options.threads = 3;
    REQUIRE(solve(graph, options, control).chosen == outcome.chosen);
  }
}

TEST_CASE("the bound holds wherever the packing solver is stopped") {
  Random random(2);
  int open_runs = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const ConflictGraph graph = random_conflicts(random, 60);
    const Index optimum = independence_number(graph);
    for (Index checks = 0; checks < 2000; checks += 1 + checks / 5) {
      packing::Options options;
      options.threads = 1;
      Control control(stop_after(checks));
      const Outcome outcome = solve(graph, options, control);
      REQUIRE(is_packing(graph, outcome.chosen));
      REQUIRE(outcome.upper_bound >= optimum);
      open_runs += outcome.is_optimal() ? 0 : 1;
    }
  }
  CHECK(open_runs > 500);
}

TEST_CASE("an outside solver's answer does not depend on when it comes") {
  Random random(3);
  for (int trial = 0; trial < 40; ++trial) {
    const ConflictGraph graph = random_conflicts(random);
    const Outcome prompt = solve_outside(graph, {0, false});
    REQUIRE(prompt.size() == independence_number(graph));
    REQUIRE(prompt.is_optimal());
    REQUIRE(solve_outside(graph, {3, false}).chosen == prompt.chosen);
  }
}

TEST_CASE("an outside solver's false packing is refused") {
  CHECK_THROWS_AS(solve_outside(neighbour_lists(Graph{2, {0, 1}}), {0, true}), InternalError);
}

TEST_CASE("an interrupt ends the other threads") {
  Control control({{}, [] { throw std::runtime_error("interrupt"); }});
  const auto run_until_stopped = [&](Index) {
    while (!control.should_stop()) std::this_thread::yield();
  };
  CHECK_THROWS_WITH(run_jobs(8, 3, control, run_until_stopped), "interrupt");
}
