// What the solvers for a budget of sites return, and what they share on the way there.
#pragma once

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>
#include <vector>

#include "../covering/problem.hpp"
#include "../siting/conditions.hpp"
#include "../support/method.hpp"
#include "../support/priorities.hpp"
#include "engine/instance.hpp"

namespace dispergraph {

struct Allocation {
  std::vector<RealPoint> points;  // without a network, each site is the vertex of its number
  double total = 0;               // the weight covered, or the sum of weight times distance
  double total_bound = 0;         // no choice of sites does better
  double weight = 0;              // of all demand that was not skipped
  bool is_optimal = false;
  Methods methods{};
  Unreachable skipped{};
  // Under conditions: what the sites cost, and the position of each among the candidates.
  double spent = 0;
  Indices candidates{};
};

namespace allocation {

// A total is optimal if its bound is within this share of it.
inline constexpr double point_precision = Priorities::precision;
inline constexpr double stretch_precision = 1e-6;

// Whole numbers where the caller's are such or short decimals, so that totals have a grain.
struct Weights {
  std::vector<double> values;
  double unit = 1;
  bool are_whole = false;

  explicit Weights(std::vector<double> given) : values(std::move(given)) {
    const Priorities scaled(values);
    are_whole = scaled.is_exact();
    if (!are_whole || scaled.upper_bound(1) == 0) return;
    values.assign(scaled.weights().begin(), scaled.weights().end());
    unit = scaled.upper_bound(1);
  }
};

// Fees are rounded down, so no choice that keeps the budget is lost.
inline Purse purse_of(const Conditions& conditions) {
  const double budget = conditions.budget;
  if (std::isinf(budget)) return {};
  const Weights costs(conditions.costs);
  const double scale =
      costs.are_whole
          ? 1
          : std::ldexp(1.0, budget > 0 ? std::min(50 - std::ilogb(budget), 1000) : 1000);
  const auto whole = [&](double amount) {
    return static_cast<Cost>(std::min(amount * scale, 0x1p53));
  };
  Purse purse{{}, true, whole(budget / costs.unit * (1 + 1e-13))};
  for (const double cost : costs.values) purse.fees.push_back(whole(cost));
  return purse;
}

// A compensated sum, without the noise that a long one gathers.
class Sum {
 public:
  void operator+=(double term) {
    const double next = sum_ + term;
    if (std::isfinite(next)) lost_ += sum_ >= term ? (sum_ - next) + term : (term - next) + sum_;
    sum_ = next;
  }
  double value() const { return sum_ + lost_; }

 private:
  double sum_ = 0;
  double lost_ = 0;
};

// Which way is better, and how far a demand counts.
struct Goal {
  bool is_cover;
  double distance;  // the radius, or that at which a median stops counting

  static Goal of_cover(double radius) {
    if (!(radius > 0 && std::isfinite(radius)))
      throw std::invalid_argument("the radius must be positive");
    return {true, radius};
  }
  static Goal of_median(double max_distance) {
    if (!(max_distance > 0)) throw std::invalid_argument("the greatest distance must be positive");
    return {false, max_distance};
  }

  // By how much the bound is better than the total.
  double lead(double bound, double total) const { return is_cover ? bound - total : total - bound; }
};

inline Index checked_count(Count count) {
  if (count < 1) throw std::invalid_argument("the number of points must be positive");
  return static_cast<Index>(std::min<Count>(count, most_indices));
}

// The checker has measured the total. Only noise may put it past the bound.
inline void settle(Allocation& result, const Goal& goal, double precision, double noise) {
  if (!std::isfinite(result.total)) throw LimitError("the total is too large for a double");
  const double lead = goal.lead(result.total_bound, result.total);
  if (lead < -noise) throw InternalError("the total is better than its bound");
  if (lead <= 1e-13 * result.total) result.total_bound = result.total;
  result.is_optimal = lead <= precision * result.total;
}

}  // namespace allocation
}  // namespace dispergraph
