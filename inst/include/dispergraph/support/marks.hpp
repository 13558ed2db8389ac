// A set of indices that empties in constant time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "lists.hpp"

namespace dispergraph {

class Marks {
 public:
  explicit Marks(Index size = 0) : stamps_(size, 0) {}

  void resize(Index size) { stamps_.resize(size, 0); }
  void clear() {
    if (++current_ != 0) return;
    std::fill(stamps_.begin(), stamps_.end(), 0);
    current_ = 1;
  }
  void assign(Span items) {
    clear();
    for (const Index item : items) add(item);
  }
  void add(Index item) { stamps_[item] = current_; }
  void remove(Index item) { stamps_[item] = 0; }
  bool has(Index item) const { return stamps_[item] == current_; }
  bool has_all(Span items) const {
    return std::all_of(items.begin(), items.end(), [&](Index item) { return has(item); });
  }
  // True if the item is new.
  bool insert(Index item) {
    if (has(item)) return false;
    add(item);
    return true;
  }

 private:
  std::vector<std::uint32_t> stamps_;
  std::uint32_t current_ = 1;
};

}  // namespace dispergraph
