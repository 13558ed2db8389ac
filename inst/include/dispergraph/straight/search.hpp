// The search for a heaviest packing of distinct sites. A greedy packing and a cover by cliques come
// first, so that any time limit has an answer. Few conflicts then go to the packing solver as they
// are. Many are first peeled, and then bounded on groups of sites, from coarse to fine.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "../support/budgets.hpp"
#include "domination.hpp"
#include "groups.hpp"
#include "sliding.hpp"

namespace dispergraph::straight {

class Search {
 public:
  Search(const Sites& sites, const packing::Options& options, Control& control)
      : sites_(sites), options_(options), control_(control) {}

  packing::Outcome solve(const Indices& start) && {
    begin(start);
    if (is_done()) return std::move(best_);
    const std::optional<Peeled> rest =
        is_crowded(sites_.estimated_conflicts()) ? peeled(sites_, control_) : std::nullopt;
    if (!rest) {
      improve();
    } else if (!is_done()) {
      Search inner(rest->sites, options_, control_);
      inner.begin({});
      inner.improve();
      absorb(inner.best_, selected(rest->originals, inner.best_.chosen));
      best_.bounded_by.insert(Method::reductions);
    }
    return std::move(best_);
  }

 private:
  // For each conflict of a level: enough for its linear program to settle.
  static constexpr Count level_effort = 100;

  bool is_crowded(Count conflicts) const { return conflicts > options_.max_conflicts / 10; }

  bool is_done() {
    options_.reporter.note(best_.value, best_.upper_bound);
    return packing::is_settled(best_.value, best_.upper_bound, options_.wanted) ||
           (best_.work > 0 && best_.work >= options_.max_work) || control_.should_stop();
  }

  Count allowed(Count work) const { return std::min(work, options_.max_work - best_.work); }

  void begin(const Indices& start) {
    best_.chosen = sites_.filled(start, control_);
    best_.value = sites_.weight_of(best_.chosen);
    best_.found_by = {start.empty() ? Method::greedy : Method::start};
    best_.offer_bound(sites_.weight_of(Groups(sites_, sites_.chord).leaders),
                      {Method::cover_bound});
  }

  void improve() {
    const Count conflicts = sites_.estimated_conflicts();
    if (is_crowded(conflicts)) refine(std::min(conflicts / 4, options_.max_conflicts));
    if (is_done()) return;
    if (conflicts <= options_.max_conflicts) {
      if (const auto graph = sites_.conflicts(options_.max_conflicts, control_)) {
        packing::Options options = options_;
        options.max_work = allowed(packing::unlimited_work);
        const packing::Outcome outcome = sites_.solve(*graph, options, control_);
        return absorb(outcome, outcome.chosen);
      }
    }
    persist();
  }

  // `chosen` is the outcome's packing, by the numbers of the sites.
  void absorb(const packing::Outcome& outcome, const Indices& chosen) {
    best_.offer_bound(outcome.upper_bound, outcome.bounded_by);
    if (chosen.empty()) return;
    const Indices both =
        outcome.is_optimal() ? chosen : sites_.recombined(chosen, best_.chosen, control_);
    best_.offer_packing(sites_.filled(both, control_), outcome.found_by, sites_.weights);
  }

  // Narrows the groups for as long as their conflicts are within `max_size`. One thread bounds
  // them, while the other lets the best packing slide.
  void refine(Count max_size) {
    constexpr int most_levels = 32;
    Sliding sliding(sites_, best_.chosen, options_.seed);
    Count solved_size = 0;
    double width = sites_.chord / 3;
    for (int level = 0; level < most_levels && !is_done(); ++level, width *= 0.6) {
      const Level groups(sites_, width, control_);
      const Count size = groups.leaders().estimated_conflicts();
      if (size > max_size) return;
      if (2 * size < 3 * solved_size) continue;
      finest_width_ = width;
      solved_size = size;
      const Count work = allowed(level_effort * size + budget::least_step);
      Count bound = no_bound;
      run_both(
          options_.threads, control_,
          [&] {
            if (const auto graph = groups.sure_conflicts(options_.max_conflicts, control_)) {
              bound = linear_bound(*graph, groups.leaders().weights, work, options_.seed, control_);
            }
          },
          [&] { sliding.advance(work, control_); });
      best_.offer_bound(bound, {Method::linear_bound});
      best_.offer_packing(sliding.chosen(), {Method::local_search}, sites_.weights);
      best_.work += std::max<Count>(work, 1);
    }
  }

  // With no room for all conflicts, the packing solver gets the finest groups, for ever longer:
  // their sure conflicts for a bound, and those of their leaders for a packing.
  void persist() {
    const Level groups(sites_, finest_width_ > 0 ? finest_width_ : sites_.chord, control_);
    const Sites& leaders = groups.leaders();
    packing::Options options;
    options.threads = 1;
    options.seed = options_.seed;
    for (Count work = 4 * level_effort * leaders.estimated_conflicts() + budget::least_step;
         !is_done(); work = budget::grown(work, 4)) {
      ++options.seed;
      options.max_work = allowed(work);
      packing::Outcome relaxed;
      Indices found;
      const auto bound = [&] {
        if (const auto graph = groups.sure_conflicts(options_.max_conflicts, control_)) {
          relaxed = leaders.solve(*graph, options, control_);
        }
      };
      const auto pack = [&] {
        if (const auto graph = leaders.conflicts(options_.max_conflicts, control_)) {
          found = groups.sites_of(leaders.solve(*graph, options, control_).chosen);
        }
        found = sites_.filled(sites_.recombined(found, best_.chosen, control_), control_);
        Sliding sliding(sites_, found, options.seed);
        sliding.advance(options.max_work / 4, control_);
        found = sliding.chosen();
      };
      run_both(options_.threads, control_, bound, pack);
      best_.offer_bound(relaxed.upper_bound, relaxed.bounded_by);
      best_.offer_packing(found, {Method::local_search}, sites_.weights);
      best_.work += std::max<Count>(options.max_work, 1);
    }
  }

  const Sites& sites_;
  const packing::Options& options_;
  Control& control_;
  packing::Outcome best_;
  double finest_width_ = 0;
};

}  // namespace dispergraph::straight
