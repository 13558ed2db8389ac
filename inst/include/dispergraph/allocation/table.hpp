// The instance for some sites of a metric, with the engine that works on it.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "engine/engine.hpp"
#include "tabulation.hpp"

namespace dispergraph::allocation {

// Where a table left off, in the question's own units and the metric's numbers.
struct Resumption {
  std::vector<double> prices;
  std::vector<std::pair<Index, double>> shares;
  double site_price = 0;
  double balance = 1;
};

class Table {
 public:
  struct Start {
    const Indices& sites;
    double cost;  // of those
    const Resumption& resumption;
    double tolerance;  // as in Allocator
    double worth;      // what the best choice of a cover covers at least
    std::uint64_t seed;
  };

  // `sites` rise, and have those of the start. `instance` is the tabulation's for them.
  Table(Tabulation tabulation, Indices sites, Instance instance, const Start& start,
        const Options& options, Control& control)
      : tabulation_(std::move(tabulation)),
        sites_(std::move(sites)),
        scales_(scales_of(instance, start.cost * scale() / instance.demand_count())),
        precision_(precision_of(instance, start.tolerance, start.worth * scale())),
        simplification_(std::exchange(instance, {}), States(sites_.size(), State::free), control),
        engine_(open_engine(start, options, control)) {}

  Tabulation& tabulation() { return tabulation_; }
  const Indices& sites() const { return sites_; }
  Engine& engine() { return engine_; }

  // All these are in the question's units and the metric's numbers.
  Indices best_sites() const { return lifted(engine_.best().sites); }
  double best_cost() const { return static_cast<double>(engine_.best().cost) / scale(); }
  double bound() const { return static_cast<double>(engine_.bound()) / scale(); }

  Resumption resumption() const {
    Guess guess{scales_, scales_, std::vector<double>(sites_.size()), 0, 1};
    simplification_.lift(engine_.guess(), tabulation_.caps(), guess);
    Resumption own{std::move(guess.prices), {}, guess.site_price / scale(), guess.balance};
    for (double& price : own.prices) price /= scale();
    for (Index site = 0; site < size_of(sites_); ++site) {
      if (guess.shares[site] > 0) own.shares.emplace_back(sites_[site], guess.shares[site]);
    }
    return own;
  }

  // Of each of `site_count` sites, and 0 for those that it lacks.
  Costs earnings(Index site_count) const {
    const Instance& instance = engine_.instance();
    Costs all(site_count, 0);
    put_back(Prices(instance, engine_.guess().prices).earnings(),
             lifted(first_indices(instance.site_count)), all);
    return all;
  }

 private:
  double scale() const { return tabulation_.scale(); }
  Indices lifted(const Indices& own) const { return selected(sites_, simplification_.lifted(own)); }
  Index position_of(Index site) const {
    return static_cast<Index>(std::lower_bound(sites_.begin(), sites_.end(), site) -
                              sites_.begin());
  }
  Indices positions_of(Indices sites) const {
    for (Index& site : sites) site = position_of(site);
    return sites;
  }

  static std::vector<double> scales_of(const Instance& instance, double usual) {
    std::vector<double> scales;
    for (Index demand = 0; demand < instance.demand_count(); ++demand) {
      auto scale = static_cast<double>(instance.price_limit(demand));
      const Index count = instance.sites_of[demand].size();
      if (instance.kind == Kind::median && count > 0)
        scale = std::min(scale,
                         1.2 * static_cast<double>(instance.entries_of(demand)[count - 1]) + usual);
      scales.push_back(std::max(scale, 1.0));
    }
    return scales;
  }

  static Precision precision_of(const Instance& instance, double tolerance, double worth) {
    // A cover that is worth anything has the heaviest demand that it can reach.
    double least = instance.kind == Kind::median ? Tabulation::least_scaled : worth;
    for (Index demand = 0; demand < instance.demand_count() && instance.kind == Kind::cover;
         ++demand) {
      if (!instance.sites_of[demand].empty() && instance.is_plain())
        least = std::max(least, static_cast<double>(instance.caps[demand]));
    }
    return {grain_of(instance), static_cast<Cost>(tolerance * least)};
  }

  Guess guess_from(const Resumption& resumption) const {
    Guess guess{resumption.prices, scales_, std::vector<double>(sites_.size(), 0),
                resumption.site_price * scale(), resumption.balance};
    for (double& price : guess.prices) price *= scale();
    guess.prices.resize(scales_.size(), 0);
    for (const auto& [site, share] : resumption.shares) guess.shares[position_of(site)] = share;
    Guess own = simplification_.projected(guess);
    if (resumption.prices.empty()) own.prices.clear();
    return own;
  }

  Engine open_engine(const Start& start, const Options& options, Control& control) {
    Guess guess = guess_from(start.resumption);
    const Indices sites = simplification_.projected(positions_of(start.sites));
    return {simplification_.take_instance(),
            std::move(guess),
            sites,
            precision_,
            options,
            start.seed,
            control};
  }

  Tabulation tabulation_;
  Indices sites_;
  std::vector<double> scales_;
  Precision precision_;
  Simplification simplification_;
  Engine engine_;
};

}  // namespace dispergraph::allocation
