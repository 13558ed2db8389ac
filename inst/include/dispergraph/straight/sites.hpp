// Weighted positions that conflict when they are closer than a chord, and their conflict graph.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "../packing/packing.hpp"
#include "box_tree.hpp"

namespace dispergraph::straight {

// A site's number is the one that it has in the tree.
struct Sites {
  BoxTree tree;
  std::vector<Count> weights;
  double chord;

  Sites(const Positions& positions, const std::vector<Count>& given_weights, double least_chord,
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

  Count weight_of(const Indices& members) const {
    Count total = 0;
    for (const Index site : members) total += weights[site];
    return total;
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
