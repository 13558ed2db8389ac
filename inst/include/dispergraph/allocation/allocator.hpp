// Answers a question on a metric, with tables that are no larger than they need be.
//
// A median lists each demand's sites only a little past its second nearest one, and farther once
// its price gets there. If even so not all sites fit in a table, it holds those that earn most.
// Its own bound is then of no use, and the bound comes from pricing every site of the metric.
// Prices from few sites are wild, so those of a large question come first from coarser demand.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "grouped_metric.hpp"
#include "pricing.hpp"
#include "sketch.hpp"

namespace dispergraph::allocation {

// Its costs are the weight that a cover misses, or a median's sum of weight times distance.
class Allocator {
 public:
  // A median's `start` must leave no demand at an infinite distance. A choice within `tolerance`
  // of the best, as a share of what it covers or costs, counts as proven.
  Allocator(Metric& metric, Question question, Indices start, double tolerance,
            const Options& options, Control& control)
      : metric_(metric),
        question_(std::move(question)),
        tolerance_(tolerance),
        options_(options),
        control_(control),
        random_(options.search.seed),
        weight_(std::accumulate(question_.weights.begin(), question_.weights.end(), 0.0)),
        sites_(std::move(start)),
        cost_(weight_),
        reaches_(question_.distances),
        pricing_(metric, options.search.threads, control) {
    if (!metric.is_continuous()) question_.limit = std::min(question_.limit, metric.site_count());
    choose_first();
  }

  const Indices& sites() const { return sites_; }
  double cost() const { return cost_; }
  double bound() const { return std::min(bound_, cost_); }
  bool is_proven() const { return is_proven_; }
  // Whether further rounds can gain nothing.
  bool is_over() const { return is_proven_ || is_exhausted_; }
  // Whether the bound is about as high as prices alone can make it.
  bool is_relaxed() const { return is_over() || is_relaxed_; }
  Count work() const { return work_; }
  const Methods& methods() const { return methods_; }

  void run_round() {
    try {
      if (std::exchange(may_group_, false))
        return question_.is_cover ? open_groups() : open_sketch();
      if (grouped_) return run_groups();
      if (!table_) return open_table(next_sites(), /*may_stop=*/true);
      Engine& engine = table_->engine();
      const Count before = engine.work();
      engine.run_round();
      work_ += engine.work() - before;
      take_result();
      if (!is_proven_ && !control_.should_stop()) sketch_ ? revise_sketch() : revise();
    } catch (const Control::Stopped&) {
      // What was found before stands.
    }
  }

 private:
  // With fewer groups in reach of a site, their bound is too rough.
  static constexpr double least_group_list = 50;
  static constexpr double narrow_entries = 2e6;

  double most_entries() const {
    const double most = static_cast<double>(options_.max_model_size) / (question_.is_cover ? 2 : 3);
    return is_narrow_ ? std::min(most, narrow_entries) : most;
  }
  // Of the sites in a choice.
  Count usual_count() const {
    const Purse& purse = question_.purse;
    if (!purse.has_budget) return question_.limit;
    const double fees = std::accumulate(purse.fees.begin(), purse.fees.end(), 1.0);
    return static_cast<Count>(std::min<double>(
        question_.limit, 3 * static_cast<double>(purse.budget) / fees * size_of(purse.fees) + 1));
  }
  double usual_length() { return tabulation().usual_length(control_) + 1; }

  Indices with_sample(Count count) {
    Indices sites = random_.permutation(metric_.site_count());
    sites.resize(std::min<Count>(count, size_of(sites)));
    sites.insert(sites.end(), sites_.begin(), sites_.end());
    std::sort(sites.begin(), sites.end());
    sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
    return sites;
  }

  // On a few sites for each that is to be chosen, unless all of them take no time.
  void choose_first() {
    if (!question_.is_cover) {
      Flags is_chosen(metric_.site_count(), 0);
      for (const Index site : sites_) is_chosen[site] = 1;
      for (const Index site : random_.permutation(metric_.site_count())) {
        if (size_of(sites_) < question_.limit && is_chosen[site] == 0) sites_.push_back(site);
      }
      cost_ = median_cost(sites_);
      reach_past_second();
    }
    if (cost_ == 0 || question_.limit == 0) {
      bound_ = cost_;
      is_proven_ = true;
      return;
    }
    const auto quick = static_cast<Count>(std::min(1e6, most_entries()) / usual_length());
    const bool is_quick = metric_.site_count() <= quick;
    open_table(with_sample(is_quick ? quick : std::max(quick / 4, 4 * usual_count())), false);
    if (is_quick || is_proven_) return;
    table_.reset();
    if (!question_.is_cover) reach_past_second();
    may_group_ = question_.is_plain();
  }

