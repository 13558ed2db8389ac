// Finite questions whose optimum bounds that of a ground, where sites or demand fill whole edges.
#pragma once

#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "ground.hpp"
#include "peak_metric.hpp"
#include "share_metric.hpp"
#include "tabulation.hpp"

namespace dispergraph::allocation {

struct Model {
  std::unique_ptr<MetricOnNetwork> metric;
  Question question;
  Indices start;
  double excess = 0;   // the most by which the question's optimum costs more than the ground's
  bool bounds = true;  // or it is only for finding sites
};

inline Indices weighted(const std::vector<double>& weights) {
  Indices positions;
  for (Index position = 0; position < size_of(weights); ++position) {
    if (weights[position] > 0) positions.push_back(position);
  }
  return positions;
}

// The open vertices that pass the test, and then the `start`, which `positions` finds among them.
template <class Test>
Placement sites_at(const Network& network, Test test, const Placement& start, Indices& positions) {
  Placement sites;
  for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
    if (network.is_open_vertex(vertex) && test(vertex)) sites.push_back(Point::at_vertex(vertex));
  }
  const auto count = size_of(sites);
  for (const Point& point : start) {
    const auto found = std::lower_bound(sites.begin(), sites.begin() + count, point);
    const bool is_new = found == sites.begin() + count || !(*found == point);
    positions.push_back(is_new ? size_of(sites) : static_cast<Index>(found - sites.begin()));
    if (is_new) sites.push_back(point);
  }
  std::sort(positions.begin(), positions.end());
  positions.erase(std::unique(positions.begin(), positions.end()), positions.end());
  return sites;
}

// A site in the middle of each open edge, and on each open vertex that is on none.
inline Placement cells_of(const Network& network) {
  Flags has_cell(network.vertex_count, 0);
  Placement cells;
  for (Index edge = 0; edge < network.edge_count(); ++edge) {
    if (!network.is_open_edge(edge) || network.length(edge) < 2) continue;
    cells.push_back({none, edge, network.length(edge) / 2});
    has_cell[network.from(edge)] = has_cell[network.to(edge)] = 1;
  }
  Indices unused;
  const Placement lone = sites_at(
      network, [&](Index vertex) { return has_cell[vertex] == 0; }, {}, unused);
  cells.insert(cells.end(), lone.begin(), lone.end());
  return cells;
}

enum class Siting : std::uint8_t { vertices, peaks, cells, anywhere };

// With `cells`, a site reaches what any place on its edge does, which is too much.
inline Model cover_model(const Ground& ground, const Survey& survey, Index limit, Siting siting,
                         const Placement& start, Count room, Control& control) {
  const Network& network = ground.network;
  const Indices vertices = weighted(ground.vertex_weights);
  const Indices edges = weighted(ground.edge_weights);
  Model model{nullptr, {true, limit, selected(ground.vertex_weights, vertices), {}}, {}};
  for (const Index edge : edges) model.question.weights.push_back(ground.edge_weights[edge]);
  model.question.distances.assign(model.question.weights.size(),
                                  static_cast<double>(survey.radius()) * survey.tick());
  if (siting == Siting::peaks) {
    model.metric =
        std::make_unique<PeakMetric>(network, survey.radius(), vertices, start, room, control);
    model.start = first_indices(size_of(start));
    for (Index& site : model.start) site += model.metric->site_count() - size_of(start);
    return model;
  }
  const bool has_cells = siting == Siting::cells;
  Placement sites = has_cells ? cells_of(network)
                              : sites_at(
                                    network, [](Index) { return true; }, start, model.start);
  if (edges.empty() && siting != Siting::anywhere) {
    model.metric = std::make_unique<NetworkMetric>(network, survey.tick(), vertices,
                                                   std::move(sites), has_cells);
  } else {
    using Sites = ShareMetric::Sites;
    const Sites kind = has_cells                    ? Sites::cells
                       : siting == Siting::anywhere ? Sites::anywhere
                                                    : Sites::listed;
    model.metric = std::make_unique<ShareMetric>(network, survey.radius(), vertices, edges,
                                                 std::move(sites), kind);
  }
  return model;
}

