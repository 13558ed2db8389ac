// Witness refinement: the exact method.
//
// A cover of the witnesses that beats the best real cover either slides into a real one, or yields
// new witnesses. Local search finds most such covers. When it finds none, branch and cut finds one
// or raises the bound.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "../set_cover/branching.hpp"
#include "../set_cover/outside_solver.hpp"
#include "greedy.hpp"
#include "models.hpp"
#include "sliding.hpp"

namespace dispergraph::covering {

// A cover of `enough` centres ends a search, and so does a bound of `too_many`.
struct Goal {
  Count enough, too_many;
};

class Refinement {
 public:
  // An `outside` solver takes the place of branch and cut.
  Refinement(Field& field, const GreedyCover& greedy, const Placement& witnesses,
             std::uint64_t seed, packing::IntegerSolver* outside = nullptr)
      : field_(field), greedy_(greedy), outside_(outside), random_(seed) {
    learn(witnesses);
  }

  Count bound() const { return bound_; }
  Count work() const { return work_; }
  const Placement& witnesses() const { return witnesses_; }
  bool has_given_up() const { return has_given_up_; }
  bool can_share_work() const { return round_ && round_->tree && round_->tree->can_share_work(); }
  // Those of its covers that were too large, but may be good in parts.
  Placement take_sites() { return std::exchange(sites_, {}); }

  // Improves the `cover` or the bound, until the `goal` is met or the work is done.
  void run(Placement& cover, Goal goal, Count work, int threads, Control& control) {
    try {
      for (const Count end = work_ + work; work_ < end && !has_given_up_;) {
        control.leave_if_stopped();
        goal_ = {std::max(goal.enough, bound_), std::min<Count>(goal.too_many, size_of(cover))};
        if (goal_.enough >= goal_.too_many) return;
        if (!round_) begin_round(cover, control);
        if (!is_beaten()) raise_bound(std::max<Count>(end - work_, 1), threads, control);
        if (is_beaten()) realise(cover, control);
      }
    } catch (const TooLarge&) {
      has_given_up_ = true;
      work_ += 100 * field_.most_entries;
    }
  }

 private:
  // The work on one set of witnesses.
  struct Round {
    Model model;
    PartSearches searches;
    std::vector<Indices> covers;  // of the model's parts
    std::vector<Count> bounds;
    std::unique_ptr<set_cover::Branching> tree;
    Index tree_part = none;

    Round(Model given, Random& random)
        : model(std::move(given)),
          searches(model, random),
          covers(searches.covers()),
          bounds(covers.size(), 1) {}

    Count size() const {
      Count total = model.settled_count();
      for (const Indices& cover : covers) total += size_of(cover);
      return total;
    }
    Count bound() const {
      return std::accumulate(bounds.begin(), bounds.end(), model.settled_count());
    }
  };

  bool is_beaten() const { return round_->size() < goal_.too_many; }

  void begin_round(const Placement& cover, Control& control) {
    const bool goes_on = !last_.empty() && size_of(last_) < goal_.too_many;
    round_ = std::make_unique<Round>(
        relaxed_model(field_, witnesses_, goes_on ? last_ : cover, control, rings_), random_);
    const Count building = round_->model.work + budget::between_checks / 10;
    work_ += building;
    for (Count effort = building / 4; effort <= building; effort *= 2) {
      search(effort, control);
      if (is_beaten()) return;
    }
  }

  void search(Count work, Control& control) {
    work_ += round_->searches.run(work, goal_.enough, control);
    for (std::size_t part = 0; part < round_->covers.size(); ++part) {
      const Indices& found = round_->searches.covers()[part];
      if (found.size() < round_->covers[part].size()) round_->covers[part] = found;
    }
  }

  // Settles the parts one by one, the smallest first.
  void raise_bound(Count work, int threads, Control& control) {
    Round& round = *round_;
    Index part = 0;
    while (part < size_of(round.bounds) && round.bounds[part] >= size_of(round.covers[part]))
      ++part;
    if (part < size_of(round.bounds) && outside_ != nullptr) {
      const auto answer =
          set_cover::solve_outside(round.model.parts[part].matrix, *outside_, control);
      take(part, answer.bound, answer.cover);
      has_given_up_ = round.bounds[part] < size_of(round.covers[part]);
    } else if (part < size_of(round.bounds)) {
      branch(part, work, threads, control);
    }
    bound_ = std::max(bound_, round.bound());
  }

