// A caller's covering problem: the network under its site rules, and the demand.
#pragma once

#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../network/farthest.hpp"
#include "../siting/presence.hpp"

namespace dispergraph {

// The demand that no site and no existing point reaches.
struct Unreachable {
  std::vector<Region::Stretch> stretches;  // an end may be just within reach
  std::vector<RealPoint> places;           // on none of the stretches
  RealPoint farthest;
  double least_radius = 0;  // that reaches it all, or infinity
  Indices points{};         // the positions of those among the demand's points

  bool is_empty() const { return stretches.empty() && places.empty(); }
};

struct Uncoverable : std::invalid_argument {
  explicit Uncoverable(Unreachable what, double share = 0)
      : std::invalid_argument("some demand is out of reach of every site"),
        demand(std::move(what)),
        greatest_share(share) {}
  Unreachable demand;
  double greatest_share;  // that can be covered, if a share was asked for
};

// More components need a point than there are points.
struct TooFewPoints : std::invalid_argument {
  explicit TooFewPoints(std::vector<RealPoint> points)
      : std::invalid_argument("more components have demand than there are points"),
        one_for_each(std::move(points)) {}
  std::vector<RealPoint> one_for_each;
};

namespace covering {

class Problem {
 public:
  Problem(const RealNetwork& network, const SiteRules& rules, const Demand& demand)
      : ruled_(network, rules, named_places(network, demand), demand.access),
        needs_(ruled_, demand),
        point_count_(demand.point_count()),
        given_ends_((rules.candidates || !rules.regions.empty() ? 1 : 0) +
                    (demand.points || demand.stretches ? 1 : 0)) {
    if (ruled_.kept_delta_from().size() != rules.existing.size()) {
      throw std::invalid_argument("points to avoid need a distance");
    }
  }

  const RuledNetwork& ruled() const { return ruled_; }
  const RealNetwork& network() const { return ruled_.network(); }
  const Indices& existing() const { return ruled_.kept_delta_from(); }
  // Of each of the demand's points.
  Span point_vertices() const {
    return {ruled_.named_vertices().data(), ruled_.named_vertices().data() + point_count_};
  }
  const Flags& needs_edge() const { return needs_.edges; }
  bool has_long_demand() const {
    for (Index edge = 0; edge < network().edge_count(); ++edge) {
      if (needs_.edges[edge] != 0 && network().length(edge) > 0) return true;
    }
    return false;
  }
  const Flags& needs_vertex() const { return needs_.vertices; }
  // Of a way from a site to some demand, how many the caller has placed.
  int given_ends() const { return given_ends_; }

  // From the `points` on network() and the existing ones.
  Farthest<double> farthest_from(std::vector<RealPoint> points, const Control& control) const {
    for (const Index vertex : existing()) points.push_back(RealPoint::at_vertex(vertex));
    sort_points(points);
    return farthest_place(
        network(), points, ShortestPaths<double>::unreached,
        [&](Index vertex) { return needs_.vertices[vertex] != 0; },
        [&](Index edge) { return needs_.edges[edge] != 0; }, control);
  }

  // Drops the demand of the components that have none of the points and no existing one.
  void keep_components_with(const std::vector<RealPoint>& points) {
    const Partition components = connected_components(network());
    Flags is_kept(components.part_count, 0);
    for (const Index vertex : existing()) is_kept[components.part_of[vertex]] = 1;
    for (const RealPoint& point : points)
      is_kept[components.part_of[home_of(network(), point)]] = 1;
    for (Index vertex = 0; vertex < network().vertex_count; ++vertex) {
      needs_.vertices[vertex] &= is_kept[components.part_of[vertex]];
    }
    for (Index edge = 0; edge < network().edge_count(); ++edge) {
      needs_.edges[edge] &= needs_.vertices[network().from(edge)];
    }
  }

 private:
  RuledNetwork ruled_;
  Presence needs_;
  Index point_count_;
  int given_ends_;
};

}  // namespace covering
}  // namespace dispergraph
