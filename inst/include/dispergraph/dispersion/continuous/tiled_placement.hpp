// A placement that is searched tile by tile.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "../../network/tile.hpp"
#include "tile_search.hpp"

namespace dispergraph {

class TiledPlacement {
 public:
  // Calls for different tiles may overlap.
  TiledPlacement(const Network& network, const Lists& arcs, Length delta, const Tiling& tiling,
                 const Placement& points, const std::vector<WeightedPoint>& hints,
                 const Control& control)
      : network_(network),
        arcs_(arcs),
        delta_(delta),
        tiling_(tiling),
        nearest_(network, arcs),
        edge_positions_(network.edge_count()),
        parts_(tiling.size()) {
    const auto part_of = [&](const Point& place) -> Part& {
      return parts_[tiling.tile_of[home_of(network, place)]];
    };
    for (const Point& point : points) part_of(point).points.push_back(point);
    for (const WeightedPoint& hint : hints) part_of(hint.place).hints.push_back(hint);
    if (tiling.size() > 1) nearest_.spread_from(points, delta / 2, control);
  }

  SearchJob job(Index number, const SearchEffort& effort) {
    Part& part = parts_[number];
    const Tile& tile = part.tile.emplace(network_, arcs_, tiling_, number, edge_positions_);
    SearchJob job{tile.network(), delta_, effort, {}, std::move(part.hints), part.points};
    for (const Index gate : tile.gates()) {
      job.gates.push_back(gate_zone(gate, nearest_[tile.whole_vertex(gate)].distance, delta_));
    }
    for (WeightedPoint& hint : job.hints) hint.place = tile.project(hint.place);
    for (Point& point : job.points) point = tile.project(point);
    return job;
  }

  void take(Index number, SearchJob job) {
    Part& part = parts_[number];
    part.points = std::move(job.points);
    for (Point& point : part.points) point = part.tile->lift(point);
    part.tile.reset();
  }

  Placement points() const {
    Placement points;
    for (const Part& part : parts_)
      points.insert(points.end(), part.points.begin(), part.points.end());
    return points;
  }

 private:
  struct Part {
    std::optional<Tile> tile;
    Placement points;
    std::vector<WeightedPoint> hints;
  };

  const Network& network_;
  const Lists& arcs_;
  Length delta_;
  const Tiling& tiling_;
  ShortestPaths<Length> nearest_;
  Indices edge_positions_;
  std::vector<Part> parts_;
};

}  // namespace dispergraph
