// Index types, and many short lists of indices in two flat arrays.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

namespace dispergraph {

using Index = std::int32_t;
using Count = std::int64_t;
using Indices = std::vector<Index>;
using Flags = std::vector<std::uint8_t>;

inline constexpr Index none = -1;
inline constexpr Index most_indices = INT32_MAX - 3;

template <class Container>
Index size_of(const Container& container) {
  return static_cast<Index>(container.size());
}

inline Indices first_indices(Index count) {
  Indices indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

template <class Item>
std::vector<Item> selected(const std::vector<Item>& items, const Indices& which) {
  std::vector<Item> result;
  result.reserve(which.size());
  for (const Index index : which) result.push_back(items[index]);
  return result;
}

// A hint only: compilers without the builtin lose speed and nothing else.
inline void prefetch([[maybe_unused]] const void* address) {
#if defined(__GNUC__)
  __builtin_prefetch(address);
#endif
}

class Span {
 public:
  Span(const Index* first, const Index* last) : first_(first), last_(last) {}
  Span(const Indices& items) : Span(items.data(), items.data() + items.size()) {}

  const Index* begin() const { return first_; }
  const Index* end() const { return last_; }
  Index size() const { return static_cast<Index>(last_ - first_); }
  bool empty() const { return first_ == last_; }
  Index operator[](Index position) const { return first_[position]; }

 private:
  const Index* first_;
  const Index* last_;
};

// Holds fewer than 2^32 items in all; the callers' size limits keep well below that.
class Lists {
 public:
  // Calls `for_each_pair(emit)` twice. Each emit(list, item) appends to that list.
  template <class ForEachPair>
  static Lists gather(Index list_count, ForEachPair for_each_pair) {
    Lists lists;
    auto& starts = lists.starts_;
    starts.assign(static_cast<std::size_t>(list_count) + 2, 0);
    for_each_pair([&](Index list, Index) { ++starts[list + 2]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    lists.items_.resize(starts.back());
    if (list_count < (1 << 19)) {
      for_each_pair([&](Index list, Index item) { lists.items_[starts[list + 1]++] = item; });
    } else {
      lists.fill_in_batches(for_each_pair);
    }
    starts.pop_back();
    return lists;
  }

  Index size() const { return size_of(starts_) - 1; }
  Count item_count() const { return static_cast<Count>(items_.size()); }
  Span operator[](Index list) const {
    return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
  }
  // Of the list's first item among all, for arrays that run beside the items.
  std::size_t start(Index list) const { return starts_[list]; }
  void prefetch_start(Index list) const { prefetch(&starts_[list]); }
  void prefetch_items(Index list) const { prefetch(items_.data() + starts_[list]); }

  void reserve(Index list_count, Count item_count) {
    starts_.reserve(static_cast<std::size_t>(list_count) + 1);
    items_.reserve(item_count);
  }
  void add_item(Index item) { items_.push_back(item); }
  void set_item(Index list, Index position, Index item) { items_[starts_[list] + position] = item; }
  void close_list() { starts_.push_back(static_cast<std::uint32_t>(items_.size())); }
  void add_list(Span items) {
    items_.insert(items_.end(), items.begin(), items.end());
    close_list();
  }

  // For each item below `item_limit`, the lists that hold it, in rising order.
  Lists transposed(Index item_limit) const {
    return gather(item_limit, [&](auto emit) {
      for (Index list = 0; list < size(); ++list) {
        for (const Index item : (*this)[list]) emit(item, list);
      }
    });
  }

  template <class Archive>
  friend void transfer(Archive& archive, Lists& lists) {
    archive(lists.starts_, lists.items_);
  }

 private:
  // Past the cache, each pair misses it twice. In a batch those misses overlap.
  template <class ForEachPair>
  void fill_in_batches(ForEachPair& for_each_pair) {
    constexpr int batch_size = 256;
    std::array<std::uint32_t, batch_size> places{};
    std::array<Index, batch_size> items{};
    int count = 0;
    const auto flush = [&] {
      for (int each = 0; each < count; ++each) {
        places[each] = starts_[places[each] + 1]++;
        prefetch(&items_[places[each]]);
      }
      for (int each = 0; each < count; ++each) items_[places[each]] = items[each];
      count = 0;
    };
    for_each_pair([&](Index list, Index item) {
      prefetch(&starts_[list + 1]);
      places[count] = static_cast<std::uint32_t>(list);
      items[count] = item;
      if (++count == batch_size) flush();
    });
    flush();
  }

  std::vector<std::uint32_t> starts_{0};
  Indices items_;
};

}  // namespace dispergraph
