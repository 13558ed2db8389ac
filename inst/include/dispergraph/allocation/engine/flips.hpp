// The choice of a cover with fees or needs, which knows what each site would gain or lose alone.
//
// It steers by weights and a rate of its own, in doubles. Its choices are measured afresh.
#pragma once

#include <algorithm>
#include <queue>
#include <utility>
#include <vector>

#include "../../support/budgets.hpp"
#include "../../support/control.hpp"
#include "../../support/index_set.hpp"
#include "../../support/marks.hpp"
#include "../../support/random.hpp"
#include "instance.hpp"

namespace dispergraph::allocation {

class Flips {
 public:
  explicit Flips(const Instance& instance)
      : instance_(instance),
        purse_(instance.purse),
        demands_of_(instance.sites_of.transposed(instance.site_count)),
        fees_(purse_.fees.begin(), purse_.fees.end()),
        scores_(instance.site_count),
        extras_(instance.site_count),
        is_touched_(instance.site_count),
        chosen_(instance.site_count),
        work_(8 * instance.entry_count()) {
    fees_.resize(instance.site_count, 0);
    for (Index demand = 0; demand < instance.demand_count(); ++demand) {
      limits_.push_back(static_cast<double>(instance.price_limit(demand)));
      rows_.push_back({limits_.back(), instance.need(demand), 0});
      noise_ = std::max(noise_, 1e-11 * limits_.back());
    }
    steer_truly();
  }

  const Indices& chosen() const { return chosen_.items(); }
  Count work() const { return work_; }

  // Without the sites that are least worth their fees, if they pass the limit or the budget.
  void assign(const Indices& sites) {
    while (!chosen_.empty()) flip(chosen().back());
    for (const Index site : sites) {
      if (!chosen_.has(site)) flip(site);
    }
    trim();
  }

  void fill(Index count, const Control& control) {
    fill(count, control, [](Index) { return 1.0; });
  }

  // Greedily, by gain for the size. `favour(site)` is a factor on that.
  template <class Favour>
  void fill(Index /*count*/, const Control& control, Favour favour) {
    set_steepness(0);
    const auto merit = [&](Index site) { return scores_[site] / size(site) * favour(site); };
    const auto is_wanted = [&](Index site) {
      return !chosen_.has(site) && fits(site, none) && scores_[site] > noise_ &&
             scores_[site] >= charge(site) - noise_;
    };
    std::priority_queue<std::pair<double, Index>> queue;
    for (Index site = 0; site < instance_.site_count; ++site) {
      if (is_wanted(site)) queue.emplace(merit(site), -site);
    }
    for (; !queue.empty(); work_ += 50) {
      const auto [known, negated] = queue.top();
      queue.pop();
      if (!is_wanted(-negated)) continue;
      if (merit(-negated) < known) {
        queue.emplace(merit(-negated), negated);
      } else {
        flip(-negated);
        control.check_interrupt();
      }
    }
    set_steepness(1);
  }

  // Until no drop, swap or addition gains.
  void descend(Control& control, Count most_work) {
    Random unused(0);
    most_work += work_;
    while (work_ < most_work && sweep(0, unused, control)) continue;
  }

  // What a chosen site is worth, in the median. It sets the scale of the temperatures.
  Cost usual_loss() const {
    std::vector<double> own = selected(purse_.pays_fees() ? fees_ : scores_, chosen());
    std::sort(own.begin(), own.end());
    return own.empty() ? 0 : static_cast<Cost>(std::min(own[own.size() / 2], 0x1p60));
  }

  // Where fees are paid, a cap is mostly far more than it takes to get a demand served, and would
  // freeze the search. So a demand's weight rises while it lacks a site, and sinks otherwise. A
  // budget may be passed on the way, at a rate that rises with what is spent.
  void anneal(double heat, Count sweeps, Count most_work, Random& random, Control& control) {
    if (chosen_.empty()) return;
    const Count start = work_;
    const double usual = usual_weight();
    if (weights_.empty()) weights_.assign(rows_.size(), 2 * usual);
    is_strict_ = !purse_.has_budget;
    if (purse_.has_budget) rate_ = last_rate_ > 0 ? last_rate_ : least_yield();
    for (Count turn = 0; !control.should_stop(); ++turn) {
      const double done =
          std::max(static_cast<double>(turn) / static_cast<double>(sweeps),
                   static_cast<double>(work_ - start) / static_cast<double>(most_work));
      if (done >= 1) break;
      if (purse_.pays_fees()) reweigh(usual * 0.2, 0.05 * (1 - done));
      if (purse_.has_budget) rate_ *= 1 + std::clamp(overdraft() * 0.3, -0.05, 0.05);
      set_steepness(0.3 + 0.7 * done);
      sweep(heat * (1 - 0.85 * done), random, control);
    }
    last_rate_ = rate_;
    steer_truly();
    trim();
    fill(instance_.limit, control);
  }

