// The vertices closer than a fixed radius to a point. The lists of vertices are remembered while
// there is room, and a point inside an edge merges those of its two ends.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

#include "../support/bits.hpp"
#include "shortest_paths.hpp"

namespace dispergraph {

class Surroundings {
 public:
  struct Near {
    Index vertex;
    Length distance;
  };

  // In no particular order.
  struct List {
    const Near* first = nullptr;
    const Near* last = nullptr;

    const Near* begin() const { return first; }
    const Near* end() const { return last; }
    std::size_t size() const { return static_cast<std::size_t>(last - first); }
  };

  Surroundings(const Network& network, const Lists& arcs, Length radius, Count room = 20'000'000,
               bool lists_closed = true)
      : network_(network),
        arcs_(arcs),
        lists_closed_(lists_closed),
        radius_(radius),
        known_(network.vertex_count),
        room_(room),
        distance_(network.vertex_count, radius) {
    while (radius >> bucket_shift_ >= bucket_count) ++bucket_shift_;
    last_entry_.fill(none);
    hops_.reserve(arcs.item_count() + usual_degree);
    for (Index vertex = 0; vertex < network.vertex_count; ++vertex) {
      for (const Index arc : arcs[vertex])
        hops_.push_back({network.head(arc), network.arc_length(arc)});
    }
    hops_.resize(hops_.size() + usual_degree);
  }
  Surroundings(const Surroundings&) = delete;
  Surroundings& operator=(const Surroundings&) = delete;

  Count work() const { return work_; }

  // Valid until the next call.
  List of(const Point& point) {
    if (!point.is_vertex()) {
      return beyond(point.edge, point.offset, network_.length(point.edge) - point.offset);
    }
    return is_known(point.vertex) ? known_[point.vertex] : search({{point.vertex, 0}});
  }

  // Of something that is this far from each end of the edge.
  List beyond(Index edge, Length offset, Length rest) {
    const Index from = network_.from(edge);
    const Index to = network_.to(edge);
    if (!is_known(from) || !is_known(to)) return search({{from, offset}, {to, rest}});
    Near* const first = space_for(known_[from].size() + known_[to].size());
    Near* last = first;
    const Length radius = radius_;
    const auto take = [&](Index vertex, Length distance) {
      *last = {vertex, distance};
      last += distance < radius ? 1 : 0;
      distance_[vertex] = radius;
    };
    for (const auto& [vertex, distance] : known_[from]) distance_[vertex] = distance + offset;
    for (const auto& [vertex, distance] : known_[to]) {
      take(vertex, std::min(distance + rest, distance_[vertex]));
    }
    for (const Near& nearby : known_[from]) take(nearby.vertex, distance_[nearby.vertex]);
    work_ += 20 + 4 * (last - first);
    return {first, last};
  }

 private:
  static constexpr int bucket_count = 32;
  static constexpr Index usual_degree = 4;
  static constexpr std::size_t block_size = 4096;

  struct Entry {
    Length distance;
    Index vertex;
    Index earlier;  // in its bucket
  };
  struct Frontier {
    std::uint64_t filled;  // a bit for each bucket
    Index entry_count, reached_count;
  };

  Near* space_for(std::size_t count) {
    if (list_.size() <= count) list_.resize(2 * count + 1);
    return list_.data();
  }

  bool is_known(Index vertex) {
    if (known_[vertex].first != nullptr) return true;
    if (room_ <= 0) return false;
    const List found = search({{vertex, 0}});
    if (blocks_.empty() || blocks_.back().size() + found.size() > blocks_.back().capacity()) {
      blocks_.emplace_back().reserve(std::max(block_size, 8 * found.size()));
    }
    std::vector<Near>& block = blocks_.back();
    block.insert(block.end(), found.begin(), found.end());
    known_[vertex] = {block.data() + block.size() - found.size(), block.data() + block.size()};
    room_ -= size_of(found);
    return true;
  }

