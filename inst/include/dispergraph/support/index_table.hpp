// A hash set of indices into the caller's own array. The standard containers allocate each entry,
// which takes several times as long for millions of them.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "lists.hpp"

namespace dispergraph {

class IndexTable {
 public:
  explicit IndexTable(std::size_t expected) {
    std::size_t size = 16;
    while (3 * size < 4 * expected) size *= 2;
    slots_.resize(size);
  }

  // The index with this hash for which `matches(index)` holds, or `none`.
  template <class Matches>
  Index find(std::uint64_t hash, Matches matches) const {
    const auto tag = static_cast<std::uint32_t>(hash);
    for (std::size_t slot = home(tag); slots_[slot].index != none; slot = home(slot + 1)) {
      if (slots_[slot].tag == tag && matches(slots_[slot].index)) return slots_[slot].index;
    }
    return none;
  }

  void prefetch_slot(std::uint64_t hash) const {
    prefetch(&slots_[home(static_cast<std::uint32_t>(hash))]);
  }

  void add(std::uint64_t hash, Index index) {
    if (4 * ++count_ > 3 * slots_.size()) {
      for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (old.index != none) place(old);
      }
    }
    place({static_cast<std::uint32_t>(hash), index});
  }

 private:
  struct Slot {
    std::uint32_t tag = 0;
    Index index = none;
  };

  std::size_t home(std::size_t tag) const { return tag & (slots_.size() - 1); }
  void place(const Slot& entry) {
    std::size_t slot = home(entry.tag);
    while (slots_[slot].index != none) slot = home(slot + 1);
    slots_[slot] = entry;
  }

  std::vector<Slot> slots_;
  std::size_t count_ = 0;
};

}  // namespace dispergraph
