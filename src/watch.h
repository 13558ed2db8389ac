// The core's callbacks, made of a time limit and one R function (R/solve-watcher.R).
#pragma once

#include <functional>
#include <stdexcept>

#include "convert.h"

namespace bindings {

// The user interrupted a call that had no placement to keep.
struct Abandoned : std::runtime_error {
  Abandoned() : std::runtime_error("interrupted") {}
};

// `watch(best, bound)` shows the progress, and returns TRUE once the user has interrupted.
class Watch {
 public:
  Watch(SEXP watch, double seconds)
      : watch_(watch), is_late_(dispergraph::deadline_after(seconds)) {}

  dispergraph::Callbacks callbacks() {
    return {[this] { return is_interrupted_ || is_late_(); }, [this] { look(); },
            [this](double best, double bound) {
              best_ = best;
              bound_ = bound;
            }};
  }

 private:
  void look() {
    if (!pace_.is_due()) return;
    is_interrupted_ = is_interrupted_ || Rcpp::as<bool>(watch_(best_, bound_));
    if (is_interrupted_ && R_IsNA(best_) != 0) throw Abandoned();
  }

  Rcpp::Function watch_;
  std::function<bool()> is_late_;
  Pace pace_;
  double best_ = NA_REAL;
  double bound_ = NA_REAL;
  bool is_interrupted_ = false;
};

}  // namespace bindings