  void branch(Index part, Count work, int threads, Control& control) {
    Round& round = *round_;
    if (std::exchange(round.tree_part, part) != part) {
      round.tree =
          std::make_unique<set_cover::Branching>(round.model.parts[part].matrix, random_.next());
    }
    // To ask for fewer than would be enough for the whole is a waste.
    const Count known = size_of(round.covers[part]);
    const Count enough = known - (round.size() - goal_.enough);
    const Count before = round.tree->work();
    round.tree->run(std::min(std::max(round.bounds[part], enough), known - 1), work, threads,
                    control);
    const Count spent = round.tree->work() - before + 1;
    work_ += spent;
    take(part, round.tree->bound(), round.tree->take_cover());
    has_given_up_ = round.tree->has_given_up();
    if (round.bounds[part] < size_of(round.covers[part]) && !is_beaten())
      search(spent / 8, control);
  }

  void take(Index part, Count bound, std::optional<Indices> cover) {
    round_->bounds[part] = std::max(round_->bounds[part], bound);
    if (cover && cover->size() < round_->covers[part].size())
      round_->covers[part] = std::move(*cover);
  }

  void realise(Placement& cover, Control& control) {
    constexpr int most_slides = 3;
    const Placement centres = round_->model.centres(round_->covers);
    round_.reset();
    Slid slid = Sliding(field_, centres, random_).run();
    learn_rings(slid, centres, control);
    // From its new places a centre may have other neighbours, or move along another edge.
    for (int slides = 1; slides < most_slides && !slid.holes.empty(); ++slides) {
      Slid again = Sliding(field_, slid.centres, random_).run();
      if (again.holes.size() <= slid.holes.size()) slid = std::move(again);
    }
    work_ += (most_slides + 1) * slid.work;
    last_ = slid.centres;
    Placement mended = greedy_.complete(slid.centres);
    const bool is_better = mended.size() < cover.size();
    // A cycle that is too long by a hair needs many laps, but most are settled by far fewer.
    if (!learn(slid.witnesses) && !is_better) {
      if (size_of(slid.laps) > lap_witnesses_) lap_witnesses_ += lap_witnesses_ / 3 + 1;
      slid.laps.resize(std::min(size_of(slid.laps), lap_witnesses_));
      learn(slid.laps);
      learn(holes_of(centres, control));
    }
    if (is_better) {
      cover = std::move(mended);
    } else {
      sites_.insert(sites_.end(), mended.begin(), mended.end());
    }
  }

  void learn_rings(const Slid& slid, const Placement& centres, Control& control) {
    constexpr std::size_t many_laps = 200;  // in witnesses
    constexpr std::size_t most_tries = 4;
    if (slid.laps.size() < many_laps) return;
    for (std::size_t next = 0; next < std::min(slid.cycles.size(), most_tries); ++next) {
      std::optional<Ring> ring = ring_against(field_, slid.cycles[next], centres, control);
      work_ += slid.work;
      if (ring && learn(ring->ends)) rings_.push_back(std::move(*ring));
    }
  }

  // None of them is a witness yet, so every round makes progress.
  Placement holes_of(const Placement& centres, Control& control) {
    Balls balls(field_, centres, control);
    Holders holders(balls.size());
    Placement holes;
    balls.for_each_trough(holders, control, [&](const Spot& spot) {
      if (holders.balls().empty()) holes.push_back(spot.middle());
    });
    return holes;
  }

  // True if some are new.
  bool learn(const Placement& witnesses) {
    const std::size_t known = witnesses_.size();
    witnesses_.insert(witnesses_.end(), witnesses.begin(), witnesses.end());
    sort_without_repeats(witnesses_);
    return witnesses_.size() > known;
  }

  Field& field_;
  const GreedyCover& greedy_;
  packing::IntegerSolver* outside_;
  Random random_;
  Placement witnesses_;
  std::vector<Ring> rings_;
  Placement last_;  // cover of the witnesses, after sliding
  Placement sites_;
  Index lap_witnesses_ = 0;  // the most that a round takes
  std::unique_ptr<Round> round_;
  Goal goal_{};
  Count bound_ = 0;
  bool has_given_up_ = false;
  Count work_ = 0;
};

}  // namespace dispergraph::covering
