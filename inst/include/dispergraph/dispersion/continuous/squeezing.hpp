// Local search in continuous positions: squeeze one more point in, then work the overlaps off.
//
// A point that overlaps moves to the position nearby with the least weighted overlap, and the
// weight of a pair grows for as long as it overlaps, which pushes whole chains aside. If the
// overlaps do not go, the search returns to the last state in which one point caused them all and
// drops that point, so even a failure leaves a new placement of the old size.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "../../support/control.hpp"
#include "../../support/marks.hpp"
#include "../../support/random.hpp"
#include "layout.hpp"

namespace dispergraph {

class Squeezing {
 public:
  Squeezing(const Network& network, const Lists& arcs, Surroundings& within_delta, Length delta,
            std::uint64_t seed)
      : network_(network),
        arcs_(arcs),
        delta_(delta),
        within_delta_(within_delta),
        layout_(network, within_delta_, delta),
        random_(seed),
        seen_vertices_(network.vertex_count),
        seen_edges_(network.edge_count()) {}

  Index size() const { return layout_.size(); }
  Placement points() const { return layout_.points(); }

  // `points` must be a placement. If time runs out, only some of them are taken.
  void start_from(const Placement& points, Control& control) {
    for (Index point = 0; point < layout_.name_limit(); ++point) {
      if (layout_.has(point)) layout_.remove(point);
    }
    for (const Point& place : points) {
      if (control.should_stop()) return;
      add(place);
    }
  }

  // The factor covers the evaluation of positions, which is not counted one by one.
  Count work() const { return 3 * (layout_.work() + within_delta_.work()); }

  // The best of a few random edges. Some are closed, so the first choice may take longer.
  Point roomy_place() {
    Spot best;
    for (int sample = 0; sample < edge_samples || best.ties == 0; ++sample) {
      const Index arc = random_.below(2 * network_.edge_count());
      try_vertex(network_.tail(arc), none, best);
      try_edge(edge_of(arc), none, best);
    }
    return best.place;
  }

  bool has_point_near(const Point& place) {
    Length deepest = 0;
    layout_.for_each_overlap(place, none, [&](const Layout::Pressure& pressure) {
      deepest = std::max(deepest, pressure.depth);
    });
    return deepest > delta_ * 4 / 5;
  }

  void drop_random_point() {
    const Index point = random_.below(layout_.name_limit());
    if (layout_.has(point)) layout_.remove(point);
  }

  // Gives up `patience` steps after one point last caused all overlaps.
  void squeeze_in(const Point& place, int patience, Control& control) {
    Index culprit = add(place);
    overlaps_.clear();
    list_overlaps(culprit);
    undo_.clear();
    for (int step = 1, astray = 0; !overlaps_.empty() && step < 3 * patience && astray < patience;
         ++step, ++astray) {
      if (step % 16 == 0 && control.should_stop()) break;
      const Pair pair = overlaps_[random_.below(size_of(overlaps_))];
      raise_weight(pair);
      const Index mover = random_.below(2) == 0 ? pair.first : pair.second;
      const Point target = best_spot_near(mover).place;
      if (target == layout_[mover]) continue;
      const auto is_logged = [&](const auto& entry) { return entry.first == mover; };
      if (std::none_of(undo_.begin(), undo_.end(), is_logged)) {
        undo_.emplace_back(mover, layout_[mover]);
      }
      move(mover, target);
      list_overlaps(mover);
      if (const Index sole = overlaps_.empty() ? none : sole_culprit(); sole != none) {
        culprit = sole;
        undo_.clear();
        astray = 0;
      }
    }
    for (const Index point : std::exchange(aggrieved_, {})) grudges_[point].clear();
    if (overlaps_.empty()) return;
    for (const auto& [point, old_place] : undo_) move(point, old_place);
    layout_.remove(culprit);
  }

 private:
  // Tuned on street networks, where halving or doubling it changed little.
  static constexpr int edge_samples = 20;

  using Pair = std::pair<Index, Index>;
  struct Involves {
    Index point;
    bool operator()(const Pair& pair) const { return pair.first == point || pair.second == point; }
  };
  struct Grudge {
    Index other;
    double weight;
  };
  struct Spot {
    Point place;
    double cost = std::numeric_limits<double>::infinity();
    Index ties = 0;
  };

  Index add(const Point& place) {
    const Index point = layout_.add(place);
    weights_.resize(layout_.name_limit(), 1);
    grudges_.resize(layout_.name_limit());
    return point;
  }

  void consider(Spot& best, const Point& place, double cost) {
    if (cost > best.cost) return;
    best.ties = cost < best.cost ? 1 : best.ties + 1;
    if (best.ties == 1 || random_.below(best.ties) == 0) best = {place, cost, best.ties};
  }

  // The constant part gathers the overlap into few pairs.
  double penalty(Index point, Length depth) const {
    return depth > 0
               ? weights_[point] * (static_cast<double>(depth) + 0.02 * static_cast<double>(delta_))
               : 0;
  }

