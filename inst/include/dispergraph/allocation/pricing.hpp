// The bound from every site of a metric, where a table has only some, and the sites for the next.
//
// With few sites on a city, each reaches much of it, and a search from every one takes a minute. A
// cluster of sites earns at least what any member does, so only the members of the best clusters
// need a search of their own.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "table.hpp"

namespace dispergraph::allocation {

// Its costs and prices are in the question's own units.
class Pricing {
 public:
  Pricing(Metric& metric, int threads, Control& control)
      : metric_(metric), threads_(threads), control_(control) {}

  // For a place in the next table. Empty until some are known.
  const Costs& merits() const { return merits_; }
  void set_merits(Costs merits) { merits_ = std::move(merits); }
  // Whether a site is in no choice that costs at most what was known.
  bool is_hopeless(Index site) const {
    return site < size_of(is_hopeless_) && is_hopeless_[site] != 0;
  }
  Index hopeful_count() const {
    return metric_.site_count() -
           static_cast<Index>(std::count(is_hopeless_.begin(), is_hopeless_.end(), 1));
  }

  // A table's prices are wild wherever it has few sites. From now on they are mixed with the best
  // so far, which are these at first.
  void steady_at(std::vector<double> prices) { centre_ = std::move(prices); }

  // The `known` choice costs that much, and no prices give more than `ceiling`. The earnings of the
  // `exact` sites are never mere limits. It can throw Control::Stopped.
  double bound(Tabulation& tabulation, const Resumption& at, const Indices& exact, Index limit,
               double known, double ceiling, Random& random) {
    const double scale = tabulation.scale();
    std::vector<double> mix = at.prices;
    for (Index demand = 0; demand < size_of(centre_); ++demand)
      mix[demand] += steadiness_ * (centre_[demand] - mix[demand]);
    std::vector<double> scaled = mix;
    for (double& price : scaled) price *= scale;
    const Instance outline = tabulation.outline();
    const Costs prices = whole_prices(scaled, outline);
    const Cost site_price = whole_site_price(at.site_price * scale);
    Costs all = metric_.add_best_sites(prices, site_price, threads_, control_);
    Costs earnings = find_earnings(tabulation, prices, site_price, exact, random);
    const Charges charges = Charges::best(tabulation.purse(), earnings, site_price);
    earnings = charges.taken_from(std::move(earnings));
    if (tabulation.purse().has_budget) merits_ = earnings;
    all.insert(all.end(), earnings.begin(), earnings.end());
    const Ranking ranking(price_sum(prices, outline) - charges.refund, all, limit);
    is_hopeless_.resize(metric_.is_continuous() ? 0 : earnings.size(), 0);
    for (Index site = 0; site < size_of(is_hopeless_); ++site) {
      if (ranking.state_within(earnings[site], static_cast<Cost>(known * scale)) == State::closed)
        is_hopeless_[site] = 1;
    }
    const double bound = static_cast<double>(ranking.bound()) / scale;
    if (!centre_.empty()) move_centre(std::move(mix), bound, ceiling);
    return bound;
  }

 private:
  static constexpr double reach_per_member = 500;  // so that a cluster reaches little more than one
  static constexpr double least_cluster = 8;
  static constexpr double first_searched_entries = 1.5e8;

  // A step that gains most of what it could was too short, and one that gains nothing too long.
  void move_centre(std::vector<double> prices, double bound, double ceiling) {
    if (centre_bound_ > -infinity) {
      const double gain = (bound - centre_bound_) / ((1 - steadiness_) * (ceiling - centre_bound_));
      if (gain < 0.1) least_steadiness_ = std::min(steadiness_ + 0.15, 0.8);
      steadiness_ = std::max(gain > 0.6 ? steadiness_ / 2 : steadiness_, least_steadiness_);
    }
    if (bound <= centre_bound_) return;
    centre_ = std::move(prices);
    centre_bound_ = bound;
  }

  Costs find_earnings(Tabulation& tabulation, const Costs& prices, Cost site_price,
                      const Indices& exact, Random& random) {
    const Costs quick = metric_.earnings(prices, control_);
    if (!quick.empty()) return merits_ = quick;
    const Index count = metric_.site_count();
    if (most_searched_ == 0) {
      const double length = tabulation.usual_length(control_) + 1;
      const double size = std::clamp(length / reach_per_member, least_cluster, 32.0);
      clusters_ = metric_.make_clusters(static_cast<Index>(count / size) + 1, random, control_);
      skips_clusters_ =
          size > least_cluster && clusters_.size() > 0 && !tabulation.purse().has_budget;
      most_searched_ = static_cast<Count>(first_searched_entries / length) + 1;
    }
    Costs earnings(count);
    const Indices searched = skips_clusters_
                                 ? best_members(tabulation, prices, site_price, exact, earnings)
                                 : first_indices(count);
    const Costs found = tabulation.earnings(searched, prices, control_);
    put_back(found, searched, earnings);
    merits_.assign(count, 0);
    put_back(found, searched, merits_);
    favour_leaders(site_price);
    return earnings;
  }

  // Adds them to the `sites`, and gives each site its cluster's earnings as its `limits`.
  Indices best_members(Tabulation& tabulation, const Costs& prices, Cost site_price, Indices sites,
                       Costs& limits) {
    Indices order = first_indices(clusters_.size());
    for (Index& cluster : order) cluster += metric_.site_count();
    const Costs earnings = tabulation.earnings(order, prices, control_);
    order = first_indices(clusters_.size());
    std::stable_sort(order.begin(), order.end(),
                     [&](Index a, Index b) { return earnings[a] > earnings[b]; });
    for (const Index cluster : order) {
      const bool is_searched = earnings[cluster] > site_price && size_of(sites) < most_searched_;
      for (const Index site : clusters_[cluster]) {
        limits[site] = earnings[cluster];
        if (is_searched) sites.push_back(site);
      }
    }
    most_searched_ = std::min(most_searched_ + most_searched_ / 2, 2 * Count{metric_.site_count()});
    return sites;
  }

  // Neighbours earn alike, and a table that is full of them has holes elsewhere.
  void favour_leaders(Cost site_price) {
    for (Index cluster = 0; cluster < clusters_.size(); ++cluster) {
      Cost most = 0;
      for (const Index site : clusters_[cluster]) most = std::max(most, merits_[site]);
      for (const Index site : clusters_[cluster]) {
        if (merits_[site] < most) merits_[site] = std::min(merits_[site], site_price) / 20 * 19;
      }
    }
  }

  Metric& metric_;
  int threads_;
  Control& control_;
  Costs merits_;
  Flags is_hopeless_;
  Lists clusters_;
  bool skips_clusters_ = false;
  Count most_searched_ = 0;
  std::vector<double> centre_;
  double centre_bound_ = -infinity;
  double steadiness_ = 0.6;
  double least_steadiness_ = 0;
};

}  // namespace dispergraph::allocation
