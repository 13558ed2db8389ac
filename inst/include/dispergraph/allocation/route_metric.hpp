// Distances along a network from listed sites to listed points, perhaps by one-way edges.
//
// The network is split at all of them, and with direction each piece becomes an edge for each way
// that it is open. So a point inside a one-way edge can leave only forwards.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "ground.hpp"
#include "listed_metric.hpp"
#include "network_metric.hpp"

namespace dispergraph::allocation {

class RouteMetric final : public ListedMetric {
 public:
  // `access` and `arc_lengths` are those of a Demand and of Conditions.
  RouteMetric(const RealNetwork& network, const std::vector<RealPoint>& sites,
              const std::vector<RealPoint>& demand, const std::vector<double>& access,
              const std::vector<double>& arc_lengths, double position_noise)
      : RouteMetric(Layout(network, sites, demand, access, arc_lengths), position_noise) {}
  RouteMetric(const RouteMetric&) = delete;
  RouteMetric& operator=(const RouteMetric&) = delete;

  Index site_count() const override { return outward_.site_count(); }
  Index demand_count() const override { return inward_.site_count(); }
  double slack(double radius) const override {
    return std::isfinite(radius) ? 8 * point_noise(radius, longest_, position_noise_) : 0;
  }
  bool is_quick() const override { return false; }
  Metric* transposed() override { return &inward_; }

  std::vector<Nearest> nearest(const Indices& sites, const Control& control) const override {
    return outward_.nearest(sites, control);
  }
  std::vector<Finder> finders(const std::vector<double>& reaches, int count) override {
    return outward_.finders(reaches, count);
  }
  Indices neighbourhoods(Index count, Random& random, const Control& control) const override {
    return outward_.neighbourhoods(count, random, control);
  }
  Lists make_clusters(Index count, Random& random, const Control& control) override {
    return outward_.make_clusters(count, random, control);
  }

 private:
  struct Layout {
    RealNetwork network;
    Heading heading;
    Indices sites, demand;  // each on a vertex of its own
    double longest = 0;

    Layout(const RealNetwork& whole, const std::vector<RealPoint>& given_sites,
           std::vector<RealPoint> points, const std::vector<double>& access,
           const std::vector<double>& arc_lengths)
        : heading(arc_lengths.empty() ? Heading::both : Heading::forward) {
      check_arcs(whole, arc_lengths);
      const Index demand_count = size_of(points);
      points.insert(points.end(), given_sites.begin(), given_sites.end());
      const RuledNetwork ruled(whole, {}, points);
      longest = ruled.longest_edge();
      add_pieces(ruled, arc_lengths);
      Flags has_demand(network.vertex_count, 0);
      Flags has_site = has_demand;
      for (Index point = 0; point < size_of(points); ++point) {
        const bool is_site = point >= demand_count;
        const double way = is_site || access.empty() ? 0 : access[point];
        Index vertex = ruled.named_vertices()[point];
        if (way > 0 || std::exchange((is_site ? has_site : has_demand)[vertex], 1) != 0) {
          const Index foot = std::exchange(vertex, network.add_vertex());
          is_site ? network.add_edge(vertex, foot, 0) : network.add_edge(foot, vertex, way);
        }
        (is_site ? sites : demand).push_back(vertex);
      }
      check_network(network);
    }

    static void check_arcs(const RealNetwork& whole, const std::vector<double>& lengths) {
      if ((!lengths.empty() && lengths.size() != whole.ends.size()) ||
          !std::all_of(lengths.begin(), lengths.end(), [](double own) { return own >= 0; }))
        throw std::invalid_argument("each edge needs a length of 0 or more in both directions");
    }

    void add_pieces(const RuledNetwork& ruled, const std::vector<double>& arc_lengths) {
      const RealNetwork& fine = ruled.network();
      network.vertex_count = fine.vertex_count;
      for (Index piece = 0; piece < fine.edge_count(); ++piece) {
        const double length = fine.length(piece);
        if (heading == Heading::both) network.add_edge(fine.from(piece), fine.to(piece), length);
        const Index edge = ruled.lift_stretch({piece, 0, length}).edge;
        const double all = ruled.whole().length(edge);
        for (Index side = 0; side < 2 && heading != Heading::both; ++side) {
          const double own = arc_lengths[2 * edge + side];
          if (std::isinf(own)) continue;
          longest = std::max(longest, own);
          network.add_edge(fine.tail(2 * piece + side), fine.head(2 * piece + side),
                           own == all ? length
                           : all > 0  ? own * (length / all)
                                      : own);
        }
      }
    }
  };

  RouteMetric(const Layout& layout, double position_noise)
      : longest_(layout.longest),
        position_noise_(position_noise),
        scale_(layout.network),
        network_(scale_.in_ticks(layout.network)),
        outward_(network_, scale_.tick(), layout.demand, points_at(layout.sites), false,
                 layout.heading),
        inward_(network_, scale_.tick(), layout.sites, points_at(layout.demand), false,
                opposite_of(layout.heading)) {}

  double longest_, position_noise_;
  FineTicks scale_;
  Network network_;
  NetworkMetric outward_, inward_;
};

}  // namespace dispergraph::allocation
