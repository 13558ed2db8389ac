// The p-centre: at most k points with the least radius, by bisection.
#pragma once

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../siting/bisection.hpp"
#include "cover.hpp"

namespace dispergraph {

struct Centres {
  Covering cover;  // its `lower_bound` is on the number of points at this radius
  double radius = 0;
  double radius_lower_bound = 0;
  bool is_optimal = false;
};

namespace covering {

class InverseSearch {
 public:
  InverseSearch(const RealNetwork& network, Count count, const Options& options,
                const SiteRules& rules, const Demand& demand)
      : problem_(network, rules, demand),
        count_(count),
        skips_unreachable_(demand.skips_unreachable),
        options_(for_probes(options)),
        control_(abandoning(options.callbacks, [this] { return has_answer_; })),
        longest_(problem_.ruled().longest_edge() > 0 ? problem_.ruled().longest_edge() : 1),
        range_(optimal_radii(problem_, count)) {}

  Centres run() && {
    const std::vector<RealPoint> start = checked_start(problem_, options_.start);
    if (size_of(start) > count_) throw BadStart("are too many", none);
    options_.search.seed = seed_after(options_.search.seed, start);
    cover_components();
    if (const double radius = start.empty() ? range_.high : radius_of(start);
        radius < range_.high) {
      offer({size_of(start), best_.lower_bound, {Method::start}, start}, radius);
    }
    has_answer_ = true;
    try {
      if (range_.high > least_radius() && !problem_.has_long_demand()) decide(least_radius());
      if (range_.high > least_radius()) {
        range_.run(options_.search.max_work, control_, [this](double radius) { decide(radius); });
      }
    } catch (const OutOfTime&) {
      // What was found before stands.
    }
    return finish();
  }

 private:
  double least_radius() const {
    return 0x1p-40 * std::max(longest_, problem_.ruled().avoid_distance());
  }

  // With one point for each, which also shows what no radius reaches.
  void cover_components() {
    range_.high = endless_distance(problem_.network());
    const AtRadius endless(problem_, {range_.high}, /*is_lenient=*/false);
    skipped_ = endless.unreachable();
    if (!skips_unreachable_ && !skipped_.is_empty()) throw Uncoverable(skipped_);
    Covering cover = cover_at(endless, {0, options_, control_, count_}, {});
    if (cover.size > count_) {
      for (RealPoint& point : cover.points) point = problem_.ruled().lift(point);
      throw TooFewPoints(std::move(cover.points));
    }
    if (!skipped_.is_empty()) problem_.keep_components_with(cover.points);
    methods_ = cover.methods;
    offer(std::move(cover), range_.high);
  }

  double radius_of(const std::vector<RealPoint>& points) const {
    return problem_.farthest_from(points, control_).twice_distance / 2;
  }

  // The cover is known to reach that far.
  void offer(Covering cover, double radius) {
    const double reached = radius_of(cover.points);
    range_.high = reached < radius * (1 - Bisection::precision) ? reached : radius;
    best_ = std::move(cover);
    control_.report(range_.high, range_.low);
  }

  // Each stretch of more than twice the radius needs a point inside.
  bool needs_too_many(const AtRadius& at_radius) const {
    const Territory& territory = at_radius.territory();
    Count inside = 0;
    for (Index edge = 0; edge < territory.edge_count() && inside <= count_; ++edge) {
      if (territory.is_needed_edge(edge))
        inside += (territory.length(edge) - 1) / (2 * at_radius.radius());
    }
    return inside > count_;
  }

  void decide(double radius) {
    const AtRadius at_radius(problem_, {radius}, /*is_lenient=*/false);
    Covering cover{count_ + 1, count_ + 1, {}, {}};
    if (at_radius.unreachable().is_empty() && !needs_too_many(at_radius)) {
      cover = cover_at(at_radius, {0, options_, control_, count_},
                       radius >= nearly_radius_ ? nearly_ : best_.points);
    }
    cover.methods.erase(Method::start);
    add_methods(methods_, cover.methods);
    if (cover.size <= count_) {
      if (radius == least_radius()) move_to_ends(cover.points);
      return offer(std::move(cover), radius);
    }
    if (cover.lower_bound > count_) {
      range_.low = std::max(range_.low, radius);
    } else {
      note_doubt(radius, std::move(cover));
    }
    control_.report(range_.high, range_.low);
  }

  // The number of points falls with about the first to second power of the radius. So the two
  // counts say how far the doubt reaches, and where this much work is likely to be enough.
  void note_doubt(double radius, Covering cover) {
    range_.note_doubt(radius);
    if (cover.size - cover.lower_bound < 3) return;
    for (const Count other : {cover.lower_bound - 1, cover.size + 1}) {
      const double ratio =
          static_cast<double>(std::max<Count>(other, 1)) / static_cast<double>(count_);
      range_.note_doubt(radius * std::pow(ratio, 0.42));
      range_.suggest(radius * std::pow(ratio, 0.66));
    }
    nearly_radius_ = radius;
    nearly_ = std::move(cover.points);
  }

  // So small a radius stands for 0.
  void move_to_ends(std::vector<RealPoint>& points) const {
    const RealNetwork& network = problem_.network();
    for (RealPoint& point : points) {
      if (point.is_vertex()) continue;
      const bool is_first = 2 * point.offset < network.length(point.edge);
      const Index end = is_first ? network.from(point.edge) : network.to(point.edge);
      const double way = is_first ? point.offset : network.length(point.edge) - point.offset;
      if (way <= 2 * least_radius()) point = RealPoint::at_vertex(end);
    }
  }

  Centres finish() {
    for (RealPoint& point : best_.points) point = problem_.ruled().lift(point);
    add_methods(best_.methods, methods_);
    best_.skipped = std::move(skipped_);
    if (range_.high == 0) return {std::move(best_), 0, 0, true};
    if (range_.low > 0 && range_.is_exact())
      return {std::move(best_), range_.exact_value(), range_.exact_value(), true};
    return {std::move(best_), range_.high, std::min(range_.low, range_.high),
            range_.low > 0 && range_.is_proven()};
  }

  Problem problem_;
  Count count_;
  bool skips_unreachable_;
  Options options_;
  bool has_answer_ = false;
  Control control_;
  double longest_;
  Bisection range_;  // its high end is reached by `best_`
  Covering best_;
  std::vector<RealPoint> nearly_;  // too many points for their radius, but a start for larger ones
  double nearly_radius_ = Bisection::infinity;
  Unreachable skipped_;
  Methods methods_;
};

}  // namespace covering

// With `demand.skips_unreachable`, it leaves out the components that have no site.
inline Centres min_radius(const RealNetwork& network, Count count, const Options& options = {},
                          const SiteRules& rules = {}, const Demand& demand = {}) {
  if (count < 1) throw std::invalid_argument("the number of points must be positive");
  if (count > options.max_points) throw TooManyPoints(count);
  return covering::InverseSearch(network, count, stopping_at_gap(options), rules, demand).run();
}

}  // namespace dispergraph
