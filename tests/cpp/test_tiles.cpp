#include <doctest/doctest.h>

#include <dispergraph/dispersion/inverse.hpp>
#include <dispergraph/network/is_dispersed.hpp>
#include <map>
#include <set>

#include "solve_ticks.hpp"

namespace tile_tests {

using namespace testing;

// Blocks with sides of 1 to `most_units` units, and one street in six left out.
Network street_grid(Random& random, Index side, Length unit, Index most_units) {
  Network network{{side * side, {}}, {}};
  for (Index vertex = 0; vertex < side * side; ++vertex) {
    for (const Index other : {vertex % side + 1 < side ? vertex + 1 : none, vertex + side}) {
      if (other == none || other >= side * side || random.below(6) == 0) continue;
      network.add_edge(vertex, other, unit * (1 + random.below(most_units)));
    }
  }
  return network;
}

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

// So that there are several tiles, and the optimum is known.
Network side_by_side(const Network& part, Index copies) {
  Network network{{copies * part.vertex_count, {}}, {}};
  for (Index first = 0; first < network.vertex_count; first += part.vertex_count) {
    for (Index edge = 0; edge < part.edge_count(); ++edge) {
      network.add_edge(first + part.from(edge), first + part.to(edge), part.length(edge));
    }
  }
  return network;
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

TEST_CASE("integer rounds among the tiles prove the optimum, with the same points on any threads") {
  constexpr Length delta = 10;
  constexpr Index copies = 80;
  // Witnesses alone leave half a point too many on the cycle.
  const Network part{{4, {0, 1, 1, 0, 2, 3}}, {12, 14, 20}};
  const Network network = side_by_side(part, copies);
  const Lists arcs = outgoing_arcs(network);
  const Placement cover = greedy_net(network, arcs, 1, {});
  const auto solve = [&](int threads) {
    Options options;
    options.search.threads = threads;
    Control control;
    const Task task{delta, options, control};
    BestKnown best;
    best.offer_points(greedy_net(network, arcs, delta, {}), {});
    ContinuousSolver(network, arcs, cover, task).improve(best);
    return std::move(best).solution();
  };
  const Solution alone = solve(1);
  CHECK(alone.is_optimal());
  CHECK(alone.size == copies * dispersion_number(part, delta));
  CHECK(solve(4).points == alone.points);
}

TEST_CASE("a tiling holds each vertex once, in tiles of about equal weight") {
  Random random(4);
  const Network network = street_grid(random, 80, 2, 20);
  const Lists arcs = outgoing_arcs(network);
  const Placement points = greedy_net(network, arcs, 40, {});
  Control control;
  const Tiling tiling = Patchwork(network, arcs, points, control).cut(8, random, control);
  REQUIRE(tiling.size() == 8);
  REQUIRE(tiling.vertices.item_count() == network.vertex_count);
  for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
    REQUIRE(tiling.vertices[tiling.tile_of[vertex]][tiling.position[vertex]] == vertex);
  }
  for (const Count weight : tiling.weights) CHECK(weight < size_of(points) / 4);
}

TEST_CASE("searches on the tiles of a network give one placement, and no smaller one") {
  Random random(5);
  Control control;
  Index gain = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const Network network = with_closed_places(street_grid(random, 20, 2, 30), random, trial % 4);
    const Length delta = 20 + 2 * Length{random.below(20)};
    const Lists arcs = outgoing_arcs(network);
    const Placement start = greedy_net(network, arcs, delta, {});
    const Tiling tiling =
        Patchwork(network, arcs, start, control).cut(2 + trial % 4, random, control);
    TiledPlacement tiled(network, arcs, delta, tiling, start, {}, control);
    for (Index tile = 0; tile < tiling.size(); ++tile) {
      SearchJob job = tiled.job(tile, {3'000'000, random.next(), 0.1 * (trial % 2), 20, 1000});
      job.run(control);
      tiled.take(tile, std::move(job));
    }
    Placement points = tiled.points();
    REQUIRE(points.size() >= start.size());
    REQUIRE_NOTHROW(check_placement(network, points, delta));
    gain += size_of(points) - size_of(start);
  }
  CHECK(gain > 200);
}

// Runs each batch when it is polled, and loses every third.
class Crew final : public Workers {
 public:
  int batch_count = 0;
  bool lowers_prices = false;

