// Solves whole trees, and replaces each hanging tree by a closed zone and at most one site.
// Near-linear time.
//
// From the leaves up, only the deepest free site of a subtree (its tip) matters, since it can
// replace any other that is less than delta/2 deep. Once the tip is delta/2 deep, all the sites
// that conflict with it conflict with each other, so some optimum takes it and it is fixed.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <vector>

#include "../../network/peeling.hpp"
#include "../../network/renumbering.hpp"
#include "../../network/zones.hpp"

namespace dispergraph {

class HangingTrees {
 public:
  static bool applies(const Network& /*network*/, Length /*delta*/) { return true; }

  HangingTrees(const Network& network, Length delta)
      : network_(network), delta_(delta), nodes_(network.vertex_count, {{}, no_tip, delta}) {
    for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
      if (network.is_open_vertex(vertex)) nodes_[vertex] = {Point::at_vertex(vertex), 0, delta};
    }
    peel_leaves(network, nodes_, [this](Node& parent, const Node& leaf, Index arc) {
      absorb(parent, climb(leaf, arc));
    });
    build_core();
    nodes_ = {};
  }

  const Network& reduced() const { return core_->network(); }
  Count gain() const { return gain_; }

  void lift(Placement& points) const {
    for (Point& point : points) {
      point = core_->lift(point);
      point = point.is_vertex() ? core_places_[point.vertex]
                                : Point{none, core_edges_[point.edge], point.offset};
    }
    points.insert(points.end(), fixed_points_.begin(), fixed_points_.end());
    for (const Run& run : fixed_runs_) run.list(network_, delta_, points);
  }

  // Of the points in a hanging tree, only one at or near its tip is kept.
  Placement project(const Placement& points) const {
    Indices vertices;
    Indices tip_edges;
    for (const Point& place : core_places_) {
      vertices.push_back(place.vertex);
      tip_edges.push_back(place.edge);
    }
    Placement kept = renumbered(points, Positions(vertices), core_edges_);
    const Positions tip_on(tip_edges);
    for (const Point& point : points) {
      const Index tip = point.is_vertex() ? none : tip_on[point.edge];
      if (tip != none && 2 * std::abs(core_places_[tip].offset - point.offset) < delta_) {
        kept.push_back(Point::at_vertex(tip));
      }
    }
    return core_->project(kept);
  }

 private:
  static constexpr Length no_tip = -1;
  struct Node {
    Point tip;
    Length tip_depth;    // below delta/2, or `no_tip`
    Length fixed_depth;  // of the nearest fixed point, or delta if that is less
    Stem stem{};
  };

  void fix(const Point& point) {
    fixed_points_.push_back(point);
    ++gain_;
  }

  // The subtree as seen from the far end of the arc.
  Node climb(Node node, Index arc) {
    const Length length = network_.arc_length(arc);
    if (node.tip_depth != no_tip) {
      if (2 * (node.tip_depth + length) < delta_) {
        return {node.tip, node.tip_depth + length, node.fixed_depth + length};
      }
      fix(node.tip);
      node.fixed_depth = node.tip_depth;
    }
    const Length first = delta_ - node.fixed_depth;
    if (!network_.is_open_edge(edge_of(arc)) || first > length) {
      return {{}, no_tip, node.fixed_depth + length};
    }
    const Length last_depth = (length - first) % delta_;
    const bool last_is_tip = 2 * last_depth < delta_;
    const Count fixed_count = (length - first) / delta_ + (last_is_tip ? 0 : 1);
    if (fixed_count > 0) fixed_runs_.push_back({arc, first, fixed_count});
    gain_ += fixed_count;
    if (!last_is_tip) return {{}, no_tip, last_depth};
    return {network_.point_on_arc(arc, length - last_depth), last_depth, delta_};
  }

  void absorb(Node& parent, const Node& branch) const {
    if (branch.tip_depth > parent.tip_depth) {
      parent.tip = branch.tip;
      parent.tip_depth = branch.tip_depth;
    }
    parent.fixed_depth = std::min(parent.fixed_depth, branch.fixed_depth);
    if (parent.tip_depth + parent.fixed_depth < delta_) parent.tip_depth = no_tip;
  }

  // A tip hangs on a closed edge. Its zone also holds the sites that are nearer to the root than it
  // is, which it can replace.
  void build_core() {
    Network core;
    Indices position(network_.vertex_count, none);
    for (Index vertex = 0; vertex < network_.vertex_count; ++vertex) {
      const Node& node = nodes_[vertex];
      if (node.stem.degree == 0 && node.tip_depth != no_tip) fix(node.tip);
      if (node.stem.degree <= 0) continue;
      position[vertex] = core.add_vertex(network_.is_open_vertex(vertex));
      core_places_.push_back(Point::at_vertex(vertex));
    }
    for (Index edge = 0; edge < network_.edge_count(); ++edge) {
      const Index first = position[network_.from(edge)];
      const Index second = position[network_.to(edge)];
      if (first == none || second == none) continue;
      core.add_edge(first, second, network_.length(edge), network_.is_open_edge(edge));
      core_edges_.push_back(edge);
    }
    std::vector<Zone> zones;
    for (Index root = 0, count = core.vertex_count; root < count; ++root) {
      const Node& node = nodes_[core_places_[root].vertex];
      const Length radius = std::max(node.tip_depth, delta_ - node.fixed_depth);
      if (radius > 0) zones.push_back({root, radius});
      if (node.tip_depth <= 0) continue;
      core.add_edge(root, core.add_vertex(), node.tip_depth, false);
      core_places_.push_back(node.tip);
    }
    core_ = close_zones(core, zones);
  }

  const Network& network_;
  Length delta_;
  std::vector<Node> nodes_;
  std::optional<Split<Length>> core_;
  Placement core_places_;  // what each vertex of the core stands for
  Indices core_edges_;
  Placement fixed_points_;
  std::vector<Run> fixed_runs_;
  Count gain_ = 0;
};

}  // namespace dispergraph
