// Cuts a network into compact tiles of about equal weight, along other borders each time.
//
// The vertices are gathered once into small patches, so that a tiling costs only a few searches on
// the graph of those.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "../support/radix_sort.hpp"
#include "../support/random.hpp"
#include "shortest_paths.hpp"

namespace dispergraph {

struct Tiling {
  Lists vertices;    // of each tile, with neighbours near each other
  Indices tile_of;   // each vertex
  Indices position;  // of each vertex in its tile
  std::vector<Count> weights;

  Index size() const { return vertices.size(); }

  explicit Tiling(Lists lists = {})
      : vertices(std::move(lists)), tile_of(vertices.item_count()), position(tile_of) {
    for (Index tile = 0; tile < size(); ++tile) {
      Index count = 0;
      for (const Index vertex : vertices[tile]) {
        tile_of[vertex] = tile;
        position[vertex] = count++;
      }
    }
  }
};

class Patchwork {
 public:
  // A patch is what is nearest to one of the `centres`, and weighs as many as it holds.
  Patchwork(const Network& network, const Lists& arcs, const Placement& centres,
            const Control& control) {
    const Indices patch_of = grow_patches(network, arcs, centres, control);
    weights_.assign(members_.size(), 0);
    for (const Point& centre : centres) ++weights_[patch_of[home_of(network, centre)]];
    Indices last_seen_from(members_.size(), none);
    for (Index patch = 0; patch < members_.size(); ++patch) {
      last_seen_from[patch] = patch;
      for (const Index vertex : members_[patch]) {
        for (const Index arc : arcs[vertex]) {
          const Index other = patch_of[network.head(arc)];
          if (std::exchange(last_seen_from[other], patch) != patch) neighbours_.add_item(other);
        }
      }
      neighbours_.close_list();
    }
  }

  // At most `count` tiles, and fewer if most patches would lie on a border, as in a small world.
  // No tiles if time runs out.
  Tiling cut(Index count, Random& random, Control& control) const {
    while (true) {
      Bisection bisection(*this, random);
      bisection.split(0, members_.size(), count, control);
      if (control.should_stop()) return Tiling();
      if (count <= 1 || 2 * border_size(bisection.tiles) <= members_.size()) {
        return tiling_of(bisection.tiles);
      }
      count /= 2;
    }
  }

 private:
  // Splits patches by which of two far ones they are nearer to.
  class Bisection {
   public:
    Bisection(const Patchwork& patchwork, Random& random)
        : patchwork_(patchwork),
          random_(random),
          order_(first_indices(patchwork.members_.size())),
          visits_(order_.size(), 0),
          hops_(order_.size()),
          keys_(order_.size()) {}

    Lists tiles;

    void split(Index first, Index end, Index count, Control& control) {
      if (first == end || control.should_stop()) return;
      sort_across(first, end);
      if (count <= 1 || end - first == 1) {
        return tiles.add_list({&order_[first], &order_[end - 1] + 1});
      }
      const Index left_count =
          std::max(count / 3, 1) + random_.below(count - 2 * std::max(count / 3, 1) + 1);
      double left_weight = 0;
      for (Index next = first; next < end; ++next) left_weight += patchwork_.weights_[order_[next]];
      left_weight *= (left_count + 0.5 * (random_.uniform() - 0.5)) / count;
      Index middle = first;
      do {
        left_weight -= patchwork_.weights_[order_[middle++]];
      } while (left_weight > 0 && middle < end - 1);
      split(first, middle, left_count, control);
      split(middle, end, count - left_count, control);
    }

   private:
    void sort_across(Index first, Index end) {
      const Count unseen = visit_ += 3;
      for (Index next = first; next < end; ++next) visits_[order_[next]] = unseen;
      const Index shift = random_.below(end - first);
      Count base = 0;  // keeps each component together
      for (Index next = 0; next < end - first; ++next) {
        const Index start = order_[first + (next + shift) % (end - first)];
        if (visits_[start] != unseen) continue;
        search_from(start);
        base += size_of(queue_);
        for (const Index patch : queue_) keys_[patch] = base + hops_[patch];
        search_from(queue_.back());
        for (const Index patch : queue_) keys_[patch] -= hops_[patch];
        base += size_of(queue_);
      }
      queue_.assign(order_.begin() + first, order_.begin() + end);
      ranks_.clear();
      for (const Index patch : queue_) {
        ranks_.push_back(static_cast<std::uint64_t>(keys_[patch]) << 32 | ranks_.size());
      }
      sort_keys(ranks_, 32, spare_);
      for (const std::uint64_t rank : ranks_) order_[first++] = queue_[rank & 0xffffffff];
    }

    // Breadth first, among the patches that have had as many visits as `start`.
    void search_from(Index start) {
      const Count waiting = visits_[start]++;
      queue_.assign(1, start);
      hops_[start] = 0;
      for (std::size_t next = 0; next < queue_.size(); ++next) {
        for (const Index other : patchwork_.neighbours_[queue_[next]]) {
          if (visits_[other] != waiting) continue;
          ++visits_[other];
          hops_[other] = hops_[queue_[next]] + 1;
          queue_.push_back(other);
        }
      }
    }

    const Patchwork& patchwork_;
    Random& random_;
    Indices order_;
    std::vector<Count> visits_;
    Count visit_ = 0;
    Indices hops_, queue_;
    std::vector<Count> keys_;
    std::vector<std::uint64_t> ranks_, spare_;
  };

  // Depth first, so that a street's vertices follow each other.
  Indices grow_patches(const Network& network, const Lists& arcs, const Placement& centres,
                       const Control& control) {
    ShortestPaths<Length> nearest(network, arcs);
    nearest.spread_from(centres, ShortestPaths<Length>::unreached / 8, control);
    Indices patch_of(network.vertex_count, none);
    Indices stack;
    for (Index root = 0; root < network.vertex_count; ++root) {
      if (patch_of[root] != none) continue;
      for (stack.assign(1, root); !stack.empty();) {
        const Index vertex = stack.back();
        stack.pop_back();
        if (patch_of[vertex] != none) continue;
        patch_of[vertex] = members_.size();
        members_.add_item(vertex);
        for (const Index arc : arcs[vertex]) {
          const Index head = network.head(arc);
          if (nearest[head].source == nearest[root].source) stack.push_back(head);
        }
      }
      members_.close_list();
    }
    return patch_of;
  }

  Index border_size(const Lists& tiles) const {
    const Lists tile_of = tiles.transposed(members_.size());
    Index size = 0;
    for (Index patch = 0; patch < members_.size(); ++patch) {
      const auto is_foreign = [&](Index other) { return tile_of[other][0] != tile_of[patch][0]; };
      size += std::any_of(neighbours_[patch].begin(), neighbours_[patch].end(), is_foreign) ? 1 : 0;
    }
    return size;
  }

  Tiling tiling_of(const Lists& tiles) const {
    Lists vertices;
    std::vector<Count> weights(tiles.size(), 0);
    for (Index tile = 0; tile < tiles.size(); ++tile) {
      for (const Index patch : tiles[tile]) {
        weights[tile] += weights_[patch];
        for (const Index vertex : members_[patch]) vertices.add_item(vertex);
      }
      vertices.close_list();
    }
    Tiling tiling(std::move(vertices));
    tiling.weights = std::move(weights);
    return tiling;
  }

  Lists members_, neighbours_;
  Indices weights_;
};

}  // namespace dispergraph
