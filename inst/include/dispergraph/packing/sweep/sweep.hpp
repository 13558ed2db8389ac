// Dynamic programming across a conflict graph, one vertex at a time.
//
// A state is the set of frontier vertices that the choices so far block. States are dropped if they
// are dominated, or if their bound shows that they cannot reach the value that is needed; both keep
// the sweep exact. If too many remain, only those with the best bounds go on (a beam search), and
// the best bound among the others is still a bound on what was missed.
#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <vector>

#include "dominance.hpp"
#include "order.hpp"
#include "outlook.hpp"

namespace dispergraph::packing {

struct SweepResult {
  Indices packing;        // empty unless it reaches the value that was needed
  Count upper_bound = 0;  // at least the needed value less one
};

class Sweep {
 public:
  static constexpr Index max_width = 512;

  virtual ~Sweep() = default;
  // Goes on for about `budget` work, and returns the work done.
  virtual Count advance(Count budget, Control& control) = 0;
  virtual bool is_finished() const = 0;
  virtual SweepResult result() const = 0;
};

struct SweepPlan {
  std::shared_ptr<const Prices> prices;
  SweepOrder order;  // holds every vertex of every packing of the needed value
  Count needed = 0;
  Index max_states = 0;
  Weights weights{};
};

template <int Words>
class FixedWidthSweep final : public Sweep {
 public:
  FixedWidthSweep(const ConflictGraph& graph, SweepPlan plan)
      : plan_(std::move(plan)),
        frontier_(graph, plan_.order.vertices, plan_.weights),
        outlook_(graph, *plan_.prices, frontier_),
        missed_bound_(plan_.needed - 1) {}

  Count advance(Count budget, Control& control) override {
    work_ = 0;
    while (!is_finished() && work_ < budget) {
      decide(plan_.order.vertices[next_++]);
      if (2 * size_of(states_) < 3 * size_after_merge_ + 16) continue;
      thin_out(control);
      if (control.should_stop()) break;
    }
    return work_;
  }

  bool is_finished() const override {
    return states_.empty() || next_ == size_of(plan_.order.vertices);
  }

  SweepResult result() const override {
    const auto best =
        std::max_element(states_.begin(), states_.end(),
                         [](const State& a, const State& b) { return a.value < b.value; });
    if (best == states_.end() || best->value < plan_.needed) return {{}, missed_bound_};
    Indices packing;
    for (Index step = best->trail; step != none; step = trail_[step].earlier) {
      packing.push_back(trail_[step].vertex);
    }
    return {packing, std::max(missed_bound_, best->value)};
  }

 private:
  using State = SweepState<Words>;
  struct Step {
    Index vertex;
    Index earlier;
  };

  void decide(Index vertex) {
    const auto decision = frontier_.decide(vertex, [&](Index other) { outlook_.opened(other); });
    const std::size_t count = states_.size();
    for (std::size_t next = 0; next < count; ++next) {
      const State state = states_[next];
      if (state.blocked.has(decision.slot)) {
        states_[next].blocked.remove(decision.slot);
      } else {
        states_.push_back({state.blocked | decision.neighbours,
                           state.value + frontier_.weight(decision.slot), size_of(trail_)});
        trail_.push_back({vertex, state.trail});
      }
    }
    work_ += 200 + 4 * static_cast<Count>(count);
  }

