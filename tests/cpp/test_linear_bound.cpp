#include <doctest/doctest.h>

#include <map>
#include <set>

#include "solve_ticks.hpp"
#include "street_grid.hpp"

namespace linear_bound_tests {

using namespace testing;

// With few enough ticks for brute force.
Network small_network(Random& random, int trial) {
  const Network network =
      trial % 2 == 0 ? random_network(random, 2, 1 + trial % 7) : street_grid(random, 4, 2, 2);
  return with_closed_places(network, random, trial % 5 / 2 * (trial % 5 == 4 ? 2 : 1));
}

BoundEffort random_effort(Random& random) {
  return {1'000'000, random.next(), random.below(7), 1 + random.below(60), random.below(4)};
}

// The most that any placement counts in the row.
Count most_counted(const Network& network, Length delta, const PricedRow& row) {
  std::map<std::pair<Index, Tick>, Count> on_edges;
  for (const auto& [edge, first, last] : row.pieces) {
    for (Tick offset = first; offset <= last; ++offset) ++on_edges[{edge, offset}];
  }
  std::map<Point, Count> on_sites;
  for (const auto& [place, count] : on_edges) {
    Count& most = on_sites[network.point_on_edge(place.first, place.second)];
    most = std::max(most, count);
  }
  Placement sites;
  std::vector<Count> counts;
  for (const auto& [site, count] : on_sites) {
    sites.push_back(site);
    counts.push_back(count);
  }
  return heaviest_set(conflicts_among(network, sites, delta), counts);
}

TEST_CASE("sorted keys merge as the standard library merges them") {
  Random random(10);
  for (int trial = 0; trial < 500; ++trial) {
    std::array<std::vector<std::uint64_t>, 2> lists;
    for (auto& list : lists) {
      list.resize(random.below(20));
      for (std::uint64_t& key : list) key = random.below(1 + trial % 30);
      std::sort(list.begin(), list.end());
    }
    std::vector<std::uint64_t> expected, merged;
    std::merge(lists[0].begin(), lists[0].end(), lists[1].begin(), lists[1].end(),
               std::back_inserter(expected));
    merge_keys(lists[0], lists[1], merged);
    REQUIRE(merged == expected);
  }
}

TEST_CASE("every kernel multiplies as the plain loops do, to the same bits") {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Index column_count = 1 + random.below(70);
    packing::RangeRows rows;
    for (Index row = 1 + random.below(40); row > 0; --row) {
      for (Index range = random.below(5); range > 0; --range) {
        const Index first = random.below(column_count);
        rows.add_item(first);
        rows.add_item(first + random.below(column_count - first + 1));
      }
      rows.close_list();
    }
    std::vector<float> values(80), sums(80, 0), transposed_sums(80, 0);
    for (float& value : values) value = static_cast<float>(random.uniform());
    for (Index row = 0; row < rows.size(); ++row) {
      packing::for_each_range(rows[row], [&](Index first, Index end) {
        for (Index column = first; column < end; ++column) {
          sums[row] += values[column];
          transposed_sums[column] += values[row];
        }
      });
    }
    for (const auto& [matrix, expected] :
         {std::pair(packing::strips_of(rows, column_count), sums),
          std::pair(packing::strips_of_transpose(rows, column_count), transposed_sums)}) {
      std::vector<float> portable(80, 0), fastest(80, 0);
      matrix.multiply(values.data(), portable.data(), packing::Kernel::portable);
      matrix.multiply(values.data(), fastest.data(), packing::fastest_kernel());
      REQUIRE(portable == fastest);
      for (Index each = 0; each < 80; ++each) {
        REQUIRE(portable[each] == doctest::Approx(expected[each]).epsilon(1e-4));
      }
    }
  }
}

TEST_CASE("no placement passes the limit of a witness or a hole, and they pay for every site") {
  Random random(2);
  Control control;
  int holes = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const Network exact = small_network(random, trial);
    const Length delta = 4 + 2 * Length{random.below(4)};
    BoundJob job{CoarseNetwork(exact, delta).network(), delta, {}, {}};
    for (int visit = 0; visit < 3; ++visit) {
      job.effort = random_effort(random);
      job.run(control);
      REQUIRE(job.is_done);
      REQUIRE(pays_for_all(job.network, job.proof));
    }
    for (const PricedRow& row : job.proof.rows) {
      REQUIRE(most_counted(job.network, delta, row) <= row.limit);
      holes += row.limit > 1 ? 1 : 0;
    }
  }
  CHECK(holes > 50);
}

TEST_CASE("a tile with no room for witnesses still pays for every site") {
  Random random(9);
  Control control;
  for (int trial = 0; trial < 100; ++trial) {
    const Network exact = small_network(random, trial);
    BoundJob job{CoarseNetwork(exact, 6).network(), 6, random_effort(random), {}};
    job.effort.max_size = trial % 4;
    job.run(control);
    REQUIRE(pays_for_all(job.network, job.proof));
    REQUIRE(cost_of(job.proof.rows) >= Count{full_price} * dispersion_number(exact, 6));
  }
}

