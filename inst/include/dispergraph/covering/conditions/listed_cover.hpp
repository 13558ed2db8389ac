// The cheapest cover of listed demand under its conditions, with its check.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "../listed.hpp"
#include "cheapest.hpp"
#include "share_search.hpp"

namespace dispergraph {

// Without costs, a total is a number of points. With them, `lower_bound` is loose.
struct CheapestCover : Covering {
  double total = 0;
  double total_lower_bound = 0;
  bool is_optimal = false;  // of the total; see Priorities::precision
  Indices candidates{};     // the position of each point among the candidates, if it needs those

  CheapestCover() = default;
  explicit CheapestCover(Covering plain)
      : Covering(std::move(plain)),
        total(static_cast<double>(size)),
        total_lower_bound(static_cast<double>(lower_bound)),
        is_optimal(size == lower_bound) {}
};

namespace covering {

// What a share asks for, where only some of the weight can be covered at all.
struct Target {
  double weight;
  bool is_all;  // nothing that can be covered may be left out
  bool is_too_much;

  // Noise must not make 9 of 10 less than 0.9.
  Target(double share, double all, double coverable, double precision)
      : weight(share * all * (1 - precision)),
        is_all(share == 1 || weight >= coverable * (1 - 2e-12)),
        is_too_much(share == 1 || weight * (1 - 1e-9) > coverable) {}
};

class ListedCover {
 public:
  // A share is met to that `precision`.
  ListedCover(ListedMetric& metric, double radius, const Options& options, const Listed& listed,
              const Conditions& conditions, double precision = 1e-12)
      : truth_(metric),
        radius_(allocation::Goal::of_cover(radius).distance),
        listed_(listed),
        conditions_(conditions),
        precision_(precision),
        options_(stopping_at_gap(options)),
        control_(options_.callbacks),
        claims_(metric, radius + metric.slack(radius), listed, conditions, control_),
        start_(claims_.new_ones(metric.sites_of(options.start))),
        table_(allocation::ReachMetric::of(metric, claims_.reach, options.max_model_size / 2,
                                           options.search.threads, control_)),
        metric_(table_ ? *table_ : metric) {
    if (std::isfinite(conditions.budget)) throw std::invalid_argument("a cover takes no budget");
  }

  CheapestCover run() && {
    const Indices most = metric_.counts(claims_.sites_where(false), claims_.reach, control_);
    const Target target(conditions_.share, claims_.weight(), claims_.covered(most), precision_);
    const Indices short_ones = claims_.short_of(most);
    Unreachable skipped;
    if (target.is_too_much && !short_ones.empty()) {
      skipped = unreachable(short_ones);
      if (!listed_.skips_unreachable)
        throw Uncoverable(skipped, claims_.covered(most) / claims_.weight());
    }
    // What cannot have all its sites adds nothing to a share.
    allocation::Claims full = claims_;
    for (const Index demand : short_ones)
      full.needs[demand] = target.is_too_much ? most[demand] : 0;
    const auto holds = [&](const Indices& sites) {
      const Indices counts = truth_.counts(sites, claims_.reach, control_);
      return target.is_all ? full.short_of(counts).empty()
                           : claims_.covered(counts) >= target.weight * (1 - 1e-13);
    };
    if (!options_.start.empty() && !holds(start_))
      throw BadStart("leave too much demand out of reach", none);
    CheapestCover result =
        target.is_all ? cover_all(full) : cover_share(full, target.weight, claims_.covered(most));
    if (!holds(result.candidates)) throw InternalError("some demand is not covered");
    result.skipped = std::move(skipped);
    return result;
  }

 private:
  // The least radius is known only for one site each.
  Unreachable unreachable(const Indices& demand) const {
    if (!conditions_.has_times())
      return allocation::out_of_reach(truth_, claims_.reach, claims_.weights, control_);
    return {
        {}, allocation::as_vertices(demand), RealPoint::at_vertex(demand[0]), std::nan(""), demand};
  }

