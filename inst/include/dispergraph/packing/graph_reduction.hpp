// Reductions of the conflict graph, run off worklists to a fixed point, or on a dense graph until
// they stop paying.
//
// Each rule either deletes a vertex that some optimum avoids, or lowers the optimum by exactly the
// weight of one vertex and logs how to get that back.
#pragma once

#include <algorithm>
#include <utility>

#include "../support/budgets.hpp"
#include "confinement.hpp"
#include "struction.hpp"

namespace dispergraph::packing {

class GraphReduction {
 public:
  // With `may_abandon`, a stop leaves the object unfinished, and the caller must not use it.
  GraphReduction(const ConflictGraph& graph, Control& control, bool may_abandon = false,
                 const Weights& weights = {}) {
    for (Index vertex = 0; vertex < graph.size(); ++vertex) {
      if (may_abandon && vertex % 4096 == 0 && control.should_stop()) return;
      graph_.add_vertex(Indices(graph[vertex].begin(), graph[vertex].end()),
                        weight_of(weights, vertex));
    }
    for (Index vertex = 0; vertex < size_of(weights); ++vertex) {
      if (weights[vertex] == 0) graph_.remove(vertex);
      is_weighted_ = is_weighted_ || weights[vertex] > 1;
    }
    graph_.credit = budget::least_step + budget::reductions_per_conflict * graph.item_count();
    // The cheaper rules go first, but a pass is finished before they return, to batch their work.
    for (int rule = 0; rule < ShrinkingGraph::rule_count && graph_.work <= graph_.credit &&
                       !control.should_stop();) {
      const Indices worklist = graph_.take_worklist(rule);
      run_pass(rule, worklist, control);
      rule = worklist.empty() ? rule + 1 : 0;
    }
    if (!may_abandon || !control.should_stop()) extract_kernel();
  }

  const ConflictGraph& reduced() const { return kernel_; }
  const Weights& weights() const { return kernel_weights_; }  // none is 0
  Count gain() const { return graph_.gain(); }

  Indices lift(Indices kernel_chosen) const {
    for (Index& vertex : kernel_chosen) vertex = kernel_vertices_[vertex];
    return graph_.unfolded(kernel_chosen);
  }

 private:
  enum Rule { domination, confinement, struction };

  void run_pass(int rule, const Indices& worklist, Control& control) {
    Count next_check = graph_.work;
    for (const Index vertex : worklist) {
      if (graph_.work >= next_check) {
        if (graph_.work > graph_.credit || control.should_stop()) return;
        next_check = graph_.work + budget::between_checks;
      }
      graph_.mark_seen(vertex, rule);
      if (!graph_.is_alive(vertex)) continue;
      if (rule == domination) remove_dominated_neighbours(vertex);
      if (rule == confinement && confinement_.is_unconfined(graph_, vertex)) graph_.remove(vertex);
      if (rule == struction)
        is_weighted_ ? SetStruction(graph_, vertex).apply() : fold_into_pairs(graph_, vertex);
    }
  }

  // A neighbour that conflicts with all that `vertex` does, and is no heavier, can be swapped for
  // it.
  void remove_dominated_neighbours(Index vertex) {
    if (graph_.degree(vertex) == 0) return graph_.fold(vertex, {});
    candidates_ = graph_.neighbours(vertex);
    if (is_weighted_)
      clear_candidates([&](Index other) { return graph_.weight(other) > graph_.weight(vertex); });
    while (!candidates_.empty()) {
      const Index candidate = candidates_.back();
      candidates_.pop_back();
      // A neighbour that clears this candidate clears most others too, the more so if it has few
      // conflicts.
      graph_.mark_around(candidate);
      Index clearer = none;
      for (const Index other : graph_.neighbours(vertex)) {
        if (!graph_.marks.has(other) &&
            (clearer == none || graph_.degree(other) < graph_.degree(clearer))) {
          clearer = other;
        }
      }
      if (clearer == none) {
        graph_.remove(candidate);
        continue;
      }
      graph_.mark_around(clearer);
      clear_candidates([&](Index other) { return !graph_.marks.has(other); });
    }
  }

  template <class IsCleared>
  void clear_candidates(IsCleared is_cleared) {
    candidates_.erase(std::remove_if(candidates_.begin(), candidates_.end(), is_cleared),
                      candidates_.end());
  }

  void extract_kernel() {
    for (Index vertex = 0; vertex < graph_.size(); ++vertex) {
      if (graph_.is_alive(vertex)) kernel_vertices_.push_back(vertex);
    }
    const Indices position = positions_of(kernel_vertices_, graph_.size());
    for (const Index vertex : kernel_vertices_) {
      for (const Index neighbour : graph_.neighbours(vertex)) kernel_.add_item(position[neighbour]);
      kernel_.close_list();
    }
    kernel_weights_ = select_weights(graph_.weights(), kernel_vertices_);
    graph_.release_lists();
  }

  ShrinkingGraph graph_;
  bool is_weighted_ = false;
  Confinement confinement_;
  Indices candidates_;
  ConflictGraph kernel_;
  Weights kernel_weights_;
  Indices kernel_vertices_;
};

}  // namespace dispergraph::packing
