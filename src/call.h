// The settings, the rules and the result of one call of a solver.
#pragma once

#include <dispergraph/siting/demand.hpp>
#include <dispergraph/siting/site_rules.hpp>
#include <dispergraph/siting/task.hpp>

#include "convert.h"
#include "r_integer_solver.h"
#include "r_workers.h"
#include "watch.h"

namespace bindings {

// What the core's options point to, for as long as one call lasts.
class Call {
 public:
  Call(const Rcpp::List& settings, const dispergraph::RealNetwork& network, const Rcpp::List& rules)
      : watch_(settings["watch"], Rcpp::as<double>(settings["seconds"])) {
    options_.callbacks = watch_.callbacks();
    options_.list_points = settings["list_points"];
    options_.start = as_points(rules["start"], network);
    options_.search.threads = settings["threads"];
    options_.search.seed = Rcpp::as<int>(settings["seed"]);
    options_.search.prefer_integer_solver = settings["prefer_highs"];
    if (!Rf_isNull(settings["max_work"])) {
      options_.search.max_work =
          static_cast<dispergraph::Count>(Rcpp::as<double>(settings["max_work"]));
    }
    if (!Rf_isNull(settings["wanted"])) options_.search.wanted = Rcpp::as<int>(settings["wanted"]);
    if (!Rf_isNull(settings["highs"])) {
      options_.search.integer_solver = &highs_.emplace(Rcpp::as<Rcpp::List>(settings["highs"]));
    }
    if (!Rf_isNull(settings["workers"])) {
      options_.workers = &workers_.emplace(Rcpp::as<Rcpp::List>(settings["workers"]));
    }
    options_.gap = settings["gap"];
    options_ = dispergraph::stopping_at_gap(options_);
  }

  const dispergraph::Options& options() const { return options_; }

 private:
  Watch watch_;
  std::optional<RIntegerSolver> highs_;
  std::optional<RWorkers> workers_;
  dispergraph::Options options_;
};

inline dispergraph::Region as_region(const Rcpp::List& region) {
  const Rcpp::IntegerVector edge = region["edge"];
  const Rcpp::NumericVector start = region["start"];
  const Rcpp::NumericVector end = region["end"];
  dispergraph::Region result{{}, from_r(Rcpp::as<Rcpp::IntegerVector>(region["vertices"]))};
  for (R_xlen_t row = 0; row < edge.size(); ++row) {
    result.stretches.push_back({from_r(edge[row]), start[row], end[row]});
  }
  return result;
}

inline dispergraph::SiteRules as_rules(const Rcpp::List& rules,
                                       const dispergraph::RealNetwork& network) {
  dispergraph::SiteRules result;
  if (!Rf_isNull(rules["candidates"])) {
    result.candidates = as_points(rules["candidates"], network);
  }
  result.forbidden_edges = from_r(Rcpp::as<Rcpp::IntegerVector>(rules["forbidden_edges"]));
  result.forbidden_vertices = from_r(Rcpp::as<Rcpp::IntegerVector>(rules["forbidden_vertices"]));
  result.existing = as_points(rules["existing"], network);
  for (const Rcpp::List set : Rcpp::List(rules["avoid_sets"])) {
    result.more_avoided.push_back({as_points(set, network), std::nullopt});
    if (set.containsElementNamed("distance")) {
      result.more_avoided.back().distance = Rcpp::as<double>(set["distance"]);
    }
  }
  for (const Rcpp::List region : Rcpp::List(rules["regions"])) {
    result.regions.push_back(as_region(region));
  }
  result.position_noise = rules["position_noise"];
  return result;
}

inline std::vector<double> numbers_in(const Rcpp::List& list, const char* name) {
  const bool is_given = list.containsElementNamed(name) && !Rf_isNull(list[name]);
  return is_given ? Rcpp::as<std::vector<double>>(list[name]) : std::vector<double>();
}

inline bool is_skipped(const Rcpp::List& demand) {
  return demand.containsElementNamed("is_skipped") && Rcpp::as<bool>(demand["is_skipped"]);
}

inline dispergraph::Demand as_demand(const Rcpp::List& given,
                                     const dispergraph::RealNetwork& network) {
  dispergraph::Demand demand;
  demand.skips_unreachable = is_skipped(given);
  if (given.containsElementNamed("places")) demand.points = as_points(given["places"], network);
  if (given.containsElementNamed("edges"))
    demand.edges = from_r(Rcpp::as<Rcpp::IntegerVector>(given["edges"]));
  if (given.containsElementNamed("stretches")) {
    demand.stretches = as_region(given["stretches"]).stretches;
    demand.stretch_weights = numbers_in(given["stretches"], "weights");
  }
  demand.access = numbers_in(given, "access");
  demand.weights = numbers_in(given, "weights");
  demand.densities = numbers_in(given, "densities");
  return demand;
}

inline Rcpp::List wrap_fault(const dispergraph::BadStart& fault) {
  return Rcpp::List::create(Rcpp::Named("fault") = fault.what(),
                            Rcpp::Named("point") = to_r(fault.point));
}

}  // namespace bindings
