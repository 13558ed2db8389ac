// The search for the best distance that a given number of points can have: the largest separation
// or clearance, or the least radius.
//
// A probe asks whether that many points reach one value, and may stay undecided for lack of work.
// Between the values that can be reached and those that can be ruled out with a given amount of
// work lies a range of doubt. So two lanes close in on it, one from either side, each with steps
// that suit its own success. They exchange results between rounds, and the rounds grow.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "../network/shortest_paths.hpp"
#include "../support/parallel.hpp"
#include "../support/random.hpp"
#include "bisection.hpp"

namespace dispergraph {

struct Probe {
  double value;
  const Options& options;
  const std::vector<RealPoint>& hints;  // points for another value, which may break this one
};

struct Trial {
  Count size = 0;   // of the best placement or cover at the probe's value
  Count bound = 0;  // on that size
  Methods methods{};
  std::vector<RealPoint> points{};
  Count work = 0;
};

// Its functions may run on two threads at once, unless it `needs_caller`.
class DistanceQuestion {
 public:
  struct Traits {
    Bisection::Optima optima;
    Count count;
    double least_value;    // a smaller one stands for 0
    Count work_per_probe;  // before its search begins
    // The value changes with this power of the number of points, or 0 if there is no such rule.
    double exponent = 0;
    // These two are 0 if they are not known. For many points: where the optimal number lies between
    // a greedy one (1) and its bound (0), on a scale of ratios.
    double greedy_trust = 0;
    // For few: where the optimum lies between the first answer (0) and its bound (1).
    double first_shortfall = 0;
    bool needs_caller = false;
    double hopeless_gap = 0;  // within which an undecided probe ends the search
  };

  virtual ~DistanceQuestion() = default;

  virtual Traits traits() const = 0;
  virtual Trial probe(const Probe& probe, Control& control) const = 0;
  // Makes an answer of points that are enough, and returns the value that it is measured to have.
  virtual double measure(std::vector<RealPoint>& points, Control& control) const = 0;
  // Moves the points of an answer to the best value that their pattern allows, and returns that.
  virtual double polish(std::vector<RealPoint>& /*points*/, const Bisection& range,
                        Control& /*control*/) const {
    return range.reached();
  }
};

struct Findings {
  Bisection range;
  std::vector<RealPoint> points{};  // reach its near end
  Count bound = 0;                  // on the number of points at that value
  Methods methods{};
  // Otherwise the far end is only past all finite values, and has not been ruled out.
  bool is_bounded = false;
  double guess = 0;  // at the optimum

  void offer(std::vector<RealPoint> found, double value) {
    if (!range.is_better(value, range.reached())) return;
    range.reach(value);
    points = std::move(found);
  }
  // A number that holds at a value which has been reached holds at all better ones.
  void offer_bound(Count count) {
    bound = range.is_better(1, 0) ? std::min(bound, count) : std::max(bound, count);
  }
  void absorb(Findings other) {
    offer(std::move(other.points), other.range.reached());
    range.rule_out(other.range.ruled_out());
    offer_bound(other.bound);
    add_methods(methods, other.methods);
  }
};

enum class Decision : std::uint8_t { reached, ruled_out, open };

// Adds what the trial at this value has shown. If it is an answer, its points are taken.
inline Decision take_trial(const DistanceQuestion& question, Findings& findings, double value,
                           Trial& trial, Control& control) {
  const DistanceQuestion::Traits traits = question.traits();
  const Count sign = traits.optima.are_largest ? 1 : -1;
  trial.methods.erase(Method::start);
  add_methods(findings.methods, trial.methods);
  if (sign * (trial.size - traits.count) >= 0) {
    const double measured = question.measure(trial.points, control);
    findings.offer(std::move(trial.points), findings.range.credited(value, measured));
    findings.offer_bound(trial.bound);
    return Decision::reached;
  }
  if (sign * (trial.bound - traits.count) >= 0) return Decision::open;
  findings.range.rule_out(value);
  return Decision::ruled_out;
}

// A short probe, for the findings that a search begins with.
inline Trial probe_once(const DistanceQuestion& question, Findings& findings, double value,
                        const Options& options, Control& control) {
  Trial trial = question.probe({value, for_probes(options), {}}, control);
  take_trial(question, findings, value, trial, control);
  return trial;
}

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
    Trial trial =
        question.probe({value, options, is_past_near_miss ? near_miss_ : findings.points}, control);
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
      aim_ = frontier;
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
  double missed_value_ = 0;
  double polished_ = 0;
  Count failed_proof_work_ = 0;
  bool has_just_tried_proof_ = false;
  Count probe_count_ = 0;
};

class DistanceSearch {
 public:
  DistanceSearch(const DistanceQuestion& question, const Options& options, Control& control)
      : question_(question),
        traits_(question.traits()),
        options_(for_probes(options)),
        control_(control),
        lanes_{Lane(false, Random::mix(options.search.seed)),
               Lane(true, Random::mix(~options.search.seed))} {}

  // Goes on from findings that have an answer.
  void improve(Findings& findings) {
    Count work = std::max(budget::first_probe, (are_few() ? 200 : 70) * traits_.work_per_probe);
    Count longest = 10 * traits_.work_per_probe;
    report(findings);
    if (longest >= budget::probe_worth_a_thread && traits_.greedy_trust > 0) take_aim(findings);
    while (!Lane::is_settled(findings.range, traits_) && !control_.should_stop()) {
      // Short probes gain more from each other's results than from a second thread.
      const bool takes_turns = longest < budget::probe_worth_a_thread || traits_.needs_caller ||
                               options_.search.prefer_integer_solver;
      // With few points nearly every probe is decided, and each should be known before the next.
      const Count enough = are_few() ? std::min(longest, work) / 3 : work / 2;
      takes_turns ? run_in_turn(findings, work) : run_side_by_side(findings, work, enough);
      longest = std::max(lanes_[0].work_done, lanes_[1].work_done);
      const bool had_doubt = lanes_[0].had_doubt || lanes_[1].had_doubt;
      if (had_doubt && findings.range.is_within(traits_.hopeless_gap)) break;
      if (had_doubt || longest > work / 4 * 3) work = budget::grown(work, takes_turns ? 2 : 1.6);
    }
    const Bisection& range = findings.range;
    if (range.low > range.high * (1 + 1e-6) + traits_.least_value &&
        range.low < ShortestPaths<double>::unreached) {
      throw InternalError("an answer is better than its bound");
    }
  }

