// The entry points: measure the problem in ticks, solve, check the cover and convert back.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "at_radius.hpp"
#include "radii.hpp"
#include "regimes.hpp"

namespace dispergraph {

struct Covering {
  Count size = 0;
  Count lower_bound = 0;
  Methods methods;
  std::vector<RealPoint> points;
  Unreachable skipped{};
};

namespace covering {

// The task's own radius and start are not used. All points lie on the problem's network. The
// `witnesses` of an earlier bound, if given, are replaced by its own.
inline Covering cover_at(const AtRadius& at_radius, Task task, const std::vector<RealPoint>& start,
                         std::vector<RealPoint>* witnesses = nullptr) {
  task.delta = at_radius.radius();
  task.start = at_radius.project(start);
  if (witnesses != nullptr) task.witnesses = at_radius.project(*witnesses);
  Solution solution = solve(at_radius.territory(), task);
  if (witnesses != nullptr) *witnesses = at_radius.lift_places(std::move(solution.witnesses));
  if (solution.methods.empty()) solution.methods = {Method::reductions};
  Covering result{
      solution.size, solution.lower_bound, solution.methods, {}, at_radius.unreachable()};
  if (!task.options.list_points) return result;
  if (static_cast<Count>(solution.points.size()) != solution.size) {
    throw InternalError("the points listed are not the points counted");
  }
  task.control.check_interrupt();
  // A cover that is not the least may repeat a point that a reduction fixed.
  if (solution.size > solution.lower_bound) sort_without_repeats(solution.points);
  result.points = at_radius.lift(std::move(solution.points), task.control);
  result.size = size_of(result.points);
  return result;
}

// The same problem at a rounded radius, if it is small and has one. What is skipped depends on the
// radius itself.
inline std::optional<AtRadius> rounded(const Problem& problem, const AtRadius& at_radius,
                                       Delta radius) {
  constexpr Count most_points = 100;
  constexpr Index most_edges = 2000;
  if (problem.network().edge_count() > most_edges || !at_radius.unreachable().is_empty() ||
      !rounded_radius(problem, radius, 1)) {
    return std::nullopt;
  }
  Options first_cover;
  first_cover.list_points = false;
  first_cover.search.max_work = 0;
  Control control;
  const Covering first = cover_at(at_radius, {0, first_cover, control}, {});
  if (first.size == first.lower_bound || first.size > most_points) return std::nullopt;
  const std::optional<Delta> lower = rounded_radius(problem, radius, first.size);
  if (!lower) return std::nullopt;
  return std::optional<AtRadius>(std::in_place, problem, *lower, /*is_lenient=*/true);
}

// The points on the problem's network. Throws BadStart unless they are sites.
inline std::vector<RealPoint> checked_start(const Problem& problem,
                                            const std::vector<RealPoint>& start) {
  return checked_sites(problem.ruled(), start, 0, problem.ruled().longest_edge());
}

inline void check_start_covers(const AtRadius& at_radius, const std::vector<RealPoint>& start,
                               const Control& control) {
  if (!start.empty() && !at_radius.is_covered_by(start, control))
    throw BadStart("leave some demand out of reach", none);
}

// Throws if the checked start shows that the bound is false. A start is forgiven more noise than a
// bound allows for, so it must be a cover on the solver's own ticks.
inline void check_bound_on_start(const AtRadius& at_radius, const std::vector<RealPoint>& start,
                                 Count bound, const Control& control) {
  if (size_of(start) >= bound) return;
  Placement centres = at_radius.project(start);
  sort_points(centres);
  if (are_sites(at_radius.territory(), centres) &&
      reaches_all(at_radius.territory(), centres, at_radius.radius(), control)) {
    throw InternalError("the bound is above the start");
  }
}

}  // namespace covering

// The fewest points that leave no demand farther than the radius from one of them or an existing
// one, or if time runs out, the best cover found and a proven bound.
inline Covering cover(const RealNetwork& network, Delta radius, Options options = {},
                      const SiteRules& rules = {}, const Demand& demand = {}) {
  options = stopping_at_gap(std::move(options));
  const covering::Problem problem(network, rules, demand);
  const covering::AtRadius at_radius(problem, radius, /*is_lenient=*/true);
  if (!demand.skips_unreachable && !at_radius.unreachable().is_empty()) {
    throw Uncoverable(at_radius.unreachable());
  }
  check_countable(network, 2 * radius.value());
  const std::vector<RealPoint> start = covering::checked_start(problem, options.start);
  options.search.seed = seed_after(options.search.seed, start);
  Control control(options.callbacks);
  Standing standing = Standing::of_cover(control);
  covering::check_start_covers(at_radius, start, control);
  if (!start.empty()) standing.note(0, size_of(start));
  const std::optional<covering::AtRadius> rounded = covering::rounded(problem, at_radius, radius);
  Covering result = covering::cover_at(rounded ? *rounded : at_radius,
                                       {0, options, control, std::nullopt, {&standing}}, start);
  if (!start.empty() && size_of(start) <= result.size) {
    covering::check_bound_on_start(at_radius, start, result.lower_bound, control);
    result.size = size_of(start);
    result.lower_bound = std::min(result.lower_bound, result.size);
    result.methods.insert(Method::start);
    if (options.list_points) result.points = start;
  }
  for (RealPoint& point : result.points) point = problem.ruled().lift(point);
  return result;
}

struct WorstServed {
  std::optional<RealPoint> place;  // unless there is no demand
  double distance = 0;             // infinite where no point is connected
};

// The demand that is farthest from its nearest point.
inline WorstServed covering_radius(const RealNetwork& network, const std::vector<RealPoint>& points,
                                   const Demand& demand = {}, const Control& control = Control()) {
  const covering::Problem problem(network, {}, demand);
  const Farthest<double> farthest = problem.farthest_from(problem.ruled().project(points), control);
  if (farthest.vertex == none && farthest.edge == none) return {};
  const bool is_cut_off = farthest.twice_distance == ShortestPaths<double>::unreached;
  return {problem.ruled().lift(farthest.place_on(problem.network())),
          is_cut_off ? std::numeric_limits<double>::infinity() : farthest.twice_distance / 2};
}

}  // namespace dispergraph
