// Shortens open edges by multiples of delta, for one point each time.
//
// Points are delta apart exactly when their open balls of radius delta/2 are disjoint. A stretch of
// length delta holds one ball, so splicing it into an edge or out of one changes the optimum by
// one, provided that no ball can reach round to meet itself: every cycle through the shortened edge
// must keep a length of delta. This generalises Lemma 5.2.
#pragma once

#include <algorithm>
#include <utility>

#include "../../network/renumbering.hpp"
#include "../../network/shortest_paths.hpp"

namespace dispergraph {

class LongEdges {
 public:
  static bool applies(const Network& network, Length delta) {
    return std::any_of(network.lengths.begin(), network.lengths.end(),
                       [&](Length length) { return length > delta; });
  }

  LongEdges(const Network& network, Length delta)
      : network_(network), delta_(delta), reduced_(network) {
    reduced_.lengths.resize(network.edge_count());
    for (Index edge = 0; edge < network.edge_count(); ++edge) {
      // An edge that keeps delta meets the proviso by itself.
      const Length length = network.length(edge);
      reduced_.lengths[edge] = is_long(edge) ? remainder(edge) + delta : length;
    }
    cut_to_remainders();
    trim_bare_cycles();
    for (Index edge = 0; edge < network.edge_count(); ++edge) gain_ += cut(edge) / delta;
  }

  const Network& reduced() const { return reduced_; }
  Count gain() const { return gain_; }

  // Splices the stretch in at the edge's first end. A ball that covers that end continues into the
  // stretch, and the last new ball takes over the part of it that lay beyond.
  void lift(Placement& points) const {
    const Lists arcs = outgoing_arcs(reduced_);
    ShortestPaths<Length> nearest(reduced_, arcs);
    nearest.spread_from(points, delta_ / 2);
    for (Point& point : points) {
      if (!point.is_vertex()) point.offset += cut(point.edge);
    }
    for (Index edge = 0; edge < network_.edge_count(); ++edge) {
      const auto& route = nearest[network_.from(edge)];
      const Length depth = std::min(route.distance, delta_ / 2);
      const bool covered_from_edge = route.last_arc == reverse_of(2 * edge);
      Run{2 * edge, covered_from_edge ? depth : delta_ - depth, cut(edge) / delta_}.list(
          network_, delta_, points);
    }
  }

  Placement project(const Placement& points) const {
    return on_shortened(points, reduced_, [this](Index edge) { return cut(edge); });
  }

 private:
  // Past this many arcs a search for a short cycle gives up, and the edge stays long.
  static constexpr Count search_effort = 400;

  bool is_long(Index edge) const {
    return network_.is_open_edge(edge) && network_.length(edge) > delta_;
  }
  Length remainder(Index edge) const { return (network_.length(edge) - 1) % delta_ + 1; }
  Length cut(Index edge) const {
    return (network_.length(edge) - reduced_.length(edge)) / delta_ * delta_;
  }

  // A cycle by itself has no use for less than a whole delta.
  void trim_bare_cycles() {
    Indices degree(network_.vertex_count, 0);
    for (const Index end : network_.ends) ++degree[end];
    for (Index edge = 0; edge < network_.edge_count(); ++edge) {
      if (is_long(edge) && network_.is_loop(edge) && degree[network_.from(edge)] == 2) {
        reduced_.lengths[edge] = delta_;
      }
    }
  }

  void cut_to_remainders() {
    Length shortest = delta_;
    for (Index edge = 0; edge < network_.edge_count(); ++edge) {
      shortest = std::min(shortest, remainder(edge));
    }
    Indices undecided;
    for (Index edge = 0; edge < network_.edge_count(); ++edge) {
      if (!is_long(edge)) continue;
      if (remainder(edge) + (network_.is_loop(edge) ? 0 : shortest) >= delta_) {
        reduced_.lengths[edge] = remainder(edge);
      } else if (!network_.is_loop(edge)) {
        undecided.push_back(edge);
      }
    }
    if (undecided.empty()) return;
    const Lists arcs = outgoing_arcs(reduced_);
    const Flags parallel = parallel_edges(arcs);
    ShortestPaths<Length> paths(reduced_, arcs);
    for (const Index edge : undecided) {
      const Length needed = delta_ - remainder(edge);
      if ((parallel[edge] == 0 && 2 * shortest >= needed) ||
          ends_are_apart(edge, needed, arcs, paths)) {
        reduced_.lengths[edge] = remainder(edge);
      }
    }
  }

  Flags parallel_edges(const Lists& arcs) const {
    Flags parallel(network_.edge_count(), 0);
    Indices arc_to(network_.vertex_count, none);
    for (Index vertex = 0; vertex < network_.vertex_count; ++vertex) {
      for (const Index arc : arcs[vertex]) {
        const Index earlier = std::exchange(arc_to[network_.head(arc)], arc);
        if (earlier == none || network_.tail(earlier) != vertex) continue;
        parallel[edge_of(arc)] = parallel[edge_of(earlier)] = 1;
      }
    }
    return parallel;
  }

  // The edge itself is still longer than delta, so the search cannot use it.
  bool ends_are_apart(Index edge, Length needed, const Lists& arcs,
                      ShortestPaths<Length>& paths) const {
    Index start = network_.from(edge);
    Index goal = network_.to(edge);
    if (arcs[start].size() > arcs[goal].size()) std::swap(start, goal);
    Count effort = 0;
    paths.clear();
    paths.add_source(Point::at_vertex(start), 0);
    paths.spread(needed, [&](Index vertex) {
      effort += arcs[vertex].size();
      return effort <= search_effort;
    });
    return effort <= search_effort && paths[goal].distance >= needed;
  }

  const Network& network_;
  Length delta_;
  Network reduced_;
  Count gain_ = 0;
};

}  // namespace dispergraph
