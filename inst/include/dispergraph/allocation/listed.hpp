// The entry points for a table of distances, and for straight lines between coordinates.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "../siting/start.hpp"
#include "allocator.hpp"
#include "claims.hpp"
#include "pairs.hpp"

namespace dispergraph {

// No choice of that many sites was found that reaches all demand.
struct TooFewSites : std::invalid_argument {
  TooFewSites(Indices left, bool is_sure)
      : std::invalid_argument("so few sites leave some demand out of reach"),
        missed(std::move(left)),
        is_proven(is_sure) {}
  Indices missed;  // by the best choice that was found
  bool is_proven;
};

namespace allocation {

// The demand that no site reaches within the radius, of that which has some weight.
inline Unreachable out_of_reach(const ListedMetric& metric, double radius,
                                const std::vector<double>& weights, const Control& control) {
  Unreachable left;
  const std::vector<Nearest> nearest = metric.nearest(first_indices(metric.site_count()), control);
  for (Index demand = 0; demand < size_of(nearest); ++demand) {
    const double distance = nearest[demand].distance;
    if ((distance <= radius && distance < infinity) || (!weights.empty() && weights[demand] == 0))
      continue;
    left.points.push_back(demand);
    left.places.push_back(RealPoint::at_vertex(demand));
    if (distance <= left.least_radius) continue;
    left.least_radius = distance;
    left.farthest = left.places.back();
  }
  return left;
}

class ListedSearch {
 public:
  ListedSearch(ListedMetric& metric, Index limit, const Goal& goal, Options options,
               const Listed& listed, const Conditions& conditions)
      : metric_(metric),
        goal_(goal),
        limit_(limit),
        listed_(listed),
        conditions_(conditions),
        options_(stopping_at_gap(std::move(options))),
        control_(options_.callbacks),
        reach_(goal.distance + (goal.is_cover ? metric.slack(goal.distance) : 0)),
        given_(checked_weights(metric, listed, conditions)),
        sites_(metric.sites_of(options_.start)) {
    if (!goal.is_cover) conditions.check_only_direction();
    if (conditions.share != 1) throw std::invalid_argument("a budget of sites takes no share");
    if (size_of(sites_) > limit_) throw BadStart("are too many", none);
    if (is_over_budget(1e-13)) throw BadStart("cost more than the budget", none);
    options_.search.seed = seed_after(options_.search.seed, options_.start);
    if (goal.is_cover) claims_.emplace(metric, reach_, listed, conditions, control_);
  }

  Allocation run() && {
    const bool needs_all = !goal_.is_cover && std::isinf(goal_.distance);
    if (needs_all) skip_unreachable();
    Flags is_new(metric_.site_count(), 1);
    for (const Index site : listed_.existing) is_new[site] = 0;
    const bool takes_all =
        std::count(is_new.begin(), is_new.end(), 1) <= limit_ && std::isinf(conditions_.budget);
    if (takes_all) {
      sites_ = first_indices(metric_.site_count());
      result_.methods = {Method::reductions};
    } else if (goal_.is_cover) {
      search_cover();
    } else {
      if (needs_all) reach_all();
      search_median();
    }
    sites_.erase(
        std::remove_if(sites_.begin(), sites_.end(), [&](Index site) { return is_new[site] == 0; }),
        sites_.end());
    if (!takes_all && (!conditions_.costs.empty() || conditions_.has_times()))
      sites_ = claims_->pruned(metric_, sites_, conditions_.costs, control_);
    if (size_of(sites_) > limit_ || is_over_budget(1e-9))
      throw InternalError("the sites are too many, or cost too much");
    std::sort(sites_.begin(), sites_.end());
    result_.points = as_vertices(result_.candidates = sites_);
    result_.spent = conditions_.cost_of(sites_);
    measure();
    if (takes_all || can_cover_nothing()) result_.total_bound = result_.total;
    settle(result_, goal_, point_precision,
           1e-9 * (goal_.is_cover ? result_.weight : result_.total));
    return std::move(result_);
  }