  // Buckets of about equal distance stand in for a heap. A vertex whose distance falls again within
  // its bucket is searched again, which is rare and costs less than keeping order. The loops avoid
  // branches, which would mostly be mispredicted.
  List search(std::initializer_list<Near> sources) {
    Frontier frontier{0, 0, 0};
    steps_.resize(std::max(steps_.size(), sources.size()));
    std::copy(sources.begin(), sources.end(), steps_.begin());
    take_steps(size_of(sources), frontier);
    while (frontier.filled != 0) {
      const int bucket = lowest_bit(frontier.filled);
      frontier.filled &= frontier.filled - 1;
      take_steps(list_steps(std::exchange(last_entry_[bucket], none)), frontier);
    }
    work_ += 15 * Count{frontier.entry_count};
    Near* const first = space_for(frontier.reached_count);
    Near* last = first;
    for (Index next = 0; next < frontier.reached_count; ++next) {
      const Index vertex = reached_[next];
      *last = {vertex, std::exchange(distance_[vertex], radius_)};
      last += lists_closed_ || network_.is_open_vertex(vertex) ? 1 : 0;
    }
    return {first, last};
  }

  // Along the arcs of a bucket's vertices. Returns their number.
  Index list_steps(Index entry) {
    Index count = 0;
    for (; entry != none; entry = entries_[entry].earlier) {
      const auto [distance, vertex, earlier] = entries_[entry];
      const Index degree = distance == distance_[vertex] ? arcs_[vertex].size() : 0;
      if (count + degree + usual_degree > size_of(steps_))
        steps_.resize(std::size_t{2} * (count + degree + usual_degree));
      const Near* hop = &hops_[arcs_[vertex].begin() - arcs_[0].begin()];
      const auto write = [hop, step = &steps_[count], start = distance](Index each) {
        step[each] = {hop[each].vertex, start + hop[each].distance};
      };
      // Steps past the degree are overwritten or ignored.
      for (Index each = 0; each < usual_degree; ++each) write(each);
      for (Index each = usual_degree; each < degree; ++each) write(each);
      count += degree;
    }
    return count;
  }

  void take_steps(Index count, Frontier& frontier) {
    auto [filled, entry_count, reached_count] = frontier;
    if (entry_count + count >= size_of(entries_)) {
      entries_.resize(std::size_t{2} * (entry_count + count + 1));
      reached_.resize(entries_.size());
    }
    const Index first_new = entry_count;
    const Length radius = radius_;
    for (Index next = 0; next < count; ++next) {
      const auto [vertex, distance] = steps_[next];
      const Length known = distance_[vertex];
      const Index is_shorter = distance < known ? 1 : 0;
      distance_[vertex] = std::min(distance, known);
      reached_[reached_count] = vertex;
      reached_count += is_shorter & (known == radius ? 1 : 0);
      entries_[entry_count] = {distance, vertex, none};
      entry_count += is_shorter;
    }
    for (Index entry = first_new; entry < entry_count; ++entry) {
      const Length bucket = entries_[entry].distance >> bucket_shift_;
      entries_[entry].earlier = std::exchange(last_entry_[bucket], entry);
      filled |= std::uint64_t{1} << bucket;
    }
    frontier = {filled, entry_count, reached_count};
  }

  const Network& network_;
  const Lists& arcs_;
  bool lists_closed_;
  Length radius_;
  int bucket_shift_ = 0;
  std::vector<List> known_;
  std::vector<std::vector<Near>> blocks_;  // hold the known lists, and never grow past their room
  Count room_;                             // for more entries
  std::vector<Length> distance_;           // the radius, between calls
  std::vector<Near> hops_;  // the head and length of each arc, in the order of `arcs_`
  std::vector<Near> steps_;
  std::vector<Entry> entries_;
  std::array<Index, bucket_count> last_entry_{};
  Indices reached_;
  std::vector<Near> list_;
  Count work_ = 0;
};

}  // namespace dispergraph
