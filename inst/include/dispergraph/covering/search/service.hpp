// The holes that some centres leave, kept up to date as centres come and go.
//
// The demand is a list of items: its edges, and a loop of length 0 for each vertex on none of them.
// No item is longer than twice the radius, so it is covered from its two ends and has one hole at
// most. A reach counts one tick more than it is, so that 0 can stand for none.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "../../support/index_set.hpp"
#include "../balls.hpp"

namespace dispergraph::covering {

class Service {
 public:
  struct Item {
    Index edge;
    std::array<Index, 2> ends;
    Length length;  // which the two reaches must make up
  };

  explicit Service(Field& field)
      : field_(field),
        item_of_(field.territory.edge_count(), none),
        at_vertex_(field.territory.vertex_count) {
    const Territory& territory = field.territory;
    Flags is_alone = territory.needs_vertex;
    for (Index edge = 0; edge < territory.edge_count(); ++edge) {
      if (!territory.is_needed_edge(edge)) continue;
      item_of_[edge] = size_of(items_);
      items_.push_back(
          {edge, {territory.from(edge), territory.to(edge)}, territory.length(edge) + 2});
      is_alone[territory.from(edge)] = is_alone[territory.to(edge)] = 0;
    }
    for (Index vertex = 0; vertex < territory.vertex_count; ++vertex) {
      if (is_alone[vertex] != 0) items_.push_back({none, {vertex, vertex}, 2});
    }
    items_at_ = Lists::gather(territory.vertex_count, [&](auto emit) {
      for (Index item = 0; item < item_count(); ++item) {
        for (const Index end : items_[item].ends) emit(end, item);
      }
    });
    inside_.resize(items_.size());
    holes_ = IndexSet::full(item_count());
  }

  Index item_count() const { return size_of(items_); }
  const Item& item(Index item) const { return items_[item]; }
  const Indices& holes() const { return holes_.items(); }
  Count work() const { return work_; }

  // Each centre has a slot.
  Index slot_count() const { return size_of(slots_); }
  bool is_used(Index slot) const { return slots_[slot].is_used; }
  const Point& place(Index slot) const { return slots_[slot].place; }
  Surroundings::List around(Index slot) const {
    return {slots_[slot].around.data(), slots_[slot].around.data() + slots_[slot].around.size()};
  }
  Placement centres() const {
    Placement points;
    for (const Slot& slot : slots_) {
      if (slot.is_used) points.push_back(slot.place);
    }
    return points;
  }

  // From one end of the item, by all centres but the one that is `lifted`.
  Length reach(Index item, Index side, Index lifted = none) const {
    return best(item, side, lifted).reach;
  }
  Index owner(Index item, Index side) const { return best(item, side, none).slot; }
  Index nearest(Index vertex) const { return at_vertex_[vertex].first.slot; }
  double width(Index item, Index lifted = none) const {
    return static_cast<double>(items_[item].length - reach(item, 0, lifted) -
                               reach(item, 1, lifted));
  }

  // Those that would change without the centre, some of them twice.
  template <class Visit>
  void for_each_item_of(Index slot, Visit visit) const {
    if (const Index own = own_item(slot); own != none) visit(own);
    for (const auto& nearby : slots_[slot].around) {
      if (at_vertex_[nearby.vertex].first.slot != slot) continue;
      for (const Index item : items_at_[nearby.vertex]) visit(item);
    }
  }

  Index add(const Point& place) {
    if (free_slots_.empty()) {
      free_slots_.push_back(slot_count());
      slots_.emplace_back();
    }
    const Index slot = free_slots_.back();
    free_slots_.pop_back();
    const Count searched = field_.within_radius.work();
    const Surroundings::List around = field_.within_radius.of(place);
    slots_[slot].place = place;
    slots_[slot].around.assign(around.begin(), around.end());
    slots_[slot].is_used = true;
    for (const auto& [vertex, distance] : around)
      at_vertex_[vertex].add({field_.radius + 1 - distance, slot});
    if (own_item(slot) != none) inside_[own_item(slot)].push_back(slot);
    for_each_item_of(slot, [&](Index item) { refresh(item); });
    work_ += 50 + 30 * Count{size_of(around)} + field_.within_radius.work() - searched;
    return slot;
  }

  void remove(Index slot) {
    changed_.clear();
    for_each_item_of(slot, [&](Index item) { changed_.push_back(item); });
    for (const auto& nearby : slots_[slot].around) at_vertex_[nearby.vertex].remove(slot);
    if (own_item(slot) != none) {
      Indices& inside = inside_[own_item(slot)];
      inside.erase(std::find(inside.begin(), inside.end(), slot));
    }
    for (const Index item : changed_) refresh(item);
    slots_[slot].is_used = false;
    free_slots_.push_back(slot);
    work_ += 50 + 30 * Count{size_of(slots_[slot].around)};
  }

 private:
  struct Reach {
    Length reach = 0;
    Index slot = none;
  };
  // The centres that reach a vertex, with the two best at hand.
  struct Reaches {
    Reach first, second;
    std::vector<Reach> others;

    void add(Reach reach) {
      if (reach.reach > first.reach) std::swap(reach, first);
      if (reach.reach > second.reach) std::swap(reach, second);
      if (reach.slot != none) others.push_back(reach);
    }
    void remove(Index slot) {
      if (first.slot == slot) std::swap(first, second);
      auto gone = std::find_if(others.begin(), others.end(),
                               [&](const Reach& each) { return each.slot == slot; });
      if (second.slot == slot) {
        gone = std::max_element(
            others.begin(), others.end(),
            [](const Reach& one, const Reach& other) { return one.reach < other.reach; });
        second = others.empty() ? Reach{} : *gone;
      }
      if (others.empty()) return;
      *gone = others.back();
      others.pop_back();
    }
  };
  struct Slot {
    Point place;
    std::vector<Surroundings::Near> around;
    bool is_used = false;
  };

  Index own_item(Index slot) const {
    return place(slot).is_vertex() ? none : item_of_[place(slot).edge];
  }

  Reach best(Index item, Index side, Index lifted) const {
    const Reaches& reaches = at_vertex_[items_[item].ends[side]];
    Reach found = reaches.first.slot == lifted ? reaches.second : reaches.first;
    for (const Index slot : inside_[item]) {
      const Length offset =
          side == 0 ? place(slot).offset : items_[item].length - 2 - place(slot).offset;
      const Length reach = offset + field_.radius + 1;
      if (slot != lifted && offset <= field_.radius && reach > found.reach) found = {reach, slot};
    }
    return found;
  }

  void refresh(Index item) {
    const bool is_hole = reach(item, 0) + reach(item, 1) < items_[item].length;
    if (is_hole != holes_.has(item)) is_hole ? holes_.add(item) : holes_.remove(item);
  }

  Field& field_;
  std::vector<Item> items_;
  Indices item_of_;  // each edge
  Lists items_at_;   // each vertex
  std::vector<Reaches> at_vertex_;
  std::vector<Indices> inside_;  // the slots inside each item
  std::vector<Slot> slots_;
  Indices free_slots_;
  IndexSet holes_;
  Indices changed_;
  Count work_ = 0;
};

}  // namespace dispergraph::covering
