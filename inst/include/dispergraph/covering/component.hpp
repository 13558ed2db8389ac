// The best cover and bound of one component, and the jobs of a round that improve them.
//
// One job works on the bound. The others search for covers, each in a district, and together get
// as much work. They exchange results between rounds.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "prover.hpp"
#include "search/districts.hpp"
#include "search/pass.hpp"
#include "solution.hpp"

namespace dispergraph::covering {

using Jobs = std::vector<std::function<void()>>;

// From a similar radius.
struct Hints {
  Placement start, witnesses;
};

class Component {
 public:
  Component(Territory territory, Length radius, Hints hints, const Options& options,
            std::uint64_t seed)
      : territory_(std::move(territory)),
        radius_(radius),
        options_(options),
        arcs_(outgoing_arcs(territory_)),
        greedy_(territory_, arcs_, radius),
        random_(seed),
        cover_(greedy_.complete({})),
        dispersed_(dispersed_demand(territory_, arcs_, radius)),
        witnesses_(std::move(hints.witnesses)),
        bound_(size_of(dispersed_)) {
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

  // The jobs share nothing. If there is only one, it may use `threads` itself.
  void plan_round(Goal goal, int threads, Jobs& long_jobs, Jobs& short_jobs, Control& control) {
    constexpr int patience = 20;  // rounds without a gain, after which a tree gets most of the work
    if (!solvers_) solvers_ = std::make_unique<Solvers>(*this);
    goal.enough = std::max(goal.enough, bound_);
    ++rounds_;
    if (needs_no_search(goal)) {
      credit_ += search_effort() * size_of(cover_) / 4;
    } else if (solvers_->prover.can_share_work() && barren_rounds_ > patience && rounds_ % 8 != 0) {
      credit_ += 4 * search_work_;
    } else {
      plan_search(goal, short_jobs, control);
      credit_ += search_work_;
      threads = 1;
    }
    refined_ = cover_;
    long_jobs.emplace_back([this, goal, threads, &control] {
      bound_work_ = solvers_->prover.run(refined_, goal, credit_, threads, control);
    });
  }

  // Returns the work done.
  Count finish_round() {
    const Index before = size_of(cover_);
    const Count searched = passes_.empty() ? 0 : take_passes();
    if (refined_.size() < cover_.size()) offer(std::move(refined_), Method::witness_refinement);
    barren_rounds_ = size_of(cover_) < before ? 0 : barren_rounds_ + 1;
    if (solvers_->prover.bound() > bound_) {
      bound_ = solvers_->prover.bound();
      bounded_by_ = solvers_->prover.method();
    }
    credit_ = std::clamp<Count>(credit_ - bound_work_, -search_work_ / 2, 0);
    if (!is_open()) {
      witnesses_ = witnesses();
      solvers_.reset();
    }
    return searched + std::exchange(bound_work_, 0);
  }

 private:
  struct Solvers {
    Field bound_field, search_field;
    Prover prover;
    std::optional<Patchwork> patchwork;

    explicit Solvers(Component& owner)
        : bound_field(owner.territory_, owner.radius_, owner.most_entries()),
          search_field(owner.territory_, owner.radius_, owner.most_entries()),
          prover(bound_field, owner.greedy_, owner.dispersed_, owner.witnesses_, owner.cover_,
                 owner.random_.next(), outside_solver(owner.options_.search)) {}
  };

  bool needs_no_search(Goal goal) const {
    const Prover& prover = solvers_->prover;
    return (options_.search.seeks_bound && !prover.is_far_from(goal.too_many)) ||
           prover.refines_earlier(goal.too_many);
  }

  // Two jobs hold a few such lists each.
  Count most_entries() const { return options_.max_model_size / 4; }

  // One of the same size is taken too, so that the search drifts.
  void offer(Placement cover, Method method) {
    sort_without_repeats(cover);
    if (cover.size() > cover_.size()) return;
    if (cover.size() < cover_.size()) found_by_ = method;
    cover_ = std::move(cover);
  }

  // For each centre. Larger balls make every step dearer, and the first rounds are short.
  Count search_effort() const {
    const Count edges = territory_.edge_count() / size_of(cover_) + 1;
    const Count per_edge = budget::cover_pass_per_edge * std::min(2 * rounds_ - 1, 5) / 5;
    const Count least = budget::least_cover_pass * std::min(rounds_, 200);
    return std::max(per_edge * edges, least / size_of(cover_) + 1);
  }

  void plan_search(Goal goal, Jobs& jobs, Control& control) {
    constexpr Index district_size = 500;
    Placement sites = solvers_->prover.promising_sites(sites_per_centre_);
    if (size_of(cover_) >= 2 * district_size) {
      cut_districts(size_of(cover_) / district_size, sites, control);
    } else {
      passes_.push_back({cover_, std::move(sites)});
    }
    const auto effort = static_cast<Count>(static_cast<double>(search_effort()) *
                                           sites_per_centre_ / most_sites_per_centre);
    search_work_ = std::max(search_work_, effort * size_of(cover_) + 1);
    for (Index tile = 0; tile < size_of(passes_); ++tile) {
      if (passes_[tile].cover.empty()) continue;
      jobs.emplace_back([this, tile, effort, goal, seed = random_.next(), &control] {
        SearchPass& pass = passes_[tile];
        const Count work = effort * size_of(pass.cover) + budget::least_cover_pass;
        if (!districts_) return pass.run(solvers_->search_field, work, goal.enough, seed, control);
        Field field((*districts_)[tile].territory, radius_, most_entries());
        pass.run(field, work, 1, seed, control);
      });
    }
  }

  void cut_districts(Index count, const Placement& sites, Control& control) {
    if (!solvers_->patchwork) solvers_->patchwork.emplace(territory_, arcs_, cover_, control);
    const Tiling tiling = solvers_->patchwork->cut(count, random_, control);
    control.leave_if_stopped();
    districts_.emplace(territory_, arcs_, tiling, cover_, control);
    for (Index tile = 0; tile < tiling.size(); ++tile)
      passes_.push_back({(*districts_)[tile].cover});
    for (const Point& site : sites) {
      districts_->project(
          site, [&](Index tile, const Point& own) { passes_[tile].sites.push_back(own); });
    }
  }

  // Returns their work.
  Count take_passes() {
    Placement found;
    search_work_ = 0;
    bool had_too_many_sites = false;
    for (Index tile = 0; tile < size_of(passes_); ++tile) {
      for (const Point& centre : passes_[tile].cover) {
        found.push_back(districts_ ? districts_->lift(tile, centre) : centre);
      }
      search_work_ += passes_[tile].work;
      had_too_many_sites = had_too_many_sites || passes_[tile].had_too_many_sites;
    }
    if (had_too_many_sites) sites_per_centre_ = std::max(sites_per_centre_ / 2, 0.5);
    offer(std::move(found), Method::local_search);
    passes_.clear();
    districts_.reset();
    return search_work_;
  }

  static constexpr double most_sites_per_centre = 15;

  Territory territory_;
  Length radius_;
  const Options& options_;
  Lists arcs_;
  GreedyCover greedy_;
  Random random_;
  Placement cover_;  // sorted
  Placement dispersed_, witnesses_;
  Count bound_;
  Method found_by_ = Method::greedy;
  Method bounded_by_ = Method::dispersion_bound;
  std::unique_ptr<Solvers> solvers_;
  double sites_per_centre_ = most_sites_per_centre;
  int rounds_ = 0;
  int barren_rounds_ = 0;
  Count search_work_ = 0;  // in its last round
  Count credit_ = 0;       // the work that the bound may do
  // During a round.
  std::optional<Districts> districts_;
  std::vector<SearchPass> passes_;
  Placement refined_;
  Count bound_work_ = 0;
};

}  // namespace dispergraph::covering
