// Where to branch: on whether any site of a group is chosen.
//
// Closing one site moves its share to a near twin, and gains nothing. So a group is a site with all
// that resemble it, up to where the other sites with a share are clearly different.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "relaxation.hpp"

namespace dispergraph::allocation {

struct Group {
  Indices sites;
  double share = 0;
  double promise = 0;  // a guess at what each branch gains, as a product
};

class GroupFinder {
 public:
  GroupFinder(const Instance& instance, const Guess& guess)
      : instance_(instance), guess_(guess), likeness_(instance.site_count, 0) {
    for (Index site = 0; site < instance.site_count; ++site) {
      const double share = guess.shares[site];
      if (share > least_share && share < 1 - least_share) seeds_.push_back(site);
    }
    std::stable_sort(seeds_.begin(), seeds_.end(), [&](Index a, Index b) {
      return std::abs(guess.shares[a] - 0.5) < std::abs(guess.shares[b] - 0.5);
    });
    seeds_.resize(std::min(seeds_.size(), most_seeds));
    list_entries();
  }

  Count work() const { return work_; }

  // The most promising. It has no sites if all shares are whole.
  Group best_group() {
    Group best;
    for (Index turn = 0; turn < size_of(seeds_); ++turn) {
      Group group = group_about(turn);
      if (turn == 0 || group.promise > best.promise) best = std::move(group);
    }
    return best;
  }

 private:
  static constexpr double least_share = 0.01;
  static constexpr std::size_t most_seeds = 40;

  struct Entry {
    Index demand, rank;
  };

  double earned(Index demand, Index rank) const {
    const double price = guess_.prices[demand];
    if (instance_.kind == Kind::cover) return price;
    const auto entry = static_cast<double>(instance_.entries_of(demand)[rank]);
    return instance_.kind == Kind::shares ? price * entry / whole_share : price - entry;
  }

  void list_entries() {
    Indices turn_of(instance_.site_count, none);
    for (Index turn = 0; turn < size_of(seeds_); ++turn) turn_of[seeds_[turn]] = turn;
    entries_.resize(seeds_.size());
    for (Index demand = 0; demand < instance_.demand_count(); ++demand) {
      const Span sites = instance_.sites_of[demand];
      for (Index rank = 0; rank < sites.size() && earned(demand, rank) > 0; ++rank) {
        if (turn_of[sites[rank]] != none) entries_[turn_of[sites[rank]]].push_back({demand, rank});
        work_ += 2;
      }
    }
  }

  // Two sites are as alike as what they both earn from the same demand.
  Indices by_likeness(Index turn) {
    Indices alike{seeds_[turn]};
    likeness_[seeds_[turn]] = 1;
    for (const auto [demand, own_rank] : entries_[turn]) {
      const double own = earned(demand, own_rank);
      const Span sites = instance_.sites_of[demand];
      for (Index rank = 0; rank < sites.size(); ++rank) {
        const double other = earned(demand, rank);
        if (other <= 0) break;
        if (likeness_[sites[rank]] == 0) alike.push_back(sites[rank]);
        likeness_[sites[rank]] += std::min(own, other);
        work_ += 2;
      }
    }
    std::stable_sort(alike.begin() + 1, alike.end(),
                     [&](Index a, Index b) { return likeness_[a] > likeness_[b]; });
    work_ += 40 * Count{size_of(alike)};
    return alike;
  }

  Group group_about(Index turn) {
    const Indices alike = by_likeness(turn);
    const double own = likeness_[alike[0]];
    Group best{{}, guess_.shares[alike[0]], -1};
    double border = own;
    double share = 0;
    double last = own;
    for (Index end = 1; end <= size_of(alike); ++end) {
      const Index site = alike[end - 1];
      share += guess_.shares[site];
      if (guess_.shares[site] > least_share) last = likeness_[site];
      if (share > 1 - least_share) break;
      if (end < size_of(alike) && guess_.shares[alike[end]] <= least_share) continue;
      const double next = end < size_of(alike) ? likeness_[alike[end]] : 0;
      const double promise = share * (1 - share) * (last - next);
      if (promise <= best.promise) continue;
      best.promise = promise;
      best.share = share;
      border = (last + next) / 2;
    }
    Index size = 1;
    while (size < size_of(alike) && likeness_[alike[size]] > border) ++size;
    best.sites.assign(alike.begin(), alike.begin() + size);
    for (const Index site : alike) likeness_[site] = 0;
    return best;
  }

  const Instance& instance_;
  const Guess& guess_;
  Indices seeds_;
  std::vector<std::vector<Entry>> entries_;  // of each seed
  std::vector<double> likeness_;
  Count work_ = 0;
};

}  // namespace dispergraph::allocation
