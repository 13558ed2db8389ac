// The frontier of a sweep: its vertices hold slots, so that a set of them is a few machine words.
#pragma once

#include <array>

#include "../../support/bits.hpp"
#include "../packing.hpp"

namespace dispergraph::packing {

// One way to have decided the vertices so far.
template <int Words>
struct SweepState {
  Bits<Words> blocked;  // frontier vertices next to a chosen one
  Count value = 0;
  Index trail = none;  // names the chosen vertices
};

template <int Words>
class Frontier {
 public:
  using Set = Bits<Words>;
  static constexpr Index unseen = -1;
  static constexpr Index decided = -2;

  // Vertices outside `order` count as decided and not chosen.
  Frontier(const ConflictGraph& graph, const Indices& order, const Weights& weights)
      : graph_(graph), weights_(weights), slots_(graph.size(), decided) {
    for (const Index vertex : order) slots_[vertex] = unseen;
    for (int slot = 0; slot < Set::capacity; ++slot) vacant_.add(slot);
  }

  // A slot, `unseen` or `decided`.
  Index slot(Index vertex) const { return slots_[vertex]; }
  // Includes the slot itself.
  const Set& conflicts(int slot) const { return conflicts_[slot]; }
  Count weight(int slot) const { return slot_weights_[slot]; }

  struct Decision {
    int slot;
    Set neighbours;
  };

  // Calls `opened(vertex)` for each vertex that joins the frontier.
  template <class Opened>
  Decision decide(Index vertex, Opened opened) {
    if (open(vertex)) opened(vertex);
    for (const Index neighbour : graph_[vertex]) {
      if (open(neighbour)) opened(neighbour);
    }
    const int slot = std::exchange(slots_[vertex], decided);
    const Set around = conflicts_[slot];
    around.for_each([&](int other) { conflicts_[other].remove(slot); });
    vacant_.add(slot);
    return {slot, conflicts_[slot]};
  }

 private:
  bool open(Index vertex) {
    if (slots_[vertex] != unseen) return false;
    const int slot = slots_[vertex] = vacant_.first();
    vacant_.remove(slot);
    slot_weights_[slot] = weight_of(weights_, vertex);
    conflicts_[slot] = {};
    conflicts_[slot].add(slot);
    for (const Index neighbour : graph_[vertex]) {
      if (slots_[neighbour] < 0) continue;
      conflicts_[slot].add(slots_[neighbour]);
      conflicts_[slots_[neighbour]].add(slot);
    }
    return true;
  }

  const ConflictGraph& graph_;
  const Weights& weights_;
  std::array<Count, Set::capacity> slot_weights_{};
  Indices slots_;
  Set vacant_;
  std::array<Set, Set::capacity> conflicts_{};
};

}  // namespace dispergraph::packing
