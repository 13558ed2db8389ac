// The demand of R/rule-demand.R. If it is `listed` (R/rule-unlinked.R), there is no real network:
// its first vertices stand for the sites, and the others for the demand.
#pragma once

#include <dispergraph/covering/conditions/on_network.hpp>

#include "call.h"

namespace bindings {

inline double number_in(const Rcpp::List& list, const char* name, double otherwise) {
  const std::vector<double> numbers = numbers_in(list, name);
  return numbers.empty() ? otherwise : numbers[0];
}

// Those of R/rule-conditions.R that ride in the demand.
inline dispergraph::Conditions as_conditions(const Rcpp::List& demand) {
  const std::vector<double> times = numbers_in(demand, "times");
  return {{},
          R_PosInf,
          number_in(demand, "share", 1),
          {times.begin(), times.end()},
          numbers_in(demand, "arc_lengths")};
}

inline dispergraph::Conditions conditions_of(const Rcpp::List& rules) {
  dispergraph::Conditions conditions = as_conditions(rules["demand"]);
  conditions.costs = numbers_in(rules, "cost");
  conditions.budget = number_in(rules, "budget", R_PosInf);
  return conditions;
}

inline bool is_listed(const Rcpp::List& demand) { return demand.containsElementNamed("listed"); }

inline dispergraph::Indices vertices_of(const std::vector<dispergraph::RealPoint>& points) {
  dispergraph::Indices vertices;
  for (const dispergraph::RealPoint& point : points) vertices.push_back(point.vertex);
  return vertices;
}

// Calls `action()` with the table of distances, or with the coordinates.
template <class Action>
auto with_listed(const Rcpp::List& demand, Action action) {
  const Rcpp::List listed = demand["listed"];
  if (listed.containsElementNamed("distance")) {
    const auto positions = [&](const char* name) {
      return from_r(Rcpp::as<Rcpp::IntegerVector>(listed[name]));
    };
    return action(dispergraph::DistanceTable{
        Rcpp::as<Index>(listed["demand_count"]), Rcpp::as<Index>(listed["site_count"]),
        positions("demand"), positions("site"), numbers_in(listed, "distance")});
  }
  const auto spots = [&](const char* name) {
    std::vector<dispergraph::lines::Spot> own;
    for (const Rcomplex& spot : Rcpp::ComplexVector(listed[name])) own.push_back({spot.r, spot.i});
    return own;
  };
  return action(dispergraph::Coordinates{spots("demand_spots"), spots("site_spots"),
                                         Rcpp::as<bool>(listed["is_longlat"])});
}

template <class Input>
inline constexpr bool is_network = std::is_same_v<std::decay_t<Input>, dispergraph::RealNetwork>;

// Calls `solve(input, ...)` with the last arguments that the core's solvers take for that input.
template <class Solve>
auto with_input(const dispergraph::RealNetwork& network, const Rcpp::List& rules, Solve solve) {
  const Rcpp::List demand = rules["demand"];
  if (!is_listed(demand))
    return solve(network, as_rules(rules, network), as_demand(demand, network));
  const dispergraph::Listed listed{numbers_in(demand, "weights"),
                                   vertices_of(as_points(rules["existing"], network)),
                                   is_skipped(demand)};
  return with_listed(demand, [&](const auto& input) { return solve(input, listed); });
}

// The core numbers listed demand from 0.
inline Rcpp::List wrap_demand_places(std::vector<dispergraph::RealPoint> places,
                                     const dispergraph::RealNetwork& network,
                                     const Rcpp::List& demand) {
  const Index first =
      is_listed(demand) ? Rcpp::as<Index>(Rcpp::List(demand["listed"])["site_count"]) : 0;
  for (dispergraph::RealPoint& place : places) place.vertex += first;
  return wrap_points(places, network);
}

inline Rcpp::List wrap_unreachable(const dispergraph::Unreachable& left,
                                   const dispergraph::RealNetwork& network,
                                   const Rcpp::List& demand) {
  const std::vector<dispergraph::RealPoint> farthest(left.is_empty() ? 0 : 1, left.farthest);
  return Rcpp::List::create(
      Rcpp::Named("stretches") = wrap_stretches(left.stretches),
      Rcpp::Named("places") = wrap_demand_places(left.places, network, demand),
      Rcpp::Named("points") = to_r(left.points),
      Rcpp::Named("farthest") = wrap_demand_places(farthest, network, demand),
      Rcpp::Named("least_radius") = left.least_radius);
}

// What `solve()` returns, or else only the demand that is `uncoverable` and the `greatest_share`,
// the places `one_for_each` component, the listed demand that is `missed` and whether that
// `is_proven`, or the `start_fault`.
template <class Solve>
Rcpp::List or_too_few(const dispergraph::RealNetwork& network, const Rcpp::List& demand,
                      Solve solve) {
  using Rcpp::Named;
  try {
    return solve();
  } catch (const dispergraph::Uncoverable& fault) {
    return Rcpp::List::create(
        Named("uncoverable") = wrap_unreachable(fault.demand, network, demand),
        Named("greatest_share") = fault.greatest_share);
  } catch (const dispergraph::BadStart& fault) {
    return Rcpp::List::create(Named("start_fault") = wrap_fault(fault));
  } catch (const dispergraph::TooFewPoints& fault) {
    return Rcpp::List::create(Named("one_for_each") = wrap_points(fault.one_for_each, network));
  } catch (const dispergraph::TooFewSites& fault) {
    return Rcpp::List::create(Named("missed") = to_r(fault.missed),
                              Named("is_proven") = fault.is_proven);
  }
}

}  // namespace bindings
