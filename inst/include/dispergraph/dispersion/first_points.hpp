// A given number of points that are far apart, at once: farthest-first, and then each point in turn
// moves to where the others are farthest away.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "../network/farthest.hpp"
#include "../siting/farthest_first.hpp"

namespace dispergraph {

class FirstPoints {
 public:
  FirstPoints(const RuledNetwork& ruled, Count count, Control& control)
      : ruled_(ruled),
        count_(count),
        control_(control),
        allowance_(control),
        ground_(ruled, count, [&](Index edge) { return ruled.network().is_open_edge(edge); }) {
    const Index remote = traverse(none);
    // With many points, the start matters little.
    if (remote != none && count <= 100 && allowance_.grants(4 * ground_.pass_work()))
      traverse(remote);
  }

  // Empty if it found no room for them.
  const std::vector<RealPoint>& points() const { return points_; }
  double separation() const { return separation_; }
  // No such number of points is farther apart.
  double limit() const { return limit_; }

 private:
  static constexpr int most_sweeps = 12;

  // Returns the second point, which lies far out.
  Index traverse(Index first) {
    Traversal traversal(ground_, ground_.sites(), ruled_.kept_delta_from());
    Indices chosen;
    if (first != none) {
      traversal.place(RealPoint::at_vertex(first), 0);
      chosen.push_back(first);
    }
    traversal.extend(chosen, count_, control_);
    if (size_of(chosen) < count_) return none;
    const Index second = count_ > 1 ? chosen[1] : none;
    note_limit(chosen);
    for (int sweep = 0; sweep < most_sweeps && allowance_.grants(3 * ground_.pass_work());) {
      sweep = moves_any(traversal, chosen) ? sweep + 1 : most_sweeps;
    }
    std::vector<RealPoint> points = ground_.lift(chosen);
    const double separation = ruled_.separation(points, control_);
    if (separation > separation_) {
      separation_ = separation;
      points_ = std::move(points);
    }
    return second;
  }

  // Every site is within some distance of an existing point or of all the chosen but the last. Of
  // any `count` sites, one is so near to an existing point, or two to the same chosen one.
  void note_limit(Indices centres) {
    centres.pop_back();
    centres.insert(centres.end(), ruled_.kept_delta_from().begin(), ruled_.kept_delta_from().end());
    std::vector<RealPoint> points = ground_.lift(centres);
    sort_points(points);
    const RealNetwork& network = ruled_.network();
    const Farthest<double> farthest = farthest_place(
        network, points, Traversal::unreached,
        [&](Index vertex) { return network.is_open_vertex(vertex); },
        [&](Index edge) { return network.is_open_edge(edge); }, control_);
    if (farthest.twice_distance == Traversal::unreached) return;
    limit_ = std::min(limit_, farthest.twice_distance / (count_ > 1 ? 1 : 2));
  }

  // No move brings a point nearer to its nearest neighbour, so the separation never falls.
  bool moves_any(Traversal& traversal, Indices& chosen) {
    traversal.rank_anew();
    bool has_moved = false;
    for (Index name = 0; name < size_of(chosen); ++name) {
      if (name % 64 == 0) control_.check_interrupt();
      Index best = traversal.farthest();
      for (const Index vertex : take_away(traversal.nearest(), chosen[name], name)) {
        if (ground_.sites()[vertex] != 0 && traversal.distance(vertex) > traversal.distance(best))
          best = vertex;
      }
      if (traversal.distance(best) > traversal.distance(chosen[name])) {
        chosen[name] = best;
        has_moved = true;
      }
      traversal.place(RealPoint::at_vertex(chosen[name]), name);
    }
    return has_moved;
  }

  // Gives the vertices that were nearest to the point to its neighbours, and returns them.
  Indices take_away(ShortestPaths<double>& nearest, Index seat, Index name) const {
    const RealNetwork& network = ground_.network();
    Indices cell{seat};
    nearest.forget(seat);
    for (std::size_t next = 0; next < cell.size(); ++next) {
      for (const Index arc : ground_.arcs()[cell[next]]) {
        if (nearest[network.head(arc)].source != name) continue;
        nearest.forget(network.head(arc));
        cell.push_back(network.head(arc));
      }
    }
    std::vector<std::pair<Index, ShortestPaths<double>::Route>> entries;
    for (const Index vertex : cell) {
      for (const Index arc : ground_.arcs()[vertex]) {
        const auto& route = nearest[network.head(arc)];
        if (route.distance == Traversal::unreached) continue;
        entries.push_back(
            {vertex, {route.distance + network.arc_length(arc), route.source, reverse_of(arc)}});
      }
    }
    for (const auto& [vertex, route] : entries) nearest.offer(vertex, route);
    nearest.spread(Traversal::unreached);
    return cell;
  }

  const RuledNetwork& ruled_;
  Count count_;
  Control& control_;
  Allowance allowance_;
  Waypoints ground_;
  std::vector<RealPoint> points_;
  double separation_ = 0;
  double limit_ = Traversal::unreached;
};

}  // namespace dispergraph
