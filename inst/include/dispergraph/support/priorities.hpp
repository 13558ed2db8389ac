// Real priorities as whole-number weights, and a bound on weights as a bound on priorities.
//
// Whole numbers and short decimals are scaled exactly. Others are rounded up, by at most 2^-51 of
// the sum of all, so a bound on the weights is still a bound on the priorities.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <utility>
#include <vector>

#include "errors.hpp"
#include "lists.hpp"

namespace dispergraph {

inline void check_priorities(const std::vector<double>& priorities) {
  double sum = 0;
  for (const double priority : priorities) {
    if (!std::isfinite(priority) || priority < 0) {
      throw std::invalid_argument("priorities must be finite numbers of 0 or more");
    }
    sum += priority;
  }
  if (sum > std::numeric_limits<double>::max() / 2) {
    throw LimitError("the sum of the priorities is too large for a double");
  }
}

class Priorities {
 public:
  // If they had to be rounded, "optimal" means that no total is higher by more than this share.
  static constexpr double precision = 1e-9;

  // Leave out what can never be chosen, since a huge priority there would coarsen the others.
  explicit Priorities(std::vector<double> priorities) : priorities_(std::move(priorities)) {
    check_priorities(priorities_);
    const double sum = std::accumulate(priorities_.begin(), priorities_.end(), 0.0);
    is_exact_ = scale_as_decimals(sum);
    if (!is_exact_) round_up(sum);
    for (const Count weight : weights_) divisor_ = std::gcd(divisor_, weight);
    divisor_ = std::max<Count>(divisor_, 1);
    for (Count& weight : weights_) weight /= divisor_;
    weight_sum_ = std::accumulate(weights_.begin(), weights_.end(), Count{0});
  }

  // They sum to at most 2^53, and only a priority of 0 has weight 0.
  const std::vector<Count>& weights() const { return weights_; }
  bool is_exact() const { return is_exact_; }

  double total(const Indices& chosen) const {
    Count weight = 0;
    for (const Index item : chosen) weight += weights_[item];
    if (is_exact_) return upper_bound(weight);
    double sum = 0;
    double lost = 0;  // Kahan's correction
    for (const Index item : chosen) {
      const double term = priorities_[item] - lost;
      const double next = sum + term;
      lost = (next - sum) - term;
      sum = next;
    }
    return std::min(sum, upper_bound(weight));
  }

  // On the total of any choice that weighs at most `weight_bound`.
  double upper_bound(Count weight_bound) const {
    const auto scaled = static_cast<double>(std::min(weight_bound, weight_sum_) * divisor_);
    return is_exact_ ? scaled / power_of_ten_ : std::ldexp(scaled, -shift_);
  }

  bool is_optimal(const Indices& chosen, Count weight_bound) const {
    Count weight = 0;
    for (const Index item : chosen) weight += weights_[item];
    if (weight < std::min(weight_bound, weight_sum_)) return false;
    return is_exact_ || upper_bound(weight_bound) <= total(chosen) * (1 + precision);
  }

 private:
  // A decimal stands for itself, not for the double nearest to it.
  bool scale_as_decimals(double sum) {
    for (; power_of_ten_ <= 1e22 && sum * power_of_ten_ < 0x1.fp52; power_of_ten_ *= 10) {
      weights_.clear();
      for (const double priority : priorities_) {
        const double whole = std::round(priority * power_of_ten_);
        if (whole / power_of_ten_ != priority) break;
        weights_.push_back(static_cast<Count>(whole));
      }
      if (weights_.size() == priorities_.size()) return true;
    }
    return false;
  }

  void round_up(double sum) {
    shift_ = 51 - std::ilogb(sum);
    weights_.clear();
    for (const double priority : priorities_) {
      const auto weight = static_cast<Count>(std::ceil(std::ldexp(priority, shift_)));
      weights_.push_back(priority > 0 ? std::max<Count>(weight, 1) : 0);
    }
  }

  std::vector<double> priorities_;
  std::vector<Count> weights_;
  bool is_exact_ = false;
  double power_of_ten_ = 1;
  int shift_ = 0;
  Count divisor_ = 0;
  Count weight_sum_ = 0;
};

}  // namespace dispergraph
