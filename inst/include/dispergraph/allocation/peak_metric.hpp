// Sites anywhere, for a cover of points. Every site reaches a subset of the demand that some peak
// does, so the peaks are the only sites needed (Church and Meadows 1979).
#pragma once

#include <utility>
#include <vector>

#include "../covering/balls.hpp"
#include "network_metric.hpp"

namespace dispergraph::allocation {

// It throws covering::TooLarge if the demand's balls hold more than `room` vertices in all, and
// Control::Stopped if time runs out.
class PeakMetric final : public MetricOnNetwork {
 public:
  PeakMetric(const Network& network, Length radius, const Indices& demand, const Placement& start,
             Count room, Control& control)
      : MetricOnNetwork(network, {}, false),
        territory_{network},
        field_(territory_, radius, room),
        points_(points_at(demand)),
        balls_(field_, points_, control) {
    const Costs no_prices(demand.size(), 0);
    Tally tally{no_prices};
    balls_.for_each_peak(tally, control, [&](const covering::Spot& spot) {
      sites_.push_back(covering::site_at(network, spot.middle()));
    });
    sites_.insert(sites_.end(), start.begin(), start.end());
  }

  std::vector<Finder> finders(const std::vector<double>& reaches, int /*count*/) override {
    return {[this, &reaches](Index site, std::vector<Near>& found) {
      balls_.for_each_holding(sites_[site], [&](Index ball) {
        if (reaches[ball] >= 0) found.push_back({ball, 0});
      });
    }};
  }

  Costs earnings(const Costs& prices, Control& control) override {
    Costs earnings;
    Tally tally{prices};
    balls_.for_each_peak(tally, control,
                         [&](const covering::Spot&) { earnings.push_back(tally.sum); });
    for (Index site = size_of(earnings); site < site_count(); ++site) {
      Cost& sum = earnings.emplace_back(0);
      balls_.for_each_holding(sites_[site], [&](Index ball) { sum += prices[ball]; });
    }
    return earnings;
  }

 private:
  struct Tally {
    const Costs& prices;
    Cost sum = 0;

    void enter(Index ball) { sum += prices[ball]; }
    void leave(Index ball) { sum -= prices[ball]; }
  };

  covering::Territory territory_;
  covering::Field field_;
  Placement points_;
  covering::Balls balls_;
};

}  // namespace dispergraph::allocation
