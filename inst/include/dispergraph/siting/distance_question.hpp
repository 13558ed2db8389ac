// What a search on a distance asks of a problem, and what it has found so far.
//
// A probe asks whether the given number of points reach one value. It may stay undecided for lack
// of work.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "../network/shortest_paths.hpp"
#include "bisection.hpp"

namespace dispergraph {

struct Probe {
  double value;
  const Options& options;
  const std::vector<RealPoint>& hints;  // points for another value, which may break this one
  std::vector<RealPoint> witnesses{};   // of the bound at another value
};

struct Trial {
  Count size = 0;   // of the best placement or cover at the probe's value
  Count bound = 0;  // on that size
  Methods methods{};
  std::vector<RealPoint> points{};
  Count work = 0;
  std::vector<RealPoint> witnesses{};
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
    bool keeps_witnesses = false;
    bool needs_caller = false;
    double hopeless_gap = 0;      // within which an undecided probe ends the search
    double first_margin = 0.035;  // by which the first probe for an answer stays clear of a guess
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
  void rule_out(double value) {
    range.rule_out(value);
    is_bounded = true;
  }
  // A number that holds at a value which has been reached holds at all better ones.
  void offer_bound(Count count) {
    bound = range.is_better(1, 0) ? std::min(bound, count) : std::max(bound, count);
  }
  void absorb(Findings other) {
    offer(std::move(other.points), other.range.reached());
    if (other.is_bounded) rule_out(other.range.ruled_out());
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
  findings.rule_out(value);
  return Decision::ruled_out;
}

// A short probe, for the findings that a search begins with.
inline Trial probe_once(const DistanceQuestion& question, Findings& findings, double value,
                        const Options& options, Control& control) {
  Trial trial = question.probe({value, for_probes(options), {}}, control);
  take_trial(question, findings, value, trial, control);
  return trial;
}

// The value that the findings reach, the bound on it, and whether the two are proven to be one.
struct Verdict {
  double value, bound;
  bool is_optimal;
};

inline Verdict verdict_of(const Findings& findings) {
  const Bisection& range = findings.range;
  if (range.reached() >= ShortestPaths<double>::unreached)
    return {Bisection::infinity, Bisection::infinity, true};
  if (!findings.is_bounded) return {range.reached(), Bisection::infinity, false};
  if (range.low > 0 && range.has_exact_value())
    return {range.exact_value(), range.exact_value(), true};
  const bool has_room = range.is_better(range.ruled_out(), range.reached());
  return {range.reached(), has_room ? range.ruled_out() : range.reached(), range.is_proven()};
}

}  // namespace dispergraph
