// Distances along a network, from sites anywhere on it to demand at its vertices.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "../network/zones.hpp"
#include "metric.hpp"

namespace dispergraph::allocation {

inline Placement points_at(const Indices& vertices) {
  Placement points;
  for (const Index vertex : vertices) points.push_back(Point::at_vertex(vertex));
  return points;
}

// The sites of a metric on a network in ticks.
class MetricOnNetwork : public Metric {
 public:
  Index site_count() const override { return size_of(sites_); }
  const Placement& sites() const { return sites_; }

 protected:
  using Paths = ShortestPaths<Length>;

  // With `has_cells`, a site inside an edge stands for the whole edge, and reaches whatever any
  // place on it does.
  MetricOnNetwork(const Network& network, Placement sites, bool has_cells,
                  Heading heading = Heading::both)
      : network_(network),
        arcs_(outgoing_arcs(network, heading)),
        sites_(std::move(sites)),
        has_cells_(has_cells) {}

  // By the nearest of some of them.
  Indices neighbourhoods_of(const Indices& homes, Index count, Random& random,
                            const Control& control) const {
    const Indices order = random.permutation(size_of(homes));
    Placement centres;
    for (Index turn = 0; turn < std::min(count, size_of(homes)); ++turn)
      centres.push_back(Point::at_vertex(homes[order[turn]]));
    Paths paths(network_, arcs_);
    paths.spread_from(centres, Paths::unreached, control);
    Indices labels;
    for (const Index home : homes) labels.push_back(paths[home].source);
    return labels;
  }

  void add_source(const Point& site, Paths& paths) const {
    if (site.is_vertex() || !has_cells_) return paths.add_source(site, 0);
    for (const Index end : {network_.from(site.edge), network_.to(site.edge)})
      paths.add_source(Point::at_vertex(end), 0);
  }

  const Network& network_;
  Lists arcs_;
  Placement sites_;
  bool has_cells_;
};

class NetworkMetric final : public MetricOnNetwork {
 public:
  // The vertices of `demand` are all different. A `tick` is a power of two. With a `heading`,
  // the sites are vertices.
  NetworkMetric(const Network& network, double tick, Indices demand, Placement sites,
                bool has_cells = false, Heading heading = Heading::both)
      : MetricOnNetwork(network, std::move(sites), has_cells, heading),
        heading_(heading),
        tick_(tick),
        demand_(std::move(demand)) {}

  std::vector<Nearest> nearest(const Indices& sites, const Control& control) const override {
    Paths paths(network_, arcs_);
    paths.spread_from(selected(sites_, sites), Paths::unreached, control);
    std::vector<Nearest> nearest(demand_.size());
    for (Index demand = 0; demand < size_of(demand_); ++demand) {
      const Paths::Route& route = paths[demand_[demand]];
      if (route.source != none)
        nearest[demand] = {route.source, static_cast<double>(route.distance) * tick_};
    }
    return nearest;
  }

  Indices neighbourhoods(Index count, Random& random, const Control& control) const override {
    return neighbourhoods_of(demand_, count, random, control);
  }

  Lists make_clusters(Index count, Random& random, const Control& control) override {
    Indices homes;
    for (const Point& site : sites_)
      homes.push_back(site.is_vertex() ? site.vertex : network_.from(site.edge));
    const Indices labels = neighbourhoods_of(homes, count, random, control);
    clusters_ = Lists::gather(count + 1, [&](auto emit) {
      for (Index site = 0; site < site_count(); ++site)
        emit(labels[site] == none ? count : labels[site], site);
    });
    return clusters_;
  }

  // A search goes on through a vertex only if some demand reaches that far beyond it.
  std::vector<Finder> finders(const std::vector<double>& reaches, int count) override {
    std::vector<Zone> balls;
    const auto stops = std::make_shared<std::vector<Stop>>(network_.vertex_count);
    for (Index demand = 0; demand < size_of(demand_); ++demand) {
      if (reaches[demand] < 0) continue;
      const auto reach = static_cast<Length>(std::min(reaches[demand] / tick_, 0x1p60));
      balls.push_back({demand_[demand], reach + 1});
      (*stops)[demand_[demand]] = {0, reach, demand};
    }
    const std::vector<Length> depths = zone_depths(network_, balls, opposite_of(heading_));
    for (Index vertex = 0; vertex < network_.vertex_count; ++vertex)
      (*stops)[vertex].depth = depths[vertex];
    std::vector<Finder> finders;
    for (const Length largest = largest_radius(balls); size_of(finders) < count;) {
      finders.emplace_back([this, stops, largest, paths = Paths(network_, arcs_)](
                               Index site, std::vector<Near>& found) mutable {
        paths.clear();
        for (const Index own :
             site < site_count() ? Span(&site, &site + 1) : clusters_[site - site_count()])
          add_source(sites_[own], paths);
        paths.spread(largest, [&](Index vertex) {
          const Stop& stop = (*stops)[vertex];
          const Length distance = paths[vertex].distance;
          if (distance <= stop.reach)
            found.push_back({stop.demand, static_cast<double>(distance) * tick_});
          return distance < stop.depth;
        });
      });
    }
    return finders;
  }

 private:
  struct Stop {
    Length depth = 0;
    Length reach = -1;  // of its own demand
    Index demand = none;
  };

  Heading heading_;
  double tick_;
  Indices demand_;
  Lists clusters_;
};

}  // namespace dispergraph::allocation
