// One side of a search on a distance: a run of probes that seek either answers or bounds, with
// steps that suit its own success.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "../support/random.hpp"
#include "distance_question.hpp"

namespace dispergraph {

// From here on, counts are fine enough to tell distances.
inline constexpr Count many_points = 50;

class Lane {
 public:
  Findings findings{Bisection(Bisection::Optima{})};  // its own view of them, during a round
  Count work_done = 0;
  bool had_doubt = false;

  Lane(bool seeks_bound, std::uint64_t seed) : seeks_bound_(seeks_bound), random_(seed) {}

  // The next probe's value, if that is still open.
  void aim_at(double value, double share) {
    aim_ = value;
    share_ = share;
  }

  static bool is_settled(const Bisection& range, const DistanceQuestion::Traits& traits) {
    return range.is_proven() || range.high <= traits.least_value;
  }

  // Probes until `enough` of the work is done. With none, it is taking turns with the other lane.
  void run(const DistanceQuestion& question, Options options, Count work, Count enough,
           Control& control) {
    const bool once = enough == 0;
    const DistanceQuestion::Traits traits = question.traits();
    options.search.seeks_bound = seeks_bound_ && !once;
    options.search.seeks_answer = !seeks_bound_;
    work_done = 0;
    had_doubt = false;
    do {
      options.search.seed = random_.next();
      options.search.max_work = work - work_done;
      // Side by side, two probes at the centre would be one too many.
      if (!once) share_ = std::min(share_, 0.7);
      step(question, traits, options, /*is_short=*/once, control);
    } while (work_done < enough && !is_settled(findings.range, traits));
  }

 private:
  double own_end() const {
    return seeks_bound_ ? findings.range.ruled_out() : findings.range.reached();
  }

  void step(const DistanceQuestion& question, const DistanceQuestion::Traits& traits,
            const Options& options, bool is_short, Control& control) {
    Bisection& range = findings.range;
    const bool tries_proof = is_time_for_proof(options.search.max_work);
    // Short probes at fractions find the last digits as fast, and give plainer points.
    const bool polishes = !is_short || traits.optima.unit == 0;
    if (tries_proof && polishes && polished_ != range.reached()) {
      std::vector<RealPoint> points = findings.points;
      const double value = question.polish(points, range, control);
      findings.offer(std::move(points), value);
      polished_ = range.reached();
      if (is_settled(range, traits)) return;
    }
    double value = tries_proof ? range.next_better() : next_value();
    // Halving would never arrive at 0.
    if (++probe_count_ % 3 == 0 && range.low < traits.least_value) value = traits.least_value;
    value = std::max(value, traits.least_value);
    const bool is_past_near_miss = !near_miss_.empty() && !range.is_better(value, missed_value_);
    Trial trial = question.probe(
        {value, options, is_past_near_miss ? near_miss_ : findings.points, witnesses_}, control);
    if (!trial.witnesses.empty()) witnesses_ = std::move(trial.witnesses);
    trial.work += traits.work_per_probe;
    work_done += trial.work;
    const Decision decision = take_trial(question, findings, value, trial, control);
    const bool is_open = decision == Decision::open;
    had_doubt = had_doubt || is_open;
    missed_value_ = value;
    near_miss_ = is_open && !seeks_bound_ ? std::move(trial.points) : std::vector<RealPoint>();
    has_just_tried_proof_ = tries_proof;
    if (tries_proof) failed_proof_work_ = is_open ? options.search.max_work : 0;
    if (tries_proof || is_settled(range, traits)) return;

    // The counts say where this much work would just have been enough.
    const Count beyond_bound = trial.bound + (traits.optima.are_largest ? 1 : -1);
    const double surplus = static_cast<double>(seeks_bound_ ? beyond_bound : trial.size) /
                           static_cast<double>(traits.count);
    const bool are_telling = traits.exponent > 0 && std::abs(trial.size - trial.bound) >= 3 &&
                             traits.count >= many_points && surplus > 0;
    const double frontier = are_telling ? value * std::pow(surplus, traits.exponent) : 0;
    if (is_open) {
      share_ = std::max(share_ / 2, 0.05);
      // An answer right there may take as long again, so the next is sought a little short of it.
      aim_ = seeks_bound_ ? frontier : frontier + 0.15 * (own_end() - frontier);
      // Without counts, a long step is followed by a retreat from it.
      if (!are_telling) aim_ = std::clamp((value + own_end()) / 2, 0.95 * value, 1.05 * value);
    } else {
      const bool was_easy = trial.work < options.search.max_work / 4;
      share_ = std::min(share_ * (was_easy ? 1.5 : 1.15), 1.0);
      const bool has_surplus = (frontier - value) * (centre() - frontier) > 0;
      aim_ = has_surplus ? frontier + share_ * (centre() - frontier) : 0;
    }
  }

  double centre() const {
    const Bisection& range = findings.range;
    const double guess = findings.guess;
    const double middle = range.high <= 4 * range.low
                              ? (range.low + range.high) / 2
                              : range.high * std::sqrt(std::max(range.low / range.high, 0.01));
    if (guess == 0 || range.is_within(0.15)) return middle;
    // The farther a guess has been passed, the longer are the next steps.
    if (guess < 1.02 * range.low)
      return std::min(middle, std::max(1.04 * range.low, 2 * range.low - guess));
    if (guess > 0.98 * range.high)
      return std::max(middle, std::min(0.96 * range.high, 2 * range.high - guess));
    return guess;
  }

  double next_value() {
    const Bisection& range = findings.range;
    const double aim = std::exchange(aim_, 0);
    const double stride = (centre() - own_end()) * share_;
    const bool is_worth_it = aim > range.low && aim < range.high &&
                             std::abs(aim - own_end()) > (range.high - range.low) / 50;
    return range.probe_near(is_worth_it ? aim : own_end() + stride);
  }

  // Close to the optimum, every other probe asks whether the answer can be beaten at all.
  bool is_time_for_proof(Count work) const {
    return !seeks_bound_ && !has_just_tried_proof_ && findings.range.is_within(0.015) &&
           work / 2 > failed_proof_work_;
  }

  bool seeks_bound_;
  double share_ = 1;  // of the way to the likely optimum, that the next probe tries to gain
  double aim_ = 0;
  Random random_;
  std::vector<RealPoint> near_miss_;  // the points of an undecided probe
  std::vector<RealPoint> witnesses_;
  double missed_value_ = 0;
  double polished_ = 0;
  Count failed_proof_work_ = 0;
  bool has_just_tried_proof_ = false;
  Count probe_count_ = 0;
};

}  // namespace dispergraph
