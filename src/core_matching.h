#include <dispergraph/matching/edmonds_gallai.hpp>

#include "convert.h"

// [[Rcpp::export(rng = false)]]
Rcpp::List core_matching(const Rcpp::List& network, bool decompose) {
  using dispergraph::GallaiSet;
  const dispergraph::Graph graph = bindings::as_graph(network);
  const auto sets = dispergraph::edmonds_gallai(graph, bindings::interruptible());
  Rcpp::NumericVector mate = Rcpp::no_init(graph.vertex_count);
  std::transform(sets.mate.begin(), sets.mate.end(), mate.begin(), [](dispergraph::Index vertex) {
    return vertex == dispergraph::none ? NA_REAL : vertex + 1;
  });
  Rcpp::List result =
      Rcpp::List::create(Rcpp::Named("mate") = mate, Rcpp::Named("size") = sets.matching_size);
  if (!decompose) return result;

  const auto members = [&](GallaiSet set) {
    Rcpp::NumericVector ids =
        Rcpp::no_init(std::count(sets.set_of.begin(), sets.set_of.end(), set));
    double* next = ids.begin();
    for (dispergraph::Index vertex = 0; vertex < graph.vertex_count; ++vertex) {
      if (sets.set_of[vertex] == set) *next++ = vertex + 1;
    }
    return ids;
  };
  result["X"] = members(GallaiSet::x);
  result["Y"] = members(GallaiSet::y);
  result["Z"] = members(GallaiSet::z);
  result["component"] = bindings::to_r(dispergraph::components_outside_y(graph, sets).part_of);
  return result;
}
