#include <dispergraph/dispersion/certificate.hpp>
#include <dispergraph/dispersion/inverse.hpp>

#include "convert.h"
#include "r_integer_solver.h"
#include "watch.h"

namespace {

// What the core's options point to, for as long as one call lasts.
class Call {
 public:
  Call(const Rcpp::List& settings, const dispergraph::RealNetwork& network, const Rcpp::List& rules)
      : watch_(settings["watch"], Rcpp::as<double>(settings["seconds"])) {
    options_.callbacks = watch_.callbacks();
    options_.list_points = settings["list_points"];
    options_.start = bindings::as_points(rules["start"], network);
    options_.search.threads = settings["threads"];
    options_.search.seed = Rcpp::as<int>(settings["seed"]);
    options_.search.prefer_integer_solver = settings["prefer_highs"];
    if (!Rf_isNull(settings["max_work"])) {
      options_.search.max_work =
          static_cast<dispergraph::Count>(Rcpp::as<double>(settings["max_work"]));
    }
    if (!Rf_isNull(settings["highs"])) {
      options_.search.integer_solver = &highs_.emplace(Rcpp::as<Rcpp::List>(settings["highs"]));
    }
  }

  const dispergraph::Options& options() const { return options_; }

 private:
  bindings::Watch watch_;
  std::optional<bindings::RIntegerSolver> highs_;
  dispergraph::Options options_;
};

dispergraph::SiteRules as_rules(const Rcpp::List& rules, const dispergraph::RealNetwork& network) {
  dispergraph::SiteRules result;
  if (!Rf_isNull(rules["candidates"])) {
    result.candidates = bindings::as_points(rules["candidates"], network);
  }
  result.forbidden_edges =
      bindings::from_r(Rcpp::as<Rcpp::IntegerVector>(rules["forbidden_edges"]));
  result.forbidden_vertices =
      bindings::from_r(Rcpp::as<Rcpp::IntegerVector>(rules["forbidden_vertices"]));
  result.existing = bindings::as_points(rules["existing"], network);
  result.avoid = bindings::as_points(rules["avoid"], network);
  if (!Rf_isNull(rules["avoid_distance"])) {
    result.avoid_distance = Rcpp::as<double>(rules["avoid_distance"]);
  }
  result.position_noise = rules["position_noise"];
  return result;
}

Rcpp::List wrap_dispersion(const dispergraph::Dispersion& result,
                           const dispergraph::RealNetwork& network) {
  return Rcpp::List::create(Rcpp::Named("size") = static_cast<double>(result.size),
                            Rcpp::Named("upper_bound") = static_cast<double>(result.upper_bound),
                            Rcpp::Named("method") = dispergraph::describe(result.methods),
                            Rcpp::Named("places") = bindings::wrap_points(result.points, network));
}

}  // namespace

// [[Rcpp::export(rng = false)]]
Rcpp::List core_disperse(const Rcpp::List& network, const Rcpp::List& delta,
                         const Rcpp::List& rules, const Rcpp::List& settings) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  Call call(settings, real, rules);
  return wrap_dispersion(
      dispergraph::disperse(real, bindings::as_delta(delta), call.options(), as_rules(rules, real)),
      real);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_max_separation(const Rcpp::List& network, int count, const Rcpp::List& rules,
                               const Rcpp::List& settings) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  Call call(settings, real, rules);
  const dispergraph::Separation found =
      dispergraph::max_separation(real, count, call.options(), as_rules(rules, real));
  Rcpp::List result = wrap_dispersion(found.placement, real);
  result["delta"] = found.delta;
  result["delta_upper_bound"] = found.delta_upper_bound;
  result["optimal"] = found.is_optimal;
  return result;
}

// NULL, or the `fault` of the start and its `point`. `delta` may be NULL.
// [[Rcpp::export(rng = false)]]
Rcpp::RObject core_start_fault(const Rcpp::List& network, const Rcpp::RObject& delta,
                               const Rcpp::List& rules) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  std::optional<dispergraph::Delta> spacing;
  if (!delta.isNULL()) spacing = bindings::as_delta(Rcpp::List(delta));
  try {
    dispergraph::checked_start({real, as_rules(rules, real)},
                               bindings::as_points(rules["start"], real), spacing);
  } catch (const dispergraph::BadStart& fault) {
    return Rcpp::wrap(Rcpp::List::create(Rcpp::Named("fault") = fault.what(),
                                         Rcpp::Named("point") = bindings::to_r(fault.point)));
  }
  return R_NilValue;
}

// [[Rcpp::export(rng = false)]]
Rcpp::RObject core_realize(const Rcpp::List& network, const Rcpp::List& delta,
                           const Rcpp::IntegerVector& vertices,
                           const Rcpp::NumericVector& edge_counts) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  const dispergraph::Certificate certificate{bindings::from_r(vertices),
                                             {edge_counts.begin(), edge_counts.end()}};
  const auto points = dispergraph::realize_certificate(real, bindings::as_delta(delta), certificate,
                                                       bindings::interruptible());
  if (!points) return R_NilValue;
  return Rcpp::wrap(bindings::wrap_points(*points, real));
}
