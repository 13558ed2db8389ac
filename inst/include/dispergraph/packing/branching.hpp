// Branch and reduce, which settles any piece in the end: is there a packing of a given weight?
//
// Each node is reduced, bounded by its own linear program, stripped of the vertices whose reduced
// cost rules them out, and swept. Only if all that fails is one vertex taken or left out.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "graph_reduction.hpp"
#include "relaxation.hpp"
#include "sweep/sweep.hpp"

namespace dispergraph::packing {

class Branching {
 public:
  static constexpr Index default_sweep_states = 32;

  // Every packing that weighs `needed` or more lies within `candidates`.
  Branching(const ConflictGraph& graph, Indices candidates, Count needed, std::uint64_t seed,
            Index sweep_states = default_sweep_states, Weights weights = {})
      : graph_(graph),
        weights_(std::move(weights)),
        needed_(needed),
        sweep_states_(sweep_states),
        random_(seed) {
    open_.push_back({nullptr, std::move(candidates), none, needed});
  }

  Count needed() const { return needed_; }
  bool is_finished() const { return open_.empty(); }
  // Once finished, nothing here means that no such packing exists.
  const std::optional<Indices>& found() const { return found_; }

  // Settles or splits one node, and returns the work done.
  Count advance(Control& control) {
    Count work = 0;
    Branch branch = open_.back();
    const ConflictGraph graph = induced_graph(graph_of(branch.parent.get()), branch.vertices);
    const Weights weights = select_weights(weights_of(branch.parent.get()), branch.vertices);
    const auto node = std::make_shared<const Node>(
        Node{std::move(branch), {graph, control, /*may_abandon=*/false, weights}});
    work += 100 * graph.item_count();
    std::vector<Branch> children = examine(node, work, control);
    // A stopped node proves nothing, so it stays open.
    if (control.should_stop()) return work;
    open_.pop_back();
    open_.insert(open_.end(), children.begin(), children.end());
    if (found_) open_.clear();
    return work + 10'000;
  }

 private:
  struct Node;
  struct Branch {
    std::shared_ptr<const Node> parent;
    Indices vertices;  // of the parent's kernel
    Index taken;       // one more vertex of it, or `none`
    Count needed;      // among `vertices`
  };
  struct Node {
    Branch branch;
    GraphReduction reduction;
  };

  const ConflictGraph& graph_of(const Node* node) const {
    return node == nullptr ? graph_ : node->reduction.reduced();
  }

  const Weights& weights_of(const Node* node) const {
    return node == nullptr ? weights_ : node->reduction.weights();
  }

  std::vector<Branch> examine(const std::shared_ptr<const Node>& node, Count& work,
                              Control& control) {
    const ConflictGraph& kernel = graph_of(node.get());
    const Weights& weights = weights_of(node.get());
    const Count needed = node->branch.needed - node->reduction.gain();
    if (needed <= 0) report(node.get(), {});
    if (needed <= 0 || total_weight(weights, kernel.size()) < needed) return {};

    Relaxation relaxation(kernel, random_.next(), weights);
    while (!relaxation.cliques_are_spent() && !control.should_stop()) {
      work += relaxation.add_cliques(control);
      if (relaxation.prices()->bound() < needed) return {};
    }
    if (control.should_stop()) return {};
    if (const auto sweep = start_sweep(kernel, relaxation.prices(), needed, sweep_states_, 2,
                                       random_, control, work, weights)) {
      work += sweep->advance(std::numeric_limits<Count>::max(), control);
      if (!sweep->is_finished()) return {};
      const SweepResult result = sweep->result();
      if (!result.packing.empty()) report(node.get(), result.packing);
      if (found_ || result.upper_bound < needed) return {};
    }
    return split(node, relaxation.prices()->vertices_that_can_reach(needed),
                 relaxation.program().values(), needed);
  }

  // On an undecided vertex with many conflicts. The branch that takes it is explored first.
  std::vector<Branch> split(const std::shared_ptr<const Node>& node, Indices without,
                            const std::vector<float>& values, Count needed) const {
    const ConflictGraph& kernel = graph_of(node.get());
    const Weights& weights = weights_of(node.get());
    if (without.empty()) return {};
    const auto merit = [&](Index vertex) {
      const float doubt = 0.01F + std::min(values[vertex], 1 - values[vertex]);
      return doubt * static_cast<float>(value_of(weights, kernel[vertex]));
    };
    const auto best = std::max_element(without.begin(), without.end(),
                                       [&](Index a, Index b) { return merit(a) < merit(b); });
    const Index pivot = *best;
    without.erase(best);
    Marks blocked(kernel.size());
    blocked.assign(kernel[pivot]);
    Indices with;
    std::copy_if(without.begin(), without.end(), std::back_inserter(with),
                 [&](Index vertex) { return !blocked.has(vertex); });
    return {{node, without, none, needed}, {node, with, pivot, needed - weight_of(weights, pivot)}};
  }

  void report(const Node* node, Indices packing) {
    for (; node != nullptr; node = node->branch.parent.get()) {
      packing = node->reduction.lift(packing);
      for (Index& vertex : packing) vertex = node->branch.vertices[vertex];
      if (node->branch.taken != none) packing.push_back(node->branch.taken);
    }
    found_ = std::move(packing);
  }

  const ConflictGraph& graph_;
  Weights weights_;
  Count needed_;
  Index sweep_states_;
  Random random_;
  std::vector<Branch> open_;
  std::optional<Indices> found_;
};

}  // namespace dispergraph::packing
