// Local search that needs no conflict graph. Each chosen site in turn is lifted, and the room that
// it leaves is filled again from one side. Sites thus slide the same way and gather their slack,
// until another fits. A move costs one search of the tree, and never lowers the total.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "../support/random.hpp"
#include "sites.hpp"

namespace dispergraph::straight {

class Sliding {
 public:
  Sliding(const Sites& sites, Indices start, std::uint64_t seed)
      : sites_(sites), chosen_(std::move(start)), blockers_(sites.size(), 0), random_(seed) {}

  const Indices& chosen() const { return chosen_; }

  // Makes whole passes for about `budget` work.
  void advance(Count budget, Control& control) {
    work_ = 0;
    while (rivals_.size() < chosen_.size()) {
      if (is_stopped(control)) return;
      rivals_.emplace_back();
      place(size_of(rivals_) - 1);
    }
    while (work_ < budget && !chosen_.empty()) {
      if (passes_++ % passes_one_way == 0) way_ = random_way();
      for (Index slot = 0; slot < size_of(chosen_); ++slot) {
        if (is_stopped(control)) return;
        refill(slot);
      }
    }
  }

 private:
  static constexpr int passes_one_way = 4;

  bool is_stopped(Control& control) { return ++moves_ % 64 == 0 && control.should_stop(); }

  Position random_way() {
    return {random_.uniform() - 0.5, random_.uniform() - 0.5, random_.uniform() - 0.5};
  }

  void place(Index slot) {
    sites_.find_rivals(chosen_[slot], rivals_[slot]);
    for (const Index rival : rivals_[slot]) ++blockers_[rival];
    work_ += 500 + 6 * Count{size_of(rivals_[slot])};
  }

  // A maximal packing of the room, each site being the heaviest left, and then the foremost.
  Indices packed(Indices room, const Position& way) {
    const auto is_behind = [&](Index a, Index b) {
      if (sites_.weights[a] != sites_.weights[b]) return sites_.weights[a] < sites_.weights[b];
      return dot(sites_.tree[a] - sites_.tree[b], way) < 0;
    };
    Indices packing;
    while (!room.empty()) {
      work_ += 50 + 6 * Count{size_of(room)};
      const Index site = *std::max_element(room.begin(), room.end(), is_behind);
      packing.push_back(site);
      const auto conflicts = [&](Index other) { return sites_.conflict(site, other); };
      room.erase(std::remove_if(room.begin(), room.end(), conflicts), room.end());
    }
    return packing;
  }

  // The lifted site is in the room, so what fills it weighs at least as much.
  void refill(Index slot) {
    room_.clear();
    for (const Index rival : rivals_[slot]) {
      if (blockers_[rival] == 1) room_.push_back(rival);
    }
    work_ += 20 + size_of(rivals_[slot]);
    if (room_.size() == 1) return;
    Indices packing = packed(room_, way_);
    Indices other = packed(room_, random_way());
    if (sites_.weight_of(other) > sites_.weight_of(packing)) packing = std::move(other);
    if (packing == Indices{chosen_[slot]}) return;
    for (const Index rival : rivals_[slot]) --blockers_[rival];
    chosen_[slot] = packing[0];
    place(slot);
    for (std::size_t next = 1; next < packing.size(); ++next) {
      chosen_.push_back(packing[next]);
      rivals_.emplace_back();
      place(size_of(chosen_) - 1);
    }
  }

  const Sites& sites_;
  Indices chosen_;               // a maximal packing
  std::vector<Indices> rivals_;  // of each chosen site
  Indices blockers_;             // how many chosen sites each site conflicts with
  Indices room_;
  Random random_;
  Position way_{};
  Count passes_ = 0;
  Count moves_ = 0;
  Count work_ = 0;
};

}  // namespace dispergraph::straight
