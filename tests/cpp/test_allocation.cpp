// Maximal covering and the p-median on networks, with every kind of rule and demand.
#include <doctest/doctest.h>

#include <dispergraph/worker.hpp>
#include <map>

#include "budget_case.hpp"
#include "street_grid.hpp"

using namespace testing;

namespace allocation_tests {

Allocation solve(const BudgetCase& own, Index count, bool is_cover, double distance,
                 const Options& options) {
  const SiteRules rules = own.rules(BudgetCase::unit);
  return is_cover ? max_coverage(own.whole, count, {distance}, options, rules, own.demand)
                  : min_mean_distance(own.whole, count, options, rules, own.demand, distance);
}

// `is_on_ticks` says that some best choice lies on whole ticks. Returns whether it is proven.
bool check_against_brute_force(const BudgetCase& own, Index count, bool is_cover, double distance,
                               const Options& options, bool is_on_ticks) {
  const double best = own.best_total(count, is_cover, distance);
  if (best == endless) {
    CHECK_THROWS_AS(solve(own, count, is_cover, distance, options), std::invalid_argument);
    return true;
  }
  const Allocation result = solve(own, count, is_cover, distance, options);
  const double sign = is_cover ? 1 : -1;
  const double noise = 1e-8 * (best + 1);
  CHECK(size_of(result.points) <= count);
  CHECK(std::abs(result.total - own.total_of(result.points, is_cover, distance)) <= noise);
  CHECK(sign * (result.total_bound - best) >= -noise);
  CHECK(sign * (result.total_bound - result.total) >= 0);
  if (is_on_ticks) CHECK(sign * (result.total - best) <= noise);
  if (result.is_optimal) CHECK(sign * (best - result.total) <= 1e-6 * best + noise);
  return result.is_optimal;
}

double some_distance(Random& random, bool is_cover) {
  return is_cover || random.below(2) == 0 ? BudgetCase::unit * (2 + 2 * random.below(4)) : endless;
}

// Work, and not the clock, ends the search.
Options with_work(Count work) {
  Options options;
  options.search.max_work = work;
  options.search.threads = 1;
  return options;
}

TEST_CASE("both problems are proven at the optimum for points, under any rules") {
  Random random(1);
  for (int turn = 0; turn < 600; ++turn) {
    CAPTURE(turn);
    const BudgetCase own(random, /*has_stretches=*/false);
    const bool is_cover = turn % 2 == 0;
    const Index count = own.some_count(random);
    CHECK(
        check_against_brute_force(own, count, is_cover, some_distance(random, is_cover), {}, true));
  }
}

TEST_CASE("covers of stretches are proven where the lengths have a common unit") {
  Random random(2);
  for (int turn = 0; turn < 200; ++turn) {
    CAPTURE(turn);
    const BudgetCase own(random, /*has_stretches=*/true);
    const Index count = own.some_count(random);
    CHECK(check_against_brute_force(own, count, true, some_distance(random, true), {}, true));
  }
}

TEST_CASE("the bounds hold for the true stretches, and most are met") {
  Random random(3);
  constexpr int case_count = 200;
  int proven = 0;
  for (int turn = 0; turn < case_count; ++turn) {
    CAPTURE(turn);
    const BudgetCase own(random, /*has_stretches=*/true);
    const bool is_cover = turn % 2 == 0;
    const Index count = own.some_count(random);
    const double distance = some_distance(random, is_cover) * (0.8 + 0.4 * random.uniform());
    const bool is_proven = check_against_brute_force(
        own, count, is_cover, distance, with_work(200'000'000), own.candidates.has_value());
    if (own.candidates) CHECK(is_proven);
    proven += is_proven ? 1 : 0;
  }
  CHECK(proven >= case_count * 9 / 10);
}

TEST_CASE("an allocation's bound holds wherever the search is stopped, and with tiny tables") {
  Random random(4);
  for (int turn = 0; turn < 400; ++turn) {
    CAPTURE(turn);
    const BudgetCase own(random, /*has_stretches=*/turn % 4 < 2);
    const bool is_cover = turn % 2 == 0;
    Options options = with_work(20'000'000);
    options.callbacks = stop_after(random.below(3) == 0 ? 1'000'000 : random.below(40));
    if (random.below(2) == 0) options.max_model_size = 6 + random.below(60);
    const Index count = own.some_count(random);
    const double distance =
        some_distance(random, is_cover) * (random.below(2) == 0 ? 1 : 0.9 + random.uniform() / 5);
    check_against_brute_force(own, count, is_cover, distance, options, false);
  }
}

TEST_CASE("the answer is never worse than its start, and a start must keep the rules") {
  const RealNetwork path{{3, {0, 1, 1, 2}}, {4.0, 6.0}};
  Options options;
  options.callbacks = stop_after(0);
  options.start = {{none, 0, 2.5}, {none, 1, 3.5}};
  CHECK(min_mean_distance(path, 2, options).total == doctest::Approx(12.5));
  CHECK(max_coverage(path, 2, {2.5}, options).total == doctest::Approx(10));
  CHECK_THROWS_AS(max_coverage(path, 1, {2.5}, options), BadStart);
  SiteRules rules;
  rules.forbidden_edges = {1};
  CHECK_THROWS_AS(max_coverage(path, 2, {2.5}, options, rules), BadStart);
}

TEST_CASE("a median names the demand that it cannot reach, and may skip it") {
  const RealNetwork pair{{4, {0, 1, 2, 3}}, {1.0}};
  Demand demand{{{RealPoint::at_vertex(0), RealPoint::at_vertex(2), RealPoint::at_vertex(3)}}};
  demand.weights = {1, 0, 2};
  CHECK_THROWS_AS(min_mean_distance(pair, 1, {}, {}, demand), TooFewPoints);
  CHECK(min_mean_distance(pair, 1, {}, {}, demand, 5).total == 5);
  SiteRules rules;
  rules.candidates = {RealPoint::at_vertex(1)};
  CHECK_THROWS_AS(min_mean_distance(pair, 1, {}, rules, demand), Uncoverable);
  demand.skips_unreachable = true;
  const Allocation result = min_mean_distance(pair, 1, {}, rules, demand);
  CHECK(result.skipped.points == Indices{2});
  CHECK(result.weight == 1);
  CHECK(result.total == 1);
  demand.weights = {1, -1, 2};
  CHECK_THROWS_AS(max_coverage(pair, 1, {1}, {}, {}, demand), std::invalid_argument);
  CHECK_THROWS_AS(max_coverage(pair, 0, {1}), std::invalid_argument);
}

TEST_CASE("a town whose table does not fit gets true and close bounds from clusters and groups") {
  Random random(6);
  const RealNetwork town = in_doubles(street_grid(random, 80, 1, 20));
  SiteRules rules;
  Demand demand;
  rules.candidates.emplace();
  demand.points.emplace();
  for (Index vertex = 0; vertex < town.vertex_count; ++vertex) {
    demand.points->push_back(RealPoint::at_vertex(vertex));
    if (vertex % 97 == 0) rules.candidates->push_back(demand.points->back());
  }
  for (const bool is_cover : {true, false}) {
    const auto run = [&](Count count, const Options& options) {
      return is_cover ? max_coverage(town, count, {120}, options, rules, demand)
                      : min_mean_distance(town, count, options, rules, demand, 2000);
    };
    for (const Count count : {1, 2}) {
      const Allocation best = run(count, {});
      REQUIRE(best.is_optimal);
      Options tight = with_work(1'000'000'000);
      tight.max_model_size = is_cover ? 30'000 : 200'000;
      const Allocation result = run(count, tight);
      CHECK((is_cover ? 1 : -1) * (result.total_bound - best.total) >= 0);
      CHECK(result.total_bound == doctest::Approx(result.total).epsilon(0.03));
    }
  }
}

// Runs each batch when it is polled, and loses every third.
class SearchCrew final : public Workers {
 public:
  int batch_count = 0;

  Index free_count() override { return 2; }
  Count least_work() const override { return 0; }
  void submit(Index slot, const Bytes& batch) override { batches_[slot] = batch; }
  std::optional<Bytes> poll(Index slot) override {
    return ++batch_count % 3 == 0 ? Bytes() : run_packed_batch(batches_[slot], 1);
  }

 private:
  std::map<Index, Bytes> batches_;
};

TEST_CASE("a town's districts give the same sites on any threads and workers") {
  Random random(5);
  const Network streets = street_grid(random, 45, 1, 20);
  const RealNetwork town = in_doubles(streets);
  SiteRules rules;
  rules.candidates.emplace();
  for (Index vertex = 0; vertex < town.vertex_count; ++vertex)
    rules.candidates->push_back(RealPoint::at_vertex(vertex));
  const Demand demand{rules.candidates};
  for (const bool is_cover : {true, false}) {
    const auto run = [&](int threads, Workers* workers) {
      Options options = with_work(40'000'000);
      options.search.threads = threads;
      options.workers = workers;
      return is_cover ? max_coverage(town, 150, {25}, options, rules, demand)
                      : min_mean_distance(town, 150, options, rules, demand, 60);
    };
    SearchCrew crew;
    const Allocation alone = run(1, nullptr);
    const Allocation shared = run(3, &crew);
    CHECK(crew.batch_count > 0);
    CHECK(alone.points == shared.points);
    CHECK(alone.total_bound == shared.total_bound);
    CHECK(alone.total_bound == doctest::Approx(alone.total).epsilon(0.03));
  }
}

}  // namespace allocation_tests
