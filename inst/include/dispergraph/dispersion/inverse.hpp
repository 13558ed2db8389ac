// The inverse problem: k points as far apart as possible, by bisection on delta.
//
// At the optimum some closed chain of at most 2k + 2 separations is tight, and its length is a sum
// of edge lengths. So if these have a common unit, the optimum is a fraction of it with a small
// denominator, or with sites only on vertices a multiple of it, and is found exactly. Otherwise the
// bisection goes down to the noise of the lengths.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "../support/budgets.hpp"
#include "disperse.hpp"

namespace dispergraph {

struct Separation {
  Dispersion placement;  // k points, or if there are fewer sites than that, all of them
  double delta = 0;
  double delta_upper_bound = 0;
  bool is_optimal = false;
};

// The fraction with the least denominator from `low` to `high`, by continued fractions.
inline Delta simplest_fraction(double low, double high) {
  Delta earlier{0, 1};
  Delta last{1, 0};
  while (true) {
    const bool ends = std::ceil(low) <= high;
    const double term = ends ? std::ceil(low) : std::floor(low);
    earlier = std::exchange(last, {term * last.numerator + earlier.numerator,
                                   term * last.denominator + earlier.denominator});
    if (ends || last.denominator > 0x1p53) return last;
    low = 1 / (std::exchange(high, 1 / (low - term)) - term);
  }
}

class InverseSearch {
 public:
  InverseSearch(const RealNetwork& network, Count count, const SiteRules& rules,
                const Options& options)
      : ruled_(network, rules),
        count_(count),
        options_(options),
        control_(abandoning(options.callbacks)) {
    options_.list_points = true;
    options_.search.max_work = budget::first_probe;
    // Otherwise the moment of its answer would steer the bisection.
    if (!options_.search.prefer_integer_solver) options_.search.integer_solver = nullptr;
    longest_ = ruled_.longest_edge() > 0 ? ruled_.longest_edge() : 1;
    high_ = 2 * std::max(total_length(network), longest_);
    unit_ = ruled_.scale({longest_}).common_unit();
    is_discrete_ = !ruled_.network().has_open_edge();
  }

  Separation run() && {
    std::vector<RealPoint> start = checked_start(ruled_, options_.start, std::nullopt);
    if (!start.empty() && size_of(start) < count_) throw BadStart("are too few", none);
    start.resize(start.empty() ? 0 : count_);
    try {
      // No finite separation is as large as this.
      const double endless = high_;
      if (!decide(endless) && (go_on_from(start) || find_any_placement())) bisect();
    } catch (const OutOfTime&) {
      // The probe that was under way is lost, and nothing else.
    }
    return finish();
  }

 private:
  struct OutOfTime {};

  // Once there is an answer, a probe need not even finish its reductions.
  Callbacks abandoning(const Callbacks& given) {
    Callbacks callbacks = given;
    callbacks.check_interrupt = [this, given] {
      if (given.check_interrupt) given.check_interrupt();
      if (low_ > 0 && given.out_of_time && given.out_of_time()) throw OutOfTime();
    };
    return callbacks;
  }

  void bisect() {
    while (!is_proven() && !control_.should_stop()) {
      // Around the values that this much work cannot decide, both sides close in first.
      const double doubt = doubt_high_ - doubt_low_;
      const double below = room_between(low_, std::min(doubt_low_, high_));
      const double above = room_between(std::max(doubt_high_, low_), high_);
      const double close_enough = std::max(doubt / 2, (high_ - low_) / 8);
      if (doubt_low_ >= high_ || doubt_high_ <= low_) {
        decide(next_probe());
      } else if (std::max(below, above) > close_enough) {
        decide(below > above ? probe(low_, doubt_low_) : probe(doubt_high_, high_));
        if (++probes_in_doubt_ % 8 == 0) raise_work();
      } else {
        raise_work();
      }
    }
  }

  // None if no separation in between can occur.
  double room_between(double low, double high) const {
    const bool is_empty = is_discrete_ && unit_ > 0 && high - low > precision * high &&
                          !may_be_optimum(simplest_inside(low, high));
    return is_empty ? 0 : high - low;
  }

  // Between finitely many sites, the separation reached may be the last that occurs.
  double next_probe() {
    const bool tries_last = is_discrete_ && unit_ == 0 && low_ > last_tried_ &&
                            high_ < 1.02 * low_ && !std::exchange(was_last_tried_, true);
    if (!tries_last) {
      was_last_tried_ = false;
      return probe(low_, high_);
    }
    last_tried_ = low_;
    return low_ * (1 + 0.9 * precision);
  }

