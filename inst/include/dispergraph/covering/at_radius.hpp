// A covering problem at one radius, in ticks.
//
// Each step splits the territory further: at the borders of the avoided zones, of what sites can
// reach, and of what existing points cover. The problem's vertices keep their numbers.
#pragma once

#include <algorithm>
#include <cmath>
#include <deque>
#include <limits>
#include <utility>
#include <vector>

#include "../siting/start.hpp"
#include "problem.hpp"
#include "solution.hpp"

namespace dispergraph::covering {

class AtRadius {
 public:
  // If `is_lenient`, given points are forgiven their noise, so that those of an earlier result
  // still cover what they did. A bisection would count that as distance.
  AtRadius(const Problem& problem, Delta radius, bool is_lenient)
      : problem_(problem),
        scale_(problem.ruled().scale(radius)),
        leeway_(problem.ruled().leeway(scale_, radius)),
        radius_(scale_.delta() + (is_lenient ? problem.given_ends() * leeway_ : 0)),
        existing_radius_(scale_.delta() + (is_lenient ? 4 * leeway_ : 0)),
        first_{problem.ruled().in_ticks(scale_, Rounding::down), problem.needs_vertex(),
               problem.needs_edge()},
        zones_(problem.ruled().avoided_zones(scale_, 2 * leeway_, Rounding::down)) {
    if (!zones_.empty()) steps_.emplace_back(first_, close_zones(first_, zones_));
    keep_reachable();
    checked_steps_ = steps_.size();
    if (!problem.existing().empty()) {
      steps_.push_back(without_covered(territory(), Coverage(territory(), existing_balls())));
    }
  }

  // What is left to cover.
  const Territory& territory() const { return after(steps_.size()); }
  Length radius() const { return radius_; }
  const Unreachable& unreachable() const { return unreachable_; }

  // From the problem's network.
  Placement project(const std::vector<RealPoint>& points) const {
    return projected(points, steps_.size());
  }

  // Up to their noise.
  bool is_covered_by(const std::vector<RealPoint>& points, const Control& control) const {
    return reaches_all(after(checked_steps_),
                       with_vertices(projected(points, checked_steps_), problem_.existing()),
                       scale_.delta() + 8 * leeway_, control);
  }

  // Checks the centres, and puts them on the problem's network.
  std::vector<RealPoint> lift(Placement centres, const Control& control) const {
    for (std::size_t step = steps_.size(); step > checked_steps_; --step) lift_once(centres, step);
    const Indices& existing = problem_.existing();
    check_cover(after(checked_steps_), centres, existing.empty() ? radius_ : existing_radius_,
                control, existing);
    return lifted(std::move(centres), checked_steps_);
  }

  // The same for centres that need be no cover.
  std::vector<RealPoint> lift_sites(Placement centres) const {
    check_sites(territory(), centres);
    return lifted(std::move(centres), steps_.size());
  }

  // And for places that need be no sites.
  std::vector<RealPoint> lift_places(Placement places) const {
    return lifted(std::move(places), steps_.size(), /*are_sites=*/false);
  }

 private:
  std::vector<RealPoint> lifted(Placement centres, std::size_t steps, bool are_sites = true) const {
    for (std::size_t step = steps; step > 0; --step) lift_once(centres, step);
    if (are_sites && !zones_.empty()) check_zones(first_, centres, zones_);
    std::vector<RealPoint> points;
    points.reserve(centres.size());
    for (const Point& centre : centres)
      points.push_back(in_units(problem_.network(), centre, scale_));
    return points;
  }

  const Territory& after(std::size_t steps) const {
    return steps == 0 ? first_ : steps_[steps - 1].territory();
  }
  void lift_once(Placement& points, std::size_t step) const {
    for (Point& point : points) point = steps_[step - 1].split().lift(point);
  }
  Placement projected(const std::vector<RealPoint>& points, std::size_t steps) const {
    Placement own = on_ticks(first_, scale_, points);
    for (std::size_t step = 0; step < steps; ++step)
      own = steps_[step].split().project(std::move(own));
    return own;
  }

  std::vector<Zone> existing_balls() const {
    std::vector<Zone> balls;
    for (const Index vertex : problem_.existing()) balls.push_back({vertex, existing_radius_});
    return balls;
  }

