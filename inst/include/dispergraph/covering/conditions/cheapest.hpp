// The cheapest sites that give each listed demand as many as it needs.
//
// A demand that lacks a site can always get one for the cost of the last of its cheapest. With that
// as its cap, the engine's best choice costs what the cheapest cover does, and is mended into one.
//
// If the table is too large, it has only some of the demand, whose bound holds for all. What those
// sites miss is covered greedily, and joins the next table.
#pragma once

#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>
#include <vector>

#include "../../allocation/claims.hpp"
#include "../../allocation/engine/engine.hpp"
#include "../../allocation/pairs.hpp"

namespace dispergraph::covering {

// Whole numbers that compare as the costs do.
inline std::vector<Count> ranks_of(const std::vector<double>& costs) {
  std::vector<double> levels = costs;
  std::sort(levels.begin(), levels.end());
  std::vector<Count> ranks;
  ranks.reserve(costs.size());
  for (const double cost : costs)
    ranks.push_back(std::lower_bound(levels.begin(), levels.end(), cost) - levels.begin());
  return ranks;
}

// One component of a reduced table. Its costs are in the unit of the given ones.
class CheapestPart {
 public:
  CheapestPart(const set_cover::Part& part, const std::vector<double>& costs, bool are_whole,
               const Options& options, std::uint64_t seed, Control& control)
      : sites_(part.columns),
        costs_(selected(costs, sites_)),
        scale_(best_scale(part, control)),
        engine_(open_engine(part, are_whole, options, seed, control)) {}

  allocation::Engine& engine() { return engine_; }
  double cost() const { return static_cast<double>(engine_.best().cost) / scale_; }
  double bound() const { return static_cast<double>(engine_.bound()) / scale_; }

  // In the table's numbers.
  void list_cover(Indices& sites) const {
    const allocation::Instance& instance = engine_.instance();
    Flags is_chosen = instance.flags_of(engine_.best().sites);
    for (Index row = 0; row < instance.demand_count(); ++row) {
      Index lack = instance.need(row);
      for (const Index site : instance.sites_of[row]) lack -= is_chosen[site];
      if (lack <= 0) continue;
      Indices order(instance.sites_of[row].begin(), instance.sites_of[row].end());
      std::stable_sort(order.begin(), order.end(),
                       [&](Index a, Index b) { return costs_[a] < costs_[b]; });
      for (auto site = order.begin(); lack > 0; ++site)
        lack -= 1 - std::exchange(is_chosen[*site], 1);
    }
    for (Index site = 0; site < size_of(sites_); ++site) {
      if (is_chosen[site] != 0) sites.push_back(sites_[site]);
    }
  }

 private:
  using Cost = allocation::Cost;

  // The `count`th least of the values of the row's sites.
  template <class Value>
  static Value least(Span sites, const std::vector<Value>& values, Index count,
                     std::vector<Value>& own) {
    own.clear();
    for (const Index site : sites) own.push_back(values[site]);
    std::nth_element(own.begin(), own.begin() + count - 1, own.end());
    return own[count - 1];
  }

  allocation::Instance instance_at(const set_cover::Part& part, double scale) const {
    allocation::Instance instance{
        allocation::Kind::cover, size_of(sites_), size_of(sites_), part.matrix.columns_of, {}, {}};
    instance.needs = part.needs;
    instance.is_graded = true;
    for (const double cost : costs_)
      instance.purse.fees.push_back(static_cast<Cost>(std::min(cost * scale, 0x1p52)));
    allocation::Costs fees;
    for (Index row = 0; row < instance.demand_count(); ++row)
      instance.caps.push_back(
          least(instance.sites_of[row], instance.purse.fees, instance.need(row), fees));
    return instance;
  }

  static double scale_for(double cost) {
    return std::ldexp(1.0, cost > 0 ? std::min(49 - std::ilogb(cost), 1000) : 1000);
  }

