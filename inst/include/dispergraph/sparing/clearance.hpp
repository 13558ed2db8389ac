// k sites, delta apart, as far as possible from the nearest resident: a search on that distance.
//
// At the optimum a chain of sites that are delta apart is tight, with a clearance at one end or
// both. So if the lengths and delta have a common unit, the optimum is a multiple of half of it.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../dispersion/inverse.hpp"
#include "../siting/presence.hpp"

namespace dispergraph {

struct Clearance {
  Dispersion placement;  // its `upper_bound` is on the number of sites with this clearance
  double clearance = 0;
  double clearance_upper_bound = 0;
  bool is_optimal = false;
};

namespace sparing {

// Calls `try_to_fit(probe)` with ever more work until the sites fit, or throws TooLittleRoom.
template <class TryToFit>
Trial find_room(Count count, const Options& options, Control& control, TryToFit try_to_fit) {
  Options own = for_probes(options);
  for (std::vector<RealPoint> hints;; own.search.max_work = budget::grown(own.search.max_work, 4)) {
    Trial trial = try_to_fit(Probe{0, own, hints});
    if (trial.size >= count) return trial;
    if (trial.bound < count || control.should_stop()) throw TooLittleRoom(trial.size, trial.bound);
    hints = std::move(trial.points);
    ++own.search.seed;
  }
}

// The findings may lack an answer and a bound.
inline Clearance search_clearance(const DistanceQuestion& question, Findings findings,
                                  const Options& options, Control& control) {
  Bisection& range = findings.range;
  if (!findings.is_bounded && range.low < range.high)
    probe_once(question, findings, range.high, options, control);
  if (findings.points.empty()) {
    Trial trial = find_room(question.traits().count, options, control,
                            [&](const Probe& probe) { return question.probe(probe, control); });
    range.low = question.measure(trial.points, control);
    findings.points = std::move(trial.points);
    findings.offer_bound(trial.bound);
    add_methods(findings.methods, trial.methods);
  }
  DistanceSearch(question, options, control).improve(findings);
  Verdict verdict = verdict_of(findings);
  if (range.high <= question.traits().least_value) verdict = {range.low, range.low, true};
  // Probes forgive the noise of given places, which is no distance.
  if (!range.has_exact_value() && verdict.value < Bisection::infinity)
    verdict.value = std::min(verdict.value, question.measure(findings.points, control));
  return {{size_of(findings.points), findings.bound, findings.methods, std::move(findings.points)},
          verdict.value,
          verdict.bound,
          verdict.is_optimal};
}

class ClearanceQuestion final : public DistanceQuestion {
 public:
  ClearanceQuestion(const RealNetwork& network, Count count, Delta delta, const Demand& residents,
                    const SiteRules& rules)
      : ruled_(network, rules, named_places(network, residents), residents.access),
        presence_(ruled_, residents),
        count_(count),
        delta_(delta.value() > endless() ? Delta{endless()} : delta),
        unit_(ruled_.scale(delta_).common_unit()),
        arcs_(outgoing_arcs(ruled_.network())),
        homes_(ruled_.network(), arcs_) {
    for (Index vertex = 0; vertex < ruled_.network().vertex_count; ++vertex) {
      if (presence_.vertices[vertex] == 0) continue;
      inhabited_.push_back(vertex);
      homes_.offer(vertex, {0, vertex, none});
    }
    if (inhabited_.empty()) throw std::invalid_argument("there are no residents");
    homes_.spread(unreached);
  }

  Traits traits() const override {
    const double noise = 1e-9 * ruled_.longest_edge() + 1e-12 * delta_.value();
    return {{/*are_largest=*/true, unit_, /*largest_denominator=*/2, /*precision=*/1e-10},
            count_,
            unit_ > 0 ? unit_ / 2 : noise,
            budget::probe_per_edge * ruled_.network().edge_count()};
  }

  Trial probe(const Probe& probe, Control& control) const override {
    return try_to_fit(at(probe.value), delta_, count_, probe, /*is_lenient=*/true, control);
  }

  double measure(std::vector<RealPoint>& points, Control& /*control*/) const override {
    std::stable_sort(points.begin(), points.end(), [&](const auto& first, const auto& second) {
      return clearance_of(first) > clearance_of(second);
    });
    points.resize(count_);
    return clearance_of(points.back());
  }

  double polish(std::vector<RealPoint>& points, const Bisection& range,
                Control& control) const override {
    if (!ruled_.network().has_open_edge() || range.low == 0) return range.low;
    return spread_within(range, at(range.low).network(), points, control,
                         [&](const Certificate& pattern, double clearance) {
                           return realized(at(clearance), pattern, delta_, control);
                         });
  }

