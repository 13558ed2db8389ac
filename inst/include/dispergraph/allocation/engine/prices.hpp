// The Lagrangian bound, in whole numbers. It holds for any prices, so nothing trusts their source.
//
// Give each demand a price from 0 to its cap. A site earns, from each demand on its list, what that
// price is above the site's entry, or its share of the price. A demand then costs at least its
// price, less what the chosen sites earn from it. So no choice costs less than the sum of the
// prices, less the earnings of the `limit` sites that earn most.
#pragma once

#include <algorithm>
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

// From 0 to the caps. A polish at most doubles them, so three of those overflow no sum.
inline Costs whole_prices(const std::vector<double>& guesses, const Costs& caps) {
  Costs prices;
  Cost room = endless_cost / 8;
  for (Index demand = 0; demand < size_of(guesses); ++demand) {
    const double guess = guesses[demand] > 0 ? std::min(guesses[demand], 0x1p60) : 0;
    room -= prices.emplace_back(std::min({static_cast<Cost>(guess), caps[demand], room}));
  }
  return prices;
}

class Prices {
 public:
  Prices(const Instance& instance, const std::vector<double>& guesses)
      : instance_(instance),
        prices_(whole_prices(guesses, instance.caps)),
        earnings_(instance.site_count) {
    with_kind(instance.kind, [&](auto kind) {
      for (Index demand = 0; demand < size_of(prices_); ++demand)
        change_price<kind>(demand, 0, prices_[demand]);
    });
    add_up();
  }

  const Ranking& ranking() const { return ranking_; }
  const Costs& prices() const { return prices_; }
  // Of each site.
  const Costs& earnings() const { return earnings_; }
  Count work() const { return work_; }

  // Each price in turn moves to where it is best, given the others and the price of a site.
  void polish(Cost site_price) {
    with_kind(instance_.kind, [&](auto kind) {
      for (Index demand = 0; demand < size_of(prices_); ++demand) {
        const Cost price = best_price<kind>(demand, site_price);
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

  // A higher price gains until some site earns more than `site_price`, and loses once two do.
  template <Kind Of>
  Cost best_price(Index demand, Cost site_price) {
    const Span sites = instance_.sites_of[demand];
    const Cost* const entries = instance_.entries_of(demand);
    const Cost price = prices_[demand];
    Cost first = std::min(instance_.caps[demand], 2 * price + cost_room / size_of(prices_));
    Cost second = first;
    Index rank = 0;
    for (; rank < sites.size(); ++rank) {
      if (Of == Kind::median && entries[rank] >= second) break;
      Cost turn = site_price - earnings_[sites[rank]] + earned<Of>(price, entries, rank);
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

  void add_up() {
    Cost sum = instance_.offset;
    for (const Cost price : prices_) sum = saturated(sum + price);
    ranking_ = {sum, earnings_, instance_.limit};
    work_ += 10 * Count{instance_.site_count} + size_of(prices_);
  }

  const Instance& instance_;
  Costs prices_, earnings_;
  Ranking ranking_;
  Count work_ = 0;
};

}  // namespace dispergraph::allocation
