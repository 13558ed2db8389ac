// The Lagrangian bound, in whole numbers. It holds for any prices, so nothing trusts their source.
//
// Give each demand a price from 0 to its cap. A site earns, from each demand on its list, what that
// price is above the site's entry, or its share of the price. A demand then costs at least its
// price, less what the chosen sites earn from it. So no choice costs less than the sum of the
// prices, less the earnings of the `limit` sites that earn most.
//
// A price counts once for each site that the demand needs. A site's fee is charged against its
// earnings: in full, or with a budget at any one rate, at which the whole budget is then paid back.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>
#include <vector>

#include "part.hpp"

namespace dispergraph::allocation {

// The bound that follows from the sum of the prices and from what each site earns.
class Ranking {
 public:
  Ranking() = default;
  Ranking(Cost price_sum, const Costs& earnings, Index limit) : bound_(price_sum) {
    Costs best;
    for (const Cost earning : earnings) {
      if (earning > 0) best.push_back(earning);
    }
    const Index count = std::min(limit, size_of(best));
    if (count < size_of(best)) {
      std::nth_element(best.begin(), best.begin() + count, best.end(), std::greater<>());
      first_out_ = best[count];
    }
    last_in_ = count == limit ? endless_cost : 0;
    for (Index rank = 0; rank < count; ++rank) {
      bound_ = std::max(bound_ - best[rank], -endless_cost);
      last_in_ = std::min(last_in_, best[rank]);
    }
  }

  Cost bound() const { return bound_; }

  // What holds of a site for every choice that costs at most `cutoff`. To have a site that is not
  // among the best, a choice must give up one that is, and the other way round.
  State state_within(Cost earning, Cost cutoff) const {
    if (last_in_ - earning > cutoff - bound_) return State::closed;
    return earning - first_out_ > cutoff - bound_ ? State::open : State::free;
  }

 private:
  Cost bound_ = 0;
  Cost last_in_ = 0;    // the least that one of the `limit` best sites earns, if all earn something
  Cost first_out_ = 0;  // the most that another earns, or 0
};

struct Charges {
  Costs of_sites;   // none without fees
  Cost refund = 0;  // no choice within the budget is charged more

  Charges() = default;
  Charges(const Purse& purse, double rate) : of_sites(purse.fees) {
    if (!purse.has_budget) return;
    const auto budget = static_cast<double>(purse.budget);
    rate = std::clamp(rate, 0.0, 0x1p58 / (budget + 1));
    for (Cost& fee : of_sites)
      fee = static_cast<Cost>(std::min(rate * static_cast<double>(fee) * (1 - 0x1p-50), 0x1p59));
    refund = static_cast<Cost>(std::ceil(rate * budget * (1 + 0x1p-50)));
  }

  // At the rate where the sites that earn more than `site_price` and their charge fill the budget.
  static Charges best(const Purse& purse, const Costs& earnings, Cost site_price) {
    std::vector<std::pair<double, Cost>> offers;
    for (Index site = 0; site < size_of(purse.fees) && purse.has_budget; ++site) {
      const Cost fee = purse.fees[site];
      if (fee > 0 && earnings[site] > site_price)
        offers.emplace_back(
            static_cast<double>(earnings[site] - site_price) / static_cast<double>(fee), fee);
    }
    std::sort(offers.begin(), offers.end(), std::greater<>());
    Cost left = purse.budget;
    for (const auto& [rate, fee] : offers) {
      if ((left -= fee) < 0) return {purse, rate};
    }
    return {purse, 0};
  }

  Costs taken_from(Costs earnings) const {
    for (Index site = 0; site < size_of(of_sites); ++site) earnings[site] -= of_sites[site];
    return earnings;
  }
};

template <Kind Of>
Cost earned(Cost price, Cost entry) {
  if constexpr (Of == Kind::cover) {
    return price;
  } else if constexpr (Of == Kind::shares) {
    return part_of(price, entry);
  } else {
    return std::max<Cost>(price - entry, 0);
  }
}

// From 0 to their limits. A polish at most doubles them, so three of those overflow no sum.
// `instance` needs only its caps and needs.
inline Costs whole_prices(const std::vector<double>& guesses, const Instance& instance) {
  Costs prices;
  Cost room = endless_cost / 8;
  for (Index demand = 0; demand < size_of(guesses); ++demand) {
    const double guess = guesses[demand] > 0 ? std::min(guesses[demand], 0x1p60) : 0;
    const Index need = instance.need(demand);
    room -=
        need * prices.emplace_back(std::min({static_cast<Cost>(guess), instance.price_limit(demand),
                                             need == 1 ? room : room / need}));
  }
  return prices;
}

inline Cost price_sum(const Costs& prices, const Instance& instance) {
  Cost sum = instance.offset;
  for (Index demand = 0; demand < size_of(prices); ++demand)
    sum = saturated(sum + prices[demand] * instance.need(demand));
  return sum;
}

inline Cost whole_site_price(double guess) { return static_cast<Cost>(std::min(guess, 0x1p58)); }

class Prices {
 public:
  Prices(const Instance& instance, const std::vector<double>& guesses, Cost site_price = 0)
      : instance_(instance),
        site_price_(site_price),
        prices_(whole_prices(guesses, instance)),
        earnings_(instance.site_count) {
    with_kind(instance.kind, [&](auto kind) {
      for (Index demand = 0; demand < size_of(prices_); ++demand)
        change_price<kind>(demand, 0, prices_[demand]);
    });
    add_up();
  }

