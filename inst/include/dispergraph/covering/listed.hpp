// Covers and the p-centre on a table of distances, or straight between coordinates.
//
// At one radius, the pairs that are within it are the edges of a graph, each of length 1. The sites
// are its candidates and the demand its points, so a cover of radius 1 chains no two pairs.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "../allocation/listed.hpp"
#include "inverse.hpp"

namespace dispergraph {
namespace covering {

using allocation::infinity;
using allocation::ListedMetric;

class ListedCovers {
 public:
  ListedCovers(ListedMetric& metric, const Listed& listed, const Options& options)
      : metric_(metric),
        listed_(listed),
        options_(stopping_at_gap(options)),
        control_(options_.callbacks),
        start_(metric.sites_of(options.start)),
        is_needed_(metric.demand_count(), 1) {
    const std::vector<double> weights = allocation::checked_weights(metric, listed, {});
    for (Index demand = 0; demand < size_of(weights); ++demand)
      is_needed_[demand] = weights[demand] > 0 ? 1 : 0;
    options_.list_points = true;
    options_.search.seed = seed_after(options_.search.seed, options.start);
  }

  Covering cover(double radius) {
    const double reach = radius + metric_.slack(radius);
    const Unreachable skipped = skip_beyond(reach);
    if (!start_.empty() && !beyond(start_, reach).empty())
      throw BadStart("leave some demand out of reach", none);
    Standing standing = Standing::of_cover(control_);
    Covering result =
        solve(beyond({}, reach), reach, start_, {0, options_, control_, std::nullopt, {&standing}});
    if (!beyond(metric_.sites_of(result.points), reach).empty())
      throw InternalError("some demand is not covered");
    if (!start_.empty() && size_of(start_) <= result.size) {
      if (size_of(start_) < result.lower_bound) throw InternalError("the bound is above the start");
      result.points = allocation::as_vertices(start_);
      result.size = size_of(start_);
      result.methods.insert(Method::start);
    }
    result.skipped = skipped;
    return result;
  }

  // A few of the demand points decide each probe, and those that its sites miss join them.
  Centres min_radius(Index count) {
    if (size_of(start_) > count) throw BadStart("are too many", none);
    Centres result;
    result.cover.skipped = skip_beyond(infinity);
    low_ = radius_of(first_indices(metric_.site_count()));
    best_ = start_;
    high_ = radius_of(best_);
    if (std::isinf(high_)) reach_all(count);
    options_ = for_probes(options_);
    const Count most_work = options_.search.max_work;
    for (double doubt = low_; low_ < high_ && !control_.should_stop();) {
      control_.report(high_, low_);
      const double radius =
          std::min((std::max(doubt, low_) + high_) / 2, std::nextafter(high_, 0.0));
      if (decide(radius, count)) continue;
      doubt = radius;
      if (high_ - doubt > (high_ - low_) / 8) continue;
      doubt = low_;
      options_.search.max_work = budget::grown(options_.search.max_work, 3) + most_work;
    }
    result.cover.points = allocation::as_vertices(best_);
    result.cover.size = size_of(best_);
    result.cover.lower_bound = beyond({}, high_).empty() ? 0 : 1;
    result.cover.methods = methods_.empty() ? Methods{Method::reductions} : methods_;
    result.radius = high_;
    result.radius_lower_bound = std::min(low_, high_);
    result.is_optimal = low_ >= high_;
    return result;
  }

 private:
  Unreachable skip_beyond(double reach) {
    Unreachable left = allocation::out_of_reach(metric_, reach, listed_.weights, control_);
    if (!listed_.skips_unreachable && !left.is_empty()) throw Uncoverable(left);
    for (const Index demand : left.points) is_needed_[demand] = 0;
    return left;
  }

  // With the existing sites. What is not needed is at 0.
  std::vector<Nearest> served_by(Indices sites) const {
    sites.insert(sites.end(), listed_.existing.begin(), listed_.existing.end());
    std::vector<Nearest> nearest = metric_.nearest(sites, control_);
    for (Index demand = 0; demand < size_of(nearest); ++demand) {
      if (is_needed_[demand] == 0) nearest[demand].distance = 0;
    }
    return nearest;
  }

  double radius_of(const Indices& sites) const {
    double radius = 0;
    for (const Nearest& own : served_by(sites)) radius = std::max(radius, own.distance);
    return radius;
  }

  Indices beyond(const Indices& sites, double reach) const {
    const std::vector<Nearest> nearest = served_by(sites);
    Indices missed;
    for (Index demand = 0; demand < size_of(nearest); ++demand) {
      if (nearest[demand].distance > reach || std::isinf(nearest[demand].distance))
        missed.push_back(demand);
    }
    return missed;
  }

