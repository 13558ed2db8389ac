// Dijkstra's algorithm from several sources, cut off at a radius. A search costs only what it
// visits, so one object serves many small searches.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "../support/control.hpp"
#include "network.hpp"

namespace dispergraph {

template <class Number>
class ShortestPaths {
 public:
  static constexpr Number unreached = std::numeric_limits<Number>::max();

  struct Route {
    Number distance = unreached;
    Index source = none;    // the caller's name for the nearest source
    Index last_arc = none;  // arrives at the vertex; `none` if the source is on it
  };

  ShortestPaths(const BasicNetwork<Number>& network, const Lists& arcs)
      : network_(network), arcs_(arcs), routes_(network.vertex_count) {}

  const Route& operator[](Index vertex) const { return routes_[vertex]; }

  void clear() {
    for (const Index vertex : reached_) routes_[vertex] = {};
    reached_.clear();
    heap_.clear();
  }

  // The caller must offer it the routes that remain.
  void forget(Index vertex) { routes_[vertex] = {}; }

  void offer(Index vertex, const Route& route) {
    if (route.distance >= routes_[vertex].distance) return;
    if (routes_[vertex].distance == unreached) reached_.push_back(vertex);
    routes_[vertex] = route;
    arcs_.prefetch_start(vertex);
    heap_.push_back({route.distance, vertex});
    std::push_heap(heap_.begin(), heap_.end());
  }

  // Its routes begin with the length `start`.
  void add_source(const BasicPoint<Number>& point, Index name, Number start = 0) {
    if (point.is_vertex()) return offer(point.vertex, {start, name, none});
    const Index arc = 2 * point.edge;
    offer(network_.tail(arc), {start + point.offset, name, reverse_of(arc)});
    offer(network_.head(arc), {start + (network_.length(point.edge) - point.offset), name, arc});
  }

  // By way of the ends of its edge, so sources inside that edge may be nearer.
  Number distance_to(const BasicPoint<Number>& point) const {
    if (point.is_vertex()) return routes_[point.vertex].distance;
    const auto through = [&](Index vertex, Number rest) {
      return routes_[vertex].distance == unreached ? unreached : routes_[vertex].distance + rest;
    };
    return std::min(through(network_.from(point.edge), point.offset),
                    through(network_.to(point.edge), network_.length(point.edge) - point.offset));
  }

  // Settles the vertices closer than `radius`, nearest first. `visit(vertex)` returns whether the
  // search goes on through that vertex. Sources may be added later, and the search resumed.
  template <class Visit>
  void spread(Number radius, Visit visit) {
    while (!heap_.empty()) {
      std::pop_heap(heap_.begin(), heap_.end());
      const auto [distance, vertex] = heap_.back();
      heap_.pop_back();
      if (distance != routes_[vertex].distance || distance >= radius || !visit(vertex)) continue;
      for (const Index arc : arcs_[vertex]) {
        const Number onward = distance + network_.arc_length(arc);
        if (onward < radius) offer(network_.head(arc), {onward, routes_[vertex].source, arc});
      }
    }
  }
  void spread(Number radius) {
    spread(radius, [](Index) { return true; });
  }

  // Sources are named by their positions in `points`. While their balls do not overlap, many small
  // searches are several times faster than one heap for all. Each takes a few sources, so that
  // their loads from memory overlap.
  void spread_from(const std::vector<BasicPoint<Number>>& points, Number radius,
                   const Control& control = Control()) {
    constexpr Index batch = 32;
    const Count room = radius < unreached / 4 ? network_.vertex_count : -1;
    Count settled = 0;
    const auto settle = [&](Index) {
      if (++settled % 65536 == 0) control.check_interrupt();
      if (!heap_.empty()) arcs_.prefetch_items(heap_.front().vertex);
      return true;
    };
    for (Index name = 0; name < size_of(points); ++name) {
      if (name % 65536 == 65535) control.check_interrupt();
      add_source(points[name], name);
      if (name % batch == batch - 1 && settled <= room) spread(radius, settle);
    }
    spread(radius, settle);
  }

 private:
  struct Entry {
    Number distance;
    Index vertex;
    bool operator<(const Entry& other) const {
      return distance != other.distance ? distance > other.distance : vertex > other.vertex;
    }
  };

  const BasicNetwork<Number>& network_;
  const Lists& arcs_;
  std::vector<Route> routes_;
  Indices reached_;
  std::vector<Entry> heap_;
};

}  // namespace dispergraph