  Index free_count() override { return 3; }
  Count least_work() const override { return 0; }
  void submit(Index slot, const Bytes& batch) override { batches_[slot] = batch; }
  std::optional<Bytes> poll(Index slot) override {
    if (++batch_count % 3 == 0) return Bytes();
    Batch answer = unpacked(run_packed_batch(batches_[slot], 2));
    for (BoundJob& job : answer.bounds) {
      for (PricedRow& row : job.proof.rows) row.price -= lowers_prices ? row.price / 100 : 0;
    }
    return packed(answer);
  }

 private:
  std::map<Index, Bytes> batches_;
};

TEST_CASE("a run to a gap is the same on any threads and workers, whose prices are checked") {
  Random random(6);
  const Network ticks = street_grid(random, 60, 1, 100);
  const RealNetwork network{ticks, {ticks.lengths.begin(), ticks.lengths.end()}};
  Options options;
  options.gap = 0.08;
  options.search.threads = 1;
  const Dispersion alone = disperse(network, {100}, options);
  CHECK(alone.upper_bound > alone.size);
  CHECK(alone.upper_bound <= 1.08 * static_cast<double>(alone.size));
  Crew crew;
  options.search.threads = 16;
  for (Workers* workers : std::initializer_list<Workers*>{nullptr, &crew}) {
    options.workers = workers;
    const Dispersion shared = disperse(network, {100}, options);
    CHECK(shared.upper_bound == alone.upper_bound);
    CHECK(shared.points == alone.points);
  }
  CHECK(crew.batch_count >= 3);
  crew.lowers_prices = true;
  CHECK_THROWS_AS(disperse(network, {100}, options), InternalError);
  options.gap = 1;
  CHECK_THROWS_AS(disperse(network, {100}, options), std::invalid_argument);
}

TEST_CASE("rounds on tiles keep a placement and a true bound wherever they are stopped") {
  Random random(7);
  Options options;
  options.search.threads = 1;
  constexpr Length delta = 6;
  constexpr Index copies = 80;
  for (int trial = 0; trial < 60; ++trial) {
    const Network part = street_grid(random, 4, 2, 3);
    const Network network = side_by_side(part, copies);
    const Lists arcs = outgoing_arcs(network);
    Control control(stop_after(random.below(trial % 2 == 0 ? 40 : 20'000)));
    const Task task{delta, options, control};
    BestKnown best;
    best.offer_points(greedy_net(network, arcs, delta, {}), {});
    TileRounds rounds(network, arcs, best.points(), task);
    while (!best.settles(task) && !control.should_stop()) rounds.run(best);
    REQUIRE(best.upper_bound() >= copies * dispersion_number(part, delta));
    Placement points = best.points();
    REQUIRE_NOTHROW(check_placement(network, points, delta));
  }
}

TEST_CASE("the surroundings of a point are the vertices that Dijkstra's algorithm reaches") {
  Random random(8);
  for (int trial = 0; trial < 300; ++trial) {
    const Network network =
        trial % 2 == 0 ? random_network(random, 2, 500) : street_grid(random, 12, 1, 1 + trial);
    if (network.edge_count() == 0) continue;
    const Lists arcs = outgoing_arcs(network);
    const Length radius = 1 + random.below(4000);
    Surroundings surroundings(network, arcs, radius, random.below(500));
    for (int query = 0; query < 20; ++query) {
      const Index edge = random.below(network.edge_count());
      const Point point = network.point_on_edge(edge, network.length(edge) * random.below(4) / 3);
      ShortestPaths<Length> paths(network, arcs);
      paths.add_source(point, 0);
      std::multimap<Index, Length> expected, found;
      paths.spread(radius, [&](Index vertex) {
        expected.emplace(vertex, paths[vertex].distance);
        return true;
      });
      for (const auto& [vertex, distance] : surroundings.of(point)) found.emplace(vertex, distance);
      REQUIRE(found == expected);
    }
  }
}

TEST_CASE("bytes that are no batch are refused") {
  Batch batch;
  batch.bounds.emplace_back().network = {{2, {0, 1}}, {10}};
  Bytes bytes = packed(batch);
  CHECK(unpacked(bytes).bounds[0].network.lengths == std::vector<Length>{10});
  for (auto end = bytes.begin(); end != bytes.end(); ++end) {
    CHECK_THROWS_AS(unpacked({bytes.begin(), end}), std::invalid_argument);
  }
  ++bytes[0];
  CHECK_THROWS_AS(unpacked(bytes), std::invalid_argument);
}

}  // namespace tile_tests
