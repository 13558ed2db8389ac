// The part of a linear bound that lies on one tile, and its checker.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "../../support/errors.hpp"
#include "../../support/radix_sort.hpp"
#include "coarse.hpp"

namespace dispergraph {

using Price = std::int32_t;
inline constexpr Price full_price = 1 << 24;

// The ticks from `first` to `last` of an open edge.
struct Piece {
  Index edge;
  Tick first, last;
};

struct Terms {
  Index limit = 1;  // the pieces of a row with a limit of 1 are disjoint
  Price price = 0;
  int idleness = 0;  // rounds without a price
};

// A row counts the points on its pieces, once for each piece, and no placement passes its limit.
// So if the prices of the pieces over every site sum to a full price, no placement has more points
// than the limits cost together.
struct PricedRow : Terms {
  std::vector<Piece> pieces;
};

struct PricedPiece {
  Piece piece;
  Price price;
};

// A point of a fractional placement, which may lie anywhere on its piece.
struct Share {
  Index edge;
  Tick first, last;
  float value;

  Tick span() const { return last - first; }
  Tick middle() const { return first + span() / 2; }
};

struct TileProof {
  std::vector<PricedRow> rows;
  std::vector<PricedPiece> fixed;  // of the rows that also lie on other tiles
  std::vector<Share> shares;       // no part of the proof, but the next start
};

inline Count cost_of(const std::vector<PricedRow>& rows) {
  Count cost = 0;
  for (const PricedRow& row : rows) cost += Count{row.price} * row.limit;
  return cost;
}

// Shares no step with the search for the prices.
inline bool pays_for_all(const Network& network, const TileProof& proof) {
  std::vector<std::vector<std::pair<Length, Count>>> changes(network.edge_count());
  bool is_sound = true;
  const auto pay = [&](const Piece& piece, Price price) {
    is_sound &= price >= 0 && piece.edge >= 0 && piece.edge < network.edge_count() &&
                piece.first >= 0 && piece.first <= piece.last;
    if (!is_sound || price == 0) return;
    changes[piece.edge].emplace_back(piece.first, price);
    changes[piece.edge].emplace_back(Length{piece.last} + 1, -Count{price});
  };
  for (const PricedRow& row : proof.rows) {
    is_sound &= row.limit > 0;
    for (const Piece& piece : row.pieces) pay(piece, row.price);
  }
  for (const auto& [piece, price] : proof.fixed) pay(piece, price);
  for (Index edge = 0; is_sound && edge < network.edge_count(); ++edge) {
    if (!network.is_open_edge(edge)) continue;
    changes[edge].emplace_back(network.length(edge) + 1, 0);
    std::sort(changes[edge].begin(), changes[edge].end());
    Length first = 0;
    Count paid = 0;
    for (const auto& [offset, change] : changes[edge]) {
      if (offset > first && first <= network.length(edge) && paid < full_price) return false;
      first = offset;
      paid += change;
    }
  }
  return is_sound;
}

}  // namespace dispergraph
