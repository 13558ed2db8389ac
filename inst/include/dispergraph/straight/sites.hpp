// Weighted positions that conflict when they are closer than a chord, and their conflict graph.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "../packing/solve.hpp"
#include "box_tree.hpp"

namespace dispergraph::straight {

// A site's number is the one that it has in the tree.
struct Sites {
  BoxTree tree;
  packing::Weights weights;  // one for each site, even if all are 1
  double chord;

  Sites(const Positions& positions, const packing::Weights& given_weights, double least_chord,
        const Control& control)
      : tree(positions, control),
        weights(selected(given_weights, tree.origins())),
        chord(least_chord) {}

  Index size() const { return tree.size(); }
  bool conflict(Index a, Index b) const {
    return squared_distance(tree[a], tree[b]) < chord * chord;
  }
  // The site itself is among them.
  void find_rivals(Index site, Indices& rivals) const { tree.find(tree[site], chord, rivals); }

  Count weight_of(const Indices& members) const { return packing::value_of(weights, members); }

  packing::Outcome solve(const packing::ConflictGraph& graph, const packing::Options& options,
                         Control& control) const {
    return packing::solve(graph, packing::select_weights(weights, first_indices(size())), options,
                          control);
  }

  // Its tree's origins are positions in `members`.
  Sites subset(const Indices& members, const Control& control) const {
    return {selected(tree.positions(), members), selected(weights, members), chord, control};
  }

  // Entries of the conflict graph, from a sample that is even in space.
  Count estimated_conflicts() const {
    const Index stride = size() / 512 + 1;
    Count total = 0;
    for (Index site = stride / 2; site < size(); site += stride) {
      total += tree.count(tree[site], chord) - 1;
    }
    return total * stride;
  }

  // Of the pairs that conflict, those that pass `is_kept(a, b)`. Nothing if there would be more
  // than `max_size` entries, or time runs out.
  template <class IsKept>
  std::optional<packing::ConflictGraph> conflicts(Count max_size, Control& control,
                                                  IsKept is_kept) const {
    packing::ConflictGraph graph;
    Indices rivals;
    for (Index site = 0; site < size(); ++site) {
      if (graph.item_count() > max_size || (site % 256 == 0 && control.should_stop())) {
        return std::nullopt;
      }
      find_rivals(site, rivals);
      for (const Index rival : rivals) {
        if (rival != site && is_kept(site, rival)) graph.add_item(rival);
      }
      graph.close_list();
    }
    return graph;
  }

  std::optional<packing::ConflictGraph> conflicts(Count max_size, Control& control) const {
    return conflicts(max_size, control, [](Index, Index) { return true; });
  }

  // A packing that keeps the better of two in each region.
  Indices recombined(const Indices& one, const Indices& other, const Control& control) const {
    Indices both = one;
    both.insert(both.end(), other.begin(), other.end());
    const Sites pair = subset(both, control);
    Control unhurried({{}, [&] { control.check_interrupt(); }});
    // A site that is in both packings is here twice, in conflict with itself.
    const auto graph = pair.conflicts(most_indices, unhurried);
    std::array<Indices, 2> sides;
    for (Index site = 0; site < pair.size(); ++site) {
      sides[pair.tree.origins()[site] < size_of(one) ? 0 : 1].push_back(site);
    }
    const Indices best =
        packing::recombine(graph.value(), sides[0], sides[1], control,
                           packing::select_weights(weights, selected(both, pair.tree.origins())));
    return selected(both, selected(pair.tree.origins(), best));
  }

  // Takes each site that still fits: those of `first`, and then the others, the heaviest first.
  Indices filled(const Indices& first, const Control& control) const {
    Flags is_blocked(size(), 0);
    Indices chosen;
    Indices rivals;
    const auto offer = [&](Index site) {
      if (is_blocked[site] != 0) return;
      if (chosen.size() % 1024 == 0) control.check_interrupt();
      chosen.push_back(site);
      find_rivals(site, rivals);
      for (const Index rival : rivals) is_blocked[rival] = 1;
    };
    std::for_each(first.begin(), first.end(), offer);
    Indices rest;
    for (Index site = 0; site < size(); ++site) {
      if (is_blocked[site] == 0) rest.push_back(site);
    }
    const auto is_heavier = [&](Index a, Index b) { return weights[a] > weights[b]; };
    if (!std::is_sorted(rest.begin(), rest.end(), is_heavier)) {
      std::stable_sort(rest.begin(), rest.end(), is_heavier);
    }
    std::for_each(rest.begin(), rest.end(), offer);
    return chosen;
  }
};

}  // namespace dispergraph::straight
