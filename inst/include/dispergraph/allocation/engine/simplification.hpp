// The same problem on a smaller table. Demands that have the same list and entries are paid for
// together, so their caps add up. In a cover, a site can give way to one that has all its demand.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "../../set_cover/reduction.hpp"
#include "../../support/index_table.hpp"
#include "../../support/random.hpp"
#include "relaxation.hpp"

namespace dispergraph::allocation {

class Simplification {
 public:
  Simplification(const Instance& whole, const States& states, Control& control) {
    part_ = restricted(whole, states);
    row_of_.assign(whole.demand_count(), none);
    put_back(first_indices(size_of(part_.demands)), part_.demands, row_of_);
    heirs_ = packing::positions_of(part_.sites, whole.site_count);
    if (whole.kind != Kind::cover) return;
    merge_demands();
    drop_sites(control);
    merge_demands();
  }

  const Instance& instance() const { return part_.instance; }
  Instance take_instance() { return std::move(part_.instance); }
  Indices lifted(const Indices& sites) const { return part_.lifted(sites); }

  // If they lack no open site and have no closed one, these cost no more, unless demand has needs.
  Indices projected(const Indices& sites) const {
    Indices own = selected(heirs_, sites);
    own.erase(std::remove(own.begin(), own.end(), none), own.end());
    std::sort(own.begin(), own.end());
    own.erase(std::unique(own.begin(), own.end()), own.end());
    return own;
  }

  Guess projected(const Guess& whole) const {
    const std::vector<double> zeros(instance().demand_count(), 0);
    Guess own{
        zeros,         zeros,     std::vector<double>(instance().site_count, 0), whole.site_price,
        whole.balance, whole.rate};
    for (Index demand = 0; demand < size_of(row_of_); ++demand) {
      if (row_of_[demand] == none) continue;
      own.prices[row_of_[demand]] += whole.prices[demand];
      own.scales[row_of_[demand]] += whole.scales[demand];
    }
    for (Index site = 0; site < size_of(heirs_); ++site) {
      if (heirs_[site] != none)
        own.shares[heirs_[site]] = std::min(own.shares[heirs_[site]] + whole.shares[site], 1.0);
    }
    return own;
  }

  // Demands that were merged share their price by their scales. One that is gone gets its cap.
  void lift(const Guess& own, const Costs& caps, Guess& whole) const {
    for (Index demand = 0; demand < size_of(row_of_); ++demand) {
      const Index row = row_of_[demand];
      whole.prices[demand] = row == none
                                 ? static_cast<double>(caps[demand])
                                 : own.prices[row] * (whole.scales[demand] / own.scales[row]);
    }
    std::fill(whole.shares.begin(), whole.shares.end(), 0);
    put_back(own.shares, part_.sites, whole.shares);
    whole.take_scalars(own);
  }

 private:
  static void follow(Indices& numbers, const Indices& new_numbers) {
    for (Index& number : numbers) number = number == none ? none : new_numbers[number];
  }

  void merge_demands() {
    Instance& old = part_.instance;
    Lists lists;
    Costs caps;
    Indices needs;
    IndexTable table(old.demand_count());
    Indices rows;
    for (Index demand = 0; demand < old.demand_count(); ++demand) {
      const Span sites = old.sites_of[demand];
      std::uint64_t hash = 0;
      for (const Index site : sites) hash = (hash + site + 1) * 0x9e3779b97f4a7c15;
      hash = Random::mix(hash);
      Index row = table.find(hash, [&](Index other) {
        return (needs.empty() || needs[other] == old.needs[demand]) &&
               std::equal(sites.begin(), sites.end(), lists[other].begin(), lists[other].end());
      });
      if (row == none) {
        table.add(hash, row = lists.size());
        lists.add_list(sites);
        caps.push_back(0);
        if (!old.needs.empty()) needs.push_back(old.needs[demand]);
      }
      caps[row] = std::min(caps[row] + old.caps[demand], 4 * cost_room);
      rows.push_back(row);
    }
    old.sites_of = std::move(lists);
    old.caps = std::move(caps);
    old.needs = std::move(needs);
    follow(row_of_, rows);
  }

  void drop_sites(Control& control) {
    Indices heirs =
        set_cover::heirs_of(set_cover::matrix_of_rows(instance().sites_of, instance().site_count),
                            {instance().purse.fees, instance().needs}, control);
    States states(heirs.size(), State::closed);
    for (const Index heir : heirs) {
      if (heir != none) states[heir] = State::free;
    }
    Part kept = restricted(instance(), states);
    follow(heirs, packing::positions_of(kept.sites, instance().site_count));
    follow(heirs_, heirs);
    follow(row_of_, packing::positions_of(kept.demands, instance().demand_count()));
    part_.sites = selected(part_.sites, kept.sites);
    part_.instance = std::move(kept.instance);
  }

  Part part_;
  Indices row_of_;  // each demand of the whole, or none
  Indices heirs_;   // of each site of the whole, or none
};

}  // namespace dispergraph::allocation
