#include <dispergraph/sparing/on_map.hpp>

#include "dispersion.h"
#include "shapes.h"

namespace {

// What `solve()` returns, or else only the `room` that was found for fewer sites, or the resident
// that is `apart` from the first.
template <class Solve>
Rcpp::List or_refusal(Solve solve) {
  try {
    return solve();
  } catch (const dispergraph::TooLittleRoom& fault) {
    return Rcpp::List::create(Rcpp::Named("room") = static_cast<double>(fault.size));
  } catch (const dispergraph::ResidentsApart& fault) {
    return Rcpp::List::create(Rcpp::Named("apart") = bindings::to_r(fault.resident));
  }
}

Rcpp::List wrap_clearance(const dispergraph::Clearance& found,
                          const dispergraph::RealNetwork& network) {
  Rcpp::List result = bindings::wrap_dispersion(found.placement, network);
  result["clearance"] = found.clearance;
  result["clearance_upper_bound"] = found.clearance_upper_bound;
  result["optimal"] = found.is_optimal;
  return result;
}

}  // namespace

// `question` has `k` and `delta`.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_max_clearance(const Rcpp::List& network, const Rcpp::List& question,
                              const Rcpp::List& rules, const Rcpp::List& settings) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  bindings::Call call(settings, real, rules);
  return or_refusal([&] {
    return wrap_clearance(
        dispergraph::max_clearance(real, Rcpp::as<int>(question["k"]),
                                   bindings::as_delta(question["delta"]),
                                   bindings::as_demand(rules["residents"], real), call.options(),
                                   bindings::as_rules(rules, real)),
        real);
  });
}

// The same for a question that R answers (R/solve-probes.R).
// [[Rcpp::export(rng = false)]]
Rcpp::List core_search_clearance(const Rcpp::List& network, const Rcpp::List& question,
                                 const Rcpp::List& rules, const Rcpp::List& settings) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  bindings::Call call(settings, real, rules);
  dispergraph::Control control(call.options().callbacks);
  const bindings::RQuestion asked(question, real, /*exponent=*/0);
  return or_refusal([&] {
    return wrap_clearance(
        dispergraph::sparing::search_clearance(
            asked, asked.first_findings(call.options().start, control), call.options(), control),
        real);
  });
}

// `question` has `k`, `delta`, `radius`, the residents' `weights` and a `map`. That is NULL, or has
// the drawing, whether the problem `is_additive`, and the `spacing` or the `homes` and their
// `reach` where these are straight.
// [[Rcpp::export(rng = false)]]
Rcpp::List core_min_exposure(const Rcpp::List& network, const Rcpp::List& question,
                             const Rcpp::List& rules, const Rcpp::List& settings) {
  namespace sparing = dispergraph::sparing;
  const dispergraph::RealNetwork real = bindings::as_network(network);
  bindings::Call call(settings, real, rules);
  dispergraph::Demand residents = bindings::as_demand(rules["residents"], real);
  sparing::Drawing drawing{};
  sparing::ExposureRules special;
  if (!Rf_isNull(question["map"])) {
    const Rcpp::List map = question["map"];
    drawing = {bindings::as_lines(map["shapes"]),
               bindings::as_spots(map["vertices"]),
               {Rcpp::as<bool>(map["is_longlat"])},
               map["noise"]};
    special.is_additive = map["is_additive"];
    if (!Rf_isNull(map["spacing"])) {
      special.spacing = [&, span = Rcpp::as<double>(map["spacing"])](const auto& ground) {
        return std::make_unique<sparing::StraightSpacing>(ground, drawing, span);
      };
    }
    if (!Rf_isNull(map["homes"])) {
      residents = {std::vector<dispergraph::RealPoint>()};
      special.add_footprints = [&, homes = bindings::as_spots(map["homes"]),
                                span = Rcpp::as<double>(map["reach"])](
                                   auto& footprints, const auto& ground, const auto& control) {
        sparing::add_straight_footprints(footprints, ground, drawing, homes, span, control);
      };
    }
  }
  return or_refusal([&] {
    const dispergraph::Exposure found = sparing::least_exposure(
        real, Rcpp::as<int>(question["k"]), bindings::as_delta(question["delta"]),
        question["radius"], residents, bindings::numbers_in(question, "weights"), call.options(),
        bindings::as_rules(rules, real), special);
    Rcpp::List result = bindings::wrap_dispersion(found.placement, real);
    result["total"] = found.total;
    result["total_lower_bound"] = found.total_lower_bound;
    result["optimal"] = found.is_optimal;
    return result;
  });
}

// [[Rcpp::export(rng = false)]]
Rcpp::List core_max_mean_distance(const Rcpp::List& network, const Rcpp::List& rules,
                                  const Rcpp::List& settings) {
  const dispergraph::RealNetwork real = bindings::as_network(network);
  bindings::Call call(settings, real, rules);
  return or_refusal([&] {
    const dispergraph::Maxian found =
        dispergraph::max_mean_distance(real, bindings::as_demand(rules["residents"], real),
                                       call.options(), bindings::as_rules(rules, real));
    Rcpp::List result = bindings::wrap_dispersion(
        {1, dispergraph::no_bound, {dispergraph::Method::branching}, {found.point}}, real);
    result["mean_distance"] = found.mean_distance;
    result["mean_distance_upper_bound"] = found.mean_distance_upper_bound;
    result["optimal"] = found.is_optimal;
    return result;
  });
}
