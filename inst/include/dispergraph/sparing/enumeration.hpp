// Exactly k cells with no conflict and the least exposure, by branch and bound. It suits few sites.
//
// The cells of a node are taken cheapest first, and each joins the first clique that has room for
// it. Of any cells with no conflict, the j-th cheapest costs no less than the one that opened the
// j-th clique.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "../packing/packing.hpp"
#include "ground.hpp"

namespace dispergraph::sparing {

// A relaxation: every site lies in one cell, exposes no less than it, and conflicts no less.
struct CellModel {
  std::vector<Stretch> cells;
  packing::ConflictGraph conflicts;
  // If no resident can be near two sites, each cell has a cost. Otherwise it lists residents.
  std::vector<Count> costs;
  Lists residents_of;
};

class Enumeration {
 public:
  static constexpr Index most_cells = 12'000;

  // Only what exposes less than the `cutoff` is of interest.
  Enumeration(const CellModel& model, const Footprints& footprints, Index count, Count cutoff)
      : model_(model),
        footprints_(footprints),
        count_(count),
        words_(model.cells.size() / 64 + 1),
        rivals_(words_ * model.cells.size(), 0),
        exposing_(footprints.resident_count(), 0),
        least_(cutoff) {
    for (Index cell = 0; cell < model.conflicts.size(); ++cell) {
      for (const Index other : model.conflicts[cell])
        rivals_[words_ * cell + other / 64] |= std::uint64_t{1} << (other % 64);
    }
    work_ = 2 * model.conflicts.item_count() + size_of(rivals_);
  }

  // True if the work was enough. Then nothing exposes less than least().
  bool run(Count work, Control& control) {
    std::vector<Candidate> all;
    all.reserve(model_.cells.size());
    for (Index cell = 0; cell < size_of(model_.cells); ++cell) all.emplace_back(0, cell);
    return descend(std::move(all), 0, work_ + work, control);
  }

  Count least() const { return least_; }
  const Indices& best() const { return best_; }  // empty if none beats the cutoff
  Count work() const { return work_; }

 private:
  using Candidate = std::pair<Count, Index>;  // what a cell would add

  bool is_additive() const { return !model_.costs.empty(); }
  static bool has(const std::uint64_t* cells, Index cell) {
    return (cells[cell / 64] >> (cell % 64) & 1) != 0;
  }

  void appraise(std::vector<Candidate>& candidates, Count room) {
    for (auto& [cost, cell] : candidates) {
      cost = is_additive() ? model_.costs[cell] : 0;
      if (is_additive()) continue;
      for (const Index resident : model_.residents_of[cell])
        cost += exposing_[resident] == 0 ? footprints_.weight(resident) : 0;
      work_ += 2 * Count{model_.residents_of[cell].size()};
    }
    work_ += 10 * Count{size_of(candidates)};
    candidates.erase(std::remove_if(candidates.begin(), candidates.end(),
                                    [&](const Candidate& own) { return own.first >= room; }),
                     candidates.end());
    if (!std::is_sorted(candidates.begin(), candidates.end()))
      std::sort(candidates.begin(), candidates.end());
  }

  // Whether the cells that are still needed may add less than the `room`.
  bool has_hope(const std::vector<Candidate>& candidates, std::size_t first, Count room) {
    const std::size_t needed = count_ - chosen_.size();
    cliques_.clear();  // the cells that could join each
    for (std::size_t next = first; next < candidates.size(); ++next) {
      const auto [cost, cell] = candidates[next];
      const auto opened = cliques_.size() / words_;
      const auto missing = static_cast<double>(is_additive() ? needed - opened : 1);
      if (static_cast<double>(cost) * missing >= static_cast<double>(room) * (1 + 1e-15)) break;
      const std::uint64_t* const own = &rivals_[words_ * cell];
      std::size_t clique = 0;
      while (clique < cliques_.size() && !has(&cliques_[clique], cell)) clique += words_;
      work_ += static_cast<Count>(words_ / 2 + opened) + 5;
      if (clique < cliques_.size()) {
        for (std::size_t word = 0; word < words_; ++word) cliques_[clique + word] &= own[word];
        continue;
      }
      if (opened + 1 == needed) return cost < room;
      cliques_.insert(cliques_.end(), own, own + words_);
      if (is_additive()) room -= cost;
    }
    return false;
  }

  void expose(Index cell, Index change) {
    if (is_additive()) return;
    for (const Index resident : model_.residents_of[cell]) exposing_[resident] += change;
  }

  bool descend(std::vector<Candidate> candidates, Count paid, Count end, Control& control) {
    if (size_of(chosen_) == count_) {
      least_ = paid;
      best_ = chosen_;
      return true;
    }
    appraise(candidates, least_ - paid);
    for (std::size_t next = 0; has_hope(candidates, next, least_ - paid); ++next) {
      if (work_ > end) return false;
      if (++nodes_ % 64 == 0) control.leave_if_stopped();
      const auto [cost, cell] = candidates[next];
      std::vector<Candidate> rest;
      for (std::size_t later = next + 1; later < candidates.size(); ++later) {
        if (!has(&rivals_[words_ * cell], candidates[later].second))
          rest.push_back(candidates[later]);
      }
      work_ += 100 + 3 * static_cast<Count>(candidates.size() - next);
      chosen_.push_back(cell);
      expose(cell, 1);
      const bool is_done = descend(std::move(rest), paid + cost, end, control);
      expose(cell, -1);
      chosen_.pop_back();
      if (!is_done) return false;
    }
    return true;
  }

  const CellModel& model_;
  const Footprints& footprints_;
  Index count_;
  std::size_t words_;
  std::vector<std::uint64_t> rivals_, cliques_;
  Indices exposing_;  // how many chosen cells expose each resident
  Indices chosen_, best_;
  Count least_;
  Count work_ = 0;
  Count nodes_ = 0;
};

}  // namespace dispergraph::sparing
