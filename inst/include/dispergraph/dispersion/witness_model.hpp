// A relaxation of any size: only chosen witness points are forbidden to lie in two balls.
//
// Along each edge the ball gains and loses witnesses. Each set that is smallest among its
// neighbours is a column, so every ball holds all the witnesses of some column, and the packing
// bounds the dispersion number from above.
#pragma once

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "../network/shortest_paths.hpp"
#include "../packing/packing.hpp"
#include "../support/errors.hpp"

namespace dispergraph {

class WitnessModel {
 public:
  // `witnesses` must be sorted, and every ball must hold one. Nothing if the model would have more
  // than `max_size` entries, or time runs out.
  static std::optional<packing::Matrix> build(const Network& network, const Lists& arcs,
                                              const Placement& witnesses, Length delta,
                                              Count max_size, Control& control) {
    WitnessModel model(network, witnesses, delta / 2);
    if (!model.find_reaches(arcs, max_size / 2, control)) return std::nullopt;
    for (Index edge = 0; edge < network.edge_count(); ++edge) {
      if (model.rows_of_.item_count() > max_size || (edge % 64 == 0 && control.should_stop())) {
        return std::nullopt;
      }
      model.sweep(edge);
    }
    return packing::Matrix::from_sorted_rows(model.rows_of_.transposed(size_of(witnesses)),
                                             model.rows_of_.size());
  }

 private:
  // Balls centred less than `beyond` from the vertex hold the witness.
  struct Reach {
    Index vertex;
    Index witness;
    Length beyond;
  };
  struct Event {
    Length offset;
    bool leaves;
    Index witness;
    bool operator<(const Event& other) const {
      return std::tie(offset, leaves, witness) <
             std::tie(other.offset, other.leaves, other.witness);
    }
  };

  WitnessModel(const Network& network, const Placement& witnesses, Length radius)
      : network_(network),
        witnesses_(witnesses),
        radius_(radius),
        routes_to_(witnesses.size(), 0),
        slot_(witnesses.size(), none),
        has_column_(network.vertex_count, 0) {}

  bool find_reaches(const Lists& arcs, Count max_count, Control& control) {
    ShortestPaths<Length> paths(network_, arcs);
    for (Index witness = 0; witness < size_of(witnesses_); ++witness) {
      if (size_of(reaches_) > max_count || control.should_stop()) return false;
      paths.clear();
      paths.add_source(witnesses_[witness], witness);
      paths.spread(radius_, [&](Index vertex) {
        reaches_.push_back({vertex, witness, radius_ - paths[vertex].distance});
        return true;
      });
    }
    reaches_at_ = Lists::gather(network_.vertex_count, [&](auto emit) {
      for (Index reach = 0; reach < size_of(reaches_); ++reach) emit(reaches_[reach].vertex, reach);
    });
    return true;
  }

  // A witness may be held by way of either end and directly, so its routes are counted.
  void enter(Index witness) {
    if (routes_to_[witness]++ > 0) return;
    slot_[witness] = size_of(held_);
    held_.push_back(witness);
  }
  void leave(Index witness) {
    if (--routes_to_[witness] > 0) return;
    slot_[held_.back()] = slot_[witness];
    held_[slot_[witness]] = held_.back();
    held_.pop_back();
  }

  void list_events(Index edge) {
    const Length length = network_.length(edge);
    events_.clear();
    const auto hold = [&](Index witness, Length first, Length last) {
      first <= 0 ? enter(witness) : events_.push_back({first, false, witness});
      if (last < length) events_.push_back({last + 1, true, witness});
    };
    for (const Index reach : reaches_at_[network_.from(edge)]) {
      hold(reaches_[reach].witness, 0, reaches_[reach].beyond - 1);
    }
    for (const Index reach : reaches_at_[network_.to(edge)]) {
      hold(reaches_[reach].witness, length - reaches_[reach].beyond + 1, length);
    }
    for (; next_witness_ < size_of(witnesses_) && witnesses_[next_witness_].edge <= edge;
         ++next_witness_) {
      const Point& point = witnesses_[next_witness_];
      if (point.edge == edge)
        hold(next_witness_, point.offset - radius_ + 1, point.offset + radius_ - 1);
    }
    std::sort(events_.begin(), events_.end());
  }

  // A set is a column if it has just shrunk and is about to grow. At one offset the gains come
  // first, so the sets on both sides of an exchange count.
  void sweep(Index edge) {
    list_events(edge);
    bool has_shrunk = true;
    bool is_at_start = true;
    for (const Event& event : events_) {
      if (!event.leaves && has_shrunk) add_column(is_at_start ? network_.from(edge) : none);
      event.leaves ? leave(event.witness) : enter(event.witness);
      has_shrunk = event.leaves;
      is_at_start = false;
    }
    if (has_shrunk) add_column(network_.to(edge));
    for (const Index witness : held_) routes_to_[witness] = 0;
    held_.clear();
  }

  // The set at a vertex is the same from each of its edges.
  void add_column(Index vertex) {
    if (held_.empty()) throw InternalError("a ball holds no witness");
    if (vertex == none || std::exchange(has_column_[vertex], 1) == 0) rows_of_.add_list(held_);
  }

  const Network& network_;
  const Placement& witnesses_;
  Length radius_;
  std::vector<Reach> reaches_;
  Lists reaches_at_;
  Index next_witness_ = 0;
  std::vector<Event> events_;
  Indices routes_to_, slot_, held_;
  Flags has_column_;
  Lists rows_of_;
};

}  // namespace dispergraph
