// The search for a heaviest packing of distinct sites. A greedy packing and a cover by cliques come
// first, so that any time limit has an answer. Few conflicts then go to the packing solver as they
// are. Many are first solved on groups of sites, from coarse to fine.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "../packing/solve.hpp"
#include "groups.hpp"
#include "sliding.hpp"

namespace dispergraph::straight {

class Search {
 public:
  Search(const Sites& sites, const packing::Options& options, Control& control)
      : sites_(sites), options_(options), control_(control) {}

  packing::Outcome solve(const Indices& start) && {
    best_.offer_packing(sites_.filled(start, control_), {Method::greedy});
    if (!start.empty()) best_.found_by.insert(Method::start);
    best_.offer_bound(sites_.weight_of(Groups(sites_, sites_.chord).leaders),
                      {Method::cover_bound});
    if (is_done()) return std::move(best_);
    const Count conflicts = sites_.estimated_conflicts();
    const bool may_fit = conflicts <= options_.max_conflicts;
    if (conflicts > options_.max_conflicts / 10) {
      refine(std::min(conflicts, options_.max_conflicts) / 4);
    }
    if (!is_done() && !(may_fit && solve_exactly())) persist();
    return std::move(best_);
  }

 private:
  // For each conflict of a level: enough for the linear program to settle.
  static constexpr Count level_effort = 300;

  bool is_done() {
    options_.reporter.note(best_.size(), best_.upper_bound);
    return packing::is_settled(best_.size(), best_.upper_bound, options_.wanted) ||
           (best_.work > 0 && best_.work >= options_.max_work) || control_.should_stop();
  }

  Count allowed(Count work) const { return std::min(work, options_.max_work - best_.work); }

  bool solve_exactly() {
    const auto graph = sites_.conflicts(options_.max_conflicts, control_);
    if (!graph) return false;
    packing::Options options = options_;
    options.max_work = allowed(packing::unlimited_work);
    const packing::Outcome outcome = packing::solve(*graph, options, control_);
    best_.offer_bound(outcome.upper_bound, outcome.bounded_by);
    offer(outcome.chosen, outcome.found_by);
    return true;
  }

  void offer(const Indices& chosen, const Methods& methods) {
    if (!chosen.empty()) best_.offer_packing(sites_.filled(chosen, control_), methods);
  }

  // Halves the width of the groups for as long as their conflicts are within `max_size`.
  void refine(Count max_size) {
    constexpr int most_levels = 24;
    Count solved_size = 0;
    double width = sites_.chord;
    for (int level = 0; level < most_levels && !is_done(); ++level) {
      const Groups groups(sites_, width /= 2);
      const Sites leaders = sites_.subset(groups.leaders, control_);
      const Count size = leaders.estimated_conflicts();
      if (size > max_size) return;
      finest_width_ = width;
      if (2 * size < 3 * solved_size) continue;
      solved_size = size;
      solve_level(groups, leaders, level_effort * size + 1'000'000);
    }
  }

  // With no room for all conflicts, the finest groups get ever more work.
  void persist() {
    constexpr Count most_work = packing::unlimited_work / 8;
    const Groups groups(sites_, finest_width_ > 0 ? finest_width_ : sites_.chord);
    const Sites leaders = sites_.subset(groups.leaders, control_);
    for (Count work = 4 * level_effort * leaders.estimated_conflicts() + 1'000'000; !is_done();
         work = std::min(4 * work, most_work)) {
      solve_level(groups, leaders, work);
    }
  }

  // One thread bounds the groups. The other packs their leaders, and lets those slide.
  void solve_level(const Groups& groups, const Sites& leaders, Count work) {
    packing::Options options;
    options.threads = 1;
    options.seed = options_.seed + levels_++;
    options.max_work = allowed(work);
    const Indices& group_of = leaders.tree.origins();
    packing::Outcome relaxed;
    Indices found;
    const auto bound = [&] {
      const auto graph = leaders.conflicts(options_.max_conflicts, control_, [&](Index a, Index b) {
        return largest_squared_distance(groups.boxes[group_of[a]], groups.boxes[group_of[b]]) <
               sites_.chord * sites_.chord;
      });
      if (graph) relaxed = packing::solve(*graph, options, control_);
    };
    const auto pack = [&] {
      packing::Options half = options;
      half.max_work /= 2;
      if (const auto graph = leaders.conflicts(options_.max_conflicts, control_)) {
        found = packing::solve(*graph, half, control_).chosen;
      }
      for (Index& site : found) site = groups.leaders[group_of[site]];
      found = slid(sites_.filled(found, control_), half);
    };
    run_both(options_.threads, control_, bound, pack);
    best_.offer_bound(relaxed.upper_bound, relaxed.bounded_by);
    best_.offer_packing(found, {Method::local_search});
    best_.work += 2 * std::max<Count>(options.max_work, 1);
  }

  Indices slid(const Indices& start, const packing::Options& options) const {
    Sliding sliding(sites_, start, options.seed);
    sliding.advance(options.max_work, control_);
    return sliding.chosen();
  }

  const Sites& sites_;
  const packing::Options& options_;
  Control& control_;
  packing::Outcome best_;
  double finest_width_ = 0;
  int levels_ = 0;
};

}  // namespace dispergraph::straight