  // From the last territory to the caller's network.
  RealPoint on_whole(Point point) const {
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step)
      point = step->split().lift(point);
    return problem_.ruled().lift(in_units(problem_.network(), point, scale_));
  }
  Region::Stretch on_whole(Index edge) const {
    Length start = 0;
    const Length length = territory().length(edge);
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
      start += step->split().piece(edge).start;
      edge = step->split().piece(edge).edge;
    }
    const double real = problem_.network().length(edge);
    const double end =
        start + length == first_.length(edge) ? real : scale_.in_units(start + length);
    return problem_.ruled().lift_stretch(
        {edge, std::min(scale_.in_units(start), real), std::min(end, real)});
  }

  void keep_reachable() {
    const Territory& whole = territory();
    if (whole.is_all_open()) return;
    std::vector<Zone> balls = existing_balls();
    for (Index vertex = 0; vertex < whole.vertex_count; ++vertex) {
      if (whole.is_open_vertex(vertex)) balls.push_back({vertex, radius_});
    }
    const Coverage reach(whole, balls);
    const auto is_all_reached = [&](Index edge) {
      return whole.is_open_edge(edge) || reach.has(edge, 0, whole.length(edge));
    };
    bool misses_any = false;
    for (Index edge = 0; edge < whole.edge_count(); ++edge) {
      misses_any = misses_any || (whole.is_needed_edge(edge) && !is_all_reached(edge));
    }
    for (Index vertex = 0; vertex < whole.vertex_count; ++vertex) {
      misses_any = misses_any || (whole.is_needed_vertex(vertex) && reach.spare(vertex) < 0);
    }
    if (!misses_any) return;
    find_farthest(balls);
    // Otherwise noise would decide which of two sites that reach equally far is needed.
    const double radius = scale_.in_units(scale_.delta());
    const Length margin = 4 * leeway_ + scale_.leeway(4 * noise(radius, radius, radius));
    for (Zone& ball : balls) ball.radius = RuledNetwork::eased(scale_.delta(), margin);
    const Coverage surely(whole, balls);
    Placement borders = surely.borders(whole);
    const auto is_needless = [&](const Point& border) { return is_all_reached(border.edge); };
    borders.erase(std::remove_if(borders.begin(), borders.end(), is_needless), borders.end());
    steps_.emplace_back(
        whole, Split<Length>(whole, borders),
        [&](Index edge, Length start, Length end) {
          return is_all_reached(edge) || surely.has(edge, start, end);
        },
        [&](const Point& place) { return reach.has(place); });
    list_unreachable(whole);
  }

  void find_farthest(const std::vector<Zone>& balls) {
    const Territory& whole = territory();
    std::vector<RealPoint> sources;
    sources.reserve(balls.size());
    for (const Zone& ball : balls) sources.push_back(RealPoint::at_vertex(ball.vertex));
    const Farthest<double> farthest = farthest_place(
        in_doubles(whole), sources, ShortestPaths<double>::unreached,
        [&](Index each) { return whole.is_needed_vertex(each); },
        [&](Index each) { return whole.is_needed_edge(each) && !whole.is_open_edge(each); },
        Control());
    unreachable_.farthest = on_whole(farthest.place_on(whole));
    const double radius = farthest.twice_distance / 2 * scale_.in_units(2) / 2;
    // What the rounding took off comes back.
    unreachable_.least_radius = farthest.twice_distance == ShortestPaths<double>::unreached
                                    ? std::numeric_limits<double>::infinity()
                                    : radius * (scale_.common_unit() > 0 ? 1 : 1 + 2e-12);
  }

  void list_unreachable(const Territory& whole) {
    const Territory& fine = territory();
    const Split<Length>& split = steps_.back().split();
    Flags is_listed = fine.needs_vertex;
    std::vector<Region::Stretch>& stretches = unreachable_.stretches;
    for (Index piece = 0; piece < fine.edge_count(); ++piece) {
      if (fine.is_needed_edge(piece) || !whole.is_needed_edge(split.piece(piece).edge)) continue;
      const Region::Stretch stretch = on_whole(piece);
      const bool goes_on = !stretches.empty() && stretches.back().edge == stretch.edge &&
                           stretches.back().end == stretch.start &&
                           !fine.is_needed_vertex(fine.from(piece));
      if (goes_on) {
        stretches.back().end = stretch.end;
      } else {
        stretches.push_back(stretch);
      }
      is_listed[fine.from(piece)] = is_listed[fine.to(piece)] = 1;
    }
    for (Index vertex = 0; vertex < whole.vertex_count; ++vertex) {
      if (is_listed[vertex] != 0 || !whole.is_needed_vertex(vertex)) continue;
      unreachable_.places.push_back(on_whole(Point::at_vertex(vertex)));
    }
    const Span points = problem_.point_vertices();
    for (Index point = 0; point < points.size(); ++point) {
      if (!fine.is_needed_vertex(points[point])) unreachable_.points.push_back(point);
    }
  }

  const Problem& problem_;
  TickScale scale_;
  Length leeway_, radius_, existing_radius_;
  Territory first_;
  std::vector<Zone> zones_;
  std::deque<SplitTerritory> steps_;
  std::size_t checked_steps_ = 0;  // those that leave the demand which a cover must reach
  Unreachable unreachable_;
};

}  // namespace dispergraph::covering
