// Where the edges of a ground are cut, for a model of it: evenly, and wherever an earlier model's
// sites showed it to be too rough.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "../network/separation.hpp"
#include "ground.hpp"

namespace dispergraph::allocation {

class Mesh {
 public:
  // No edge that is open or in demand stays longer than `spacing`.
  Mesh(const Ground& ground, Length spacing)
      : ground_(ground), spacing_(std::max<Length>(spacing, 4)) {}

  Length spacing() const { return spacing_; }
  void halve() { spacing_ = std::max<Length>(spacing_ / 2, 4); }

  double piece_count(Length spacing) const {
    double count = size_of(cuts_);
    for (Index edge = 0; edge < ground_.network.edge_count(); ++edge)
      count += static_cast<double>(parts(edge, spacing));
    return count;
  }

  // Says whether any is new.
  bool add(const Placement& points) {
    const std::size_t before = cuts_.size();
    for (const Point& point : points) {
      if (!point.is_vertex()) cuts_.push_back(point);
    }
    sort_without_repeats(cuts_);
    return cuts_.size() > before;
  }

  // The `sites` become vertices too.
  Split<Length> split(Placement sites) const {
    sites.insert(sites.end(), cuts_.begin(), cuts_.end());
    for (Index edge = 0; edge < ground_.network.edge_count(); ++edge) {
      const Length count = parts(edge, spacing_);
      const Length length = ground_.network.length(edge);
      for (Length part = 1; part < count; ++part)
        sites.push_back({none, edge, length / count * part + length % count * part / count});
    }
    sort_points(sites);
    return {ground_.network, sites};
  }

 private:
  // Noise in a length adds no part.
  Length parts(Index edge, Length spacing) const {
    if (!ground_.network.is_open_edge(edge) && ground_.edge_weights[edge] == 0) return 1;
    return std::max<Length>((ground_.network.length(edge) - (spacing >> 20) - 1) / spacing, 0) + 1;
  }

  const Ground& ground_;
  Length spacing_;
  Placement cuts_;
};

}  // namespace dispergraph::allocation
