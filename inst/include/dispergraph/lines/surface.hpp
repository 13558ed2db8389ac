// Lines on a plane, or on the sphere that sf uses by default. Both are measured in three
// dimensions, where the date line and the poles are places like any other.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "../support/lists.hpp"

namespace dispergraph::lines {

// Plane coordinates, or longitude and latitude in degrees.
struct Spot {
  double x, y;
};

// A step runs from a spot to the next one on its line, and has the number of the first.
struct Lines {
  std::vector<Spot> spots;
  Indices starts{0};  // of each line, and the end of the last
  // Empty, or for each spot the node that its source says it is, or none. Such a spot joins no
  // other stated node and no line that passes it, however close.
  Indices stated_nodes{};

  Index stated_node(Index spot) const { return stated_nodes.empty() ? none : stated_nodes[spot]; }
  Index size() const { return size_of(starts) - 1; }
  Index first(Index line) const { return starts[line]; }
  Index last(Index line) const { return starts[line + 1] - 1; }
  void close_line() { starts.push_back(size_of(spots)); }
};

struct Position {
  double x, y, z;

  double operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
  Position operator+(const Position& to) const { return {x + to.x, y + to.y, z + to.z}; }
  Position operator-(const Position& to) const { return {x - to.x, y - to.y, z - to.z}; }
  Position operator*(double by) const { return {x * by, y * by, z * by}; }
  bool operator==(const Position& to) const { return x == to.x && y == to.y && z == to.z; }
};

inline double dot(const Position& a, const Position& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
inline Position cross(const Position& a, const Position& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double norm(const Position& way) { return std::sqrt(dot(way, way)); }

inline constexpr double earth_radius = 6371010;
inline constexpr double degree = 3.14159265358979323846 / 180;

struct Surface {
  bool is_sphere = false;

  Position position(const Spot& spot) const {
    if (!is_sphere) return {spot.x, spot.y, 0};
    const double width = earth_radius * std::cos(spot.y * degree);
    return {width * std::cos(spot.x * degree), width * std::sin(spot.x * degree),
            earth_radius * std::sin(spot.y * degree)};
  }

  // Of the longitudes that name the position, this is the one closest to that of `beside`.
  Spot spot(const Position& at, const Spot& beside = {0, 0}) const {
    if (!is_sphere) return {at.x, at.y};
    return {beside.x + std::remainder(std::atan2(at.y, at.x) / degree - beside.x, 360),
            std::atan2(at.z, std::hypot(at.x, at.y)) / degree};
  }

  double span(const Spot& from, const Spot& to) const {
    if (!is_sphere) return std::hypot(to.x - from.x, to.y - from.y);
    const double north = std::sin((to.y - from.y) * degree / 2);
    const double east = std::sin((to.x - from.x) * degree / 2);
    const double haversine =
        north * north + std::cos(from.y * degree) * std::cos(to.y * degree) * (east * east);
    return 2 * earth_radius * std::asin(std::sqrt(std::min(haversine, 1.0)));
  }

  // The distance in three dimensions between two positions that are `span` apart.
  double chord(double span) const {
    if (!is_sphere) return span;
    return 2 * earth_radius * std::sin(std::min(span / (2 * earth_radius), 90 * degree));
  }

  double length(const Lines& lines, Index line) const {
    double total = 0;
    for (Index step = lines.first(line); step < lines.last(line); ++step) {
      total += span(lines.spots[step], lines.spots[step + 1]);
    }
    return total;
  }
};

// The shortest way between two positions.
struct Segment {
  Surface surface;
  Position from, to;

  struct Foot {
    Position position;
    double share;  // of the way, from 0 to 1
    double distance;
  };

  Position at(double share) const {
    if (share == 0 || share == 1 || from == to) return share == 0 ? from : to;
    if (!surface.is_sphere) return from + (to - from) * share;
    const double angle = std::atan2(norm(normal()), dot(from, to));
    const Position ahead = cross(normal(), from) * (1 / norm(normal()));
    return from * std::cos(share * angle) + ahead * std::sin(share * angle);
  }

  Foot foot(const Position& point) const {
    const Position way = to - from;
    if (way == Position{0, 0, 0}) return {from, 0, norm(point - from)};
    double share = dot(point - from, way) / dot(way, way);
    Position nearest = from + way * share;
    if (surface.is_sphere) {
      const Position pole = normal() * (1 / norm(normal()));
      const auto angle_to = [&](const Position& end) {
        return std::atan2(dot(cross(from, end - from), pole), dot(from, end));
      };
      nearest = point - pole * dot(point - from, pole);
      nearest = nearest * (earth_radius / norm(nearest));
      share = angle_to(nearest) / angle_to(to);
    }
    if (share > 0 && share < 1) return {nearest, share, norm(point - nearest)};
    const bool is_behind = norm(point - from) <= norm(point - to);
    const Position& end = is_behind ? from : to;
    return {end, is_behind ? 0.0 : 1.0, norm(point - end)};
  }

  // Whether the point is within `radius` of a place strictly between the ends. Map editors draw
  // straight lines in degrees, so a point on that line counts as well as one on the great circle.
  bool passes(const Position& point, double radius) const {
    const Foot nearest = foot(point);
    if (nearest.share == 0 || nearest.share == 1) return false;
    if (nearest.distance <= radius || !surface.is_sphere) return nearest.distance <= radius;
    const Spot centre = surface.spot(point);
    const auto flat = [&](const Position& end) {
      const Spot spot = surface.spot(end, centre);
      return Position{(spot.x - centre.x) * std::cos(centre.y * degree), spot.y - centre.y, 0};
    };
    return Segment{{}, flat(from), flat(to)}.foot({0, 0, 0}).distance * degree * earth_radius <=
           radius;
  }

  // Neither of those two lines leaves the chord by more than this.
  double bulge() const {
    if (!surface.is_sphere) return 0;
    const double chord = norm(to - from);
    const double least_width =
        std::sqrt(std::min(from.x * from.x + from.y * from.y, to.x * to.x + to.y * to.y) + 1);
    return std::min(chord, chord * chord / least_width);
  }

  // Points to the left of the way. It is zero if the ends are one.
  Position normal() const { return cross(surface.is_sphere ? from : Position{0, 0, 1}, to - from); }
};

}  // namespace dispergraph::lines
