#include <dispergraph/dispersion/certificate.hpp>
#include <dispergraph/dispersion/disperse.hpp>

#include "convert.h"
#include "r_integer_solver.h"

// [[Rcpp::export(rng = false)]]
Rcpp::List core_disperse(const Rcpp::List& network, const Rcpp::List& delta,
                         const Rcpp::List& settings, const Rcpp::Nullable<Rcpp::List>& highs) {
  dispergraph::Options options;
  options.callbacks = {dispergraph::deadline_after(settings["seconds"]),
                       bindings::interrupt_check()};
  options.list_points = settings["list_points"];
  options.search.threads = settings["threads"];
  options.search.seed = Rcpp::as<int>(settings["seed"]);
  options.search.prefer_integer_solver = settings["prefer_highs"];
  std::optional<bindings::RIntegerSolver> solver;
  if (highs.isNotNull()) options.search.integer_solver = &solver.emplace(Rcpp::List(highs));

  const dispergraph::RealNetwork real = bindings::as_network(network);
  const dispergraph::Dispersion result =
      dispergraph::disperse(real, bindings::as_delta(delta), options);
  return Rcpp::List::create(Rcpp::Named("size") = static_cast<double>(result.size),
                            Rcpp::Named("upper_bound") = static_cast<double>(result.upper_bound),
                            Rcpp::Named("method") = dispergraph::describe(result.methods),
                            Rcpp::Named("places") = bindings::wrap_points(result.points, real));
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
