// Finds vertices that some optimum avoids (Xiao and Nagamochi; with weights, Xiao, Huang, Zhou and
// Ding).
//
// Suppose that every optimum holds the set S. A neighbour that weighs as much as the members that
// it touches could replace them, so every optimum must hold more than the difference among its
// other neighbours outside N[S]. If that takes a certain vertex, it joins S. If it cannot be done,
// the supposition was wrong.
#pragma once

#include <algorithm>
#include <vector>

#include "shrinking_graph.hpp"

namespace dispergraph::packing {

class Confinement {
 public:
  bool is_unconfined(ShrinkingGraph& graph, Index vertex) {
    constexpr int most_members = 8;
    contacts_.resize(graph.size(), 0);
    around_.clear();
    Index member = vertex;
    for (int members = 0; member >= 0 && members < most_members; ++members) {
      const Count weight = graph.weight(member);
      contacts_[member] = weight + 1;
      around_.push_back(member);
      for (const Index neighbour : graph.neighbours(member)) {
        if (contacts_[neighbour] == 0) around_.push_back(neighbour);
        contacts_[neighbour] += weight;
      }
      member = forced_member(graph);
    }
    for (const Index other : around_) contacts_[other] = 0;
    return member == contradiction;
  }

 private:
  static constexpr Index contradiction = -2;
  static constexpr Index most_light = 32;

  // The next member of S, `none` or `contradiction`.
  Index forced_member(ShrinkingGraph& graph) {
    const auto is_outside = [&](Index other) { return contacts_[other] == 0; };
    Index member = none;
    for (const Index neighbour : around_) {
      const Count slack = graph.weight(neighbour) - contacts_[neighbour];
      if (slack < 0) continue;
      const Indices& others = graph.neighbours(neighbour);
      Index heavy = none;
      light_.clear();
      auto next = others.begin();
      for (; (next = std::find_if(next, others.end(), is_outside)) != others.end(); ++next) {
        if (slack > 0 && graph.weight(*next) <= slack) {
          if (size_of(light_) == most_light) break;
          light_.push_back(*next);
        } else {
          if (heavy != none || member != none) break;
          heavy = *next;
        }
      }
      if (next == others.end() && (light_.empty() || light_ones_fit(graph, slack))) {
        if (heavy == none) return contradiction;
        member = heavy;
      }
      graph.work += 4 + (next - others.begin());
    }
    return member;
  }

  // Whether they lie in cliques whose heaviest members weigh at most `slack` together.
  bool light_ones_fit(ShrinkingGraph& graph, Count slack) {
    std::sort(light_.begin(), light_.end(), [&](Index a, Index b) {
      return std::make_pair(graph.weight(a), a) > std::make_pair(graph.weight(b), b);
    });
    Count rest = value_of(graph.weights(), light_);
    while (rest > slack) {
      slack -= graph.weight(light_.front());
      open_.swap(light_);
      light_.clear();
      for (auto member = open_.begin(); member != open_.end(); ++member) {
        rest -= graph.weight(*member);
        graph.mark_around(*member);
        auto kept = member + 1;
        for (auto other = kept; other != open_.end(); ++other) {
          if (graph.marks.has(*other)) {
            *kept++ = *other;
          } else if (graph.weight(*other) > slack) {
            return false;
          } else {
            light_.push_back(*other);
          }
        }
        open_.erase(kept, open_.end());
      }
      const auto heaviest = std::max_element(light_.begin(), light_.end(), [&](Index a, Index b) {
        return graph.weight(a) < graph.weight(b);
      });
      if (heaviest == light_.end()) break;
      std::iter_swap(light_.begin(), heaviest);
    }
    return true;
  }

  std::vector<Count> contacts_;  // the weight of the members of S next to each vertex
  Indices around_, light_, open_;
};

}  // namespace dispergraph::packing
