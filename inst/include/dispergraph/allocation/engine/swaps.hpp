// A choice of sites that knows what each swap would gain, from each demand's two best sites
// (Resende and Werneck 2007). With shares it counts only the largest, which is never too much.
#pragma once

#include <algorithm>
#include <queue>
#include <utility>
#include <vector>

#include "../../support/budgets.hpp"
#include "../../support/control.hpp"
#include "../../support/random.hpp"
#include "flips.hpp"

namespace dispergraph::allocation {

// `HasCosts` is false for a cover, whose entries need not be read.
template <bool HasCosts>
class Swaps {
 public:
  explicit Swaps(const Instance& instance)
      : instance_(instance),
        demands_of_(instance.sites_of.transposed(instance.site_count)),
        gains_(instance.site_count, 0),
        extras_(instance.site_count, 0),
        is_chosen_(instance.site_count, 0),
        cost_(instance.offset),
        work_(8 * instance.entry_count()) {
    if constexpr (HasCosts) {
      costs_.reserve(instance.entry_count());
      site_entries_.resize(instance.entry_count());
    }
    Indices filled(instance.site_count, 0);
    for (Index demand = 0; demand < instance.demand_count(); ++demand) {
      const Cost cap = std::min(instance.caps[demand], most_cap_);
      const Span sites = instance.sites_of[demand];
      for (Index rank = 0; rank < sites.size(); ++rank) {
        const Cost cost = std::min(instance.cost_alone(demand, rank), cap);
        gains_[sites[rank]] += cap - cost;
        if constexpr (HasCosts) {
          costs_.push_back(cost);
          site_entries_[demands_of_.start(sites[rank]) + filled[sites[rank]]++] = cost;
        }
      }
      services_.push_back({cap, cap, none, 0});
      cost_ += cap;
    }
  }

  const Indices& chosen() const { return chosen_; }
  Cost cost() const { return cost_; }
  Count work() const { return work_; }

  void assign(const Indices& sites) {
    while (!chosen_.empty()) {
      leave(chosen_.back());
      chosen_.pop_back();
    }
    for (const Index site : sites) add(site);
  }

  void fill(Index count, const Control& control) {
    fill(count, control, [](Index) { return 1.0; });
  }

  // Greedily, up to `count` sites. `favour(site)` is a factor on the site's gain.
  template <class Favour>
  void fill(Index count, const Control& control, Favour favour) {
    if (size_of(chosen_) >= count) return;
    const auto merit = [&](Index site) { return static_cast<double>(gains_[site]) * favour(site); };
    std::priority_queue<std::pair<double, Index>> queue;
    for (Index site = 0; site < instance_.site_count; ++site) queue.emplace(merit(site), -site);
    while (size_of(chosen_) < count && !queue.empty()) {
      const auto [known, negated] = queue.top();
      queue.pop();
      work_ += 50;
      if (gains_[-negated] <= 0) continue;
      if (merit(-negated) < known) {
        queue.emplace(merit(-negated), negated);
      } else {
        add(-negated);
        control.check_interrupt();
      }
    }
  }

  // Puts the site of that slot wherever it then gains most, after noise of the size `temperature`.
  // Says whether it moved.
  bool move(Index slot, double temperature, Random& random) {
    const Index old = chosen_[slot];
    find_extras(old);
    Index best = old;
    const Cost own = extras_[old];
    double most = temperature > 0 ? temperature * random.exponential() : 0;
    Cost least = own + static_cast<Cost>(most - tail * temperature);
    Cost* const extras = extras_.data();
    const Cost* const gains = gains_.data();
    for (Index site = 0, count = instance_.site_count; site < count; ++site) {
      const Cost gain = gains[site] + std::exchange(extras[site], 0);
      if (gain <= least || is_chosen_[site] != 0) continue;
      const double merit = static_cast<double>(gain - own) +
                           (temperature > 0 ? temperature * random.exponential() : 0);
      work_ += 10;
      if (merit <= most) continue;
      most = merit;
      best = site;
      least = own + static_cast<Cost>(most - tail * temperature);
    }
    work_ += 30 + instance_.site_count * 3 / 4;
    if (best == old) return false;
    enter(chosen_[slot] = best);
    leave(old);
    return true;
  }

  // Until no swap gains.
  void descend(Control& control, Count most_work) {
    Random unused(0);
    most_work += work_;
    Count next_check = work_;
    for (Index slot = 0, idle = 0; idle < size_of(chosen_) && work_ < most_work; ++idle) {
      if (work_ > next_check) {
        if (control.should_stop()) return;
        next_check = work_ + budget::least_step;
      }
      if (move(slot, 0, unused)) idle = 0;
      slot = (slot + 1) % size_of(chosen_);
    }
  }

  // What a chosen site saves, in the median. It sets the scale of the temperatures.
  Cost usual_loss() const {
    Costs losses(instance_.site_count, 0);
    for (const Service& service : services_) {
      if (service.site != none) losses[service.site] += service.second - service.first;
    }
    Costs own;
    for (const Index site : chosen_) own.push_back(losses[site]);
    std::sort(own.begin(), own.end());
    return own.empty() ? 0 : own[own.size() / 2];
  }

