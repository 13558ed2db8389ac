// The work on one component's bound: the tiled bound, and witness refinement once the gap is small
// or the tiles have stalled. If refinement gives up, the tiles get as much work again.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "../packing/options.hpp"
#include "../rounds/bound_rounds.hpp"
#include "../siting/task.hpp"
#include "refinement.hpp"
#include "search/pass.hpp"

namespace dispergraph::covering {

inline packing::IntegerSolver* outside_solver(const packing::Options& options) {
  const bool is_wanted = options.prefer_integer_solver && options.integer_solver != nullptr;
  return is_wanted && options.integer_solver->takes_covers() ? options.integer_solver : nullptr;
}

class Prover {
 public:
  BoundRounds linear;

  // The `earlier` witnesses are those of a similar radius, if there was one.
  Prover(Field& field, const GreedyCover& greedy, Placement earlier, Index weight, const Task& task,
         std::uint64_t seed)
      : linear(bound::TiledBound({field.territory, field.radius, Placement(), earlier}), weight,
               task.options.max_model_size),
        field_(field),
        greedy_(greedy),
        outside_(outside_solver(task.options.search)),
        random_(seed),
        is_probe_(task.wanted.has_value()),
        earlier_(std::move(earlier)) {}

  Count bound() const { return std::max(linear_bound(), refined_bound()); }
  Method method() const {
    if (linear_bound() >= refined_bound()) return Method::linear_bound;
    return outside_ != nullptr ? Method::integer_program : Method::branching;
  }
  bool can_share_work() const { return refinement_ && refinement_->can_share_work(); }

  // The linear program has had its first passes, and is still far short of this bound.
  bool is_far_from(Count too_many) const {
    return linear.passes_done() >= 6 && linear_value() < 0.88 * static_cast<double>(too_many);
  }

  // With very few centres, a probe's refinement finds covers sooner than a search.
  bool refines_alone(Count too_many) const {
    return refinement_ && is_probe_ && has_huge_balls(2 * too_many);
  }

  Placement witnesses() const {
    return refinement_ ? refinement_->witnesses() : priced_witnesses();
  }

  // For the search: the sites of the linear program, and those from refinement.
  std::vector<Hint> hints() {
    const bound::Coarse& coarse = linear.tiles.coarse();
    std::vector<Hint> hints;
    for (const auto& [edge, first, last, value] : linear.tiles.whole.shares) {
      const Length position = random_.below(2) == 0 ? first : last;
      Point site = coarse.exact_place(coarse.network().point_on_edge(edge, 2 * position));
      hints.push_back({site, value});
    }
    for (const Point& site : refinement_ ? refinement_->take_sites() : Placement())
      hints.push_back({site, 2});
    return hints;
  }

  // Decides whether the next round is one of refinement.
  bool refines(Count too_many) {
    const Placement earlier = std::exchange(earlier_, {});
    if (wants_only_witnesses(too_many)) linear.start_with_one_pass();
    // With very few centres, nearly the same witnesses decide every radius near the optimum.
    if (!earlier.empty() && has_huge_balls(2 * too_many)) {
      refinement_.emplace(field_, greedy_, earlier, random_.next(), outside_);
    } else if (!refinement_ && is_time_to_refine(too_many)) {
      refinement_.emplace(field_, greedy_, priced_witnesses(), random_.next(), outside_);
    }
    return refinement_.has_value();
  }

  void end_linear_round() {
    linear.end_round();
    linear_credit_ -= linear.last_work();
  }

  // May also find a smaller `cover`. Returns the work done, which may be more than was asked for.
  Count refine(Placement& cover, Goal goal, Count work, int threads, Control& control) {
    const Count before = refinement_->work();
    refinement_->run(cover, {std::max(goal.enough, bound()), goal.too_many}, work, threads,
                     control);
    const Count done = refinement_->work() - before;
    if (refinement_->has_given_up()) {
      earlier_bound_ = refined_bound();
      linear_credit_ = refinement_->work();
      refinement_.reset();
    }
    return done;
  }

 private:
  double linear_value() const { return std::max(-linear.value(), 0.0); }
  Count linear_bound() const { return static_cast<Count>(std::ceil(linear_value())); }

  Count refined_bound() const {
    return std::max(earlier_bound_, refinement_ ? refinement_->bound() : 0);
  }

  bool has_huge_balls(Count count) const {
    return field_.territory.edge_count() > budget::huge_ball_for_pricing * count;
  }

  // A pass over huge balls costs as much as several probes that refine.
  bool wants_only_witnesses(Count too_many) const { return is_probe_ && has_huge_balls(too_many); }

  bool is_time_to_refine(Count too_many) const {
    constexpr double widest_gap = 4.5;
    // A small program has its witnesses sooner, and with huge balls its passes cost more than they
    // save.
    const Count least_passes =
        has_huge_balls(too_many) ? linear.first_passes() : std::min<Count>(32, 3 + 3 * too_many);
    const bool is_close = static_cast<double>(too_many) - linear_value() < widest_gap;
    return linear_credit_ <= 0 &&
           (linear.is_spent() || (is_close && linear.passes_done() >= least_passes));
  }

  Placement priced_witnesses() const {
    Placement witnesses;
    for (const bound::PricedRow& row : linear.tiles.whole.rows) {
      if (row.price > bound::full_price / 1000 && !row.is_cut())
        witnesses.push_back(linear.tiles.coarse().exact_place(row.witness));
    }
    return witnesses;
  }

  Field& field_;
  const GreedyCover& greedy_;
  packing::IntegerSolver* outside_;
  Random random_;
  bool is_probe_;
  Placement earlier_;  // until the first round
  Count linear_credit_ = 0;
  std::optional<Refinement> refinement_;
  Count earlier_bound_ = 0;  // of those that gave up
};

}  // namespace dispergraph::covering
