// A set of indices that can be listed, with insertion and removal in constant time.
#pragma once

#include "lists.hpp"

namespace dispergraph {

class IndexSet {
 public:
  // For the indices below `limit`.
  explicit IndexSet(Index limit = 0) : positions_(limit, none) {}

  static IndexSet full(Index limit) {
    IndexSet set;
    set.items_ = set.positions_ = first_indices(limit);
    return set;
  }

  const Indices& items() const { return items_; }
  bool empty() const { return items_.empty(); }
  bool has(Index item) const { return positions_[item] != none; }

  // The item must be new.
  void add(Index item) {
    positions_[item] = size_of(items_);
    items_.push_back(item);
  }
  // The last item takes its place.
  void remove(Index item) {
    const Index position = positions_[item];
    items_[position] = items_.back();
    positions_[items_.back()] = position;
    positions_[item] = none;
    items_.pop_back();
  }

 private:
  Indices items_, positions_;
};

}  // namespace dispergraph
