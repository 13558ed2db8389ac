// The entry point for candidates with priorities: the placement whose priorities sum to the most.
#pragma once

#include <algorithm>
#include <iterator>
#include <stdexcept>
#include <vector>

#include "../support/priorities.hpp"
#include "disperse.hpp"
#include "weighted_search.hpp"

namespace dispergraph {

// `upper_bound` is on the number of points in any placement, which this one need not reach.
struct PriorityDispersion : Dispersion {
  double total = 0;
  double total_upper_bound = 0;
  bool is_optimal = false;  // of the total; see Priorities::precision
  Indices candidates;       // the position of each point among the candidates
};

// The candidates that can take a point, by rising vertex: on each open vertex, the first of the
// highest priority.
inline Indices best_candidates(const Indices& vertex_of, const std::vector<double>& priorities,
                               const Flags& is_open) {
  Indices best(is_open.size(), none);
  for (Index candidate = 0; candidate < size_of(vertex_of); ++candidate) {
    if (is_open[vertex_of[candidate]] == 0) continue;
    Index& holder = best[vertex_of[candidate]];
    if (holder == none || priorities[candidate] > priorities[holder]) holder = candidate;
  }
  best.erase(std::remove(best.begin(), best.end(), none), best.end());
  return best;
}

inline Flags open_vertices(const Network& network, const std::vector<Zone>& zones) {
  const std::vector<Length> depths = zone_depths(network, zones);
  Flags is_open(network.vertex_count);
  for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
    is_open[vertex] = network.is_open_vertex(vertex) && depths[vertex] == 0 ? 1 : 0;
  }
  return is_open;
}

inline Callbacks reporting_totals(Callbacks callbacks, const Priorities& priorities) {
  if (!callbacks.progress) return callbacks;
  callbacks.progress = [&priorities, progress = callbacks.progress](double best, double bound) {
    progress(priorities.upper_bound(static_cast<Count>(best)),
             priorities.upper_bound(static_cast<Count>(std::min(bound, 0x1p53))));
  };
  return callbacks;
}

// The sorted `start` has had its own check, which forgives more noise than the ticks do.
inline void check_beside_start(const Network& network, Placement points, const Placement& start,
                               const RuledNetwork::Clearance& clearance) {
  Placement added;
  std::set_difference(points.begin(), points.end(), start.begin(), start.end(),
                      std::back_inserter(added));
  std::vector<Zone> zones = clearance.zones;
  const bool holds_start = points.size() == added.size() + start.size();
  for (const Point& point : holds_start ? start : Placement())
    zones.push_back({point.vertex, clearance.delta});
  check_placement(network, holds_start ? added : points, clearance.delta);
  check_zones(network, added, zones);
}

// `priorities` has a number of 0 or more for each of `rules.candidates`. No candidate could be
// added to the result. If time runs out, it is the best found, with a proven bound.
inline PriorityDispersion prioritise(const RealNetwork& network, Delta delta,
                                     const std::vector<double>& priorities, Options options,
                                     const SiteRules& rules) {
  if (!rules.candidates || rules.candidates->size() != priorities.size()) {
    throw std::invalid_argument("there must be candidates, and one priority for each");
  }
  check_priorities(priorities);
  options = stopping_at_gap(std::move(options));
  const RuledNetwork ruled(network, rules);
  const TickScale scale = ruled.scale(delta);
  const std::vector<RealPoint> real_start = checked_start(ruled, options.start, delta);
  const auto clearance = ruled.clearance(scale, delta, /*is_lenient=*/true);
  const Network ticks = ruled.in_ticks(scale);
  const Lists arcs = outgoing_arcs(ticks);
  Placement start = on_ticks(ticks, scale, real_start);
  std::sort(start.begin(), start.end());

  Flags is_open = open_vertices(ticks, clearance.zones);
  for (const Point& point : start) is_open[point.vertex] = 1;
  Indices vertex_of;
  for (const RealPoint& point : ruled.project(*rules.candidates)) vertex_of.push_back(point.vertex);
  const Indices candidates = best_candidates(vertex_of, priorities, is_open);
  WeightedSites sites{ticks, arcs, {}, {}};
  std::vector<double> site_priorities;
  for (const Index candidate : candidates) {
    sites.vertices.push_back(vertex_of[candidate]);
    site_priorities.push_back(priorities[candidate]);
  }
  const Priorities scaled(std::move(site_priorities));
  sites.weights = scaled.weights();
  const Indices site_at = packing::positions_of(sites.vertices, ticks.vertex_count);
  Indices start_sites;
  for (const Point& point : start) start_sites.push_back(site_at[point.vertex]);

  Control control(reporting_totals(options.callbacks, scaled));
  Standing standing(control, packing::value_of(sites.weights, start_sites));
  options.search.seed = seed_after(options.search.seed, real_start);
  options.search.reporter = {&standing};
  options.search.wanted.reset();
  WeightedSearch search(sites, clearance.delta, options.search,
                        std::min(options.max_model_size, options.search.max_conflicts), control);
  packing::Outcome outcome = search.solve(start_sites);
  std::sort(outcome.chosen.begin(), outcome.chosen.end());
  Placement points;
  for (const Index site : outcome.chosen) points.push_back(sites.point(site));
  check_beside_start(ticks, points, start, clearance);
  // Only the noise of a start can take a placement past a bound.
  const bool is_past_total = outcome.value > outcome.upper_bound;
  if ((is_past_total && outcome.found_by != Methods{Method::start}) ||
      ((is_past_total || outcome.size() > search.size_bound()) &&
       fits_on_ticks(ticks, points, clearance))) {
    throw InternalError("the bound is below a placement");
  }

  PriorityDispersion result;
  result.size = outcome.size();
  result.upper_bound = std::max(search.size_bound(), result.size);
  result.methods = outcome.found_by;
  add_methods(result.methods, outcome.bounded_by);
  result.total = scaled.total(outcome.chosen);
  result.total_upper_bound = scaled.upper_bound(std::max(outcome.upper_bound, outcome.value));
  result.is_optimal = scaled.is_optimal(outcome.chosen, outcome.upper_bound);
  for (const Index site : options.list_points ? outcome.chosen : Indices()) {
    result.points.push_back(ruled.lift(RealPoint::at_vertex(sites.vertices[site])));
    result.candidates.push_back(candidates[site]);
  }
  return result;
}

}  // namespace dispergraph
