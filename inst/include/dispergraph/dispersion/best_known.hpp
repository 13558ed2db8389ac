// The best placement and the best bound so far, from whichever method.
#pragma once

#include <algorithm>
#include <utility>

#include "task.hpp"

namespace dispergraph {

class BestKnown {
 public:
  const Placement& points() const { return points_; }
  const Placement& last_packing() const { return last_packing_; }
  Count upper_bound() const { return bound_.upper_bound; }
  bool settles(const Task& task) const {
    return packing::is_settled(size_of(points_), upper_bound(), task.wanted);
  }

  // More points than this are not needed, or do not fit.
  Index enough(const Task& task) const {
    return static_cast<Index>(std::min(upper_bound(), task.wanted.value_or(most_indices)));
  }

  void report(const Task& task) const { task.reporter.note(size_of(points_), upper_bound()); }

  void offer_points(Placement points, const Methods& methods) {
    if (points.size() <= points_.size()) return;
    points_ = std::move(points);
    found_by_ = methods;
  }
  void offer_bound(Count bound, const Methods& methods) { bound_.offer_bound(bound, methods); }

  // From an exact model, whose columns stand for the points `point_of(column)`.
  template <class PointOf>
  void offer(packing::Outcome outcome, PointOf point_of) {
    Placement points;
    for (const Index column : outcome.chosen) points.push_back(point_of(column));
    last_packing_ = points;
    offer_points(std::move(points), outcome.found_by);
    outcome.bounded_by.insert(Method::reductions);
    offer_bound(outcome.upper_bound, outcome.bounded_by);
  }

  Solution solution() && {
    if (size_of(points_) > upper_bound()) throw InternalError("the bound is below a placement");
    add_methods(found_by_, bound_.bounded_by);
    return {size_of(points_), upper_bound(), std::move(points_), found_by_};
  }

 private:
  Placement points_;
  Placement last_packing_;  // even if it was no gain
  Methods found_by_;
  packing::Outcome bound_;
};

}  // namespace dispergraph
