// Solves whole trees, and replaces each hanging tree by one stub shorter than delta. Linear time.
//
// From the leaves up, a subtree is some fixed points and one undecided tip at depth t < delta, with
// the fixed points at least max(t, delta - t) deep. A point as deep as possible harms the rest
// least, so a tip that gets delta deep is fixed. Of two tips at a vertex, the deeper one replaces
// the other if they conflict; if not, it is at least delta/2 deep, conflicts only with points that
// the other tip can replace, and is fixed.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "../../network/shortest_paths.hpp"

namespace dispergraph {

class HangingTrees {
 public:
  static bool applies(const Network& /*network*/, Length /*delta*/) { return true; }

  HangingTrees(const Network& network, Length delta)
      : network_(network), delta_(delta), nodes_(network.vertex_count) {
    for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
      nodes_[vertex].tip.point = Point::at_vertex(vertex);
    }
    for (Index arc = 0; arc < 2 * network.edge_count(); ++arc) {
      ++nodes_[network.tail(arc)].degree;
      nodes_[network.tail(arc)].arcs_xor ^= arc;
    }
    for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
      for (Index leaf = vertex; nodes_[leaf].degree == 1;) leaf = peel(leaf);
    }
    build_core();
  }

  const Network& reduced() const { return reduced_; }
  Count gain() const { return gain_; }

  void lift(Placement& points) const {
    move_to_tips(points);
    for (Point& point : points) {
      if (point.is_vertex()) {
        point = point.vertex < size_of(core_vertices_)
                    ? Point::at_vertex(core_vertices_[point.vertex])
                    : stub_tip(point.vertex - size_of(core_vertices_)).point;
      } else {
        point.edge = core_edges_[point.edge];
      }
    }
    points.insert(points.end(), fixed_points_.begin(), fixed_points_.end());
    for (const Run& run : fixed_runs_) run.list(network_, delta_, points);
  }

 private:
  static constexpr Index peeled = -1;
  struct Tip {
    Point point;
    Length depth = 0;
  };
  struct Node {
    Tip tip;
    Index degree = 0;
    Index arcs_xor = 0;  // names the last arc of a leaf
  };

  void fix(const Point& point) {
    fixed_points_.push_back(point);
    ++gain_;
  }

  // Returns the leaf's parent.
  Index peel(Index leaf) {
    const Index arc = nodes_[leaf].arcs_xor;
    Tip tip = nodes_[leaf].tip;
    const Length first_offset = delta_ - tip.depth;
    tip.depth += network_.arc_length(arc);
    if (const Count passed = tip.depth / delta_; passed > 0) {
      fix(tip.point);
      if (passed > 1) fixed_runs_.push_back({arc, first_offset, passed - 1});
      gain_ += passed - 1;
      tip = {network_.point_on_arc(arc, first_offset + (passed - 1) * delta_), tip.depth % delta_};
    }
    Node& parent = nodes_[network_.head(arc)];
    if (tip.depth > parent.tip.depth) std::swap(tip, parent.tip);
    if (tip.depth + parent.tip.depth >= delta_) fix(std::exchange(parent.tip, tip).point);
    nodes_[leaf].degree = peeled;
    --parent.degree;
    parent.arcs_xor ^= reverse_of(arc);
    return network_.head(arc);
  }

  void build_core() {
    Indices position(network_.vertex_count, none);
    for (Index vertex = 0; vertex < network_.vertex_count; ++vertex) {
      if (nodes_[vertex].degree == 0) fix(nodes_[vertex].tip.point);
      if (nodes_[vertex].degree <= 0) continue;
      position[vertex] = reduced_.add_vertex();
      core_vertices_.push_back(vertex);
    }
    for (Index edge = 0; edge < network_.edge_count(); ++edge) {
      const Index first = position[network_.from(edge)];
      const Index second = position[network_.to(edge)];
      if (first == none || second == none) continue;
      reduced_.add_edge(first, second, network_.length(edge));
      core_edges_.push_back(edge);
    }
    for (const Index vertex : core_vertices_) {
      if (nodes_[vertex].tip.depth == 0) continue;
      reduced_.add_edge(position[vertex], reduced_.add_vertex(), nodes_[vertex].tip.depth);
      stub_roots_.push_back(position[vertex]);
    }
  }

  const Tip& stub_tip(Index stub) const { return nodes_[core_vertices_[stub_roots_[stub]]].tip; }

  // A point on a stub, or closer than min(t, delta - t) to its root, can move to the tip, where it
  // is clear of the fixed points. Taking the zone that it is deepest in clears all others too.
  void move_to_tips(Placement& points) const {
    const auto tip_vertex = [&](Index stub) {
      return Point::at_vertex(size_of(core_vertices_) + stub);
    };
    for (Point& point : points) {
      if (point.edge >= size_of(core_edges_)) point = tip_vertex(point.edge - size_of(core_edges_));
    }
    const Lists arcs = outgoing_arcs(reduced_);
    ShortestPaths<Length> nearest(reduced_, arcs);
    nearest.spread_from(points, delta_ / 2);
    std::vector<Length> deepest(points.size(), 0);
    for (Index stub = 0; stub < size_of(stub_roots_); ++stub) {
      const auto& route = nearest[stub_roots_[stub]];
      const Length zone = std::min(stub_tip(stub).depth, delta_ - stub_tip(stub).depth);
      if (route.distance >= zone || zone - route.distance <= deepest[route.source]) continue;
      deepest[route.source] = zone - route.distance;
      points[route.source] = tip_vertex(stub);
    }
  }

  const Network& network_;
  Length delta_;
  std::vector<Node> nodes_;
  Network reduced_;  // the core, then one vertex and one edge for each stub
  Indices core_vertices_, core_edges_, stub_roots_;
  Placement fixed_points_;
  std::vector<Run> fixed_runs_;
  Count gain_ = 0;
};

}  // namespace dispergraph
