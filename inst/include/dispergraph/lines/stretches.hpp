// Cuts the steps of the lines at the nodes that belong on them, and keeps each stretch once.
//
// A node belongs on a step that passes it if a line ends there, or runs along the step from there.
// A line that only crosses the step is a bridge.
//
// A stretch is halved at the node of highest rank on it, and every stretch is remembered. So n
// steps that overlap in any way share their halves, like the paths of a treap, and make O(n log n)
// stretches where listing the pieces of each would take n^2.
#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "../network/graph.hpp"
#include "fan.hpp"

namespace dispergraph::lines {

// Stretches have arcs as edges do (graph.hpp). One that has no halves is a link.
class Stretches {
 public:
  Stretches(const Lines& lines, const Nodes& nodes, Surface surface, double tolerance)
      : nodes_(nodes),
        surface_(surface),
        neighbours_(neighbours(lines, nodes)),
        first_stretch_(nodes.size(), none),
        table_(lines.size()) {
    stretches_.reserve(lines.spots.size() - lines.size());
    // A node that was computed to lie on a step is off by the rounding of its coordinates.
    double largest = 0;
    for (Index node = 0; node < nodes.size(); ++node) {
      for (const int axis : {0, 1})
        largest = std::max(largest, std::abs(nodes.position(node)[axis]));
    }
    radius_ = std::max(tolerance, 0x1p-48 * (surface.is_sphere ? earth_radius : largest));
  }

  // The arc between two different nodes.
  Index between(Index from, Index to) { return find_or_cut(from, to, {}); }

  Index size() const { return size_of(stretches_); }
  double radius() const { return radius_; }
  Index tail(Index arc) const { return stretches_[edge_of(arc)].ends[arc % 2]; }
  Index head(Index arc) const { return tail(reverse_of(arc)); }
  bool is_link(Index arc) const { return stretches_[edge_of(arc)].halves[0] == none; }
  Index first_half(Index arc) const { return stretches_[edge_of(arc)].halves[arc % 2]; }
  Index second_half(Index arc) const { return reverse_of(first_half(reverse_of(arc))); }

  Index first_link(Index arc) const {
    while (!is_link(arc)) arc = first_half(arc);
    return arc;
  }
  // Whether `onward` leaves by the link on which `arc` arrived.
  bool turns_back(Index arc, Index onward) const {
    return first_link(reverse_of(arc)) == first_link(onward);
  }

 private:
  struct Stretch {
    std::array<Index, 2> ends;
    std::array<Index, 2> halves;  // the arc that leaves each end
  };

  // So few nodes are found at once and handed down to the halves, which a cut may bend away from
  // them by up to the tolerance.
  static constexpr Index few = 16;

  static Lists neighbours(const Lines& lines, const Nodes& nodes) {
    return Lists::gather(nodes.size(), [&](auto emit) {
      for (Index line = 0; line < lines.size(); ++line) {
        for (Index step = lines.first(line); step < lines.last(line); ++step) {
          const Index from = nodes.of_spot(step);
          const Index to = nodes.of_spot(step + 1);
          if (from == to) continue;
          emit(from, to);
          emit(to, from);
        }
      }
    });
  }

  Segment segment(Index from, Index to) const {
    return {surface_, nodes_.position(from), nodes_.position(to)};
  }

  // Both halves are shorter than the whole, so the cutting ends.
  bool shortens(Index node, Index from, Index to) const {
    const auto apart = [&](Index a, Index b) {
      return norm(nodes_.position(a) - nodes_.position(b));
    };
    return std::max(apart(from, node), apart(node, to)) < apart(from, to);
  }

  bool runs_along(Index node, Index from, Index to) const {
    const auto lies_on = [&](Index point, Index first, Index second) {
      return point == second || segment(first, second).passes(nodes_.position(point), radius_);
    };
    const Span onward = neighbours_[node];
    return std::any_of(onward.begin(), onward.end(), [&](Index next) {
      return lies_on(from, node, next) || lies_on(to, node, next) || lies_on(next, from, to);
    });
  }

  bool belongs(Index point, Index from, Index to) const {
    const Index node = nodes_.of_point(point);
    return !nodes_.is_stated(node) &&
           segment(from, to).passes(nodes_.point_position(point), radius_) &&
           shortens(node, from, to) && (nodes_.is_end(node) || runs_along(node, from, to));
  }

