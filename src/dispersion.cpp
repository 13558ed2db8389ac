#include <dispergraph/dispersion/certificate.hpp>
#include <dispergraph/dispersion/inverse.hpp>

#include "convert.h"
#include "r_integer_solver.h"

namespace {

// The integer solver, if there is one, lives in `highs`.
dispergraph::Options as_options(const Rcpp::List& settings,
                                std::optional<bindings::RIntegerSolver>& highs) {
  dispergraph::Options options;
  options.callbacks = {dispergraph::deadline_after(settings["seconds"]),
                       bindings::interrupt_check()};
  options.list_points = settings["list_points"];
  options.search.threads = settings["threads"];
  options.search.seed = Rcpp::as<int>(settings["seed"]);
  options.search.prefer_integer_solver = settings["prefer_highs"];
  if (!Rf_isNull(settings["highs"])) {
    options.search.integer_solver = &highs.emplace(Rcpp::as<Rcpp::List>(settings["highs"]));
  }
  return options;
}

dispergraph::SiteRules as_rules(const Rcpp::List& rules, const dispergraph::RealNetwork& network) {
  dispergraph::SiteRules result;
  if (!Rf_isNull(rules["candidates"])) {
    result.candidates = bindings::as_points(rules["candidates"], network);
  }
  result.forbidden_edges =
      bindings::from_r(Rcpp::as<Rcpp::IntegerVector>(rules["forbidden_edges"]));
  result.existing = bindings::as_points(rules["existing"], network);
  result.avoid = bindings::as_points(rules["avoid"], network);
  if (!Rf_isNull(rules["avoid_distance"])) {
    result.avoid_distance = Rcpp::as<double>(rules["avoid_distance"]);
  }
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
  std::optional<bindings::RIntegerSolver> highs;
  const dispergraph::Options options = as_options(settings, highs);
  const dispergraph::RealNetwork real = bindings::as_network(network);
  return wrap_dispersion(
      dispergraph::disperse(real, bindings::as_delta(delta), options, as_rules(rules, real)), real);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_max_separation(const Rcpp::List& network, int count, const Rcpp::List& rules,
                               const Rcpp::List& settings) {
  std::optional<bindings::RIntegerSolver> highs;
  const dispergraph::Options options = as_options(settings, highs);
  const dispergraph::RealNetwork real = bindings::as_network(network);
  const dispergraph::Separation found =
      dispergraph::max_separation(real, count, options, as_rules(rules, real));
  Rcpp::List result = wrap_dispersion(found.placement, real);
  result["delta"] = found.delta;
  result["delta_upper_bound"] = found.delta_upper_bound;
  result["optimal"] = found.is_optimal;
  return result;
}

// [[Rcpp::export(rng = false)]]
bool core_is_dispersed(const Rcpp::List& network, const Rcpp::List& places,
                       const Rcpp::List& delta) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  return dispergraph::is_dispersed(real, bindings::as_points(places, real),
                                   bindings::as_delta(delta));
}

// [[Rcpp::export(rng = false)]]
double core_min_separation(const Rcpp::List& network, const Rcpp::List& places) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  std::vector<dispergraph::RealPoint> points = bindings::as_points(places, real);
  dispergraph::sort_points(points);
  const double least = dispergraph::min_separation(real, points);
  return least == dispergraph::ShortestPaths<double>::unreached ? R_PosInf : least;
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
