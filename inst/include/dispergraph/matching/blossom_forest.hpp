// Edmonds' blossom algorithm, growing alternating trees from all free vertices at once.
//
// Two trees that meet augment the matching and are frozen. After each phase the frozen trees are
// taken apart, and the others grow into the space. When nothing grows, the matching is maximum and
// the labels are the Edmonds-Gallai decomposition. Blossoms are union-find sets with Gabow's bridge
// labels, and nothing recurses. O(n m log n) at worst, and a few passes over the graph in practice.
//
// Two shortcuts change only the order of that work. Most trees meet another without any large
// blossom, so at first each shrinks only a few. And a blossom that holds much of the graph takes in
// the rest by sweeps in the order of memory.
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
    roots_ = queue_;
    frozen_.assign(roots_.size(), 0);
    // A tree that is alone, or nearly so, would only have to be searched twice.
    const bool is_crowded = std::count_if(roots_.begin(), roots_.end(), [&](Index root) {
                              return !neighbours[root].empty();
                            }) > Count{size_of(mate)} / 1024;
    blossoms_left_.assign(roots_.size(), is_crowded ? early_blossoms : most_indices);
  }

  std::vector<Label> maximise(const Control& control) && {
    run_phases(control);
    queue_trees([&](Index tree) { return blossoms_left_[tree] == 0; });
    blossoms_left_.assign(roots_.size(), most_indices);
    run_phases(control);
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

  static constexpr Index early_blossoms = 64;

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

  template <class IsWanted>
  void queue_trees(IsWanted is_wanted) {
    for (Index vertex = 0; vertex < size_of(label_); ++vertex) {
      if (label_[vertex] == Label::even && is_wanted(nodes_[vertex].tree)) queue_.push_back(vertex);
    }
  }

  void run_phases(const Control& control) {
    while (!queue_.empty()) {
      grow_trees(control);
      if (has_frozen_trees_) regraft_frozen_trees();
    }
  }

  void grow_trees(const Control& control) {
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      if (bridges_.size() > next_sweep_ && sweep_into(nodes_[queue_[next]].tree, control)) {
        if (queue_.empty()) return;
        next = 0;
      }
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
          if (nodes_[neighbour].blossom != nodes_[vertex].blossom && blossoms_left_[tree] > 0) {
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
    --blossoms_left_[nodes_[top].tree];
    bridges_.emplace_back(first, second);
    const Node absorbed{nodes_[top].tree, top, none - size_of(bridges_)};
    for (const Index side : {first_base, second_base}) {
      for (Index even = side; even != top; even = base_above(even)) {
        nodes_[even].blossom = top;
        make_even(mate_[even], absorbed);
      }
    }
  }

  // Cuts the tree back to the blossom at its root, if that is large, and grows it again. The other
  // trees are queued afresh, since they may touch what it gives up and takes.
  bool sweep_into(Index tree, const Control& control) {
    next_sweep_ = 2 * bridges_.size();
    if (frozen_[tree] != 0) return false;
    const auto is_in_tree = [&](Index vertex) {
      return label_[vertex] != Label::unreached && nodes_[vertex].tree == tree;
    };
    std::vector<bool> is_inside(label_.size(), false);
    std::size_t size = 0;
    for (Index vertex = 0; vertex < size_of(label_); ++vertex) {
      if (label_[vertex] != Label::even || !is_in_tree(vertex) || base(vertex) != roots_[tree])
        continue;
      is_inside[vertex] = true;
      ++size;
    }
    if (size <= label_.size() / 64) return false;
    next_sweep_ = label_.size() * 2;
    for (Index vertex = 0; vertex < size_of(label_); ++vertex) {
      if (is_in_tree(vertex) && !is_inside[vertex]) label_[vertex] = Label::unreached;
    }
    queue_.clear();
    queue_trees([&](Index other) { return other != tree; });
    while (absorb_pairs(tree, is_inside) > size_of(label_) / 256) control.check_interrupt();
    for (Index vertex = 0; vertex < size_of(label_); ++vertex) {
      if (label_[vertex] != Label::unreached) continue;
      if (const Index parent = neighbour_in(is_inside, vertex); parent != none)
        extend(parent, vertex, tree);
    }
    return true;
  }

  Index neighbour_in(const std::vector<bool>& set, Index vertex) const {
    for (const Index neighbour : neighbours_[vertex]) {
      if (set[neighbour]) return neighbour;
    }
    return none;
  }

  // Mates that both touch the root's blossom close an odd cycle with it. Returns how many pairs
  // did.
  Index absorb_pairs(Index tree, std::vector<bool>& is_inside) {
    std::vector<bool> touches(label_.size(), false);
    std::vector<VertexPair> batch;  // the later of two mates, and its neighbour inside
    Index count = 0;
    const auto absorb_batch = [&] {
      for (const auto& [vertex, parent] : batch) neighbours_.prefetch_items(mate_[vertex]);
      for (const auto& [vertex, parent] : batch) {
        const Index mate = mate_[vertex];
        bridges_.emplace_back(mate, neighbour_in(is_inside, mate));
        nodes_[mate] = {tree, roots_[tree], parent};
        nodes_[vertex] = {tree, roots_[tree], none - size_of(bridges_)};
        label_[vertex] = label_[mate] = Label::even;
        is_inside[vertex] = is_inside[mate] = true;
      }
      count += size_of(batch);
      batch.clear();
    };
    for (Index vertex = 0; vertex < size_of(label_); ++vertex) {
      if (label_[vertex] != Label::unreached) continue;
      const Index parent = neighbour_in(is_inside, vertex);
      if (parent == none) continue;
      touches[vertex] = true;
      if (!touches[mate_[vertex]]) continue;
      neighbours_.prefetch_start(mate_[vertex]);
      prefetch(&nodes_[mate_[vertex]]);
      batch.emplace_back(vertex, parent);
      if (batch.size() == 32) absorb_batch();
    }
    absorb_batch();
    return count;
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
  Indices roots_;
  Flags frozen_;
  Indices blossoms_left_;                        // that each tree may shrink for now
  std::size_t next_sweep_ = label_.size() / 64;  // in bridges
  bool has_frozen_trees_ = false;
  Indices queue_;
  Indices freed_, path_;
  std::vector<VertexPair> bridges_, pending_;
};

}  // namespace dispergraph
