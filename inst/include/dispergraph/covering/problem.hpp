// A caller's covering problem: the network under its site rules, and the demand.
#pragma once

#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../network/farthest.hpp"
#include "../siting/site_rules.hpp"

namespace dispergraph {

// With neither points nor edges, it is every place on the network.
struct Demand {
  std::optional<std::vector<RealPoint>> points{};
  bool skips_unreachable = false;
  std::optional<Indices> edges{};  // every place on these
};

// The demand that no site and no existing point reaches.
struct Unreachable {
  std::vector<Region::Stretch> stretches;  // an end may be just within reach
  std::vector<RealPoint> places;           // on none of the stretches
  RealPoint farthest;
  double least_radius = 0;  // that reaches it all, or infinity

  bool is_empty() const { return stretches.empty() && places.empty(); }
};

struct Uncoverable : std::invalid_argument {
  explicit Uncoverable(Unreachable what)
      : std::invalid_argument("some demand is out of reach of every site"),
        demand(std::move(what)) {}
  Unreachable demand;
};

namespace covering {

class Problem {
 public:
  Problem(const RealNetwork& network, const SiteRules& rules, const Demand& demand)
      : ruled_(network, rules, demand.points.value_or(std::vector<RealPoint>())),
        needs_vertex_(ruled_.network().vertex_count, demand.points || demand.edges ? 0 : 1),
        needs_edge_(ruled_.network().edge_count(), demand.points || demand.edges ? 0 : 1),
        given_ends_((rules.candidates || !rules.regions.empty() ? 1 : 0) +
                    (demand.points ? 1 : 0)) {
    if (ruled_.kept_delta_from().size() != rules.existing.size()) {
      throw std::invalid_argument("points to avoid need a distance");
    }
    for (const Index vertex : ruled_.named_vertices()) needs_vertex_[vertex] = 1;
    if (demand.edges) need_edges(*demand.edges);
  }

  const RuledNetwork& ruled() const { return ruled_; }
  const RealNetwork& network() const { return ruled_.network(); }
  const Indices& existing() const { return ruled_.kept_delta_from(); }
  const Flags& needs_edge() const { return needs_edge_; }
  bool has_long_demand() const {
    for (Index edge = 0; edge < network().edge_count(); ++edge) {
      if (needs_edge_[edge] != 0 && network().length(edge) > 0) return true;
    }
    return false;
  }
  const Flags& needs_vertex() const { return needs_vertex_; }
  // Of a way from a site to some demand, how many the caller has placed.
  int given_ends() const { return given_ends_; }

  // From the `points` on network() and the existing ones.
  Farthest<double> farthest_from(std::vector<RealPoint> points, const Control& control) const {
    for (const Index vertex : existing()) points.push_back(RealPoint::at_vertex(vertex));
    sort_points(points);
    return farthest_place(
        network(), points, ShortestPaths<double>::unreached,
        [&](Index vertex) { return needs_vertex_[vertex] != 0; },
        [&](Index edge) { return needs_edge_[edge] != 0; }, control);
  }

  // Drops the demand of the components that have none of the points and no existing one.
  void keep_components_with(const std::vector<RealPoint>& points) {
    const Partition components = connected_components(network());
    Flags is_kept(components.part_count, 0);
    for (const Index vertex : existing()) is_kept[components.part_of[vertex]] = 1;
    for (const RealPoint& point : points)
      is_kept[components.part_of[home_of(network(), point)]] = 1;
    for (Index vertex = 0; vertex < network().vertex_count; ++vertex) {
      needs_vertex_[vertex] &= is_kept[components.part_of[vertex]];
    }
    for (Index edge = 0; edge < network().edge_count(); ++edge) {
      needs_edge_[edge] &= needs_vertex_[network().from(edge)];
    }
  }

 private:
  void need_edges(const Indices& edges) {
    Flags is_needed(ruled_.whole().edge_count(), 0);
    for (const Index edge : edges) {
      if (edge < 0 || edge >= size_of(is_needed)) throw std::invalid_argument("no such edge");
      is_needed[edge] = 1;
    }
    for (Index piece = 0; piece < network().edge_count(); ++piece) {
      if (is_needed[ruled_.lift_stretch({piece, 0, 0}).edge] == 0) continue;
      needs_edge_[piece] = needs_vertex_[network().from(piece)] =
          needs_vertex_[network().to(piece)] = 1;
    }
  }

  RuledNetwork ruled_;
  Flags needs_vertex_, needs_edge_;
  int given_ends_;
};

}  // namespace covering
}  // namespace dispergraph
