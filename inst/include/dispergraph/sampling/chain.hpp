// The Metropolis chain for hard spheres: a random site gets a new place, close by or anywhere in
// its stratum, and keeps it if it is clear. Proposals are symmetric, so the limit is uniform.
//
// A "jump" takes a site to a place that was clear even of that site itself. The rate of jumps
// measures the free room, and jumps are what carries sites past each other and between components.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "arrangement.hpp"
#include "nearby.hpp"

namespace dispergraph::sampling {

struct Round {
  Count steps;
  std::vector<double> jumps;  // in each stratum
};

template <class Spacing>
class Chain {
 public:
  Chain(Arrangement<Spacing>& sites, double stride, Random& random)
      : sites_(sites), ground_(sites.ground()), nearby_(ground_, stride), random_(random) {}

  Round run(Count steps) {
    Round round{0, std::vector<double>(ground_.stratum_count())};
    for (; round.steps < steps && !sites_.is_stopped(); ++round.steps) {
      if (const Index stratum = step(); stratum != none) ++round.jumps[stratum];
    }
    return round;
  }

  // Adds the sites that are lacking, and stirs the others to make room, while that shows promise.
  // The outcome is a start, and not uniform.
  void fill() {
    for (bool stirs = false; sites_.lacking() > 0 && !sites_.is_stopped();) {
      const Count before = sites_.lacking();
      const Count patience = least_patience + patience_per_site * sites_.size();
      for (Count tried = 0; tried < patience && sites_.lacking() > 0 && !sites_.is_stopped();) {
        for (Index stratum = 0; stratum < ground_.stratum_count(); ++stratum, ++tried) {
          if (sites_.lacking(stratum) == 0 || ground_.weighty_plots(stratum).empty()) continue;
          sites_.try_add(ground_.draw(stratum, random_));
          if (stirs && sites_.size() > 0) step();
        }
      }
      const Count added = before - sites_.lacking();
      if (added > sites_.size() / 8) continue;
      if (stirs && most_rounds_ahead * added < sites_.lacking()) return;
      stirs = true;
    }
  }

  // Whether the `later` round shows no trace of the start. It has enough jumps in each stratum for
  // every site to have made one (the coupon collector's n log n), at the rate of the `earlier`.
  bool has_settled(const Round& earlier, const Round& later) const {
    const double each = std::log(sites_.size()) + spare_jumps;
    const double scale =
        static_cast<double>(later.steps) / static_cast<double>(std::max<Count>(earlier.steps, 1));
    for (Index stratum = 0; stratum < ground_.stratum_count(); ++stratum) {
      const Index count = sites_.wanted(stratum);
      if (ground_.is_counted(stratum) && count == size_of(ground_.weighty_plots(stratum))) continue;
      const double jumps = later.jumps[stratum];
      const double noise = 4 * std::sqrt((1 + scale) * jumps);
      const double drift = std::abs(jumps - scale * earlier.jumps[stratum]);
      if (jumps < each * count || drift > noise + most_drift * jumps) return false;
    }
    return std::none_of(sites_.sites().begin(), sites_.sites().end(),
                        [&](const Site& site) { return ground_.is_weightless(site); });
  }

 private:
  static constexpr Index steps_per_close_move = 4;
  static constexpr Count least_patience = 4096;
  static constexpr Count patience_per_site = 32;
  static constexpr Count most_rounds_ahead = 32;
  static constexpr double spare_jumps = 4;
  static constexpr double most_drift = 0.02;

  // The stratum in which a site jumped, if one did.
  Index step() {
    const Index id = random_.below(sites_.size());
    const Site old = sites_.sites()[id];
    const Index stratum = ground_.stratum_of(old);
    const bool stays_close = random_.below(steps_per_close_move) == 0;
    const auto site = stays_close ? nearby_.propose(old, random_) : ground_.draw(stratum, random_);
    if (!site || !sites_.is_clear(*site, id)) return none;
    // A site that is alone in its stratum has no other to get past.
    const bool is_jump = !stays_close && (sites_.wanted(stratum) == 1 || sites_.is_clear(*site));
    sites_.move(id, *site);
    return is_jump ? stratum : none;
  }

  Arrangement<Spacing>& sites_;
  const Ground& ground_;
  Nearby nearby_;
  Random& random_;
};

}  // namespace dispergraph::sampling
