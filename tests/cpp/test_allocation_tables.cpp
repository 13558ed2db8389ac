// The solvers for a budget on tables of distances and on coordinates.
#include <doctest/doctest.h>

#include "listed_case.hpp"

using namespace testing;

TEST_CASE("all four problems on a table of distances agree with brute force") {
  Random random(5);
  for (int turn = 0; turn < 400; ++turn) {
    CAPTURE(turn);
    const ListedCase own(random);
    const DistanceTable& table = turn % 2 == 0 ? own.pairs : own.matrix;
    const Index count = 1 + random.below(4);
    const double radius = 1 + random.below(9);
    const auto larger = [](double a, double b) { return std::max(a, b); };
    const auto missed = [&](double weight, double way) { return way <= radius ? 0 : weight; };
    const Allocation covered = max_coverage(table, count, {radius}, {}, own.listed);
    CHECK(covered.is_optimal);
    CHECK(covered.weight - covered.total ==
          doctest::Approx(own.least(count, missed, std::plus<>())));

    const double median = own.least(count, std::multiplies<>(), std::plus<>());
    if (median == endless) {
      CHECK_THROWS_AS(min_mean_distance(table, count, {}, own.listed), std::invalid_argument);
      CHECK_THROWS_AS(min_radius(table, count, {}, own.listed), std::invalid_argument);
    } else {
      const Allocation nearest = min_mean_distance(table, count, {}, own.listed);
      CHECK(nearest.is_optimal);
      CHECK(nearest.total == doctest::Approx(median));
      const Centres centres = min_radius(table, count, {}, own.listed);
      CHECK(centres.is_optimal);
      CHECK(centres.radius == own.least(
                                  count, [](double, double way) { return way; }, larger));
    }

    Index fewest = 0;
    while (fewest <= table.site_count && own.least(fewest, missed, larger) > 0) ++fewest;
    if (fewest > table.site_count) {
      CHECK_THROWS_AS(cover(table, {radius}, {}, own.listed), Uncoverable);
    } else {
      const Covering result = cover(table, {radius}, {}, own.listed);
      CHECK(result.size == fewest);
      CHECK(result.lower_bound == fewest);
    }
  }
}

TEST_CASE("a crowd whose table does not fit gets a close bound from its groups") {
  Random random(11);
  Coordinates places;
  while (places.demand.size() < 3000) places.demand.push_back({random.uniform(), random.uniform()});
  places.sites.assign(places.demand.begin(), places.demand.begin() + 60);
  Options tight;
  tight.max_model_size = 20'000;
  tight.search.max_work = 30'000'000;
  const Allocation best = max_coverage(places, 5, {0.25});
  const Allocation result = max_coverage(places, 5, {0.25}, tight);
  CHECK(best.is_optimal);
  CHECK(result.total_bound >= best.total);
  CHECK(result.total_bound <= 1.05 * result.total);
}

TEST_CASE("straight lines give the answers of their table, also with short lists and few sites") {
  Random random(6);
  for (int turn = 0; turn < 12; ++turn) {
    CAPTURE(turn);
    Coordinates places{{}, {}, turn % 2 == 0};
    for (auto* spots : {&places.demand, &places.sites}) {
      while (spots->size() < 120)
        spots->push_back({179 + 2 * random.uniform(), 60 + random.uniform()});
    }
    DistanceTable table{120, 120};
    for (const lines::Spot& site : places.sites) {
      for (const lines::Spot& demand : places.demand)
        table.distances.push_back(lines::Surface{places.is_longlat}.span(site, demand));
    }
    const double radius = places.is_longlat ? 20'000 : 0.25;
    const Index count = 2 + turn;
    Options tight;
    tight.max_model_size = 3000;
    tight.search.max_work = 20'000'000;
    const Allocation median = min_mean_distance(table, count);
    CHECK(min_mean_distance(places, count).total == doctest::Approx(median.total));
    CHECK(min_mean_distance(places, count, tight).total_bound <= median.total * (1 + 1e-9));
    const Allocation covered = max_coverage(table, count, {radius});
    CHECK(max_coverage(places, count, {radius}).total == covered.total);
    CHECK(max_coverage(places, count, {radius}, tight).total_bound >= covered.total);
    CHECK(min_radius(places, count).radius == doctest::Approx(min_radius(table, count).radius));
  }
}
