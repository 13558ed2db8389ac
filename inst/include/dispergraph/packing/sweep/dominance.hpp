// Drops the states of a sweep that another state is sure to match.
//
// If state A is k ahead of state B, and the vertices that only A blocks lie in cliques whose
// heaviest members weigh k together, then any completion of B loses at most k when it is moved to
// A. A k-d tree on the bits finds A.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "frontier.hpp"

namespace dispergraph::packing {

template <int Words>
class Dominance {
 public:
  using Set = Bits<Words>;
  using State = SweepState<Words>;

  // No two states may block the same set. Returns the work done.
  static Count prune(std::vector<State>& states, const Frontier<Words>& frontier,
                     Control& control) {
    Dominance tree(states, frontier);
    tree.build(0, size_of(states));
    std::vector<State> kept;
    bool stopped = false;
    for (Index state = 0; state < size_of(states); ++state) {
      stopped = stopped || (state % 256 == 255 && control.should_stop());
      if (stopped || !tree.is_dominated(state)) kept.push_back(states[state]);
    }
    states = std::move(kept);
    return 12 * tree.visits_;
  }

 private:
  static constexpr Index leaf_size = 6;
  static constexpr Count most_visits = 200;  // for one state; a state that survives costs only time
  struct Node {
    Set blocked_by_all;
    Count best_value;
    Index first, last;
    Index second_child;  // the first child is the next node
  };

  Dominance(std::vector<State>& states, const Frontier<Words>& frontier)
      : states_(states), frontier_(frontier) {}

  // A bit on which the range differs, and that splits a sample evenly.
  int splitting_bit(Index first, Index last) {
    const Index count = last - first;
    const Index sample = std::min(count, 12);
    int best = none;
    Index least_imbalance = sample + 1;
    for (int attempt = 0; attempt < 6; ++attempt) {
      const Set& with = states_[first + random_.below(count)].blocked;
      const int bit = (with - states_[first + random_.below(count)].blocked).first();
      if (bit == none) continue;
      Index imbalance = -sample;
      for (Index next = 0; next < sample; ++next) {
        imbalance += states_[first + next * (count / sample)].blocked.has(bit) ? 2 : 0;
      }
      if (std::abs(imbalance) >= least_imbalance) continue;
      least_imbalance = std::abs(imbalance);
      best = bit;
    }
    return best;
  }

  // Moves the states that have the bit to the end, and returns the first. The order steers the
  // search, and std::partition() may leave any.
  Index split(Index first, Index last, int bit) {
    while (true) {
      while (first < last && !states_[first].blocked.has(bit)) ++first;
      while (first < last && states_[last - 1].blocked.has(bit)) --last;
      if (first == last) return first;
      std::swap(states_[first++], states_[--last]);
    }
  }

  // Each level uses up a bit, so the recursion is no deeper than the frontier is wide.
  Index build(Index first, Index last) {
    const Index name = size_of(nodes_);
    nodes_.emplace_back();
    Node node{states_[first].blocked, 0, first, last, none};
    const int bit = last - first > leaf_size ? splitting_bit(first, last) : none;
    if (bit == none) {
      for (Index state = first; state < last; ++state) {
        node.blocked_by_all = node.blocked_by_all & states_[state].blocked;
        node.best_value = std::max(node.best_value, states_[state].value);
      }
    } else {
      const Index middle = split(first, last, bit);
      const Index left = build(first, middle);
      const Index right = node.second_child = build(middle, last);
      node.blocked_by_all = nodes_[left].blocked_by_all & nodes_[right].blocked_by_all;
      node.best_value = std::max(nodes_[left].best_value, nodes_[right].best_value);
    }
    nodes_[name] = node;
    return name;
  }

  bool holds_more_than(Set vertices, Count lead) {
    ++visits_;
    while (lead >= 0) {
      const int slot = vertices.first();
      if (slot == none) return false;
      lead -= frontier_.weight(slot);
      vertices = vertices - frontier_.conflicts(slot);
    }
    return true;
  }

  bool fits_in_cliques(Set vertices, Count lead) const {
    while (lead > 0 && vertices.first() != none) {
      Count heaviest = 0;
      Set candidates = vertices;
      for (int slot = candidates.first(); slot != none; slot = candidates.first()) {
        vertices.remove(slot);
        heaviest = std::max(heaviest, frontier_.weight(slot));
        candidates = candidates & frontier_.conflicts(slot) & vertices;
      }
      lead -= heaviest;
    }
    return lead >= 0 && vertices.first() == none;
  }

  bool is_dominated(Index position) {
    const State state = states_[position];
    stack_.assign(1, 0);
    for (const Count last_visit = visits_ + most_visits; !stack_.empty() && visits_ < last_visit;) {
      const Index name = stack_.back();
      stack_.pop_back();
      const Node& node = nodes_[name];
      if (holds_more_than(node.blocked_by_all - state.blocked, node.best_value - state.value)) {
        continue;
      }
      if (node.second_child != none) {
        // The state's own side comes first: its rivals are mostly much like it.
        const bool in_second = position >= nodes_[name + 1].last;
        stack_.push_back(in_second ? name + 1 : node.second_child);
        stack_.push_back(in_second ? node.second_child : name + 1);
        continue;
      }
      for (Index rival = node.first; rival < node.last; ++rival) {
        const Count lead = states_[rival].value - state.value;
        if (lead < 0 || rival == position) continue;
        const Set lost = states_[rival].blocked - state.blocked;
        if (!holds_more_than(lost, lead) && fits_in_cliques(lost, lead)) return true;
      }
    }
    return false;
  }

  std::vector<State>& states_;
  const Frontier<Words>& frontier_;
  Random random_{1};
  std::vector<Node> nodes_;
  Indices stack_;
  Count visits_ = 0;
};

}  // namespace dispergraph::packing