  // Returns the deepest pressure on the vertex.
  Length try_vertex(Index vertex, Index mover, Spot& best) {
    double cost = 0;
    Length deepest = 0;
    for (const auto& [point, depth] : layout_.at_vertex(vertex)) {
      if (point == mover) continue;
      cost += penalty(point, depth);
      deepest = std::max(deepest, depth);
    }
    if (network_.is_open_vertex(vertex)) consider(best, Point::at_vertex(vertex), cost);
    return deepest;
  }

  // The cost is piecewise linear along an edge, so its least value is at a bend.
  void try_edge(Index edge, Index mover, Spot& best) {
    if (!network_.is_open_edge(edge)) return;
    const Length length = network_.length(edge);
    const std::vector<Layout::Profile>& profiles = layout_.profiles(edge, mover);
    const auto try_offset = [&](Length offset) {
      if (offset <= 0 || offset >= length) return;
      double cost = 0;
      for (const Layout::Profile& profile : profiles) {
        cost += penalty(profile.point, layout_.depth(profile, offset, length));
      }
      consider(best, {none, edge, offset}, cost);
    };
    for (const Layout::Profile& profile : profiles) {
      if (profile.own_offset != none) {
        try_offset(profile.own_offset - delta_);
        try_offset(profile.own_offset + delta_);
      }
      if (profile.from_depth + profile.to_depth > length) {
        try_offset((profile.from_depth + length - profile.to_depth) / 2);
      } else {
        try_offset(profile.from_depth);
        try_offset(length - profile.to_depth);
      }
    }
  }

  // Searches outwards from the point, but not through vertices that are deep in another's ball.
  Spot best_spot_near(Index mover) {
    for (const Grudge& grudge : grudges_[mover]) weights_[grudge.other] = grudge.weight;
    const Point place = layout_[mover];
    Spot best{place, 0, 1};
    layout_.for_each_overlap(place, mover, [&](const Layout::Pressure& pressure) {
      best.cost += penalty(pressure.point, pressure.depth);
    });
    seen_vertices_.clear();
    seen_edges_.clear();
    queue_.clear();
    const auto visit_edge = [&](Index edge) {
      if (!seen_edges_.insert(edge)) return;
      try_edge(edge, mover, best);
      for (const Index end : {network_.from(edge), network_.to(edge)}) {
        if (seen_vertices_.insert(end) && try_vertex(end, mover, best) < delta_ * 7 / 20) {
          queue_.push_back(end);
        }
      }
    };
    place.is_vertex() ? queue_.push_back(place.vertex) : visit_edge(place.edge);
    // The more vertices lie within delta, the more of them a point must pass to get anywhere.
    const Index cage_size = 4 + layout_.reach(mover) * 3 / 5;
    for (Index next = 0; next < std::min(size_of(queue_), cage_size); ++next) {
      for (const Index arc : arcs_[queue_[next]]) visit_edge(edge_of(arc));
    }
    for (const Grudge& grudge : grudges_[mover]) weights_[grudge.other] = 1;
    return best;
  }

  void raise_weight(const Pair& pair) {
    const double factor = 1 + 0.2 * (0.5 + random_.uniform());
    for (const auto& [point, rival] : {pair, Pair{pair.second, pair.first}}) {
      std::vector<Grudge>& grudges = grudges_[point];
      if (grudges.empty()) aggrieved_.push_back(point);
      auto grudge = grudges.begin();
      while (grudge != grudges.end() && grudge->other != rival) ++grudge;
      if (grudge == grudges.end()) grudge = grudges.insert(grudge, {rival, 1});
      grudge->weight = std::min(grudge->weight * factor, 1e100);
    }
  }

  void list_overlaps(Index point) {
    overlaps_.erase(std::remove_if(overlaps_.begin(), overlaps_.end(), Involves{point}),
                    overlaps_.end());
    layout_.for_each_overlap(layout_[point], point, [&](const Layout::Pressure& pressure) {
      overlaps_.emplace_back(point, pressure.point);
    });
  }

  void move(Index point, const Point& place) {
    layout_.remove(point);
    layout_.add(place);
  }

  // A point that is in every overlap, or `none`.
  Index sole_culprit() {
    std::array<Index, 2> suspects{overlaps_[0].first, overlaps_[0].second};
    if (random_.below(2) == 0) std::swap(suspects[0], suspects[1]);
    for (const Index point : suspects) {
      if (std::all_of(overlaps_.begin(), overlaps_.end(), Involves{point})) return point;
    }
    return none;
  }

  const Network& network_;
  const Lists& arcs_;
  Length delta_;
  Surroundings& within_delta_;
  Layout layout_;
  Random random_;
  std::vector<Pair> overlaps_;
  std::vector<std::vector<Grudge>> grudges_;  // the pairs whose weight is above 1
  Indices aggrieved_;
  std::vector<double> weights_;  // against the point that is moving
  std::vector<std::pair<Index, Point>> undo_;
  Marks seen_vertices_, seen_edges_;
  Indices queue_;
};

}  // namespace dispergraph
