// What the solvers of dispersion and covering are given, and how they pass it on.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "../network/ticks.hpp"
#include "../packing/options.hpp"
#include "../support/control.hpp"
#include "../support/errors.hpp"
#include "../support/method.hpp"
#include "../support/workers.hpp"

namespace dispergraph {

struct Options {
  bool list_points = true;        // false counts them only
  Count max_points = 50'000'000;  // more than this throws TooManyPoints, if they are to be listed
  Count max_model_size = 60'000'000;  // entries of a packing model
  // In one delta. On a finer grid most columns are near twins, and refinement does better.
  Length max_grid_steps = 24;
  packing::Options search;
  Callbacks callbacks;
  // A placement to go on from. The answer is never worse, and an invalid one throws BadStart.
  std::vector<RealPoint> start{};
  // The search stops once its answer and its bound differ by this share of the smaller.
  double gap = 0;
  Workers* workers = nullptr;     // share the tiles of a large network with real lengths
  bool searches_segments = true;  // of a small network, in turn with witness refinement
};

// The same options, with callbacks that treat a gap that is small enough as the deadline. Progress
// comes between rounds, so the moment of that stop does not depend on the clock.
inline Options stopping_at_gap(Options options) {
  const double gap = std::exchange(options.gap, 0);
  if (!(gap >= 0 && gap < 1)) throw std::invalid_argument("the gap must be from 0 to below 1");
  if (gap == 0) return options;
  // The outside solver answers at no fixed round.
  if (!options.search.prefer_integer_solver) options.search.integer_solver = nullptr;
  const auto is_close = std::make_shared<bool>(false);
  Callbacks& callbacks = options.callbacks;
  callbacks.out_of_time = [is_close, is_late = callbacks.out_of_time] {
    return *is_close || (is_late && is_late());
  };
  callbacks.progress = [is_close, gap, show = callbacks.progress](double best, double bound) {
    *is_close = *is_close || std::abs(bound - best) <= gap * std::min(best, bound);
    if (show) show(best, bound);
  };
  return options;
}

inline void check_site_count(Count count, const Options& options) {
  if (count < 1) throw std::invalid_argument("the number of points must be positive");
  if (count > options.max_points) throw TooManyPoints(count);
}

// Callers hold counts in doubles, where a larger one would be rounded.
inline void check_countable(const RealNetwork& network, double spacing) {
  if (total_length(network) / spacing + network.edge_count() + network.vertex_count > 0x1p53) {
    throw LimitError("about 2^53 points or more would fit");
  }
}

struct Task {
  Length delta;  // or the radius of a cover
  const Options& options;
  Control& control;
  // If given, the only question is whether this many points fit, or are enough.
  std::optional<Count> wanted{};
  Reporter reporter{};
  // Where an earlier placement had its points. Carried through reductions, they may conflict.
  Placement start{};
  Count known_bound = no_bound;  // on the points that fit, from outside the search
  Method bounded_by = Method::earlier_bound;
  Count* work_done = nullptr;  // if given, searches add theirs
  Placement witnesses{};       // that gave the bound at a similar distance

  void spend(Count work) const {
    if (work_done != nullptr) *work_done += work;
  }

  // The task that is left on `part` once some points are placed.
  template <class Part>
  Task on(const Part& part, Count placed = 0) const {
    const auto projected = [&](const Placement& points) {
      return points.empty() ? Placement() : part.project(points);
    };
    return {delta,
            options,
            control,
            wanted ? std::optional(*wanted - placed) : std::nullopt,
            reporter.after(placed),
            projected(start),
            known_bound - placed,
            bounded_by,
            work_done,
            projected(witnesses)};
  }

  packing::Options search_options() const {
    packing::Options search = options.search;
    search.wanted = wanted;
    search.reporter = reporter;
    search.known_bound = known_bound;
    return search;
  }

  // Whether to list points, of which there will be at least `count`.
  bool lists(Count count) const {
    if (options.list_points && count > options.max_points) throw TooManyPoints(count);
    return options.list_points;
  }
};

// Adds the solution for one part of a network, whose points `part.lift()` carries over.
template <class Answer, class Part>
void add_part(Answer& whole, Answer solution, const Part& part) {
  whole.size += solution.size;
  whole.bound() += solution.bound();
  add_methods(whole.methods, solution.methods);
  for (const Point& point : solution.points) whole.points.push_back(part.lift(point));
}

// Only covering returns its witnesses, and has an overload for them.
template <class Answer, class Reduction>
void lift_witnesses(Answer& /*solution*/, const Reduction& /*reduction*/) {}

// Reduces the network, calls `solve(network, task)` on what is left, and lifts its solution.
template <class Reduction, class Whole, class Solve>
auto solve_reduced(const Whole& network, const Task& task, Solve solve) {
  if (!Reduction::applies(network, task.delta)) return solve(network, task);
  task.control.check_interrupt();
  const Reduction reduction(network, task.delta);
  task.lists(reduction.gain());
  auto solution = solve(reduction.reduced(), task.on(reduction, reduction.gain()));
  solution.size += reduction.gain();
  solution.bound() += reduction.gain();
  lift_witnesses(solution, reduction);
  if (task.lists(solution.size)) {
    reduction.lift(solution.points);
  } else {
    solution.points.clear();  // they lie on the reduced network
  }
  return solution;
}

}  // namespace dispergraph