// Along an edge with no site inside, the distance to the nearest site is concave. So half of the
// edge's weight at each end costs no more than the edge does, and some best choice for such points
// lies on vertices (Hakimi 1964).
//
// With sites inside, the halves may cost too much: by at most a quarter of the edge's weight times
// its length, and at most its weight times the way from the nearer end to the site that is nearest
// to the middle. An edge for which the first is below `negligible` adds that to the excess. Any
// other gets a demand at its middle, which gives the second back.
class MedianModel {
 public:
  MedianModel(const Ground& ground, double tick, double negligible)
      : tick_(tick),
        split_(ground.network, middles(ground, negligible)),
        weights_(ground.vertex_weights) {
    weights_.resize(network().vertex_count, 0);
    for (Index edge = 0; edge < ground.network.edge_count(); ++edge) {
      weights_[ground.network.from(edge)] += ground.edge_weights[edge] / 2;
      weights_[ground.network.to(edge)] += ground.edge_weights[edge] / 2;
    }
    for (Index vertex = ground.network.vertex_count; vertex < network().vertex_count; ++vertex) {
      const Index edge = split_.lift(Point::at_vertex(vertex)).edge;
      weights_[vertex] = ground.edge_weights[edge];
      const Length half = ground.network.length(edge) / 2 + 1;
      half_lengths_.push_back(static_cast<double>(half) * tick);
    }
  }

  const Network& network() const { return split_.network(); }
  Point lift(const Point& point) const { return split_.lift(point); }

  Model model(Index limit, const Indices& existing, double max_distance, const Placement& start,
              const Control& control) const {
    const Lists arcs = outgoing_arcs(network());
    ShortestPaths<Length> paths(network(), arcs);
    for (const Index vertex : existing) paths.add_source(Point::at_vertex(vertex), 0);
    paths.spread_from({}, ShortestPaths<Length>::unreached, control);
    const Indices demand = weighted(weights_);
    Model model{nullptr, {false, limit, selected(weights_, demand), {}}, {}};
    Sum excess;
    excess += limit * largest_neglected_;
    const Index first_middle = network().vertex_count - size_of(half_lengths_);
    for (const Index vertex : demand) {
      double& distance = model.question.distances.emplace_back(max_distance);
      if (vertex >= first_middle) {
        distance = half_lengths_[vertex - first_middle];
        excess += weights_[vertex] * distance;
      } else if (paths[vertex].source != none) {
        distance = std::min(distance, static_cast<double>(paths[vertex].distance) * tick_);
      }
    }
    model.excess = excess.value();
    // A vertex in the middle of an open way is no better than both its neighbours.
    const auto is_needed = [&](Index vertex) {
      const auto is_open = [&](Index arc) { return network().is_open_edge(edge_of(arc)); };
      return weights_[vertex] > 0 || arcs[vertex].size() > 2 ||
             !std::all_of(arcs[vertex].begin(), arcs[vertex].end(), is_open);
    };
    model.metric = std::make_unique<NetworkMetric>(
        network(), tick_, demand,
        sites_at(network(), is_needed, split_.project(start), model.start));
    return model;
  }

 private:
  Placement middles(const Ground& ground, double negligible) {
    Placement cuts;
    for (Index edge = 0; edge < ground.network.edge_count(); ++edge) {
      const Length length = ground.network.length(edge);
      const double excess = ground.edge_weights[edge] * static_cast<double>(length) * tick_ / 4;
      if (!ground.network.is_open_edge(edge)) continue;
      if (excess > negligible && length >= 2) {
        cuts.push_back({none, edge, length / 2});
      } else {
        largest_neglected_ = std::max(largest_neglected_, excess);
      }
    }
    return cuts;
  }

  double tick_;
  double largest_neglected_ = 0;
  Split<Length> split_;
  std::vector<double> weights_;       // of each vertex
  std::vector<double> half_lengths_;  // of the edge of each middle
};

}  // namespace dispergraph::allocation
