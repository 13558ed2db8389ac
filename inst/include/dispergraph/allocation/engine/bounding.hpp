// Raises the Lagrangian bound of one instance, epoch by epoch.
//
// Few sites ever get a share. So the relaxation runs on a core of those that earn most, and after
// each epoch all sites are priced, which gives the bound and the next core.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "prices.hpp"
#include "relaxation.hpp"

namespace dispergraph::allocation {

// Closes all but the `count` sites that earn most.
inline States best_earners(const Costs& earnings, Count count) {
  States states(earnings.size(), State::free);
  if (count >= size_of(earnings)) return states;
  Indices order = first_indices(size_of(earnings));
  std::nth_element(order.begin(), order.begin() + count, order.end(), [&](Index a, Index b) {
    return earnings[a] != earnings[b] ? earnings[a] > earnings[b] : a < b;
  });
  for (auto site = order.begin() + count; site != order.end(); ++site)
    states[*site] = State::closed;
  return states;
}

class Bounding {
 public:
  Bounding(const Instance& instance, Guess guess)
      : instance_(instance), guess_(std::move(guess)), states_(instance.site_count, State::free) {}

  const Guess& guess() const { return guess_; }
  Cost bound() const { return bound_; }
  // No prices give more.
  double ceiling() const { return ceiling_; }
  // At the last prices.
  const Costs& earnings() const { return earnings_; }
  // What the prices so far say of the choices that cost at most the last cutoff.
  const States& states() const { return states_; }
  Index fixed_count() const { return fixed_count_; }
  Count take_work() { return std::exchange(work_, 0); }

  void run_epoch(int steps, Cost cutoff, Control& control) {
    const std::optional<Part> core = core_part();
    if (core) relaxation_.reset();
    std::optional<Relaxation> on_core;
    if (core) {
      on_core.emplace(core->instance, guess_.on(*core));
      work_ += 2 * instance_.entry_count();
    } else if (!relaxation_) {
      relaxation_.emplace(instance_, guess_);
    }
    Relaxation& relaxation = core ? *on_core : *relaxation_;
    relaxation.iterate(steps, control);
    ceiling_ = std::min(ceiling_, relaxation.cost());
    work_ += relaxation.take_work();
    core ? guess_.take(relaxation.guess(), *core) : void(guess_ = relaxation.guess());

    Prices prices(instance_, guess_.prices, whole_site_price(guess_.site_price));
    take(prices, cutoff);
    earnings_ = prices.earnings();
    if (bound_ <= cutoff) {
      prices.polish();
      take(prices, cutoff);
    }
    if (core) price_outsiders(*core, prices);
    work_ += prices.work();
  }

 private:
  std::optional<Part> core_part() const {
    if (earnings_.empty()) return std::nullopt;
    Count used = 0;
    for (const double share : guess_.shares) used += share > 0 ? 1 : 0;
    const Count count = used * 7 / 5 + 50;
    if (3 * count > 2 * Count{instance_.site_count}) return std::nullopt;
    States states = best_earners(earnings_, count);
    for (Index site = 0; site < instance_.site_count; ++site) {
      if (guess_.shares[site] > 0) states[site] = State::free;
    }
    return restricted(instance_, states);
  }

  // The demand that the core does not reach.
  void price_outsiders(const Part& core, const Prices& prices) {
    const std::vector<double> own = selected(guess_.prices, core.demands);
    guess_.prices.assign(prices.prices().begin(), prices.prices().end());
    put_back(own, core.demands, guess_.prices);
  }

  void take(const Prices& prices, Cost cutoff) {
    bound_ = std::max(bound_, prices.ranking().bound());
    for (Index site = 0; site < instance_.site_count && bound_ <= cutoff; ++site) {
      const State state = prices.ranking().state_within(prices.earnings()[site], cutoff);
      if (state == State::free || state == states_[site]) continue;
      // No choice within the cutoff both has and lacks a site.
      if (states_[site] != State::free) bound_ = cutoff + 1;
      states_[site] = state;
      ++fixed_count_;
    }
  }

  const Instance& instance_;
  Guess guess_;
  std::optional<Relaxation> relaxation_;  // of all sites
  Costs earnings_;
  States states_;
  Index fixed_count_ = 0;
  Cost bound_ = -endless_cost;
  double ceiling_ = 0x1p62;
  Count work_ = 0;
};

}  // namespace dispergraph::allocation
