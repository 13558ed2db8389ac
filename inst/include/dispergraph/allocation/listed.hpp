// The entry points for a table of distances, and for straight lines between coordinates.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "../siting/start.hpp"
#include "allocator.hpp"
#include "listed_metric.hpp"
#include "result.hpp"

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
  ListedSearch(ListedMetric& metric, Count count, const Goal& goal, Options options,
               const Listed& listed)
      : metric_(metric),
        goal_(goal),
        limit_(checked_count(count)),
        listed_(listed),
        options_(stopping_at_gap(std::move(options))),
        control_(options_.callbacks),
        reach_(goal.distance + (goal.is_cover ? metric.slack(goal.distance) : 0)),
        given_(listed.weights.empty() ? std::vector<double>(metric.demand_count(), 1)
                                      : listed.weights),
        sites_(metric.sites_of(options_.start)) {
    if (size_of(given_) != metric.demand_count())
      throw std::invalid_argument("there must be one weight for each demand");
    check_priorities(given_);
    metric.check_sites(listed.existing);
    if (size_of(sites_) > limit_) throw BadStart("are too many", none);
    options_.search.seed = seed_after(options_.search.seed, options_.start);
  }

  Allocation run() && {
    const bool needs_all = !goal_.is_cover && std::isinf(goal_.distance);
    if (needs_all) skip_unreachable();
    Flags is_new(metric_.site_count(), 1);
    for (const Index site : listed_.existing) is_new[site] = 0;
    const bool takes_all = std::count(is_new.begin(), is_new.end(), 1) <= limit_;
    if (takes_all) {
      sites_ = first_indices(metric_.site_count());
      result_.methods = {Method::reductions};
    } else {
      if (needs_all) reach_all();
      search();
    }
    sites_.erase(
        std::remove_if(sites_.begin(), sites_.end(), [&](Index site) { return is_new[site] == 0; }),
        sites_.end());
    if (size_of(sites_) > limit_) throw InternalError("there are too many sites");
    result_.points = as_vertices(sites_);
    measure();
    if (takes_all) result_.total_bound = result_.total;
    settle(result_, goal_, point_precision,
           1e-9 * (goal_.is_cover ? result_.weight : result_.total));
    return std::move(result_);
  }

 private:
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

  void search() {
    std::vector<double> reachable = given_;
    if (goal_.is_cover) {
      for (const Index demand : out_of_reach(metric_, reach_, {}, control_).points)
        reachable[demand] = 0;
    }
    const Weights weights(std::move(reachable));
    Question question{goal_.is_cover, limit_, weights.values, {}};
    const std::vector<Nearest> nearest = served_by({});
    Sum all;
    for (Index demand = 0; demand < size_of(nearest); ++demand) {
      all += question.weights[demand];
      question.distances.push_back(goal_.is_cover ? reach_
                                                  : std::min(nearest[demand].distance, reach_));
      if (goal_.is_cover && nearest[demand].distance <= reach_) question.weights[demand] = 0;
    }
    const auto total_at = [&](double cost) {
      return (goal_.is_cover ? all.value() - cost : cost) * weights.unit;
    };
    Allocator allocator(metric_, std::move(question), sites_, point_precision / 5, options_,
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
  Options options_;
  Control control_;
  double reach_;
  std::vector<double> given_;  // the weights, without those that are skipped
  Indices sites_;
  Allocation result_;
};

}  // namespace allocation

// `Input` is a DistanceTable or Coordinates. A start's sites are the vertices of their numbers.
template <class Input, class = allocation::IfListed<Input>>
Allocation max_coverage(const Input& input, Count count, Delta radius, const Options& options = {},
                        const Listed& listed = {}) {
  auto metric = allocation::metric_of(input);
  return allocation::ListedSearch(metric, count, allocation::Goal::of_cover(radius.value()),
                                  options, listed)
      .run();
}

template <class Input, class = allocation::IfListed<Input>>
Allocation min_mean_distance(const Input& input, Count count, const Options& options = {},
                             const Listed& listed = {},
                             double max_distance = std::numeric_limits<double>::infinity()) {
  auto metric = allocation::metric_of(input);
  return allocation::ListedSearch(metric, count, allocation::Goal::of_median(max_distance), options,
                                  listed)
      .run();
}

template <class Input, class = allocation::IfListed<Input>>
Service service_table(const Input& input, const Indices& sites,
                      double radius = std::numeric_limits<double>::infinity(),
                      const Control& control = Control()) {
  const auto metric = allocation::metric_of(input);
  metric.check_sites(sites);
  Service service{metric.nearest(sites, control), {}, {}};
  const double reach = std::isfinite(radius) ? radius + metric.slack(radius) : radius;
  for (const Nearest& own : service.points)
    service.covers_point.push_back(own.site != none && own.distance <= reach ? 1 : 0);
  return service;
}

}  // namespace dispergraph
