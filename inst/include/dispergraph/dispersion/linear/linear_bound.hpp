// The linear bound of a whole network, improved tile by tile.
//
// Rows that cross a border keep their prices for the round. Each tile pays what these leave unpaid
// on its own edges, so the tiles are independent, and any mix of old and new tiles is a proof.
#pragma once

#include <algorithm>
#include <iterator>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "../../network/tile.hpp"
#include "../continuous/layout.hpp"
#include "tile_bound.hpp"

namespace dispergraph {

class LinearBound {
 public:
  LinearBound(const Network& network, Length delta)
      : coarse_(network, delta), edge_positions_(coarse_.network().edge_count()) {}

  // Deals the proof out to the tiles. Until end_round(), calls for different tiles may overlap.
  void begin_round(const Tiling& tiling) {
    const Network& network = coarse_.network();
    const auto tile_of = [&](Index edge) { return tiling.tile_of[network.from(edge)]; };
    parts_ = std::vector<Part>(tiling.size());
    for (PricedRow& row : std::exchange(rows_, {})) {
      const Index home = tile_of(row.pieces[0].edge);
      const auto is_home = [&](const Piece& piece) { return tile_of(piece.edge) == home; };
      if (std::all_of(row.pieces.begin(), row.pieces.end(), is_home)) {
        parts_[home].proof.rows.push_back(std::move(row));
        continue;
      }
      for (const Piece& piece : row.pieces) {
        if (row.price > 0) parts_[tile_of(piece.edge)].proof.fixed.push_back({piece, row.price});
      }
      rows_.push_back(std::move(row));
    }
    for (const Share& share : std::exchange(shares_, {})) {
      parts_[tile_of(share.edge)].proof.shares.push_back(share);
    }
  }

  // Before the first round, so that it gives a bound even if it is cut short.
  void cover(const Tiling& tiling, Index number) {
    const Network& network = tile(tiling, number).network();
    const Lists arcs = outgoing_arcs(network);
    parts_[number].cover_size =
        size_of(greedy_net(network, arcs, coarse_.delta() / 2, hubs_of(arcs)));
  }

  BoundJob job(const Tiling& tiling, Index number, const BoundEffort& effort) {
    const Tile& own = tile(tiling, number);
    BoundJob job{own.network(), coarse_.delta(), effort, parts_[number].proof};
    renumber(job.proof, [&](Index edge) { return own.own_edge(edge); });
    return job;
  }

  // Nothing of the job is trusted but its rows' limits.
  void take(Index number, BoundJob job) {
    if (!job.is_done) return;
    Part& part = parts_[number];
    job.proof.fixed = std::move(part.proof.fixed);
    for (PricedPiece& fixed : job.proof.fixed)
      fixed.piece.edge = part.tile->own_edge(fixed.piece.edge);
    if (!pays_for_all(part.tile->network(), job.proof))
      throw InternalError("a site is not paid for");
    job.proof.fixed = {};
    renumber(job.proof, [&](Index edge) { return part.tile->whole_edge(edge); });
    part.proof = std::move(job.proof);
    part.cover_size = 0;
    part.tile.reset();
  }

  // In points, and no true bound unless the first round began with cover().
  double end_round() {
    Count cover_size = 0;
    for (Part& part : std::exchange(parts_, {})) {
      std::move(part.proof.rows.begin(), part.proof.rows.end(), std::back_inserter(rows_));
      shares_.insert(shares_.end(), part.proof.shares.begin(), part.proof.shares.end());
      cover_size += part.cover_size;
    }
    // Exact below 2^29 points, and rounding never passes a whole number.
    return static_cast<double>(cost_of(rows_) + cover_size * full_price) / full_price;
  }

  Index share_count() const { return size_of(shares_); }

  // Leaves places unpaid, so there is no bound until every tile of a round is done.
  void drop_holes() {
    const auto is_hole = [](const PricedRow& row) { return row.limit > 1; };
    rows_.erase(std::remove_if(rows_.begin(), rows_.end(), is_hole), rows_.end());
  }

  // Where the last fractional placement had its points.
  std::vector<WeightedPoint> hints() const {
    std::vector<WeightedPoint> points;
    for (const Share& share : shares_) {
      if (share.value < 0.05F) continue;
      points.push_back({coarse_.exact_point(share.edge, share.middle()), share.value});
    }
    return points;
  }

  // The priced witnesses, on the true network.
  std::vector<Witness> witnesses() const {
    std::vector<Witness> witnesses;
    for (const PricedRow& row : rows_) {
      if (row.limit == 1 && row.price > 0) witnesses.push_back(exact_witness(row));
    }
    return witnesses;
  }

 private:
  struct Part {
    TileProof proof;
    std::optional<Tile> tile;
    Index cover_size = 0;  // stands in for a proof
  };

  const Tile& tile(const Tiling& tiling, Index number) {
    std::optional<Tile>& tile = parts_[number].tile;
    if (!tile) tile.emplace(coarse_.network(), coarse_.arcs(), tiling, number, edge_positions_);
    return *tile;
  }

  Witness exact_witness(const PricedRow& row) const {
    Witness witness;
    Indices vertices;
    for (const auto& [edge, first, last] : row.pieces) {
      const auto [start, end] = coarse_.exact_offsets(edge, first, last);
      const Length radius = (end - start) / 2;
      for (const Length offset : {start, end}) {
        const Point place = coarse_.exact_place(edge, offset);
        if (place.is_vertex()) vertices.push_back(place.vertex);
      }
      // An even number of ticks has two middles.
      for (Length middle = start + radius; middle <= end - radius; ++middle) {
        const Point place = coarse_.exact_place(edge, middle);
        if (!place.is_vertex()) witness.push_back({place, radius});
      }
    }
    std::sort(vertices.begin(), vertices.end());
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    for (const Index vertex : vertices) witness.push_back({Point::at_vertex(vertex), 0});
    return witness;
  }

  template <class NewEdge>
  static void renumber(TileProof& proof, NewEdge new_edge) {
    for (PricedRow& row : proof.rows) {
      for (Piece& piece : row.pieces) piece.edge = new_edge(piece.edge);
    }
    for (PricedPiece& fixed : proof.fixed) fixed.piece.edge = new_edge(fixed.piece.edge);
    for (Share& share : proof.shares) share.edge = new_edge(share.edge);
  }

  CoarseNetwork coarse_;
  Indices edge_positions_;
  std::vector<PricedRow> rows_;  // during a round, only those that cross a border
  std::vector<Share> shares_;
  std::vector<Part> parts_;
};

}  // namespace dispergraph