TEST_CASE("holes refute a cycle that witnesses alone let hold half a point too many") {
  const Network cycle{{2, {0, 1, 1, 0}}, {120, 130}};
  Control control;
  const auto cost = [&](int cuts) {
    BoundJob job{cycle, 100, {1'000'000, 1, 60, 200, cuts}, {}};
    job.run(control);
    return static_cast<double>(cost_of(job.proof.rows)) / full_price;
  };
  CHECK(cost(0) >= 2.5);
  CHECK(cost(2) < 2.1);
}

TEST_CASE("the checker of prices finds a single tick that is not paid for") {
  const Network path{{2, {0, 1}}, {10}};
  for (Tick hole = 0; hole <= 10; ++hole) {
    TileProof proof;
    if (hole > 0) proof.rows.push_back({{1, full_price}, {{0, 0, hole - 1}}});
    if (hole < 10) proof.rows.push_back({{1, full_price}, {{0, hole + 1, 10}}});
    proof.fixed.push_back({{0, hole, hole}, full_price - 1});
    CHECK_FALSE(pays_for_all(path, proof));
    ++proof.fixed[0].price;
    CHECK(pays_for_all(path, proof));
    proof.fixed.push_back({{1, 0, 0}, 0});
    CHECK_FALSE(pays_for_all(path, proof));
  }
}

TEST_CASE("the linear bound holds on any tiles, on fine ticks too, wherever it is stopped") {
  Random random(3);
  Control unhurried;
  int tight = 0;
  for (int trial = 0; trial < 400; ++trial) {
    Network network = small_network(random, trial);
    Length delta = 4 + 2 * Length{random.below(3)};
    const Index optimum = dispersion_number(network, delta);
    const Length factor = trial % 3 == 0 ? 1'000'000'007 : 1;
    for (Length& length : network.lengths) length *= factor;
    delta *= factor;
    const Lists arcs = outgoing_arcs(network);
    LinearBound bound(network, delta);
    Control control(stop_after(trial % 4 == 0 ? random.below(300) : most_indices));
    double total = 0;
    for (int round = 0; round < 5 && (round == 0 || !control.should_stop()); ++round) {
      Lists tile_of;
      const Index count = round == 4 ? 1 : 1 + random.below(3);
      while (tile_of.size() < network.vertex_count) tile_of.add_list(Indices{random.below(count)});
      const Tiling tiling(tile_of.transposed(count));
      bound.begin_round(tiling);
      for (Index tile = 0; tile < count; ++tile) {
        if (round == 0) bound.cover(tiling, tile);
        BoundJob job = bound.job(tiling, tile, random_effort(random));
        job.run(control);
        bound.take(tile, std::move(job));
      }
      total = bound.end_round();
      REQUIRE(total >= optimum);
    }
    tight += total < optimum + 1 ? 1 : 0;

    Refinement refinement(network, arcs, delta, greedy_net(network, arcs, delta / 2, {}), 1'000'000,
                          unhurried);
    for (int again = 0; again < 2; ++again) {
      refinement.take_witnesses(bound.witnesses());
      REQUIRE(refinement.integer_round({}).bound.upper_bound >= optimum);
    }
  }
  CHECK(tight > 150);
}

TEST_CASE("witnesses keep their limit on the true ticks, and lose nothing of their bound there") {
  Random random(11);
  Control control;
  for (int trial = 0; trial < 150; ++trial) {
    Network network = small_network(random, trial);
    const auto roughened = [&](Length length) {
      return length * 10'000'000 + 2 * Length{random.below(trial % 3 == 0 ? 30 : 5'000'000)};
    };
    for (Length& length : network.lengths) length = roughened(length);
    const Length delta = roughened(4 + 2 * Length{random.below(3)});
    Lists vertices;
    vertices.add_list(first_indices(network.vertex_count));
    const Tiling tiling(std::move(vertices));
    LinearBound bound(network, delta);
    bound.begin_round(tiling);
    BoundJob job = bound.job(tiling, 0, {1'000'000, random.next(), 6, 40, 0});
    job.run(control);
    bound.take(0, std::move(job));
    const double total = bound.end_round();
    for (const Witness& witness : bound.witnesses()) {
      std::set<Point> ends;
      for (const auto& [place, radius] : witness) {
        for (const Length offset : {place.offset - radius, place.offset + radius}) {
          ends.insert(place.is_vertex() ? place : network.point_on_edge(place.edge, offset));
        }
      }
      const Placement sites(ends.begin(), ends.end());
      REQUIRE(heaviest_set(conflicts_among(network, sites, delta),
                           std::vector<Count>(sites.size(), 1)) == 1);
    }
    const Lists arcs = outgoing_arcs(network);
    Refinement refinement(network, arcs, delta, greedy_net(network, arcs, delta / 2, {}), 1'000'000,
                          control);
    refinement.take_witnesses(bound.witnesses());
    REQUIRE(refinement.integer_round({}).bound.upper_bound <= total);
  }
}

}  // namespace linear_bound_tests
