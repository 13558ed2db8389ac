// The inverse problem: k points as far apart as possible, by a search on delta.
//
// At the optimum some closed chain of at most 2k + 2 separations is tight, and its length is a sum
// of edge lengths. So if these have a common unit, that limits the optimum's denominator. With
// sites only on vertices it is 1.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "../siting/distance_search.hpp"
#include "disperse.hpp"
#include "first_points.hpp"
#include "spreading.hpp"

namespace dispergraph {

struct Separation {
  Dispersion placement;  // k points, or if there are fewer sites than that, all of them
  double delta = 0;
  double delta_upper_bound = 0;
  bool is_optimal = false;
};

// Whether `count` points fit. Without leniency, the noise of given places is not counted as
// distance.
inline Trial try_to_fit(const RuledNetwork& ruled, Delta delta, Count count, const Probe& probe,
                        bool is_lenient, Control& control) {
  Count work = 0;
  Task task{0, probe.options, control, count};
  task.work_done = &work;
  Dispersion found = disperse_near(ruled, delta, task, probe.hints, is_lenient);
  return {found.size, found.upper_bound, std::move(found.methods), std::move(found.points), work};
}

// Each point has a component to itself, or delta/2 of the network's length.
inline Count loose_bound(const RealNetwork& network, double delta) {
  const double by_length = std::min(2 * (1 + 1e-9) * total_length(network) / delta, 0x1p53);
  return static_cast<Count>(by_length) + connected_components(network).part_count;
}

// The checker for points that come from no probe.
inline void check_first_points(const RuledNetwork& ruled, std::vector<RealPoint> points,
                               std::optional<Delta> delta) {
  for (RealPoint& point : points) point = ruled.lift(point);
  try {
    checked_start(ruled, points, delta);
  } catch (const BadStart&) {
    throw InternalError("the first points break a rule");
  }
}

// Probes at ever smaller values until the points fit. If they never do, the findings have all that
// do, and a range of 0.
inline void find_any_placement(const DistanceQuestion& question, Findings& findings,
                               const Options& options, Control& control) {
  const DistanceQuestion::Traits traits = question.traits();
  Bisection& range = findings.range;
  for (double delta = range.high / static_cast<double>(traits.count), step = 2;; delta /= step++) {
    const double value = std::max(range.probe(delta / 2, delta), traits.least_value);
    Trial trial = probe_once(question, findings, value, options, control);
    if (range.low > 0) return;
    if (delta >= traits.least_value) continue;
    findings.points = std::move(trial.points);
    findings.bound = trial.bound;
    findings.rule_out(0);
    return;
  }
}

// The findings may lack an answer and a bound.
inline Separation search_separation(const DistanceQuestion& question, Findings findings,
                                    const Options& options, Control& control) {
  const Bisection& range = findings.range;
  if (!findings.is_bounded && range.low < range.high)
    probe_once(question, findings, range.high, options, control);
  if (range.low == 0) find_any_placement(question, findings, options, control);
  if (range.low > 0) DistanceSearch(question, options, control).improve(findings);
  const Verdict verdict = verdict_of(findings);
  return {{size_of(findings.points), findings.bound, findings.methods, std::move(findings.points)},
          verdict.value,
          verdict.bound,
          verdict.is_optimal};
}

class SeparationQuestion final : public DistanceQuestion {
 public:
  SeparationQuestion(const RealNetwork& network, Count count, const SiteRules& rules)
      : ruled_(network, rules),
        count_(count),
        longest_(ruled_.longest_edge() > 0 ? ruled_.longest_edge() : 1),
        unit_(ruled_.scale({longest_}).common_unit()) {}

  Traits traits() const override {
    const double denominator =
        ruled_.network().has_open_edge() ? 2 * static_cast<double>(count_) + 2 : 1;
    return {{/*are_largest=*/true, unit_, denominator},
            count_,
            0x1p-40 * std::max(longest_, ruled_.avoid_distance()),
            budget::probe_per_edge * ruled_.network().edge_count(),
            /*exponent=*/0.55,
            /*greedy_trust=*/0.75,
            /*first_shortfall=*/0.03};
  }

  Trial probe(const Probe& probe, Control& control) const override {
    return try_to_fit(ruled_, {probe.value}, count_, probe, /*is_lenient=*/false, control);
  }

  double measure(std::vector<RealPoint>& points, Control& control) const override {
    points.resize(count_);
    return ruled_.separation(points, control);
  }

  double polish(std::vector<RealPoint>& points, const Bisection& range,
                Control& control) const override {
    if (!ruled_.network().has_open_edge()) return range.low;
    return spread_within(range, ruled_.network(), points, control,
                         [&](const Certificate& pattern, double delta) {
                           return realized(ruled_, pattern, {delta}, control);
                         });
  }

  Separation solve(const Options& options) const {
    Control control(options.callbacks);
    Separation result =
        search_separation(*this, first_findings(options, control), options, control);
    for (RealPoint& point : result.placement.points) point = ruled_.lift(point);
    return result;
  }

 private:
  Findings first_findings(const Options& options, Control& control) const {
    std::vector<RealPoint> start = checked_start(ruled_, options.start, std::nullopt);
    if (!start.empty() && size_of(start) < count_) throw BadStart("are too few", none);
    Findings findings{Bisection(traits().optima), {}, no_bound};
    findings.range.high = 2 * std::max(total_length(ruled_.whole()), longest_);
    const auto offer = [&](std::vector<RealPoint> points, double separation, Method method) {
      if (separation < traits().least_value || separation <= findings.range.low) return;
      findings.offer(std::move(points), separation);
      findings.offer_bound(loose_bound(ruled_.network(), separation));
      findings.methods = {method};
    };
    if (!start.empty()) {
      const double separation = measure(start, control);
      offer(std::move(start), separation, Method::start);
    }
    if (!Waypoints::suits(ruled_.network(), count_)) return findings;
    const FirstPoints first(ruled_, count_, control);
    if (!ruled_.network().is_all_open() || ruled_.avoid_distance() > 0)
      check_first_points(ruled_, first.points(), std::nullopt);
    offer(first.points(), first.separation(), Method::greedy);
    if (first.limit() < findings.range.high && findings.range.low > 0) {
      findings.range.limit(first.limit());
      findings.methods.insert(Method::cover_bound);
      findings.is_bounded = true;
    }
    return findings;
  }

  RuledNetwork ruled_;
  Count count_;
  double longest_;
  double unit_;
};

inline Separation max_separation(const RealNetwork& network, Count count,
                                 const Options& options = {}, const SiteRules& rules = {}) {
  check_site_count(count, options);
  return SeparationQuestion(network, count, rules).solve(stopping_at_gap(options));
}

}  // namespace dispergraph
