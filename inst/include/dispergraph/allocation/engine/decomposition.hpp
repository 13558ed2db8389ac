// A bound from windows that are each solved exactly. Where the relaxation falls short in many
// places, one tree must try all their cases together, but windows only add them up.
//
// Each window has a bound for each number of sites, and a knapsack finds the cheapest way to share
// the limit. Only the numbers of that way get work. Once they are all solved, the windows whose
// choices disagree most are joined. Where fees are paid there is no limit, and a window has one
// bound, which is filed under 0 sites.
#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "apportionment.hpp"
#include "solver.hpp"
#include "windows.hpp"

namespace dispergraph::allocation {

class Decomposition {
 public:
  Decomposition(const Instance& instance, Guess guess, Precision precision, int threads,
                Control& control)
      : instance_(instance),
        guess_(std::move(guess)),
        prices_(whole_prices(guess_.prices, instance)),
        slack_(std::max(precision.grain, precision.tolerance) / 2),
        threads_(threads),
        control_(control),
        partition_(first_windows(instance, guess_)) {
    cut();
  }

  Cost bound() const { return bound_; }
  bool is_over() const { return is_over_; }
  Index window_count() const { return partition_.part_count; }

  // Calls offer(sites) with the choices that the windows make together. `cutoff()` is the most
  // that a choice of interest costs.
  template <class Cutoff, class Offer>
  void run(Count effort, Cutoff cutoff, Offer offer) {
    for (const Count end = work_ + effort; work_ < end && !is_over_ && !control_.should_stop();) {
      const Cost most = cutoff() - cut_->offset;
      const auto best =
          apportion(bounds_, instance_.limit, most, is_unlimited() ? 0 : guess_.site_price, work_);
      bound_ = std::max(bound_, cut_->offset + (best ? best->cost : most + 1));
      if (!best) return;
      if (advance_all(best->counts, effort / 40)) continue;
      const Indices sites = choice_at(best->counts);
      offer(sites);
      join(sites);
    }
  }

 private:
  using Solvers = std::map<Index, std::unique_ptr<Solver>>;  // by the number of sites

  bool is_unlimited() const { return instance_.purse.pays_fees(); }

  // Windows that have the same sites as before keep what they know.
  void cut() {
    std::map<Indices, std::pair<Costs, Solvers>> known;
    for (Index window = 0; window < size_of(bounds_); ++window) {
      known[cut_->parts[window].sites] = {std::move(bounds_[window]), std::move(solvers_[window])};
    }
    cut_ = std::make_unique<Windows>(instance_, prices_, partition_);
    bounds_.clear();
    solvers_.clear();
    doubts_.clear();
    for (const Part& part : cut_->parts) {
      auto& [bounds, solvers] = known[part.sites];
      if (bounds.empty()) {
        bounds.assign(is_unlimited() ? 1 : std::min(part.instance.site_count, instance_.limit) + 1,
                      0);
        raise_bounds(part.instance, selected(guess_.prices, part.demands), bounds);
      }
      bounds_.push_back(std::move(bounds));
      solvers_.push_back(std::move(solvers));
      double& doubt = doubts_.emplace_back(0);
      for (const Index site : part.sites)
        doubt += std::min(guess_.shares[site], 1 - guess_.shares[site]);
    }
    // One tree does as well as a window that has nearly all the doubt.
    const double most_doubt = *std::max_element(doubts_.begin(), doubts_.end());
    const double doubt = std::accumulate(doubts_.begin(), doubts_.end(), 0.0);
    is_over_ = most_doubt >= 0.8 * doubt;
    work_ += 30 * instance_.entry_count();
  }

