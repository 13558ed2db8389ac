// Times one step of the linear program, on the rows of a city's bound, for kernel.R.
#include <Rcpp/Light>
#include <chrono>
#include <dispergraph/dispersion/linear/tile_bound.hpp>
#include <dispergraph/network/tile.hpp>
#include <dispergraph/packing/linear_program.hpp>
#include <numeric>

namespace {

using namespace dispergraph;

template <class Run>
double least_seconds(Run run) {
  double least = R_PosInf;
  for (int repeat = 0; repeat < 5; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    run();
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    least = std::min(least, time.count());
  }
  return least;
}

// On the columns that are nearly tight, as TileProgram has them.
packing::RangeRows tight_rows(const Network& network, const TileProof& proof, Index& column_count) {
  const Lists arcs = outgoing_arcs(network);
  const Axis axis(network, arcs);
  AxisRows rows(axis.size());
  for (const PricedRow& row : proof.rows) {
    Intervals intervals;
    for (const Piece& piece : row.pieces) intervals.push_back(axis.interval_of(piece));
    merge_intervals(intervals);
    rows.add(intervals, row);
  }
  rows.columns();
  std::vector<Mass> masses;
  TileProgram program(axis, rows, masses);
  column_count = program.column_count();
  return program.ranges();
}

}  // namespace

// Entries of the matrix a second, and the bytes a second that one thread reads from memory.
// [[Rcpp::export(rng = false)]]
Rcpp::List kernel_speeds(const Rcpp::IntegerMatrix& ends, const Rcpp::IntegerVector& lengths,
                         int delta) {
  constexpr int steps = 200;
  Network network{{Rcpp::max(ends), {}}, {}};
  for (int edge = 0; edge < ends.nrow(); ++edge) {
    network.add_edge(ends(edge, 0) - 1, ends(edge, 1) - 1, 2 * lengths[edge]);
  }
  Control control;
  const Lists arcs = outgoing_arcs(network);
  Random random(1);
  const Tiling tiling = Patchwork(network, arcs, greedy_net(network, arcs, 2 * delta, {}), control)
                            .cut(1, random, control);
  Indices edge_positions(network.edge_count());
  BoundJob job{Tile(network, arcs, tiling, 0, edge_positions).network(),
               2 * delta,
               {1'000'000, 1, 60, 60, 0},
               {}};
  job.run(control);
  Index column_count = 0;
  const packing::RangeRows rows = tight_rows(job.network, job.proof, column_count);
  Lists listed;
  for (Index row = 0; row < rows.size(); ++row) {
    packing::for_each_range(rows[row], [&](Index first, Index end) {
      for (Index column = first; column < end; ++column) listed.add_item(column);
    });
    listed.close_list();
  }
  const auto speed = [&](auto program) {
    return steps * static_cast<double>(listed.item_count()) /
           least_seconds([&] { program.iterate(steps, control); });
  };
  const auto on_strips = [&](packing::Kernel kernel) {
    const auto side = [](Index size) {
      return packing::RangeProgram::Side{std::vector<float>(size, 0), std::vector<float>(size, 1)};
    };
    return speed(packing::RangeProgram(rows, side(column_count), side(rows.size()), kernel));
  };
  std::vector<std::uint64_t> memory(std::size_t{1} << 26, 1);
  const double reading =
      least_seconds([&] { memory[0] = std::reduce(memory.begin(), memory.end()); });
  return Rcpp::List::create(
      Rcpp::Named("entries") = static_cast<double>(listed.item_count()),
      Rcpp::Named("lists") = speed(packing::LinearProgram(column_count, listed)),
      Rcpp::Named("portable") = on_strips(packing::Kernel::portable),
      Rcpp::Named("fastest") = on_strips(packing::fastest_kernel()),
      Rcpp::Named("memory") = 8 * static_cast<double>(memory.size()) / reading);
}
