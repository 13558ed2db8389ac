// The p-centre: at most k points with the least radius, by a search on the radius.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../siting/distance_search.hpp"
#include "cover.hpp"
#include "first_centres.hpp"

namespace dispergraph {

struct Centres {
  Covering cover;  // its `lower_bound` is on the number of points at this radius
  double radius = 0;
  double radius_lower_bound = 0;
  bool is_optimal = false;
};

namespace covering {

class RadiusQuestion final : public DistanceQuestion {
 public:
  RadiusQuestion(const RealNetwork& network, Count count, const SiteRules& rules,
                 const Demand& demand)
      : problem_(network, rules, demand),
        count_(count),
        skips_unreachable_(demand.skips_unreachable),
        optima_(optimal_radii(problem_, count)) {
    const double longest = problem_.ruled().longest_edge();
    least_radius_ =
        0x1p-40 * std::max(longest > 0 ? longest : 1, problem_.ruled().avoid_distance());
  }

  Traits traits() const override {
    Traits traits{optima_,
                  count_,
                  least_radius_,
                  budget::probe_per_edge * problem_.network().edge_count(),
                  /*exponent=*/0.55,
                  /*greedy_trust=*/0.4,
                  /*first_shortfall=*/0.35,
                  /*keeps_witnesses=*/true};
    // The guess may be too low, and a probe near the optimum leaves a greedy answer standing long.
    traits.first_margin = 0.09;
    return traits;
  }

  Trial probe(const Probe& probe, Control& control) const override {
    const AtRadius at_radius(problem_, {probe.value}, /*is_lenient=*/false);
    if (!at_radius.unreachable().is_empty() || needs_too_many(at_radius))
      return {count_ + 1, count_ + 1};
    Count work = 0;
    Task task{0, probe.options, control, count_};
    task.work_done = &work;
    std::vector<RealPoint> witnesses = probe.witnesses;
    Covering cover = cover_at(at_radius, task, probe.hints, &witnesses);
    if (probe.value == least_radius_) move_to_ends(cover.points);
    return {cover.size, cover.lower_bound,   std::move(cover.methods), std::move(cover.points),
            work,       std::move(witnesses)};
  }

  // Points that are left over are spent if they make the radius smaller.
  double measure(std::vector<RealPoint>& points, Control& control) const override {
    const double radius = radius_of(points, control);
    if (!first_ || size_of(points) == count_) return radius;
    return take_if_better(points, radius, first_->completed(points, control), control);
  }

  double polish(std::vector<RealPoint>& points, const Bisection& range,
                Control& control) const override {
    constexpr int most_slides = 8;
    if (!problem_.network().has_open_edge() || range.low < least_radius_) return range.high;
    // A simple fraction would have coarse ticks.
    const AtRadius at_radius(problem_, {range.low * (1 - 1.2345e-7)}, /*is_lenient=*/false);
    Random random(1);
    double radius = range.high;
    // A centre that has come to a vertex may go on along another edge.
    for (int slides = 0, idle = 0; slides < most_slides && idle < 2; ++slides) {
      Placement slid = slid_closest(at_radius.territory(), at_radius.radius(),
                                    at_radius.project(points), random, control);
      const double before = radius;
      radius = take_if_better(points, radius, at_radius.lift_sites(std::move(slid)), control);
      idle = radius < before ? 0 : idle + 1;
    }
    return radius;
  }

  Centres solve(Options options) {
    const std::vector<RealPoint> start = checked_start(problem_, options.start);
    if (size_of(start) > count_) throw BadStart("are too many", none);
    options.search.seed = seed_after(options.search.seed, start);
    Control control(options.callbacks);
    Covering cover = cover_components(for_probes(options), control);
    Findings findings{Bisection(optima_), {}, cover.lower_bound, cover.methods};
    findings.range.high = Bisection::infinity;
    findings.is_bounded = true;  // by 0
    if (Waypoints::suits(problem_.network(), count_)) first_.emplace(problem_, count_);
    find_first_answer(findings, std::move(cover.points), start, control);
    DistanceSearch(*this, options, control).improve(findings);

    for (RealPoint& point : findings.points) point = problem_.ruled().lift(point);
    const Verdict verdict = verdict_of(findings);
    return {{size_of(findings.points), findings.bound, findings.methods, std::move(findings.points),
             std::move(cover.skipped)},
            verdict.value,
            verdict.bound,
            verdict.is_optimal};
  }

