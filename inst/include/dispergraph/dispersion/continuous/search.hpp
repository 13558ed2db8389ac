// Runs the squeezing in cycles. Early in a cycle it also throws points away, which lets regions
// settle anew; at the end, each region keeps the better of its old and new points.
#pragma once

#include <utility>
#include <vector>

#include "../../packing/options.hpp"
#include "../site_conflicts.hpp"
#include "squeezing.hpp"

namespace dispergraph {

class ContinuousSearch {
 public:
  ContinuousSearch(const Network& network, const Lists& arcs, Length delta, std::uint64_t seed,
                   Control& control)
      : network_(network),
        delta_(delta),
        control_(control),
        random_(Random::mix(seed)),
        within_delta_(network, arcs, delta, 20'000'000, /*lists_closed=*/false),
        squeezing_(network, arcs, within_delta_, delta, seed) {}

  // Goes on for about `budget` work, or until there are `enough` points. Returns its best, which is
  // at least as large as `known`. `hints` are likely places for points.
  const Placement& advance(Count budget, const Placement& known, Index enough,
                           const std::vector<WeightedPoint>& hints) {
    if (known.size() > best_.size()) {
      best_ = anchor_ = known;
      squeezing_.start_from(known, control_);
    }
    for (const Count end = squeezing_.work() + budget;
         squeezing_.work() < end && std::max(size_of(best_), squeezing_.size()) < enough &&
         !control_.should_stop();) {
      const double progress =
          static_cast<double>(attempts_++) / (attempts_per_point_ * size_of(best_));
      if (progress >= 1) {
        end_cycle();
        continue;
      }
      // The first cycles are still finding easy gains.
      attempt(cycles_ < 2 ? 0 : full_heat, progress, full_patience, hints);
    }
    remember();
    return best_;
  }

  // One cycle of about `budget` work. Its result may be another placement of the same size.
  const Placement& run_cycle(Count budget, const Placement& known, Index enough, double heat,
                             int patience, const std::vector<WeightedPoint>& hints) {
    best_ = anchor_ = known;
    squeezing_.start_from(known, control_);
    const Count first = squeezing_.work();
    while (squeezing_.work() - first < budget && squeezing_.size() < enough &&
           !control_.should_stop()) {
      attempt(heat, static_cast<double>(squeezing_.work() - first) / static_cast<double>(budget),
              patience, hints);
    }
    cross();
    return anchor_.size() >= best_.size() ? anchor_ : best_;
  }

  Count work() const { return squeezing_.work(); }

  static constexpr double full_heat = 0.1;
  static constexpr int full_patience = 100;

 private:
  static constexpr double hint_share = 0.8;

  void attempt(double heat, double progress, int patience,
               const std::vector<WeightedPoint>& hints) {
    if (random_.uniform() < heat * (1 - progress / 0.6)) {
      remember();
      squeezing_.drop_random_point();
    }
    const bool takes_hint = !hints.empty() && random_.uniform() < hint_share;
    squeezing_.squeeze_in(takes_hint ? pick(hints) : squeezing_.roomy_place(), patience, control_);
  }

  void remember() {
    if (squeezing_.size() > size_of(best_)) best_ = squeezing_.points();
  }

  // A hint that has no point yet, with a chance in proportion to its weight, which is at most 1.
  Point pick(const std::vector<WeightedPoint>& hints) {
    for (int tries = 0;; ++tries) {
      const WeightedPoint& hint = hints[random_.below(size_of(hints))];
      if (tries > 200 ||
          (random_.uniform() < hint.weight && !squeezing_.has_point_near(hint.place))) {
        return hint.place;
      }
    }
  }

  void cross() {
    remember();
    auto crossed = recombined(network_, within_delta_, delta_, squeezing_.points(),
                              best_.size() > anchor_.size() ? best_ : anchor_,
                              packing::unlimited_work, control_);
    if (crossed) anchor_ = std::move(*crossed);
    if (anchor_.size() > best_.size()) best_ = anchor_;
  }

  void end_cycle() {
    cross();
    if (size_of(anchor_) > squeezing_.size()) squeezing_.start_from(anchor_, control_);
    attempts_ = 0;
    attempts_per_point_ *= 1.1;
    ++cycles_;
  }

  const Network& network_;
  Length delta_;
  Control& control_;
  Random random_;
  Surroundings within_delta_;
  Squeezing squeezing_;
  Placement best_;
  Placement anchor_;  // where the cycle started
  Count attempts_ = 0;
  double attempts_per_point_ = 4;
  int cycles_ = 0;
};

}  // namespace dispergraph