 private:
  bool is_over_budget(double noise) const {
    return conditions_.cost_of(sites_) > conditions_.budget * (1 + noise);
  }

  // Rounding leaves a bound a little above 0, where no share of the total is a tolerance.
  bool can_cover_nothing() const {
    return goal_.is_cover && result_.total == 0 &&
           std::all_of(given_.begin(), given_.end(),
                       [&](double weight) { return weight == 0 || weight > result_.total_bound; });
  }

  std::vector<Nearest> served_by(Indices sites) const {
    sites.insert(sites.end(), listed_.existing.begin(), listed_.existing.end());
    return metric_.nearest(sites, control_);
  }

  Indices missed_by(const Indices& sites) const {
    const std::vector<Nearest> nearest = served_by(sites);
    Indices missed;
    for (Index demand = 0; demand < size_of(nearest); ++demand) {
      if (given_[demand] > 0 && nearest[demand].site == none) missed.push_back(demand);
    }
    return missed;
  }

  void skip_unreachable() {
    result_.skipped = out_of_reach(metric_, infinity, given_, control_);
    if (!listed_.skips_unreachable && !result_.skipped.is_empty())
      throw Uncoverable(result_.skipped);
    for (const Index demand : result_.skipped.points) given_[demand] = 0;
  }

  // Where pairs are missing, even a first choice is a cover to be found.
  void reach_all() {
    if (missed_by(sites_).empty()) return;
    if (size_of(sites_) < limit_ && sites_.empty() && missed_by({0}).empty())
      return sites_.push_back(0);
    Question question{true, limit_, std::vector<double>(given_.size(), 0),
                      std::vector<double>(given_.size(), infinity)};
    for (const Index demand : missed_by({})) question.weights[demand] = 1;
    Allocator allocator(metric_, std::move(question), sites_, 0, options_, control_);
    while (!allocator.is_over() && allocator.bound() == 0 && !control_.should_stop())
      allocator.run_round();
    sites_ = allocator.sites();
    if (allocator.cost() > 0) throw TooFewSites(missed_by(sites_), allocator.bound() > 0);
  }

  // Searching from the demand is often far quicker, but then needs the whole table.
  void search_cover() {
    std::vector<double> reachable = given_;
    for (const Index demand : out_of_reach(metric_, reach_, {}, control_).points)
      reachable[demand] = 0;
    const Weights weights(std::move(reachable));
    Question question{true, limit_, weights.values, std::vector<double>(given_.size(), reach_),
                      purse_of(conditions_)};
    Sum all;
    for (Index demand = 0; demand < size_of(given_); ++demand) {
      all += question.weights[demand];
      if (claims_->needs[demand] == 0) question.weights[demand] = 0;
      if (conditions_.has_times()) question.needs.push_back(std::max(claims_->needs[demand], 1));
    }
    question.is_taken = claims_->is_taken;
    const auto table = metric_.is_quick()
                           ? nullptr
                           : ReachMetric::of(metric_, reach_, options_.max_model_size / 6,
                                             options_.search.threads, control_);
    search(table ? *table : metric_, std::move(question),
           [&](double cost) { return (all.value() - cost) * weights.unit; });
  }

  void search_median() {
    const Weights weights(given_);
    Question question{false, limit_, weights.values, {}};
    for (const Nearest& own : served_by({}))
      question.distances.push_back(std::min(own.distance, reach_));
    search(metric_, std::move(question), [&](double cost) { return cost * weights.unit; });
  }

  template <class TotalAt>
  void search(Metric& metric, Question question, TotalAt total_at) {
    Allocator allocator(metric, std::move(question), sites_, point_precision / 5, options_,
                        control_);
    for (;; allocator.run_round()) {
      control_.report(total_at(allocator.cost()), total_at(allocator.bound()));
      if (allocator.is_over() || allocator.work() >= options_.search.max_work ||
          control_.should_stop())
        break;
    }
    sites_ = allocator.sites();
    result_.total_bound = total_at(allocator.bound());
    result_.methods =
        allocator.methods().empty() ? Methods{Method::reductions} : allocator.methods();
  }