  // From what a greedy choice costs, since a sum of caps may be thousands of times too much.
  double best_scale(const set_cover::Part& part, const Control& control) const {
    double most = 0;
    std::vector<double> own;
    for (Index row = 0; row < part.matrix.row_count(); ++row) {
      const Index need = part.needs.empty() ? 1 : part.needs[row];
      most += need * least(part.matrix.columns_of[row], costs_, need, own);
    }
    const double rough = scale_for(most);
    const allocation::Instance instance = instance_at(part, rough);
    allocation::Flips flips(instance);
    flips.fill(instance.limit, control);
    return scale_for(static_cast<double>(instance.cost_of(flips.chosen())) / rough);
  }

  // At first, each row pays its part of the sites that cost least for their size.
  allocation::Engine open_engine(const set_cover::Part& part, bool are_whole, Options options,
                                 std::uint64_t seed, Control& control) const {
    allocation::Instance instance = instance_at(part, scale_);
    std::vector<double> parts(instance.purse.fees.begin(), instance.purse.fees.end());
    for (Index site = 0; site < size_of(sites_); ++site)
      parts[site] /= part.matrix.rows_of[site].size();
    allocation::Guess guess{{}, {}, std::vector<double>(sites_.size(), 0)};
    std::vector<double> own;
    for (Index row = 0; row < instance.demand_count(); ++row) {
      guess.prices.push_back(least(instance.sites_of[row], parts, instance.need(row), own));
      guess.scales.push_back(std::max(4 * guess.prices.back(), 1.0));
    }
    if (instance.entry_count() < 2000) options.search.threads = 1;
    const allocation::Precision precision{grain_of(instance), are_whole ? 0 : Cost{1} << 14};
    return {std::move(instance), std::move(guess), part.start, precision, options, seed, control};
  }

  Indices sites_;
  std::vector<double> costs_;
  double scale_;
  allocation::Engine engine_;
};

class CheapestSearch {
 public:
  // The new sites must be enough for all `claims`. A `start` that is not empty is a cover.
  CheapestSearch(allocation::ListedMetric& metric, const allocation::Claims& claims,
                 const std::vector<double>& costs, const Indices& start, const Options& options,
                 Control& control)
      : metric_(metric),
        claims_(claims),
        costs_(costs.empty() ? std::vector<double>(metric.site_count(), 1) : costs),
        options_(options),
        control_(control),
        random_(options.search.seed) {
    if (!start.empty()) offer(start);
  }

  const Indices& sites() const { return sites_; }
  double bound() const { return std::min(bound_, cost_) * costs_.unit; }
  bool is_proven() const {
    const bool is_exact = costs_.are_whole && cost_ < 0x1p45;
    return cost_ - bound_ <= (is_exact ? 0 : allocation::point_precision * bound_);
  }
  const Methods& methods() const { return methods_; }

  void run() {
    const Indices needy = claims_.short_of(Indices(metric_.demand_count(), 0));
    const double pairs = allocation::PairSearch(metric_, needy, claims_.reach, 1).estimated_count();
    const double room = static_cast<double>(options_.max_model_size) / 2;
    most_rows_ =
        pairs <= room ? size_of(needy) : static_cast<Index>(room / 4 / pairs * size_of(needy)) + 1;
    if (most_rows_ >= size_of(needy))
      return offer(solve(needy, claims_, packing::unlimited_work, true));
    Indices rows = some_of(needy, most_rows_ / 4 + 1);
    for (Count patience = budget::first_probe; cost_ == allocation::infinity || !is_done();
         patience = budget::grown(patience, 1.5)) {
      const Indices sites = solve(rows, claims_, patience, true);
      const Indices counts = metric_.counts(sites, claims_.reach, control_);
      const Indices missed = some_of(claims_.short_of(counts), most_rows_ / 2 + 1);
      offer(completed(sites, counts));
      control_.report(cost_ * costs_.unit, bound());
      std::stable_sort(rows.begin(), rows.end(), [&](Index a, Index b) {
        return counts[a] - claims_.needs[a] < counts[b] - claims_.needs[b];
      });
      rows.resize(std::min(size_of(rows), 2 * most_rows_));
      rows.insert(rows.end(), missed.begin(), missed.end());
    }
  }

 private:
  bool is_done() {
    return is_proven() || work_ >= options_.search.max_work || control_.should_stop();
  }

  Indices some_of(const Indices& rows, Index count) {
    Indices order = random_.permutation(size_of(rows));
    order.resize(std::min(count, size_of(rows)));
    std::sort(order.begin(), order.end());
    return selected(rows, order);
  }