  static constexpr double precision = 4e-12;
  static constexpr double infinity = std::numeric_limits<double>::infinity();

  void raise_work() {
    options_.search.max_work = std::min(4 * options_.search.max_work, packing::unlimited_work / 8);
    doubt_low_ = infinity;
    doubt_high_ = 0;
  }

  // True if the points fit.
  bool decide(double delta, const std::vector<RealPoint>& start = {}) {
    Dispersion result = disperse_ruled(ruled_, {delta}, {0, options_, control_, count_}, start);
    add_methods(methods_, result.methods);
    const bool fits = result.size >= count_;
    if (fits) {
      result.points.resize(count_);
      const double reached = ruled_.separation(result.points, control_);
      low_ = reached > delta * (1 + precision) ? reached : delta;
    } else if (result.upper_bound < count_) {
      high_ = std::min(high_, delta);
    } else {
      doubt_low_ = std::min(doubt_low_, delta);
      doubt_high_ = std::max(doubt_high_, delta);
    }
    if (fits || low_ == 0) best_ = std::move(result);
    if (low_ > 0) control_.report(low_, high_);
    return fits;
  }

  double least_delta() const { return 0x1p-40 * std::max(longest_, ruled_.avoid_distance()); }

  bool go_on_from(const std::vector<RealPoint>& start) {
    const double separation = start.empty() ? 0 : ruled_.separation(start, control_);
    return separation >= least_delta() && separation < high_ && decide(separation, start);
  }

  bool find_any_placement() {
    const double least = least_delta();
    for (double delta = high_ / static_cast<double>(count_), step = 2;; delta /= step++) {
      if (decide(std::max(probe(delta / 2, delta), least))) return true;
      if (delta < least) return false;
    }
  }

  Delta simplest_in(double low, double high) const {
    return simplest_fraction(low / unit_, high / unit_);
  }
  double length_of(const Delta& fraction) const {
    return fraction.numerator * unit_ / fraction.denominator;
  }
  bool may_be_optimum(const Delta& fraction) const {
    return fraction.denominator <= (is_discrete_ ? 1 : 2 * static_cast<double>(count_) + 2);
  }
  Delta simplest_inside(double low, double high) const {
    return simplest_in(low * (1 + precision / 4), high * (1 - precision / 4));
  }

  // Simple fractions have the smallest models, and are the likeliest optima.
  double probe(double low, double high) const {
    const double quarter = (high - low) / 4;
    if (unit_ == 0 || high - low < precision * high) return low + 2 * quarter;
    const Delta central = simplest_in(low + quarter, high - quarter);
    const Delta anywhere = simplest_inside(low, high);
    return length_of(may_be_optimum(central) || !may_be_optimum(anywhere) ? central : anywhere);
  }

  bool is_exact() const {
    return unit_ > 0 && high_ - low_ > precision * high_ &&
           !may_be_optimum(simplest_inside(low_, high_));
  }
  bool is_proven() const { return high_ - low_ <= precision * high_ || is_exact(); }

  Separation finish() {
    for (RealPoint& point : best_.points) point = ruled_.lift(point);
    best_.methods = methods_;
    best_.size = size_of(best_.points);
    if (low_ == 0) return {std::move(best_), 0, 0, true};
    if (low_ == ShortestPaths<double>::unreached) {
      return {std::move(best_), infinity, infinity, true};
    }
    if (!is_exact()) return {std::move(best_), low_, std::max(low_, high_), is_proven()};
    const double delta =
        length_of(simplest_in(low_ * (1 - precision / 4), low_ * (1 + precision / 4)));
    return {std::move(best_), delta, delta, true};
  }

  RuledNetwork ruled_;
  Count count_;
  Options options_;
  Control control_;
  double longest_ = 0;
  double unit_ = 0;           // 0 if the lengths have none
  bool is_discrete_ = false;  // only vertices are sites
  double last_tried_ = 0;
  bool was_last_tried_ = false;
  Dispersion best_;
  Methods methods_;
  double low_ = 0;   // reached by `best_`
  double high_ = 0;  // proven to be out of reach
  double doubt_low_ = infinity;
  double doubt_high_ = 0;
  int probes_in_doubt_ = 0;
};

inline Separation max_separation(const RealNetwork& network, Count count,
                                 const Options& options = {}, const SiteRules& rules = {}) {
  if (count < 1) throw std::invalid_argument("the number of points must be positive");
  if (count > options.max_points) throw TooManyPoints(count);
  return InverseSearch(network, count, rules, stopping_at_gap(options)).run();
}

}  // namespace dispergraph
