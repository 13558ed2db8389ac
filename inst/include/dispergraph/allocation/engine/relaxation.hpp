// The linear relaxation of an instance, by primal-dual hybrid gradient with reflected Halpern steps
// and restarts. Its results are guesses, which Prices makes safe.
//
// There is no variable for a pair of a demand and a site. Given the sites' shares, a demand's best
// price follows from a short walk along its list, and a step reads each list only as far as that
// price reaches.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "../../lp/first_order.hpp"
#include "part.hpp"

namespace dispergraph::allocation {

// Where the method stands.
struct Guess {
  std::vector<double> prices;  // of each demand
  std::vector<double> scales;  // how large a price each can expect
  std::vector<double> shares;  // of each site
  double site_price = 0;
  double balance = 1;  // of the steps of the prices against those of the shares
  double rate = 0;     // at which a budget's fees are charged

  Guess on(const Part& part) const {
    return {selected(prices, part.demands),
            selected(scales, part.demands),
            selected(shares, part.sites),
            site_price,
            balance,
            rate};
  }
  void take(const Guess& own, const Part& part) {
    put_back(own.prices, part.demands, prices);
    std::fill(shares.begin(), shares.end(), 0);
    put_back(own.shares, part.sites, shares);
    for (const Index site : part.opened) shares[site] = 1;
    take_scalars(own);
  }
  void take_scalars(const Guess& own) {
    site_price = own.site_price;
    balance = own.balance;
    rate = own.rate;
  }
};

class Relaxation {
 public:
  Relaxation(const Instance& instance, Guess guess)
      : instance_(instance),
        guess_(std::move(guess)),
        entries_(instance.entries.begin(), instance.entries.end()),
        fees_(instance.purse.fees.begin(), instance.purse.fees.end()),
        demands_(instance.demand_count()),
        sites_(instance.site_count),
        earnings_(instance.site_count),
        reflected_(instance.site_count) {
    if (instance.kind == Kind::shares) {
      for (double& share : entries_) share /= whole_share;
    }
    work_ = instance.entry_count();
  }

  const Guess& guess() const { return guess_; }
  Count take_work() { return std::exchange(work_, 0); }

  // Restarts from the current point.
  void iterate(int steps, Control& control) {
    with_kind(instance_.kind, [&](auto kind) {
      const Count step_work = restart<kind>();
      lp::halpern_steps<double>(steps, step_work, control, [&](double anchor_share) {
        step_shares(anchor_share);
        step_prices<kind>(anchor_share);
        work_ += step_work;
      });
    });
    rebalance();
  }

  // Of the current shares. No prices give a higher bound.
  double cost() {
    auto total = static_cast<double>(instance_.offset);
    const std::vector<double>& shares = guess_.shares;
    for (Index site = 0; site < size_of(fees_) && !instance_.purse.has_budget; ++site)
      total += fees_[site] * shares[site];
    for (Index demand = 0; demand < instance_.demand_count(); ++demand) {
      const Span sites = instance_.sites_of[demand];
      const double* const entries = entries_of(demand);
      double need = instance_.need(demand);
      Index rank = 0;
      for (; rank < sites.size() && need > 0; ++rank) {
        double share = shares[sites[rank]];
        if (instance_.kind == Kind::shares) share *= entries[rank];
        if (instance_.kind == Kind::median) total += std::min(share, need) * entries[rank];
        need -= share;
      }
      total += std::max(need, 0.0) * static_cast<double>(instance_.price_limit(demand));
      work_ += 10 + 2 * rank;
    }
    return total;
  }

 private:
  // Where a variable was at the restart, and where the Halpern iteration has it now.
  struct Track {
    double anchor = 0;
    double current = 0;
    double step = 0;
  };
  struct DemandTrack : Track {
    double cap = 0;
    double need = 1;
    Index reach = 0;  // the number of sites that earn from it
    Index rest = 0;   // the steps that it sits out
  };

  const double* entries_of(Index demand) const {
    return entries_.empty() ? nullptr : &entries_[instance_.sites_of.start(demand)];
  }