  static void raise_bounds(const Instance& instance, const std::vector<double>& guesses,
                           Costs& bounds) {
    const Prices prices(instance, guesses);
    if (instance.purse.pays_fees()) {
      const Ranking all(price_sum(prices.prices(), instance), prices.earnings(),
                        instance.site_count);
      bounds[0] = std::max(bounds[0], all.bound());
      return;
    }
    Costs earnings = prices.earnings();
    std::sort(earnings.begin(), earnings.end(), std::greater<>());
    earnings.push_back(0);
    Cost bound = std::accumulate(prices.prices().begin(), prices.prices().end(), Cost{0});
    for (Index count = 0; count < size_of(bounds) && bound > 0; bound -= earnings[count++])
      bounds[count] = std::max(bounds[count], bound);
  }

  // Says whether any window was not yet solved for its count.
  bool advance_all(const Indices& counts, Count effort) {
    Indices open;
    for (Index window = 0; window < window_count(); ++window) {
      const std::unique_ptr<Solver>& solver = solvers_[window][counts[window]];
      if (!solver || !solver->is_proven()) open.push_back(window);
    }
    std::vector<Count> works(open.size());
    run_jobs(size_of(open), threads_, control_, [&](Index job) {
      const int threads = std::max(threads_ / size_of(open), 1);
      works[job] = advance(open[job], counts[open[job]], effort, threads);
    });
    work_ = std::accumulate(works.begin(), works.end(), work_);
    return !open.empty();
  }

  Count advance(Index window, Index count, Count effort, int threads) {
    const Part& part = cut_->parts[window];
    std::unique_ptr<Solver>& solver = solvers_[window][count];
    const Count before = solver ? solver->work() : -50 * part.instance.entry_count() - 20'000;
    if (!solver) {
      Instance instance = part.instance;
      instance.limit = is_unlimited() ? instance.site_count : count;
      solver = std::make_unique<Solver>(
          std::move(instance), guess_.on(part), Indices(), Precision{1, slack_ / window_count()},
          Options(), Random::mix(window + std::uint64_t{1000} * count), control_);
    }
    solver->aim_at_proof(effort, threads);
    const bool was_relaxed = solver->is_relaxed();
    do {
      solver->run_round();
    } while (!solver->is_proven() && was_relaxed && solver->work() - before < effort &&
             !control_.should_stop());
    Costs& bounds = bounds_[window];
    if (!was_relaxed) raise_bounds(part.instance, solver->guess().prices, bounds);
    // Fewer sites cost no less.
    for (Index fewer = 0; fewer <= count; ++fewer)
      bounds[fewer] = std::max(bounds[fewer], solver->bound());
    return solver->work() - before;
  }

  Indices choice_at(const Indices& counts) const {
    Indices sites;
    for (Index window = 0; window < window_count(); ++window) {
      const Indices own =
          cut_->parts[window].lifted(solvers_[window].at(counts[window])->best().sites);
      sites.insert(sites.end(), own.begin(), own.end());
    }
    return sites;
  }

  // The time to solve a window grows quickly with its doubt. So the limit on that rises only when
  // the windows that it allows to join have little left to settle.
  void join(const Indices& sites) {
    const Quarrels quarrels = quarrels_of(instance_, prices_, partition_, *cut_, sites);
    is_over_ = quarrels.empty();
    for (; !is_over_; most_doubt_ *= 1.25) {
      const std::optional<Partition> joined = joined_within(most_doubt_, doubts_, quarrels);
      if (!joined) continue;
      partition_ = {selected(joined->part_of, partition_.part_of), joined->part_count};
      return cut();
    }
  }

  const Instance& instance_;
  Guess guess_;
  Costs prices_;
  Cost slack_;  // that all the windows together may fall short by
  int threads_;
  Control& control_;
  Partition partition_;
  std::unique_ptr<Windows> cut_;
  std::vector<Costs> bounds_;  // of each window, for each number of sites
  std::vector<Solvers> solvers_;
  std::vector<double> doubts_;  // of each window: how far its shares are from whole, in all
  double most_doubt_ = 3;
  Cost bound_ = 0;
  bool is_over_ = false;
  Count work_ = 0;
};

}  // namespace dispergraph::allocation
