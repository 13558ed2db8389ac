// Sites gathered into small boxes, which stand in for them where the conflicts are too many to
// list.
//
// A packing has at most one site of a group. If two groups conflict only where all their sites do,
// and each weighs as much as its heaviest site, then every packing of sites is one of groups, and
// weighs no less there. So a bound for the groups is a bound for the sites.
#pragma once

#include <algorithm>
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

}  // namespace dispergraph::straight
