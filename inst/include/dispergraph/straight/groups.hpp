// Sites gathered into small boxes, which stand in for them where the conflicts are too many to
// list.
//
// A packing has at most one site of a group. If two groups conflict only where all their sites do,
// and each weighs as much as its heaviest site, then every packing of sites is one of groups, and
// weighs no less there. So a bound for the groups is a bound for the sites.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "sites.hpp"

namespace dispergraph::straight {

struct Groups {
  std::vector<Box> boxes;
  Indices leaders;  // the heaviest site of each, and of those the most central

  // Every box has a diagonal below `width`, which must not exceed the chord.
  Groups(const Sites& sites, double width) {
    const auto fits = [&](const Box& box) {
      return largest_squared_distance(box, box) < width * width;
    };
    Indices open;
    Indices members;
    sites.tree.walk([&](const BoxTree::Cell& cell, bool is_leaf) {
      if (!is_leaf && !fits(cell.box)) return true;
      open.resize(cell.end - cell.begin);
      std::iota(open.begin(), open.end(), cell.begin);
      while (!open.empty()) {
        Box box;
        members.clear();
        std::size_t kept = 0;
        for (const Index site : open) {
          Box grown = box;
          grown.add(sites.tree[site]);
          if (members.empty() || fits(grown)) {
            box = grown;
            members.push_back(site);
          } else {
            open[kept++] = site;
          }
        }
        open.resize(kept);
        add(sites, box, members);
      }
      return false;
    });
  }

 private:
  void add(const Sites& sites, const Box& box, const Indices& members) {
    const Position centre = (box.low + box.high) * 0.5;
    const auto is_better = [&](Index a, Index b) {
      if (sites.weights[a] != sites.weights[b]) return sites.weights[a] > sites.weights[b];
      return squared_distance(sites.tree[a], centre) < squared_distance(sites.tree[b], centre);
    };
    boxes.push_back(box);
    leaders.push_back(*std::min_element(members.begin(), members.end(), is_better));
  }
};

// Groups, with their leaders as sites of their own, by whose numbers they go here.
class Level {
 public:
  Level(const Sites& sites, double width, const Control& control)
      : groups_(sites, width), leaders_(sites.subset(groups_.leaders, control)) {
    groups_.boxes = selected(groups_.boxes, leaders_.tree.origins());
    groups_.leaders = selected(groups_.leaders, leaders_.tree.origins());
  }

  const Sites& leaders() const { return leaders_; }
  Indices sites_of(const Indices& groups) const { return selected(groups_.leaders, groups); }

  std::optional<packing::ConflictGraph> sure_conflicts(Count max_size, Control& control) const {
    const double limit = leaders_.chord * leaders_.chord;
    return leaders_.conflicts(max_size, control, [&](Index a, Index b) {
      return largest_squared_distance(groups_.boxes[a], groups_.boxes[b]) < limit;
    });
  }

 private:
  Groups groups_;
  Sites leaders_;
};

// The bound of the cliques alone, which on a dense graph comes far sooner than a search would give
// it. Each component gets its share of `work`, and is rounded down by itself.
inline Count linear_bound(const packing::ConflictGraph& graph, const packing::Weights& weights,
                          Count work, std::uint64_t seed, Control& control) {
  const Lists members = packing::components(graph);
  Indices position(graph.size());
  Count total = 0;
  for (Index piece = 0; piece < members.size(); ++piece) {
    const Span own = members[piece];
    Count bound = packing::value_of(weights, own);
    if (own.size() > 1 && !control.should_stop()) {
      for (Index next = 0; next < own.size(); ++next) position[own[next]] = next;
      const packing::ConflictGraph part = packing::select_lists(graph, own, position);
      const packing::Weights part_weights = packing::select_weights(weights, own);
      packing::Relaxation relaxation(part, seed, part_weights);
      Count share = work / graph.item_count() * part.item_count();
      do {
        share -= relaxation.add_cliques(control);
      } while (share > 0 && !relaxation.cliques_are_spent() && !control.should_stop());
      bound = std::min(bound, relaxation.prices()->bound());
    }
    total += bound;
  }
  return total;
}

}  // namespace dispergraph::straight