  // Only if the table does not fit, and that of the groups is far smaller.
  void open_groups() {
    const double length = usual_length();
    const double fitting = most_entries() / metric_.site_count();
    const double wanted = std::max(fitting / 4, least_group_list);
    if (length <= std::max(fitting, 3 * wanted)) return;
    const auto count = static_cast<Index>(size_of(reaches_) * wanted / length) + 1;
    const Indices labels = metric_.neighbourhoods(count, random_, control_);
    if (labels.empty()) return;
    groups_ = std::make_unique<GroupedMetric>(metric_, question_, labels);
    grouped_ = std::make_unique<Allocator>(*groups_, groups_->question(), sites_, 1e-4, options_,
                                           control_);
  }

  // Once their bound is as high as it gets, the groups hand over their prices.
  void run_groups() {
    const Count before = grouped_->work();
    const double known = grouped_->cost();
    grouped_->run_round();
    work_ += grouped_->work() - before;
    add_methods(methods_, grouped_->methods());
    bound_ = std::max(bound_, grouped_->bound());
    if (grouped_->cost() < known) offer_cover(grouped_->sites());
    if (!grouped_->is_relaxed() || !grouped_->table_ || control_.should_stop()) return;
    pricing_.set_merits(grouped_->table_->earnings(metric_.site_count()));
    resumption_ = grouped_->table_->resumption();
    resumption_.prices = groups_->spread(resumption_.prices);
    pricing_.steady_at(resumption_.prices);
    grouped_.reset();
    groups_.reset();
  }

  // Only if the table does not fit.
  void open_sketch() {
    const auto room = static_cast<Count>(most_entries() / usual_length());
    if (metric_.site_count() <= room) return;
    sketch_.emplace(question_,
                    metric_.neighbourhoods(size_of(reaches_) / 8 + 1, random_, control_));
    open_table(with_sample(room), /*may_stop=*/true);
  }

  void revise_sketch() {
    if (!table_->engine().is_relaxed() && !table_->engine().is_proven()) return;
    resumption_ = table_->resumption();
    resumption_.prices =
        sketch_->spread(resumption_.prices, metric_.nearest(table_->best_sites(), control_));
    table_.reset();
    sketch_.reset();
    reach_past_second();
    pricing_.steady_at(resumption_.prices);
    Tabulation whole = tabulation();
    price_all(whole, resumption_, sites_, cost_);
  }

  void offer_cover(const Indices& sites) {
    Tabulation tabulation = this->tabulation();
    const Cost listed =
        tabulation.instance(sites, false, control_).cost_of(first_indices(size_of(sites)));
    offer(sites, static_cast<double>(listed) / tabulation.scale() + tabulation.rounding());
  }

  void offer(const Indices& sites, double cost) {
    if (cost >= cost_) return;
    cost_ = cost;
    sites_ = sites;
  }

  double median_cost(const Indices& sites) const {
    const std::vector<Nearest> nearest = metric_.nearest(sites, control_);
    double cost = 0;
    for (Index demand = 0; demand < size_of(nearest); ++demand) {
      if (question_.weights[demand] == 0) continue;
      cost += question_.weights[demand] *
              std::min(nearest[demand].distance, question_.distances[demand]);
    }
    return cost;
  }

