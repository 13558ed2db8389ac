// Lowers the cost of the prices on one tile: solve the linear program, add the rows that its answer
// violates, and repeat.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "../../network/greedy_net.hpp"
#include "crowds.hpp"
#include "holes.hpp"
#include "settlement.hpp"
#include "swelling.hpp"
#include "tile_program.hpp"

namespace dispergraph {

struct BoundEffort {
  Count max_size;  // of the rows' intervals, and of the overlaps
  std::uint64_t seed;
  int passes;
  int steps;                                    // of the linear program in a pass
  int cuts;                                     // passes in three that also look for holes
  int most_idle_passes = 6;                     // of a row without a price
  Price most_slack = TileProgram::usual_slack;  // of a column that enters the linear program
};

class TileBound {
 public:
  TileBound(const Network& network, Length delta, const TileProof& proof, const BoundEffort& effort,
            Control& control)
      : network_(network),
        arcs_(outgoing_arcs(network)),
        delta_(delta),
        effort_(effort),
        control_(control),
        random_(effort.seed),
        axis_(network, arcs_),
        rows_(axis_.size()),
        within_delta_(network, arcs_, delta, 4'000'000, /*lists_closed=*/false),
        builder_(network, within_delta_, delta) {
    for (const auto& [piece, price] : proof.fixed) rows_.add_fixed(axis_.interval_of(piece), price);
    for (const PricedRow& row : proof.rows) add_row(row);
    for (const auto& [edge, first, last, value] : proof.shares) {
      masses_.push_back({axis_.interval_of({edge, first, last}), value});
    }
    std::stable_sort(masses_.begin(), masses_.end(), [](const Mass& one, const Mass& other) {
      return one.stretch.middle() < other.stretch.middle();
    });
    if (proof.rows.empty() && proof.fixed.empty()) cover();
  }

  Count work() const { return work_ + within_delta_.work() + builder_.work(); }

  // False if time ran out. Otherwise every position is paid for.
  bool improve() {
    for (int pass = 0; pass < effort_.passes && !control_.should_stop(); ++pass) {
      solve(effort_.steps);
      drop_idle_rows();
      if (rows_.event_count() / 2 < effort_.max_size && !is_full()) separate(pass % 3);
    }
    // The columns are chosen again in between, since others become tight.
    solve(effort_.steps * 3 / 4);
    solve(effort_.steps * 3 / 2);
    if (control_.should_stop()) return false;
    work_ += settle_prices(rows_);
    while (give_own_rows([](const Column& column) { return column.slack < 0; })) {
    }
    return true;
  }

  void write(TileProof& proof) const {
    proof.rows.clear();
    std::vector<Piece> pieces;
    for (const AxisRows::Row& row : rows_.rows) {
      pieces.clear();
      for (Index each = row.first_interval; each < row.end_interval; ++each) {
        axis_.for_each_piece(rows_.interval(each),
                             [&](const Piece& piece) { pieces.push_back(piece); });
      }
      if (!pieces.empty()) proof.rows.push_back({row, pieces});
    }
    proof.shares.clear();
    for (const Mass& mass : masses_) proof.shares.push_back(share_of(mass, 0));
  }

 private:
  static constexpr float least_mass = 0.005F;  // that the search for rows looks at
  static constexpr Price least_useful_price = full_price / 200;

  // The middle of the mass, and as much of its stretch on that edge as is within `reach`.
  Share share_of(const Mass& mass, Length reach) const {
    const Count middle = mass.stretch.middle();
    const Index edge = axis_.edge_at(middle);
    const Count start = axis_.start_of(edge);
    const Count first = std::max({mass.stretch.first, start, middle - reach});
    const Count end = std::min({mass.stretch.end, axis_.start_of(edge + 1), middle + reach + 1});
    return {edge, static_cast<Tick>(first - start), static_cast<Tick>(end - 1 - start), mass.value};
  }

  void add_row(const PricedRow& row) {
    intervals_.clear();
    for (const Piece& piece : row.pieces) intervals_.push_back(axis_.interval_of(piece));
    row.limit == 1 ? merge_intervals(intervals_) : stack_intervals(intervals_);
    rows_.add(intervals_, row);
    work_ += 150 * Count{size_of(row.pieces)};
  }

  // In a small world, one witness can hold a good part of all edges.
  bool is_full() const { return rows_.interval_count() > 6 * effort_.max_size; }

  void add_witness(const std::vector<Anchor>& anchors, Price price = 0) {
    if (is_full()) return;
    const Witness witness = builder_.grow(anchors);
    axis_.list(witness, intervals_);
    rows_.add(intervals_, {1, price, 0});
    work_ += 200 * Count{size_of(witness)};
  }

