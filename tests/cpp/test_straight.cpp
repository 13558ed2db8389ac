#include <doctest/doctest.h>

#include <dispergraph/straight/points.hpp>
#include <unordered_map>

#include "brute_force.hpp"

namespace straight_tests {

using namespace dispergraph;
using namespace dispergraph::straight;
using dispergraph::straight::Positions;

// On a grid, so that positions repeat and distances tie, or in a few clusters.
Positions random_positions(Random& random, Index count, double side) {
  const Index kind = random.below(4);
  Positions positions;
  for (Index point = 0; point < count; ++point) {
    Position at{side * random.uniform(), side * random.uniform(), 0};
    if (kind == 0) at = {std::floor(2 * at.x) / 2, std::floor(2 * at.y) / 2, 0};
    if (kind == 1) at.z = side * random.uniform() / 2;
    if (kind == 2 && point > 3) at = positions[random.below(point)] + at * (0.4 / side);
    positions.push_back(at);
  }
  return positions;
}

double closest_by_all_pairs(const Positions& positions) {
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t one = 0; one < positions.size(); ++one) {
    for (std::size_t other = 0; other < one; ++other) {
      least = std::min(least, norm(positions[one] - positions[other]));
    }
  }
  return least;
}

using PointSet = std::uint64_t;

// At a distance of 1, of fewer than 64 points. The first open point is taken or left.
double best_total(const Positions& positions, const std::vector<double>& priorities) {
  // From left to right, so that the same open points come up again and again.
  Indices order = first_indices(size_of(positions));
  std::sort(order.begin(), order.end(),
            [&](Index one, Index other) { return positions[one].x < positions[other].x; });
  std::vector<PointSet> conflicts(order.size(), 0);
  for (std::size_t one = 0; one < order.size(); ++one) {
    for (std::size_t other = 0; other < order.size(); ++other) {
      if (norm(positions[order[one]] - positions[order[other]]) < 1)
        conflicts[one] |= PointSet{1} << other;
    }
  }
  std::unordered_map<PointSet, double> known{{0, 0}};
  const auto best_of = [&](const auto& again, PointSet open, Index first) -> double {
    if (const auto found = known.find(open); found != known.end()) return found->second;
    while ((open >> first & 1) == 0) ++first;
    const double with = (priorities.empty() ? 1 : priorities[order[first]]) +
                        again(again, open & ~conflicts[first], first);
    return known[open] = std::max(with, again(again, open & (open - 1), first));
  };
  return best_of(best_of, (PointSet{1} << positions.size()) - 1, 0);
}

void check_choice(const Choice& choice, const Positions& positions,
                  const std::vector<double>& priorities) {
  const double best = best_total(positions, priorities);
  double total = 0;
  for (const Index point : choice.chosen) total += priorities.empty() ? 1 : priorities[point];
  CHECK(closest_by_all_pairs(selected(positions, choice.chosen)) >= 1);
  CHECK(choice.total == doctest::Approx(total));
  CHECK(choice.total_upper_bound >= best * (1 - 1e-14));
  CHECK(choice.upper_bound >= best_total(positions, {}));
  if (choice.is_optimal) CHECK(total == doctest::Approx(best));
  const Flags is_clear = clear_of(positions, selected(positions, choice.chosen), 1, Control());
  CHECK(std::count(is_clear.begin(), is_clear.end(), 1) == 0);
}

// None, whole numbers from 0, or real ones.
std::vector<double> random_priorities(Random& random, const Positions& positions) {
  const Index kind = random.below(4);
  std::vector<double> priorities(kind < 2 ? 0 : positions.size());
  for (double& priority : priorities) priority = kind == 2 ? random.below(5) : random.uniform();
  return priorities;
}

TEST_CASE("the closest pair and the tree agree with all pairs") {
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Positions positions = random_positions(random, random.below(600), seed % 2 ? 8 : 200);
    CHECK(least_chord(positions) == closest_by_all_pairs(positions));
    const BoxTree tree(positions, Control());
    for (Index centre = 0; centre < tree.size(); centre += 17) {
      Indices expected;
      for (Index point = 0; point < tree.size(); ++point) {
        if (norm(positions[tree.origins()[point]] - tree[centre]) < 2) expected.push_back(point);
      }
      Indices found;
      tree.find(tree[centre], 2, found);
      CHECK(found == expected);
      CHECK(tree.count(tree[centre], 2) == size_of(expected));
    }
  }
}