  // The steps are those of Pock and Chambolle, for the part of each list that is soon in reach.
  // They are too long for the rest, where the method would diverge, so no price goes there before
  // the next restart.
  template <Kind Of>
  Count restart() {
    const double rate = instance_.purse.has_budget ? guess_.rate : 1;
    for (Index site = 0; site < instance_.site_count; ++site) {
      sites_[site] = {guess_.shares[site], guess_.shares[site], 0};
      earnings_[site] = fees_.empty() ? 0 : -rate * fees_[site];
    }
    Count entries = 0;
    for (Index demand = 0; demand < instance_.demand_count(); ++demand) {
      const Span sites = instance_.sites_of[demand];
      const double scale = guess_.scales[demand];
      DemandTrack& track = demands_[demand];
      track.cap = static_cast<double>(instance_.price_limit(demand));
      track.need = instance_.need(demand);
      track.anchor = track.current = std::min(guess_.prices[demand], track.cap);
      track.reach = Of == Kind::median ? 0 : sites.size();
      change_price<Of>(demand, 0, track.current);
      Index count = track.reach;
      if constexpr (Of == Kind::median) {
        const double soon = track.current + scale / 10;
        while (count < sites.size() && entries_of(demand)[count] < soon) ++count;
        if (count < sites.size()) track.cap = std::min(track.cap, entries_of(demand)[count]);
      }
      track.rest = 0;
      for (Index rank = 0; rank < count; ++rank) sites_[sites[rank]].step += scale;
      track.step = guess_.balance * scale / std::max(count, 1);
      entries += track.reach;
    }
    double least = 0;
    for (const Track& track : sites_) least += track.step / (20.0 * instance_.site_count);
    for (Track& track : sites_)
      track.step = 1 / (guess_.balance * std::max({track.step, least, 1.0}));
    const Count step_work = (Of == Kind::median ? 3 : 2) * entries / 2 +
                            12 * Count{instance_.demand_count()} + 10 * Count{instance_.site_count};
    work_ += 2 * step_work;
    return step_work;
  }

  double share_at(Index site, double site_price) const {
    const Track& track = sites_[site];
    return std::clamp(track.current + track.step * (earnings_[site] - site_price), 0.0, 1.0);
  }

  // The least price at which the shares times their `size` keep to the limit, by a guarded Newton's
  // method. `charge(site, price)` is what is then still to be taken from a site's earnings.
  template <class Size, class Charge>
  double least_price(double price, double limit, Size size, Charge charge) const {
    double low = -1;
    double high = 0x1p62;
    for (int turn = 0; turn < 200; ++turn) {
      double excess = -limit;
      double slope = 0;
      for (Index site = 0; site < instance_.site_count; ++site) {
        const double share = share_at(site, charge(site, price));
        excess += share * size(site);
        slope += share * (1 - share) > 0 ? sites_[site].step * size(site) * size(site) : 0;
      }
      if (std::abs(excess) < 1e-11 * (1 + limit) || (excess < 0 && price == 0)) break;
      (excess > 0 ? low : high) = price;
      const double blind = high < 0x1p62 ? (low + high) / 2 : 2 * price + 1e6;
      const double next = std::max(slope > 0 ? price + excess / slope : blind, 0.0);
      price = next > low && next < high ? next : std::max(blind, 0.0);
    }
    return price;
  }

  void find_rate() {
    const double old = guess_.rate;
    guess_.rate = least_price(
        old, static_cast<double>(instance_.purse.budget), [&](Index site) { return fees_[site]; },
        [&](Index site, double rate) { return guess_.site_price + (rate - old) * fees_[site]; });
    for (Index site = 0; site < instance_.site_count; ++site)
      earnings_[site] -= (guess_.rate - old) * fees_[site];
  }

  // With both a limit and a budget, each price is found in turn.
  void find_site_prices() {
    const bool has_limit = instance_.limit < instance_.site_count;
    if (!has_limit) guess_.site_price = 0;
    for (int turn = 0; turn < 8; ++turn) {
      const double old = guess_.site_price;
      if (has_limit) {
        guess_.site_price = least_price(
            old, instance_.limit, [](Index) { return 1.0; },
            [](Index, double price) { return price; });
      }
      if (!instance_.purse.has_budget) return;
      find_rate();
      if (guess_.site_price == old) return;
    }
  }

