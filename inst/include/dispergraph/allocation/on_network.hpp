// The entry points on a network: read the problem, search, and have the checker measure the sites.
#pragma once

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "../covering/at_radius.hpp"
#include "network_search.hpp"

namespace dispergraph {
namespace allocation {

// What weighs nothing needs no site.
inline Demand without_weightless(const RealNetwork& network, Demand demand, Indices& kept_points) {
  check_network(network);
  check_demand(network, demand);
  const bool has_weights = !demand.weights.empty();
  kept_points = has_weights ? weighted(demand.weights) : first_indices(demand.point_count());
  if (has_weights) {
    demand.points = selected(*demand.points, kept_points);
    demand.weights = selected(demand.weights, kept_points);
    if (!demand.access.empty()) demand.access = selected(demand.access, kept_points);
  }
  if (!demand.stretch_weights.empty()) {
    const Indices kept = weighted(demand.stretch_weights);
    demand.stretches = selected(*demand.stretches, kept);
    demand.stretch_weights = selected(demand.stretch_weights, kept);
  }
  return demand;
}

// A median needs a site in each component with demand. Adds one where the `start` and the existing
// points have none, and returns the demand that no site can reach, which the survey loses.
inline Unreachable reach_components(const covering::Problem& problem, Survey& survey,
                                    Placement& start, Index limit, bool skips_unreachable) {
  const Ground& ground = survey.ground();
  const Network& network = ground.network;
  const Partition components = connected_components(network);
  Flags is_needy(components.part_count, 0);
  Indices sites(components.part_count, none);
  for (Index vertex = network.vertex_count - 1; vertex >= 0; --vertex) {
    if (ground.vertex_weights[vertex] > 0) is_needy[components.part_of[vertex]] = 1;
    if (network.is_open_vertex(vertex)) sites[components.part_of[vertex]] = vertex;
  }
  for (const Index edge : weighted(ground.edge_weights))
    is_needy[components.part_of[network.from(edge)]] = 1;
  for (const Index vertex : problem.existing()) is_needy[components.part_of[vertex]] = 0;
  const auto is_served = [&](Index part) { return is_needy[part] == 0 || sites[part] != none; };
  const Indices parts = first_indices(components.part_count);
  Unreachable skipped;
  if (!std::all_of(parts.begin(), parts.end(), is_served)) {
    skipped =
        covering::AtRadius(problem, {endless_distance(problem.network())}, false).unreachable();
    if (!skips_unreachable) throw Uncoverable(skipped);
    survey.keep_components(components, is_served);
  }
  Placement first;
  for (const Point& site : start) {
    if (std::exchange(is_needy[components.part_of[home_of(network, site)]], 0) != 0)
      first.push_back(site);
  }
  for (const Index part : parts) {
    if (is_needy[part] != 0 && sites[part] != none) first.push_back(Point::at_vertex(sites[part]));
  }
  if (size_of(first) > limit) {
    std::vector<RealPoint> points;
    for (const Point& site : first) points.push_back(problem.ruled().lift(survey.lift(site)));
    throw TooFewPoints(std::move(points));
  }
  for (const Point& site : start) {
    if (size_of(first) < limit && std::find(first.begin(), first.end(), site) == first.end())
      first.push_back(site);
  }
  start = std::move(first);
  return skipped;
}

// A start may lie a noise away from its site on the ground.
inline Placement start_on(const Survey& survey, const std::vector<RealPoint>& start) {
  const Network& network = survey.ground().network;
  Placement sites;
  for (const Point& point : survey.project(start)) {
    if (network.is_site(point)) {
      sites.push_back(point);
    } else if (!point.is_vertex()) {
      const bool is_first = 2 * point.offset < network.length(point.edge);
      const Index end = is_first ? network.from(point.edge) : network.to(point.edge);
      if (network.is_open_vertex(end)) sites.push_back(Point::at_vertex(end));
    }
  }
  sort_without_repeats(sites);
  return sites;
}

// On the caller's network. Throws unless they keep the rules.
inline std::vector<RealPoint> checked_points(const covering::Problem& problem, const Survey& survey,
                                             const Placement& sites, Index limit) {
  const RuledNetwork& ruled = problem.ruled();
  std::vector<RealPoint> points;
  for (const Point& site : sites) points.push_back(ruled.lift(survey.lift(site)));
  sort_without_repeats(points);
  if (size_of(points) > limit) throw InternalError("there are too many sites");
  try {
    checked_sites(ruled, points, 0, ruled.longest_edge());
  } catch (const BadStart&) {
    throw InternalError("a site breaks the rules");
  }
  return points;
}

inline Allocation allocate(const RealNetwork& network, Index limit, const Goal& goal,
                           Options options, const SiteRules& rules, const Demand& given) {
  options = stopping_at_gap(std::move(options));
  Indices kept_points;
  const Demand demand = without_weightless(network, given, kept_points);
  const covering::Problem problem(network, rules, demand);
  if (size_of(options.start) > limit) throw BadStart("are too many", none);
  const std::vector<RealPoint> start =
      checked_sites(problem.ruled(), options.start, 0, problem.ruled().longest_edge());
  options.search.seed = seed_after(options.search.seed, start);
  Survey survey(problem, demand, goal);
  Placement sites = start_on(survey, start);
  Allocation result;
  const auto renumber = [&](Unreachable& left) {
    left.points = selected(kept_points, left.points);
  };
  try {
    if (!goal.is_cover && std::isinf(goal.distance))
      result.skipped = reach_components(problem, survey, sites, limit, demand.skips_unreachable);
    renumber(result.skipped);
  } catch (Uncoverable& fault) {
    renumber(fault.demand);
    throw;
  }

  Control control(options.callbacks);
  Indices unused;
  const Placement all = rules.candidates
                            ? sites_at(
                                  survey.ground().network, [](Index) { return true; }, {}, unused)
                            : Placement();
  const bool takes_all = rules.candidates && size_of(all) <= limit;
  NetworkSearch search(problem, survey, demand, goal, limit, takes_all ? all : sites, options,
                       control);
  if (!takes_all) search.run();
  result.points = checked_points(problem, survey, search.sites(), limit);
  result.spent = size_of(result.points);
  result.methods = search.methods().empty() ? Methods{Method::reductions} : search.methods();

  std::vector<RealPoint> serving = result.points;
  serving.insert(serving.end(), rules.existing.begin(), rules.existing.end());
  const auto tally_within = [&](double slack) {
    return Tally(serve_within(network, serving, demand, goal.distance, slack, control), demand,
                 goal);
  };
  const double slack = radius_slack(network, goal.distance, rules.position_noise);
  const Tally tally = tally_within(slack);
  result.total = tally.total;
  result.weight = tally.weight;
  result.total_bound = takes_all ? tally.total : search.bound();
  // The checker forgives more noise than the bound allows for.
  const double forgiven =
      goal.is_cover && tally.total > result.total_bound ? tally.total - tally_within(0).total : 0;
  settle(result, goal, search.precision(),
         forgiven + 1e-9 * (goal.is_cover
                                ? tally.weight
                                : tally.total + 1e-5 * tally.weight * total_length(network)));
  return result;
}

}  // namespace allocation

// Maximal covering: at most `count` sites with the most demand within the radius of one of them or
// of an existing one. If time runs out, the best sites found and a proven bound.
inline Allocation max_coverage(const RealNetwork& network, Count count, Delta radius,
                               const Options& options = {}, const SiteRules& rules = {},
                               const Demand& demand = {}) {
  return allocation::allocate(network, allocation::checked_count(count),
                              allocation::Goal::of_cover(radius.value()), options, rules, demand);
}

// The p-median: at most `count` sites with the least sum of weight times distance. Demand that is
// farther than `max_distance`, or out of reach, counts as that far.
inline Allocation min_mean_distance(const RealNetwork& network, Count count,
                                    const Options& options = {}, const SiteRules& rules = {},
                                    const Demand& demand = {},
                                    double max_distance = std::numeric_limits<double>::infinity()) {
  return allocation::allocate(network, allocation::checked_count(count),
                              allocation::Goal::of_median(max_distance), options, rules, demand);
}

}  // namespace dispergraph
