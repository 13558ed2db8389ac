// Who goes to which site, and how far: one pass of shortest paths from all sites at once. It is
// also the checker of allocations, and shares no step with their solver.
//
// Along an edge, the sites beyond its ends count as lying on its extension. Each place then goes to
// the nearer of its two neighbours among those and the edge's own sites.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "demand.hpp"

namespace dispergraph {

struct Nearest {
  Index site = none;  // its position among those that were given
  double distance = std::numeric_limits<double>::infinity();
};

struct Service {
  // A stretch of one site along which the distance only rises or only falls, on one side of the
  // radius.
  struct Slope {
    Region::Stretch stretch;
    Index demand;  // the position of the stretch that it is a part of: the given ones, then edges
    Index site;
    double nearest, farthest;
    double weight;
    bool is_covered;
  };

  std::vector<Nearest> points;  // with their access
  Flags covers_point;
  std::vector<Slope> slopes;
  Indices counts{};  // of the sites within the radius of each point, if some demand needs several
};

// How far past the radius a place still counts as covered.
inline double radius_slack(const RealNetwork& network, double radius, double position_noise) {
  double longest = 0;
  for (const double length : network.lengths) longest = std::max(longest, length);
  return std::isfinite(radius) ? 8 * point_noise(radius, longest, position_noise) : 0;
}

class Catchments {
 public:
  Catchments(const RealNetwork& network, const std::vector<RealPoint>& sites,
             const Control& control)
      : network_(network), sites_(sites), arcs_(outgoing_arcs(network)), paths_(network, arcs_) {
    for (const RealPoint& site : sites) {
      if (!lies_on(network, site)) throw std::invalid_argument("a point is off the network");
    }
    paths_.spread_from(sites, ShortestPaths<double>::unreached, control);
    Indices order = first_indices(size_of(sites));
    std::stable_sort(order.begin(), order.end(),
                     [&](Index a, Index b) { return sites[a] < sites[b]; });
    inside_ = Lists::gather(network.edge_count(), [&](auto emit) {
      for (const Index site : order) {
        if (!sites[site].is_vertex()) emit(sites[site].edge, site);
      }
    });
  }

  Nearest nearest(const RealPoint& place) const {
    if (place.is_vertex()) {
      const auto& route = paths_[place.vertex];
      return route.source == none ? Nearest() : Nearest{route.source, route.distance};
    }
    if (!is_reached(place.edge)) return {};
    const Index next = first_stop_from(place.edge, place.offset);
    const Stop before = stop(place.edge, next - 1);
    const Stop after = stop(place.edge, next);
    const double back = place.offset - before.offset;
    const double on = after.offset - place.offset;
    return back <= on ? Nearest{before.site, back} : Nearest{after.site, on};
  }

  // Calls visit(start, end, site, offset of the site) for each part of the stretch with one slope.
  template <class Visit>
  void for_each_slope(const Region::Stretch& stretch, Visit visit) const {
    const auto [edge, start, end] = stretch;
    if (start == end) {
      const Nearest own = nearest(network_.point_on_edge(edge, start));
      return visit(start, end, own.site, start - own.distance);
    }
    if (!is_reached(edge)) return visit(start, end, none, -std::numeric_limits<double>::infinity());
    double from = start;
    for (Index next = first_stop_from(edge, start); from < end; ++next) {
      const Stop before = stop(edge, next - 1);
      const Stop after = stop(edge, next);
      const auto go_to = [&](double to, const Stop& own) {
        to = std::min(to, stretch.end);
        if (to > from) visit(std::exchange(from, to), to, own.site, own.offset);
      };
      go_to((before.offset + after.offset) / 2, before);
      go_to(after.offset, after);
    }
  }

 private:
  struct Stop {
    double offset;
    Index site;
  };

  bool is_reached(Index edge) const { return paths_[network_.from(edge)].source != none; }

  // They count from -1, for the one beyond the first end.
  Stop stop(Index edge, Index rank) const {
    if (rank >= 0 && rank < inside_[edge].size())
      return {sites_[inside_[edge][rank]].offset, inside_[edge][rank]};
    const auto& route = paths_[rank < 0 ? network_.from(edge) : network_.to(edge)];
    return {rank < 0 ? -route.distance : network_.length(edge) + route.distance, route.source};
  }

  Index first_stop_from(Index edge, double offset) const {
    const Span own = inside_[edge];
    const auto is_before = [&](Index site) { return sites_[site].offset < offset; };
    return static_cast<Index>(std::partition_point(own.begin(), own.end(), is_before) -
                              own.begin());
  }

  const RealNetwork& network_;
  const std::vector<RealPoint>& sites_;
  Lists arcs_;
  ShortestPaths<double> paths_;
  Lists inside_;  // the sites in each edge, in order
};

// What is at most `slack` past the radius is covered too.
inline Service serve_within(const RealNetwork& network, const std::vector<RealPoint>& sites,
                            const Demand& demand, double radius, double slack,
                            const Control& control) {
  const Catchments catchments(network, sites, control);
  Service service;
  for (Index point = 0; point < demand.point_count(); ++point) {
    Nearest& own = service.points.emplace_back(catchments.nearest((*demand.points)[point]));
    if (!demand.access.empty()) own.distance += demand.access[point];
    service.covers_point.push_back(own.site != none && own.distance <= radius + slack ? 1 : 0);
  }
  const std::vector<Region::Stretch> stretches = stretches_of(network, demand);
  for (Index row = 0; row < size_of(stretches); ++row) {
    const double length = stretches[row].end - stretches[row].start;
    const double weight = demand.stretch_weight(row, stretches[row]);
    catchments.for_each_slope(stretches[row], [&](double start, double end, Index site, double at) {
      const auto add = [&](double from, double to, bool is_covered) {
        const double one = std::abs(from - at);
        const double other = std::abs(to - at);
        service.slopes.push_back({{stretches[row].edge, from, to},
                                  row,
                                  site,
                                  std::min(one, other),
                                  std::max(one, other),
                                  length > 0 ? weight * ((to - from) / length) : weight,
                                  is_covered});
      };
      const bool rises = at <= start;
      const double least = rises ? start - at : at - end;
      const bool is_all_covered = site != none && least + (end - start) <= radius + slack;
      if (is_all_covered || !(least < radius - slack)) return add(start, end, is_all_covered);
      const double border = std::clamp(rises ? at + radius : at - radius, start, end);
      add(start, border, rises);
      add(border, end, !rises);
    });
  }
  return service;
}

// A place exactly `radius` away is covered, whatever the noise of floating point.
inline Service service_table(const RealNetwork& network, const std::vector<RealPoint>& sites,
                             const Demand& demand = {},
                             double radius = std::numeric_limits<double>::infinity(),
                             double position_noise = 0, const Control& control = Control()) {
  check_network(network);
  check_demand(network, demand);
  if (!(radius >= 0)) throw std::invalid_argument("the radius must not be negative");
  return serve_within(network, sites, demand, radius, radius_slack(network, radius, position_noise),
                      control);
}

}  // namespace dispergraph
