#include "call.h"
#include "demand.h"

namespace {

using bindings::wrap_points;
using dispergraph::RealNetwork;

Rcpp::List wrap_covering(const dispergraph::Covering& result, const RealNetwork& network) {
  return Rcpp::List::create(Rcpp::Named("size") = static_cast<double>(result.size),
                            Rcpp::Named("lower_bound") = static_cast<double>(result.lower_bound),
                            Rcpp::Named("method") = dispergraph::describe(result.methods),
                            Rcpp::Named("places") = wrap_points(result.points, network));
}

Rcpp::List survey_listed(const RealNetwork& network, double radius, const Rcpp::List& rules) {
  const Rcpp::List demand = rules["demand"];
  return bindings::with_listed(demand, [&](const auto& input) {
    const auto metric = dispergraph::allocation::metric_of(input);
    const double reach = std::isinf(radius) ? radius : radius + metric.slack(radius);
    const dispergraph::Control control = bindings::interruptible();
    const dispergraph::Unreachable left =
        dispergraph::allocation::out_of_reach(metric, reach, {}, control);
    Rcpp::List result = bindings::wrap_unreachable(left, network, demand);
    dispergraph::Indices sites =
        bindings::vertices_of(bindings::as_points(rules["start"], network));
    if (sites.empty() || std::isinf(radius)) return result;
    for (const auto& point : bindings::as_points(rules["existing"], network))
      sites.push_back(point.vertex);
    const dispergraph::Flags covers =
        dispergraph::service_table(input, sites, radius, control).covers_point;
    if (std::count(covers.begin(), covers.end(), 0) > dispergraph::size_of(left.points))
      result["start_fault"] =
          bindings::wrap_fault({"leave some demand out of reach", dispergraph::none});
    return result;
  });
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List core_cover(const Rcpp::List& network, const Rcpp::List& radius, const Rcpp::List& rules,
                      const Rcpp::List& settings) {
  const RealNetwork real = bindings::as_network(network);
  bindings::Call call(settings, real, rules);
  const auto solve = [&](const auto& input, const auto&... more) {
    return dispergraph::cover(input, bindings::as_delta(radius), call.options(), more...);
  };
  return wrap_covering(bindings::with_input(real, rules, solve), real);
}

// A cover under conditions, or the result of bindings::or_too_few().
// [[Rcpp::export(rng = false)]]
Rcpp::List core_cheapest_cover(const Rcpp::List& network, const Rcpp::List& radius,
                               const Rcpp::List& rules, const Rcpp::List& settings) {
  const RealNetwork real = bindings::as_network(network);
  bindings::Call call(settings, real, rules);
  const auto solve = [&](const auto& input, const auto&... more) {
    return dispergraph::cheapest_cover(input, bindings::as_delta(radius), call.options(), more...,
                                       bindings::conditions_of(rules));
  };
  return bindings::or_too_few(real, rules["demand"], [&] {
    const dispergraph::CheapestCover found = bindings::with_input(real, rules, solve);
    Rcpp::List result = wrap_covering(found, real);
    result["total"] = found.total;
    result["total_lower_bound"] = found.total_lower_bound;
    result["optimal"] = found.is_optimal;
    result["candidates"] = bindings::to_r(found.candidates);
    result["unreachable"] = bindings::wrap_unreachable(found.skipped, real, rules["demand"]);
    return result;
  });
}

// With too few points, the result is as from bindings::or_too_few().
// [[Rcpp::export(rng = false)]]
Rcpp::List core_min_radius(const Rcpp::List& network, int count, const Rcpp::List& rules,
                           const Rcpp::List& settings) {
  const RealNetwork real = bindings::as_network(network);
  bindings::Call call(settings, real, rules);
  const auto solve = [&](const auto& input, const auto&... more) {
    if constexpr (bindings::is_network<decltype(input)>) {
      return dispergraph::min_radius(input, count, call.options(), more...,
                                     bindings::conditions_of(rules));
    } else {
      return dispergraph::min_radius(input, count, call.options(), more...);
    }
  };
  return bindings::or_too_few(real, rules["demand"], [&] {
    const dispergraph::Centres found = bindings::with_input(real, rules, solve);
    Rcpp::List result = wrap_covering(found.cover, real);
    result["radius"] = found.radius;
    result["radius_lower_bound"] = found.radius_lower_bound;
    result["optimal"] = found.is_optimal;
    result["unreachable"] = bindings::wrap_unreachable(found.cover.skipped, real, rules["demand"]);
    return result;
  });
}

// The demand that is out of reach, and the fault of the start, as in core_start_fault(). `radius`
// may be NULL.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_survey(const Rcpp::List& network, const Rcpp::RObject& radius,
                       const Rcpp::List& rules) {
  namespace covering = dispergraph::covering;
  const RealNetwork real = bindings::as_network(network);
  const Rcpp::List demand = rules["demand"];
  if (bindings::is_listed(demand)) {
    return survey_listed(
        real, radius.isNULL() ? R_PosInf : bindings::as_delta(Rcpp::List(radius)).value(), rules);
  }
  const covering::Problem problem(real, bindings::as_rules(rules, real),
                                  bindings::as_demand(demand, real));
  const covering::AtRadius at_radius(problem,
                                     radius.isNULL()
                                         ? dispergraph::Delta{endless_distance(problem.network())}
                                         : bindings::as_delta(Rcpp::List(radius)),
                                     /*is_lenient=*/!radius.isNULL());
  Rcpp::List result = bindings::wrap_unreachable(at_radius.unreachable(), real, demand);
  try {
    const auto start = covering::checked_start(problem, bindings::as_points(rules["start"], real));
    if (!radius.isNULL()) covering::check_start_covers(at_radius, start, bindings::interruptible());
  } catch (const dispergraph::BadStart& fault) {
    result["start_fault"] = bindings::wrap_fault(fault);
  }
  return result;
}

// The `distance` and the `place` of the demand that is farthest from the places.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_worst_served(const Rcpp::List& network, const Rcpp::List& places,
                             const Rcpp::List& demand) {
  const RealNetwork real = bindings::as_network(network);
  const dispergraph::WorstServed worst =
      dispergraph::covering_radius(real, bindings::as_points(places, real),
                                   bindings::as_demand(demand, real), bindings::interruptible());
  std::vector<dispergraph::RealPoint> place;
  if (worst.place) place.push_back(*worst.place);
  return Rcpp::List::create(Rcpp::Named("distance") = worst.distance,
                            Rcpp::Named("place") = wrap_points(place, real));
}
