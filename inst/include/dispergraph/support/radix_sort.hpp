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

}  // namespace dispergraph
