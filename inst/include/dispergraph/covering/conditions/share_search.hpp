// The least budget that covers a given weight, by probes of maximal covering.
//
// A probe ends as soon as its sites have the weight, or its bound shows that none do. One that runs
// out of work does neither, so cheaper sites and a higher bound are sought in turn, with ever more.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "../../allocation/result.hpp"
#include "../../siting/task.hpp"
#include "../../support/budgets.hpp"
#include "../../support/random.hpp"

namespace dispergraph::covering {

class ShareSearch {
 public:
  using Probe = std::function<Allocation(double budget, const Options&)>;

  // All that `can_be_covered` is more than the `target`, which the `first` sites have. All costs
  // are multiples of the `grain`, unless that is 0. One that noise would drown counts as 0.
  ShareSearch(Probe probe, double target, double can_be_covered, Allocation first, double grain,
              const Options& options, Control& control)
      : probe_(std::move(probe)),
        target_(target),
        most_(can_be_covered),
        grain_(grain > 1e-11 * first.spent ? grain : 0),
        options_(options),
        control_(control),
        best_(std::move(first)),
        methods_(best_.methods) {}

  const Allocation& best() const { return best_; }
  double bound() const { return std::min(low_, best_.spent); }
  bool is_proven() const { return low_ >= below(best_.spent) + grain_ / 2; }
  const Methods& methods() const { return methods_; }

  // `whole_cost` is roughly what it takes to cover everything.
  void run(double whole_cost) {
    if (best_.spent == 0) return;
    least_ = try_budget(0).total;
    aim_ = whole_cost * progress(target_) / progress(most_);
    // The first sites cover everything, so even a search that is out of time tries a few budgets.
    for (int turn = 0; turn < 4 && !is_proven() && (turn == 0 || !has_found_); ++turn) {
      const double budget = between(aim_, low_, below(best_.spent));
      aim_ = std::max(aimed(budget, try_budget(budget).total),
                      has_found_ ? 0 : 1.05 * budget + grain_);
    }
    for (; !is_done(); effort_ = budget::grown(effort_, 3)) {
      seek_sites();
      seek_bound();
    }
  }

 private:
  struct Trial {
    Allocation sites;
    Count effort = 0;
  };

  bool is_done() {
    control_.report(best_.spent, bound());
    return is_proven() || work_ >= options_.search.max_work || control_.should_stop();
  }

  double below(double budget) const { return grain_ > 0 ? budget - grain_ : budget * (1 - 5e-10); }
  double between(double budget, double low, double high) const {
    if (grain_ > 0) budget = std::round(budget / grain_) * grain_;
    return std::max(std::min(budget, high), low);
  }
  bool is_narrow(double low, double high) const {
    return high - low + grain_ < std::max((best_.spent - low_) / 8, grain_ / 2);
  }

  // It grows about as the budget does: the weight itself at first, and ever faster near the end.
  double progress(double weight) const {
    const double share = std::clamp((weight - least_) / (most_ - least_), 1e-9, 1.0);
    return share / (1 + 1.5 * std::sqrt(1.0001 - share));
  }
  double aimed(double budget, double weight) const {
    return budget * progress(target_) / progress(weight);
  }

  // Aims may creep, so every third step halves what is left.
  void seek_sites() {
    double floor = low_;
    for (int turn = 0; !is_done() && !is_narrow(floor = std::max(floor, low_), below(best_.spent));
         ++turn) {
      const double top = below(best_.spent);
      const bool is_hair = grain_ == 0 && turn % 3 == 1;
      const double budget = between(turn % 3 == 2 ? (floor + top) / 2
                                    : is_hair     ? top
                                                  : aim_,
                                    floor, top);
      const double total = try_budget(budget).total;
      if (total < target_) floor = grain_ > 0 ? budget + grain_ : budget * (1 + 1e-12);
      aim_ = aimed(budget, total);
    }
  }

  void seek_bound() {
    double top = below(best_.spent);
    double aim = low_;
    for (const auto& [budget, trial] : trials_) {
      if (budget >= low_ && trial.effort == effort_ && trial.sites.total < target_) {
        aim = aimed(budget, trial.sites.total_bound);
        top = std::min(top, below(budget));
        break;
      }
    }
    for (int turn = 0; !is_done() && !is_narrow(low_, top = std::min(top, below(best_.spent)));
         ++turn) {
      const double budget = between(turn % 2 == 1 ? (low_ + top) / 2 : aim, low_, top);
      const double bound = try_budget(budget).total_bound;
      if (bound >= target_) top = below(budget);
      aim = aimed(budget, bound);
    }
  }

  // From the earlier sites that cover most within it.
  const Allocation& try_budget(double budget) {
    Options options = options_;
    options.start.clear();
    double known = -1;
    for (const auto& [other, trial] : trials_) {
      if (trial.sites.spent > budget || trial.sites.total <= known) continue;
      known = trial.sites.total;
      options.start = trial.sites.points;
    }
    bool is_decided = false;
    options.callbacks.out_of_time = [&] { return is_decided || control_.should_stop(); };
    options.callbacks.progress = [&](double total, double bound) {
      is_decided = is_decided || total >= target_ * (1 + 1e-13) || bound < target_ * (1 - 1e-13);
    };
    options.search.max_work = std::min(effort_, options_.search.max_work);
    options.search.seed = Random::mix(options_.search.seed + ++probe_count_);
    Trial& trial = trials_[budget] = {probe_(budget, options), effort_};
    work_ += is_decided ? budget::least_step : effort_;
    add_methods(methods_, trial.sites.methods);
    if (trial.sites.total >= target_) {
      if (trial.sites.spent < best_.spent) best_ = trial.sites;
      has_found_ = true;
    } else if (trial.sites.total_bound < target_) {
      low_ = std::max(low_, budget + grain_);
    }
    return trial.sites;
  }

  Probe probe_;
  double target_, most_, grain_;
  const Options& options_;
  Control& control_;
  Allocation best_;
  Methods methods_;
  std::map<double, Trial> trials_;  // by their budgets
  double least_ = 0;                // that is covered for nothing
  double low_ = 0;                  // no less is enough
  double aim_ = 0;
  bool has_found_ = false;
  Count effort_ = 2 * budget::first_probe;
  Count work_ = 0;
  std::uint64_t probe_count_ = 0;
};

}  // namespace dispergraph::covering
