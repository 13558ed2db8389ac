#include <dispergraph/network/is_dispersed.hpp>

#include "convert.h"

// [[Rcpp::export(rng = false)]]
bool core_is_dispersed(const Rcpp::List& network, const Rcpp::List& places, const Rcpp::List& delta,
                       double position_noise) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  return dispergraph::is_dispersed(real, bindings::as_points(places, real),
                                   bindings::as_delta(delta), position_noise);
}

// [[Rcpp::export(rng = false)]]
double core_min_separation(const Rcpp::List& network, const Rcpp::List& places) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  std::vector<dispergraph::RealPoint> points = bindings::as_points(places, real);
  dispergraph::sort_points(points);
  const double least = dispergraph::min_separation(real, points);
  return least == dispergraph::ShortestPaths<double>::unreached ? R_PosInf : least;
}

// The number of each vertex's component.
// [[Rcpp::export(rng = false)]]
Rcpp::IntegerVector core_components(const Rcpp::List& network) {
  return bindings::to_r(dispergraph::connected_components(bindings::as_graph(network)).part_of);
}

// For each vertex, its distance from the nearest of the places, or a huge one if there is none.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector core_distances(const Rcpp::List& network, const Rcpp::List& places) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  const dispergraph::Lists arcs = dispergraph::outgoing_arcs(real);
  dispergraph::ShortestPaths<double> paths(real, arcs);
  paths.spread_from(bindings::as_points(places, real), R_PosInf);
  Rcpp::NumericVector distances(real.vertex_count);
  for (dispergraph::Index vertex = 0; vertex < real.vertex_count; ++vertex)
    distances[vertex] = paths[vertex].distance;
  return distances;
}

// Answers a pending interrupt, as R itself does now and then.
// [[Rcpp::export(rng = false)]]
void core_check_interrupt() { R_CheckUserInterrupt(); }