  // The cheap filters run often, and the dear one only when the states have doubled.
  void thin_out(Control& control) {
    merge_equal_states();
    outlook_.refresh();
    keep_best_bounds(std::numeric_limits<Index>::max());
    if (size_of(states_) > 2 * size_after_pruning_ + 8 || size_of(states_) > plan_.max_states) {
      work_ += Dominance<Words>::prune(states_, frontier_, control);
      if (size_of(states_) > plan_.max_states) keep_best_bounds(plan_.max_states);
      size_after_pruning_ = size_of(states_);
    }
    size_after_merge_ = size_of(states_);
    size_after_pruning_ = std::min(size_after_pruning_, size_after_merge_);
    if (trail_.size() > 2 * live_trail_ + 100'000) forget_dead_steps();
    work_ += outlook_.take_work();
  }

  void merge_equal_states() {
    std::size_t buckets = 1;
    while (buckets < 2 * states_.size()) buckets *= 2;
    table_.assign(buckets, none);
    Index kept = 0;
    for (const State& state : states_) {
      std::size_t bucket = typename Bits<Words>::Hash()(state.blocked) & (buckets - 1);
      while (table_[bucket] != none && !(states_[table_[bucket]].blocked == state.blocked)) {
        bucket = (bucket + 1) & (buckets - 1);
      }
      if (table_[bucket] == none) {
        table_[bucket] = kept;
        states_[kept++] = state;
      } else if (states_[table_[bucket]].value < state.value) {
        states_[table_[bucket]] = state;
      }
    }
    work_ += 20 * Count{size_of(states_)};
    states_.resize(kept);
  }

  void keep_best_bounds(Index count) {
    bounds_.clear();
    for (const State& state : states_) bounds_.push_back(outlook_.bound(state));
    Count cutoff = std::min(plan_.needed, plan_.prices->bound() + 1) * plan_.prices->unit;
    Index ties = size_of(states_);
    if (count < size_of(states_)) {
      std::vector<Count> ranked = bounds_;
      std::nth_element(ranked.begin(), ranked.begin() + count, ranked.end(), std::greater<>());
      cutoff = ranked[count];
      ties = static_cast<Index>(std::count(ranked.begin(), ranked.begin() + count, cutoff));
      missed_bound_ = std::max(missed_bound_, cutoff / plan_.prices->unit);
    }
    std::size_t kept = 0;
    for (std::size_t next = 0; next < states_.size(); ++next) {
      if (bounds_[next] > cutoff || (bounds_[next] == cutoff && ties-- > 0)) {
        states_[kept++] = states_[next];
      }
    }
    states_.resize(kept);
  }

  void forget_dead_steps() {
    Indices renamed(trail_.size(), none);
    for (const State& state : states_) {
      for (Index step = state.trail; step != none && renamed[step] == none;
           step = trail_[step].earlier) {
        renamed[step] = 0;
      }
    }
    const auto new_name = [&](Index step) { return step == none ? none : renamed[step]; };
    live_trail_ = 0;
    for (std::size_t step = 0; step < trail_.size(); ++step) {
      if (renamed[step] == none) continue;
      renamed[step] = static_cast<Index>(live_trail_);
      trail_[live_trail_++] = {trail_[step].vertex, new_name(trail_[step].earlier)};
    }
    trail_.resize(live_trail_);
    for (State& state : states_) state.trail = new_name(state.trail);
  }

  SweepPlan plan_;
  Frontier<Words> frontier_;
  Outlook<Words> outlook_;
  Count missed_bound_;
  Index next_ = 0;
  std::vector<State> states_{State{}};
  std::vector<Step> trail_;
  std::size_t live_trail_ = 0;
  Index size_after_merge_ = 1;
  Index size_after_pruning_ = 1;
  Indices table_;
  std::vector<Count> bounds_;
  Count work_ = 0;
};

// Looks for a packing that weighs at least `needed`. Null if the graph is too wide.
inline std::unique_ptr<Sweep> start_sweep(const ConflictGraph& graph,
                                          std::shared_ptr<const Prices> prices, Count needed,
                                          Index max_states, int order_tries, Random& random,
                                          Control& control, Count& work,
                                          const Weights& weights = {}) {
  const Indices candidates = prices->vertices_that_can_reach(needed);
  const ConflictGraph restricted = induced_graph(graph, candidates);
  OrderSearch search(restricted, Sweep::max_width, random);
  SweepPlan plan{std::move(prices), search.best_of(order_tries, control), needed, max_states,
                 weights};
  work += search.work();
  if (std::isinf(plan.order.cost) || plan.order.width > Sweep::max_width) return nullptr;
  for (Index& vertex : plan.order.vertices) vertex = candidates[vertex];
  const Index width = plan.order.width;
  if (width <= 64) return std::make_unique<FixedWidthSweep<1>>(graph, std::move(plan));
  if (width <= 128) return std::make_unique<FixedWidthSweep<2>>(graph, std::move(plan));
  if (width <= 256) return std::make_unique<FixedWidthSweep<4>>(graph, std::move(plan));
  return std::make_unique<FixedWidthSweep<8>>(graph, std::move(plan));
}

}  // namespace dispergraph::packing