  void measure() {
    if (conditions_.has_times()) {
      result_.total = claims_->covered(metric_.counts(sites_, reach_, control_));
      result_.weight = claims_->weight();
      return;
    }
    const std::vector<Nearest> nearest = served_by(sites_);
    Sum total;
    Sum weight;
    for (Index demand = 0; demand < size_of(nearest); ++demand) {
      if (given_[demand] == 0) continue;
      const double distance = nearest[demand].distance;
      weight += given_[demand];
      total += given_[demand] *
               (goal_.is_cover ? (distance <= reach_ ? 1 : 0) : std::min(distance, reach_));
    }
    result_.total = total.value();
    result_.weight = weight.value();
  }

  ListedMetric& metric_;
  Goal goal_;
  Index limit_;
  const Listed& listed_;
  const Conditions& conditions_;
  Options options_;
  Control control_;
  double reach_;
  std::vector<double> given_;  // the weights, without those that are skipped
  Indices sites_;
  std::optional<Claims> claims_;  // of a cover
  Allocation result_;
};

inline const Conditions& without_direction(const Conditions& conditions) {
  if (conditions.is_directed()) throw std::invalid_argument("a direction needs a network");
  return conditions;
}

inline Service serve(ListedMetric& metric, const Indices& sites, double radius,
                     const Conditions& conditions, const Control& control) {
  metric.check_sites(sites);
  if (!(radius >= 0)) throw std::invalid_argument("the radius must not be negative");
  Conditions{{}, infinity, 1, conditions.times}.check(0, metric.demand_count());
  Service service{metric.nearest(sites, control), {}, {}};
  const double reach = std::isfinite(radius) ? radius + metric.slack(radius) : radius;
  if (conditions.has_times()) service.counts = metric.counts(sites, reach, control);
  for (Index demand = 0; demand < metric.demand_count(); ++demand) {
    const Nearest& own = service.points[demand];
    const bool is_covered = conditions.has_times()
                                ? service.counts[demand] >= conditions.times_of(demand)
                                : own.site != none && own.distance <= reach;
    service.covers_point.push_back(is_covered ? 1 : 0);
  }
  return service;
}

}  // namespace allocation

// `Input` is a DistanceTable or Coordinates. A start's sites are the vertices of their numbers.
template <class Input, class = allocation::IfListed<Input>>
Allocation max_coverage(const Input& input, Count count, Delta radius, const Options& options = {},
                        const Listed& listed = {}, const Conditions& conditions = {}) {
  auto metric = allocation::metric_of(input);
  return allocation::ListedSearch(metric, allocation::checked_count(count),
                                  allocation::Goal::of_cover(radius.value()), options, listed,
                                  allocation::without_direction(conditions))
      .run();
}

template <class Input, class = allocation::IfListed<Input>>
Allocation min_mean_distance(const Input& input, Count count, const Options& options = {},
                             const Listed& listed = {},
                             double max_distance = std::numeric_limits<double>::infinity()) {
  auto metric = allocation::metric_of(input);
  return allocation::ListedSearch(metric, allocation::checked_count(count),
                                  allocation::Goal::of_median(max_distance), options, listed, {})
      .run();
}

template <class Input, class = allocation::IfListed<Input>>
Service service_table(const Input& input, const Indices& sites,
                      double radius = std::numeric_limits<double>::infinity(),
                      const Control& control = Control(), const Conditions& conditions = {}) {
  auto metric = allocation::metric_of(input);
  return allocation::serve(metric, sites, radius, allocation::without_direction(conditions),
                           control);
}

template <class Input, class = allocation::IfListed<Input>>
Service service_table(const Input& input, const Indices& sites, double radius,
                      const Conditions& conditions) {
  return service_table(input, sites, radius, Control(), conditions);
}

}  // namespace dispergraph
