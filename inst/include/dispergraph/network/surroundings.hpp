// The vertices closer than a fixed radius to a point. The lists of vertices are remembered while
// there is room, and a point inside an edge merges those of its two ends.
#pragma once

#include <algorithm>
#include <vector>

#include "shortest_paths.hpp"

namespace dispergraph {

class Surroundings {
 public:
  struct Near {
    Index vertex;
    Length distance;
  };
  using List = std::vector<Near>;  // nearest first, if it is a vertex's

  Surroundings(const Network& network, const Lists& arcs, Length radius, Count room = 20'000'000)
      : network_(network),
        radius_(radius),
        paths_(network, arcs),
        known_(network.vertex_count),
        room_(room),
        slot_(network.vertex_count, none) {}

  Count work() const { return work_; }

  // Valid until the next call.
  const List& of(const Point& point) {
    if (point.is_vertex()) return is_known(point.vertex) ? known_[point.vertex] : search(point);
    const Index from = network_.from(point.edge);
    const Index to = network_.to(point.edge);
    if (!is_known(from) || !is_known(to)) return search(point);
    list_.clear();
    for (const auto& [vertex, distance] : known_[from]) {
      if (distance + point.offset >= radius_) break;
      slot_[vertex] = size_of(list_);
      list_.push_back({vertex, distance + point.offset});
    }
    const Length rest = network_.length(point.edge) - point.offset;
    for (const auto& [vertex, distance] : known_[to]) {
      if (distance + rest >= radius_) break;
      if (slot_[vertex] == none) {
        list_.push_back({vertex, distance + rest});
      } else {
        list_[slot_[vertex]].distance = std::min(list_[slot_[vertex]].distance, distance + rest);
      }
    }
    for (const Near& nearby : list_) slot_[nearby.vertex] = none;
    work_ += 20 + 6 * Count{size_of(list_)};
    return list_;
  }

 private:
  bool is_known(Index vertex) {
    if (known_[vertex].empty() && room_ > 0) {
      known_[vertex] = search(Point::at_vertex(vertex));
      room_ -= size_of(list_);
    }
    return !known_[vertex].empty();
  }

  const List& search(const Point& point) {
    list_.clear();
    paths_.clear();
    paths_.add_source(point, 0);
    paths_.spread(radius_, [&](Index vertex) {
      list_.push_back({vertex, paths_[vertex].distance});
      return true;
    });
    work_ += 100 * Count{size_of(list_)};
    return list_;
  }

  const Network& network_;
  Length radius_;
  ShortestPaths<Length> paths_;
  std::vector<List> known_;
  Count room_;  // for more entries
  Indices slot_;
  List list_;
  Count work_ = 0;
};

}  // namespace dispergraph
