#include "call.h"
#include "demand.h"

namespace {

using dispergraph::Allocation;
using Rcpp::Named;

Rcpp::List wrap_allocation(const Allocation& result, const dispergraph::RealNetwork& network,
                           const Rcpp::List& demand) {
  return Rcpp::List::create(
      Named("size") = static_cast<double>(result.points.size()), Named("total") = result.total,
      Named("total_bound") = result.total_bound, Named("weight") = result.weight,
      Named("optimal") = result.is_optimal, Named("method") = dispergraph::describe(result.methods),
      Named("places") = bindings::wrap_points(result.points, network),
      Named("spent") = result.spent, Named("candidates") = bindings::to_r(result.candidates),
      Named("unreachable") = bindings::wrap_unreachable(result.skipped, network, demand));
}

Rcpp::List wrap_service(const dispergraph::Service& service) {
  const auto column = [](const auto& rows, auto get) {
    return Rcpp::NumericVector(rows.begin(), rows.end(), get);
  };
  const auto positions = [](const auto& rows, auto get) {
    return Rcpp::IntegerVector(rows.begin(), rows.end(),
                               [&](const auto& row) { return bindings::to_r(get(row)); });
  };
  const auto& slopes = service.slopes;
  return Rcpp::List::create(
      Named("points") = Rcpp::List::create(
          Named("site") = positions(service.points, [](auto& own) { return own.site; }),
          Named("distance") = column(service.points, [](auto& own) { return own.distance; }),
          Named("covered") =
              Rcpp::LogicalVector(service.covers_point.begin(), service.covers_point.end()),
          Named("reached_by") = service.counts),
      Named("slopes") = Rcpp::List::create(
          Named("edge") = positions(slopes, [](auto& own) { return own.stretch.edge; }),
          Named("start") = column(slopes, [](auto& own) { return own.stretch.start; }),
          Named("end") = column(slopes, [](auto& own) { return own.stretch.end; }),
          Named("stretch") = positions(slopes, [](auto& own) { return own.demand; }),
          Named("site") = positions(slopes, [](auto& own) { return own.site; }),
          Named("nearest") = column(slopes, [](auto& own) { return own.nearest; }),
          Named("farthest") = column(slopes, [](auto& own) { return own.farthest; }),
          Named("weight") = column(slopes, [](auto& own) { return own.weight; }),
          Named("covered") = Rcpp::LogicalVector(slopes.begin(), slopes.end(),
                                                 [](auto& own) { return own.is_covered; })));
}

}  // namespace

// `question` has `k`, and the `radius` of a cover or the `max_distance` of a median. Where no
// answer reaches all demand, the result is as from bindings::or_too_few().
// [[Rcpp::export(rng = false)]]
Rcpp::List core_allocate(const Rcpp::List& network, const Rcpp::List& question,
                         const Rcpp::List& rules, const Rcpp::List& settings) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  bindings::Call call(settings, real, rules);
  const Rcpp::List demand = rules["demand"];
  const auto count =
      static_cast<dispergraph::Count>(std::min(Rcpp::as<double>(question["k"]), 1e15));
  const dispergraph::Conditions conditions = bindings::conditions_of(rules);
  const auto solve = [&](const auto& input, const auto&... more) {
    if (question.containsElementNamed("radius")) {
      return dispergraph::max_coverage(input, count, {Rcpp::as<double>(question["radius"])},
                                       call.options(), more..., conditions);
    }
    const auto farthest = Rcpp::as<double>(question["max_distance"]);
    if constexpr (bindings::is_network<decltype(input)>) {
      return dispergraph::min_mean_distance(input, count, call.options(), more..., farthest,
                                            conditions);
    } else {
      return dispergraph::min_mean_distance(input, count, call.options(), more..., farthest);
    }
  };
  return bindings::or_too_few(real, demand, [&] {
    return wrap_allocation(bindings::with_input(real, rules, solve), real, demand);
  });
}

// The `points` and the `slopes` of the demand, as the places serve them.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_service(const Rcpp::List& network, const Rcpp::List& places,
                        const Rcpp::List& demand, double radius, double position_noise) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  const std::vector<dispergraph::RealPoint> sites = bindings::as_points(places, real);
  const dispergraph::Conditions conditions = bindings::as_conditions(demand);
  if (!bindings::is_listed(demand)) {
    return wrap_service(dispergraph::service_table(real, sites, bindings::as_demand(demand, real),
                                                   radius, position_noise,
                                                   bindings::interruptible(), conditions));
  }
  return wrap_service(bindings::with_listed(demand, [&](const auto& input) {
    return dispergraph::service_table(input, bindings::vertices_of(sites), radius,
                                      bindings::interruptible(), conditions);
  }));
}