TEST_CASE("the choice of points is proven, and its bounds hold wherever it is stopped") {
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Positions positions = random_positions(random, random.below(36), 2 + seed % 3);
    const std::vector<double> priorities = random_priorities(random, positions);
    Control unhurried;
    const Choice choice = choose_points(positions, 1, priorities, {}, unhurried);
    CHECK(choice.is_optimal);
    check_choice(choice, positions, priorities);
    Control hurried(testing::stop_after(random.below(20)));
    check_choice(choose_points(positions, 1, priorities, {}, hurried), positions, priorities);
  }
}

TEST_CASE("groups give true bounds where the conflicts do not fit, on any number of threads") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Positions positions = random_positions(random, 20 + random.below(30), 2.5);
    const std::vector<double> priorities = random_priorities(random, positions);
    Options options;
    options.search.max_conflicts = 20 + random.below(1500);
    options.search.max_work = 3'000'000;
    Control unhurried;
    const Choice choice = choose_points(positions, 1, priorities, options, unhurried);
    check_choice(choice, positions, priorities);
    options.search.threads = 1;
    CHECK(choose_points(positions, 1, priorities, options, unhurried).chosen == choice.chosen);
    Control hurried(testing::stop_after(random.below(60)));
    check_choice(choose_points(positions, 1, priorities, options, hurried), positions, priorities);
  }
}

TEST_CASE("peeling keeps a heaviest packing, and the bound of groups is no less") {
  Index peeled_count = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Positions positions = random_positions(random, 10 + random.below(40), 2.5);
    packing::Weights weights(positions.size());
    for (Count& weight : weights) weight = 1 + random.below(1 + seed % 3);
    const auto heaviest = [](const Sites& sites) {
      return best_total(sites.tree.positions(), {sites.weights.begin(), sites.weights.end()});
    };
    Control control;
    const Sites sites(positions, weights, 1, control);
    if (const auto rest = peeled(sites, control)) {
      ++peeled_count;
      CHECK(heaviest(rest->sites) == heaviest(sites));
      CHECK(selected(sites.tree.positions(), rest->originals) == rest->sites.tree.positions());
    }
    const Level level(sites, random.uniform(), control);
    const auto graph = level.sure_conflicts(most_indices, control).value_or(Lists());
    Control hurried(testing::stop_after(random.below(30)));
    CHECK(linear_bound(graph, level.leaders().weights, 100'000, seed, hurried) >= heaviest(sites));
  }
  CHECK(peeled_count > 200);
}

TEST_CASE("a choice is no worse than its start, and ends once the wanted size is settled") {
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const Positions positions = random_positions(random, 80, 5);
    Control unhurried;
    const Choice best = choose_points(positions, 1, {}, {}, unhurried);
    Control hurried(testing::stop_after(0));
    CHECK(choose_points(positions, 1, {}, {}, hurried, best.chosen).total == best.total);
    Options options;
    options.search.wanted = best.upper_bound;
    CHECK(choose_points(positions, 1, {}, options, unhurried).total == best.total);
    options.search.wanted = best.upper_bound + 1;
    CHECK(choose_points(positions, 1, {}, options, unhurried).upper_bound == best.upper_bound);
  }
}

TEST_CASE("bad positions, distances and starts are refused") {
  Control control;
  const Positions two{{0, 0, 0}, {1, 0, 0}};
  CHECK_THROWS_AS(choose_points(two, 0, {}, {}, control), std::invalid_argument);
  CHECK_THROWS_AS(choose_points(two, 1e-200, {}, {}, control), LimitError);
  CHECK_THROWS_AS(choose_points({{NAN, 0, 0}}, 1, {}, {}, control), std::invalid_argument);
  CHECK_THROWS_AS(choose_points(two, 1, {1}, {}, control), std::invalid_argument);
  CHECK_THROWS_AS(choose_points(two, 1, {}, {}, control, {2}), BadStart);
}

}  // namespace straight_tests