 private:
  // With one point for each, which also shows what no radius reaches.
  Covering cover_components(const Options& options, Control& control) {
    const AtRadius endless(problem_, {endless_distance(problem_.network())}, /*is_lenient=*/false);
    const bool reaches_all = endless.unreachable().is_empty();
    if (!skips_unreachable_ && !reaches_all) throw Uncoverable(endless.unreachable());
    Covering cover = cover_at(endless, {0, options, control, count_}, {});
    if (cover.size > count_) {
      for (RealPoint& point : cover.points) point = problem_.ruled().lift(point);
      throw TooFewPoints(std::move(cover.points));
    }
    if (!reaches_all) problem_.keep_components_with(cover.points);
    return cover;
  }

  void find_first_answer(Findings& findings, std::vector<RealPoint> points,
                         std::vector<RealPoint> start, Control& control) const {
    // For many points, the greedy cover of the first probe is far better.
    const int most_rounds = count_ > 50 ? 1 : 4;
    // The points for the components stand anywhere, so they only serve if vertices will not do.
    std::vector<RealPoint> own = first_ ? first_->completed({}, control) : points;
    double radius = radius_of(own, control);
    if (radius < endless_distance(problem_.network())) {
      points = std::move(own);
    } else {
      radius = measure(points, control);
    }
    Allowance allowance(control);
    for (int round = 0; first_ && round < most_rounds; ++round) {
      if (radius == 0 || !allowance.grants(9 * first_->pass_work())) break;
      std::vector<RealPoint> moved = first_->recentred(points, control);
      if (moved == points) break;
      points = std::move(moved);
      radius = measure(points, control);
      findings.offer(points, radius);
    }
    findings.offer(std::move(points), radius);
    if (!start.empty()) {
      radius = measure(start, control);
      if (radius < findings.range.high) findings.methods.insert(Method::start);
      findings.offer(std::move(start), radius);
    }
    if (!first_ || findings.range.high == 0) return;
    findings.range.limit(first_->least_radius(control));
    add_methods(findings.methods, {Method::greedy, Method::dispersion_bound});
  }

  double radius_of(const std::vector<RealPoint>& points, const Control& control) const {
    return problem_.farthest_from(points, control).twice_distance / 2;
  }

  // Returns the radius of the points that are left.
  double take_if_better(std::vector<RealPoint>& points, double radius,
                        std::vector<RealPoint> others, const Control& control) const {
    sort_without_repeats(others);
    const double own = radius_of(others, control);
    if (own >= radius * (1 - Bisection::precision / 8)) return radius;
    points = std::move(others);
    return own;
  }

  // Each stretch of more than twice the radius needs a point inside.
  bool needs_too_many(const AtRadius& at_radius) const {
    const Territory& territory = at_radius.territory();
    Count inside = 0;
    for (Index edge = 0; edge < territory.edge_count() && inside <= count_; ++edge) {
      if (territory.is_needed_edge(edge))
        inside += (territory.length(edge) - 1) / (2 * at_radius.radius());
    }
    return inside > count_;
  }

  // So small a radius stands for 0.
  void move_to_ends(std::vector<RealPoint>& points) const {
    const RealNetwork& network = problem_.network();
    for (RealPoint& point : points) {
      if (point.is_vertex()) continue;
      const bool is_first = 2 * point.offset < network.length(point.edge);
      const Index end = is_first ? network.from(point.edge) : network.to(point.edge);
      const double way = is_first ? point.offset : network.length(point.edge) - point.offset;
      if (way <= 2 * least_radius_) point = RealPoint::at_vertex(end);
    }
  }

  Problem problem_;
  Count count_;
  bool skips_unreachable_;
  Bisection::Optima optima_;
  double least_radius_;
  std::optional<FirstCentres> first_;
};

}  // namespace covering

// With `demand.skips_unreachable`, it leaves out the components that have no site.
inline Centres min_radius(const RealNetwork& network, Count count, const Options& options = {},
                          const SiteRules& rules = {}, const Demand& demand = {}) {
  check_site_count(count, options);
  return covering::RadiusQuestion(network, count, rules, demand).solve(stopping_at_gap(options));
}

}  // namespace dispergraph
