// Farthest-first (Gonzalez 1985): each new point goes where the earlier ones are farthest away. It
// gives a search on a distance its first answer, and a bound within a factor of two.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "../support/budgets.hpp"
#include "site_rules.hpp"

namespace dispergraph {

// A ruled network with several vertices for each point to be placed, so that methods which only
// look at vertices do well on it. The vertices of the ruled network keep their numbers.
class Waypoints {
 public:
  // New vertices go on the edges for which `matters(edge)` holds.
  template <class Matters>
  Waypoints(const RuledNetwork& ruled, Count count, Matters matters)
      : split_(ruled.network(), cuts(ruled.network(), count, matters)),
        arcs_(outgoing_arcs(network())) {
    const double widest = ruled.avoid_distance();
    ShortestPaths<double> paths(network(), arcs_);
    ruled.for_each_keep_out(0, [&](Index vertex, double distance) {
      paths.offer(vertex, {widest - distance, vertex, none});
    });
    paths.spread(widest);
    for (Index vertex = 0; vertex < network().vertex_count; ++vertex) {
      const bool is_site = network().is_open_vertex(vertex) && paths[vertex].distance >= widest;
      sites_.push_back(is_site ? 1 : 0);
    }
  }

  // With more points than this, each edge has many, and probes do better.
  static bool suits(const RealNetwork& network, Count count) {
    return count <= 10'000 + Count{network.vertex_count};
  }

  const RealNetwork& network() const { return split_.network(); }
  const Lists& arcs() const { return arcs_; }
  const Flags& sites() const { return sites_; }
  const Split<double>& split() const { return split_; }
  Count pass_work() const { return 100 * Count{network().edge_count()} + 1000; }

  std::vector<RealPoint> lift(const Indices& vertices) const {
    std::vector<RealPoint> points;
    points.reserve(vertices.size());
    for (const Index vertex : vertices) points.push_back(split_.lift(RealPoint::at_vertex(vertex)));
    return points;
  }

 private:
  template <class Matters>
  static std::vector<RealPoint> cuts(const RealNetwork& network, Count count, Matters matters) {
    double total = 0;
    for (Index edge = 0; edge < network.edge_count(); ++edge)
      total += matters(edge) ? network.length(edge) : 0;
    const double step = total / (8 * static_cast<double>(count) + 200);
    std::vector<RealPoint> places;
    for (Index edge = 0; step > 0 && edge < network.edge_count(); ++edge) {
      if (!matters(edge)) continue;
      const auto parts = static_cast<Index>(std::ceil(network.length(edge) / step));
      for (Index part = 1; part < parts; ++part)
        places.push_back({none, edge, network.length(edge) / parts * part});
    }
    return places;
  }

  Split<double> split_;
  Lists arcs_;
  Flags sites_;
};

// The distances from some points, and the target that is farthest from them.
class Traversal {
 public:
  // The `fixed` points are there from the start.
  Traversal(const Waypoints& ground, const Flags& targets, const Indices& fixed)
      : targets_(targets), nearest_(ground.network(), ground.arcs()) {
    for (const Index vertex : fixed) nearest_.add_source(RealPoint::at_vertex(vertex), none);
    nearest_.spread(unreached);
  }

  static constexpr double unreached = ShortestPaths<double>::unreached;

  ShortestPaths<double>& nearest() { return nearest_; }
  double distance(Index vertex) const { return nearest_[vertex].distance; }

  void place(const RealPoint& point, Index name) {
    nearest_.add_source(point, name);
    nearest_.spread(unreached);
  }

  // Distances only fall, unless the caller makes them rise and then calls this.
  void rank_anew() { ranking_.clear(); }

  // The first of equals, or `none` if there is no target.
  Index farthest() {
    if (ranking_.empty()) {
      for (Index vertex = 0; vertex < size_of(targets_); ++vertex) {
        if (targets_[vertex] != 0) ranking_.emplace_back(distance(vertex), -vertex);
      }
      std::make_heap(ranking_.begin(), ranking_.end());
    }
    while (!ranking_.empty() && ranking_.front().first > distance(-ranking_.front().second)) {
      std::pop_heap(ranking_.begin(), ranking_.end());
      ranking_.back().first = distance(-ranking_.back().second);
      std::push_heap(ranking_.begin(), ranking_.end());
    }
    return ranking_.empty() ? none : -ranking_.front().second;
  }

  // Adds to the `chosen` targets, which are named by their positions. It stops short of `count`
  // once every target has a point on it.
  void extend(Indices& chosen, Count count, const Control& control) {
    while (size_of(chosen) < count) {
      if (chosen.size() < 64 || chosen.size() % 64 == 0) control.check_interrupt();
      const Index next = farthest();
      if (next == none || distance(next) == 0) return;
      place(RealPoint::at_vertex(next), size_of(chosen));
      chosen.push_back(next);
    }
  }

 private:
  const Flags& targets_;
  ShortestPaths<double> nearest_;
  std::vector<std::pair<double, Index>> ranking_;  // a heap of earlier distances
};

// Lets the first answer be improved for a moment even past the deadline, and for longer before it.
class Allowance {
 public:
  explicit Allowance(Control& control) : control_(control) {}

  bool grants(Count work) {
    spent_ += work;
    return spent_ <= budget::first_answer || !control_.should_stop();
  }

 private:
  Control& control_;
  Count spent_ = 0;
};

}  // namespace dispergraph