  // Of two halves of the sites, the farther one is at least as far as the second nearest site.
  void reach_past_second() {
    reaches_ = question_.distances;
    if (size_of(sites_) < 2 || Count{metric_.site_count()} * size_of(reaches_) < 10'000) return;
    const Indices order = random_.permutation(size_of(sites_));
    for (int bit = 0; bit < 3 && (1 << bit) < size_of(order); ++bit) {
      std::array<Indices, 2> halves;
      for (Index turn = 0; turn < size_of(order); ++turn)
        halves[(turn >> bit) & 1].push_back(sites_[order[turn]]);
      const std::vector<Nearest> one = metric_.nearest(halves[0], control_);
      const std::vector<Nearest> other = metric_.nearest(halves[1], control_);
      for (Index demand = 0; demand < size_of(reaches_); ++demand) {
        const auto [first, second] = std::minmax(one[demand].distance, other[demand].distance);
        if (second > 0)
          reaches_[demand] =
              std::min(reaches_[demand], std::max(1.1 * second, 0.85 * (first + second)));
      }
    }
  }

  Tabulation tabulation() const {
    std::vector<double> reaches = reaches_;
    // Whole distances then give whole caps.
    for (Index demand = 0; demand < size_of(reaches) && !question_.is_cover; ++demand) {
      if (reaches[demand] > 8)
        reaches[demand] = std::min(std::ceil(reaches[demand]), question_.distances[demand]);
    }
    return {metric_, sketch_ ? sketch_->question : question_, std::move(reaches),
            question_.is_cover ? weight_ : cost_, options_.search.threads};
  }

  // Those that may still be in a better choice if they all fit, or else the best earners.
  Indices next_sites() {
    const auto room =
        std::max(static_cast<Count>(most_entries() / usual_length()), 2 * usual_count());
    if (pricing_.merits().empty())
      return with_sample(metric_.site_count() <= room ? room : room / 4);
    States states = best_earners(pricing_.merits(), room / 3);
    states.resize(metric_.site_count(), State::free);
    if (pricing_.hopeful_count() <= room) {
      for (Index site = 0; site < size_of(states); ++site)
        states[site] = pricing_.is_hopeless(site) ? State::closed : State::free;
    }
    for (const Index site : sites_) states[site] = State::free;
    for (const auto& [site, share] : resumption_.shares) states[site] = State::free;
    Indices sites;
    for (Index site = 0; site < size_of(states); ++site) {
      if (states[site] == State::free) sites.push_back(site);
    }
    return sites;
  }

  void open_table(Indices sites, bool may_stop) {
    Tabulation tabulation = this->tabulation();
    Instance instance = tabulation.instance(sites, may_stop, control_);
    work_ += tabulation.work();
    patience_ = std::max(budget::grown(patience_, 1.5), 2 * tabulation.work());
    const auto hopeful = std::count_if(sites.begin(), sites.end(),
                                       [&](Index site) { return !pricing_.is_hopeless(site); });
    is_complete_ = hopeful == pricing_.hopeful_count() && !metric_.is_continuous() && !sketch_;
    is_revised_ = false;
    seen_ = infinity;
    table_ = std::make_unique<Table>(
        std::move(tabulation), std::move(sites), std::move(instance),
        Table::Start{sites_, cost_, resumption_, tolerance_, weight_ - cost_, random_.next()},
        options_, control_);
    table_->engine().set_branching(is_complete_);
    take_result();
  }

  void take_result() {
    const Engine& engine = table_->engine();
    add_methods(methods_, engine.methods());
    if (table_->best_cost() < seen_) {
      seen_ = table_->best_cost();
      const Indices sites = table_->best_sites();
      offer(sites,
            question_.is_cover ? seen_ + table_->tabulation().rounding() : median_cost(sites));
    }
    if (cost_ == 0) is_proven_ = true;
    if (!is_complete_ || is_proven_) return;
    bound_ = std::max(bound_, table_->bound());
    is_relaxed_ = is_relaxed_ || engine.is_relaxed();
    is_proven_ = engine.is_proven() && !is_coarse() && !is_misled();
  }

  // Whether the table's tolerance was set by a far higher cost.
  bool is_coarse() const {
    return !question_.is_cover && cost_ * table_->tabulation().scale() < Tabulation::least_scaled;
  }
  // Whether its best choice leaves some demand beyond the end of its list.
  bool is_misled() const {
    return table_->best_cost() * (1 + 1e-13) + table_->tabulation().noise() < cost_;
  }

  // Whether nearly all of a median's gap comes from the sites outside the table.
  bool lacks_only_sites() const {
    return !question_.is_cover && !is_complete_ && 20 * (cost_ - table_->bound()) < cost_ - bound_;
  }

  // Closes the table if another one would do better.
  void revise() {
    const Engine& engine = table_->engine();
    const bool is_spent = engine.is_proven() || (!is_complete_ && engine.work() > patience_);
    const bool is_ready =
        lacks_only_sites() || (engine.is_relaxed() && (is_complete_ || !is_relaxed_));
    const bool is_due = is_spent || (is_ready && !is_revised_);
    if (question_.is_cover && !is_due) return;
    Resumption reached = table_->resumption();
    const bool is_extended =
        !question_.is_cover && (extend_lists(reached.prices, is_due) || is_coarse());
    if (!is_extended && !is_due) return;
    is_revised_ = true;
    const bool has_news =
        !is_complete_ && price_all(table_->tabulation(), reached, table_->sites(), table_->bound());
    if (has_news || is_extended) {
      resumption_ = std::move(reached);
      return table_.reset();
    }
    is_relaxed_ = is_relaxed_ || engine.is_relaxed();
    is_exhausted_ = engine.is_proven();
    patience_ = 2 * engine.work();
  }

  // Only if the table is misled, or if it `is_due` and some price is at its cap. Then also the
  // lists of the prices that are near theirs.
  bool extend_lists(const std::vector<double>& prices, bool is_due) {
    const Tabulation& tabulation = table_->tabulation();
    const auto is_short = [&](Index demand, double share) {
      return question_.weights[demand] > 0 &&
             tabulation.reaches()[demand] < question_.distances[demand] &&
             prices[demand] * tabulation.scale() >=
                 share * static_cast<double>(tabulation.caps()[demand]);
    };
    bool is_needed = is_misled();
    for (Index demand = 0; demand < size_of(reaches_) && is_due && !is_needed; ++demand)
      is_needed = is_short(demand, 0.9999);
    if (!is_needed) return false;
    const std::vector<Nearest> nearest = metric_.nearest(table_->best_sites(), control_);
    for (Index demand = 0; demand < size_of(reaches_); ++demand) {
      const double reach = std::max(reaches_[demand] * (is_short(demand, 0.9) ? 1.4 : 1),
                                    1.3 * nearest[demand].distance);
      reaches_[demand] = std::min(reach, question_.distances[demand]);
    }
    return true;
  }

  // Says whether a table with other sites would be better than the one whose bound is `own`.
  bool price_all(Tabulation& tabulation, const Resumption& at, const Indices& sites, double own) {
    const Count before = tabulation.work();
    const double bound =
        pricing_.bound(tabulation, at, sites, question_.limit, cost_, own, random_);
    work_ += tabulation.work() - before;
    patience_ = std::max(patience_, 2 * (tabulation.work() - before));
    bound_ = std::max(bound_, bound);
    is_proven_ = cost_ - bound_ <= tolerance_ * (question_.is_cover ? weight_ - cost_ : cost_);
    if (is_proven_) return false;
    if (20 * (own - bound) > cost_ - bound) return true;
    return std::exchange(is_narrow_, false) ||
           (!metric_.is_continuous() &&
            pricing_.hopeful_count() * usual_length() <= most_entries());
  }

  Metric& metric_;
  Question question_;
  double tolerance_;
  const Options& options_;
  Control& control_;
  Random random_;
  double weight_;
  Indices sites_;
  double cost_;
  double bound_ = 0;
  bool is_proven_ = false;
  bool is_exhausted_ = false;
  bool is_relaxed_ = false;
  Methods methods_;
  std::vector<double> reaches_;
  Count work_ = 0;
  Pricing pricing_;
  Resumption resumption_;

  // Tables stay small for as long as pricing finds better sites.
  bool is_narrow_ = !question_.is_cover && metric_.is_quick();
  bool may_group_ = false;
  std::optional<Sketch> sketch_;
  std::unique_ptr<GroupedMetric> groups_;
  std::unique_ptr<Allocator> grouped_;

  std::unique_ptr<Table> table_;
  bool is_complete_ = false;  // no site outside the table is in a better choice
  bool is_revised_ = false;
  double seen_ = infinity;  // the table's best cost that has been measured in truth
  Count patience_ = 0;      // the work on a table that lacks some sites, before all are priced
};

}  // namespace dispergraph::allocation
