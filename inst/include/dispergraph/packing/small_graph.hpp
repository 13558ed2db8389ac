// The heaviest independent set of a graph with a few dozen vertices, by branch and bound on bits.
#pragma once

#include <algorithm>
#include <array>

#include "../support/bits.hpp"

namespace dispergraph::packing {

template <int Words>
class SmallGraph {
 public:
  using Set = Bits<Words>;

  std::array<Set, Set::capacity> neighbours{};
  std::array<Count, Set::capacity> weights{};  // not negative
  Count work = 0;

  struct Choice {
    Count weight;
    Set vertices;
  };

  // The heaviest set within `allowed` if it weighs more than `floor`; otherwise the weight is
  // `floor`. The search may stop at any set that weighs `enough`.
  Choice heaviest(const Set& allowed, Count floor, Count enough) {
    best_ = {floor, {}};
    enough_ = enough;
    extend(allowed, {0, {}});
    return best_;
  }

 private:
  // Peels weighted cliques off the open vertices. Until their total passes what is needed to beat
  // the best, the vertices that they cover cannot do so alone, so only the others are branched on.
  void extend(Set open, const Choice& chosen) {
    if (chosen.weight > best_.weight) best_ = chosen;
    std::array<Count, Set::capacity> residual;
    open.for_each([&](int vertex) { residual[vertex] = weights[vertex]; });
    Set uncovered = open;
    Count room = best_.weight - chosen.weight;
    for (int seed = uncovered.first(); seed != none; seed = uncovered.first()) {
      Set clique;
      Count price = residual[seed];
      Set candidates = uncovered;
      for (int member = seed; member != none; member = candidates.first()) {
        clique.add(member);
        candidates = candidates & neighbours[member];
        ++work;
      }
      if (price > room) break;
      room -= price;
      clique.for_each([&](int member) {
        if ((residual[member] -= price) <= 0) uncovered.remove(member);
      });
    }
    for (int vertex = uncovered.last(); vertex != none; vertex = uncovered.last()) {
      if (best_.weight >= enough_) return;
      uncovered.remove(vertex);
      open.remove(vertex);
      Choice next{chosen.weight + weights[vertex], chosen.vertices};
      next.vertices.add(vertex);
      extend(open - neighbours[vertex], next);
    }
  }

  Choice best_{};
  Count enough_ = 0;
};

}  // namespace dispergraph::packing