  const Ranking& ranking() const { return ranking_; }
  const Costs& prices() const { return prices_; }
  // Of each site, less its charge.
  const Costs& earnings() const { return earnings_; }
  Count work() const { return work_; }

  // Each price in turn moves to where it is best, given the others and the price of a site.
  void polish() {
    with_kind(instance_.kind, [&](auto kind) {
      for (Index demand = 0; demand < size_of(prices_); ++demand) {
        const Cost price =
            instance_.need(demand) > 1 ? best_price_of_need(demand) : best_price<kind>(demand);
        if (price != prices_[demand])
          change_price<kind>(demand, std::exchange(prices_[demand], price), price);
      }
    });
    add_up();
  }

 private:
  template <Kind Of>
  static Cost earned(Cost price, const Cost* entries, Index rank) {
    return allocation::earned<Of>(price, Of == Kind::cover ? 0 : entries[rank]);
  }

  template <Kind Of>
  void change_price(Index demand, Cost from, Cost to) {
    if (from == to) return;
    const Span sites = instance_.sites_of[demand];
    const Cost* const entries = instance_.entries_of(demand);
    Index rank = 0;
    for (; rank < sites.size(); ++rank) {
      if (Of == Kind::median && entries[rank] >= std::max(from, to)) break;
      earnings_[sites[rank]] += earned<Of>(to, entries, rank) - earned<Of>(from, entries, rank);
    }
    work_ += 10 + rank;
  }

  // A higher price gains until some site earns more than the price of a site, and loses once two
  // do.
  template <Kind Of>
  Cost best_price(Index demand) {
    const Span sites = instance_.sites_of[demand];
    const Cost* const entries = instance_.entries_of(demand);
    const Cost price = prices_[demand];
    Cost first = std::min(instance_.caps[demand], 2 * price + cost_room / size_of(prices_));
    Cost second = first;
    Index rank = 0;
    for (; rank < sites.size(); ++rank) {
      if (Of == Kind::median && entries[rank] >= second) break;
      Cost turn = site_price_ - earnings_[sites[rank]] + earned<Of>(price, entries, rank);
      turn = std::max<Cost>(turn, 0);
      if constexpr (Of == Kind::median) turn += entries[rank];
      if constexpr (Of == Kind::shares) {
        if (2 * entries[rank] < whole_share) break;
      }
      second = std::min(second, std::max(first, turn));
      first = std::min(first, turn);
    }
    work_ += 10 + 2 * rank;
    return std::clamp(price, first, second);
  }

  Cost best_price_of_need(Index demand) {
    const Index need = instance_.need(demand);
    const Cost price = prices_[demand];
    const Cost most =
        std::min(instance_.price_limit(demand), 2 * price + cost_room / size_of(prices_) / need);
    turns_.clear();
    for (const Index site : instance_.sites_of[demand]) {
      const Cost turn = site_price_ - earnings_[site] + price;
      if (turn < most) turns_.push_back(std::max<Cost>(turn, 0));
    }
    work_ += 10 + 4 * Count{instance_.sites_of[demand].size()};
    if (size_of(turns_) < need) return most;
    turns_.push_back(most);
    std::nth_element(turns_.begin(), turns_.begin() + need, turns_.end());
    return std::clamp(price, *std::max_element(turns_.begin(), turns_.begin() + need),
                      turns_[need]);
  }

  void add_up() {
    if (!instance_.purse.fees.empty()) {
      for (Index site = 0; site < size_of(charges_.of_sites); ++site)
        earnings_[site] += charges_.of_sites[site];
      charges_ = Charges::best(instance_.purse, earnings_, site_price_);
      earnings_ = charges_.taken_from(std::move(earnings_));
    }
    ranking_ = {price_sum(prices_, instance_) - charges_.refund, earnings_, instance_.limit};
    work_ +=
        (instance_.purse.has_budget ? 60 : 10) * Count{instance_.site_count} + size_of(prices_);
  }

  const Instance& instance_;
  Cost site_price_;
  Costs prices_, earnings_, turns_;
  Charges charges_;
  Ranking ranking_;
  Count work_ = 0;
};

}  // namespace dispergraph::allocation