  std::optional<Span> candidates_on_spoke(Index hub, Index end) {
    if (neighbours_[hub].size() < Fan::least_spokes) return std::nullopt;
    const auto fan =
        fans_.try_emplace(hub, nodes_, surface_, 2 * radius_, hub, neighbours_[hub]).first;
    return fan->second.candidates(end);
  }

  struct Cuts {
    Indices points;  // whose nodes belong on the stretch; of a crowd, only the highest
    bool is_crowd = false;
    std::optional<Span> nearby{};  // all that could lie on any piece of the stretch, if few
  };

  // A cut bends the stretch by up to the radius, so its pieces need the points within twice that.
  void find_cuts(Index from, Index to, Cuts& cuts, Indices& nearby) {
    std::uint64_t least_rank = 0;
    const auto consider = [&](Index point) {
      const Index node = nodes_.of_point(point);
      if (node == from || node == to || rank_of(point) < least_rank) return;
      if (!cuts.is_crowd) nearby.push_back(point);
      if (!belongs(point, from, to)) return;
      cuts.points.push_back(point);
      cuts.is_crowd = cuts.is_crowd || size_of(cuts.points) > few;
      if (!cuts.is_crowd) return;
      cuts.points.assign(1, highest(cuts.points));
      least_rank = rank_of(cuts.points[0]);
    };
    std::optional<Span> candidates = cuts.nearby;
    if (!candidates) candidates = candidates_on_spoke(from, to);
    if (!candidates) candidates = candidates_on_spoke(to, from);
    if (candidates) {
      std::for_each(candidates->begin(), candidates->end(), consider);
    } else {
      nodes_.tree().search_above(Corridor(segment(from, to), 2 * radius_), least_rank, consider);
    }
    if (!cuts.nearby && !cuts.is_crowd && size_of(nearby) <= 4 * few) cuts.nearby = nearby;
  }

  static Index highest(const Indices& points) {
    return *std::max_element(points.begin(), points.end(),
                             [](Index a, Index b) { return rank_of(a) < rank_of(b); });
  }

  Index find_or_cut(Index from, Index to, Cuts cuts) {
    const auto joins = [&](Index stretch) {
      const auto& ends = stretches_[stretch].ends;
      return (ends[0] == from && ends[1] == to) || (ends[0] == to && ends[1] == from);
    };
    const Index later = std::max(from, to);
    const std::uint64_t hash =
        Random::mix(static_cast<std::uint64_t>(later) << 32 | std::min(from, to));
    Index known = first_stretch_[later];
    if (known != none && !joins(known)) known = table_.find(hash, joins);
    if (known != none) return 2 * known + (stretches_[known].ends[0] == from ? 0 : 1);

    Indices nearby;
    if (cuts.points.empty()) find_cuts(from, to, cuts, nearby);
    const Stretch stretch{{from, to}, halve(from, to, cuts)};
    if (size() >= most_indices / 2) throw LimitError("the lines have 2^30 stretches");
    if (first_stretch_[later] == none) {
      first_stretch_[later] = size();
    } else {
      table_.add(hash, size());
    }
    stretches_.push_back(stretch);
    return 2 * (size() - 1);
  }

  std::array<Index, 2> halve(Index from, Index to, const Cuts& cuts) {
    if (cuts.points.empty()) return {none, none};
    const Index middle = nodes_.of_point(highest(cuts.points));
    const auto share = [&](Index node) {
      return segment(from, to).foot(nodes_.position(node)).share;
    };
    Cuts before{{}, cuts.is_crowd, cuts.nearby};
    Cuts after{{}, cuts.is_crowd, cuts.nearby};
    for (const Index point : cuts.points) {
      const Index node = nodes_.of_point(point);
      if (node == middle) continue;
      const bool is_before = share(node) < share(middle);
      if (shortens(node, middle, is_before ? from : to)) {
        (is_before ? before : after).points.push_back(point);
      }
    }
    return {find_or_cut(from, middle, std::move(before)),
            reverse_of(find_or_cut(middle, to, std::move(after)))};
  }

  const Nodes& nodes_;
  Surface surface_;
  Lists neighbours_;
  std::map<Index, Fan> fans_;
  // Most nodes are the later end of one stretch only, and the table is slow for its random access.
  Indices first_stretch_;
  IndexTable table_;
  std::vector<Stretch> stretches_;
  double radius_ = 0;
};

}  // namespace dispergraph::lines
