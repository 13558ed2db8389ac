// Solves whole trees, and replaces each hanging tree by at most one demand and one site. Linear
// time where all is open (Megiddo and Tamir 1983), and one search for the nearest sites otherwise.
//
// From the leaves up, only the deepest uncovered demand of a subtree matters. It waits as long as a
// site beyond the next vertex could reach it. Then it gets the site that is nearest to that vertex,
// which reaches all the uncovered demand that any other of its sites would.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "../../network/peeling.hpp"
#include "../../network/renumbering.hpp"
#include "../territory.hpp"

namespace dispergraph::covering {

class HangingTrees {
 public:
  static bool applies(const Territory& /*territory*/, Length /*radius*/) { return true; }

  HangingTrees(const Territory& territory, Length radius)
      : territory_(territory), radius_(radius), nearest_(territory, radius) {
    nodes_.reserve(territory.vertex_count);
    for (const std::uint8_t is_needed : territory.needs_vertex) {
      nodes_.push_back({is_needed != 0 ? 0 : nothing, nothing});
    }
    peel_leaves(territory, nodes_, [this](Node& parent, const Node& leaf, Index arc) {
      absorb(parent, climb(leaf, arc));
    });
    build_core();
    nodes_ = {};
  }

  const Territory& reduced() const { return core_->territory(); }
  Count gain() const { return gain_; }

  void lift(Placement& points) const {
    lift_places(points);
    points.insert(points.end(), fixed_points_.begin(), fixed_points_.end());
    for (const Run& run : fixed_runs_) run.list(territory_, 2 * radius_, points);
  }

  // The demand that waits in a hanging tree goes to its root.
  void lift_places(Placement& places) const {
    const Network& without_trees = core_->split().network();
    for (Point& place : places) {
      const Index edge =
          place.is_vertex() ? without_trees.edge_count() + place.vertex - without_trees.vertex_count
                            : place.edge;
      if (edge >= without_trees.edge_count()) place = Point::at_vertex(reduced().from(edge));
      place = core_->split().lift(place);
      place = place.is_vertex() ? Point::at_vertex(core_vertices_[place.vertex])
                                : Point{none, core_edges_[place.edge], place.offset};
    }
  }

  // The points in a hanging tree are left out.
  Placement project(const Placement& points) const {
    return core_->split().project(renumbered(points, Positions(core_vertices_), core_edges_));
  }

 private:
  static constexpr Length nothing = -1;
  struct Node {
    Length depth;  // of the deepest demand that waits
    Length spare;  // how far the fixed points reach beyond the vertex
    Stem stem{};
  };

  void fix_nearest_site(Index vertex, Node& node) {
    fixed_points_.push_back(nearest_.site(vertex));
    ++gain_;
    node = {nothing, radius_ - nearest_.distance(vertex)};
  }

  // The subtree as seen from the far end of the arc.
  Node climb(Node node, Index arc) {
    const Length length = territory_.arc_length(arc);
    const bool is_needed = territory_.is_needed_edge(edge_of(arc));
    // The offset of the first demand that waits, which is negative below the edge.
    const auto first_waiting = [&]() -> std::optional<Length> {
      if (node.depth != nothing) return -node.depth;
      if (is_needed && node.spare < length) return node.spare;
      return std::nullopt;
    };
    std::optional<Length> first = first_waiting();
    if (!territory_.is_open_edge(edge_of(arc))) {
      if (first && length - *first + nearest_.distance(territory_.head(arc)) > radius_) {
        fix_nearest_site(territory_.tail(arc), node);
        first = first_waiting();
      }
    } else if (first && *first + radius_ < length) {
      const Length start = *first + radius_;
      const Count count = is_needed ? (length - start - 1) / (2 * radius_) + 1 : 1;
      fixed_runs_.push_back({arc, start, count});
      gain_ += count;
      node = {nothing, start + (count - 1) * 2 * radius_ + radius_};
      first = first_waiting();
    }
    return {first ? length - *first : nothing, std::max(node.spare - length, nothing)};
  }

  static void absorb(Node& parent, const Node& branch) {
    parent.depth = std::max(parent.depth, branch.depth);
    parent.spare = std::max(parent.spare, branch.spare);
    if (parent.depth <= parent.spare) parent.depth = nothing;
  }

  void build_core() {
    Territory core;
    Indices position(territory_.vertex_count, none);
    std::vector<Zone> spares;
    std::vector<Zone> depths;
    for (Index vertex = 0; vertex < territory_.vertex_count; ++vertex) {
      Node& node = nodes_[vertex];
      if (node.stem.degree == 0 && node.depth != nothing) fix_nearest_site(vertex, node);
      if (node.stem.degree <= 0) continue;
      position[vertex] =
          core.add_vertex(territory_.is_open_vertex(vertex), territory_.is_needed_vertex(vertex));
      core_vertices_.push_back(vertex);
      if (node.spare != nothing) spares.push_back({position[vertex], node.spare});
      if (node.depth > 0) depths.push_back({position[vertex], node.depth});
    }
    for (Index edge = 0; edge < territory_.edge_count(); ++edge) {
      const Index first = position[territory_.from(edge)];
      const Index second = position[territory_.to(edge)];
      if (first == none || second == none) continue;
      core.add_edge(first, second, territory_.length(edge), territory_.is_open_edge(edge),
                    territory_.is_needed_edge(edge));
      core_edges_.push_back(edge);
    }
    // Of a hanging tree's sites, the nearest to its root reaches most. It hangs on a closed edge.
    for (Index root = 0, count = core.vertex_count; root < count; ++root) {
      const Index vertex = core_vertices_[root];
      const Index site = nearest_.site(vertex).vertex;
      if (site == none || position[site] != none || !hangs_from(site, vertex)) continue;
      core.add_edge(root, core.add_vertex(true, false), nearest_.distance(vertex), false, false);
      core_vertices_.push_back(site);
    }
    const Coverage fixed(core, spares);
    const Coverage deeper(core, depths);
    core_ = without_covered(core, fixed);
    // So does its waiting demand, unless what reaches a deeper one reaches it too.
    Territory& rest = core_->territory();
    for (const auto& [root, depth] : depths) {
      if (depth <= fixed.spare(root) || depth < deeper.spare(root)) continue;
      rest.add_edge(root, rest.add_vertex(false, true), depth, false, true);
    }
  }

  bool hangs_from(Index vertex, Index root) const {
    while (nodes_[vertex].stem.degree == Stem::peeled) {
      vertex = territory_.head(nodes_[vertex].stem.arcs_xor);
    }
    return vertex == root;
  }

  const Territory& territory_;
  Length radius_;
  NearestSites nearest_;
  std::vector<Node> nodes_;
  std::optional<SplitTerritory> core_;
  Indices core_vertices_, core_edges_;
  Placement fixed_points_;
  std::vector<Run> fixed_runs_;
  Count gain_ = 0;
};

}  // namespace dispergraph::covering