  // Balls that overlap a good deal are a better start than a bare cover.
  void cover() {
    for (const Point& place :
         greedy_net(network_, arcs_, std::max<Length>(delta_ / 4, 1), hubs_of(arcs_))) {
      if (control_.should_stop()) return;
      add_witness({{place, WitnessBuilder::largest_radius(delta_)}}, full_price / 4);
    }
  }

  // Plain intervals, which pay what the columns lack. False if no column needs one.
  template <class IsNeedy>
  bool give_own_rows(IsNeedy is_needy) {
    const std::size_t old_size = rows_.rows.size();
    for (const Column& column : rows_.columns()) {
      if (!is_needy(column)) continue;
      axis_.for_each_piece(column.stretch, [&](const Piece& piece) {
        const auto [start, end] = axis_.interval_of(piece);
        for (Count first = start; first < end; first += delta_) {
          rows_.add({{first, std::min(first + delta_, end)}}, {1, std::max(-column.slack, 0), 0});
        }
      });
    }
    work_ += 15 * rows_.event_count();
    return rows_.rows.size() > old_size;
  }

  void solve(int steps) {
    if (control_.should_stop()) return;
    while (
        give_own_rows([](const Column& column) { return column.is_bare && column.demand > 0; })) {
    }
    work_ += TileProgram(axis_, rows_, masses_, effort_.most_slack).solve(steps, control_);
  }

  void drop_idle_rows() {
    for (AxisRows::Row& row : rows_.rows) {
      row.idleness = row.price > least_useful_price / row.limit ? 0 : row.idleness + 1;
    }
    rows_.drop([&](const Terms& row) { return row.idleness >= effort_.most_idle_passes; });
  }

  // The middles of the masses. Those that are close on one edge are one point, which spans them
  // all, so there are fewer overlaps and the rows cut deeper.
  std::vector<Share> middles() const {
    std::vector<Share> points;
    for (const Mass& mass : masses_) {
      if (mass.value < least_mass) continue;
      const Share share = share_of(mass, 0);
      if (points.empty() || points.back().edge != share.edge ||
          share.last - points.back().first >= delta_ / 6) {
        points.push_back(share);
        continue;
      }
      points.back().last = share.last;
      points.back().value += share.value;
    }
    return points;
  }

  std::vector<Share> stretches() const {
    std::vector<Share> points;
    for (const Mass& mass : masses_) {
      if (mass.value >= least_mass) points.push_back(share_of(mass, (delta_ - 1) / 4));
    }
    return points;
  }

  // A row that holds whole columns moves the answer, and one through their middles refines them.
  // So the passes take turns.
  void separate(int turn) {
    std::vector<Share> points = turn == 0 ? middles() : stretches();
    const Overlaps overlaps(network_, within_delta_, delta_, points, 10 * effort_.max_size,
                            control_);
    Crowds crowds(network_, delta_, points, overlaps);
    const bool cuts = turn >= 3 - effort_.cuts;
    crowds.for_each(cuts, random_, control_,
                    [&](const std::vector<Anchor>& anchors) { add_witness(anchors); });
    if (cuts) add_holes(points, overlaps);
    work_ += overlaps.work() + crowds.work() + 100 * Count{size_of(points)};
  }

  void add_holes(const std::vector<Share>& points, const Overlaps& overlaps) {
    Swelling swelling(network_, arcs_, delta_, axis_, points, overlaps);
    Holes holes(overlaps.graph(), points, random_);
    holes.for_each(control_, [&](const packing::Cut& cut) {
      if (is_full()) return;
      swelling.list(cut, intervals_);
      rows_.add(intervals_, {static_cast<Index>(cut.limit), 0, 0});
      work_ += 800 * Count{size_of(cut.vertices)};
    });
    work_ += holes.work();
  }

  const Network& network_;
  Lists arcs_;
  Length delta_;
  BoundEffort effort_;
  Control& control_;
  Random random_;
  Axis axis_;
  AxisRows rows_;
  Surroundings within_delta_;
  WitnessBuilder builder_;
  std::vector<Mass> masses_;  // the last fractional placement, in order
  Intervals intervals_;
  Count work_ = 0;
};

struct BoundJob {
  Network network;
  Length delta = 0;
  BoundEffort effort{};
  TileProof proof;
  Count work = 0;
  bool is_done = false;

  void run(Control& control) {
    if (control.should_stop()) return;
    TileBound bound(network, delta, proof, effort, control);
    is_done = bound.improve();
    if (is_done) bound.write(proof);
    work = bound.work();
  }
};

}  // namespace dispergraph
