#include <dispergraph/covering/inverse.hpp>

#include "call.h"

namespace {

using bindings::as_rules;
using bindings::wrap_points;
using dispergraph::RealNetwork;

dispergraph::Demand as_demand(const Rcpp::List& given, const RealNetwork& network) {
  dispergraph::Demand demand;
  if (given.containsElementNamed("places"))
    demand.points = bindings::as_points(given["places"], network);
  if (given.containsElementNamed("edges"))
    demand.edges = bindings::from_r(Rcpp::as<Rcpp::IntegerVector>(given["edges"]));
  return demand;
}

// R has already refused what it does not skip.
dispergraph::Demand demand_in(const Rcpp::List& rules, const RealNetwork& network) {
  dispergraph::Demand demand = as_demand(rules["demand"], network);
  demand.skips_unreachable = true;
  return demand;
}

Rcpp::List wrap_covering(const dispergraph::Covering& result, const RealNetwork& network) {
  return Rcpp::List::create(Rcpp::Named("size") = static_cast<double>(result.size),
                            Rcpp::Named("lower_bound") = static_cast<double>(result.lower_bound),
                            Rcpp::Named("method") = dispergraph::describe(result.methods),
                            Rcpp::Named("places") = wrap_points(result.points, network));
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List core_cover(const Rcpp::List& network, const Rcpp::List& radius, const Rcpp::List& rules,
                      const Rcpp::List& settings) {
  const RealNetwork real = bindings::as_network(network);
  bindings::Call call(settings, real, rules);
  return wrap_covering(dispergraph::cover(real, bindings::as_delta(radius), call.options(),
                                          as_rules(rules, real), demand_in(rules, real)),
                       real);
}

// With too few points, only the places `one_for_each` component.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_min_radius(const Rcpp::List& network, int count, const Rcpp::List& rules,
                           const Rcpp::List& settings) {
  const RealNetwork real = bindings::as_network(network);
  bindings::Call call(settings, real, rules);
  try {
    const dispergraph::Centres found = dispergraph::min_radius(
        real, count, call.options(), as_rules(rules, real), demand_in(rules, real));
    Rcpp::List result = wrap_covering(found.cover, real);
    result["radius"] = found.radius;
    result["radius_lower_bound"] = found.radius_lower_bound;
    result["optimal"] = found.is_optimal;
    return result;
  } catch (const dispergraph::TooFewPoints& fault) {
    return Rcpp::List::create(Rcpp::Named("one_for_each") = wrap_points(fault.one_for_each, real));
  }
}

// The demand that is out of reach, and the fault of the start, as in core_start_fault(). `radius`
// may be NULL.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_survey(const Rcpp::List& network, const Rcpp::RObject& radius,
                       const Rcpp::List& rules) {
  namespace covering = dispergraph::covering;
  const RealNetwork real = bindings::as_network(network);
  const covering::Problem problem(real, as_rules(rules, real), demand_in(rules, real));
  const covering::AtRadius at_radius(problem,
                                     radius.isNULL() ? dispergraph::Delta{endless_distance(real)}
                                                     : bindings::as_delta(Rcpp::List(radius)),
                                     /*is_lenient=*/!radius.isNULL());
  const dispergraph::Unreachable& left = at_radius.unreachable();
  std::vector<dispergraph::RealPoint> farthest(left.is_empty() ? 0 : 1, left.farthest);
  Rcpp::List result =
      Rcpp::List::create(Rcpp::Named("stretches") = bindings::wrap_stretches(left.stretches),
                         Rcpp::Named("places") = wrap_points(left.places, real),
                         Rcpp::Named("farthest") = wrap_points(farthest, real),
                         Rcpp::Named("least_radius") = left.least_radius);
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
  const dispergraph::WorstServed worst = dispergraph::covering_radius(
      real, bindings::as_points(places, real), as_demand(demand, real), bindings::interruptible());
  std::vector<dispergraph::RealPoint> place;
  if (worst.place) place.push_back(*worst.place);
  return Rcpp::List::create(Rcpp::Named("distance") = worst.distance,
                            Rcpp::Named("place") = wrap_points(place, real));
}
