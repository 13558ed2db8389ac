// The results of the solvers that keep points apart, and the questions that R answers for them.
#pragma once

#include <dispergraph/dispersion/inverse.hpp>

#include "call.h"

namespace bindings {

inline Rcpp::List wrap_dispersion(const dispergraph::Dispersion& result,
                                  const dispergraph::RealNetwork& network) {
  const bool is_bounded = result.upper_bound != dispergraph::no_bound;
  return Rcpp::List::create(
      Rcpp::Named("size") = static_cast<double>(result.size),
      Rcpp::Named("upper_bound") = is_bounded ? static_cast<double>(result.upper_bound) : R_PosInf,
      Rcpp::Named("method") = dispergraph::describe(result.methods),
      Rcpp::Named("places") = wrap_points(result.points, network));
}

inline Rcpp::List wrap_separation(const dispergraph::Separation& found,
                                  const dispergraph::RealNetwork& network) {
  Rcpp::List result = wrap_dispersion(found.placement, network);
  result["delta"] = found.delta;
  result["delta_upper_bound"] = found.delta_upper_bound;
  result["optimal"] = found.is_optimal;
  return result;
}

// Straight distances need the geometry that R has. R/solve-probes.R describes the list.
class RQuestion final : public dispergraph::DistanceQuestion {
 public:
  RQuestion(const Rcpp::List& question, const dispergraph::RealNetwork& network, double exponent)
      : network_(network),
        probe_(question["probe"]),
        measure_(question["measure"]),
        endless_(question["endless"]),
        traits_{{/*are_largest=*/true, 0, 0, /*precision=*/1e-9},
                Rcpp::as<int>(question["k"]),
                question["least"],
                dispergraph::budget::probe_per_edge * network.edge_count(),
                exponent,
                /*greedy_trust=*/0,
                /*first_shortfall=*/0,
                /*keeps_witnesses=*/false,
                /*needs_caller=*/true,
                question["hopeless_gap"]} {}

  Traits traits() const override { return traits_; }

  dispergraph::Trial probe(const dispergraph::Probe& probe,
                           dispergraph::Control& control) const override {
    const dispergraph::packing::Options& search = probe.options.search;
    const Rcpp::List found =
        probe_(probe.value, static_cast<double>(search.max_work),
               static_cast<int>(search.seed % INT32_MAX), wrap_points(probe.hints, network_));
    const auto count = [&](const char* name) {
      return static_cast<dispergraph::Count>(std::min(Rcpp::as<double>(found[name]), 0x1p60));
    };
    if (count("size") < traits_.count) control.check_interrupt();
    return {count("size"),
            count("upper_bound"),
            {},
            as_points(found["places"], network_),
            count("work")};
  }

  double measure(std::vector<dispergraph::RealPoint>& points,
                 dispergraph::Control& /*control*/) const override {
    const Rcpp::List answer = measure_(wrap_points(points, network_));
    points = as_points(answer["places"], network_);
    return std::min(Rcpp::as<double>(answer["value"]), std::numeric_limits<double>::max());
  }

  dispergraph::Findings first_findings(std::vector<dispergraph::RealPoint> start,
                                       dispergraph::Control& control) const {
    dispergraph::Findings findings{
        dispergraph::Bisection(traits_.optima), {}, dispergraph::no_bound};
    findings.range.high = endless_;
    if (const double value = start.empty() ? 0 : measure(start, control);
        value >= traits_.least_value) {
      findings.offer(std::move(start), value);
    }
    return findings;
  }

 private:
  const dispergraph::RealNetwork& network_;
  Rcpp::Function probe_, measure_;
  double endless_;
  Traits traits_;
};

}  // namespace bindings