  Covering solve(const Indices& demand, double reach, const Indices& start, const Task& task) {
    const Index site_count = metric_.site_count();
    RealNetwork network{{site_count + size_of(demand), {}}, {1.0}};
    const Lists demands_of = allocation::PairSearch(metric_, demand, reach, options_.search.threads)
                                 .matrix(options_.max_model_size, control_)
                                 .rows_of;
    for (Index site = 0; site < site_count; ++site) {
      for (const Index position : demands_of[site])
        network.Graph::add_edge(site, site_count + position);
    }
    SiteRules rules;
    rules.candidates = allocation::as_vertices(first_indices(site_count));
    Demand points{allocation::as_vertices(first_indices(size_of(demand)))};
    for (RealPoint& point : *points.points) point.vertex += site_count;
    const Problem problem(network, rules, points);
    return cover_at(AtRadius(problem, {1}, false), task, allocation::as_vertices(start));
  }

  void offer(const Indices& sites) {
    const double radius = radius_of(sites);
    if (radius >= high_) return;
    high_ = radius;
    best_ = sites;
  }

  // Where pairs are missing, even a first choice is a cover to be found.
  void reach_all(Index count) {
    offer({0});
    if (!std::isinf(high_)) return;
    const Covering cover =
        solve(beyond({}, infinity), infinity, {}, {0, options_, control_, count});
    Indices sites = metric_.sites_of(cover.points);
    sites.resize(std::min(size_of(sites), count));
    offer(sites);
    if (std::isinf(high_)) throw TooFewSites(beyond(sites, infinity), cover.lower_bound > count);
  }

  // The farthest demand of each site, if it is past the radius. Says whether there is any.
  bool add_witnesses(const Indices& sites, double radius) {
    const std::vector<Nearest> nearest = served_by(sites);
    Indices farthest(sites.size() + listed_.existing.size() + 1, none);
    for (Index demand = 0; demand < size_of(nearest); ++demand) {
      Index& own = farthest[nearest[demand].site + 1];
      if (nearest[demand].distance > (own == none ? radius : nearest[own].distance)) own = demand;
    }
    farthest.erase(std::remove(farthest.begin(), farthest.end(), none), farthest.end());
    witnesses_.insert(witnesses_.end(), farthest.begin(), farthest.end());
    std::sort(witnesses_.begin(), witnesses_.end());
    witnesses_.erase(std::unique(witnesses_.begin(), witnesses_.end()), witnesses_.end());
    return !farthest.empty();
  }

  // Says whether the work was enough.
  bool decide(double radius, Index count) {
    const std::vector<Nearest> before = served_by({});
    for (Indices sites = best_; add_witnesses(sites, radius);) {
      Indices open;
      for (const Index demand : witnesses_) {
        if (before[demand].distance > radius) open.push_back(demand);
      }
      const Covering cover = solve(open, radius, sites, {0, options_, control_, count});
      add_methods(methods_, cover.methods);
      methods_.erase(Method::start);
      if (cover.lower_bound > count) {
        // Nothing changes for the witnesses before the next of their distances.
        double next = high_;
        for (const Index demand : open) next = std::min(next, before[demand].distance);
        low_ = std::min(
            next, allocation::PairSearch(metric_, open, next, 1).least_above(radius, control_));
        return true;
      }
      if (cover.size > count || control_.should_stop()) return false;
      offer(sites = metric_.sites_of(cover.points));
    }
    return true;
  }

  ListedMetric& metric_;
  const Listed& listed_;
  Options options_;
  Control control_;
  Indices start_;
  Flags is_needed_;
  Indices witnesses_, best_;
  double low_ = 0;
  double high_ = infinity;
  Methods methods_;
};

}  // namespace covering

// `Input` is a DistanceTable or Coordinates. Sites are the vertices of their numbers.
template <class Input, class = allocation::IfListed<Input>>
Covering cover(const Input& input, Delta radius, const Options& options = {},
               const Listed& listed = {}) {
  auto metric = allocation::metric_of(input);
  return covering::ListedCovers(metric, listed, options)
      .cover(allocation::Goal::of_cover(radius.value()).distance);
}

template <class Input, class = allocation::IfListed<Input>>
Centres min_radius(const Input& input, Count count, const Options& options = {},
                   const Listed& listed = {}) {
  auto metric = allocation::metric_of(input);
  return covering::ListedCovers(metric, listed, options)
      .min_radius(allocation::checked_count(count));
}

}  // namespace dispergraph
