// Sorts whole numbers in linear time.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace dispergraph {

// The keys must already be in the order of their `sorted_bits` lowest bits.
inline void sort_keys(std::vector<std::uint64_t>& keys, int sorted_bits,
                      std::vector<std::uint64_t>& spare) {
  constexpr int digit_bits = 11;
  constexpr std::uint64_t digit_mask = (1 << digit_bits) - 1;
  if (keys.size() < 500) return std::sort(keys.begin(), keys.end());
  const std::uint64_t largest = *std::max_element(keys.begin(), keys.end());
  spare.resize(keys.size());
  for (int shift = sorted_bits; shift < 64 && largest >> shift != 0; shift += digit_bits) {
    std::array<std::uint32_t, digit_mask + 2> starts{};
    for (const std::uint64_t key : keys) ++starts[(key >> shift & digit_mask) + 1];
    for (std::size_t digit = 1; digit < starts.size(); ++digit) starts[digit] += starts[digit - 1];
    for (const std::uint64_t key : keys) spare[starts[key >> shift & digit_mask]++] = key;
    keys.swap(spare);
  }
}

// Of two sorted lists. Taking from both ends at once, and without branches, hides the delay of each
// comparison.
inline void merge_keys(const std::vector<std::uint64_t>& one,
                       const std::vector<std::uint64_t>& other,
                       std::vector<std::uint64_t>& merged) {
  merged.resize(one.size() + other.size());
  const std::uint64_t* first = one.data();
  const std::uint64_t* end = first + one.size();
  const std::uint64_t* other_first = other.data();
  const std::uint64_t* other_end = other_first + other.size();
  std::uint64_t* low = merged.data();
  std::uint64_t* high = low + merged.size();
  while (end - first > 1 && other_end - other_first > 1) {
    const std::ptrdiff_t is_less = *first < *other_first ? 1 : 0;
    *low++ = std::min(*first, *other_first);
    first += is_less;
    other_first += 1 - is_less;
    const std::ptrdiff_t is_more = end[-1] > other_end[-1] ? 1 : 0;
    *--high = std::max(end[-1], other_end[-1]);
    end -= is_more;
    other_end -= 1 - is_more;
  }
  std::merge(first, end, other_first, other_end, low);
}

}  // namespace dispergraph
