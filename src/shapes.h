// Conversions of spots and shapes (R/lines-shapes.R).
#pragma once

#include <dispergraph/lines/surface.hpp>

#include "convert.h"

namespace bindings {

namespace lines = dispergraph::lines;

inline std::vector<lines::Spot> as_spots(const Rcpp::ComplexVector& spots) {
  std::vector<lines::Spot> result;
  result.reserve(spots.size());
  for (const Rcomplex& spot : spots) result.push_back({spot.r, spot.i});
  return result;
}

inline Rcpp::ComplexVector wrap_spots(const std::vector<lines::Spot>& spots) {
  Rcpp::ComplexVector result(static_cast<R_xlen_t>(spots.size()));
  for (R_xlen_t spot = 0; spot < result.size(); ++spot) {
    result[spot].r = spots[spot].x;
    result[spot].i = spots[spot].y;
  }
  return result;
}

inline lines::Lines as_lines(const Rcpp::List& shapes) {
  lines::Lines result{as_spots(shapes["spots"])};
  for (const int size : Rcpp::IntegerVector(shapes["sizes"])) {
    result.starts.push_back(result.starts.back() + size);
  }
  return result;
}

inline Rcpp::List wrap_lines(const lines::Lines& shapes) {
  Rcpp::IntegerVector sizes(shapes.size());
  for (Index line = 0; line < shapes.size(); ++line) {
    sizes[line] = shapes.starts[line + 1] - shapes.starts[line];
  }
  return Rcpp::List::create(Rcpp::Named("spots") = wrap_spots(shapes.spots),
                            Rcpp::Named("sizes") = sizes);
}

}  // namespace bindings
