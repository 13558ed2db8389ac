// The two contractions of network/ that change no distance, with the demand carried along.
#pragma once

#include "../../network/chains.hpp"
#include "../../network/zero_edges.hpp"
#include "../territory.hpp"

namespace dispergraph::covering {

class ZeroEdges : public dispergraph::ZeroEdges {
 public:
  ZeroEdges(const Territory& territory, Length radius)
      : dispergraph::ZeroEdges(territory, radius), reduced_{dispergraph::ZeroEdges::reduced()} {
    reduced_.needs_vertex.assign(reduced_.vertex_count, 0);
    members_.resize(reduced_.vertex_count);
    for (Index vertex = 0; vertex < territory.vertex_count; ++vertex) {
      reduced_.needs_vertex[merged_vertex(vertex)] |= territory.needs_vertex[vertex];
      members_[merged_vertex(vertex)] = vertex;
    }
    for (Index edge = 0; edge < reduced_.edge_count(); ++edge) {
      reduced_.needs_edge.push_back(territory.needs_edge[whole_edge(edge)]);
    }
  }

  const Territory& reduced() const { return reduced_; }

  void lift_places(Placement& places) const {
    for (Point& place : places) {
      place = place.is_vertex() ? Point::at_vertex(members_[place.vertex])
                                : Point{none, whole_edge(place.edge), place.offset};
    }
  }

 private:
  Territory reduced_;
  Indices members_;  // one of the vertices that were merged
};

class Chains : public dispergraph::Chains {
 public:
  Chains(const Territory& territory, Length radius)
      : dispergraph::Chains(territory, radius, borders_of_demand(territory)),
        reduced_(territory_of(*this, dispergraph::Chains::reduced(), territory)) {}

  const Territory& reduced() const { return reduced_; }
  void lift_places(Placement& places) const { lift(places); }

 private:
  static Flags borders_of_demand(const Territory& territory) {
    Flags borders(territory.vertex_count, 0);
    for (Index arc = 0; arc < 2 * territory.edge_count(); ++arc) {
      const Index vertex = territory.tail(arc);
      if (territory.needs_edge[edge_of(arc)] != territory.needs_vertex[vertex]) borders[vertex] = 1;
    }
    return borders;
  }

  Territory reduced_;
};

}  // namespace dispergraph::covering