  Clearance solve(const Options& options) const {
    Control control(options.callbacks);
    std::vector<RealPoint> start = checked_start(ruled_, options.start, delta_);
    if (!start.empty() && size_of(start) < count_) throw BadStart("are too few", none);
    Findings findings{Bisection(traits().optima), {}, no_bound};
    findings.range.high = endless();
    const auto offer = [&](std::vector<RealPoint> points, Method method) {
      if (size_of(points) < count_) return;
      const double clearance = measure(points, control);
      if (!findings.points.empty() && clearance <= findings.range.low) return;
      findings.range.low = clearance;
      findings.points = std::move(points);
      findings.offer_bound(loose_bound(ruled_.network(), delta_.value()));
      findings.methods = {method};
    };
    offer(std::move(start), Method::start);
    const std::vector<RealPoint> peaks = ranked_peaks();
    offer(first_fit(peaks, control), Method::greedy);
    if (!peaks.empty() && clearance_of(peaks.front()) < unreached) {
      findings.range.limit(clearance_of(peaks.front()));
      findings.is_bounded = true;
    }
    Clearance result = search_clearance(*this, std::move(findings), options, control);
    for (RealPoint& point : result.placement.points) point = ruled_.lift(point);
    return result;
  }

 private:
  static constexpr double unreached = ShortestPaths<double>::unreached;

  double endless() const { return endless_distance(ruled_.network()); }

  RuledNetwork at(double clearance) const {
    return clearance > 0 ? ruled_.avoiding(inhabited_, presence_.edges, clearance) : ruled_;
  }

  double clearance_of(const RealPoint& point) const {
    if (point.is_vertex()) return homes_[point.vertex].distance;
    return presence_.edges[point.edge] != 0 ? 0 : homes_.distance_to(point);
  }

  // Of the open vertices and edges, the clearest first. No other place has more than its edge's.
  std::vector<RealPoint> ranked_peaks() const {
    const RealNetwork& network = ruled_.network();
    std::vector<std::pair<double, RealPoint>> peaks;
    const auto add = [&](const RealPoint& point) {
      peaks.emplace_back(-clearance_of(point), point);
    };
    for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
      if (network.is_open_vertex(vertex)) add(RealPoint::at_vertex(vertex));
    }
    for (Index edge = 0; edge < network.edge_count(); ++edge) {
      const double rise = homes_[network.to(edge)].distance - homes_[network.from(edge)].distance;
      const double offset = (network.length(edge) + rise) / 2;
      if (network.is_open_edge(edge) && offset > 0 && offset < network.length(edge))
        add({none, edge, offset});
    }
    std::sort(peaks.begin(), peaks.end());
    std::vector<RealPoint> points;
    points.reserve(peaks.size());
    for (const auto& peak : peaks) points.push_back(peak.second);
    return points;
  }

  // No two of the places lie inside one edge.
  std::vector<RealPoint> first_fit(const std::vector<RealPoint>& places, Control& control) const {
    // Each source begins as far short of the widest distance as it must be kept from.
    const double widest = std::max(delta_.value(), ruled_.avoid_distance());
    ShortestPaths<double> taken(ruled_.network(), arcs_);
    ruled_.for_each_keep_out(delta_.value(), [&](Index vertex, double distance) {
      taken.offer(vertex, {widest - distance, vertex, none});
    });
    taken.spread(widest);
    std::vector<RealPoint> points;
    for (auto place = places.begin(); place != places.end() && size_of(points) < count_; ++place) {
      if (taken.distance_to(*place) < widest) continue;
      if (points.size() % 64 == 0) control.check_interrupt();
      points.push_back(*place);
      taken.add_source(*place, 0, widest - delta_.value());
      taken.spread(widest);
    }
    check_first_points(ruled_, points, delta_);
    return points;
  }

  RuledNetwork ruled_;
  Presence presence_;
  Count count_;
  Delta delta_;
  double unit_;
  Lists arcs_;
  ShortestPaths<double> homes_;
  Indices inhabited_;
};

}  // namespace sparing

// The residents are given like a demand, whose weights do not count.
inline Clearance max_clearance(const RealNetwork& network, Count count, Delta delta,
                               const Demand& residents, const Options& options = {},
                               const SiteRules& rules = {}) {
  check_site_count(count, options);
  return sparing::ClearanceQuestion(network, count, delta, residents, rules)
      .solve(stopping_at_gap(options));
}

}  // namespace dispergraph