 private:
  static constexpr double tail = 6;  // noise is seldom more than this

  struct Row {
    double weight;  // of each site that it lacks, on average
    Index need, count;
  };

  // Of the site that brings the row's count to `count`.
  double worth(const Row& row, Index count) const {
    if (count > row.need || count < 1) return 0;
    return row.weight * (count < row.need ? 1 - steepness_ : 1 + steepness_ * (row.need - 1));
  }

  bool has_limit() const { return instance_.limit < instance_.site_count; }
  // How much of what is scarce a site takes.
  double size(Index site) const {
    const double scale = purse_.has_budget ? static_cast<double>(purse_.budget) + 1 : 1;
    return fees_[site] / scale +
           (has_limit() || purse_.fees.empty() ? 1.0 / (instance_.limit + 1) : 1e-30);
  }
  double overdraft() const {
    return static_cast<double>(spent_ - purse_.budget) / static_cast<double>(purse_.budget + 1);
  }
  double charge(Index site) const { return rate_ * fees_[site]; }
  Cost fee(Index site) const { return purse_.has_budget && site != none ? purse_.fees[site] : 0; }
  bool fits(Index site, Index leaving) const {
    return (leaving != none || size_of(chosen()) < instance_.limit) &&
           spent_ - fee(leaving) + fee(site) <= (is_strict_ ? 1 : 2) * purse_.budget;
  }

  double usual_weight() const {
    double fees = 0;
    double needs = 1e-9;
    for (const Index site : chosen()) fees += fees_[site];
    for (const Row& row : rows_) needs += std::min(row.need, row.count);
    return fees / needs;
  }
  double least_yield() const {
    std::vector<double> yields;
    for (const Index site : chosen()) {
      if (fees_[site] > 0) yields.push_back(scores_[site] / fees_[site]);
    }
    std::sort(yields.begin(), yields.end());
    return yields.empty() ? 0 : yields[yields.size() / 10];
  }

  // Under a budget, the fees only break ties.
  void steer_truly() {
    for (Index demand = 0; demand < size_of(rows_); ++demand)
      rows_[demand].weight = limits_[demand];
    rate_ = purse_.has_budget ? 20 * noise_ / static_cast<double>(purse_.budget + 1) : 1;
    is_strict_ = true;
    steepness_ = 0;
    recount();
    set_steepness(1);
  }

  // At 0 each site that a demand needs is worth the same, and at 1 only the last counts.
  void set_steepness(double steepness) {
    if (instance_.is_graded || instance_.needs.empty()) return;
    if (std::exchange(steepness_, steepness) != steepness) recount();
  }

  void reweigh(double step, double usual_lack) {
    for (Index demand = 0; demand < size_of(rows_); ++demand) {
      Row& row = rows_[demand];
      const double change = row.count < row.need ? step : -step * usual_lack;
      row.weight = weights_[demand] = std::clamp(weights_[demand] + change, 0.0, limits_[demand]);
    }
    recount();
  }

  void recount() {
    for (Index site = 0; site < instance_.site_count; ++site) {
      const Index more = chosen_.has(site) ? 0 : 1;
      double sum = 0;
      for (const Index demand : demands_of_[site])
        sum += worth(rows_[demand], rows_[demand].count + more);
      scores_[site] = sum;
    }
    work_ += 2 * instance_.entry_count() + instance_.site_count;
  }

