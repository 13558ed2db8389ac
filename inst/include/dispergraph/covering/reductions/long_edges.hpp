// Shortens each open edge in demand to at most twice the radius, for one point each time.
//
// A longer edge has a point inside. If that is its only one, the shortened edge leaves each end as
// near to a point as before, or else the ends' own points now cover it. If there are more, they
// close up. In the other direction, a new point copies the one that is nearest to the edge's first
// end. This is the translation lemma of Hartmann, Lendl and Woeginger, for any lengths.
#pragma once

#include <algorithm>

#include "../../network/renumbering.hpp"
#include "../territory.hpp"

namespace dispergraph::covering {

class LongEdges {
 public:
  static bool applies(const Territory& territory, Length radius) {
    return std::any_of(territory.lengths.begin(), territory.lengths.end(),
                       [&](Length length) { return length > 2 * radius; });
  }

  LongEdges(const Territory& territory, Length radius)
      : territory_(territory), span_(2 * radius), reduced_(territory) {
    reduced_.lengths.resize(territory.edge_count());
    for (Index edge = 0; edge < territory.edge_count(); ++edge) {
      const Length length = territory.length(edge);
      const bool is_cut = territory.is_open_edge(edge) && territory.is_needed_edge(edge);
      reduced_.lengths[edge] = is_cut ? (length - 1) % span_ + 1 : length;
      gain_ += cut(edge) / span_;
    }
  }

  const Territory& reduced() const { return reduced_; }
  Count gain() const { return gain_; }

  // Splices the stretch in at the edge's first end.
  void lift(Placement& points) const {
    const Lists arcs = outgoing_arcs(reduced_);
    ShortestPaths<Length> nearest(reduced_, arcs);
    nearest.spread_from(points, span_ / 2 + 1);
    lift_places(points);
    for (Index edge = 0; edge < territory_.edge_count(); ++edge) {
      const auto& route = nearest[territory_.from(edge)];
      if (cut(edge) == 0) continue;
      const bool is_from_edge = route.last_arc == reverse_of(2 * edge);
      Run{2 * edge, is_from_edge ? route.distance : span_ - route.distance, cut(edge) / span_}.list(
          territory_, span_, points);
    }
  }

  void lift_places(Placement& places) const {
    for (Point& place : places) {
      if (!place.is_vertex()) place.offset += cut(place.edge);
    }
  }

  Placement project(const Placement& points) const {
    return on_shortened(points, reduced_, [this](Index edge) { return cut(edge); });
  }

 private:
  Length cut(Index edge) const { return territory_.length(edge) - reduced_.length(edge); }

  const Territory& territory_;
  Length span_;
  Territory reduced_;
  Count gain_ = 0;
};

}  // namespace dispergraph::covering
