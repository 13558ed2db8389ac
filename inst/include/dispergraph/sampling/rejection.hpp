// Exact draws: all sites at once, again and again until they keep their distance.
//
// Every placement is as likely as any other in each trial. Whether there is a further trial depends
// only on those that failed, so giving up does not bias one that succeeds.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "arrangement.hpp"

namespace dispergraph::sampling {

// Leaves the arrangement full, or else empty.
template <class Spacing>
bool draw_by_rejection(Arrangement<Spacing>& sites, Count max_work, Random& random) {
  const Ground& ground = sites.ground();
  std::vector<Indices> urns(ground.stratum_count());
  for (Index stratum = 0; stratum < ground.stratum_count(); ++stratum) {
    if (!ground.is_counted(stratum)) continue;
    urns[stratum] = ground.weighty_plots(stratum);
    if (size_of(urns[stratum]) < sites.wanted(stratum)) return false;
  }
  // Counted places are drawn without replacement, which spares the trials that repeat one.
  const auto draw = [&](Index stratum) {
    Indices& urn = urns[stratum];
    if (urn.empty()) return ground.draw(stratum, random);
    const Index drawn = sites.wanted(stratum) - sites.lacking(stratum);
    std::swap(urn[drawn], urn[drawn + random.below(size_of(urn) - drawn)]);
    return ground.start_of(urn[drawn]);
  };
  const auto run_trial = [&] {
    for (Index stratum = 0; stratum < ground.stratum_count(); ++stratum) {
      while (sites.lacking(stratum) > 0) {
        if (sites.is_stopped() || !sites.try_add(draw(stratum))) return false;
      }
    }
    return true;
  };

  constexpr Count telling_trials = 256;
  constexpr double log_of_most_trials = 16;
  const auto total = static_cast<double>(sites.lacking());
  Index most = 0;
  for (Count trial = 1; !run_trial(); ++trial) {
    most = std::max(most, sites.size());
    sites.clear();
    // The logarithm of the trials that k sites need grows like k^2, and one more than `most` were
    // out of reach so far.
    const double ratio = total / (most + 1.0);
    const bool is_hopeless =
        trial >= telling_trials && ratio * ratio * std::log(trial) > log_of_most_trials;
    if (is_hopeless || sites.work() >= max_work || sites.is_stopped()) return false;
  }
  return true;
}

}  // namespace dispergraph::sampling