 private:
  static constexpr double tail = 6;  // noise is seldom more than this

  // The costs of a demand's two best sites, or its cap.
  struct Service {
    Cost first, second;
    Index site;   // the best; in a cover, only while it is the only one
    Index count;  // of the sites that cover it
  };

  // So that no sum overflows.
  static Cost most_cap(const Instance& instance) {
    Cost most = cost_room;
    const auto sum = [&] {
      Cost total = 0;
      for (const Cost cap : instance.caps) total = saturated(total + std::min(cap, most));
      return total;
    };
    while (sum() == endless_cost) most /= 2;
    return most;
  }

  void add(Index site) {
    if (is_chosen_[site] != 0) return;
    chosen_.push_back(site);
    enter(site);
  }

  // What each site would gain beyond its own gain, if this one were gone.
  void find_extras(Index site) {
    const Span demands = demands_of_[site];
    for (const Index demand : demands) {
      const Service& service = services_[demand];
      if (service.site == site && service.first < service.second)
        spread(demand, service.first, service.second, 1, extras_.data());
    }
    work_ += 2 * Count{demands.size()};
  }

  // Adds what each site of the demand gains more if that pays `high` than if it pays `low`.
  void spread(Index demand, Cost low, Cost high, Cost sign, Cost* sums) {
    const Span sites = instance_.sites_of[demand];
    const Index* site = sites.begin();
    if constexpr (HasCosts) {
      const Cost* cost = &costs_[instance_.sites_of.start(demand)];
      for (; site != sites.end() && *cost < high; ++site, ++cost)
        sums[*site] += sign * (high - std::max(*cost, low));
    } else {
      for (const Cost amount = sign * high; site != sites.end(); ++site) sums[*site] += amount;
    }
    work_ += 8 + (site - sites.begin());
  }

  void set_first(Index demand, Cost first) {
    const Cost old = std::exchange(services_[demand].first, first);
    cost_ += first - old;
    spread(demand, std::min(old, first), std::max(old, first), first > old ? 1 : -1, gains_.data());
  }

  void enter(Index site) {
    is_chosen_[site] = 1;
    const Span demands = demands_of_[site];
    for (Index next = 0; next < demands.size(); ++next) {
      const Index demand = demands[next];
      Service& service = services_[demand];
      if constexpr (HasCosts) {
        const Cost cost = site_entries_[demands_of_.start(site) + next];
        service.second = std::min(service.second, std::max(cost, service.first));
        if (cost >= service.first) continue;
        service.site = site;
        set_first(demand, cost);
      } else {
        service.site = ++service.count == 1 ? site : none;
        site_sums_[demand] ^= site;
        if (service.count == 1) set_first(demand, 0);
      }
    }
    work_ += 4 * Count{demands.size()};
  }

  void leave(Index site) {
    is_chosen_[site] = 0;
    const Span demands = demands_of_[site];
    for (Index next = 0; next < demands.size(); ++next) {
      const Index demand = demands[next];
      Service& service = services_[demand];
      if constexpr (HasCosts) {
        if (site_entries_[demands_of_.start(site) + next] <= service.second) serve_anew(demand);
      } else {
        const Index rest = site_sums_[demand] ^= site;
        service.site = --service.count == 1 ? rest : none;
        if (service.count == 0) set_first(demand, service.second);
      }
    }
    work_ += 4 * Count{demands.size()};
  }

  void serve_anew(Index demand) {
    const Span sites = instance_.sites_of[demand];
    const Cost* const costs = &costs_[instance_.sites_of.start(demand)];
    Index rank = 0;
    const auto next_chosen = [&] {
      while (rank < sites.size() && is_chosen_[sites[rank]] == 0) ++rank;
      return rank < sites.size() ? costs[rank] : std::min(instance_.caps[demand], most_cap_);
    };
    Service& service = services_[demand];
    const Cost first = next_chosen();
    service.site = rank < sites.size() ? sites[rank++] : none;
    service.second = next_chosen();
    if (first != service.first) set_first(demand, first);
    work_ += 10 + rank;
  }

  const Instance& instance_;
  Cost most_cap_ = most_cap(instance_);
  Lists demands_of_;
  Costs costs_, site_entries_;  // beside the lists of the demands, and of the sites
  Costs gains_, extras_;
  std::vector<Service> services_;
  // Of the sites that cover each demand, added without carry. With one site, that is its number.
  Indices site_sums_ = Indices(HasCosts ? 0 : instance_.demand_count(), 0);
  Indices chosen_;
  Flags is_chosen_;
  Cost cost_;
  Count work_;
};

template <class Action>
void with_swaps(const Instance& instance, Action action) {
  if (!instance.is_plain()) {
    Flips flips(instance);
    action(flips);
  } else if (instance.kind == Kind::cover) {
    Swaps<false> swaps(instance);
    action(swaps);
  } else {
    Swaps<true> swaps(instance);
    action(swaps);
  }
}

}  // namespace dispergraph::allocation