  void flip(Index site) {
    const bool enters = !chosen_.has(site);
    const double own = scores_[site];
    enters ? chosen_.add(site) : chosen_.remove(site);
    spent_ += enters ? fee(site) : -fee(site);
    for (const Index demand : demands_of_[site]) {
      Row& row = rows_[demand];
      const Index high = enters ? ++row.count : row.count--;
      if (high > row.need + 1) continue;
      const double sign = enters ? 1 : -1;
      const double gain = sign * (worth(row, high + 1) - worth(row, high));
      const double loss = sign * (worth(row, high) - worth(row, high - 1));
      if (gain == 0 && loss == 0) continue;
      for (const Index other : instance_.sites_of[demand])
        scores_[other] += chosen_.has(other) ? loss : gain;
      work_ += 2 * Count{instance_.sites_of[demand].size()};
    }
    scores_[site] = own;
    work_ += 10 + 5 * Count{demands_of_[site].size()};
  }

  void trim() {
    while (size_of(chosen()) > instance_.limit || spent_ > purse_.budget) {
      work_ += 5 * Count{size_of(chosen())};
      flip(*std::min_element(chosen().begin(), chosen().end(), [&](Index a, Index b) {
        return scores_[a] * size(b) < scores_[b] * size(a);
      }));
    }
  }

  // Each chosen site may move or go, and then each other may come. Says whether any did.
  bool sweep(double temperature, Random& random, Control& control) {
    bool has_changed = false;
    Count checked = work_;
    for (const Index site : Indices(chosen())) {
      has_changed = move(site, temperature, random) || has_changed;
      if (work_ < checked + budget::least_step) continue;
      if (control.should_stop()) return false;
      checked = work_;
    }
    const Index first = random.below(instance_.site_count);
    for (Index turn = 0; turn < instance_.site_count; ++turn) {
      const Index site = turn < first ? first - 1 - turn : turn;
      const double merit = scores_[site] - charge(site) - noise_;
      if (merit <= -tail * temperature || chosen_.has(site) || !fits(site, none)) continue;
      if (merit + temperature * (random.exponential() - 2) <= 0) continue;
      flip(site);
      has_changed = true;
    }
    work_ += 3 * Count{instance_.site_count};
    return has_changed;
  }

  // What each neighbour would gain beyond its own gain, if this site were gone.
  void find_extras(Index site) {
    is_touched_.clear();
    touched_.clear();
    for (const Index demand : demands_of_[site]) {
      const Row& row = rows_[demand];
      const double extra = worth(row, row.count) - worth(row, row.count + 1);
      if (extra == 0) continue;
      for (const Index other : instance_.sites_of[demand]) {
        if (is_touched_.insert(other)) touched_.push_back(other);
        extras_[other] += extra;
      }
      work_ += 2 * Count{instance_.sites_of[demand].size()};
    }
  }

  bool move(Index site, double temperature, Random& random) {
    find_extras(site);
    const auto noise = [&] { return temperature > 0 ? temperature * random.exponential() : 0; };
    Index best = none;
    double most = noise();
    const double own = scores_[site] - charge(site) + noise();
    if (own > most) best = site;
    most = std::max(most, own) + noise_;
    const auto consider = [&](Index other) {
      const double merit = scores_[other] + std::exchange(extras_[other], 0) - charge(other);
      if (merit + tail * temperature <= most || chosen_.has(other) || !fits(other, site)) return;
      work_ += 10;
      const double noisy = merit + noise();
      if (noisy <= most) return;
      most = noisy;
      best = other;
    };
    // Where sites are scarce, one may be better used far away.
    const bool looks_far = has_limit() || (purse_.has_budget && is_strict_);
    for (Index next = 0; next < (looks_far ? instance_.site_count : size_of(touched_)); ++next)
      consider(looks_far ? next : touched_[next]);
    work_ += 30 + 2 * Count{looks_far ? instance_.site_count : size_of(touched_)};
    if (best == site) return false;
    flip(site);
    if (best != none) flip(best);
    return true;
  }

  const Instance& instance_;
  const Purse& purse_;
  Lists demands_of_;
  std::vector<Row> rows_;
  std::vector<double> limits_, weights_;  // of each demand: the true weight, and the last run's
  std::vector<double> fees_;
  std::vector<double> scores_;  // what a chosen site would lose, or another gain
  std::vector<double> extras_;
  Marks is_touched_;
  Indices touched_;
  IndexSet chosen_;
  Cost spent_ = 0;  // of a budget
  double rate_ = 1;
  double last_rate_ = 0;
  double steepness_ = 0;
  double noise_ = 0;  // of the scores
  bool is_strict_ = true;
  Count work_;
};

}  // namespace dispergraph::allocation
