// The work on one component's bound: the linear program, and witness refinement once the gap is
// small or the program has stalled. If refinement gives up, the program gets as much work again.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "../packing/options.hpp"
#include "linear/linear_bound.hpp"
#include "refinement.hpp"

namespace dispergraph::covering {

inline packing::IntegerSolver* outside_solver(const packing::Options& options) {
  const bool is_wanted = options.prefer_integer_solver && options.integer_solver != nullptr;
  return is_wanted && options.integer_solver->takes_covers() ? options.integer_solver : nullptr;
}

class Prover {
 public:
  // The `earlier` witnesses are those of a similar radius, if there was one.
  Prover(Field& field, const GreedyCover& greedy, const Placement& dispersed, Placement earlier,
         const Placement& cover, std::uint64_t seed, packing::IntegerSolver* outside)
      : field_(field),
        greedy_(greedy),
        outside_(outside),
        random_(seed),
        linear_(dispersed, cover, random_.next()),
        has_earlier_(!earlier.empty()),
        earlier_(std::move(earlier)) {}

  Count bound() const { return std::max(linear_.bound(), refined_bound()); }
  Method method() const {
    if (linear_.bound() >= refined_bound()) return Method::linear_bound;
    return outside_ != nullptr ? Method::integer_program : Method::branching;
  }
  bool can_share_work() const { return refinement_ && refinement_->can_share_work(); }

  // The linear program has had its first rounds, and is still far short of this bound.
  bool is_far_from(Count too_many) const {
    return linear_.rounds() >= 6 && linear_.value() < 0.88 * static_cast<double>(too_many);
  }

  // With very few centres, nearly the same witnesses decide every radius near the optimum, and
  // refinement from them finds covers sooner than a search.
  bool refines_earlier(Count too_many) const {
    return has_earlier_ && has_huge_balls(2 * too_many);
  }

  Placement witnesses() const {
    return refinement_ ? refinement_->witnesses() : priced_witnesses();
  }

  // For the search: about `per_centre` sites, drawn by their shares, and those from refinement.
  Placement promising_sites(double per_centre) {
    Placement sites = refinement_ ? refinement_->take_sites() : Placement();
    for (const Program::Site& site : linear_.program().sites) {
      if (random_.uniform() < per_centre * site.share) sites.push_back(site.place);
    }
    return sites;
  }

  // May also find a smaller `cover`. Returns the work done, which may be more than was asked for.
  Count run(Placement& cover, Goal goal, Count work, int threads, Control& control) {
    Count done = 0;
    if (!earlier_.empty())
      go_on_from(std::exchange(earlier_, {}), std::min<Count>(goal.too_many, size_of(cover)));
    while (done < work && !refinement_) {
      const Count too_many = std::min<Count>(goal.too_many, size_of(cover));
      if (bound() >= too_many) return done;
      if (is_time_to_refine(too_many)) {
        refinement_.emplace(field_, greedy_, priced_witnesses(), random_.next(), outside_);
        break;
      }
      const Count spent = linear_.run_round(field_, control);
      done += spent;
      linear_credit_ -= spent;
    }
    if (!refinement_ || done >= work) return done;
    const Count before = refinement_->work();
    refinement_->run(cover, {std::max(goal.enough, bound()), goal.too_many}, work - done, threads,
                     control);
    done += refinement_->work() - before;
    if (refinement_->has_given_up()) {
      earlier_bound_ = refined_bound();
      linear_credit_ = refinement_->work();
      refinement_.reset();
    }
    return done;
  }

 private:
  Count refined_bound() const {
    return std::max(earlier_bound_, refinement_ ? refinement_->bound() : 0);
  }

  bool has_huge_balls(Count count) const { return field_.territory.edge_count() > 2000 * count; }

  void go_on_from(const Placement& witnesses, Count too_many) {
    if (refines_earlier(too_many)) {
      refinement_.emplace(field_, greedy_, witnesses, random_.next(), outside_);
    } else {
      linear_.go_on_from(witnesses, too_many);
    }
  }

  bool is_time_to_refine(Count too_many) const {
    constexpr double widest_gap = 4.5;
    // A small program has its witnesses sooner, and with huge balls its rounds cost more than they
    // save.
    const auto least_rounds =
        std::min<Count>(32, 4 + (has_huge_balls(too_many) ? 0 : 3 * too_many));
    const bool is_close = static_cast<double>(too_many) - linear_.value() < widest_gap;
    return linear_credit_ <= 0 &&
           (linear_.has_stalled() || (is_close && linear_.rounds() >= least_rounds));
  }

  Placement priced_witnesses() const {
    Placement witnesses;
    for (const Program::Witness& witness : linear_.program().witnesses) {
      if (witness.price > Program::negligible) witnesses.push_back(witness.place);
    }
    return witnesses;
  }

  Field& field_;
  const GreedyCover& greedy_;
  packing::IntegerSolver* outside_;
  Random random_;
  LinearBound linear_;
  bool has_earlier_;
  Placement earlier_;  // until the first run
  Count linear_credit_ = 0;
  std::optional<Refinement> refinement_;
  Count earlier_bound_ = 0;  // of those that gave up
};

}  // namespace dispergraph::covering
