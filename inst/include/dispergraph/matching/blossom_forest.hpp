// Edmonds' blossom algorithm, growing alternating trees from all free vertices at once.
//
// Two trees that meet augment the matching and are frozen. After each phase the frozen trees are
// taken apart, and the others grow into the space. When nothing grows, the matching is maximum and
// the labels are the Edmonds-Gallai decomposition. Blossoms are union-find sets with Gabow's bridge
// labels, and nothing recurses. O(n m log n) at worst, and a few passes over the graph in practice.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "../support/control.hpp"
#include "../support/lists.hpp"

namespace dispergraph {

enum class Label : std::uint8_t { even, odd, unreached };

class BlossomForest {
 public:
  // Works on `mate` in place.
  BlossomForest(const Lists& neighbours, Indices& mate)
      : neighbours_(neighbours),
        mate_(mate),
        label_(mate.size(), Label::unreached),
        nodes_(mate.size()),
        on_path_(mate.size(), false) {
    queue_.reserve(mate.size());
    for (Index vertex = 0; vertex < size_of(mate); ++vertex) {
      if (mate[vertex] == none) make_even(vertex, {size_of(queue_), vertex, none});
    }
    frozen_.assign(queue_.size(), 0);
  }

  std::vector<Label> maximise(const Control& control) && {
    while (!queue_.empty()) {
      grow_trees(control);
      if (has_frozen_trees_) regraft_frozen_trees();
    }
    return std::move(label_);
  }

 private:
  // Twelve bytes, because the time goes into memory traffic.
  struct Node {
    Index tree;
    Index blossom;  // union-find link towards the base
    Index origin;   // the even vertex above, `none` for a root, or below `none` a bridge's number
  };
  using VertexPair = std::pair<Index, Index>;

  void make_even(Index vertex, const Node& node) {
    label_[vertex] = Label::even;
    nodes_[vertex] = node;
    queue_.push_back(vertex);
  }

  void extend(Index parent, Index vertex, Index tree) {
    label_[vertex] = Label::odd;
    nodes_[vertex].tree = tree;
    make_even(mate_[vertex], {tree, mate_[vertex], parent});
  }

  void grow_trees(const Control& control) {
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      if (next % 16384 == 0) control.check_interrupt();
      if (next + 24 < queue_.size()) {
        neighbours_.prefetch_start(queue_[next + 24]);
        prefetch(&nodes_[queue_[next + 24]]);
        neighbours_.prefetch_items(queue_[next + 16]);
        prefetch_neighbours(queue_[next + 6]);
      }
      scan(queue_[next]);
    }
    queue_.clear();
  }

  void prefetch_neighbours(Index vertex) const {
    if (frozen_[nodes_[vertex].tree] != 0) return;
    for (const Index neighbour : neighbours_[vertex]) {
      prefetch(&nodes_[neighbour]);
      prefetch(&mate_[neighbour]);
    }
  }

  void scan(Index vertex) {
    const Index tree = nodes_[vertex].tree;
    if (frozen_[tree] != 0) return;
    for (const Index neighbour : neighbours_[vertex]) {
      if (label_[neighbour] == Label::unreached) {
        extend(vertex, neighbour, tree);
      } else if (label_[neighbour] == Label::even) {
        const Index other_tree = nodes_[neighbour].tree;
        if (other_tree == tree) {
          if (nodes_[neighbour].blossom != nodes_[vertex].blossom) {
            shrink_blossom(vertex, neighbour);
          }
        } else if (frozen_[other_tree] == 0) {
          augment(vertex, neighbour);
          return;
        }
      }
    }
  }

  Index base(Index vertex) {
    while (nodes_[vertex].blossom != vertex) {
      vertex = nodes_[vertex].blossom = nodes_[nodes_[vertex].blossom].blossom;
    }
    return vertex;
  }

  Index base_above(Index blossom_base) {
    const Index parent = nodes_[blossom_base].origin;
    return parent == none ? none : base(parent);
  }

  // Climbing from both sides in turn costs at most twice the length of the new blossom.
  Index common_base(Index first, Index second) {
    while (first == none || !on_path_[first]) {
      if (first != none) {
        on_path_[first] = true;
        path_.push_back(first);
        first = base_above(first);
      }
      std::swap(first, second);
    }
    for (const Index vertex : path_) on_path_[vertex] = false;
    path_.clear();
    return first;
  }

  void shrink_blossom(Index first, Index second) {
    const Index first_base = base(first);
    const Index second_base = base(second);
    if (first_base == second_base) return;
    const Index top = common_base(first_base, second_base);
    bridges_.emplace_back(first, second);
    const Node absorbed{nodes_[top].tree, top, none - size_of(bridges_)};
    for (const Index side : {first_base, second_base}) {
      for (Index even = side; even != top; even = base_above(even)) {
        nodes_[even].blossom = top;
        make_even(mate_[even], absorbed);
      }
    }
  }

  void augment(Index first, Index second) {
    frozen_[nodes_[first].tree] = frozen_[nodes_[second].tree] = 1;
    has_frozen_trees_ = true;
    pending_.assign({{first, second}, {second, first}});
    while (!pending_.empty()) {
      const auto [vertex, partner] = pending_.back();
      pending_.pop_back();
      rematch(vertex, partner);
    }
  }

  // Gives an even vertex a new mate, and queues the repair of the path towards its root.
  void rematch(Index vertex, Index partner) {
    const Index old_mate = std::exchange(mate_[vertex], partner);
    if (old_mate == none || mate_[old_mate] != vertex) return;
    const Index origin = nodes_[vertex].origin;
    if (origin > none) {
      mate_[old_mate] = origin;
      pending_.emplace_back(origin, old_mate);
    } else {
      const auto [first, second] = bridges_[none - 1 - origin];
      pending_.emplace_back(first, second);
      pending_.emplace_back(second, first);
    }
  }

  // Live trees have passed over their edges to the freed vertices, so these look for the trees.
  void regraft_frozen_trees() {
    has_frozen_trees_ = false;
    freed_.clear();
    std::vector<VertexPair> live_bridges;
    for (Index vertex = 0; vertex < size_of(label_); ++vertex) {
      if (label_[vertex] == Label::unreached) continue;
      Node& node = nodes_[vertex];
      if (frozen_[node.tree] != 0) {
        label_[vertex] = Label::unreached;
        freed_.push_back(vertex);
      } else if (label_[vertex] == Label::even && node.origin < none) {
        live_bridges.push_back(bridges_[none - 1 - node.origin]);
        node.origin = none - size_of(live_bridges);
      }
    }
    bridges_.assign(live_bridges.begin(), live_bridges.end());
    for (const Index vertex : freed_) {
      if (label_[vertex] != Label::unreached) continue;
      for (const Index neighbour : neighbours_[vertex]) {
        if (label_[neighbour] != Label::even) continue;
        extend(neighbour, vertex, nodes_[neighbour].tree);
        break;
      }
    }
  }

  const Lists& neighbours_;
  Indices& mate_;
  std::vector<Label> label_;
  std::vector<Node> nodes_;
  std::vector<bool> on_path_;
  Flags frozen_;
  bool has_frozen_trees_ = false;
  Indices queue_;
  Indices freed_, path_;
  std::vector<VertexPair> bridges_, pending_;
};

}  // namespace dispergraph
