// Union-find with path halving. The smallest member names its set.
#pragma once

#include <algorithm>

#include "lists.hpp"

namespace dispergraph {

struct Partition {
  Indices part_of;
  Index part_count = 0;

  Lists members() const {
    return Lists::gather(part_count, [&](auto emit) {
      for (Index item = 0; item < size_of(part_of); ++item) {
        if (part_of[item] != none) emit(part_of[item], item);
      }
    });
  }
};

class DisjointSets {
 public:
  explicit DisjointSets(Index size) : parent_(first_indices(size)) {}

  void prefetch_item(Index item) const { prefetch(&parent_[item]); }

  Index find(Index item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }

  // True if the two were in different sets.
  bool unite(Index first, Index second) {
    first = find(first);
    second = find(second);
    parent_[std::max(first, second)] = std::min(first, second);
    return first != second;
  }

  // Numbers the sets by their smallest members. Sets whose smallest member is skipped get `none`.
  template <class Skip>
  Partition partition(Skip skip) const {
    Partition result{Indices(parent_.size()), 0};
    for (Index item = 0; item < size_of(parent_); ++item) {
      if (parent_[item] != item) {
        result.part_of[item] = result.part_of[parent_[item]];
      } else {
        result.part_of[item] = skip(item) ? none : result.part_count++;
      }
    }
    return result;
  }
  Partition partition() const {
    return partition([](Index) { return false; });
  }

 private:
  Indices parent_;
};

}  // namespace dispergraph