  void step_shares(double anchor_share) {
    find_site_prices();
    for (Index site = 0; site < instance_.site_count; ++site) {
      Track& track = sites_[site];
      guess_.shares[site] = share_at(site, guess_.site_price);
      reflected_[site] = 2 * guess_.shares[site] - track.current;
      track.current = reflected_[site] + anchor_share * (track.anchor - reflected_[site]);
    }
  }

  template <Kind Of>
  double supply(Span sites, const double* entries, Index count) const {
    return lp::sum_of<double>(count, [&](Index rank) {
      return Of == Kind::shares ? reflected_[sites[rank]] * entries[rank] : reflected_[sites[rank]];
    });
  }

  // The proximal step. The supply changes wherever the price passes an entry, and may stop it
  // there.
  template <Kind Of>
  double moved_price(Index demand) {
    DemandTrack& track = demands_[demand];
    const Span sites = instance_.sites_of[demand];
    const double* const entries = entries_of(demand);
    Index rank = track.reach;
    const double lack = track.need - supply<Of>(sites, entries, rank);
    double price = track.current + track.step * lack;
    // A price that is pressed against its limit would not move for a while.
    if (track.current == track.anchor && track.current == (lack > 0 ? track.cap : 0))
      track.rest = static_cast<Index>(std::min(std::abs(lack), 1.0) * 20);
    if constexpr (Of == Kind::median) {
      if (price > track.current) {
        for (; rank < sites.size() && price > entries[rank]; ++rank) {
          price = std::max(price - track.step * reflected_[sites[rank]], entries[rank]);
        }
      } else {
        for (; rank > 0 && price < entries[rank - 1]; --rank) {
          price = std::min(price + track.step * reflected_[sites[rank - 1]], entries[rank - 1]);
        }
      }
    }
    return std::clamp(price, 0.0, track.cap);
  }

  template <Kind Of>
  void change_price(Index demand, double from, double to) {
    const Span sites = instance_.sites_of[demand];
    const double* const entries = entries_of(demand);
    double* const earnings = earnings_.data();
    Index count = demands_[demand].reach;
    if constexpr (Of == Kind::median) {
      Index& reach = demands_[demand].reach;
      for (; reach > 0 && entries[reach - 1] >= to; --reach)
        earnings[sites[reach - 1]] -= from - entries[reach - 1];
      count = reach;
      for (; reach < sites.size() && entries[reach] < to; ++reach)
        earnings[sites[reach]] += to - entries[reach];
    }
    const double change = to - from;
    const Index* const first = sites.begin();
    for (Index rank = 0; rank < count; ++rank) {
      earnings[first[rank]] += Of == Kind::shares ? change * entries[rank] : change;
    }
  }

  template <Kind Of>
  void step_prices(double anchor_share) {
    for (Index demand = 0; demand < instance_.demand_count(); ++demand) {
      DemandTrack& track = demands_[demand];
      if (track.rest > 0 && track.rest-- > 0) continue;
      const double reflected =
          2 * (guess_.prices[demand] = moved_price<Of>(demand)) - track.current;
      const double next = reflected + anchor_share * (track.anchor - reflected);
      if (next != track.current) change_price<Of>(demand, std::exchange(track.current, next), next);
    }
  }

  // The side that has moved farther since the restart gets the longer steps.
  void rebalance() {
    double prices = 0;
    double shares = 0;
    const auto way = [](double value, const Track& track) {
      return (value - track.anchor) * (value - track.anchor) / track.step;
    };
    for (Index demand = 0; demand < instance_.demand_count(); ++demand)
      prices += way(guess_.prices[demand], demands_[demand]);
    for (Index site = 0; site < instance_.site_count; ++site)
      shares += way(guess_.shares[site], sites_[site]);
    if (!(prices > 0 && shares > 0)) return;
    const double factor = std::clamp(std::sqrt(std::sqrt(prices / shares)), 0.5, 2.0);
    guess_.balance = std::clamp(guess_.balance * factor, 1e-3, 1e3);
  }

  const Instance& instance_;
  Guess guess_;
  std::vector<double> entries_, fees_;
  std::vector<DemandTrack> demands_;
  std::vector<Track> sites_;
  std::vector<double> earnings_, reflected_;  // of each site; the first less its charge
  Count work_ = 0;
};

}  // namespace dispergraph::allocation
