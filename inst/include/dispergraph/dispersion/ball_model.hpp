// Dispersion as set packing on the grid of Lemma 2.3.
//
// Two points are delta apart exactly when their open balls of radius delta/2 are disjoint. So each
// grid point is a column, and its rows are the grid segments that its ball covers.
#pragma once

#include <algorithm>
#include <numeric>
#include <optional>

#include "../network/split.hpp"
#include "../packing/packing.hpp"

namespace dispergraph {

inline Length grid_step(const Network& network, Length delta) {
  Length unit = delta;
  for (const Length length : network.lengths) unit = std::gcd(unit, length);
  return unit / 2;
}

// Breadth-first search on a grid whose segments all have one length.
class GridBalls {
 public:
  GridBalls(const Graph& grid, const Lists& arcs)
      : grid_(grid), arcs_(arcs), seen_(grid.vertex_count), covered_(grid.edge_count()) {}

  const Indices& segments_within(Index centre, Length steps) {
    seen_.clear();
    covered_.clear();
    seen_.add(centre);
    queue_.assign(1, centre);
    segments_.clear();
    std::size_t next = 0;
    for (Length step = 0; step < steps && next < queue_.size(); ++step) {
      for (const std::size_t level_end = queue_.size(); next < level_end; ++next) {
        for (const Index arc : arcs_[queue_[next]]) {
          if (!covered_.insert(edge_of(arc))) continue;
          segments_.push_back(edge_of(arc));
          if (seen_.insert(grid_.head(arc))) queue_.push_back(grid_.head(arc));
        }
      }
    }
    return segments_;
  }

 private:
  const Graph& grid_;
  const Lists& arcs_;
  Marks seen_, covered_;
  Indices queue_, segments_;
};

class BallModel {
 public:
  static bool grid_fits(const Network& network, Length delta, Count max_size) {
    // A column has a few rows at the least, and the grid itself takes as much room again.
    return grid_edge_count(network, grid_step(network, delta)) <= max_size / 8;
  }

  BallModel(const Network& network, Length delta)
      : radius_(delta / 2 / grid_step(network, delta)),
        grid_(split_into_grid(network, grid_step(network, delta))),
        arcs_(outgoing_arcs(grid_.network())) {
    for (Index vertex = 0; vertex < arcs_.size(); ++vertex) {
      if (grid_.network().is_open_vertex(vertex)) sites_.push_back(vertex);
    }
  }

  // Nothing if it would have more than `max_size` entries, or time runs out.
  std::optional<packing::Matrix> matrix(Count max_size, Control& control) const {
    GridBalls balls(grid_.network(), arcs_);
    const Count expected_size = estimate_size(balls, 2 * max_size);
    if (expected_size > 2 * max_size) return std::nullopt;
    Lists rows_of;
    rows_of.reserve(size_of(sites_), expected_size + expected_size / 4);
    for (Index site = 0; site < size_of(sites_); ++site) {
      if (rows_of.item_count() > max_size || (site % 64 == 0 && control.should_stop())) {
        return std::nullopt;
      }
      rows_of.add_list(balls.segments_within(sites_[site], radius_));
    }
    Lists columns_of = rows_of.transposed(grid_.network().edge_count());
    rows_of = {};
    if (control.should_stop()) return std::nullopt;
    return packing::Matrix::from_sorted_rows(std::move(columns_of), size_of(sites_));
  }

  Point point(Index column) const { return grid_.lift(Point::at_vertex(sites_[column])); }

 private:
  // From a sample, which ends early once the estimate has passed `enough`.
  Count estimate_size(GridBalls& balls, Count enough) const {
    const Index stride = size_of(sites_) / 256 + 1;
    Count size = 0;
    for (Index site = 0; site < size_of(sites_) && size <= enough; site += stride) {
      size += Count{stride} * size_of(balls.segments_within(sites_[site], radius_));
    }
    return size;
  }

  Length radius_;  // in steps
  Split<Length> grid_;
  Lists arcs_;
  Indices sites_;
};

}  // namespace dispergraph
