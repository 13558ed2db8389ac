// Struction: a vertex is counted as taken, and its neighbours give way to new vertices that stand
// for the ways to do better than it. Applied only if the graph loses vertices.
#pragma once

#include <utility>
#include <vector>

#include "../support/bits.hpp"
#include "shrinking_graph.hpp"

namespace dispergraph::packing {

inline constexpr Index largest_struction_degree = 64;

// Ebenegger, Hammer and de Werra, for weights of 1: a packing gains from leaving the centre out
// only by taking two of its neighbours, so there is a new vertex for each compatible pair. Pairs
// are compatible if they share their first vertex and their second ones are compatible.
inline void fold_into_pairs(ShrinkingGraph& graph, Index centre) {
  const Index degree = graph.degree(centre);
  if (degree > largest_struction_degree) return;
  const Indices& around = graph.neighbours(centre);
  std::vector<std::pair<Index, Index>> pairs;
  for (Index first = 0; first < degree; ++first) {
    graph.mark_around(around[first]);
    for (Index second = first + 1; second < degree; ++second) {
      if (!graph.marks.has(around[second])) pairs.emplace_back(around[first], around[second]);
    }
    if (size_of(pairs) > degree) return;
  }
  std::vector<ShrinkingGraph::StandIn> stand_ins;
  for (const auto& [first, second] : pairs) {
    graph.marks.assign(graph.neighbours(second));
    graph.work += size_of(pairs) + graph.degree(first) + graph.degree(second);
    Indices rivals;
    for (Index other = 0; other < size_of(pairs); ++other) {
      if (pairs[other].first != first || graph.marks.has(pairs[other].second)) {
        rivals.push_back(graph.size() + other);
      }
    }
    stand_ins.push_back({{first, second}, 1, std::move(rivals)});
  }
  graph.fold(centre, std::move(stand_ins));
}

// Gellner, Lamm, Schulz, Strash and Zavalnij, for any weights: there is a new vertex for each
// packing of the neighbours that outweighs the centre, worth the difference, and at most one is
// taken.
class SetStruction {
 public:
  SetStruction(ShrinkingGraph& graph, Index centre) : graph_(graph), centre_(centre) {}

  void apply() && {
    if (graph_.degree(centre_) > largest_struction_degree) return;
    around_ = graph_.neighbours(centre_);
    Bits<1> all;
    for (int slot = 0; slot < size_of(around_); ++slot) all.add(slot);
    if (!list_sets(all, {}, -graph_.weight(centre_))) return;
    Count room = most_reduced_weight - graph_.weight_ever_added();
    std::vector<ShrinkingGraph::StandIn> stand_ins;
    for (Index set = 0; set < size_of(sets_); ++set) {
      ShrinkingGraph::StandIn stand_in{{}, sets_[set].second, {}};
      if ((room -= stand_in.weight) < 0) return;
      sets_[set].first.for_each([&](int slot) { stand_in.members.push_back(around_[slot]); });
      for (Index other = 0; other < size_of(sets_); ++other) {
        if (other != set) stand_in.rivals.push_back(graph_.size() + other);
      }
      stand_ins.push_back(std::move(stand_in));
    }
    graph_.fold(centre_, std::move(stand_ins));
  }

 private:
  // False if there are too many, or the light ones take too long to pass over.
  bool list_sets(Bits<1> open, const Bits<1>& chosen, Count surplus) {
    if (surplus > 0) sets_.emplace_back(chosen, surplus);
    graph_.work += 4;
    if (sets_.size() > around_.size() || ++steps_ > 2000) return false;
    for (int slot = open.first(); slot != none; slot = open.first()) {
      open.remove(slot);
      Bits<1> larger = chosen;
      larger.add(slot);
      if (!list_sets(open - conflicts(slot), larger, surplus + graph_.weight(around_[slot]))) {
        return false;
      }
    }
    return true;
  }

  // With the later slots. Most attempts fail before many of these are needed.
  const Bits<1>& conflicts(int slot) {
    if (!known_.has(slot)) {
      known_.add(slot);
      graph_.mark_around(around_[slot]);
      for (int other = slot + 1; other < size_of(around_); ++other) {
        if (graph_.marks.has(around_[other])) conflicts_[slot].add(other);
      }
    }
    return conflicts_[slot];
  }

  ShrinkingGraph& graph_;
  Index centre_;
  Indices around_;
  Bits<1> known_;
  std::array<Bits<1>, largest_struction_degree> conflicts_{};
  std::vector<std::pair<Bits<1>, Count>> sets_;  // each with its surplus
  int steps_ = 0;
};

}  // namespace dispergraph::packing
