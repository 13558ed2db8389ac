// The best cover and bound of one component, and the jobs of a round that improve them.
//
// Some jobs work on the bound, each on a tile, or one on refinement. The others search for covers,
// each in a district. They exchange results between rounds.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "../rounds/pacing.hpp"
#include "prover.hpp"
#include "search/districts.hpp"
#include "search/pass.hpp"
#include "solution.hpp"

namespace dispergraph::covering {

using CoverRound = Round<bound::TileJob, SearchJob>;

// From a similar radius.
struct Hints {
  Placement start, witnesses;
};

class Component {
 public:
  Component(Territory territory, Length radius, Hints hints, const Task& task, std::uint64_t seed)
      : territory_(std::move(territory)),
        radius_(radius),
        task_(task),
        arcs_(outgoing_arcs(territory_)),
        greedy_(territory_, arcs_, radius),
        random_(seed),
        cover_(greedy_.complete({})),
        witnesses_(std::move(hints.witnesses)),
        bound_(size_of(dispersed_demand(territory_, arcs_, radius))) {
    sort_points(cover_);
    if (!hints.start.empty()) offer(greedy_.complete(hints.start), Method::start);
    // A witness in a hanging tree has come back to its root, and the tree is now one edge.
    for (Point& witness : witnesses_) {
      if (!witness.is_vertex()) continue;
      for (const Index arc : arcs_[witness.vertex]) {
        const Index head = territory_.head(arc);
        if (arcs_[head].size() == 1 && territory_.is_needed_vertex(head)) witness.vertex = head;
      }
    }
    sort_without_repeats(witnesses_);
  }
  Component(const Component&) = delete;
  Component& operator=(const Component&) = delete;

  const Placement& cover() const { return cover_; }
  Count bound() const { return bound_; }
  bool is_open() const { return bound_ < size_of(cover_); }
  Placement witnesses() const { return solvers_ ? solvers_->prover.witnesses() : witnesses_; }
  Methods methods() const { return {found_by_, bounded_by_}; }

  // If it gets only one job, that may use `threads` itself.
  void plan_round(Goal goal, int threads, CoverRound& round, Control& control) {
    if (!solvers_) solvers_ = std::make_unique<Solvers>(*this);
    goal.enough = std::max(goal.enough, bound_);
    ++rounds_;
    if (solvers_->prover.refines(std::min<Count>(goal.too_many, size_of(cover_)))) {
      stage_ = Stage::refinement;
      plan_refinement(goal, threads, round, control);
    } else if (lone_searches_ > 0) {
      stage_ = Stage::search;
      --lone_searches_;
      plan_search(goal, paced_work(), round, control);
    } else {
      stage_ = Stage::tiles;
      plan_tiles(goal, round, control);
    }
  }

  // Returns the work done.
  Count finish_round() {
    Prover& prover = solvers_->prover;
    const Index before = size_of(cover_);
    const Count searched = searches_.empty() ? 0 : take_searches();
    if (stage_ == Stage::refinement) {
      if (refined_.size() < cover_.size()) offer(std::move(refined_), Method::witness_refinement);
      credit_ = std::clamp<Count>(credit_ - bound_work_, -search_work_ / 2, 0);
    } else if (stage_ == Stage::search) {
      solvers_->pacing.note_search(before - size_of(cover_), searched);
    } else {
      prover.end_linear_round();
      bound_work_ = prover.linear.last_work();
      solvers_->pacing.end_round(prover.linear, before - size_of(cover_), searched);
    }
    barren_rounds_ = size_of(cover_) < before ? 0 : barren_rounds_ + 1;
    if (prover.bound() > bound_) {
      bound_ = prover.bound();
      bounded_by_ = prover.method();
    }
    if (!is_open()) {
      witnesses_ = witnesses();
      solvers_.reset();
    }
    return searched + std::exchange(bound_work_, 0);
  }

 private:
  enum class Stage : std::uint8_t { tiles, search, refinement };

  struct Solvers {
    Field bound_field, search_field;
    Prover prover;
    Pacing pacing{0.7};
    Patchwork patchwork;

    explicit Solvers(Component& owner)
        : bound_field(owner.territory_, owner.radius_, owner.most_entries()),
          search_field(owner.territory_, owner.radius_, owner.most_entries()),
          prover(bound_field, owner.greedy_, owner.witnesses_, size_of(owner.cover_), owner.task_,
                 owner.random_.next()),
          patchwork(owner.territory_, owner.arcs_, owner.cover_, Control()) {}
  };

  void plan_tiles(Goal goal, CoverRound& round, Control& control) {
    BoundRounds& linear = solvers_->prover.linear;
    Tiling tiling = solvers_->patchwork.cut(linear.tile_count(), random_, control);
    control.leave_if_stopped();
    // A probe for an answer needs the tiles mostly for their hints. Its searches come after them,
    // so that the hints are fresh and the search that succeeds ends the probe.
    if (task_.options.search.seeks_answer) {
      lone_searches_ = 2;
    } else if (!needs_no_search(goal)) {
      plan_search(goal, paced_work(), round, control);
    }
    linear.tiles.begin_round(std::move(tiling));
    linear.plan(round, random_.next());
  }

  Count paced_work() const {
    return static_cast<Count>(solvers_->pacing.search_work(solvers_->prover.linear));
  }