  CheapestCover finished(Indices sites, double bound, bool is_proven, Methods methods) const {
    CheapestCover result;
    std::sort(sites.begin(), sites.end());
    result.size = size_of(sites);
    result.points = allocation::as_vertices(sites);
    result.total = conditions_.cost_of(sites);
    if (bound > result.total * (1 + 1e-9)) throw InternalError("the bound is above a cover");
    result.total_lower_bound = bound < result.total * (1 - 1e-13) ? bound : result.total;
    result.is_optimal = is_proven;
    const std::vector<double>& costs = conditions_.costs;
    const double dearest = costs.empty() ? 1 : *std::max_element(costs.begin(), costs.end());
    result.lower_bound =
        bound > 0 ? static_cast<Count>(std::ceil(bound / dearest * (1 - 1e-12))) : 0;
    result.methods = methods.empty() ? Methods{Method::reductions} : std::move(methods);
    result.candidates = std::move(sites);
    return result;
  }

  // The solver of plain covers has cuts, and a search that is made for them.
  CheapestCover cover_all(const allocation::Claims& claims) {
    if (conditions_.costs.empty() && !conditions_.has_times() && table_) {
      const Covering plain =
          ListedCovers(*table_, {listed_.weights, listed_.existing, true}, options_).cover(radius_);
      return finished(claims.new_ones(metric_.sites_of(plain.points)),
                      static_cast<double>(plain.lower_bound), plain.size == plain.lower_bound,
                      plain.methods);
    }
    options_.search.seed = seed_after(options_.search.seed, options_.start);
    CheapestSearch search(metric_, claims, conditions_.costs, start_, options_, control_);
    search.run();
    return finished(search.sites(), search.bound(), search.is_proven(), search.methods());
  }

  // Every probe would drop the same sites again.
  void drop_dominated_sites() {
    Lists lists;
    for (Index site = 0; site < table_->site_count(); ++site)
      claims_.is_taken[site] != 0 ? lists.close_list() : lists.add_list(table_->demands_of()[site]);
    const Indices heirs =
        set_cover::heirs_of(set_cover::matrix_of_columns(lists, table_->demand_count()),
                            {ranks_of(conditions_.costs), claims_.needs}, control_);
    lists = {};
    for (Index site = 0; site < table_->site_count(); ++site) {
      const bool is_kept = heirs[site] == site || claims_.is_taken[site] != 0;
      is_kept ? lists.add_list(table_->demands_of()[site]) : lists.close_list();
    }
    *table_ = {std::move(lists), table_->demand_count()};
  }

  Indices first_cover(const allocation::Claims& claims) {
    Options hasty = options_;
    hasty.search.max_work = 0;
    Control quiet({[] { return true; }, options_.callbacks.check_interrupt});
    CheapestSearch search(metric_, claims, conditions_.costs, {}, hasty, quiet);
    search.run();
    return search.sites();
  }

  CheapestCover cover_share(const allocation::Claims& full, double target, double coverable) {
    if (table_) drop_dominated_sites();
    Allocation first;
    first.candidates = first_cover(full);
    first.spent = conditions_.cost_of(first.candidates);
    const double whole_cost = first.spent;
    if (!options_.start.empty() && conditions_.cost_of(start_) <= first.spent) {
      first.spent = conditions_.cost_of(first.candidates = start_);
      first.methods = {Method::start};
    }
    const auto probe = [&](double budget, const Options& options) {
      Conditions own{conditions_.costs, infinity, 1, conditions_.times};
      if (!own.costs.empty()) own.budget = budget;
      const auto limit = own.costs.empty() ? static_cast<Index>(budget) : most_indices;
      return allocation::ListedSearch(metric_, limit, {true, radius_}, options, listed_, own).run();
    };
    const allocation::Weights costs(conditions_.costs);
    ShareSearch search(probe, target, coverable, std::move(first), costs.are_whole ? costs.unit : 0,
                       options_, control_);
    search.run(whole_cost);
    return finished(search.best().candidates, search.bound(), search.is_proven(), search.methods());
  }

  ListedMetric& truth_;
  double radius_;
  const Listed& listed_;
  const Conditions& conditions_;
  double precision_;
  Options options_;
  Control control_;
  allocation::Claims claims_;
  Indices start_;
  std::unique_ptr<allocation::ReachMetric> table_;  // if it fits
  ListedMetric& metric_;
};

}  // namespace covering

// `Input` is a DistanceTable or Coordinates. Demand that weighs nothing needs no site.
template <class Input, class = allocation::IfListed<Input>>
CheapestCover cheapest_cover(const Input& input, Delta radius, const Options& options,
                             const Listed& listed, const Conditions& conditions) {
  auto metric = allocation::metric_of(input);
  return covering::ListedCover(metric, radius.value(), options, listed,
                               allocation::without_direction(conditions))
      .run();
}

}  // namespace dispergraph
