// The entry points on a network that take conditions. Without any, they are the plain solvers.
#pragma once

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "../../allocation/on_network.hpp"
#include "listed_cover.hpp"
#include "on_candidates.hpp"

namespace dispergraph {

// With times, a stretch is cut wherever the number of sites within the radius changes.
inline Service service_table(const RealNetwork& network, const std::vector<RealPoint>& sites,
                             Demand demand, double radius, double position_noise,
                             const Control& control, const Conditions& conditions) {
  if (!conditions.is_directed() && !conditions.has_times())
    return service_table(network, sites, demand, radius, position_noise, control);
  std::optional<std::vector<RealPoint>> given = sites;
  check_network(network);
  covering::fill_in_vertices(network, conditions, given, demand);
  check_demand(network, demand);
  Conditions of_points{{}, allocation::infinity, 1, conditions.times};
  of_points.check(0, covering::listed_demand_count(demand));
  if (of_points.times.size() > 1) of_points.times.resize(demand.point_count());
  allocation::RouteMetric metric(network, sites, demand.points.value_or(std::vector<RealPoint>()),
                                 demand.access, conditions.arc_lengths, position_noise);
  Service service =
      allocation::serve(metric, first_indices(size_of(sites)), radius, of_points, control);
  const std::vector<Region::Stretch> stretches = stretches_of(network, demand);
  if (stretches.empty()) return service;
  const double slack = radius_slack(network, radius, position_noise);
  const ReachCuts cuts(network, sites, std::min(radius, endless_distance(network)) + slack,
                       stretches, control);
  std::vector<ReachCuts::Piece> pieces;
  for (Index row = 0; row < size_of(stretches); ++row)
    cuts.cut(stretches[row], row, 4 * slack, pieces);
  Demand fine{std::nullopt, false, std::nullopt, std::vector<Region::Stretch>()};
  for (const auto& [stretch, row, count, lesser_count] : pieces) {
    const double length = stretches[row].end - stretches[row].start;
    fine.stretches->push_back(stretch);
    fine.stretch_weights.push_back(demand.stretch_weight(row, stretches[row]) *
                                   (length > 0 ? (stretch.end - stretch.start) / length : 1));
  }
  service.slopes = serve_within(network, sites, fine, allocation::infinity, 0, control).slopes;
  for (Service::Slope& slope : service.slopes) {
    const ReachCuts::Piece& piece = pieces[slope.demand];
    slope.demand = piece.row;
    slope.is_covered = piece.count >= conditions.times_of(demand.point_count() + piece.row);
  }
  return service;
}

inline Service service_table(const RealNetwork& network, const std::vector<RealPoint>& sites,
                             const Demand& demand, double radius, const Conditions& conditions) {
  return service_table(network, sites, demand, radius, 0, Control(), conditions);
}

namespace covering {

inline allocation::Tally tally_of(const RealNetwork& network, std::vector<RealPoint> sites,
                                  double radius, const SiteRules& rules, const Demand& demand,
                                  const Conditions& conditions, const Options& options) {
  sites.insert(sites.end(), rules.existing.begin(), rules.existing.end());
  return {service_table(network, sites, demand, radius, rules.position_noise,
                        Control(options.callbacks), conditions),
          demand,
          {true, radius}};
}

inline CheapestCover cover_on_candidates(const RealNetwork& network, double radius,
                                         const Options& options, const SiteRules& rules,
                                         const Demand& demand, const Conditions& conditions) {
  OnCandidates own(network, radius, conditions.share == 1, options, rules, demand, conditions);
  CheapestCover result = own.run([&] {
    return ListedCover(own.metric(), radius, own.options, own.listed, own.conditions,
                       own.has_pieces() ? allocation::stretch_precision : 1e-12)
        .run();
  });
  result.candidates = own.lift(result.points);
  own.lift(result.skipped);
  if (own.has_pieces() && result.skipped.is_empty()) {
    const allocation::Tally tally =
        tally_of(network, result.points, radius, rules, demand, conditions, options);
    if (tally.total < conditions.share * tally.weight * (1 - 2 * allocation::stretch_precision))
      throw InternalError("some demand is not covered");
  }
  return result;
}

// The `demand` all has some weight.
inline CheapestCover cover_share_anywhere(const RealNetwork& network, Delta radius,
                                          const Options& given, const SiteRules& rules,
                                          Demand demand, double share) {
  const bool may_skip = std::exchange(demand.skips_unreachable, true);
  Options hasty;
  hasty.callbacks = {[] { return true; }, given.callbacks.check_interrupt};
  const Covering whole = cover(network, radius, hasty, rules, demand);
  const auto tally = [&](const std::vector<RealPoint>& sites) {
    return tally_of(network, sites, radius.value(), rules, demand, {}, given);
  };
  const allocation::Tally most = tally(whole.points);
  if (most.weight == 0) return CheapestCover({0, 0, {Method::reductions}, {}});
  const Target target(
      share, most.weight, most.total,
      stretches_of(network, demand).empty() ? 1e-12 : allocation::stretch_precision);
  if (target.is_too_much && !may_skip) throw Uncoverable(whole.skipped, most.total / most.weight);
  if (target.is_all) {
    CheapestCover result(cover(network, radius, given, rules, demand));
    if (!target.is_too_much) result.skipped = {};
    return result;
  }
  Allocation first{whole.points};
  if (!given.start.empty()) {
    const Problem problem(network, rules, demand);
    checked_start(problem, given.start);
    if (tally(given.start).total < target.weight)
      throw BadStart("leave too much demand out of reach", none);
    if (given.start.size() <= first.points.size())
      first = {given.start, 0, 0, 0, false, {Method::start}};
  }
  first.spent = size_of(first.points);
  const Options options = stopping_at_gap(given);
  Control control(options.callbacks);
  const auto probe = [&](double count, const Options& own) {
    return allocation::allocate(network, static_cast<Index>(count), {true, radius.value()}, own,
                                rules, demand);
  };
  ShareSearch search(probe, target.weight, most.total, std::move(first), 1, options, control);
  search.run(static_cast<double>(whole.size));
  return CheapestCover({size_of(search.best().points), static_cast<Count>(search.bound()),
                        search.methods().empty() ? Methods{Method::reductions} : search.methods(),
                        search.best().points});
}

inline Allocation allocate_on_candidates(const RealNetwork& network, Count count,
                                         const allocation::Goal& goal, const Options& options,
                                         const SiteRules& rules, const Demand& demand,
                                         const Conditions& conditions) {
  const Index limit = allocation::checked_count(count);
  OnCandidates own(network, goal.distance, false, options, rules, demand, conditions);
  Allocation result = own.run([&] {
    return allocation::ListedSearch(own.metric(), limit, goal, own.options, own.listed,
                                    own.conditions)
        .run();
  });
  result.candidates = own.lift(result.points);
  own.lift(result.skipped);
  if (own.has_pieces() &&
      std::abs(tally_of(network, result.points, goal.distance, rules, demand, conditions, options)
                   .total -
               result.total) > allocation::stretch_precision * result.weight)
    throw InternalError("the sites do not cover their total");
  return result;
}

}  // namespace covering

// The fewest or cheapest sites that cover the share of the demand, each place as many times as it
// needs. Demand that weighs nothing needs no site. With `demand.skips_unreachable`, what cannot be
// had is covered as far and as often as it can.
inline CheapestCover cheapest_cover(const RealNetwork& network, Delta radius,
                                    const Options& options, const SiteRules& rules,
                                    const Demand& demand, const Conditions& conditions) {
  allocation::Goal::of_cover(radius.value());
  const bool is_listed = rules.candidates && demand.points && !demand.stretches && !demand.edges;
  if (conditions.needs_candidates() || (is_listed && conditions.share < 1))
    return covering::cover_on_candidates(network, radius.value(), options, rules, demand,
                                         conditions);
  conditions.check(1, size_of(conditions.times));
  Indices kept;
  const Demand own = allocation::without_weightless(network, demand, kept);
  try {
    CheapestCover result = conditions.share == 1
                               ? CheapestCover(cover(network, radius, options, rules, own))
                               : covering::cover_share_anywhere(network, radius, options, rules,
                                                                own, conditions.share);
    result.skipped.points = selected(kept, result.skipped.points);
    return result;
  } catch (Uncoverable& fault) {
    fault.demand.points = selected(kept, fault.demand.points);
    throw;
  }
}

// Both `count` and the budget hold. Demand counts only if it is reached as many times as it needs.
inline Allocation max_coverage(const RealNetwork& network, Count count, Delta radius,
                               const Options& options, const SiteRules& rules, const Demand& demand,
                               const Conditions& conditions) {
  if (conditions.needs_candidates())
    return covering::allocate_on_candidates(network, count,
                                            allocation::Goal::of_cover(radius.value()), options,
                                            rules, demand, conditions);
  conditions.check(1, size_of(conditions.times));
  if (conditions.share != 1) throw std::invalid_argument("a budget of sites takes no share");
  return max_coverage(network, count, radius, options, rules, demand);
}

// These two take only a direction.
inline Allocation min_mean_distance(const RealNetwork& network, Count count, const Options& options,
                                    const SiteRules& rules, const Demand& demand,
                                    double max_distance, const Conditions& conditions) {
  conditions.check_only_direction();
  if (!conditions.is_directed())
    return min_mean_distance(network, count, options, rules, demand, max_distance);
  return covering::allocate_on_candidates(network, count, allocation::Goal::of_median(max_distance),
                                          options, rules, demand, conditions);
}

inline Centres min_radius(const RealNetwork& network, Count count, const Options& options,
                          const SiteRules& rules, const Demand& demand,
                          const Conditions& conditions) {
  conditions.check_only_direction();
  if (!conditions.is_directed()) return min_radius(network, count, options, rules, demand);
  const Index limit = allocation::checked_count(count);
  covering::OnCandidates own(network, allocation::infinity, true, options, rules, demand,
                             conditions);
  Centres result = own.run([&] {
    return covering::ListedCovers(own.metric(), own.listed, own.options).min_radius(limit);
  });
  own.lift(result.cover.points);
  own.lift(result.cover.skipped);
  return result;
}

}  // namespace dispergraph
