#include <dispergraph/straight/along_lines.hpp>

#include "call.h"
#include "shapes.h"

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

// `start` has the numbers of lines that are single spots.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_along_lines(const Rcpp::List& shapes, bool is_longlat, double delta, double noise,
                            const Rcpp::IntegerVector& start, const Rcpp::List& settings) {
  const Surface surface{is_longlat};
  const dispergraph::lines::Lines drawn = bindings::as_lines(shapes);
  std::vector<straight::LineSite> sites;
  for (const dispergraph::Index line : bindings::from_r(start)) {
    sites.push_back({line, 0, surface.position(drawn.spots[drawn.first(line)])});
  }
  bindings::Call call(settings, {},
                      Rcpp::List::create(Named("start") = bindings::wrap_points({}, {})));
  dispergraph::Control control(call.options().callbacks);
  const straight::AlongLines found =
      straight::LineSearch(drawn, surface, delta, noise, call.options(), control).solve(sites);
  dispergraph::Indices line;
  std::vector<double> offset;
  for (const straight::LineSite& site : found.sites) {
    line.push_back(site.line);
    offset.push_back(site.offset);
  }
  return Rcpp::List::create(Named("line") = bindings::to_r(line), Named("offset") = offset,
                            Named("size") = static_cast<double>(line.size()),
                            Named("upper_bound") = static_cast<double>(found.upper_bound),
                            Named("method") = dispergraph::describe(found.methods));
}