  // It gets as much work as a pass of the search.
  void plan_refinement(Goal goal, int threads, CoverRound& round, Control& control) {
    constexpr int patience = 20;  // rounds without a gain, after which a tree gets most of the work
    const bool searches =
        !needs_no_search(goal) &&
        !(solvers_->prover.can_share_work() && barren_rounds_ > patience && rounds_ % 8 != 0);
    refined_ = cover_;
    // An outside solver needs the caller's thread, which the first job gets.
    round.add_own([this, goal, threads = searches ? 1 : threads, &control] {
      try {
        if (credit_ > 0)
          bound_work_ = solvers_->prover.refine(refined_, goal, credit_, threads, control);
      } catch (const Control::Stopped&) {
        // What it had before stands.
      }
    });
    if (searches) plan_search(goal, 0, round, control);
    credit_ += searches                ? search_work_
               : needs_no_search(goal) ? pass_effort() * size_of(cover_) / 4
                                       : 4 * search_work_;
  }

  bool needs_no_search(Goal goal) const {
    const Prover& prover = solvers_->prover;
    return (task_.options.search.seeks_bound && !prover.is_far_from(goal.too_many)) ||
           prover.refines_alone(goal.too_many);
  }

  // Two jobs hold a few such lists each.
  Count most_entries() const { return task_.options.max_model_size / 4; }

  // One of the same size is taken too, so that the search drifts.
  void offer(Placement cover, Method method) {
    sort_without_repeats(cover);
    if (cover.size() > cover_.size()) return;
    if (cover.size() < cover_.size()) found_by_ = method;
    cover_ = std::move(cover);
  }

  // For each centre. Larger balls make every step dearer, and the first rounds are short.
  Count pass_effort() const {
    const Count edges = territory_.edge_count() / size_of(cover_) + 1;
    const Count per_edge = budget::cover_pass_per_edge * std::min(2 * rounds_ - 1, 5) / 5;
    const Count least = budget::least_cover_pass * std::min(rounds_, 200);
    return std::max(per_edge * edges, least / size_of(cover_) + 1);
  }

  void plan_search(Goal goal, Count work, CoverRound& round, Control& control) {
    auto per_centre = static_cast<double>(pass_effort());
    if (work > 0)
      per_centre = std::min(per_centre, static_cast<double>(work) / 2 / size_of(cover_));
    const auto effort = [&](Index size, Count enough) {
      const double share = static_cast<double>(size) / size_of(cover_);
      return SearchEffort{static_cast<Count>(static_cast<double>(work) * share),
                          static_cast<Count>(per_centre * size) + budget::least_cover_pass, enough,
                          sites_per_centre_, random_.next()};
    };
    search_work_ = std::max(search_work_, static_cast<Count>(per_centre * size_of(cover_)) + 1);
    std::vector<Hint> hints = solvers_->prover.hints();
    const Index count = tile_count(size_of(cover_), 250, 6, 500);
    if (count == 1) {
      searches_.push_back({cover_, std::move(hints), effort(size_of(cover_), goal.enough)});
      round.add_own([this, &control] { searches_[0].run(solvers_->search_field, control); });
      return;
    }
    const Tiling tiling = solvers_->patchwork.cut(count, random_, control);
    control.leave_if_stopped();
    districts_.emplace(territory_, arcs_, tiling, cover_, control);
    for (Index tile = 0; tile < tiling.size(); ++tile) {
      Districts::District& own = (*districts_)[tile];
      searches_.push_back({own.cover, {}, effort(size_of(own.cover), 1)});
    }
    for (const auto& [site, value] : hints) {
      districts_->project(site, [&, value = value](Index tile, const Point& own) {
        searches_[tile].hints.push_back({own, value});
      });
    }
    round.add_tiles(
        tiling.weights, static_cast<double>(std::max(work, search_work_)),
        [this](Index tile) {
          return SearchJob{searches_[tile], (*districts_)[tile].territory, radius_, most_entries()};
        },
        [this](Index tile, SearchJob job) { searches_[tile] = std::move(job); });
  }

  // Returns their work.
  Count take_searches() {
    Placement found;
    Count work = 0;
    for (Index tile = 0; tile < size_of(searches_); ++tile) {
      for (const Point& centre : searches_[tile].cover) {
        found.push_back(districts_ ? districts_->lift(tile, centre) : centre);
      }
      work += searches_[tile].work;
      sites_per_centre_ = std::min(sites_per_centre_, searches_[tile].effort.sites_per_centre);
    }
    sites_per_centre_ = std::max(sites_per_centre_, 0.5);
    offer(std::move(found), Method::local_search);
    searches_.clear();
    districts_.reset();
    search_work_ = stage_ == Stage::refinement ? work : 0;
    return work;
  }

  Territory territory_;
  Length radius_;
  const Task& task_;
  Lists arcs_;
  GreedyCover greedy_;
  Random random_;
  Placement cover_;  // sorted
  Placement witnesses_;
  Count bound_;
  Method found_by_ = Method::greedy;
  Method bounded_by_ = Method::dispersion_bound;
  std::unique_ptr<Solvers> solvers_;
  double sites_per_centre_ = 15;
  int rounds_ = 0;
  int barren_rounds_ = 0;
  int lone_searches_ = 0;  // rounds, before the next one of tiles
  Count search_work_ = 0;  // of a pass, while refining
  Count credit_ = 0;       // the work that refinement may do
  // During a round.
  std::optional<Districts> districts_;
  Stage stage_ = Stage::tiles;
  std::vector<SearchPasses> searches_;
  Placement refined_;
  Count bound_work_ = 0;
};

}  // namespace dispergraph::covering