 private:
  bool are_few() const { return traits_.count < many_points; }

  void report(const Findings& findings) const {
    control_.report(findings.range.reached(), findings.range.ruled_out());
  }

  // Calls `action(control)`. A probe that is stopped is lost, and need not even finish its
  // reductions.
  template <class IsNeedless, class Action>
  void until_stopped(IsNeedless is_needless, Action action) {
    Control own({{}, [&] {
                   if (control_.should_stop() || is_needless()) throw OutOfTime();
                 }});
    try {
      own.check_interrupt();
      action(own);
    } catch (const OutOfTime&) {
      // What was found before stands.
    }
  }
  static bool never() { return false; }

  template <class IsNeedless>
  void run(Lane& lane, int threads, Count work, Count enough, IsNeedless is_needless) {
    Options options = options_;
    options.search.threads = threads;
    until_stopped(is_needless,
                  [&](Control& own) { lane.run(question_, options, work, enough, own); });
  }

  // On a large network, each real probe is precious. So the lanes begin on either side of a guess.
  void take_aim(Findings& findings) {
    const Bisection& range = findings.range;
    if (!are_few()) guess_by_counts(findings);
    if (!range.is_better(findings.guess, range.reached()) || findings.guess == 0) {
      findings.guess =
          range.reached() + traits_.first_shortfall * (range.ruled_out() - range.reached());
    }
    const double sign = traits_.optima.are_largest ? 1 : -1;
    const double cautious = findings.guess * (1 - sign * 0.035);
    const double halfway = (range.reached() + findings.guess) / 2;
    // With few points, a probe near the optimum takes hardly longer than one far from it.
    lanes_[0].aim_at(range.is_better(cautious, halfway) ? cautious : halfway, are_few() ? 1 : 0.4);
    lanes_[1].aim_at(findings.guess * (1 + sign * 0.1), are_few() ? 1 : 0.5);
    report(findings);
  }

  // Greedy probes tell where the optimum lies to within a few per cent.
  void guess_by_counts(Findings& findings) {
    const Bisection& range = findings.range;
    Options greedy = options_;
    greedy.search.max_work = 0;
    double value = range.reached();
    until_stopped(never, [&](Control& own) {
      for (int turn = 0; turn < 3 && !Lane::is_settled(range, traits_); ++turn) {
        Trial trial = question_.probe({value, greedy, {}}, own);
        const double count = std::pow(static_cast<double>(trial.size), traits_.greedy_trust) *
                             std::pow(static_cast<double>(trial.bound), 1 - traits_.greedy_trust);
        take_trial(question_, findings, value, trial, own);
        const double factor =
            std::pow(count / static_cast<double>(traits_.count), traits_.exponent);
        findings.guess = value * factor;
        if (!(findings.guess > range.low && findings.guess < range.high)) return;
        value = range.probe_near(findings.guess);
        if (std::abs(factor - 1) < 0.2) return;
      }
    });
  }

  void run_in_turn(Findings& findings, Count work) {
    for (Lane& lane : lanes_) {
      if (Lane::is_settled(findings.range, traits_)) return;
      lane.findings = findings;
      run(lane, options_.search.threads, work, /*enough=*/0, never);
      findings.absorb(std::move(lane.findings));
      report(findings);
    }
  }

  // A proof in the first lane ends the second, whose results then do not count, so that timing
  // changes nothing.
  void run_side_by_side(Findings& findings, Count work, Count enough) {
    std::atomic<bool> is_settled{false};
    // Workers share the tiles of one probe at a time, and only this thread may call them.
    const int apart = options_.workers == nullptr ? std::min(options_.search.threads, 2) : 1;
    const int threads = options_.search.threads / apart;
    for (Lane& lane : lanes_) lane.findings = findings;
    run_both(
        apart, control_,
        [&] {
          run(lanes_[0], threads, work, enough, never);
          is_settled = Lane::is_settled(lanes_[0].findings.range, traits_);
        },
        [&] { run(lanes_[1], threads, work, enough, [&] { return is_settled.load(); }); });
    findings.absorb(std::move(lanes_[0].findings));
    if (!is_settled) findings.absorb(std::move(lanes_[1].findings));
    report(findings);
  }

  const DistanceQuestion& question_;
  DistanceQuestion::Traits traits_;
  Options options_;
  Control& control_;
  std::array<Lane, 2> lanes_;
};

// The value that the findings reach, the bound on it, and whether the two are proven to be one.
struct Verdict {
  double value, bound;
  bool is_optimal;
};

inline Verdict verdict_of(const Bisection& range) {
  if (range.reached() >= ShortestPaths<double>::unreached)
    return {Bisection::infinity, Bisection::infinity, true};
  if (range.low > 0 && range.has_exact_value())
    return {range.exact_value(), range.exact_value(), true};
  const bool has_room = range.is_better(range.ruled_out(), range.reached());
  return {range.reached(), has_room ? range.ruled_out() : range.reached(), range.is_proven()};
}

}  // namespace dispergraph
