// Bisection on a distance, with probes that may stay undecided.
//
// If the lengths have a common unit, the optimum is a fraction of it with a small denominator, and
// is found exactly. Otherwise the bisection goes down to the noise of the lengths.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "../support/budgets.hpp"
#include "task.hpp"

namespace dispergraph {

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

// Thrown by the callbacks below. The probe that was under way is lost, and nothing else.
struct OutOfTime {};

// Once `has_answer()`, a probe need not even finish its reductions.
template <class HasAnswer>
Callbacks abandoning(const Callbacks& given, HasAnswer has_answer) {
  Callbacks callbacks = given;
  callbacks.check_interrupt = [given, has_answer] {
    if (given.check_interrupt) given.check_interrupt();
    if (has_answer() && given.out_of_time && given.out_of_time()) throw OutOfTime();
  };
  return callbacks;
}

inline Options for_probes(Options options) {
  options.list_points = true;
  options.search.max_work = budget::first_probe;
  // Otherwise the moment of its answer would steer the bisection.
  if (!options.search.prefer_integer_solver) options.search.integer_solver = nullptr;
  return options;
}

class Bisection {
 public:
  static constexpr double precision = 4e-12;
  static constexpr double infinity = std::numeric_limits<double>::infinity();

  struct Optima {
    bool are_largest;  // then `low` has been reached and `high` ruled out, and else the reverse
    double unit;       // 0 if the lengths have none
    double largest_denominator;
    bool are_discrete;  // there are finitely many sites
  };

  explicit Bisection(Optima optima) : optima_(optima) {}

  double low = 0;
  double high = 0;

  void note_doubt(double value) {
    doubt_low_ = std::min(doubt_low_, value);
    doubt_high_ = std::max(doubt_high_, value);
  }

  // A value that is likely to be decided with this much work. The last is probed first.
  void suggest(double value) { suggestions_.push_back(value); }

  // `decide(value)` moves `low` or `high`, or notes a doubt if `max_work` is too little.
  template <class Decide>
  void run(Count& max_work, Control& control, Decide decide) {
    const auto raise_work = [&] {
      max_work = budget::grown(max_work, 4);
      doubt_low_ = infinity;
      doubt_high_ = 0;
      suggestions_.clear();
    };
    for (int probes_in_doubt = 0; !is_proven() && !control.should_stop();) {
      // Around the values that this much work cannot decide, both sides close in first.
      const double doubt = doubt_high_ - doubt_low_;
      const double below = room_between(low, std::min(doubt_low_, high));
      const double above = room_between(std::max(doubt_high_, low), high);
      const double close_enough = std::max(doubt / 2, (high - low) / 8);
      if (const double value = take_suggestion(); value > 0) {
        decide(value);
        if (++probes_in_doubt % 8 == 0) raise_work();
      } else if (doubt_low_ >= high || doubt_high_ <= low) {
        decide(next_probe());
      } else if (std::max(below, above) > close_enough) {
        decide(below > above ? probe(low, doubt_low_) : probe(doubt_high_, high));
        if (++probes_in_doubt % 8 == 0) raise_work();
      } else {
        raise_work();
      }
    }
  }

  // Simple fractions have the smallest models, and are the likeliest optima.
  double probe(double first, double last) const {
    const double quarter = (last - first) / 4;
    if (optima_.unit == 0 || last - first < precision * last) return first + 2 * quarter;
    const Delta central = simplest_in(first + quarter, last - quarter);
    const Delta anywhere = simplest_inside(first, last);
    // From 0 on, the simplest fraction is 0 itself, which is no distance to probe.
    const bool is_likelier =
        anywhere.numerator > 0 && may_be_optimum(anywhere) && !may_be_optimum(central);
    return length_of(is_likelier ? anywhere : central);
  }

  bool is_exact() const { return has_no_optimum_inside(low, high); }
  bool is_proven() const { return high - low <= precision * high || is_exact(); }
  // The value that has been reached, without its noise.
  double exact_value() const {
    return length_of(simplest_in(reached() * (1 - precision / 4), reached() * (1 + precision / 4)));
  }

 private:
  double reached() const { return optima_.are_largest ? low : high; }

  // 0 if there is none that could tell anything new.
  double take_suggestion() {
    while (!suggestions_.empty()) {
      const double value = probe(0.999 * suggestions_.back(), 1.001 * suggestions_.back());
      suggestions_.pop_back();
      if (value > low && value < high && (value < doubt_low_ || value > doubt_high_)) return value;
    }
    return 0;
  }

  bool has_no_optimum_inside(double first, double last) const {
    return optima_.unit > 0 && last - first > precision * last &&
           !may_be_optimum(simplest_inside(first, last));
  }
  double room_between(double first, double last) const {
    return optima_.are_discrete && has_no_optimum_inside(first, last) ? 0 : last - first;
  }

  // Between finitely many sites, the value reached may be the last that occurs.
  double next_probe() {
    const bool tries_last = optima_.are_discrete && optima_.unit == 0 && reached() != last_tried_ &&
                            high < 1.02 * low && !std::exchange(was_last_tried_, true);
    if (!tries_last) {
      was_last_tried_ = false;
      return probe(low, high);
    }
    last_tried_ = reached();
    return reached() * (1 + (optima_.are_largest ? 0.9 : -0.9) * precision);
  }

  Delta simplest_in(double first, double last) const {
    return simplest_fraction(first / optima_.unit, last / optima_.unit);
  }
  Delta simplest_inside(double first, double last) const {
    return simplest_in(first * (1 + precision / 4), last * (1 - precision / 4));
  }
  double length_of(const Delta& fraction) const {
    return fraction.numerator * optima_.unit / fraction.denominator;
  }
  bool may_be_optimum(const Delta& fraction) const {
    return fraction.denominator <= optima_.largest_denominator;
  }

  Optima optima_;
  std::vector<double> suggestions_;
  double last_tried_ = 0;
  bool was_last_tried_ = false;
  double doubt_low_ = infinity;
  double doubt_high_ = 0;
};

}  // namespace dispergraph
