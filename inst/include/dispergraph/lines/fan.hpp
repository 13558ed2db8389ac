// The points that may lie on each of the many steps that leave one node, a hub.
//
// Each spoke would cross about sqrt(n) cells of a tree. But a point can only lie on the spokes that
// have nearly its own bearing, and sorting finds those.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "nodes.hpp"

namespace dispergraph::lines {

class Fan {
 public:
  static constexpr Index least_spokes = 64;

  // If searching the tree is cheaper, the fan has no spokes.
  Fan(const Nodes& nodes, Surface surface, double radius, Index hub, Span neighbours)
      : ends_(neighbours.begin(), neighbours.end()) {
    std::sort(ends_.begin(), ends_.end());
    ends_.erase(std::unique(ends_.begin(), ends_.end()), ends_.end());
    if (size_of(ends_) < least_spokes || !find_candidates(nodes, surface, radius, hub)) ends_ = {};
  }

  std::optional<Span> candidates(Index end) const {
    const auto spoke = std::lower_bound(ends_.begin(), ends_.end(), end);
    if (spoke == ends_.end() || *spoke != end) return std::nullopt;
    return candidates_[static_cast<Index>(spoke - ends_.begin())];
  }

 private:
  static constexpr double half_turn = 180 * degree;

  // A position as seen from the hub, in a plane in which the spokes are straight.
  struct View {
    double east, north;
    double stretch;  // that plane's distances there are at most this many times the true ones
  };

  static View view(Surface surface, const Position& hub, const Position& at, bool is_in_degrees) {
    if (!surface.is_sphere) return {at.x - hub.x, at.y - hub.y, 1};
    const Spot centre = surface.spot(hub);
    if (is_in_degrees) {
      const Spot spot = surface.spot(at, centre);
      const double width = std::cos(centre.y * degree);
      return {(spot.x - centre.x) * width * degree * earth_radius,
              (spot.y - centre.y) * degree * earth_radius,
              std::max(1.0, width / std::cos(spot.y * degree))};
    }
    const Position east{-std::sin(centre.x * degree), std::cos(centre.x * degree), 0};
    return {dot(at - hub, east), dot(at - hub, cross(hub, east)) / earth_radius, 1};
  }

  bool find_candidates(const Nodes& nodes, Surface surface, double radius, Index hub) {
    const Position& centre = nodes.position(hub);
    double longest = 0;
    for (const Index end : ends_) longest = std::max(longest, norm(nodes.position(end) - centre));
    const auto spoke_count = static_cast<Count>(ends_.size());
    Indices points;
    std::uint64_t least_rank = 0;
    nodes.tree().search_above(Corridor(centre, centre, longest), least_rank, [&](Index point) {
      if (nodes.of_point(point) != hub) points.push_back(point);
      if (size_of(points) > spoke_count * spoke_count / 16) {
        least_rank = std::numeric_limits<std::uint64_t>::max();
      }
    });
    if (least_rank != 0) return false;

    std::vector<std::pair<Index, Index>> pairs;
    for (const bool is_in_degrees : {false, true}) {
      if (is_in_degrees && !surface.is_sphere) break;
      std::vector<std::pair<double, Index>> bearings;
      for (Index spoke = 0; spoke < spoke_count; ++spoke) {
        const View end = view(surface, centre, nodes.position(ends_[spoke]), is_in_degrees);
        bearings.emplace_back(std::atan2(end.north, end.east), spoke);
      }
      std::sort(bearings.begin(), bearings.end());
      for (const Index point : points) {
        const View at = view(surface, centre, nodes.point_position(point), is_in_degrees);
        const double sine = 1.001 * radius * at.stretch / std::hypot(at.east, at.north);
        const double spread = sine < 1 ? std::asin(sine) + 1e-14 : half_turn;
        const double bearing = std::atan2(at.north, at.east);
        for (const double turned : {bearing - 2 * half_turn, bearing, bearing + 2 * half_turn}) {
          if (std::abs(turned) - spread > half_turn) continue;
          auto spoke =
              std::lower_bound(bearings.begin(), bearings.end(), std::pair(turned - spread, none));
          for (; spoke != bearings.end() && spoke->first <= turned + spread; ++spoke) {
            pairs.emplace_back(spoke->second, point);
          }
        }
        // Spokes that run along each other share their cuts, and only the tree finds those quickly.
        if (pairs.size() > 16 * (points.size() + ends_.size())) return false;
      }
    }
    candidates_ = Lists::gather(size_of(ends_), [&](auto emit) {
      for (const auto& [spoke, point] : pairs) emit(spoke, point);
    });
    return true;
  }

  Indices ends_;  // of the spokes, sorted
  Lists candidates_;
};

}  // namespace dispergraph::lines