  double cost_of(const Indices& sites) const {
    allocation::Sum sum;
    for (const Index site : sites) sum += costs_.values[site];
    return sum.value();
  }

  void offer(const Indices& cover) {
    Indices sites = claims_.pruned(metric_, cover, costs_.values, control_);
    if (cost_of(sites) >= cost_) return;
    cost_ = cost_of(sites);
    sites_ = std::move(sites);
  }

  Indices completed(Indices sites, Indices counts) {
    allocation::Claims rest = claims_;
    for (Indices missed; !(missed = claims_.short_of(counts)).empty();
         counts = metric_.counts(sites, claims_.reach, control_)) {
      for (const Index site : sites) rest.is_taken[site] = 1;
      for (const Index row : missed) rest.needs[row] = claims_.needs[row] - counts[row];
      for (const Index site : solve(some_of(missed, most_rows_), rest, 0, false))
        sites.push_back(site);
    }
    return sites;
  }

  set_cover::Tariff tariff_of(const Indices& rows, const Indices& sites,
                              const Indices& needs) const {
    set_cover::Tariff tariff{ranks_of(selected(costs_.values, sites)), selected(needs, rows)};
    if (std::count(tariff.needs.begin(), tariff.needs.end(), 1) == size_of(rows))
      tariff.needs.clear();
    return tariff;
  }

  // A cover of the `rows`. If it `bounds`, the claims are the whole problem's.
  Indices solve(const Indices& rows, const allocation::Claims& claims, Count patience,
                bool bounds) {
    const Indices free = claims.sites_where(false);
    packing::Matrix matrix =
        allocation::PairSearch(metric_, rows, claims.reach, options_.search.threads)
            .matrix(allocation::ReachMetric::most_pairs, control_);
    if (size_of(free) < metric_.site_count())
      matrix = packing::submatrix(matrix, free, first_indices(size_of(rows)));
    const Indices start =
        bounds ? selected(packing::positions_of(free, metric_.site_count()), sites_) : Indices();
    const set_cover::Reduction reduction(std::move(matrix), start, control_,
                                         tariff_of(rows, free, claims.needs));
    work_ += reduction.work();
    const std::vector<double> costs = selected(costs_.values, free);
    std::deque<CheapestPart> parts;
    for (const set_cover::Part& part : reduction.parts())
      parts.emplace_back(part, costs, costs_.are_whole, options_, random_.next(), control_);
    Indices sites = reduction.taken();
    if (bounds) run_rounds(parts, cost_of(selected(free, sites)), patience);
    for (const CheapestPart& part : parts) part.list_cover(sites);
    return selected(free, sites);
  }

  void run_rounds(std::deque<CheapestPart>& parts, double taken, Count patience) {
    methods_.insert(Method::reductions);
    const bool is_whole_table = patience == packing::unlimited_work;
    for (const Count start = work_;;) {
      allocation::Sum cost;
      allocation::Sum bound;
      cost += taken;
      bound += taken;
      bool is_open = false;
      for (CheapestPart& part : parts) {
        cost += part.cost();
        bound += costs_.are_whole ? std::ceil(part.bound()) : part.bound();
        is_open = is_open || !part.engine().is_proven();
        add_methods(methods_, part.engine().methods());
      }
      bound_ = std::max(bound_, bound.value());
      if (is_whole_table)
        control_.report(std::min(cost.value(), cost_) * costs_.unit, this->bound());
      if (!is_open || work_ - start >= patience || is_done()) return;
      for (CheapestPart& part : parts) {
        const Count before = part.engine().work();
        if (!control_.should_stop()) part.engine().run_round();
        work_ += part.engine().work() - before;
      }
    }
  }

  allocation::ListedMetric& metric_;
  const allocation::Claims& claims_;
  allocation::Weights costs_;  // the sums below are in their unit
  const Options& options_;
  Control& control_;
  Random random_;
  Index most_rows_ = 0;
  Indices sites_;
  double cost_ = allocation::infinity;
  double bound_ = 0;
  Count work_ = 0;
  Methods methods_;
};

}  // namespace dispergraph::covering
