#include <dispergraph/straight/points.hpp>

#include "call.h"

namespace {

namespace straight = dispergraph::straight;
using dispergraph::lines::Surface;
using Rcpp::Named;

straight::Positions as_positions(const Rcpp::ComplexVector& spots, const Surface& surface) {
  straight::Positions positions;
  positions.reserve(spots.size());
  for (const Rcomplex& spot : spots) positions.push_back(surface.position({spot.r, spot.i}));
  return positions;
}

}  // namespace

// `priority` is empty to count. `start` and `chosen` are positions in `spots`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_choose_spots(const Rcpp::ComplexVector& spots, bool is_longlat, double delta,
                             const std::vector<double>& priority, const Rcpp::IntegerVector& start,
                             const Rcpp::List& settings) {
  const Surface surface{is_longlat};
  const straight::Positions positions = as_positions(spots, surface);
  bindings::Call call(settings, {},
                      Rcpp::List::create(Named("start") = bindings::wrap_points({}, {})));
  dispergraph::Control control(call.options().callbacks);
  dispergraph::Standing standing(control, -1);
  dispergraph::Options options = call.options();
  options.search.reporter = {&standing};
  const straight::Choice choice =
      straight::choose_points(positions, straight::forgiving_chord(surface, positions, delta),
                              priority, options, control, bindings::from_r(start));
  return Rcpp::List::create(
      Named("chosen") = bindings::to_r(choice.chosen),
      Named("size") = static_cast<double>(choice.chosen.size()),
      Named("upper_bound") = static_cast<double>(choice.upper_bound), Named("total") = choice.total,
      Named("total_upper_bound") = choice.total_upper_bound, Named("optimal") = choice.is_optimal,
      Named("method") = dispergraph::describe(choice.methods));
}

// Infinite for fewer than two spots.
// [[Rcpp::export(rng = false)]]
double core_least_span(const Rcpp::ComplexVector& spots, bool is_longlat) {
  const Surface surface{is_longlat};
  return straight::span_of_chord(surface, straight::least_chord(as_positions(spots, surface)));
}

// Whether each spot is at least `delta` from all the `others`.
// [[Rcpp::export(rng = false)]]
Rcpp::LogicalVector core_spots_clear(const Rcpp::ComplexVector& spots,
                                     const Rcpp::ComplexVector& others, bool is_longlat,
                                     double delta) {
  const Surface surface{is_longlat};
  const straight::Positions positions = as_positions(spots, surface);
  const dispergraph::Flags is_clear = straight::clear_of(
      positions, as_positions(others, surface),
      straight::forgiving_chord(surface, positions, delta), bindings::interruptible());
  return {is_clear.begin(), is_clear.end()};
}
