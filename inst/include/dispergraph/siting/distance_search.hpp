// The search for the best distance that a given number of points can have: the largest separation
// or clearance, or the least radius.
//
// Between the values that can be reached and those that can be ruled out with a given amount of
// work lies a range of doubt. So two lanes close in on it, one from either side. They exchange
// results between rounds, and the rounds grow.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <utility>

#include "../support/parallel.hpp"
#include "lane.hpp"

namespace dispergraph {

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
    // An undecided probe for few points is a waste, unless the next goes on from its witnesses.
    const Count effort = are_few() && !traits_.keeps_witnesses ? 200 : 70;
    Count work = std::max(budget::first_probe, effort * traits_.work_per_probe);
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

  // Calls `action(control)`. A probe that is stopped is lost.
  template <class IsNeedless, class Action>
  void until_stopped(IsNeedless is_needless, Action action) {
    Control own(abandoning([&] { return control_.should_stop() || is_needless(); }));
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
    // Counts are coarser the fewer the points.
    const double margin = are_few() ? 0 : 0.75 / std::sqrt(static_cast<double>(traits_.count));
    const double cautious = findings.guess * (1 - sign * std::max(margin, traits_.first_margin));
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
    double sure = 0;  // where a greedy probe is likely to be an answer
    const auto is_open = [&](double other) { return other > range.low && other < range.high; };
    const auto factor_for = [&](double count) {
      return std::pow(count / static_cast<double>(traits_.count), traits_.exponent);
    };
    until_stopped(never, [&](Control& own) {
      for (int turn = 0; turn < 3 && !Lane::is_settled(range, traits_); ++turn) {
        Trial trial = question_.probe({value, greedy, {}}, own);
        const double count = std::pow(static_cast<double>(trial.size), traits_.greedy_trust) *
                             std::pow(static_cast<double>(trial.bound), 1 - traits_.greedy_trust);
        take_trial(question_, findings, value, trial, own);
        findings.guess = value * factor_for(count);
        sure = value * factor_for(static_cast<double>(trial.size));
        if (!is_open(findings.guess) || std::abs(findings.guess / value - 1) < 0.2) break;
        value = range.probe_near(findings.guess);
      }
      // The real probes may take long, and until then the first answer would stand.
      const double sign = traits_.optima.are_largest ? 1 : -1;
      for (int turn = 0; turn < 3; ++turn) {
        sure *= 1 - sign * 0.03;
        if (!is_open(sure) || std::abs(sure / range.reached() - 1) < 0.1) return;
        Trial trial = question_.probe({sure, greedy, {}}, own);
        take_trial(question_, findings, sure, trial, own);
        sure *= factor_for(static_cast<double>(trial.size));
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

}  // namespace dispergraph
