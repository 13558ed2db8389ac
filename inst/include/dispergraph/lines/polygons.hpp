// Whether points lie inside polygons, on the plane or the sphere.
//
// A point is inside a feature if a ray from it crosses the feature's rings an odd number of times,
// so holes need no special case. The rays are sorted, and each side looks only at those it spans.
#pragma once

#include <algorithm>
#include <vector>

#include "../support/errors.hpp"
#include "point_tree.hpp"

namespace dispergraph::lines {

// The rings of one feature come in a row. On the sphere, a feature must fit in a hemisphere, and
// its sides are great circles. A point on a ring may count either way.
inline Flags in_polygons(const std::vector<Spot>& spots, const Lines& rings, const Indices& feature,
                         Surface surface, const Control& control = Control()) {
  std::vector<Position> positions;
  positions.reserve(spots.size());
  for (const Spot& spot : spots) positions.push_back(surface.position(spot));
  const PointTree tree(positions, control);
  Flags is_inside(spots.size(), 0);
  for (Index first = 0, end = 0; first < rings.size(); first = end) {
    control.check_interrupt();
    while (end < rings.size() && feature[end] == feature[first]) ++end;
    std::vector<Position> corners;
    Box box;
    for (Index spot = rings.first(first); spot <= rings.last(end - 1); ++spot) {
      box.add(corners.emplace_back(surface.position(rings.spots[spot])));
    }
    const Position centre = (box.low + box.high) * 0.5;
    double radius = 0;
    for (const Position& corner : corners) radius = std::max(radius, norm(corner - centre));

    // Seen from the middle of the sphere, great circles are straight.
    const Spot middle = surface.spot(centre);
    const Position east{-std::sin(middle.x * degree), std::cos(middle.x * degree), 0};
    const Position up = surface.position(middle) * (1 / earth_radius);
    const auto is_in_front = [&](const Position& at) {
      return !surface.is_sphere || dot(at, up) > 0;
    };
    const auto flat = [&](const Position& at) {
      if (!surface.is_sphere) return Spot{at.x, at.y};
      return Spot{dot(at, east) / dot(at, up), dot(at, cross(up, east)) / dot(at, up)};
    };
    if (!std::all_of(corners.begin(), corners.end(), is_in_front)) {
      throw LimitError("a polygon is wider than a hemisphere");
    }
    struct Ray {
      Spot from;
      Index point;
      bool is_odd;
    };
    std::vector<Ray> rays;
    const double reach = surface.is_sphere ? 2 * radius : radius;
    tree.search(Corridor(centre, centre, reach), [&](Index point) {
      if (is_inside[point] == 0 && is_in_front(positions[point])) {
        rays.push_back({flat(positions[point]), point, false});
      }
    });
    std::sort(rays.begin(), rays.end(),
              [](const Ray& a, const Ray& b) { return a.from.y < b.from.y; });
    for (Index ring = first; ring < end && !rays.empty(); ++ring) {
      for (Index step = rings.first(ring); step < rings.last(ring); ++step) {
        Spot low = flat(corners[step - rings.first(first)]);
        Spot high = flat(corners[step + 1 - rings.first(first)]);
        if (low.y > high.y) std::swap(low, high);
        auto ray = std::partition_point(rays.begin(), rays.end(),
                                        [&](const Ray& own) { return own.from.y < low.y; });
        for (; ray != rays.end() && ray->from.y < high.y; ++ray) {
          const double share = (ray->from.y - low.y) / (high.y - low.y);
          if (ray->from.x < low.x + share * (high.x - low.x)) ray->is_odd = !ray->is_odd;
        }
      }
    }
    for (const Ray& ray : rays) is_inside[ray.point] = ray.is_odd ? 1 : 0;
  }
  return is_inside;
}

}  // namespace dispergraph::lines
