// Cuts stretches wherever the reach of one of some sites ends. The same sites then reach all of a
// piece, so its middle can stand for it.
#pragma once

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "../support/marks.hpp"
#include "demand.hpp"

namespace dispergraph {

class ReachCuts {
 public:
  struct Piece {
    Region::Stretch stretch;
    Index row;    // of the stretch that it is a part of
    Index count;  // of the sites that reach it
    // The most sites that reach a neighbour which has no site that this piece lacks, or none.
    Index lesser_count = none;
  };

  // Only the edges of the `stretches` can be cut later.
  ReachCuts(const RealNetwork& network, const std::vector<RealPoint>& sites, double reach,
            const std::vector<Region::Stretch>& stretches, const Control& control)
      : network_(network), first_counts_(network.edge_count(), 0) {
    Flags is_wanted(network.edge_count(), 0);
    for (const Region::Stretch& stretch : stretches) is_wanted[stretch.edge] = 1;
    const Lists arcs = outgoing_arcs(network);
    ShortestPaths<double> paths(network, arcs);
    Marks is_met(network.edge_count());
    Indices edges;
    const auto meet = [&](Index edge) {
      if (is_wanted[edge] != 0 && is_met.insert(edge)) edges.push_back(edge);
    };
    for (Index turn = 0; turn < size_of(sites) && !stretches.empty(); ++turn) {
      if (turn % 64 == 63) control.check_interrupt();
      paths.clear();
      is_met.clear();
      edges.clear();
      paths.add_source(sites[turn], 0);
      if (!sites[turn].is_vertex()) meet(sites[turn].edge);
      paths.spread(reach, [&](Index vertex) {
        for (const Index arc : arcs[vertex]) meet(edge_of(arc));
        return true;
      });
      for (const Index edge : edges) add_reach(edge, sites[turn], paths, reach);
      if (borders_.size() > most_borders)
        throw LimitError("the candidates cut the demand into more than 40 million pieces");
    }
    std::sort(borders_.begin(), borders_.end());
  }

  // Borders that differ by no more than `least_length` count as one.
  void cut(const Region::Stretch& stretch, Index row, double least_length,
           std::vector<Piece>& pieces) const {
    const std::size_t first = pieces.size();
    auto border = std::lower_bound(borders_.begin(), borders_.end(), Border{stretch.edge, -1, 0});
    Index count = first_counts_[stretch.edge];
    const auto is_left = [&] { return border != borders_.end() && border->edge == stretch.edge; };
    for (; is_left() && border->offset <= stretch.start; ++border) count += border->change;
    const Index first_count = count;
    bool has_gained = false;
    bool has_lost = false;
    for (double from = stretch.start;; ++border) {
      const bool is_last = !is_left() || border->offset >= stretch.end;
      const double to = is_last ? stretch.end : border->offset;
      if (to - from > least_length) {
        Piece piece{{stretch.edge, stretch.start, to}, row, count};
        if (pieces.size() > first) {
          Piece& before = pieces.back();
          piece.stretch.start = before.stretch.end;
          if (!has_lost) piece.lesser_count = before.count;
          if (has_lost && !has_gained) before.lesser_count = std::max(before.lesser_count, count);
        }
        pieces.push_back(piece);
        has_gained = has_lost = false;
      }
      if (is_last) break;
      count += border->change;
      (border->change > 0 ? has_gained : has_lost) = true;
      from = to;
    }
    if (pieces.size() == first) pieces.push_back({stretch, row, first_count});
    pieces.back().stretch.end = stretch.end;
  }

 private:
  static constexpr std::size_t most_borders = 40'000'000;

  struct Border {
    Index edge;
    double offset;
    Index change;

    bool operator<(const Border& other) const {
      return std::tie(edge, offset, change) < std::tie(other.edge, other.offset, other.change);
    }
  };

  // The site reaches the edge from either end, and from its own place if that is on it.
  void add_reach(Index edge, const RealPoint& site, const ShortestPaths<double>& paths,
                 double reach) {
    const double length = network_.length(edge);
    const auto spare = [&](Index vertex) { return std::max(reach - paths[vertex].distance, -1.0); };
    // Up to `end`, and again from `start`.
    double end = spare(network_.from(edge));
    double start = length - spare(network_.to(edge));
    std::pair<double, double> inner{site.offset - reach, site.offset + reach};
    bool has_inner = site.edge == edge;
    if (has_inner && inner.first <= std::max(end, 0.0)) {
      end = std::max(end, inner.second);
      has_inner = false;
    } else if (has_inner && inner.second >= start) {
      start = std::min(start, inner.first);
      has_inner = false;
    }
    if (end >= 0 || start <= 0) ++first_counts_[edge];
    if (end >= std::min(start, length) || start <= 0) return;
    if (end >= 0) borders_.push_back({edge, end, -1});
    if (has_inner)
      borders_.insert(borders_.end(), {{edge, inner.first, 1}, {edge, inner.second, -1}});
    if (start < length) borders_.push_back({edge, start, 1});
  }

  const RealNetwork& network_;
  Indices first_counts_;  // at the first end of each edge
  std::vector<Border> borders_;
};

}  // namespace dispergraph
