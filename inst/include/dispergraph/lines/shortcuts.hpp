// Which gaps in a network, if they were closed, would bring points too close, in O(m log m).
//
// Each gap becomes an edge, and every vertex goes to its nearest source. If any two sources are too
// close, then so are two whose regions meet, as in separation.hpp.
#pragma once

#include <algorithm>
#include <vector>

#include "../network/separation.hpp"
#include "../network/split.hpp"

namespace dispergraph::lines {

class Shortcuts {
 public:
  using Place = BasicPoint<double>;
  static constexpr double unreached = ShortestPaths<double>::unreached;

  struct Bridge {
    Place from, to;
    double length;
  };

  // `places` are all the points that will be asked about.
  Shortcuts(const BasicNetwork<double>& network, const std::vector<Bridge>& bridges,
            std::vector<Place> places)
      : cuts_(with_ends(std::move(places), bridges)),
        split_(network, cuts_),
        first_bridge_(split_.network().edge_count()),
        least_(bridges.size(), unreached) {
    for (const Bridge& bridge : bridges) {
      split_.network().add_edge(vertex_at(bridge.from), vertex_at(bridge.to), bridge.length);
    }
    arcs_ = outgoing_arcs(split_.network());
  }

  void check_among(const std::vector<Place>& points, double limit) {
    const BasicNetwork<double>& closed = split_.network();
    const Regions regions = regions_of(points, limit);
    for (Index edge = 0; edge < closed.edge_count(); ++edge) {
      const Reach& from = regions[closed.from(edge)];
      const Reach& to = regions[closed.to(edge)];
      if (from.source == none || to.source == none || from.source == to.source) continue;
      const Index bridge = std::max({edge - first_bridge_, from.bridge, to.bridge});
      note(bridge, from.distance + closed.length(edge) + to.distance, limit);
    }
  }

  void check_between(const std::vector<Place>& points, const std::vector<Place>& others,
                     double limit) {
    const Regions regions = regions_of(others, limit);
    for (const Place& point : points) {
      const Reach& reach = regions[vertex_at(point)];
      note(reach.bridge, reach.distance, limit);
    }
  }

  // For each bridge, the shortest way over it that was found to be below its limit, or `unreached`.
  const std::vector<double>& least() const { return least_; }

 private:
  struct Reach {
    double distance = unreached;
    Index source = none;
    Index bridge = none;  // the last on the way
  };
  using Regions = std::vector<Reach>;

  static std::vector<Place> with_ends(std::vector<Place> places,
                                      const std::vector<Bridge>& bridges) {
    for (const Bridge& bridge : bridges) places.insert(places.end(), {bridge.from, bridge.to});
    sort_points(places);
    return places;
  }

  Index vertex_at(const Place& place) const {
    const auto cut = std::lower_bound(cuts_.begin(), cuts_.end(), place);
    return split_.vertex_of_cut(static_cast<Index>(cut - cuts_.begin()));
  }

  Regions regions_of(const std::vector<Place>& sources, double limit) const {
    const BasicNetwork<double>& closed = split_.network();
    ShortestPaths<double> paths(closed, arcs_);
    for (Index source = 0; source < size_of(sources); ++source) {
      paths.offer(vertex_at(sources[source]), {0, source, none});
    }
    Regions regions(closed.vertex_count);
    paths.spread(limit, [&](Index vertex) {
      const auto [distance, source, arc] = paths[vertex];
      Index bridge = arc == none ? none : regions[closed.tail(arc)].bridge;
      if (arc != none && edge_of(arc) >= first_bridge_) bridge = edge_of(arc) - first_bridge_;
      regions[vertex] = {distance, source, bridge};
      return true;
    });
    return regions;
  }

  void note(Index bridge, double distance, double limit) {
    if (bridge >= 0 && distance < limit) least_[bridge] = std::min(least_[bridge], distance);
  }

  std::vector<Place> cuts_;
  Split<double> split_;
  Index first_bridge_;
  Lists arcs_;
  std::vector<double> least_;
};

}  // namespace dispergraph::lines
